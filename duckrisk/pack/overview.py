"""The report's first screen: the verdict, what needs attention, and the key figures."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import pandas as pd

from duckrisk.pack import formats
from duckrisk.pack.findings import Finding, by_limit, verdict, worst_first
from duckrisk.pack.measures import NO_OUTCOMES, Measures
from duckrisk.pack.rules import Status
from duckrisk.plot.labels import MISSING, RANGE, UNSEEN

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
    "ranking": ("Ranking", "The model ranks risk too weakly"),
    "calibration": ("Calibration", "More defaults than predicted"),
    "concentration": ("Concentration", "Loans crowd into few grades"),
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
    period: str
    value: str
    context: str
    status: Status | None  # None where no limit applies


def headline(findings: list[Finding]) -> str:
    return VERDICTS[verdict(findings)] if findings else "No verdict: no limits are set"


def concerns(measures: Measures, findings: list[Finding]) -> list[Concern]:
    """One for each topic that has a finding to act on, the gravest first."""
    by_topic = {
        topic: [f for f in findings if f.limit.rule.topic == topic and f.needs_attention] for topic in _TOPICS
    }
    found = [_concern(measures, topic, own) for topic, own in by_topic.items() if own]
    return sorted(found, key=lambda concern: concern.status.rank)


def _concern(measures: Measures, topic: str, findings: list[Finding]) -> Concern:
    # The worst of each limit comes before the second worst of any.
    places = {f: place for group in by_limit(findings).values() for place, f in enumerate(worst_first(group))}
    findings = sorted(findings, key=lambda f: (f.status.rank, places[f]))
    first, (name, meaning) = findings[0], _TOPICS[topic]
    if first.status is Status.NOT_COMPUTED:
        text = f"{name} could not be fully checked"
    else:
        subjects = formats.listed([f.subject for f in findings if f.subject and f.status is first.status])
        only_segments = all(f.limit.rule.subject == "segment" for f in findings)
        text = meaning.format(subjects=subjects) + ", in some segments" * only_segments
    lines = [finding.message for finding in findings[:_LINES_PER_TOPIC]]
    more = len(findings) - len(lines)
    if move := _largest_move(measures, first):
        lines.insert(1, move)
    when = f"{first.since} to {first.period}" if first.since else first.period
    return Concern(topic, first.status, text, when, lines, more)


def _largest_move(measures: Measures, finding: Finding) -> str:
    """Where a PSI comes from: the bin that adds most to it."""
    table = {"score_psi": "score_bins", "variable_psi": "variable_bins"}.get(finding.limit.key)
    if table is None or finding.value is None:
        return ""
    bins = measures.current(table)
    bins = bins[bins["variable"].str.lower() == str(finding.subject).lower()]
    if bins.empty:
        return ""
    row = (
        bins.assign(move=(bins["share_target"] - bins["share_base"]).abs())
        .sort_values(["psi", "move"])
        .iloc[-1]
    )
    before, after = formats.share(row["share_base"]), formats.share(row["share_target"])
    return f"{_in_words(row['bin_label'])} went from {before} of loans to {after}."


def _in_words(bin_label: str) -> str:
    if ends := re.fullmatch(RANGE, bin_label):
        if ends[2] == "-inf":
            return f"Values {'up to' if ends[4] == ']' else 'under'} {ends[3]}"
        if ends[3] == "inf":
            return f"Values {'from' if ends[1] == '[' else 'over'} {ends[2]}"
        return f"Values in {bin_label}"
    return {MISSING: "Missing values", UNSEEN: "New values"}.get(bin_label, f"The value {bin_label}")


def key_figures(measures: Measures, findings: list[Finding]) -> Iterator[KeyFigure]:
    """A figure carries the status of the limits on that very figure, and of no others."""
    reference = measures.reference_auc
    compared = "" if reference is None else f"reference {formats.index(reference)}"
    described = [
        ("score", "PSI of the score", "score_psi", "psi", formats.index,
         lambda row: formats.counted(row["n_target"], "loan"), ["score_psi"]),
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
            yield KeyFigure(topic, name, "", formats.UNDEFINED, "no outcomes yet", Status.PENDING)
        elif measures.has(table) and len(rows := measures.current(table)):
            row = rows.sort_values(column, ascending=False).iloc[0]
            status = Status.NOT_COMPUTED if pd.isna(row[column]) else status
            yield KeyFigure(topic, name, row["period"], show(row[column]), context(row), status)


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
    if measures.as_of is not None and (measures.has("capital") or measures.has("migration")):
        yield f"Migration and capital have no periods: they are not as of {timeline.latest}."
    if measures.has("auc") and (dropped := measures.current("auc")["n_dropped"].sum()):
        yield f"The AUC leaves out {formats.counted(dropped, 'loan')} with no score or no outcome."
    if measures.has("capital") and (invalid := measures.current("capital")["n_invalid"].sum()):
        yield f"Capital leaves out {formats.counted(invalid, 'invalid exposure')}, so it is understated."
