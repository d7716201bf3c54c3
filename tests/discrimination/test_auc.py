import numpy as np
import pyarrow as pa
import pytest
from scipy import stats
from sklearn.metrics import roc_auc_score

from tests.discrimination.plain_ranking import auc_and_ks, delong_se, scored


def load(con, **columns):
    con.from_arrow(pa.table(columns)).create("t")


def row(con, sql):
    (only,) = con.execute(sql).fetchall()
    return only


@pytest.mark.parametrize("digits", [None, 1, 0])
def test_auc_gini_ks_and_delong_match_scikit_learn_and_scipy(con, digits):
    scores, labels = scored(1, 900, digits)
    load(con, s=scores, y=labels)
    area, ks = auc_and_ks(scores, labels)
    se = delong_se(scores, labels)
    wanted = (area, 2 * area - 1, ks, se, *stats.norm.interval(0.9, area, se))
    columns = "auc, gini, ks, auc_se, auc_lower, auc_upper"
    got = row(con, f"SELECT {columns} FROM auc(t, s, y, variance := 'delong', alpha := 0.1)")
    assert got == pytest.approx(wanted, rel=1e-11)


def test_higher_safer_is_the_score_turned_round(con):
    scores, labels = scored(2, 400, 1)
    load(con, s=-scores, y=labels)
    got = row(con, "SELECT auc, ks, auc_se FROM auc(t, s, y, higher := 'safer', variance := 'delong')")
    assert got == pytest.approx((*auc_and_ks(scores, labels), delong_se(scores, labels)), rel=1e-11)


def test_the_ratings_of_hanley_and_mcneil(con):
    """Table I of their paper (1982), which gives 0.893 and 0.032."""
    load(con, s=[1, 2, 3, 4, 5] * 2, y=[0] * 5 + [1] * 5, n=[33, 6, 6, 11, 2, 3, 2, 2, 11, 33])
    got = row(con, "SELECT auc, auc_se FROM auc(t, s, y, weight := n)")
    assert got == pytest.approx((0.893, 0.032), abs=5e-4)


def test_fractional_weights_match_scikit_learn(con):
    scores, labels = scored(3, 500, 1)
    weights = np.random.default_rng(3).lognormal(0, 3, 500)
    load(con, s=scores, y=labels, w=weights)
    wanted = roc_auc_score(labels, scores, sample_weight=weights)
    assert row(con, "SELECT auc FROM auc(t, s, y, weight := w)")[0] == pytest.approx(wanted, rel=1e-12)


@pytest.mark.parametrize("variance", ["hanley_mcneil", "delong"])
def test_perfect_ranking_is_exact_despite_the_rounding_of_weights(con, variance):
    rng = np.random.default_rng(4)
    scores = rng.random(6000)
    groups = np.arange(6000) % 20
    load(con, s=scores, y=(scores > 0.6) == (groups < 10), w=rng.random(6000), g=groups)
    call = f"auc_test(t, s, y, 0.7, weight := w, segment := g, variance := '{variance}')"
    got = con.execute(f"SELECT auc, auc_se, p_value, reject, result FROM {call}").fetchall()
    assert got == [(1, 0, None, None, None)] * 10 + [(0, 0, None, None, None)] * 10


def test_delong_keeps_its_digits_with_one_pair_out_of_order(con):
    """One default and one good of 100,000 each have a placement of 1 - 1e-5; all others have 1."""
    load(con, s=[1, 2, 3, 4], y=[0, 1, 0, 1], w=[99_999, 1, 1, 99_999])
    (se,) = row(con, "SELECT auc_se FROM auc(t, s, y, weight := w, variance := 'delong')")
    assert se == pytest.approx(2**0.5 * 1e-10, rel=1e-9, abs=0)


def test_delong_needs_two_of_each_class_and_is_zero_on_all_ties(con):
    load(con, s=[1, 2, 3, 5, 5, 5, 5], y=[0, 1, 0, 0, 0, 1, 1], g=[1, 1, 1, 2, 2, 2, 2])
    got = con.execute("SELECT auc, auc_se, auc_lower FROM auc(t, s, y, segment := g, variance := 'delong')")
    assert got.fetchall() == [(0.5, None, None), (0.5, 0, 0.5)]


def test_the_interval_is_cut_to_zero_and_one(con):
    load(con, s=[1, 2, 3], y=[0, 1, 0])
    assert row(con, "SELECT auc_lower, auc_upper FROM auc(t, s, y)") == (0, 1)


def test_a_period_without_outcomes_keeps_its_row(con):
    load(con, s=[1, 2, 3, 4], y=[0, 1, None, None], m=[1, 1, 2, 2])
    got = con.execute("SELECT period, n, n_dropped, auc, ks FROM auc(t, s, y, period := m)").fetchall()
    assert got == [(1, 2, 0, 1, 1), (2, 0, 2, None, None)]


@pytest.mark.parametrize("kind", [pa.int64(), pa.decimal128(30, 0)], ids=str)
def test_whole_numbers_above_two_to_the_53_do_not_tie(engine, kind):
    engine.load("large", pa.table({"s": pa.array([2**60 + 1, 2**60, 2**60 + 2], kind), "y": [1, 0, 0]}))
    assert list(engine.run("auc", "large", "s", "y").loc[0, ["auc", "ks"]]) == [0.5, 0.5]


@pytest.mark.parametrize(
    ("alternative", "tail", "result"),
    [
        ("less", stats.norm.cdf, "H1: AUC < reference"),
        ("greater", stats.norm.sf, "H0: AUC <= reference"),
        *[
            (spelling, lambda z: 2 * stats.norm.sf(abs(z)), "H1: AUC != reference")
            for spelling in ("two_sided", "two.sided", "two-sided")
        ],
    ],
)
def test_auc_test_takes_the_right_tail(con, alternative, tail, result):
    scores, labels = scored(5, 600, 1)
    load(con, s=scores, y=labels)
    estimate = roc_auc_score(labels, scores) - 0.93
    z = estimate / delong_se(scores, labels)
    call = f"auc_test(t, s, y, 0.93, alternative := '{alternative}', variance := 'delong')"
    got = row(con, f"SELECT estimate, test_stat, p_value, reject, result FROM {call}")
    assert got[:3] == pytest.approx((estimate, z, tail(z)), rel=1e-9, abs=0)
    assert got[3:] == (result.startswith("H1"), result)


def test_the_reference_may_be_the_auc_of_another_table(con):
    load(con, s=[1, 2, 3, 4], y=[0, 1, 0, 1], other=[2, 1, 3, 4])
    got = row(
        con, "SELECT auc, auc_ref FROM auc_test(t, s, y, auc_ref := (SELECT auc FROM auc(t, other, y)))"
    )
    assert got == (0.75, 0.5)
