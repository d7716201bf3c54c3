"""Run a model's macro calls, each when its table is first needed, and keep them for the audit trail."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import pandas as pd

from duckrisk.api import calling, values
from duckrisk.errors import DuckriskError
from duckrisk.pack import formats
from duckrisk.pack.inputs import Input
from duckrisk.pack.model import Model
from duckrisk.pack.outline import Section
from duckrisk.pack.plan import NEED_OUTCOMES, TITLES, Call, Plan, Recipe
from duckrisk.pack.timeline import WHOLE, Timeline, label_periods
from duckrisk.plot.labels import MISSING
from duckrisk.quoting import identifier

MOST_DRIFTED = 3
NO_OUTCOMES = "no outcomes are known yet"


@dataclass(frozen=True)
class Table:
    frame: pd.DataFrame
    sql: list[str]


class Measures:
    def __init__(self, model: Model, opened: Mapping[str, Input], con: Any, as_of: str | None) -> None:
        self.model, self.inputs, self.con, self.as_of = model, opened, con, as_of
        self.started = datetime.datetime.now(datetime.UTC)
        self.tables: dict[str, Table] = {}
        self._plan = Plan(model, opened)
        self._recipes = self._plan.recipes()
        self.timeline = self._timeline(as_of)

    def reason_against(self, name: str) -> str | None:
        """Why there is no such table; None if there is."""
        recipe = self._recipe(name)
        if isinstance(recipe, str):
            return recipe
        if name in NEED_OUTCOMES and self.timeline.latest_with_outcomes is None:
            return NO_OUTCOMES
        if name == "base_auc" and not any(self._known_shares("base_outcomes", Timeline({}, {})).values()):
            return "the base has no outcomes"
        return None

    def has(self, name: str) -> bool:
        return self.reason_against(name) is None

    def left_out(self, section: Section) -> list[str]:
        """A line for each reason why a part of a section is missing."""
        first_lost: dict[str, str] = {}
        for name in section.tables:
            if reason := self.reason_against(name):
                first_lost.setdefault(reason, name)
        if list(first_lost.values()) == section.tables[:1] and not any(map(self.has, section.tables)):
            return [f"Left out, since {reason}." for reason in first_lost]
        return [f"{TITLES[name]}: left out, since {reason}." for reason, name in first_lost.items()]

    def period_of(self, name: str) -> str | None:
        """The period in which a table is judged. None if it waits for outcomes."""
        if name.startswith(("migration", "capital", "class_capital", "base_")):
            return WHOLE
        return self.timeline.latest_with_outcomes if name in NEED_OUTCOMES else self.timeline.latest

    def history(self, name: str) -> pd.DataFrame:
        """A table up to the latest period, with its periods as labels."""
        frame = self.result(name)
        if "period" not in frame or self.period_of(name) == WHOLE:
            return frame.assign(period=WHOLE)
        return frame.assign(period=self.timeline.label(frame["period"])).dropna(subset="period")

    def current(self, name: str) -> pd.DataFrame:
        """The rows of the period that is judged."""
        frame = self.history(name)
        return frame[frame["period"] == self.period_of(name)]

    def result(self, name: str) -> pd.DataFrame:
        if name not in self.tables:
            calls = self._recipe(name)
            assert not isinstance(calls, str), calls
            try:
                frames = [calling.call(call.macro, con=self.con, **self._on(call, "name")) for call in calls]
            except DuckriskError as error:
                raise DuckriskError(f"{TITLES[name]}: {error.reason}") from error
            self.tables[name] = Table(pd.concat(frames, ignore_index=True), list(map(self._sql, calls)))
        return self.tables[name].frame

    @cached_property
    def reference_auc(self) -> float | None:
        """The model file's, or else the base's."""
        reference = self.model.discrimination.reference_auc
        if reference is None and self.has("base_auc"):
            reference = self.result("base_auc")["auc"].iloc[0]
        return None if pd.isna(reference) else reference

    def most_drifted(self) -> list[str]:
        ranked = self.current("variable_psi").sort_values("psi", ascending=False, kind="stable")
        return list(ranked.dropna(subset="psi")["variable"][:MOST_DRIFTED])

    def _recipe(self, name: str) -> Recipe:
        if name == "auc_test":
            return self._plan.auc_test(self.reference_auc)
        if name == "variable_bins":
            return self.reason_against("variable_psi") or self._plan.variable_bins(self.most_drifted())
        return self._recipes[name]

    def _on(self, call: Call, spelling: str) -> dict[str, Any]:
        """A call's arguments, with each table by its `name` on the connection or as `shown` to people."""
        given = {name: value for name, value in call.arguments.items() if value is not None}
        roles = calling.tables_in(call.macro, given)
        return given | {name: getattr(self.inputs[role], spelling) for name, role in roles.items()}

    def _sql(self, call: Call) -> str:
        return calling.query_text(call.macro, values.checked(call.macro, self._on(call, "shown"))) + ";"

    def _timeline(self, as_of: str | None) -> Timeline:
        target, labels = self.inputs.get("target"), {}
        if target is not None and (column := target.column(self.model.columns.period)):
            periods = target.select(f"DISTINCT {identifier(column)} AS period")["period"]
            labels = label_periods(periods, column, as_of)
        elif as_of is not None:
            raise DuckriskError("as_of needs period in [columns]")
        timeline = Timeline(labels, {})
        if target is None or not self.model.columns.label:
            return timeline
        settings, shares = self.model.outcomes, self._known_shares("outcomes", timeline)
        for age, period in enumerate(reversed(timeline.periods)):
            known = shares.get(period, 0)
            if known == 0 or age < settings.pending_periods:
                timeline.pending[period] = "outcomes not known yet"
            elif known < settings.min_known_share:
                timeline.pending[period] = f"only {formats.share(known)} of outcomes known yet"
        return timeline

    def _known_shares(self, name: str, timeline: Timeline) -> dict[str, float]:
        """The share of each period's rows that have an outcome."""
        if isinstance(self._recipes[name], str):
            return {}
        counts = self.result(name)
        known = counts["n_target"].where(counts["bin_label"] != MISSING, 0)
        periods = timeline.label(counts["period"])
        return dict(known.groupby(periods).sum() / counts["n_target"].groupby(periods).sum())
