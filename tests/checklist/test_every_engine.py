"""The edge-case checklist: every table macro, on every engine. Cases are packed, as a Spark query is slow."""

import pyarrow as pa
import pytest

from duckrisk import DuckriskError
from tests.checklist.edge_cases import CASES, EXPECTED, packed_tables, table_of
from tests.checklist.faults import faults_of
from tests.checklist.subjects import (
    COLUMNS,
    EVERY_ROLE,
    MACROS,
    TABLES,
    assert_same,
    load,
    loans,
    parameters,
    plain,
    run,
    same,
    with_column,
)

every_macro = pytest.mark.parametrize("macro", MACROS)


def test_the_checklist_covers_every_table_macro():
    assert sorted(EXPECTED) == MACROS


def run_beside_duckdb(engine, duck, tables, macro, roles=(), **options):
    load(engine, tables)
    result = run(engine, macro, roles, **options)
    if engine.name != duck.name:
        load(duck, tables)
        assert_same(result, run(duck, macro, roles, **options))
    return result


def test_padding_does_not_hide_a_default(engine):
    engine.load("padded", pa.table({"points": [1.0, 2.0, 3.0], "state": ["paid  ", "late  ", "late"]}))
    result = engine.run("auc", "padded", "points", "state", positive="late")
    assert (result["n_bad"][0], result["auc"][0]) == (2, 1)


def test_a_blank_label_is_not_sent_to_positive_which_would_count_it_as_good(engine):
    engine.load("blank", pa.table({"points": [1.0, 2.0, 3.0], "state": ["good", "bad", ""]}))
    with pytest.raises(DuckriskError, match="got blank text; an unknown outcome must be NULL"):
        engine.run("auc", "blank", "points", "state")


def total(column):
    values = [value for value in map(plain, column) if value is not None]
    return sum(values[1:], values[0]) if values else None


@every_macro
def test_one_row_one_class_ties_null_nan_and_infinities(engine, duck, macro):
    if "segment" in parameters(macro) or macro == "rwa":
        result = run_beside_duckdb(engine, duck, packed_tables(), macro, EVERY_ROLE, invalid="flag")
        key = result["branch" if macro == "rwa" else "segment"]
        results = [result[key.isin([case])] for case in CASES]
    else:
        results = [run_beside_duckdb(engine, duck, [table_of([case])] * 2, macro) for case in CASES]
    for column, totals in EXPECTED[macro].items():
        for case, rows, wanted in zip(CASES, results, totals, strict=True):
            assert len(rows) > 0, case
            assert same(total(rows[column]), plain(wanted)), f"{column} of {case}:\n{rows}"


@every_macro
def test_no_rows_is_an_error(engine, macro):
    base, target = loans(seed=2)
    load(engine, [base, target.slice(0, 0)] if "target" in parameters(macro) else [base.slice(0, 0), target])
    with pytest.raises(DuckriskError, match="duckrisk: .*no (usable )?row"):
        run(engine, macro)


@every_macro
@pytest.mark.parametrize("kind", ["data", "option"])
def test_bad_input_is_an_error(engine, macro, kind):
    """The first fault of each kind. test_duckdb_queries.py goes through them all."""
    fault = faults_of(macro, kind)[0]
    load(engine, fault.tables())
    with pytest.raises(DuckriskError, match=fault.message):
        run(engine, macro, fault.roles, **fault.options)


WHOLE = pa.decimal128(9, 0)
# The types of the whole numbers and of the fractions, in the base and in the target.
TYPES = {
    "float against decimal": [(pa.float32(), pa.float32()), (WHOLE, pa.decimal128(9, 4))],
    "integers and long decimals": [(pa.int16(), pa.decimal128(38, 20)), (pa.int64(), pa.float32())],
}


def retyped(table, whole, fraction):
    for name in COLUMNS:
        kind = fraction if name in ("risk", "loss") else whole
        table = with_column(table, name, table[name].cast(pa.string()).combine_chunks().cast(kind))
    return table


@every_macro
@pytest.mark.parametrize("types", TYPES)
def test_numeric_types_give_what_doubles_give(engine, duck, macro, types):
    tables = loans(seed=3)
    load(engine, [retyped(table, *kinds) for table, kinds in zip(tables, TYPES[types], strict=True)])
    got = run(engine, macro, EVERY_ROLE)
    load(duck, tables)
    assert_same(got, run(duck, macro, EVERY_ROLE), ignore=["risk", "loss"])


AWKWARD_NAMES = {
    "marks and scripts": [
        "last year's", "order by",
        "loan id", "Sco\"re", "p.d.", "it's", "оценка", "a`b", "100%", "1", "x); DROP TABLE t; --", "select",
    ],
    "like our own": [
        "target", "base",
        "n", "y", "label", "x", "period", "k", "cell", "segment", "w", "weight",
    ],
}  # fmt: skip


@every_macro
@pytest.mark.parametrize("names", AWKWARD_NAMES)
def test_awkward_names_change_nothing(engine, duck, macro, names):
    renamed = dict(zip(TABLES + COLUMNS, AWKWARD_NAMES[names], strict=True))
    tables = loans(seed=4)
    columns = [renamed[name] for name in COLUMNS]
    load(engine, [table.rename_columns(columns) for table in tables], [renamed[name] for name in TABLES])
    got = run(engine, macro, EVERY_ROLE, renamed)
    load(duck, tables)
    assert_same(got, run(duck, macro, EVERY_ROLE), ignore=["variable"])
    if "variable" in got:
        assert set(got["variable"]) == {renamed["points"]}


@pytest.mark.parametrize("macro", ["psi", "auc", "rwa_summary", "migration_summary"])
def test_a_nan_segment_is_the_null_segment(engine, macro):
    def result(missing):
        keys = {1: 1.0, 2: None, 3: missing}
        tables = [with_column(t, "branch", [keys[b] for b in t["branch"].to_pylist()]) for t in loans(seed=3)]
        load(engine, tables)
        return run(engine, macro, ["segment"])

    assert_same(result(float("nan")), result(None))
