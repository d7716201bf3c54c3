import numpy as np
import pyarrow as pa
import pytest
from scipy import stats

from tests.binning import plain


@pytest.mark.parametrize("column", ["normal", "scores", "one_cell", "mostly_zero"])
def test_against_scipy(con, column):
    base, target = plain.awkward_samples(6, 500)[column], plain.awkward_samples(7, 600)[column]
    con.register("b", pa.table({"x": base}))
    con.register("t", pa.table({"x": target, "m": np.repeat([1, 2], 300)}))
    edges = plain.quantile_edges(base, 10)
    want = []
    for month, sample in enumerate(np.split(target, 2), 1):
        table = [np.bincount(np.searchsorted(edges, s), minlength=len(edges) + 1) for s in (base, sample)]
        chi = stats.chi2_contingency(table, correction=False)
        gap = stats.ks_2samp(base, sample).statistic
        welch = stats.ttest_ind(sample - base[0], base - base[0], equal_var=False)
        want += [
            (month, "chi_square", chi.statistic, chi.dof, chi.pvalue),
            (month, "ks", gap, None, stats.kstwobign.sf(gap * np.sqrt(500 * 300 / 800))),
            (month, "welch", welch.statistic, welch.df, welch.pvalue),
        ]
    rows = con.execute(
        "SELECT period, test, statistic, df, p_value, reject FROM shift_tests(b, t, x, period := m)"
    )
    for got, (month, test, *numbers) in zip(rows.fetchall(), want, strict=True):
        assert (*got[:2], got[-1]) == (month, test, numbers[-1] < 0.05)
        assert list(got[2:-1]) == [n if n is None else pytest.approx(n, rel=1e-9) for n in numbers]


def test_text_has_only_the_chi_square(con):
    rows = con.execute("""
        WITH b(x, w) AS (VALUES ('a', 30), ('b', 10)), t(x, w) AS (VALUES ('a', 10), ('b', 30))
        SELECT test, statistic, df, reject FROM shift_tests(b, t, x, weight := w)
    """).fetchall()
    assert rows == [("chi_square", 20, 1, True)]


def test_a_constant_supports_no_welch_test(con):
    rows = con.execute("""
        WITH b AS (SELECT 1e-1 AS x FROM range(3))
        SELECT test, statistic, p_value, reject FROM shift_tests(b, b, x)
    """).fetchall()
    assert rows == [("chi_square", 0, None, False), ("ks", 0, 1, False), ("welch", None, None, None)]


def test_special_and_missing_values_count_only_in_the_chi_square(con):
    rows = con.execute("""
        WITH b(x) AS (VALUES (1), (2), (3)), t(x) AS (VALUES (1), (2), (3), (-999), (NULL))
        SELECT test, statistic > 0 FROM shift_tests(b, t, x, special := [-999])
    """).fetchall()
    assert rows == [("chi_square", True), ("ks", False), ("welch", False)]
