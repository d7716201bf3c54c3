"""Bins and weights of evidence."""

from __future__ import annotations

from typing import TYPE_CHECKING

from duckrisk.api.calling import call, documented
from duckrisk.api.types import Closed, Connection, Method, Numbers, Table, Value, Values

if TYPE_CHECKING:
    from pandas import DataFrame

    from duckrisk.files import ReadOptions


@documented
def bin_edges(
    tbl: Table = None,
    col: Values | None = None,
    *,
    bins: int = 10,
    method: Method = "quantile",
    special: Numbers | None = None,
    min_share: float = 0.05,
    label: Values | None = None,
    positive: Value | None = None,
    weight: Values | None = None,
    con: Connection = None,
    read: ReadOptions | None = None,
) -> DataFrame:
    """The edges that a binning method gives, to save and apply again.

    With Series, arrays or lists for the columns, leave the table out: `bin_edges(scores)`.
    """
    return call("bin_edges", **locals())


@documented
def woe(
    tbl: Table = None,
    col: Values | None = None,
    label: Values | None = None,
    *,
    bins: int = 10,
    method: Method = "quantile",
    edges: Numbers | None = None,
    closed: Closed | None = None,
    special: Numbers | None = None,
    min_share: float = 0.05,
    positive: Value | None = None,
    weight: Values | None = None,
    con: Connection = None,
    read: ReadOptions | None = None,
) -> DataFrame:
    """Weight of evidence and information value by bin.

    With Series, arrays or lists for the columns, leave the table out: `woe(ages, labels)`.
    """
    return call("woe", **locals())
