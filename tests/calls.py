"""One call of every table macro on the example portfolio, for the tests of each way in."""

from pathlib import Path

import pytest

from duckrisk.quoting import literal

FIXTURES = Path(__file__).parents[1] / "fixtures"
TABLES = ("development", "monitoring", "exposures", "ratings_start", "ratings_end")

_SAMPLES = ["development", "monitoring"]
_RATINGS = ["ratings_start", "ratings_end"]
_SCALE = list("ABCDEFG")
CALLS = {
    "bin_edges": (["development", "income"], {"bins": 5}),
    "woe": (["development", "months_since_arrears", "defaulted"], {"special": [-1], "method": "best_ks"}),
    "psi": ([*_SAMPLES, "score"], {"period": "month", "bands": [0.05, 0.2]}),
    "psi_bins": ([*_SAMPLES, "score"], {"edges": [580, 600.5, 620], "closed": "left", "label": "defaulted"}),
    "psi_all": (_SAMPLES, {"include": ["income", "housing"], "segment": "channel"}),
    "csi": (_SAMPLES, {"include": ["points_age", "score"], "period": "month"}),
    "csi_bins": ([*_SAMPLES, "points_utilisation"], {}),
    "shift_tests": ([*_SAMPLES, "utilisation"], {"alpha": 0.01}),
    "auc": (
        ["monitoring", "score", "defaulted"],
        {"higher": "safer", "variance": "delong", "period": "month"},
    ),
    "auc_test": (["monitoring", "pd", "defaulted", 0.8], {"alternative": "two_sided"}),
    "roc_curve": (["development", "pd", "defaulted"], {"points": 20}),
    "gains_table": (["development", "pd", "defaulted"], {"bins": 5, "positive": 1}),
    "rwa": (["exposures"], {"regime": "basel3", "floors": False, "collateral": ""}),
    "rwa_summary": (["exposures"], {"segment": "asset_class", "scaling": 1.1}),
    "calibration": (["development", "pd", "defaulted"], {"grade": "grade"}),
    "calibration_summary": (["monitoring", "pd", "defaulted"], {"segment": "channel"}),
    "concentration": ([*_SAMPLES, "grade", _SCALE], {"period": "month"}),
    "migration": ([*_RATINGS, "obligor_id", "grade", _SCALE], {"default_grade": "default"}),
    "migration_summary": ([*_RATINGS, "obligor_id", "grade", _SCALE], {"default_grade": "default"}),
}


def query_of(macro):
    args, options = CALLS[macro]
    written = [*map(literal, args), *(f"{name} := {literal(value)}" for name, value in options.items())]
    return f"FROM {macro}({', '.join(written)})"


def with_paths(args):
    return [str(FIXTURES / f"{arg}.csv") if arg in TABLES else arg for arg in args]


def load_portfolio(con):
    for table in TABLES:
        con.execute(f"CREATE TABLE {table} AS FROM {literal(str(FIXTURES / f'{table}.csv'))}").fetchall()


def roughly(rows, rel):
    """Rows to compare with: floats to `rel`, and all else, NULL too, exactly."""
    return [tuple(pytest.approx(v, rel=rel) if isinstance(v, float) else v for v in row) for row in rows]


def rows_of(arrow_table):
    return [tuple(row.values()) for row in arrow_table.to_pylist()]
