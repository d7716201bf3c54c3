"""A progress bar on standard error, for long work on a terminal."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import duckdb

_QUIET_SECONDS = 1.0


@contextmanager
def progress(con: Any = None) -> Iterator[None]:
    """Show how far `con`'s current query is, if DuckDB can tell, and else that work goes on."""
    if not sys.stderr.isatty():
        yield
        return
    if isinstance(con, duckdb.DuckDBPyConnection):
        con.execute("SET enable_progress_bar = true; SET progress_bar_time = 100").fetchall()
    finished = threading.Event()
    painter = threading.Thread(target=_paint, args=(con, finished), daemon=True)
    painter.start()
    try:
        yield
    finally:
        finished.set()
        painter.join()


def _paint(con: Any, finished: threading.Event) -> None:
    started = time.monotonic()
    if finished.wait(_QUIET_SECONDS):
        return
    from rich.console import Console
    from rich.live import Live
    from rich.progress_bar import ProgressBar
    from rich.table import Table

    console = Console(stderr=True)
    with Live(
        console=console, transient=True, auto_refresh=False, redirect_stdout=False, redirect_stderr=False
    ) as live:
        while not finished.wait(0.1):
            percent = con.query_progress() if isinstance(con, duckdb.DuckDBPyConnection) else -1
            line = Table.grid(padding=(0, 1))
            line.add_row(
                "Working",
                ProgressBar(total=100 if percent > 0 else None, completed=max(percent, 0), width=30),
                f"{percent:3.0f}%" if percent > 0 else "    ",
                f"{time.monotonic() - started:.0f} s",
            )
            live.update(line, refresh=True)
