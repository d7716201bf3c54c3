"""Timing and printing that the benchmark's parts share."""

import statistics
import time
from collections.abc import Callable, Mapping
from typing import Any

import duckdb
import numpy as np
import pyarrow as pa

import duckrisk

Job = Callable[[], Any]


def connect(**options: Any) -> duckdb.DuckDBPyConnection:
    """A connection that draws no progress bar into the tables."""
    con = duckrisk.connect(**options)
    con.execute("SET enable_progress_bar = false").fetchall()
    return con


def load(con: duckdb.DuckDBPyConnection, name: str, columns: Any) -> None:
    """Copy a frame or a dict of arrays into a DuckDB table, so that no timing includes loading."""
    con.execute(f"DROP TABLE IF EXISTS {name}").fetchall()
    con.from_arrow(pa.table(columns)).create(name)


def answer_of(con: duckdb.DuckDBPyConnection, sql: str) -> Job:
    """A job that fetches every column of a query, and answers with the first."""
    return lambda: [row[0] for row in con.execute(sql).fetchall()]


def median_seconds(jobs: Mapping[str, Job], repeats: int = 5) -> dict[str, float]:
    """The jobs take turns, so that a slow spell of the machine hits them all."""
    times: dict[str, list[float]] = {name: [] for name in jobs}
    for _ in range(repeats):
        for name, job in jobs.items():
            start = time.perf_counter()
            job()
            times[name].append(time.perf_counter() - start)
    return {name: statistics.median(seconds) for name, seconds in times.items()}


def check_agreement(jobs: Mapping[str, Job], rtol: float) -> None:
    """Every job must give the first one's answer. This run also warms the caches."""
    (_, first), *others = ((name, np.ravel(job())) for name, job in jobs.items())
    for name, answer in others:
        np.testing.assert_allclose(answer, first, rtol=rtol, equal_nan=False, err_msg=f"{name} disagrees")


def print_header(*titles: str) -> None:
    print_row(*titles)
    print("|" + "---|" * len(titles))


def print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)
