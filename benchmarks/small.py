"""The fixed cost of a query on 1,000 rows, and of a connection."""

import tempfile
from contextlib import ExitStack

import duckdb
import numpy as np

import duckrisk
from benchmarks.measuring import answer_of, load, median_seconds, print_header, print_row

QUERIES = {
    "`psi`": "FROM psi('book', 'book', 'pd')",
    "`auc`": "FROM auc('book', 'pd', 'defaulted')",
    "`rwa`": "FROM rwa('book', asset_class := 'corporate')",
}


def main() -> None:
    rng = np.random.default_rng(0)
    pds = rng.beta(1, 30, 1000)
    book = {"pd": pds, "defaulted": rng.random(1000) < pds, "lgd": rng.random(1000), "ead": rng.random(1000)}
    print_header("Milliseconds", "Python UDFs", "SQL twins", "Installed file")
    with tempfile.TemporaryDirectory() as folder, ExitStack() as closing:
        path = f"{folder}/bank.duckdb"
        duckrisk.install(path)
        openers = {
            "udfs": duckrisk.connect,
            "twins": lambda: duckrisk.connect(udfs=False),
            "installed": lambda: duckdb.connect(path),
        }
        opening = median_seconds(
            {mode: lambda opener=opener: opener().close() for mode, opener in openers.items()}
        )
        connections = {mode: closing.enter_context(opener()) for mode, opener in openers.items()}
        for con in connections.values():
            load(con, "book", book)
        for title, sql in QUERIES.items():
            seconds = median_seconds(
                {mode: answer_of(con, sql) for mode, con in connections.items()}, repeats=21
            )
            print_row(title, *(f"{1000 * s:.0f}" for s in seconds.values()))
        print_row("Connecting", *(f"{1000 * s:.0f}" for s in opening.values()))
