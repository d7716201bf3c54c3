"""Charts of result frames. Each returns a matplotlib Figure, and none touches pyplot's global state.

matplotlib is loaded when a chart is first asked for, so this package imports without it.
"""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from duckrisk.errors import DuckriskError

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

    from duckrisk.plot.bins import distributions, woe
    from duckrisk.plot.capital import risk_weights
    from duckrisk.plot.performance import auc_by_period, calibration, ks, roc, roc_and_ks
    from duckrisk.plot.stability import psi_by_period, psi_heat_map

__all__ = [
    "PLOTTED",
    "auc_by_period",
    "calibration",
    "distributions",
    "for_result",
    "ks",
    "psi_by_period",
    "psi_heat_map",
    "risk_weights",
    "roc",
    "roc_and_ks",
    "woe",
]

# Per macro: its chart, and those of the macro's options that the chart must know too.
_CHARTS = {
    "psi": ("psi_by_period", ["bands"]),
    "psi_bins": ("distributions", []),
    "psi_all": ("psi_heat_map", ["bands"]),
    "csi": ("psi_heat_map", []),
    "woe": ("woe", []),
    "auc": ("auc_by_period", []),
    "auc_test": ("auc_by_period", []),
    "roc_curve": ("roc_and_ks", []),
    "calibration": ("calibration", []),
    "rwa": ("risk_weights", ["asset_class"]),
}
PLOTTED = tuple(_CHARTS)


def for_result(macro_name: str, frame: "pd.DataFrame", title: str | None = None, **options: Any) -> "Figure":
    """The usual chart of a macro's result. `options` are those that the macro was called with."""
    if macro_name not in _CHARTS:
        raise DuckriskError(f"there is no chart of {macro_name}; there is one of {', '.join(PLOTTED)}")
    chart, wanted = _CHARTS[macro_name]
    given = {name: options[name] for name in wanted if options.get(name) is not None}
    return __getattr__(chart)(frame, title=title, **given)


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    if find_spec("matplotlib") is None:
        raise DuckriskError("charts need matplotlib; install duckrisk with its plot extra")
    modules = (
        import_module(f"{__name__}.{part}") for part in ("bins", "capital", "performance", "stability")
    )
    return next(getattr(module, name) for module in modules if hasattr(module, name))


def __dir__() -> list[str]:
    return __all__
