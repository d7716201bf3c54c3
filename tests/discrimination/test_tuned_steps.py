"""Each way of counting the pairs, against the plain query."""

import pytest

import duckrisk
from duckrisk import catalog
from tests.discrimination.plain_ranking import PLAIN_AUC, awkward_table

OURS = "SELECT segment, n_bad, n_good, auc, ks, auc_se FROM auc(t, s, y, variance := 'delong'{})"


@pytest.fixture(scope="module")
def con():
    with duckrisk.connect(udfs=False) as con:
        yield con


def load(con, table):
    con.execute("DROP TABLE IF EXISTS t").fetchall()
    con.from_arrow(table).create("t")


def assert_matches_plain(con, options=""):
    wanted = con.execute(PLAIN_AUC).fetchall()
    got = con.execute(OURS.format(options)).fetchall()
    assert [row[0] for row in got] == [row[0] for row in wanted]
    for ours, plain in zip(got, wanted, strict=True):
        assert ours[1:] == pytest.approx(plain[1:], rel=1e-10, abs=0)


def was_sorted(con):
    """Only the sort gives steps with goods between them."""
    steps = con.execute(
        "WITH picked AS (FROM _dr_scored_rows(t, s, y, NULL, NULL, NULL, NULL)) "
        "SELECT count(*) FROM _dr_roc_steps('picked', NULL, NULL, NULL) WHERE good_before > 0"
    )
    return steps.fetchall()[0][0] > 0


@pytest.mark.parametrize("seed", [1, 2])
@pytest.mark.parametrize("options", [", segment := g", ", segment := g, weight := one", ""])
def test_sorting_and_counting_match_the_plain_query(con, seed, options):
    load(con, awkward_table(seed))
    if not options:
        con.execute("UPDATE t SET g = NULL").fetchall()
    assert was_sorted(con)
    assert_matches_plain(con, options)


def test_few_distinct_scores_are_counted(con):
    load(con, awkward_table(3, distinct=100, others=40_000))
    assert not was_sorted(con)
    assert_matches_plain(con, ", segment := g")


def test_sorted_groups_with_one_class_or_no_usable_row_come_back(con):
    load(con, awkward_table(4))
    con.execute(
        "UPDATE t SET y = CASE g WHEN '' THEN 0 WHEN 'a' THEN 1 WHEN 'b' THEN NULL ELSE y END"
    ).fetchall()
    columns = "segment, period, n_bad, n_good, n_dropped, auc, ks, auc_se"
    query = f"SELECT {columns} FROM auc(t, s, y, segment := one, period := g, weight := {{}})"
    got = con.execute(query.format("NULL")).fetchall()
    assert [row[5] is None for row in got] == [True, True, True, False]
    assert got == con.execute(query.format("one")).fetchall()


@pytest.mark.parametrize(
    "config",
    [
        {"threads": 8, "preserve_insertion_order": False},
        {"default_order": "DESC", "default_null_order": "NULLS_FIRST", "default_collation": "nocase"},
        {"integer_division": True, "ieee_floating_point_ops": False},
    ],
    ids=lambda config: next(iter(config)),
)
def test_the_sort_does_not_depend_on_settings(config):
    with duckrisk.connect(udfs=False) as con:
        load(con, awkward_table(5, distinct=400_000))
        plain = con.execute(PLAIN_AUC).fetchall()
        for name, value in config.items():
            con.execute(f"SET {name} = '{value}'").fetchall()
        got = con.execute(OURS.format(", segment := g")).fetchall()
    assert [row[1:] for row in got] == [pytest.approx(row[1:], rel=1e-10, abs=0) for row in plain]


def test_a_view_that_changes_is_ranked_as_read_once(con):
    con.execute("CREATE VIEW noise AS SELECT random() AS s, random() < 0.2 AS y FROM range(50000)").fetchall()
    ((n, area),) = con.execute("SELECT n, auc FROM auc(noise, s, y)").fetchall()
    assert n == 50_000
    assert area == pytest.approx(0.5, abs=0.05)  # 15 standard errors


def test_sparks_running_sums_by_cell_match_the_plain_query():
    curve = "FROM roc_curve(t, s, y, segment := g, points := 50)"
    with duckrisk.connect(udfs=False) as con:
        load(con, awkward_table(6))
        wanted = con.execute(curve).fetchall()
        for name in ("_dr_roc_steps", "_dr_running_counts"):
            con.execute(catalog.macros("warehouse", "spark")[name].definition(temporary=True)).fetchall()
        assert_matches_plain(con, ", segment := g")
        assert con.execute(curve).fetchall() == wanted
