"""The UDFs and their SQL twins against SciPy, over the whole range."""

import math

import duckdb
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import special, stats

from tests.scalars.columns import evaluate

N = 1500


@pytest.fixture
def rng():
    return np.random.default_rng(7)


def probabilities(rng):
    """As many in each far tail as in the middle."""
    each = N // 3
    return np.r_[10 ** rng.uniform(-300, 0, each), rng.random(each), 1 - 10 ** rng.uniform(-15.5, 0, each)]


def degrees(rng):
    return np.r_[1, 2, 100_000, np.floor(10 ** (5 * rng.random(N - 3) ** 2))]


def test_norm_cdf(con, rng):
    x = np.r_[rng.uniform(-37.5, 9, N), rng.normal(size=N) * 10 ** rng.uniform(-20, 0, N)]
    assert_allclose(evaluate(con, "norm_cdf(x)", x=x), stats.norm.cdf(x), rtol=1e-12)


def test_norm_ppf(con, rng):
    p = np.r_[probabilities(rng), 0.5 + rng.normal(size=100) * 1e-12, 5e-324]
    assert_allclose(evaluate(con, "norm_ppf(p)", p=p), stats.norm.ppf(p), rtol=1e-12)


def test_chi2_sf(con, rng):
    df = np.tile(degrees(rng), 2)
    # Both continued fractions are slowest where they meet, at df + 2.
    x = np.r_[stats.chi2.isf(probabilities(rng), df[:N]), df[N:] + 2 + rng.normal(0, 0.01, N)]
    assert_allclose(evaluate(con, "chi2_sf(x, df)", x=x, df=df), stats.chi2.sf(x, df), rtol=1e-9)


def test_chi2_ppf(con, rng):
    p, df = probabilities(rng), degrees(rng)
    got = evaluate(con, "chi2_ppf(p, df)", p=p, df=df)
    assert_allclose(got, stats.chi2.ppf(p, df), rtol=1e-9, atol=1e-305)


@pytest.mark.parametrize(("largest", "rtol"), [(1e2, 1e-9), (1e5, 1e-9), (1e8, 1e-6)])
def test_beta_cdf(con, rng, largest, rtol):
    a, b = np.tile(10 ** rng.uniform(-1.5, math.log10(largest), (2, N)), 2)
    quantiles = np.nan_to_num(special.betaincinv(a[:N], b[:N], probabilities(rng)), nan=0.5)
    x = np.r_[quantiles, ((a + 1) / (a + b + 2))[N:]]
    got = evaluate(con, "beta_cdf(x, a, b)", x=x, a=a, b=b)
    assert_allclose(got, stats.beta.cdf(x, a, b), rtol=rtol, atol=1e-240)  # SciPy underflows early


def test_student_tail(con, rng):
    t, df = rng.choice([-1, 1], N) * 10 ** rng.uniform(-3, 1.5, N), 10 ** rng.uniform(0, 14, N)
    got = evaluate(con, "_dr_student_two_sided(t, df)", t=t, df=df)
    assert_allclose(got, 2 * stats.t.sf(abs(t), df), rtol=1e-8)


def test_kolmogorov_tail(con, rng):
    x = np.r_[0, 10 ** rng.uniform(-1.5, 1.25, N), 50]
    assert_allclose(evaluate(con, "_dr_kolmogorov_sf(x)", x=x), stats.kstwobign.sf(x), rtol=1e-12)


def test_hanley_mcneil_se(con, rng):
    auc, (bad, good) = rng.uniform(0, 0.999, N), np.ceil(10 ** rng.uniform(0, 8, (2, N)))
    q1, q2 = auc / (2 - auc), 2 * auc**2 / (1 + auc)
    variance = (auc * (1 - auc) + (bad - 1) * (q1 - auc**2) + (good - 1) * (q2 - auc**2)) / (bad * good)
    got = evaluate(con, "hanley_mcneil_se(a, bad, good)", a=auc, bad=bad, good=good)
    assert_allclose(got, np.sqrt(variance), rtol=1e-9)  # the textbook form loses digits near 1


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("norm_cdf('-inf')", 0),
        ("norm_cdf('inf')", 1),
        ("norm_cdf(0)", 0.5),
        ("norm_ppf(0)", -math.inf),
        ("norm_ppf(1)", math.inf),
        ("norm_ppf(0.5)", 0),
        ("chi2_sf(0, 3)", 1),
        ("chi2_sf(-1, 3)", 1),
        ("chi2_sf('inf', 3)", 0),
        ("chi2_ppf(0, 3)", 0),
        ("chi2_ppf(1, 3)", math.inf),
        ("beta_cdf(0, 2, 3)", 0),
        ("beta_cdf(1, 2, 3)", 1),
        ("hanley_mcneil_se(1, 5, 5)", 0),
        ("hanley_mcneil_se(0.7, 0, 5)", None),
    ],
)
def test_ends_of_the_range(con, call, expected):
    assert con.execute(f"SELECT {call}").fetchall() == [(expected,)]


@pytest.mark.parametrize("missing", ["NULL", "'nan'::DOUBLE"])
def test_a_missing_argument_gives_null(con, missing):
    calls = (
        "norm_cdf(?), norm_ppf(?), chi2_sf(?, 1), chi2_sf(1, ?), chi2_ppf(?, 1), chi2_ppf(0, ?), "
        "beta_cdf(?, 1, 1), beta_cdf(0, ?, 1), beta_cdf(1, 1, ?), "
        "hanley_mcneil_se(?, 1, 1), hanley_mcneil_se(1, ?, 1), hanley_mcneil_se(1, 1, ?)"
    )
    assert con.execute(f"SELECT {calls.replace('?', missing)}").fetchall() == [(None,) * 12]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("norm_ppf(1.5)", "p must be from 0 to 1, got 1.5"),
        ("chi2_ppf(-0.5, 1)", "p must be from 0 to 1, got -0.5"),
        ("chi2_ppf(0.5, 0)", "df must be a whole number from 1 to 100000, got 0.0"),
        ("chi2_sf(1, 2.5)", "df must be a whole number from 1 to 100000, got 2.5"),
        ("chi2_sf(1, 100001)", "df must be a whole number from 1 to 100000, got 100001.0"),
        ("beta_cdf(2, 1, 1)", "x must be from 0 to 1, got 2.0"),
        ("beta_cdf(0.5, 0, 1)", "a must be above 0 and at most 1e10, got 0.0"),
        ("beta_cdf(0.5, 1, 'inf')", "b must be above 0 and at most 1e10, got inf"),
        ("hanley_mcneil_se(70, 1, 1)", "auc must be from 0 to 1, got 70.0"),
        ("hanley_mcneil_se(0.7, -1, 1)", "n_bad must be finite and 0 or more, got -1.0"),
        ("hanley_mcneil_se(0.7, 1, -1)", "n_good must be finite and 0 or more, got -1.0"),
    ],
)
def test_out_of_range_is_an_error(con, call, message):
    with pytest.raises(duckdb.Error) as raised:
        con.execute(f"SELECT {call}").fetchall()
    assert str(raised.value).splitlines()[0].endswith(f"duckrisk: {message}")


def test_arguments_may_be_subqueries_aggregates_and_windows(con):
    query = """
        SELECT chi2_ppf((SELECT 0.95), count(*)), norm_cdf(sum(max(x)) OVER ()),
            beta_cdf(0.25, (SELECT 1), max(x))
        FROM (VALUES (0), (1)) AS t(x)
    """
    assert_allclose(
        con.execute(query).fetchall()[0], [-2 * math.log(0.05), stats.norm.cdf(1), 0.25], rtol=1e-9
    )
