"""Has the population moved?"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from duckrisk.api.calling import call, documented
from duckrisk.api.types import Closed, Column, Connection, Method, Missing, Numbers, Table, Value

if TYPE_CHECKING:
    from pandas import DataFrame

    from duckrisk.files import ReadOptions


@documented
def psi(
    base: Table,
    target: Table,
    col: Column | None = None,
    *,
    bins: int = 10,
    method: Method = "quantile",
    edges: Numbers | None = None,
    closed: Closed | None = None,
    special: Numbers | None = None,
    min_share: float = 0.05,
    missing: Missing | None = None,
    empty_share: float | None = None,
    label: Column | None = None,
    positive: Value | None = None,
    weight: Column | None = None,
    segment: Column | None = None,
    period: Column | None = None,
    alpha: float = 0.05,
    bands: Numbers = (0.1, 0.25),
    con: Connection = None,
    read: ReadOptions | None = None,
) -> DataFrame:
    """The population stability index of one column, with its critical values.

    `base` and `target` may be two Series, arrays or lists; then leave `col` out.
    """
    return call("psi", **locals())


@documented
def psi_bins(
    base: Table,
    target: Table,
    col: Column | None = None,
    *,
    bins: int = 10,
    method: Method = "quantile",
    edges: Numbers | None = None,
    closed: Closed | None = None,
    special: Numbers | None = None,
    min_share: float = 0.05,
    missing: Missing | None = None,
    empty_share: float | None = None,
    label: Column | None = None,
    positive: Value | None = None,
    weight: Column | None = None,
    segment: Column | None = None,
    period: Column | None = None,
    con: Connection = None,
    read: ReadOptions | None = None,
) -> DataFrame:
    """The bins behind `psi`, with their counts, shares and bad rates.

    `base` and `target` may be two Series, arrays or lists; then leave `col` out.
    """
    return call("psi_bins", **locals())


@documented
def psi_all(
    base: Table,
    target: Table,
    *,
    include: Iterable[Column] | None = None,
    exclude: Iterable[Column] | None = None,
    bins: int = 10,
    method: Method = "quantile",
    edges: Numbers | None = None,
    closed: Closed | None = None,
    special: Numbers | None = None,
    min_share: float = 0.05,
    missing: Missing | None = None,
    empty_share: float | None = None,
    label: Column | None = None,
    positive: Value | None = None,
    weight: Column | None = None,
    segment: Column | None = None,
    period: Column | None = None,
    alpha: float = 0.05,
    bands: Numbers = (0.1, 0.25),
    con: Connection = None,
    read: ReadOptions | None = None,
) -> DataFrame:
    """The population stability index of every column that both tables have."""
    return call("psi_all", **locals())


@documented
def csi(
    base: Table,
    target: Table,
    *,
    include: Iterable[Column] | None = None,
    exclude: Iterable[Column] | None = None,
    max_levels: int = 20,
    weight: Column | None = None,
    segment: Column | None = None,
    period: Column | None = None,
    con: Connection = None,
    read: ReadOptions | None = None,
) -> DataFrame:
    """The characteristic stability index of each column of scorecard points."""
    return call("csi", **locals())


@documented
def csi_bins(
    base: Table,
    target: Table,
    col: Column | None = None,
    *,
    weight: Column | None = None,
    segment: Column | None = None,
    period: Column | None = None,
    con: Connection = None,
    read: ReadOptions | None = None,
) -> DataFrame:
    """The rows behind `csi`, one for each level of points.

    `base` and `target` may be two Series, arrays or lists; then leave `col` out.
    """
    return call("csi_bins", **locals())


@documented
def shift_tests(
    base: Table,
    target: Table,
    col: Column | None = None,
    *,
    bins: int = 10,
    method: Method = "quantile",
    edges: Numbers | None = None,
    closed: Closed | None = None,
    special: Numbers | None = None,
    min_share: float = 0.05,
    alpha: float = 0.05,
    label: Column | None = None,
    positive: Value | None = None,
    weight: Column | None = None,
    segment: Column | None = None,
    period: Column | None = None,
    con: Connection = None,
    read: ReadOptions | None = None,
) -> DataFrame:
    """Chi-square, Kolmogorov-Smirnov and Welch tests of a shift.

    `base` and `target` may be two Series, arrays or lists; then leave `col` out.
    """
    return call("shift_tests", **locals())
