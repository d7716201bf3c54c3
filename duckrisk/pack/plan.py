"""Which macro calls make each table of the pack, or why the model file gives no such table."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

from duckrisk.pack.inputs import Input
from duckrisk.pack.model import Model


@dataclass(frozen=True)
class Call:
    macro: str
    arguments: dict[str, Any]  # a table is given by its role


Recipe = list[Call] | str  # or the reason why there is none

TITLES = {
    "outcomes": "Outcomes by period",
    "base_outcomes": "Outcomes in the base",
    "score_psi": "PSI of the score",
    "score_bins": "Bins of the score",
    "segment_psi": "PSI of the score by segment",
    "variable_psi": "PSI of each variable",
    "variable_bins": "Bins of the variables that drift most",
    "points": "Shift in scorecard points",
    "base_auc": "AUC in the base",
    "auc": "AUC, Gini and KS",
    "auc_test": "AUC against its reference",
    "segment_auc": "AUC by segment",
    "roc_curve": "ROC curve",
    "calibration": "Calibration of the portfolio",
    "calibration_summary": "Calibration tests",
    "grade_calibration": "Calibration by grade",
    "concentration": "Concentration",
    "grade_shares": "Shares of the grades",
    "migration": "Migration matrix",
    "migration_summary": "Migration summary",
    "capital": "Capital",
    "class_capital": "Capital by class",
}
# These can be judged only in a period whose outcomes are known.
NEED_OUTCOMES = frozenset(
    ["auc", "auc_test", "segment_auc", "roc_curve", "calibration", "calibration_summary", "grade_calibration"]
)
_ROC_POINTS = 200


class Plan:
    def __init__(self, model: Model, inputs: Mapping[str, Input]) -> None:
        self._model, self._inputs, self._columns = model, inputs, model.columns
        self._grouping = {"weight": model.columns.weight, "period": model.columns.period}
        self._samples = {"base": "base", "target": "target", **self._grouping}
        self._outcome = {"label": model.columns.label, "positive": model.outcomes.positive}
        self._scored = {"tbl": "target", **self._outcome, **self._grouping}

    def recipes(self) -> dict[str, Recipe]:
        """All but `auc_test` and `variable_bins`, which depend on other tables' results."""
        return (
            self._stability()
            | self._discrimination()
            | self._calibration()
            | self._ratings()
            | self._capital()
        )

    def auc_test(self, reference: float | None) -> Recipe:
        if lacking := self._lacks("target", "score", "label"):
            return lacking
        if reference is None:
            return "the model file has no reference_auc in [discrimination], and the base gives no AUC"
        return [Call("auc_test", self._ranking() | {"auc_ref": reference})]

    def variable_bins(self, variables: list[str]) -> Recipe:
        calls = [Call("psi_bins", self._binned(variable) | {"col": variable}) for variable in variables]
        return calls or "no variable has a PSI"

    def _lacks(self, *needs: str) -> str | None:
        """The first of `needs`, which are tables and columns, that the model file does not give."""
        for need in needs:
            if need in ("base", "target"):
                given, where = need in self._inputs, "data"
            elif need == "scale":
                given, where = bool(self._model.rating.scale), "rating"
            else:
                given = bool(self._model.score if need == "score" else getattr(self._columns, need))
                where = "columns"
            if not given:
                return f"the model file has no {need} in [{where}]"
        return None

    def _has_label(self, role: str) -> bool:
        return role in self._inputs and self._inputs[role].column(self._columns.label) is not None

    def _special(self, column: str | None) -> list[float] | None:
        special = {name.lower(): values for name, values in self._model.stability.special.items()}
        return special.get((column or "").lower())

    def _binned(self, column: str | None) -> dict[str, Any]:
        options = asdict(self._model.stability) | {"special": self._special(column)}
        return self._samples | options | (self._outcome if self._has_label("base") else {})

    def _banded(self, limit: str) -> dict[str, Any]:
        levels = self._model.limits[limit].levels if limit in self._model.limits else []
        return {"bands": levels} if len(set(levels)) == 2 else {}

    def _stability(self) -> dict[str, Recipe]:
        score = self._binned(self._model.score) | {"col": self._model.score}
        by_segment = score | {"segment": self._columns.segment} | self._banded("segment_psi")
        alike: dict[str, list[str]] = {}
        for variable in self._columns.variables:
            alike.setdefault(repr(self._special(variable)), []).append(variable)
        variables = [
            Call("psi_all", self._binned(names[0]) | {"include": names} | self._banded("variable_psi"))
            for names in alike.values()
        ]
        return {
            "score_psi": self._lacks("base", "score") or [Call("psi", score | self._banded("score_psi"))],
            "score_bins": self._lacks("base", "score") or [Call("psi_bins", score)],
            "segment_psi": self._lacks("base", "score", "segment") or [Call("psi", by_segment)],
            "variable_psi": self._lacks("base", "variables") or variables,
            "points": self._lacks("base", "points")
            or [Call("csi", self._samples | {"include": self._columns.points})],
        }

    def _ranking(self) -> dict[str, Any]:
        settings = self._model.discrimination
        options = {
            "higher": settings.higher,
            "variance": settings.variance,
            "alpha": self._model.outcomes.alpha,
        }
        return self._scored | {"score": self._model.score} | options

    def _label_counts(self, role: str) -> Recipe:
        """The label's values set against themselves, which counts the missing ones too."""
        if not self._has_label(role):
            return self._lacks(role, "label") or f"{self._inputs[role].shown} has no column of outcomes"
        period = self._columns.period if role == "target" else None
        itself = {
            "base": role,
            "target": role,
            "col": self._columns.label,
            "method": "values",
            "period": period,
        }
        return [Call("psi_bins", self._grouping | itself | {"empty_share": 0})]

    def _discrimination(self) -> dict[str, Recipe]:
        lacking, ranking = self._lacks("target", "score", "label"), self._ranking()
        curve = {name: value for name, value in ranking.items() if name not in ("variance", "alpha")}
        return {
            "outcomes": self._label_counts("target"),
            "base_outcomes": self._label_counts("base"),
            "base_auc": self._lacks("base", "score", "label")
            or [Call("auc", ranking | {"tbl": "base", "period": None})],
            "auc": lacking or [Call("auc", ranking)],
            "segment_auc": lacking
            or self._lacks("segment")
            or [Call("auc", ranking | {"segment": self._columns.segment})],
            "roc_curve": lacking or [Call("roc_curve", curve | {"points": _ROC_POINTS})],
        }

    def _calibration(self) -> dict[str, Recipe]:
        lacking = self._lacks("target", "pd", "label")
        whole = self._scored | {"pd": self._columns.pd, "alpha": self._model.outcomes.alpha}
        graded = whole | {"grade": self._columns.grade}
        return {
            "calibration": lacking or [Call("calibration", whole)],
            "calibration_summary": lacking or [Call("calibration_summary", graded)],
            "grade_calibration": lacking or self._lacks("grade") or [Call("calibration", graded)],
        }

    def _ratings(self) -> dict[str, Recipe]:
        rating, grade, given = self._model.rating, self._columns.grade, self._model.migration
        lacking = self._lacks("base", "grade", "scale")
        recipes: dict[str, Recipe] = {
            "concentration": lacking
            or [Call("concentration", self._samples | {"grade": grade, "scale": rating.scale})],
            "grade_shares": lacking or [Call("psi_bins", self._samples | {"col": grade, "method": "values"})],
        }
        for macro in ("migration", "migration_summary"):
            recipes[macro] = "the model file has no [migration]"
            if given is not None:
                ends = {"base": "start", "target": "end", "id": given.id, "grade": given.grade or grade}
                recipes[macro] = [Call(macro, ends | asdict(rating))]
        return recipes

    def _capital(self) -> dict[str, Recipe]:
        if self._model.capital is None:
            return dict.fromkeys(["capital", "class_capital"], "the model file has no [capital]")
        options = {"tbl": "exposures", **asdict(self._model.capital)}
        del options["exposures"]
        classes = self._inputs["exposures"].column(self._model.capital.asset_class or "asset_class")
        by_class = [Call("rwa_summary", options | {"segment": classes})]
        return {
            "capital": [Call("rwa_summary", options)],
            "class_capital": by_class if classes else "the exposures are of one class",
        }
