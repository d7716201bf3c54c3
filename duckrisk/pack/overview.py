"""The report's first screen: the verdict, what needs attention, and the key figures."""

from collections.abc import Iterator
from dataclasses import dataclass

import pandas as pd

from duckrisk.pack import formats
from duckrisk.pack.findings import Finding, by_limit, verdict
from duckrisk.pack.measures import NO_OUTCOMES, Measures
from duckrisk.pack.rules import Status

VERDICTS = {
    Status.BREACH: "Limits are breached",
    Status.NOT_COMPUTED: "No verdict: not every limit could be checked",
    Status.WARNING: "Within limits, with warnings",
    Status.PENDING: "No breach so far: outcomes are not known yet",
    Status.PASS: "Within all limits",
}
# Per topic: its name, and what it means that one of its limits is passed.
_TOPICS = {
    "score": ("Stability of the score", "The scores have shifted"),
    "variables": ("Stability of the variables", "Drift in {subjects}"),
    "ranking": ("Ranking", "The model ranks risk less well than it should"),
    "calibration": ("Calibration", "More loans default than the PDs predict"),
    "concentration": ("Concentration", "Loans are crowding into fewer grades"),
    "migration": ("Migration", "Many obligors were downgraded"),
    "capital": ("Capital", "The capital requirement is high"),
}
_LINES_PER_TOPIC = 2


@dataclass(frozen=True)
class Concern:
    topic: str
    status: Status
    headline: str
    when: str
    lines: list[str]
    more: int


@dataclass(frozen=True)
class KeyFigure:
    topic: str
    name: str
    value: str
    context: str
    status: Status | None  # None where no limit applies


def headline(findings: list[Finding]) -> str:
    return VERDICTS[verdict(findings)] if findings else "No verdict: no limits are set"


def concerns(findings: list[Finding]) -> list[Concern]:
    """One for each topic that has a finding to act on, the gravest first."""
    found = []
    for topic, (name, meaning) in _TOPICS.items():
        open_ = [f for f in findings if f.limit.rule.topic == topic and f.status.rank <= Status.WARNING.rank]
        if not open_:
            continue
        # The worst of each limit comes before the second worst of any.
        places = {
            id(f): place for group in by_limit(_worst_first(open_)).values() for place, f in enumerate(group)
        }
        open_.sort(key=lambda f: (f.status.rank, places[id(f)]))
        first = open_[0]
        subjects = formats.listed([f.subject for f in open_ if f.subject and f.status is first.status])
        text = (
            f"{name} could not be fully checked" if first.value is None else meaning.format(subjects=subjects)
        )
        if first.value is not None and all(f.limit.rule.subject == "segment" for f in open_):
            text += ", in some segments"
        when = f"{first.period}, since {first.since}" if first.since else first.period
        lines = [finding.message for finding in open_[:_LINES_PER_TOPIC]]
        found.append(Concern(topic, first.status, text, when, lines, len(open_) - len(lines)))
    return sorted(found, key=lambda concern: concern.status.rank)


def _worst_first(findings: list[Finding]) -> list[Finding]:
    return sorted(
        findings, key=lambda f: (f.status.rank, (f.value or 0) * (-1 if f.limit.rule.is_maximum else 1))
    )


def worst_of_each_limit(findings: list[Finding]) -> list[tuple[Finding, int]]:
    """Each limit's worst finding, and how many subjects it was judged on."""
    judged = [
        [f for f in group if f.status is not Status.PENDING] or group for group in by_limit(findings).values()
    ]
    return [(_worst_first(group)[0], len(group)) for group in judged]


def key_figures(measures: Measures, findings: list[Finding]) -> Iterator[KeyFigure]:
    """A figure carries the status of the limits on that very figure, and of no others."""
    reference = measures.reference_auc
    compared = "" if reference is None else f"reference {formats.index(reference)}"
    described = [
        ("score", "PSI of the score", "score_psi", "psi", formats.index, lambda _: "", ["score_psi"]),
        ("variables", "Largest PSI of a variable", "variable_psi", "psi", formats.index,
         lambda row: row["variable"], ["variable_psi"]),
        ("ranking", "AUC", "auc", "auc", formats.index, lambda _: compared, ["auc", "gini", "auc_test_p"]),
        ("calibration", "Default rate", "calibration", "default_rate", formats.share,
         lambda row: f"mean PD {formats.share(row['pd'])}", ["calibration_p"]),
        ("concentration", "Herfindahl index", "concentration", "hi_target", formats.index,
         lambda row: f"base {formats.index(row['hi_base'])}", ["herfindahl", "concentration_p"]),
        ("capital", "Risk-weighted assets", "capital", "rwa", formats.money,
         lambda row: f"risk weight {formats.share(row['risk_weight'])}", ["rwa", "risk_weight"]),
    ]  # fmt: skip
    for topic, name, table, column, show, context, keys in described:
        own = [finding for finding in findings if finding.limit.key in keys]
        status = verdict(own) if own else None
        if measures.reason_against(table) == NO_OUTCOMES:
            yield KeyFigure(topic, name, formats.UNDEFINED, "no outcomes yet", Status.PENDING)
        elif measures.has(table) and len(rows := measures.current(table)):
            row = rows.sort_values(column, ascending=False).iloc[0]
            text = " · ".join(filter(None, [row["period"], context(row)]))
            yield KeyFigure(
                topic, name, show(row[column]), text, Status.NOT_COMPUTED if pd.isna(row[column]) else status
            )


def caveats(measures: Measures) -> Iterator[str]:
    """What a reader must know about the figures on the first screen."""
    timeline = measures.timeline
    judged = timeline.latest_with_outcomes
    if timeline.pending and judged is None:
        yield "No outcomes are known yet, so ranking and calibration were not judged."
    elif timeline.pending:
        periods = [period for period in timeline.periods if period in timeline.pending]
        named = formats.listed(periods) if len(periods) < 5 else f"{len(periods)} periods"
        yield f"Outcomes are not known yet for {named}. Ranking and calibration are judged on {judged}."
    if measures.has("auc") and (dropped := measures.current("auc")["n_dropped"].sum()):
        yield f"The AUC leaves out {formats.counted(dropped, 'loan')} with no score or no outcome."
    if measures.has("capital") and (invalid := measures.current("capital")["n_invalid"].sum()):
        yield f"Capital leaves out {formats.counted(invalid, 'invalid exposure')}, so it is understated."
