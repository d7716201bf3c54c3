import math

import duckdb
import pytest

INF = math.inf


@pytest.mark.parametrize(
    ("call", "label"),
    [
        ("bin_label(24, [24, 30])", "(-inf, 24]"),
        ("bin_label(24, [24, 30], closed := 'left')", "[24, 30)"),
        ("bin_label(1, [24, 30], closed := 'left')", "(-inf, 24)"),
        ("bin_label(31, [24, 30])", "(30, inf)"),
        ("bin_label('inf'::DOUBLE, [24, 30], closed := 'left')", "[30, inf)"),
        ("bin_label(5, [])", "(-inf, inf)"),
        ("bin_label(0.1::FLOAT, [0.1, 0.2])", "(-inf, 0.1]"),
        ("bin_label(0.1, [0.1::FLOAT], closed := 'left')", "[0.1, inf)"),
        ("bin_label(0, [1e-1 + 2e-1])", "(-inf, 0.3]"),
        ("bin_label(0, [-0e0, 1234567890123])", "(-inf, 0]"),
        ("bin_label(1e-1 + 2e-1, [3e-1, 1e-1 + 2e-1])", "(0.3, 0.30000000000000004]"),
        ("bin_label(3, (SELECT [2, 5]), closed := (SELECT 'left'))", "[2, 5)"),
        ("bin_label('nan'::DOUBLE, [1])", None),
        ("bin_label(NULL, [1])", None),
        ("bin_label(1, NULL)", None),
    ],
)
def test_bin_label(con, call, label):
    assert con.execute(f"SELECT {call}").fetchall() == [(label,)]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("bin_index(1, [5, 2])", r"edges .* sorted.* \[5, 2\]"),
        ("bin_index(1, [2, 2])", "edges"),
        ("bin_index(1, [2, NULL])", "edges"),
        ("bin_index(1, [2, 'nan'::DOUBLE])", "edges"),
        ("bin_index(1, 2)", "edges"),
        ("bin_label(1, [2], closed := 'both')", "closed .* both"),
        ("bin_index('high', [2])", "x must be a numeric .* high"),
    ],
)
def test_bad_arguments(con, call, message):
    with pytest.raises(duckdb.Error, match=f"duckrisk: {message}"):
        con.execute(f"SELECT {call}").fetchall()


def test_ranges_come_before_special_and_missing_values(con):
    rows = con.execute("""
        WITH b(x) AS (VALUES (1), (5), (9), (-999), (99), (NULL))
        SELECT bin, bin_label, lower, upper FROM psi_bins(b, b, x, edges := [2, 3, 6], special := [99, -999])
    """).fetchall()
    assert rows == [
        (1, "(-inf, 2]", -INF, 2),
        (3, "(3, 6]", 3, 6),
        (4, "(6, inf)", 6, INF),
        (5, "-999", -999, -999),
        (6, "99", 99, 99),
        (7, "(missing)", None, None),
    ]


def test_values_that_the_base_lacks_share_a_bin(con):
    rows = con.execute("""
        WITH b(x) AS (VALUES (0.5), (1)), t(x) AS (VALUES (1), (-3), (7))
        SELECT bin, bin_label, n_base, n_target, min_target, max_target FROM psi_bins(b, t, x)
    """).fetchall()
    assert rows == [(1, "0.5", 1, 0, None, None), (2, "1", 1, 1, 1, 1), (3, "(unseen)", 0, 2, -3, 7)]


def test_text_that_looks_like_a_label_or_is_empty_is_its_own_bin(con):
    rows = con.execute("""
        WITH b(x) AS (VALUES ('(missing)'), (''), (NULL), ('n/a'), ('z'))
        SELECT bin_label, n_base FROM psi_bins(b, b, x, special := ['n/a'])
    """).fetchall()
    assert rows == [("", 1), ("(missing)", 1), ("z", 1), ("n/a", 1), ("(missing)", 1)]


def test_an_enum_keeps_its_order(con):
    rows = con.execute("""
        WITH t(x) AS (VALUES ('A'), ('AAA'), ('B'), ('AA')),
        b AS (SELECT x::ENUM('AAA', 'AA', 'A', 'B') AS x FROM t)
        SELECT bin_label FROM psi_bins(b, t, x)
    """).fetchall()
    assert rows == [("AAA",), ("AA",), ("A",), ("B",)]


def test_a_day_is_one_value_as_date_and_timestamp(con):
    rows = con.execute("""
        WITH b(x) AS (VALUES (DATE '2026-01-31')), t(x) AS (VALUES (TIMESTAMP '2026-01-31'))
        SELECT bin_label, n_base, n_target FROM psi_bins(b, t, x)
    """).fetchall()
    assert rows == [("2026-01-31", 1, 1)]
