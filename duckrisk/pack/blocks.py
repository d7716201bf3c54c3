"""The charts and tables of each section of the page."""

from collections.abc import Iterator

import pandas as pd

from duckrisk import plot
from duckrisk.pack import formats, grids
from duckrisk.pack.charts import Picture, chart
from duckrisk.pack.findings import in_scale_order
from duckrisk.pack.formats import count, index, p_value, rate, share
from duckrisk.pack.grids import Cell, Column, Grid, grid
from duckrisk.pack.measures import Measures
from duckrisk.pack.timeline import WHOLE
from duckrisk.plot.labels import key_labels

_PERIODS_ACROSS = 13
_PERIODS_DOWN = 24
_REGIMES = {"basel2": "Basel II", "basel3": "Basel III"}
_MAX_BINS = 16
_MAX_GRADES = 60
_STRONG_SHARE = 0.7  # the share at which a cell of the migration matrix is darkest

Block = Picture | Grid


def _with_interval(rows: pd.DataFrame) -> pd.DataFrame:
    ends = zip(rows["auc_lower"], rows["auc_upper"], strict=True)
    return rows.assign(
        interval=[
            formats.UNDEFINED if pd.isna(low) else f"{index(low)} to {index(high)}" for low, high in ends
        ]
    )


class Blocks:
    def __init__(self, measures: Measures) -> None:
        self._measures, self._model, self._timeline = measures, measures.model, measures.timeline
        self._limit = measures.model.limits.get
        self._has_periods = self._timeline.latest != WHOLE
        self._now = self._timeline.latest or "Target"

    def by_section(self) -> dict[str, list[Block]]:
        return {
            "stability": list(self._stability()),
            "drift": list(self._drift()),
            "discrimination": list(self._discrimination()),
            "calibration": list(self._calibration()),
            "ratings": list(self._ratings()),
            "capital": list(self._capital()),
        }

    def _in(self, table: str) -> str:
        period = self._measures.period_of(table)
        return f", {period}" if period else ""

    def _over_time(self, table: str) -> pd.DataFrame:
        """A row for each of the last periods, whether or not the table has one."""
        periods = self._timeline.periods[-_PERIODS_DOWN:]
        return self._measures.history(table).set_index("period").reindex(periods).reset_index()

    def _known(self, table: str) -> pd.DataFrame:
        """Every period in order, with no figures where outcomes are pending."""
        rows = (
            self._measures.history(table)
            .set_index("period")
            .drop(list(self._timeline.pending), errors="ignore")
        )
        return self._ordered(rows.reindex(self._timeline.periods).reset_index())

    def _ordered(self, rows: pd.DataFrame) -> pd.DataFrame:
        """Labels of numbered periods would sort 10 before 9."""
        return rows.assign(period=pd.Categorical(rows["period"], self._timeline.periods, ordered=True))

    def _by_period(
        self,
        title: str,
        rows: pd.DataFrame,
        columns: list[Column],
        note: str = "",
        *,
        needs_outcomes: bool = False,
        is_wide: bool = False,
    ) -> Grid:
        if len(self._timeline.periods) > _PERIODS_DOWN:
            note += f" The last {_PERIODS_DOWN} periods; the xlsx report has them all."
        pending = self._timeline.pending if needs_outcomes else None
        first = [Column("Period", "period")] if self._has_periods else []
        return grid(title, rows, first + columns, note, pending=pending, is_wide=is_wide)

    def _bands(self, key: str) -> list[float]:
        limit = self._limit(key)
        return [limit.levels[0], limit.levels[-1]] if limit else [0.1, 0.25]

    def _stability(self) -> Iterator[Block]:
        measures, score = self._measures, self._model.score
        if not measures.has("score_psi"):
            return
        if len(self._timeline.periods) > 1:
            history = self._ordered(measures.history("score_psi"))
            yield from chart(f"PSI of {score}", plot.psi_by_period, history, bands=self._bands("score_psi"))
        bins = measures.current("score_bins")
        if self._timeline.latest in self._timeline.pending:
            bins = bins.assign(bad_rate_target=None)
        yield from self._bin_chart(f"Distribution of {score}{self._in('score_bins')}", bins)
        columns = [
            Column("Loans", "n_target", count),
            Column("PSI", "psi", index, self._limit("score_psi")),
            Column("Critical value", "cv_chisq", index),
            Column("p-value", "p_value", p_value),
        ]
        note = "By chance alone, the PSI passes its critical value one time in twenty."
        tables = [
            self._by_period(f"PSI of {score}", self._over_time("score_psi"), columns, note),
            self._bin_grid(f"Bins of {score}{self._in('score_bins')}", bins),
        ]
        # Each table goes under its chart, or beside the only one.
        yield from tables if len(self._timeline.periods) > 1 else reversed(tables)
        if measures.has("segment_psi"):
            yield self._heat(f"PSI of {score} by {self._model.columns.segment}", "segment_psi", "segment")

    def _largest_bins(self, bins: pd.DataFrame) -> tuple[pd.DataFrame, str]:
        if len(bins) <= _MAX_BINS + 6:
            return bins, ""
        note = f"The {_MAX_BINS} of {count(len(bins))} bins that add most to the PSI."
        return bins.sort_values("psi", ascending=False).head(_MAX_BINS).sort_values("bin"), note

    def _bin_chart(self, title: str, bins: pd.DataFrame) -> Iterator[Picture]:
        bins, note = self._largest_bins(bins)
        rated = bool(bins["bad_rate_target"].notna().any()) and not note
        return chart(title, plot.distributions, bins.assign(period=self._now), note, bad_rates=rated)

    def _bin_grid(self, title: str, bins: pd.DataFrame) -> Grid:
        bins, note = self._largest_bins(bins)
        shares = [Column("Base", "share_base", share), Column(self._now, "share_target", share)]
        return grid(
            title, bins, [Column("Bin", "bin_label"), *shares, Column("Adds to PSI", "psi", index)], note
        )

    def _heat(self, title: str, table: str, subject: str) -> Grid:
        """A row for each subject, with the latest period's largest PSI on top."""
        rows, limit = self._measures.history(table), self._limit(table)
        periods = self._timeline.periods[-_PERIODS_ACROSS:]
        cells = rows.assign(name=key_labels(rows[subject])).pivot(
            index="name", columns="period", values="psi"
        )
        cells = cells.reindex(columns=periods).sort_values(periods[-1], ascending=False, kind="stable")
        show = formats.short_index if len(periods) > 6 else index
        body = [
            [Cell(str(name), is_text=True), *(grids.judged(value, limit, show) for value in values)]
            for name, values in cells.head(grids.MAX_ROWS).iterrows()
        ]
        headers = [Cell(subject.capitalize(), is_text=True), *(Cell(period or "PSI") for period in periods)]
        return Grid(title, headers, body, grids.cut_note(len(cells)), len(periods) > 4, ends_with_latest=True)

    def _drift(self) -> Iterator[Block]:
        measures = self._measures
        if measures.has("variable_psi"):
            every_period = self._heat("PSI of each variable", "variable_psi", "variable")
            if not every_period.is_wide:
                largest = measures.current("variable_psi").nlargest(_MAX_BINS, "psi").assign(period=None)
                title = f"Largest PSI{self._in('variable_psi')}"
                yield from chart(title, plot.psi_heat_map, largest, bands=self._bands("variable_psi"))
            yield every_period
        if measures.has("variable_bins"):
            bins = measures.current("variable_bins").assign(bad_rate_target=None)
            psi = measures.current("variable_psi").set_index("variable")["psi"]
            for variable in measures.most_drifted():
                rows = bins[bins["variable"].str.lower() == variable.lower()]
                yield from self._bin_chart(f"{variable}: PSI {index(psi[variable])}", rows)
                yield self._bin_grid(f"Bins of {variable}{self._in('variable_bins')}", rows)
        if measures.has("points"):
            yield grid(
                f"Shift in scorecard points{self._in('points')}",
                measures.current("points").sort_values("csi", key=lambda csi: -csi.abs(), kind="stable"),
                [
                    Column("Characteristic", "variable"),
                    Column("PSI", "psi", index),
                    Column("CSI", "csi", formats.signed),
                ],
                "The CSI is the change in mean points since the base.",
            )

    def _discrimination(self) -> Iterator[Block]:
        measures, reference = self._measures, self._measures.reference_auc
        if not measures.has("auc"):
            return
        if len(self._timeline.periods) > 1:
            yield from chart("AUC by period", plot.auc_by_period, self._known("auc"), reference=reference)
        yield from chart(
            f"ROC curve{self._in('auc')}", plot.roc, measures.current("roc_curve").assign(period=None)
        )
        level = f"{100 * (1 - self._model.outcomes.alpha):g}%"

        def columns(limit: str) -> list[Column]:
            counts = [Column("Loans", "n", count), Column("Defaults", "n_bad", count)]
            return [
                *counts,
                Column("AUC", "auc", index, self._limit(limit)),
                Column(f"{level} interval", "interval", str),
            ]

        rows, note = _with_interval(self._over_time("auc")), ""
        others = [
            Column("Gini", "gini", index, self._limit("gini")),
            Column("KS", "ks", index, self._limit("ks")),
        ]
        if measures.has("auc_test"):
            rows = rows.assign(p_value=self._over_time("auc_test")["p_value"])
            others.append(Column("p-value", "p_value", p_value, self._limit("auc_test_p")))
            origin = "the base's" if self._model.discrimination.reference_auc is None else "the model file's"
            note = f"A small p-value means that the AUC is below the reference, {origin} {index(reference)}."
        wide = self._has_periods
        yield self._by_period(
            "AUC, Gini and KS", rows, columns("auc") + others, note, needs_outcomes=True, is_wide=wide
        )
        if measures.has("segment_auc"):
            rows = _with_interval(measures.current("segment_auc"))
            yield grid(
                f"AUC by {self._model.columns.segment}{self._in('auc')}",
                rows.assign(segment=key_labels(rows["segment"])),
                [Column("Segment", "segment"), *columns("segment_auc")],
                is_wide=wide,
            )

    def _calibration(self) -> Iterator[Block]:
        measures = self._measures
        if not measures.has("calibration"):
            return

        def columns(limit: str) -> list[Column]:
            counts = [Column("Loans", "n", count), Column("Defaults", "n_bad", count)]
            rates = [Column("Mean PD", "pd", rate), Column("Default rate", "default_rate", rate)]
            return [*counts, *rates, Column("p-value", "jeffreys_p", p_value, self._limit(limit))]

        if measures.has("grade_calibration"):
            grades = in_scale_order(measures, measures.current("grade_calibration"))
            grades, when = (
                grades.assign(grade=key_labels(grades["grade"]), period=None),
                self._in("calibration"),
            )
            if len(grades) <= _MAX_GRADES:
                note = f"A PD is marked too low where its p-value is under {self._model.outcomes.alpha:g}."
                yield from chart(f"Default rate against PD{when}", plot.calibration, grades, note)
            yield grid(f"By grade{when}", grades, [Column("Grade", "grade"), *columns("grade_calibration_p")])
        tests = self._over_time("calibration_summary")[["brier", "spiegelhalter_p", "hosmer_lemeshow_p"]]
        two_sided = [
            Column("Brier score", "brier", lambda value: index(value, 1)),
            Column("Spiegelhalter p", "spiegelhalter_p", p_value),
            Column("Hosmer–Lemeshow p", "hosmer_lemeshow_p", p_value),
        ]
        yield self._by_period(
            "The whole portfolio",
            self._over_time("calibration").join(tests),
            columns("calibration_p") + two_sided,
            "The last two tests also reject PDs that are too high.",
            needs_outcomes=True,
            is_wide=True,
        )

    def _ratings(self) -> Iterator[Block]:
        measures = self._measures
        if measures.has("concentration"):
            shares = in_scale_order(measures, measures.current("grade_shares"), "bin_label")
            if len(shares) <= _MAX_GRADES:
                shares = shares.assign(bin=range(len(shares)), period=self._now)
                yield from chart(
                    f"Share of each grade{self._in('concentration')}", plot.distributions, shares
                )
            yield self._by_period(
                "Herfindahl index",
                self._over_time("concentration"),
                [
                    Column("Base", "hi_base", index),
                    Column("Target", "hi_target", index, self._limit("herfindahl")),
                    Column("p-value", "p_value", p_value, self._limit("concentration_p")),
                ],
                "0 is an even spread, 1 a single grade. A small p-value means more crowding than the base.",
            )
        if measures.has("migration"):
            yield self._migration_matrix()
            yield grid(
                "Migration in all",
                measures.current("migration_summary"),
                [
                    Column("Obligors", "n", count),
                    Column("Same grade", "share_same", share),
                    Column("Upgraded", "share_up", share),
                    Column("Downgraded", "share_down", share, self._limit("downgrade_share")),
                    Column("Defaulted", "n_default", count),
                    Column("Left", "n_left", count),
                    Column("New", "n_new", count),
                    Column("Bandwidth down", "mwb_upper", index),
                    Column("Bandwidth up", "mwb_lower", index),
                ],
                "The matrix-weighted bandwidth says how far the moves went: 1 is as far as the scale allows.",
                is_wide=True,
            )

    def _migration_matrix(self) -> Grid:
        cells, alpha = self._measures.current("migration"), self._model.outcomes.alpha
        cells = cells.assign(start=key_labels(cells["from_grade"]), end=key_labels(cells["to_grade"]))
        ends = cells.drop_duplicates("end")
        names = [
            "Left" if pd.isna(grade) else name
            for grade, name in zip(ends["to_grade"], ends["end"], strict=True)
        ]
        body = []
        for start, rows in cells.groupby("start", sort=False):
            row = [Cell(str(start), is_text=True)]
            for cell in rows.set_index("end").reindex(ends["end"]).to_dict("records"):
                mark = "*" if pd.notna(cell["p_value"]) and cell["p_value"] < alpha else ""
                shade = 0 if pd.isna(cell["share"]) else min(cell["share"] / _STRONG_SHARE, 1) ** 0.7
                row.append(Cell("·" if cell["share"] == 0 else share(cell["share"]) + mark, shade=shade))
            body.append(row)
        note = "Shares of those who started in the row's grade; a dot is none."
        if any(cell.text.endswith("*") for row in body for cell in row[1:]):
            note += " * Significantly more than in the next cell towards the diagonal."
        return Grid(
            "Migration between grades", [Cell("From, to", is_text=True), *map(Cell, names)], body, note, True
        )

    def _capital(self) -> Iterator[Block]:
        measures, settings = self._measures, self._model.capital
        if settings is None:
            return
        rows = measures.current("capital").assign(segment="All")
        if measures.has("class_capital"):
            classes = measures.current("class_capital").sort_values("rwa", ascending=False, kind="stable")
            rows = pd.concat([classes.assign(segment=key_labels(classes["segment"])), rows])
        yield grid(
            f"Capital by class, under {_REGIMES.get(settings.regime, settings.regime)}",
            rows,
            [
                Column("Class", "segment"),
                Column("Exposures", "n", count),
                Column("EAD", "ead", count),
                Column("PD", "pd", rate),
                Column("LGD", "lgd", share),
                Column("Expected loss", "el", count),
                Column("Capital", "capital", count),
                Column("RWA", "rwa", count),
                Column("Risk weight", "risk_weight", share),
            ],
            "PD and LGD are weighted by EAD, after floors, and include exposures in default. A floor or cap "
            f"changed {formats.counted(rows['n_adjusted'].iloc[-1], 'exposure')}.",
            is_wide=True,
        )
