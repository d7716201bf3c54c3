"""Have DuckDB work out constants, so that they and their errors are the same on every engine."""

import threading
from decimal import Decimal
from functools import cache, lru_cache

import duckdb

from duckrisk.connection import connect
from duckrisk.errors import PREFIX
from duckrisk.quoting import literal
from duckrisk.warehouse.translation import sqltypes
from duckrisk.warehouse.translation.values import Constant, Failure, text

_LOCK = threading.Lock()


@cache
def _connection() -> duckdb.DuckDBPyConnection:
    return connect(udfs=False, config={"threads": 1, "enable_external_access": False})


@lru_cache(maxsize=20_000)
def evaluate(expression: str) -> Constant | Failure:
    with _LOCK:
        try:
            [(value, type_name)] = (
                _connection().execute(f"SELECT v, typeof(v) FROM (SELECT {expression} AS v)").fetchall()
            )
        except duckdb.Error as error:
            message = str(error).split("\n\nLINE")[0]
            return Failure(text(message[message.find(PREFIX) :] if PREFIX in message else PREFIX + message))
    return Constant(type_name, value)


def written(constant: Constant) -> str:
    """A constant as DuckDB SQL of the same type."""
    if constant.type == sqltypes.NULL:
        return "NULL"
    if constant.type == sqltypes.VARCHAR and constant.value is not None:
        return literal(constant.value)
    return f"CAST({_exact(constant.value)} AS {constant.type.replace(sqltypes.NULL, sqltypes.INTEGER)})"


def _exact(value: object) -> str:
    if isinstance(value, list):
        return "[" + ", ".join(map(_exact, value)) + "]"
    return format(value, "f") if isinstance(value, Decimal) else literal(value)
