import math

import numpy as np
import pyarrow as pa
import pytest
from scipy import stats
from sklearn.metrics import brier_score_loss


def load(con, **columns):
    con.from_arrow(pa.table(columns)).create("t")


def forecasts(seed, rows=2000):
    rng = np.random.default_rng(seed)
    pds = rng.beta(1, 12, rows)
    return pds, (rng.random(rows) < 1.2 * pds).astype(int), np.digitize(pds, [0.005, 0.03, 0.08, 0.2])


def hosmer_lemeshow(pds, labels, grades):
    n, bad, expected = (np.bincount(grades, weights) for weights in (None, labels, pds))
    statistic = stats.chisquare([*bad, *(n - bad)], [*expected, *(n - expected)]).statistic
    return statistic, stats.chi2.sf(statistic, len(n))


def test_the_tests_of_each_grade_match_scipy(con):
    pds, labels, grades = forecasts(1)
    load(con, p=pds, y=labels, g=grades)
    got = con.execute(
        "SELECT * EXCLUDE (segment, period) FROM calibration(t, p, y, grade := g, alpha := 0.1)"
    )
    rows = got.fetchall()
    assert [row[0] for row in rows] == [0, 1, 2, 3, 4]
    assert {row[-1] for row in rows} == {True, False}
    for grade, *numbers, reject in rows:
        n, bad, p = (grades == grade).sum(), labels[grades == grade].sum(), pds[grades == grade].mean()
        binomial = stats.binomtest(bad, n, p, alternative="greater").pvalue
        jeffreys = stats.beta.cdf(p, bad + 0.5, n - bad + 0.5)
        normal = stats.norm.sf((bad / n - p) / math.sqrt(p * (1 - p) / n))
        assert numbers == pytest.approx([n, bad, p, bad / n, binomial, jeffreys, normal], rel=1e-9, abs=0)
        assert reject == (jeffreys < 0.1)


def test_without_a_grade_the_portfolio_is_one_row(con):
    load(con, p=[0.1, 0.3], y=[1, 1])
    got = con.execute("SELECT grade, n, pd, binomial_p FROM calibration(t, p, y)").fetchall()
    assert got == [(None, 2, pytest.approx(0.2), pytest.approx(0.04))]


def test_pds_of_zero_and_one(con):
    load(con, p=[0.0, 0.0, 1.0, 1.0], y=[0, 1, 0, 1], g=[1, 2, 3, 4])
    got = con.execute("SELECT binomial_p, jeffreys_p, zscore_p FROM calibration(t, p, y, grade := g)")
    assert got.fetchall() == [(1, 0, None), (0, 0, None), (1, 1, None), (1, 1, None)]


@pytest.mark.parametrize(("macro", "test"), [("calibration", "jeffreys_p"), ("calibration_summary", "brier")])
def test_a_period_without_outcomes_keeps_its_row(con, macro, test):
    load(con, p=[0.1, 0.3], y=[1, None], m=[1, 2])
    got = con.execute(f"SELECT period, n, pd, {test} IS NULL FROM {macro}(t, p, y, period := m)").fetchall()
    assert got == [(1, 1, pytest.approx(0.1), False), (2, 0, None, True)]


def test_money_as_the_weight_keeps_the_rates(con):
    load(con, p=[0.1, 0.3], y=[0, 1], w=[3e11, 1e11])
    got = con.execute(
        "SELECT pd, default_rate, binomial_p, jeffreys_p FROM calibration(t, p, y, weight := w)"
    )
    assert got.fetchall() == [(pytest.approx(0.15), 0.25, None, None)]


def test_the_summary_matches_scikit_learn_and_scipy(con):
    pds, labels, grades = forecasts(2)
    load(con, p=pds, y=labels, g=grades)
    brier = brier_score_loss(labels, pds)
    # Spiegelhalter's own form: the Brier score against its mean and variance if the PDs are right.
    z = (brier - np.mean(pds * (1 - pds))) / np.sqrt(np.sum(pds * (1 - pds) * (1 - 2 * pds) ** 2)) * len(pds)
    wanted = [2000, labels.sum(), pds.mean(), labels.mean(), brier, z, 2 * stats.norm.sf(abs(z))]
    (got,) = con.execute("FROM calibration_summary(t, p, y, grade := g)").fetchall()
    assert got[2:] == pytest.approx([*wanted, *hosmer_lemeshow(pds, labels, grades)], rel=1e-9, abs=0)


def test_without_a_grade_hosmer_lemeshow_uses_numpys_deciles(con):
    pds, labels, _ = forecasts(3)
    load(con, p=pds, y=labels)
    deciles = np.digitize(pds, np.quantile(pds, np.arange(1, 10) / 10), right=True)
    (got,) = con.execute(
        "SELECT hosmer_lemeshow, hosmer_lemeshow_p FROM calibration_summary(t, p, y)"
    ).fetchall()
    assert got == pytest.approx(hosmer_lemeshow(pds, labels, deciles), rel=1e-9, abs=0)


@pytest.mark.parametrize("steps", [8, 60])
def test_the_deciles_of_tied_pds_are_the_bins_of_psi(con, steps):
    pds, labels, _ = forecasts(4)
    pds = np.minimum(np.ceil(pds * steps) / steps, 0.3)
    load(con, p=pds, y=labels)
    uppers = con.execute("SELECT upper FROM psi_bins(t, t, p)").fetchnumpy()["upper"]
    (got,) = con.execute(
        "SELECT hosmer_lemeshow, hosmer_lemeshow_p FROM calibration_summary(t, p, y)"
    ).fetchall()
    assert got == pytest.approx(hosmer_lemeshow(pds, labels, np.searchsorted(uppers, pds)), rel=1e-9, abs=0)


def test_a_certain_grade_is_left_out_if_right_and_infinite_if_wrong(con):
    load(con, p=[0.2, 1.0, 0.2, 1.0], y=[1, 1, 1, 0], g=[1, 2, 1, 2], m=[1, 1, 2, 2])
    call = "calibration_summary(t, p, y, grade := g, period := m)"
    got = con.execute(f"SELECT hosmer_lemeshow, hosmer_lemeshow_p FROM {call}").fetchall()
    assert got == [pytest.approx((4, stats.chi2.sf(4, 1))), (math.inf, 0)]
