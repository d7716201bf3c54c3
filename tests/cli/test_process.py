"""What only a real process shows: pipes, signals, a terminal, and what start-up imports."""

import json
import os
import pty
import re
import select
import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
ENDLESS = "SELECT sum(hash(range)) FROM range(100000000000)"


@contextmanager
def started(*args, python=(), **streams):
    streams = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE) | streams
    with subprocess.Popen([sys.executable, *python, "-m", "duckrisk", *args], cwd=ROOT, **streams) as process:
        try:
            yield process
        finally:
            process.kill()


def test_a_table_comes_from_standard_input():
    with started("auc", "-", "pd", "bad", "--format", "json") as process:
        out, err = process.communicate(b"pd,bad\n1,0\n2,1\n3,0\n4,1\n")
    assert (process.returncode, err, json.loads(out)[0]["auc"]) == (0, b"", 0.75)


@pytest.mark.parametrize("flags", [["--format", "csv"], ["--max-rows", "100000"]])
def test_a_closed_pipe_ends_the_command_quietly(flags):
    with started("query", "FROM range(100000)", *flags) as process:
        assert process.stdout.readline().strip() == b"range"
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@pytest.mark.parametrize("writes", [True, False])
def test_long_work_shows_progress_on_a_terminal_and_ctrl_c_ends_it_cleanly(tmp_path, monkeypatch, writes):
    monkeypatch.setenv("TERM", "xterm")
    (tmp_path / "result.csv").write_text("last month")
    terminal, device = pty.openpty()

    def read_until(pattern):
        shown, deadline = b"", time.monotonic() + 60
        while not re.search(pattern, shown):
            assert time.monotonic() < deadline and select.select([terminal], [], [], 60)[0], shown
            shown += os.read(terminal, 4096)
        return shown

    with started(
        "query", ENDLESS, *(["--output", tmp_path / "result.csv"] if writes else []), stderr=device
    ) as process:
        read_until(rb"Working.*\d+ s")
        process.send_signal(signal.SIGINT)
        assert b"Traceback" not in read_until(b"duckrisk: interrupted")
        assert (process.wait(60), process.stdout.read()) == (130, b"")
    os.close(terminal)
    os.close(device)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"result.csv": "last month"}


def test_a_legacy_code_page_limits_the_table_but_not_csv(monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    for file_format, wanted in [("table", b"\\u0141"), ("csv", "Ł".encode())]:
        with started("query", "SELECT chr(321) AS city", "--format", file_format) as process:
            assert process.communicate()[0].split()[-1] == wanted


def test_help_loads_no_heavy_library():
    with started("psi", "--help", python=["-X", "importtime"]) as process:
        loaded = set(re.findall(r"\| +(\w+)$", process.communicate()[1].decode(), re.M))
    assert process.returncode == 0 and "typer" in loaded
    assert not loaded & {"matplotlib", "pandas", "psycopg", "pyspark", "scipy", "sqlglot"}
