"""The chart of risk weights."""

from collections.abc import Sequence
from typing import Any

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import NullFormatter

from duckrisk.plot import canvas
from duckrisk.plot.canvas import Size, numbers
from duckrisk.plot.labels import split

_MAX_VECTOR_POINTS = 2_000


@canvas.styled
def risk_weights(
    exposures: pd.DataFrame,
    *,
    asset_class: str = "asset_class",
    title: str | None = None,
    colors: Sequence[str] | None = None,
    size: Size | None = None,
) -> Figure:
    """Risk weight against PD by class, from `rwa`. `asset_class` names the column of classes.

    A class whose rows differ only in PD is a curve; any other is a dot for each exposure.
    """
    canvas.check_result(exposures, "rwa", ["pd_used", "lgd_used", "maturity_used", "risk_weight"])
    columns = [column for column in exposures if str(column).lower() == asset_class.lower()]
    drawable = exposures["pd_used"].astype(float).between(0, 1, inclusive="neither")
    drawn = exposures[drawable & exposures["risk_weight"].notna()]
    classes = split(drawn.drop_duplicates([*columns, "pd_used", "risk_weight"]), *columns)
    figure = canvas.new_chart(title, "Risk weight against PD", size or canvas.SLIDE)
    axes = figure.add_subplot()

    entries = []
    for (name, rows), style in zip(classes.items(), canvas.series_styles(len(classes), colors), strict=True):
        rows = rows.sort_values("pd_used")
        points = numbers(rows["pd_used"]), numbers(rows["risk_weight"])
        if rows["pd_used"].is_unique and len(rows[["lgd_used", "maturity_used"]].drop_duplicates()) == 1:
            axes.plot(*points, **style, markevery=0.08 if len(rows) > 20 else None)
        else:
            many = len(drawn) > _MAX_VECTOR_POINTS
            dots: Any = {
                "linestyle": "",
                "markersize": 3 if many else 4.5,
                "markeredgewidth": 0,
                "alpha": 0.65,
            }
            axes.plot(*points, **style, **dots, rasterized=many, zorder=2 + 1 / len(rows))
        entries.append((Line2D([], [], **style, linestyle=""), name))

    left_out = len(exposures) - len(drawn)
    note = f"; not shown: {left_out:,} in default, invalid or at a PD of 0" if left_out else ""
    axes.set(xlabel=f"PD (log scale){note}", ylabel="Risk weight", ylim=(0, None))
    if classes:
        axes.set_xscale("log")
        low, high = axes.get_xlim()
        axes.set_xlim(min(low, high / 100), high)  # two decades, so that some ticks have a label
    else:
        canvas.say_empty(axes, "No exposure has a PD between 0 and 1")
    axes.xaxis.set_major_formatter(canvas.percent())
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.yaxis.set_major_formatter(canvas.percent())
    axes.grid()
    if columns and entries:
        canvas.legend(figure, entries)
    return figure
