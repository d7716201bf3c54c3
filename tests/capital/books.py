"""Books of exposures for the tests."""

import numpy as np
import pyarrow as pa

from tests.capital.plain import CLASSES, SECURED_FLOORS

_USUAL = {
    "asset_class": "corporate",
    "pd": 0.01,
    "lgd": 0.45,
    "ead": 100.0,
    "maturity": 2.5,
    "turnover": None,
    "correlation": None,
    "elbe": None,
    "collateral": None,
}
_SCHEMA = pa.schema(
    [("id", pa.int64())]
    + [(name, pa.string() if name in ("asset_class", "collateral") else pa.float64()) for name in _USUAL]
)


def book(*changes):
    """A usual corporate loan for each dict of changes to it."""
    return pa.Table.from_pylist([{"id": i, **_USUAL, **change} for i, change in enumerate(changes)], _SCHEMA)


def awkward_book(rows=1500, *, master_scale=False):
    """Every class, with values on, near and far beyond each floor and limit."""
    rng = np.random.default_rng(3)

    def pick(*values):
        return values[rng.integers(len(values))]

    def a_pd():
        grade = pick(0, 1, 2.93e-6, 0.0003, 0.0005, 0.5, 0.02)
        return grade if master_scale else pick(grade, 10 ** rng.uniform(-9, 0), rng.uniform(0, 0.9))

    return book(
        *(
            {
                "asset_class": pick(*CLASSES),
                "pd": a_pd(),
                "lgd": pick(0, 2, rng.uniform(0, 0.3), rng.random()),
                "ead": pick(0, *10 ** rng.uniform(0, 9, 5)),
                "maturity": pick(None, 0, 1, 5, 36, rng.uniform(0, 7)),
                "turnover": pick(None, 0, 5, 50, 1e9, rng.uniform(0, 60)),
                "correlation": pick(None, None, None, rng.uniform(0.01, 0.99)),
                "elbe": pick(None, rng.random()),
                "collateral": pick(None, "unsecured", *SECURED_FLOORS),
            }
            for _ in range(rows)
        )
    )
