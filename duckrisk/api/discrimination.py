"""Does the score rank defaults above goods?"""

from __future__ import annotations

from typing import TYPE_CHECKING

from duckrisk.api.calling import call, documented
from duckrisk.api.types import (
    Alternative,
    Closed,
    Connection,
    Higher,
    Method,
    Numbers,
    Table,
    Value,
    Values,
    Variance,
)

if TYPE_CHECKING:
    from pandas import DataFrame

    from duckrisk.files import ReadOptions


@documented
def auc(
    tbl: Table = None,
    score: Values | None = None,
    label: Values | None = None,
    *,
    variance: Variance = "hanley_mcneil",
    alpha: float = 0.05,
    higher: Higher = "riskier",
    positive: Value | None = None,
    weight: Values | None = None,
    segment: Values | None = None,
    period: Values | None = None,
    con: Connection = None,
    read: ReadOptions | None = None,
) -> DataFrame:
    """The area under the ROC curve, with Gini, KS and a confidence interval.

    With Series, arrays or lists for the columns, leave the table out: `auc(scores, labels)`.
    """
    return call("auc", **locals())


@documented
def auc_test(
    tbl: Table = None,
    score: Values | None = None,
    label: Values | None = None,
    auc_ref: float | None = None,
    *,
    alternative: Alternative = "less",
    alpha: float = 0.05,
    variance: Variance = "hanley_mcneil",
    higher: Higher = "riskier",
    positive: Value | None = None,
    weight: Values | None = None,
    segment: Values | None = None,
    period: Values | None = None,
    con: Connection = None,
    read: ReadOptions | None = None,
) -> DataFrame:
    """Test the AUC against a reference value.

    With Series, arrays or lists for the columns, leave the table out: `auc_test(scores, labels, 0.8)`.
    """
    return call("auc_test", **locals())


@documented
def roc_curve(
    tbl: Table = None,
    score: Values | None = None,
    label: Values | None = None,
    *,
    points: int = 1000,
    higher: Higher = "riskier",
    positive: Value | None = None,
    weight: Values | None = None,
    segment: Values | None = None,
    period: Values | None = None,
    con: Connection = None,
    read: ReadOptions | None = None,
) -> DataFrame:
    """The points of the ROC curve, riskiest first.

    With Series, arrays or lists for the columns, leave the table out: `roc_curve(scores, labels)`.
    """
    return call("roc_curve", **locals())


@documented
def gains_table(
    tbl: Table = None,
    score: Values | None = None,
    label: Values | None = None,
    *,
    bins: int = 10,
    method: Method = "quantile",
    edges: Numbers | None = None,
    closed: Closed | None = None,
    special: Numbers | None = None,
    min_share: float = 0.05,
    higher: Higher = "riskier",
    positive: Value | None = None,
    weight: Values | None = None,
    segment: Values | None = None,
    period: Values | None = None,
    con: Connection = None,
    read: ReadOptions | None = None,
) -> DataFrame:
    """Bad rates, cumulative shares and lift by bin, riskiest first.

    With Series, arrays or lists for the columns, leave the table out: `gains_table(scores, labels)`.
    """
    return call("gains_table", **locals())
