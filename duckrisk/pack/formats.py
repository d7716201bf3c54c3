"""Numbers and lists as the pack writes them."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import pandas as pd

UNDEFINED = "n/a"

Format = Callable[..., str]


def _format(write: Callable[[float, int], str]) -> Format:
    """A format that also takes NULL and infinity, and a count of digits beyond its usual ones."""

    def formatted(value: Any, more_digits: int = 0) -> str:
        if pd.isna(value):
            return UNDEFINED
        return str(value).replace("inf", "∞") if math.isinf(value) else write(float(value), more_digits)

    return formatted


@_format
def count(value: float, more: int) -> str:
    return f"{value:z,.{more}f}"


@_format
def index(value: float, more: int) -> str:
    return f"{value:z.{3 + more}f}"


@_format
def short_index(value: float, more: int) -> str:
    return f"{value:z.{2 + more}f}"


@_format
def signed(value: float, more: int) -> str:
    return f"{value:+z.{1 + more}f}"


@_format
def share(value: float, more: int) -> str:
    return f"{value:z,.{1 + more}%}"


@_format
def rate(value: float, more: int) -> str:
    return f"{value:z,.{(3 if 0 < value < 1e-4 else 2) + more}%}"


@_format
def p_value(value: float, more: int) -> str:
    if value < 1e-4 and not more:
        return "< 0.0001"
    return f"{value:.{(4 if value < 0.01 else 3) + more}f}"


@_format
def money(value: float, more: int) -> str:
    for size, unit in ((1e12, "tn"), (1e9, "bn"), (1e6, "m")):
        if abs(value) >= size:
            return f"{value / size:,.{(2 if abs(value) < 10 * size else 1) + more}f}{unit}"
    return f"{value:,.{more}f}"


def counted(number: float, noun: str) -> str:
    return f"{count(number)} {noun}{'' if number == 1 else 's'}"


def listed(names: Sequence[str], most: int = 3) -> str:
    """a, b and c; or a, b, c and 4 more."""
    shown = [*names[:most], f"{len(names) - most} more"] if len(names) > most + 1 else list(names)
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:] + "."
