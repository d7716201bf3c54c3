"""The part of the checklist that needs DuckDB's own SQL: its types, bare names, and outer queries."""

import math
import re

import duckdb
import pytest

from duckrisk import catalog
from duckrisk.quoting import literal
from tests.checklist.edge_cases import packed_tables
from tests.checklist.faults import faults_of
from tests.checklist.subjects import (
    COLUMNS,
    EVERY_ROLE,
    MACROS,
    NAMING,
    TABLES,
    arguments,
    assert_same,
    call_text,
    having,
    load,
    loans,
    parameters,
    run,
)

every_macro = pytest.mark.parametrize("macro", MACROS)


@pytest.mark.parametrize("macro", MACROS)
def test_undefined_results_are_null_and_never_nan(con, macro):
    """A DataFrame cannot tell the two apart."""
    for name, table in zip(TABLES, packed_tables(), strict=True):
        con.from_arrow(table).create(name)
    result = con.execute(f"FROM {call_text(macro, arguments(macro, EVERY_ROLE, invalid='flag'))}")
    names = [column[0] for column in result.description]
    cells = [cell for row in result.fetchall() for cell in zip(names, row, strict=True)]
    assert cells
    assert not {name for name, cell in cells if isinstance(cell, float) and math.isnan(cell)} - set(COLUMNS)


def readers(duck, macro):
    """Queries that need little of the result: its size, or one column of no row at all.

    The filter is on a column from the data. One on an option is WHERE false, for which DuckDB runs nothing.
    """
    columns = duck.con.execute(f"DESCRIBE FROM {call_text(macro, arguments(macro))}").fetchall()
    numbers = [name for name, kind, *_ in columns if kind == "DOUBLE" and name not in parameters(macro)]
    number = numbers[-1] if numbers else "len(edges)"
    return ["SELECT count(*) FROM {}", f"SELECT {columns[0][0]} FROM {{}} WHERE {number} < -1e300"]


@every_macro
@pytest.mark.parametrize("kind", ["data", "option"])
def test_errors_fire_however_little_is_read(duck, macro, kind):
    load(duck, loans(seed=5))
    queries, missed = readers(duck, macro), []
    for fault in faults_of(macro, kind):
        load(duck, fault.tables())
        for query in queries:
            sql = query.format(call_text(macro, arguments(macro, fault.roles, **fault.options)))
            try:
                missed.append(f"{sql} gave {duck.con.execute(sql).fetchall()[:1]}, not {fault.cause}")
            except duckdb.Error as error:
                if not re.search(fault.message, str(error).splitlines()[0]):
                    missed.append(f"{sql} raised {error}, not {fault.cause}")
    assert not missed, "\n".join(missed)


# With the types that test_every_engine.py has, these are all of DuckDB's numbers.
TYPE_PAIRS = [
    ("TINYINT", "UTINYINT"),
    ("USMALLINT", "INTEGER"),
    ("UINTEGER", "HUGEINT"),
    ("UBIGINT", "DOUBLE"),
    ("UHUGEINT", "UHUGEINT"),
    ("BIGNUM", "BIGNUM"),
]
OWN_TYPE = (*COLUMNS, "segment", "period", "grade", "threshold")


@every_macro
def test_every_whole_number_type_gives_what_doubles_give(duck, macro):
    load(duck, loans(seed=6, rows=100))
    wanted = run(duck, macro, EVERY_ROLE)
    renamed = {name: f"typed_{name}" for name in TABLES}
    for kinds in TYPE_PAIRS:
        for name, kind in zip(TABLES, kinds, strict=True):
            casts = (f"CAST({column} AS {kind}) AS {column}" for column in set(COLUMNS) - {"risk", "loss"})
            select = f"SELECT * REPLACE ({', '.join(casts)}) FROM {name}"
            duck.con.execute(f"CREATE OR REPLACE TABLE {renamed[name]} AS {select}").fetchall()
        call = call_text(macro, arguments(macro, EVERY_ROLE, renamed))
        # pandas has no type for the widest numbers.
        columns = (f"CAST({key} AS DOUBLE) AS {key}" if key in OWN_TYPE else f'"{key}"' for key in wanted)
        assert_same(duck.con.execute(f"SELECT {', '.join(columns)} FROM {call}").df(), wanted)


def bare(name, value):
    return value.upper() if name in NAMING else literal(value)


def inner_names():
    """Every column name that a macro makes up and that needs no quotes."""
    keywords = {row[0] for row in duckdb.execute("SELECT keyword_name FROM duckdb_keywords()").fetchall()}
    bodies = " ".join(macro.body for macro in catalog.macros().values())
    return sorted(set(re.findall(r"\bAS ([a-z]\w*)", bodies)) - keywords)


@every_macro
def test_bare_names_like_the_macros_own_are_not_captured(duck, macro):
    """Each table and column has the name of another argument, or of an inner column. The tables are CTEs."""
    load(duck, loans(seed=7))
    wanted = run(duck, macro, EVERY_ROLE)
    own = [name for name in parameters(macro) if name not in ("asset_class", "maturity", "turnover")]
    own = [name for name in own if name not in ("correlation", "elbe", "collateral", "include", "exclude")]
    names = list(dict.fromkeys([*own[1:], own[0], "x", "y", "w", "n", "cell", "place", "lo", "hi", "ok"]))
    renamed = dict(zip(TABLES + COLUMNS, names, strict=False))
    others = [
        name for name in inner_names() if name not in renamed.values() and name not in parameters(macro)
    ]
    columns = [f"{name} AS {renamed[name]}" for name in COLUMNS] + [f"'?' AS {name}" for name in others]
    ctes = ", ".join(f"{renamed[name]} AS (SELECT {', '.join(columns)} FROM {name})" for name in TABLES)
    call = call_text(macro, arguments(macro, EVERY_ROLE, renamed), bare)
    got = duck.con.execute(f"WITH {ctes} FROM {call}").df()
    ours = [name for name in wanted if name not in COLUMNS]
    assert_same(got[ours], wanted[ours], ignore=["variable"])


@every_macro
def test_paths_and_qualified_names_are_tables(duck, macro, tmp_path):
    load(duck, loans(seed=8))
    path = str(tmp_path / "it's 2026.q4.parquet")
    duck.con.execute(f"COPY {TABLES[0]} TO {literal(path)}").fetchall()
    got = run(duck, macro, renamed={TABLES[0]: path, TABLES[1]: f"memory.main.{TABLES[1]}"})
    assert_same(got, run(duck, macro))


VALUE_OPTIONS = {
    "alpha": 0.3, "alternative": "greater", "auc_ref": 0.6, "bands": [0.01, 0.02], "bins": 4,
    "closed": "left", "confidence": 0.99, "default_grade": 9, "edges": [30, 45.5], "empty_share": 0.001,
    "floors": False, "higher": "safer", "invalid": "flag", "max_levels": 500, "min_share": 0.1,
    "missing": "drop", "points": 7, "regime": "basel3", "scale": [4, 3, 2, 1], "scaling": 1.5,
    "special": [40], "variance": "delong",
}  # fmt: skip


@pytest.mark.parametrize("macro", [macro for macro in MACROS if VALUE_OPTIONS.keys() & parameters(macro)])
def test_options_may_be_subqueries(duck, macro):
    load(duck, loans(seed=9))
    stored = ", ".join(f"{literal(value)} AS {name}" for name, value in VALUE_OPTIONS.items())
    duck.con.execute(f"CREATE OR REPLACE TABLE settings AS SELECT {stored}").fetchall()

    def write(name, value):
        return f"(SELECT {name} FROM settings)" if name in VALUE_OPTIONS else literal(value)

    got = duck.con.execute(f"FROM {call_text(macro, arguments(macro, **VALUE_OPTIONS), write)}").df()
    assert_same(got, run(duck, macro, **VALUE_OPTIONS))


@pytest.mark.parametrize("macro", having("segment"))
def test_a_filter_on_the_result_changes_no_row(duck, macro):
    """DuckDB pushes a filter into the macro, where it must not reach the edges or the totals."""
    load(duck, loans(seed=10))
    whole = run(duck, macro, EVERY_ROLE)
    keys = [key for key in ("segment", "period") if key in whole]
    condition = " AND ".join(f"{key} = 2" for key in keys)
    got = duck.con.execute(f"FROM {call_text(macro, arguments(macro, EVERY_ROLE))} WHERE {condition}").df()
    assert_same(got, whole[(whole[keys] == 2).all(axis=1)])
