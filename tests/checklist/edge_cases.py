"""Small samples at the edges of every metric, and what each macro must give for them, by arithmetic."""

from math import inf, log, nan

import pyarrow as pa

from tests.checklist.subjects import COLUMNS, loans, with_column

# Rows of points, risk, went_bad and rating.
CASES = {
    "one row": [(1, 0.25, 1, 1)],
    "one class": [(1, 0.25, 0, 1), (2, 0.5, 0, 2), (3, 0.5, 0, 2)],
    "all ties": [(2, 0.25, 0, 2), (2, 0.25, 0, 2), (2, 0.25, 0, 2), (2, 0.25, 1, 2)],
    "null": [(1, 0.25, 0, 1), (2, 0.5, 1, 2), (None, None, 1, None), (3, 0.5, None, 2)],
    "nan": [(1, 0.25, 0, 1), (2, 0.5, 1, 2), (nan, nan, 1, nan), (3, 0.5, nan, 2)],
    "infinities": [(-inf, 0, 0, 1), (1, 0.25, 1, 2), (2, 0.5, 0, 3), (inf, 1, 1, 3)],
}

# For each case in turn, the sum of a column over the case's rows; None if all are NULL. The base and the
# target hold the same rows.
_ROWS, _SCORED, _BAD, _ZERO = [1, 3, 4, 4, 4, 4], [1, 3, 4, 2, 2, 4], [1, 0, 1, 1, 1, 2], [0] * 6
_GRADED = [1, 3, 4, 3, 3, 4]
_AUC = [None, None, 0.5, 1, 1, 0.75]
_EXPECTED_LOSS = [0.25, 1.25, 1, 1.25, 1.25, 1.75 + 0.0003]  # with the floor on a PD of 0
EXPECTED = {
    "auc": {"n": _SCORED, "n_dropped": [0, 0, 0, 2, 2, 0], "auc": _AUC, "ks": [None, None, 0, 1, 1, 0.5]},
    "auc_test": {"auc": _AUC, "estimate": [None, None, -0.2, 0.3, 0.3, 0.05]},
    "bin_edges": {"edges": [[], [1, 2], [], [1, 2], [1, 2], [-inf, 1, 2]]},
    "calibration": {"n": _SCORED, "n_bad": _BAD, "binomial_p": [0.25, 2, 1 - 0.75**4, 1.5, 1.5, 2.1875]},
    "calibration_summary": {
        "brier": [0.5625, 0.1875, 0.1875, 0.15625, 0.15625, 0.203125],
        "hosmer_lemeshow": [3, 1 / 3 + 2, 0, 1 / 3 + 1, 1 / 3 + 1, 3 + 2 / 3],
    },
    "concentration": {"hhi_target": [1, 5 / 9, 1, 5 / 9, 5 / 9, 0.375], "p_value": [0.5] * 6},
    "csi": {"psi": _ZERO, "csi": [0, 0, 0, 0, 0, None]},
    "csi_bins": {"share_target": [1] * 6, "csi": _ZERO},
    "gains_table": {"n": _SCORED, "n_bad": _BAD},
    "migration": {"n": _GRADED, "share": [1, 2, 1, 2, 2, 3]},
    "migration_summary": {"n": _GRADED, "share_same": [1] * 6, "mwb_upper": [None] * 6},
    "psi": {"n_target": _ROWS, "psi": _ZERO},
    "psi_all": {"n_target": _ROWS, "psi": _ZERO},
    "psi_bins": {"n_base": _ROWS, "share_target": [1] * 6, "psi": _ZERO},
    "roc_curve": {"tpr": [1, None, 1, 2, 2, 3], "fpr": [None, 2, 1, 1, 1, 2]},
    "rwa": {"el": _EXPECTED_LOSS},
    "rwa_summary": {"n": _ROWS, "n_invalid": [0, 0, 0, 1, 1, 0], "el": _EXPECTED_LOSS},
    "shift_tests": {"statistic": _ZERO},
    "woe": {"n": _ROWS, "iv": [None, None, 0, 0.75 * log(4), 0.75 * log(4), log(2)]},
}


def table_of(cases):
    """One table with each case as a branch."""
    rows = [(*row, case) for case in cases for row in CASES[case]]
    points, risk, went_bad, rating, branch = zip(*rows, strict=True)
    columns = {"loan": range(1000, 1000 + len(rows)), "points": points, "risk": risk}
    columns |= {"went_bad": went_bad, "rating": rating}
    return pa.table(
        {
            name: pa.array(branch)
            if name == "branch"
            else pa.array(columns.get(name, [1] * len(rows)), pa.float64())
            for name in COLUMNS
        }
    )


def packed_tables():
    """Every case, beside ordinary branches: one in both tables, one without a name, and one in each table."""
    packed = []
    for table, own in zip(loans(seed=1), ("closed", "opened"), strict=True):
        names = [{1: "ordinary", 2: None, 3: own}[branch] for branch in table["branch"].to_pylist()]
        packed.append(pa.concat_tables([with_column(table, "branch", names), table_of(CASES)]))
    return packed
