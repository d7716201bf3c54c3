from math import log

import duckdb
import pytest

POINTS = """WITH b(p, name) AS (VALUES (10, 'a'), (10, 'b'), (20, 'c'), (20, 'd')),
    t(p, name, m) AS (VALUES (10, 'a', 1), (20, 'b', 1), (20, 'c', 1), (20, 'd', 1),
        (30, 'e', 2), (NULL, 'f', 2))"""


def test_csi_is_the_change_in_mean_points(con):
    rows = con.execute(
        f"{POINTS} SELECT variable, period, kind, psi, csi FROM csi(b, t, period := m)"
    ).fetchall()
    # In month 2 each of four bins is empty in one sample, and takes half a row of it.
    assert rows == [
        pytest.approx(("p", 1, "characteristic", 0.25 * log(3), 2.5)),
        pytest.approx(("p", 2, "characteristic", 2 * 0.25 * log(2) + 2 * 0.375 * log(4), 15)),
    ]


def test_csi_bins(con):
    rows = con.execute(
        f"{POINTS} SELECT period, points, share_base, share_target, csi FROM csi_bins(b, t, p, period := m)"
    )
    assert rows.fetchall() == [
        (1, 10, 0.5, 0.25, -2.5),
        (1, 20, 0.5, 0.75, 5),
        (2, 10, 0.5, 0, -5),
        (2, 20, 0.5, 0, -10),
        (2, 30, 0, 1, 30),
    ]


@pytest.mark.parametrize(
    ("levels", "kind", "method"), [(30, "characteristic", "values"), (29, "score", "quantile")]
)
def test_levels_of_both_tables_decide_the_kind(con, levels, kind, method):
    tables = "WITH b AS (SELECT i AS p FROM range(25) r(i)), t AS (SELECT i AS p FROM range(5, 30) r(i))"
    (psi,) = con.execute(f"{tables} SELECT psi FROM psi(b, t, p, method := '{method}')").fetchall()[0]
    rows = con.execute(f"{tables} SELECT kind, psi, csi FROM csi(b, t, max_levels := {levels})").fetchall()
    assert rows == [pytest.approx((kind, psi, 5))]


@pytest.mark.parametrize(
    ("query", "message"),
    [
        (f"{POINTS} FROM csi(b, t, max_levels := 0)", "max_levels .* 0"),
        (f"{POINTS} FROM csi_bins(b, t, name)", "col must be a numeric column"),
        (
            "WITH b(p) AS (VALUES (1)), t(p) AS (VALUES ('one')) FROM csi(b, t)",
            r"a column must be numeric .* p \(one\)",
        ),
    ],
)
def test_bad_input(con, query, message):
    with pytest.raises(duckdb.Error, match=f"duckrisk: {message}"):
        con.execute(query).fetchall()
