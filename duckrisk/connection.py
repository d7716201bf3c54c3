"""Open a DuckDB connection with the macros, or add them to one."""

import os
from typing import Any

import duckdb

from duckrisk import catalog
from duckrisk.errors import DuckriskError


def connect(
    database: str | os.PathLike[str] = ":memory:",
    *,
    read_only: bool = False,
    udfs: bool = True,
    config: dict[str, Any] | None = None,
) -> duckdb.DuckDBPyConnection:
    """A DuckDB connection that has every macro. Nothing is written to `database`.

    The scalar functions are Python UDFs, or with `udfs=False` their SQL twins. `config` is DuckDB's own.
    """
    con = duckdb.connect(os.fspath(database), read_only=read_only, config=config or {})
    try:
        register(con, udfs=udfs)
    except BaseException:
        con.close()  # or the file stays locked
        raise
    return con


def register(con: Any, *, udfs: bool = True) -> None:
    """Add every macro to a DuckDB connection or cursor, for as long as it is open.

    A cursor does not see the macros of its connection, and needs its own call. A second call may change
    `udfs`. Inside a transaction, a rollback takes the macros away. A SparkSession gets the scalar functions.
    A SQLAlchemy engine for DuckDB gets the macros on each of its connections.
    """
    if any(kind.__module__.startswith("pyspark.") for kind in type(con).__mro__):
        from duckrisk import warehouse

        warehouse.register(con)
        return
    if hasattr(con, "dialect") and hasattr(con, "pool"):
        from duckrisk.sqlalchemy_engines import on_each_connection

        on_each_connection(con, lambda each: register(each, udfs=udfs))
        return
    if not hasattr(con, "create_function") or not hasattr(con, "duplicate"):
        raise DuckriskError(
            f"register needs a DuckDB connection or a SparkSession, got {type(con).__name__}; "
            "for PostgreSQL, use install"
        )
    if udfs:
        from duckrisk.udfs import add_to  # SciPy loads only where it is used

        add_to(con)
    macros = catalog.macros("python") if udfs else catalog.macros()
    con.execute("\n".join(macro.definition(temporary=True) for macro in macros.values())).fetchall()
