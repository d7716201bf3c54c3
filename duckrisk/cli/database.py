"""The database that --db names."""

import os
import re
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any

from duckrisk.api.failures import plain_errors
from duckrisk.connection import connect
from duckrisk.errors import DuckriskError


@contextmanager
def open_database(db: str | None, *, sql_only: bool = False, writable: bool = False) -> Iterator[Any]:
    """A connection to a DuckDB file, to PostgreSQL, or to an empty DuckDB in memory."""
    if db is not None and not os.path.exists(db):
        from duckrisk import warehouse

        if warehouse.is_postgres_url(db):
            with warehouse.connect_postgres(db) as con:
                yield con
            return
        if re.search(r"://|@|=", db):  # not echoed, since it may hold a password
            raise DuckriskError("--db must be a DuckDB file or a URL that starts with postgresql://")
        if not writable:
            raise DuckriskError(f"--db: there is no file {db}")
    read_only = db is not None and not writable
    with plain_errors(), closing(connect(db or ":memory:", read_only=read_only, udfs=not sql_only)) as con:
        con.execute(
            "SET enable_progress_bar_print = false"
        ).fetchall()  # DuckDB's own goes to standard output
        yield con
