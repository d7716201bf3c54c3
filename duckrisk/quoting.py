"""Write users' names and values into DuckDB SQL, so that they stay data."""

import numbers
from collections.abc import Iterable
from decimal import Decimal

import numpy as np

from duckrisk.errors import DuckriskError


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def as_double(number: numbers.Real | Decimal) -> float:
    """A 32-bit float is the decimal that it prints as."""
    return float(str(number)) if isinstance(number, np.floating) else float(number)


def literal(value: object) -> str:
    """A constant, or a list of constants. A float stays a DOUBLE to the last bit."""
    if value is None:
        return "NULL"
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, str):
        return "'" + value.replace("'", "''") + "'"
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Real | Decimal):
        number = as_double(value)
        if not np.isfinite(number):
            return f"CAST('{number}' AS DOUBLE)"
        return repr(number) if "e" in repr(number) else f"{number!r}e0"
    if isinstance(value, Iterable) and not isinstance(value, bytes | dict):
        return "[" + ", ".join(map(literal, value)) + "]"
    raise DuckriskError(f"an option must be text, a number or a list of those, got {value!r}")
