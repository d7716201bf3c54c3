"""Basel IRB capital."""

from __future__ import annotations

from typing import TYPE_CHECKING

from duckrisk.api.calling import call, documented
from duckrisk.api.frames import with_index_of
from duckrisk.api.types import Column, Connection, Invalid, Regime, Table

if TYPE_CHECKING:
    from pandas import DataFrame

    from duckrisk.files import ReadOptions


@documented
def rwa(
    tbl: Table,
    *,
    pd: Column | None = None,
    lgd: Column | None = None,
    ead: Column | None = None,
    asset_class: Column | None = None,
    maturity: Column | None = None,
    turnover: Column | None = None,
    correlation: Column | None = None,
    elbe: Column | None = None,
    collateral: Column | None = None,
    regime: Regime = "basel2",
    confidence: float = 0.999,
    scaling: float | None = None,
    floors: bool = True,
    invalid: Invalid = "error",
    con: Connection = None,
    read: ReadOptions | None = None,
) -> DataFrame:
    """Risk-weighted assets and capital for each exposure.

    The result of a pandas frame has that frame's index, so its columns can be assigned back. To leave the
    result in the database, use `keep`.
    """
    return with_index_of(tbl, call("rwa", **locals()), con)


@documented
def rwa_summary(
    tbl: Table,
    *,
    pd: Column | None = None,
    lgd: Column | None = None,
    ead: Column | None = None,
    asset_class: Column | None = None,
    maturity: Column | None = None,
    turnover: Column | None = None,
    correlation: Column | None = None,
    elbe: Column | None = None,
    collateral: Column | None = None,
    regime: Regime = "basel2",
    confidence: float = 0.999,
    scaling: float | None = None,
    floors: bool = True,
    invalid: Invalid = "error",
    segment: Column | None = None,
    period: Column | None = None,
    con: Connection = None,
    read: ReadOptions | None = None,
) -> DataFrame:
    """Risk-weighted assets and capital, summed."""
    return call("rwa_summary", **locals())
