"""What must hold for every table macro on any data, tried on seeded tables."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pytest

from tests.checklist.subjects import (
    EVERY_ROLE,
    MACROS,
    assert_same,
    having,
    load,
    loans,
    parameters,
    run,
    with_column,
)

# Each seed also takes the macros down other paths. A macro gets those of the options that it has.
VARIANTS = {
    11: {},
    12: {"method": "width", "variance": "delong", "higher": "safer", "special": [40], "points": 9},
    13: {"method": "best_ks", "missing": "drop", "regime": "basel3"},
}


@pytest.fixture(params=VARIANTS)
def seed(request):
    return request.param


def untidy_loans(seed):
    """Loans with distinct values as well as ties, and with values missing."""
    rng, tables = np.random.default_rng(seed), []
    for table in loans(seed):
        rows = len(table)
        table = with_column(table, "points", table["points"] + rng.random(rows) * (rng.random(rows) < 0.5))
        for name in ("points", "went_bad", "rating"):
            table = with_column(table, name, pa.array(table[name].to_numpy(), mask=rng.random(rows) < 0.05))
        tables.append(table)
    return tables


def options_of(macro, seed):
    by_deciles = {"grade": None} if macro == "calibration_summary" and seed == 12 else {}
    return VARIANTS[seed] | by_deciles


@pytest.mark.parametrize("macro", MACROS)
def test_row_order_is_irrelevant(duck, macro, seed):
    tables, options = untidy_loans(seed), options_of(macro, seed)
    load(duck, tables)
    wanted = run(duck, macro, EVERY_ROLE, **options)
    load(duck, [table.take(np.random.default_rng(seed).permutation(len(table))) for table in tables])
    assert_same(run(duck, macro, EVERY_ROLE, **options), wanted)


@pytest.mark.parametrize("macro", having("weight"))
def test_weights_equal_repeated_rows(duck, macro, seed):
    tables, options = untidy_loans(seed), options_of(macro, seed)
    load(duck, tables)
    weighted = run(duck, macro, EVERY_ROLE, **options)
    load(duck, [t.take(np.repeat(np.arange(len(t)), t["times"].to_numpy().astype(int))) for t in tables])
    assert_same(weighted, run(duck, macro, ("segment", "period"), **options))


@pytest.mark.parametrize("macro", having("segment"))
def test_a_grouped_call_equals_separate_calls_on_the_same_edges(duck, macro, seed):
    base, target = untidy_loans(seed)
    if "id" in parameters(macro):  # an id stays in its branch
        base, target = (with_column(t, "branch", t["loan"].to_numpy() % 3 + 1) for t in (base, target))
    options = VARIANTS[seed] | {"edges": [25, 40, 47.5, 60], "max_levels": 1000}
    load(duck, [base, target])
    grouped = run(duck, macro, EVERY_ROLE, **options)
    branch, month = seed % 3 + 1, seed % 2 + 1
    in_branch, in_group = pc.field("branch") == branch, grouped["segment"] == branch
    in_month = in_branch
    if "period" in parameters(macro):
        in_month, in_group = in_branch & (pc.field("month") == month), in_group & (grouped["period"] == month)
    load(duck, [base.filter(in_branch if "base" in parameters(macro) else in_month), target.filter(in_month)])
    separate = run(duck, macro, ["weight"], **options)
    # The numbers of the bins after the ranges depend on which of them any group has.
    assert_same(grouped[in_group], separate, ignore=["segment", "period", "bin"])


UNMOVED = {
    "concentration": {"p_value": 0.5},
    "csi": {"psi": 0, "csi": 0},
    "csi_bins": {"csi": 0},
    "migration": {"n": 0},  # off the diagonal
    "migration_summary": {"share_same": 1, "n_left": 0, "n_new": 0},
    "psi": {"psi": 0, "p_value": 1},
    "psi_all": {"psi": 0, "p_value": 1},
    "psi_bins": {"psi": 0},
    "shift_tests": {"statistic": 0, "p_value": 1},
}


@pytest.mark.parametrize("macro", having("target"))
def test_a_sample_against_itself_has_not_moved(duck, macro, seed):
    load(duck, [untidy_loans(seed)[0]] * 2)
    result = run(duck, macro, ["weight", "segment"], **VARIANTS[seed])
    if macro == "migration":
        result = result[result["to_grade"].fillna(0) != result["from_grade"]]
    assert len(result) > 0
    for column, value in UNMOVED[macro].items():
        assert list(result[column]) == pytest.approx([value] * len(result), abs=1e-12)
