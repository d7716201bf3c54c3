"""Call any table macro on two tables of loans, and compare results."""

import math
from datetime import date
from decimal import Decimal

import numpy as np
import pandas as pd
import pyarrow as pa

from duckrisk import catalog
from duckrisk.quoting import literal

MACROS = sorted(macro.name for macro in catalog.macros().values() if macro.is_public and macro.is_table)
SCALE = [1, 2, 3, 4]
TABLES = ("earlier", "later")
COLUMNS = ("loan", "points", "risk", "went_bad", "rating", "loss", "amount", "times", "branch", "month")

# The column that each argument names. Every call passes those of the first kind, if the macro has them.
_ALWAYS = {
    "col": "points", "score": "points", "pd": "risk", "label": "went_bad", "id": "loan", "grade": "rating",
    "lgd": "loss", "ead": "amount",
}  # fmt: skip
_ON_REQUEST = {"weight": "times", "segment": "branch", "period": "month"}
EVERY_ROLE = tuple(_ON_REQUEST)
NAMING = {"tbl", "base", "target", *_ALWAYS, *_ON_REQUEST}
_VALUES = {"scale": SCALE, "auc_ref": 0.7, "asset_class": "corporate"}


def parameters(macro):
    return catalog.macros()[macro].parameters


def having(*names):
    return [macro for macro in MACROS if set(names) <= parameters(macro).keys()]


def arguments(macro, roles=(), renamed=None, **options):
    """The macro's arguments by name, with the columns for `roles`. Options that it lacks are left out."""
    named = {"tbl": TABLES[0], "base": TABLES[0], "target": TABLES[1], **_ALWAYS}
    named |= {role: _ON_REQUEST[role] for role in roles}
    named = {argument: (renamed or {}).get(name, name) for argument, name in named.items()}
    given = {**named, "include": [named["col"]], **_VALUES, **options}
    return {name: given[name] for name in parameters(macro) if name in given}


def _split(macro, given):
    required = [name for name, default in parameters(macro).items() if default is None]
    return [given[name] for name in required], {name: given[name] for name in given if name not in required}


def run(engine, macro, roles=(), renamed=None, **options):
    args, named = _split(macro, arguments(macro, roles, renamed, **options))
    result = engine.run(macro, *args, **named)
    if macro == "rwa":  # it returns the table's own columns too, and a warehouse keeps no order of rows
        restored = {new: old for old, new in (renamed or {}).items()}
        own = [restored.get(name.removesuffix("_1"), name) for name in result.columns[: len(COLUMNS)]]
        result = result.set_axis([*own, *result.columns[len(COLUMNS) :]], axis=1)
        result = result.sort_values("loan", kind="stable", ignore_index=True)
    return result


def call_text(macro, given, write=lambda name, value: literal(value)):
    """The call as DuckDB SQL, with each argument as `write` gives it."""
    args, named = _split(macro, {name: write(name, value) for name, value in given.items()})
    return f"{macro}({', '.join([*args, *(f'{name} := {text}' for name, text in named.items())])})"


def load(engine, tables, names=TABLES):
    for name, table in zip(names, tables, strict=True):
        engine.load(name, table)


def loans(seed, rows=150):
    """Two seeded tables with ties, drift and some ids in one only. Every number is a short decimal."""
    rng = np.random.default_rng(seed)
    tables = []
    for drift in (0, 1):
        points = np.clip(rng.normal(40 + 6 * drift, 15, rows).round(), 1, 99)
        columns = {
            "loan": np.arange(rows) + drift * rows // 10,
            "points": points,
            "risk": points / 100,
            "went_bad": rng.random(rows) < points / 110,
            "rating": np.clip(points // 20 + rng.integers(0, 2, rows), 1, 4),
            "loss": rng.integers(1, 10, rows) / 10,
            "amount": rng.integers(1, 100, rows),
            "times": rng.integers(0, 4, rows),
            "branch": rng.integers(1, 4, rows),
            "month": rng.integers(1, 3, rows),
        }
        tables.append(pa.table({name: np.asarray(columns[name], dtype=float) for name in COLUMNS}))
    return tables


def with_column(table, name, values):
    return table.set_column(table.schema.get_field_index(name), name, pa.array(values))


def with_value(table, name, value, row=3):
    values = table[name].to_pylist()
    values[row] = value
    return with_column(table, name, values)


def plain(value):
    """A cell as None, a float, a bool, a text or a list of those, whichever engine it came from."""
    if isinstance(value, list | np.ndarray):
        return [plain(item) for item in value]
    if pd.isna(value):
        return None
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, date):
        return pd.Timestamp(value)
    return float(value) if isinstance(value, int | float | Decimal | np.number) else value


def same(got, want):
    if isinstance(want, list):
        return isinstance(got, list) and len(got) == len(want) and all(map(same, got, want))
    if isinstance(got, float) and isinstance(want, float):
        return math.isclose(got, want, rel_tol=1e-9, abs_tol=1e-13)
    return type(got) is type(want) and got == want


def assert_same(got, want, ignore=()):
    """The same columns and rows in the same order: numbers to 1e-9, and NULL and infinity exactly."""
    assert list(got.columns) == list(want.columns)
    assert len(got) == len(want) > 0
    for name in want.columns.difference(ignore, sort=False):
        for row, pair in enumerate(zip(got[name], want[name], strict=True)):
            assert same(*map(plain, pair)), f"{name} in row {row}: got {pair[0]!r}, wanted {pair[1]!r}"
