"""Open a DuckDB connection with the macros, or add them to one."""

import os
from typing import Any

import duckdb

from duckrisk import catalog


def connect(
    database: str | os.PathLike[str] = ":memory:",
    *,
    read_only: bool = False,
    udfs: bool = True,
    config: dict[str, Any] | None = None,
) -> duckdb.DuckDBPyConnection:
    """A DuckDB connection that has every macro. Nothing is written to `database`."""
    con = duckdb.connect(os.fspath(database), read_only=read_only, config=config or {})
    register(con, udfs=udfs)
    return con


def register(con: Any, *, udfs: bool = True) -> None:
    """Add every macro to a connection or cursor, for as long as it is open."""
    for macro in catalog.macros().values():
        con.execute(macro.definition(temporary=True)).fetchall()
