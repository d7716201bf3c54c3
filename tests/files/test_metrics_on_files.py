"""The functions and commands tell the reader which columns they use, and how."""

import math
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import duckrisk
from duckrisk import DuckriskError

BOOK = (
    "Bestand\n\nLoan;Ref;Asset Class;PD;LGD;EAD;Remark\n"
    "007;12345678901234567890;corporate;1%;45%;1.000,00 €;5\n"
    "010;12345678901234567891;corporate;1%;45%;2.000,00 €;see file\n"
)


def test_rwa_reads_its_own_columns_and_carries_the_rest(save):
    result = duckrisk.rwa(save(BOOK.encode("cp1252")), scaling=1)
    assert list(result["Loan"]) == ["007", "010"]
    assert list(result["Ref"]) == ["12345678901234567890", "12345678901234567891"]
    assert list(result["Remark"]) == ["5", "see file"]
    assert list(result["rwa"]) == pytest.approx([923.2, 1846.4], rel=1e-4)  # Basel II, Annex 5: 92.32%


def test_rwa_checks_a_column_that_it_finds_by_itself(save):
    path = save("asset_class,pd,lgd,ead,maturity\nbank,0.01,0.45,1,2\nbank,0.01,0.45,1,open\n")
    with pytest.raises(DuckriskError, match="row 3, column 'maturity': 'open'"):
        duckrisk.rwa(path)
    assert len(duckrisk.rwa(path, maturity="")) == 2


def test_auc_takes_a_padded_score_for_a_number(save):
    path = save("score;bad;junk\n0650;no;1\n0580;YES;x y\n0600;no;2\n0620;yes;3\n")
    assert duckrisk.auc(path, "score", "bad", higher="safer")["auc"].item() == 0.75


def test_psi_compares_codes_with_and_without_their_zeros(column_file):
    result = duckrisk.psi_bins(column_file(["01", "01", "02", "02"]), column_file([1, 2, 2, 2]), "x")
    assert list(result["bin_label"]) == ["01", "02"]
    assert result["psi"].sum() == pytest.approx(0.25 * math.log(3))


def test_the_period_is_read_in_the_target_alone(save):
    base, target = save("month,x\n01/02/2024,1\n"), save("month,x\nFeb-26,1\nJan-26,1\n")
    periods = duckrisk.psi(base, target, "x", period="month")["period"]
    assert [str(period)[:10] for period in periods] == ["2026-01-01", "2026-02-01"]


def test_a_period_of_serial_numbers_is_asked_about(save):
    path = save("month,x\n46053,1\n46081,2\n")
    with pytest.raises(DuckriskError, match=r"row 2, column 'month': '46053' looks like.*--as-number month"):
        duckrisk.psi(path, path, "x", period="month")
    result = duckrisk.psi(path, path, "x", period="month", read=duckrisk.ReadOptions(as_number="month"))
    assert list(result["period"]) == [46053, 46081]


def test_psi_all_checks_every_column_but_those_excluded(save):
    path = save(",x,y\n0,1.5,1.5\n1,2.5,oops\n")
    with pytest.raises(DuckriskError, match="row 3, column 'y': 'oops'"):
        duckrisk.psi_all(path, path)
    assert list(duckrisk.psi_all(path, path, exclude=["y"])["variable"]) == ["x"]


def command(*arguments):
    return subprocess.Popen(
        [sys.executable, "-m", "duckrisk", *map(str, arguments)],
        cwd=Path(__file__).parents[2],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        # A shell starts background jobs with Ctrl-C ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


def test_a_truncated_pipe_gets_one_line_and_status_2():
    process = command("auc", "-", "score", "bad")
    out, error = process.communicate(b"score,bad\n650,0\n58")
    assert (process.returncode, out, error.count(b"\n")) == (2, b"", 1)
    assert error.startswith(b"duckrisk: standard input, row 3")


def test_ctrl_c_while_a_command_writes_leaves_the_old_file(save, tmp_path):
    path = save("old")
    with command("query", "SELECT i FROM range(10000000000) t(i) WHERE i % 1000 = 0", "-o", path) as process:
        try:
            while process.poll() is None and not any(p.stat().st_size for p in tmp_path.glob(".duckrisk*")):
                time.sleep(0.02)
            process.send_signal(signal.SIGINT)
            assert process.wait(60) == 130
        finally:
            process.kill()
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")
