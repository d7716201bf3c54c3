import duckdb
import numpy as np
import pyarrow as pa
import pytest
from scipy import stats

SCALE = "['A', 'B', 'C', 'D']"


def load(con, name, counts, **columns):
    con.from_arrow(pa.table({"g": list("ABCD")[: len(counts)], "n": counts, **columns})).create(name)


@pytest.mark.parametrize("target", [[10, 60, 20, 10], [5, 0, 9, 0], [24, 26, 25, 25], [7, 0, 0, 0]])
def test_the_indices_and_the_test_match_scipy(con, target):
    base = [20, 30, 30, 20]
    load(con, "b", base)
    load(con, "t", target)
    cv = np.array([stats.variation(base), stats.variation(target)])
    hhi = (cv**2 + 1) / 4
    p = stats.norm.sf(np.sqrt(3) * (cv[1] - cv[0]) / np.sqrt(cv[1] ** 2 * (0.5 + cv[1] ** 2)))
    (got,) = con.execute(f"FROM concentration(b, t, g, {SCALE}, weight := n)").fetchall()
    assert got[2:] == pytest.approx([*hhi, *(1 + np.log(hhi) / np.log(4)), *cv, p], rel=1e-9, abs=0)


def test_an_even_target_has_no_test(con):
    load(con, "t", [0.1, 0.1, 0.1])
    call = "concentration(t, t, g, ['A', 'B', 'C'], weight := n)"
    assert con.execute(f"SELECT cv_target, p_value FROM {call}").fetchall() == [(0, None)]


def test_a_segment_of_one_table_keeps_its_side(con):
    load(con, "b", [1, 1, 1], s=["both", "both", "old"])
    load(con, "t", [1, 1, 1], s=["both", "both", "new"], m=[1, 2, 2])
    call = f"concentration(b, t, g, {SCALE}, segment := s, period := m)"
    assert con.execute(
        f"SELECT segment, period, hhi_base, hhi_target, p_value IS NULL FROM {call}"
    ).fetchall() == [
        ("both", 1, 0.5, 1, False),
        ("both", 2, 0.5, 1, False),
        ("new", 2, None, 1, True),
        ("old", None, 1, None, True),
    ]


@pytest.mark.parametrize(
    ("grades", "scale"),
    [
        ("1e0, 2.5e0", "[1, 2.5, 3]"),
        ("1, 2", "['1', '2', '3']"),
        ("'1', '01'", "['01', '1', '2']"),
        ("'B'::ENUM('A', 'B'), 'A'::ENUM('A', 'B')", "['A', 'B', 'C']"),
    ],
)
def test_numbers_match_the_scale_by_value_and_others_by_text(con, grades, scale):
    query = f"WITH t AS (SELECT unnest([{grades}]) AS g) SELECT hhi_base FROM concentration(t, t, g, {scale})"
    assert con.execute(query).fetchall() == [(0.5,)]


@pytest.mark.parametrize("scale", ["NULL", "[]", "'ABCD'", "['A', NULL]"])
def test_a_scale_that_is_no_list_of_grades_is_an_error(con, scale):
    load(con, "t", [1])
    with pytest.raises(duckdb.Error, match="duckrisk: scale must be a list"):
        con.execute(f"FROM concentration(t, t, g, {scale})").fetchall()
