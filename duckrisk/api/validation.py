"""Are the PDs right, and does the rating system hold?"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from duckrisk.api.calling import call, documented
from duckrisk.api.types import Column, Connection, Table, Value, Values

if TYPE_CHECKING:
    from pandas import DataFrame

    from duckrisk.files import ReadOptions


@documented
def calibration(
    tbl: Table = None,
    pd: Values | None = None,
    label: Values | None = None,
    *,
    grade: Values | None = None,
    alpha: float = 0.05,
    positive: Value | None = None,
    weight: Values | None = None,
    segment: Values | None = None,
    period: Values | None = None,
    con: Connection = None,
    read: ReadOptions | None = None,
) -> DataFrame:
    """Test each grade's PD against its default rate.

    With Series, arrays or lists for the columns, leave the table out: `calibration(pds, labels)`.
    """
    return call("calibration", **locals())


@documented
def calibration_summary(
    tbl: Table = None,
    pd: Values | None = None,
    label: Values | None = None,
    *,
    grade: Values | None = None,
    alpha: float = 0.05,
    positive: Value | None = None,
    weight: Values | None = None,
    segment: Values | None = None,
    period: Values | None = None,
    con: Connection = None,
    read: ReadOptions | None = None,
) -> DataFrame:
    """The Brier score and the Spiegelhalter and Hosmer-Lemeshow tests.

    With Series, arrays or lists for the columns, leave the table out: `calibration_summary(pds, labels)`.
    """
    return call("calibration_summary", **locals())


@documented
def concentration(
    base: Table,
    target: Table,
    grade: Column,
    scale: Iterable[Value],
    *,
    weight: Column | None = None,
    segment: Column | None = None,
    period: Column | None = None,
    con: Connection = None,
    read: ReadOptions | None = None,
) -> DataFrame:
    """Concentration in rating grades, and the test that it has grown."""
    return call("concentration", **locals())


@documented
def migration(
    base: Table,
    target: Table,
    id: Column,
    grade: Column,
    scale: Iterable[Value],
    *,
    default_grade: Value | None = None,
    segment: Column | None = None,
    con: Connection = None,
    read: ReadOptions | None = None,
) -> DataFrame:
    """The migration matrix between two ratings of the same obligors."""
    return call("migration", **locals())


@documented
def migration_summary(
    base: Table,
    target: Table,
    id: Column,
    grade: Column,
    scale: Iterable[Value],
    *,
    default_grade: Value | None = None,
    segment: Column | None = None,
    con: Connection = None,
    read: ReadOptions | None = None,
) -> DataFrame:
    """Shares of upgrades and downgrades, and the matrix-weighted bandwidths."""
    return call("migration_summary", **locals())
