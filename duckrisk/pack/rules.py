"""The limits that a model file can set: what each one reads, and how it is put in words."""

import math
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

import pandas as pd

from duckrisk.errors import DuckriskError
from duckrisk.pack import formats


class Status(StrEnum):
    """The gravest first."""

    BREACH = "breach"
    NOT_COMPUTED = "not_computed"
    WARNING = "warning"
    PENDING = "pending"
    PASS = "pass"

    @property
    def rank(self) -> int:
        return list(Status).index(self)

    @property
    def label(self) -> str:
        return self.replace("_", " ").capitalize()


@dataclass(frozen=True)
class Rule:
    title: str
    topic: str
    table: str
    column: str
    is_maximum: bool
    show: formats.Format
    # {value} and {subject} are the finding's; any other field is a column of the table's row.
    # A test gives the figures that it compares, and its p-value follows in brackets.
    evidence: str
    subject: str | None = None
    largest: float = 1  # of a limit that makes sense; 75 for an AUC of 0.75 would always breach


_PSI = "the PSI of {subject} is {value}"
_RATES = "{default_rate:.1%} defaulted against a mean PD of {pd:.1%}"
_MAX, _MIN = True, False
_INDEX, _P, _SHARE = formats.index, formats.p_value, formats.share

# fmt: off
RULES = {
    "score_psi": Rule("PSI of the score", "score", "score_psi", "psi", _MAX, _INDEX, _PSI, "variable", 5),
    "segment_psi": Rule("PSI of the score by segment", "score", "segment_psi", "psi", _MAX, _INDEX,
                        "the PSI of the score in segment {subject} is {value}", "segment", 5),
    "variable_psi": Rule("PSI by variable", "variables", "variable_psi", "psi", _MAX, _INDEX,
                         _PSI, "variable", 5),
    "auc": Rule("AUC", "ranking", "auc", "auc", _MIN, _INDEX, "the AUC is {value}"),
    "gini": Rule("Gini", "ranking", "auc", "gini", _MIN, _INDEX, "the Gini is {value}"),
    "ks": Rule("KS", "ranking", "auc", "ks", _MIN, _INDEX, "the KS is {value}"),
    "auc_test_p": Rule("AUC against its reference (p-value)", "ranking", "auc_test", "p_value", _MIN, _P,
                       "the AUC is {auc:.3f} against a reference of {auc_ref:.3f}"),
    "segment_auc": Rule("AUC by segment", "ranking", "segment_auc", "auc", _MIN, _INDEX,
                        "the AUC in segment {subject} is {value}", "segment"),
    "calibration_p": Rule("PD of the portfolio (p-value)", "calibration", "calibration", "jeffreys_p",
                          _MIN, _P, "overall, " + _RATES),
    "grade_calibration_p": Rule("PD by grade (p-value)", "calibration", "grade_calibration",
                                "jeffreys_p", _MIN, _P, "in grade {subject}, " + _RATES, "grade"),
    "herfindahl": Rule("Herfindahl index of the grades", "concentration", "concentration", "hi_target",
                       _MAX, _INDEX, "the Herfindahl index of the grades is {value}"),
    "concentration_p": Rule("Concentration against the base (p-value)", "concentration", "concentration",
                            "p_value", _MIN, _P, "the Herfindahl index is {hi_target:.3f} against "
                            "{hi_base:.3f} in the base"),
    "downgrade_share": Rule("Share downgraded", "migration", "migration_summary", "share_down", _MAX, _SHARE,
                            "the share of obligors downgraded is {value}"),
    "risk_weight": Rule("Average risk weight", "capital", "capital", "risk_weight", _MAX, _SHARE,
                        "the average risk weight is {value}", largest=12.5),
    "rwa": Rule("Risk-weighted assets", "capital", "capital", "rwa", _MAX, formats.money,
                "risk-weighted assets are {value}", largest=math.inf),
}
# fmt: on


@dataclass(frozen=True)
class Limit:
    key: str
    rule: Rule
    warn: float | None
    breach: float | None

    def __post_init__(self) -> None:
        if not self.levels:
            raise DuckriskError(f"limits.{self.key} needs warn, breach or both")
        for level in (level for level in self.levels if not 0 <= level <= self.rule.largest):
            rule = f"from 0 to {self.rule.largest:g}, not in percent" if level > 0 else "0 or more"
            raise DuckriskError(f"limits.{self.key} must be {rule}, got {level}")
        if self.warn is not None and self.breach is not None and self._is_past(self.warn, self.breach):
            raise DuckriskError(f"limits.{self.key}: breach must be {self.side} warn")

    @property
    def levels(self) -> list[float]:
        return [level for level in (self.warn, self.breach) if level is not None]

    @property
    def side(self) -> str:
        """Where a value is past the limit."""
        return "above" if self.rule.is_maximum else "below"

    def status(self, value: Any) -> Status:
        if pd.isna(value):
            return Status.NOT_COMPUTED
        if self.breach is not None and self._is_past(value, self.breach):
            return Status.BREACH
        return Status.WARNING if self.warn is not None and self._is_past(value, self.warn) else Status.PASS

    def show(self, value: Any, show: formats.Format | None = None) -> str:
        """A value with enough digits that it never reads as a level which it is past."""
        show = show or self.rule.show
        passed = [level for level in self.levels if pd.notna(value) and self._is_past(value, level)]
        apart = (
            more for more in range(12) if all(show(value, more) != show(level, more) for level in passed)
        )
        return show(value, next(apart, 12))

    def show_level(self, level: float) -> str:
        return f"{level * 100:.10g}%" if self.rule.show is formats.share else f"{level:,.15g}"

    def condition(self, level: float | None) -> str:
        return "" if level is None else f"{'>' if self.rule.is_maximum else '<'} {self.show_level(level)}"

    def _is_past(self, value: float, level: float) -> bool:
        return value > level if self.rule.is_maximum else value < level
