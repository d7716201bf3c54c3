"""Bad input, with the error that each macro which reads it must give."""

from collections.abc import Callable
from dataclasses import dataclass, field
from math import inf, nan

import pyarrow as pa

from tests.checklist.subjects import loans, parameters, with_column, with_value


@dataclass(frozen=True)
class Fault:
    needs: tuple[str, ...]  # the parameters of the macros that it concerns
    cause: str  # what the message must say
    spoil: Callable | None = None  # makes the base bad
    roles: tuple[str, ...] = ()
    options: dict = field(default_factory=dict)

    @property
    def message(self):
        return f"duckrisk: .*{self.cause}"

    def tables(self):
        base, target = loans(seed=5, rows=40)
        return [self.spoil(base) if self.spoil else base, target]


def _value(column, value):
    return lambda table: with_value(table, column, value)


def _all(column, value):
    return lambda table: with_column(table, column, pa.array([value] * len(table), pa.float64()))


def _as_text(column):
    return lambda table: with_column(table, column, [f"{value:g}" for value in table[column].to_pylist()])


def _option(name, value, shown):
    return Fault((name,), f"{name}.*{shown}", options={name: value})


_DATA = [
    Fault(("id",), "id.*5.*repeated", _value("loan", 5)),
    Fault(("id",), "id.*missing", _value("loan", None)),
    Fault(("id",), "id.*numeric", _as_text("loan")),
    Fault(("scale",), "grade.*scale.*7", _value("rating", 7)),
    Fault(("scale",), "grade.*numeric", _as_text("rating")),
    Fault(("scale",), "base has no usable row", _all("rating", None)),
    Fault(("pd",), "pd.*2.5.*percent", _value("risk", 2.5)),
    Fault(("pd",), "pd.*inf", _value("risk", inf)),
    Fault(("pd",), "pd.*-0.1", _value("risk", -0.1)),
    Fault(("pd",), "pd.*numeric", _as_text("risk")),
    Fault(("label",), "label.*2", _value("went_bad", 2)),
    Fault(("score",), "score.*numeric", _as_text("points")),
    Fault(("score",), "no usable row", _all("points", None)),
    Fault(("score",), "no usable row", _all("went_bad", nan)),
    Fault(("col", "target"), "numeric", _as_text("points")),
    Fault(("include",), "numeric", _as_text("points")),
    Fault(("segment", "target"), "segment.*numeric", _as_text("branch"), ("segment",)),
    Fault(("weight",), "weight.*-1", _value("times", -1), ("weight",)),
    Fault(("weight",), "weight.*200", _value("times", 1e200), ("weight",)),
    Fault(("weight",), "weight.*NULL", _value("times", None), ("weight",)),
    Fault(("weight",), "weight.*nan", _value("times", nan), ("weight",)),
    Fault(("weight",), "no usable row", _all("times", 0), ("weight",)),
    Fault((), "no (usable )?row", lambda table: table.slice(0, 0)),
]
_OPTIONS = [
    _option("alpha", 1, "1"),
    _option("alpha", None, "NULL"),
    _option("auc_ref", 80, "80"),
    _option("alternative", "smaller", "smaller"),
    _option("variance", "bootstrap", "bootstrap"),
    _option("higher", "better", "better"),
    _option("points", 2.5, "2.5"),
    _option("bins", 1, "1"),
    _option("method", "kmeans", "kmeans"),
    _option("edges", [3, 2], "3, 2"),
    _option("closed", "both", "both"),
    _option("min_share", 5, "5"),
    _option("missing", "ignore", "ignore"),
    _option("empty_share", -1, "-1"),
    _option("bands", [0.25, 0.1], "0.25"),
    _option("include", ["nowhere"], "nowhere"),
    _option("max_levels", -1, "-1"),
    _option("regime", "basel9", "basel9"),
    _option("confidence", 99.9, "99.9"),
    _option("scaling", -1, "-1"),
    _option("invalid", "skip", "skip"),
    _option("scale", [1, 2, 3, 4, 2], "1, 2, 3, 4, 2"),
    _option("default_grade", 4, "4"),
    Fault(("col",), "col.*NULL", options={"col": None}),
    Fault(("score",), "label", options={"label": None}),
]


def faults_of(macro, kind):
    faults = _DATA if kind == "data" else _OPTIONS
    return [fault for fault in faults if set(fault.needs) <= parameters(macro).keys()]
