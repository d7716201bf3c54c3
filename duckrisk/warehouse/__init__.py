"""Run the macros inside PostgreSQL and Spark. Nothing here loads a driver or sqlglot until it is needed."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from duckrisk.errors import DuckriskError
from duckrisk.warehouse.postgres_url import connect_postgres, is_postgres_url

if TYPE_CHECKING:
    from pandas import DataFrame

    from duckrisk.warehouse.engine import Engine

__all__ = [
    "connect_postgres",
    "install",
    "is_postgres_url",
    "is_spark",
    "is_warehouse",
    "keep",
    "query",
    "register",
    "run",
    "uninstall",
]

DEFAULT_SCHEMA = "duckrisk"


def is_warehouse(con: Any) -> bool:
    return _is_postgres(con) or is_spark(con)


def is_spark(con: Any) -> bool:
    return _is_a(con, "pyspark.sql", "SparkSession") or _is_a(
        con, "pyspark.sql.connect.session", "SparkSession"
    )


def _is_postgres(con: Any) -> bool:
    return _is_a(con, "psycopg", "Connection")


def _is_a(con: Any, module: str, name: str) -> bool:
    return module in sys.modules and isinstance(con, getattr(sys.modules[module], name))


def engine_of(con: Any) -> Engine:
    if _is_postgres(con):
        from duckrisk.warehouse.postgres import PostgresEngine

        return PostgresEngine(con)
    if is_spark(con):
        from duckrisk.warehouse.spark import SparkEngine

        return SparkEngine(con)
    raise DuckriskError(f"con must be a psycopg connection or a SparkSession, got a {type(con).__name__}")


def run(con: Any, macro_name: str, arguments: Mapping[str, Any]) -> DataFrame:
    """A table macro's result. The work runs in the engine, and only the result's rows come back."""
    engine = engine_of(con)
    return engine.fetch(engine.translated(macro_name, arguments))


def keep(con: Any, macro_name: str, arguments: Mapping[str, Any], table: str | None = None) -> Any:
    """Leave a table macro's result in the engine: as a new table, or without one as a Spark DataFrame."""
    engine = engine_of(con)
    return engine.keep(engine.translated(macro_name, arguments), table)


def query(con: Any, sql: str) -> DataFrame:
    """The result of a statement in the engine's own dialect."""
    return engine_of(con).query(sql)


def register(spark: Any) -> None:
    """Add the scalar functions to a SparkSession, for as long as it lasts."""
    from duckrisk.warehouse.spark import SparkEngine

    if not is_spark(spark):
        raise DuckriskError("PostgreSQL stores its functions; add them with duckrisk.install(url)")
    SparkEngine(spark).register()


def install(url: str, schema: str = DEFAULT_SCHEMA) -> None:
    """Create or upgrade the scalar functions in a PostgreSQL schema, in one transaction."""
    with connect_postgres(url) as con:
        from duckrisk.warehouse import postgres_install

        postgres_install.install(con, schema)


def uninstall(url: str, schema: str = DEFAULT_SCHEMA) -> None:
    """Remove what `install` made, and nothing else."""
    with connect_postgres(url) as con:
        from duckrisk.warehouse import postgres_install

        postgres_install.uninstall(con, schema)
