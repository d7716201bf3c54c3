"""End a command at once on Ctrl-C or a scheduler's SIGTERM, and let it clean up."""

import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_SIGNALS = (signal.SIGINT, signal.SIGTERM)
_interrupts: list[Callable[[], None]] = []


@contextmanager
def caught_signals() -> Iterator[list[int]]:
    """Turn the first signal into KeyboardInterrupt, and note it in the list. A second one kills."""
    caught: list[int] = []

    def stop(number: int, _frame: object) -> None:
        caught.append(number)
        signal.signal(number, signal.SIG_DFL)
        for interrupt in _interrupts:
            interrupt()
        raise KeyboardInterrupt

    previous = {number: signal.signal(number, stop) for number in _SIGNALS}
    try:
        yield caught
    finally:
        for number, handler in previous.items():
            signal.signal(number, handler)


@contextmanager
def interrupting(interrupt: Callable[[], None]) -> Iterator[None]:
    """Call this on a signal. Given only the exception, DuckDB waits for its other threads to finish."""
    _interrupts.append(interrupt)
    try:
        yield
    finally:
        _interrupts.pop()
