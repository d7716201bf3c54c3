"""Turn users' sources into names on a DuckDB connection."""

import os
import secrets
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from typing import Any

import duckdb

from duckrisk.files.options import ReadOptions
from duckrisk.quoting import literal


@contextmanager
def open_tables(
    con: duckdb.DuckDBPyConnection,
    sources: Mapping[str, Any],
    options: ReadOptions | None = None,
    columns: Iterable[str] | None = None,
) -> Iterator[dict[str, str]]:
    """Each source as a name on `con`, for as long as the block lasts."""
    with ExitStack() as stack:
        names = {}
        for role, source in sources.items():
            name = f"duckrisk_{secrets.token_hex(4)}"
            if isinstance(source, str | os.PathLike):
                path = os.fspath(source)
                if not (os.path.isfile(path) or "*" in path):
                    names[role] = path
                    continue
                con.execute(f"CREATE TEMP VIEW {name} AS FROM {literal(path)}").fetchall()
                stack.callback(con.execute, f"DROP VIEW {name}")
            else:
                is_relation = isinstance(source, duckdb.DuckDBPyRelation)
                con.register(name, source.to_arrow_table() if is_relation else source)
                stack.callback(con.unregister, name)
            names[role] = name
        yield names
