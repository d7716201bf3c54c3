"""The database that --db names."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import duckdb

from duckrisk import warehouse
from duckrisk.api.failures import plain_errors
from duckrisk.cli.signals import interrupting
from duckrisk.connection import register
from duckrisk.database_files import open_file


@contextmanager
def open_database(db: str | None, *, sql_only: bool = False, writable: bool = False) -> Iterator[Any]:
    """A connection to a DuckDB file, to PostgreSQL, or to an empty DuckDB in memory."""
    if db is not None and warehouse.is_postgres_url(db):
        with warehouse.connect_postgres(db) as con:
            yield con
        return
    opened = duckdb.connect() if db is None else open_file(db, read_only=not writable, create=writable)
    with plain_errors(), opened as con, interrupting(con.interrupt):
        register(con, udfs=not sql_only)
        con.execute(
            "SET enable_progress_bar_print = false"
        ).fetchall()  # DuckDB's own goes to standard output
        yield con
