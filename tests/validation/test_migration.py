import math

import duckdb
import pyarrow as pa
import pytest
from scipy import stats

# Ids by their grade in the base and in the target. "-" is an id that the table lacks.
MOVES = {
    "A": {"A": 80, "B": 10, "C": 5, "default": 1, None: 3, "-": 1},
    "B": {"A": 10, "B": 70, "C": 15, "-": 5},
    "C": {"A": 20, "B": 8, "C": 60, "default": 12},
    "default": {"A": 2, "default": 3},
    None: {"B": 4},
    "-": {"A": 6, "default": 1},
}
ARGUMENTS = "b, t, id, g, ['A', 'B', 'C', 'E'], default_grade := 'default'"


@pytest.fixture
def rated(con):
    ids = [(start, end) for start, ends in MOVES.items() for end, n in ends.items() for _ in range(n)]
    for side, name in enumerate("bt"):
        rows = [{"id": i, "g": grades[side]} for i, grades in enumerate(ids) if grades[side] != "-"]
        con.from_arrow(pa.Table.from_pylist(rows)).create(name)
    return con


def test_every_cell_has_a_row_in_the_order_of_the_scale(rated):
    rows = rated.execute(f"SELECT from_grade, to_grade, n, share FROM migration({ARGUMENTS})").fetchall()
    assert [row[:2] for row in rows] == [(i, j) for i in "ABCE" for j in [*"ABCE", "default", None]]
    counts = [80, 10, 5, 0, 1, 4, 10, 70, 15, 0, 0, 5, 20, 8, 60, 0, 12, 0]
    assert [row[2:] for row in rows] == [(n, n / 100) for n in counts] + [(0, None)] * 6


def test_each_cell_off_the_diagonal_is_tested_against_its_inner_neighbour(rated):
    shares = {
        "AB": (0.10, 0.80), "AC": (0.05, 0.10), "AE": (0, 0.05),
        "BA": (0.10, 0.70), "BC": (0.15, 0.70), "BE": (0, 0.15),
        "CA": (0.20, 0.08), "CB": (0.08, 0.60), "CE": (0, 0.60),
    }  # fmt: skip
    query = f"SELECT concat(from_grade, to_grade), z, p_value FROM migration({ARGUMENTS}) WHERE z IS NOT NULL"
    rows = rated.execute(query).fetchall()
    assert [row[0] for row in rows] == list(shares)
    for cell, *got in rows:
        p, q = shares[cell]
        z = (q - p) / math.sqrt((p * (1 - p) + q * (1 - q) + 2 * p * q) / 100)
        assert got == pytest.approx([z, stats.norm.cdf(z)], rel=1e-11)


def test_the_summary_by_counting(rated):
    upper = (10 + 2 * 5 + 15) / (3 * 15 + 2 * 15)
    lower = (10 + 2 * 20 + 8) / (2 * 10 + 2 * 28)
    (got,) = rated.execute(f"FROM migration_summary({ARGUMENTS})").fetchall()
    assert got[1:] == pytest.approx([300, 13, 9, 7, 210 / 300, 38 / 300, 30 / 300, upper, lower], rel=1e-12)


@pytest.mark.parametrize(
    ("column", "wanted"), [("s", [("x", 1, 0), ("y", 0, 1)]), ("other", [("x", 1, 0), (None, 0, 1)])]
)
def test_the_segment_is_the_bases_but_for_new_ids(con, column, wanted):
    tables = f"b(id, g, s) AS (VALUES (1, 1, 'x')), t(id, g, {column}) AS (VALUES (1, 2, 'y'), (2, 2, 'y'))"
    query = (
        f"WITH {tables} SELECT segment, n, n_new FROM migration_summary(b, t, id, g, [1, 2], segment := s)"
    )
    assert con.execute(query).fetchall() == wanted


def test_long_ids_stay_apart(con):
    tables = f"b(id, g) AS (VALUES ({2**60}, 1), ({2**60 + 1}, 2)), t(id, g) AS (VALUES ({2**60 + 1}, 1))"
    query = f"WITH {tables} SELECT n_left, share_up FROM migration_summary(b, t, id, g, [1, 2])"
    assert con.execute(query).fetchall() == [(1, 0.5)]


@pytest.mark.parametrize(
    ("base", "target", "cause"),
    [
        ("(1, 'A')", "(7, 'A'), (7, 'A')", "7 repeated in target"),
        ("(1, 'A'), (1, NULL)", "(1, 'A')", "1 repeated in base"),
        ("(1, 'A')", "(1, 'A'), (2, 'a')", "on the scale, once, got a"),
        ("(1, 'default')", "(1, 'A')", "no id starts with a grade on the scale"),
        ("(1, 'A')", "(1, NULL::VARCHAR)", "target has no usable row"),
    ],
)
def test_bad_ids_and_grades_are_errors(con, base, target, cause):
    with pytest.raises(duckdb.Error, match=f"duckrisk: .*{cause}"):
        tables = f"b(id, g) AS (VALUES {base}), t(id, g) AS (VALUES {target})"
        con.execute(f"WITH {tables} FROM migration({ARGUMENTS})").fetchall()
