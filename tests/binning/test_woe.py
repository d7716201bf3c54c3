from math import log

import pytest


def test_woe_with_a_zero_count_a_missing_value_and_a_missing_label(con):
    rows = con.execute("""
        WITH p(x, y, w) AS (VALUES
            ('a', 0, 20), ('b', 0, 70), ('b', 1, 6), ('b', NULL, 5), (NULL, 0, 10), (NULL, 1, 4)
        )
        SELECT bin_label, n, n_good, n_bad, bad_rate, woe, iv, iv_total FROM woe(p, x, y, weight := w)
    """).fetchall()
    ivs = [0.15 * log(4), 0.1 * log(7 / 6), -0.3 * log(0.25)]
    assert rows == [
        pytest.approx(("a", 20, 20, 0, 0, log(4), ivs[0], sum(ivs))),
        pytest.approx(("b", 81, 70, 6, 6 / 76, log(7 / 6), ivs[1], sum(ivs))),
        pytest.approx(("(missing)", 14, 10, 4, 4 / 14, log(0.25), ivs[2], sum(ivs))),
    ]


def test_one_class_has_no_woe(con):
    rows = con.execute(
        "WITH p(x, y) AS (VALUES (1, 0)) SELECT bad_rate, woe, iv, iv_total FROM woe(p, x, y)"
    ).fetchall()
    assert rows == [(0, None, None, None)]
