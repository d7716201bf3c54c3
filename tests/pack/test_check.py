import json
import math

import duckdb
import pandas as pd
import pytest
from scipy.stats import beta
from sklearn.metrics import roc_auc_score

import duckrisk
from duckrisk import DuckriskError
from duckrisk.cli import main
from tests.calls import FIXTURES

# Shares of 50% and 50% against 20% and 80%.
SHIFTED_PSI = 0.3 * math.log(0.5 / 0.2) + 0.3 * math.log(0.8 / 0.5)


def statuses(checks):
    return list(zip(checks["period"], checks["status"], strict=True))


def test_the_example_portfolio_breaches_where_drift_was_planted(example_report):
    checks = example_report[1]
    variables = checks[checks["limit"] == "variable_psi"]
    assert dict(variables.query("status != 'pass'")[["subject", "status"]].to_numpy()) == {
        "utilisation": "breach",
        "debt_to_income": "warning",
        "channel": "warning",
    }
    auc = checks[checks["limit"] == "auc"]
    assert statuses(auc) == [("2025-10", "breach"), ("2025-11", "pending"), ("2025-12", "pending")]
    october = pd.read_csv(FIXTURES / "monitoring.csv").query("month == '2025-10-01'")
    assert auc["value"].iloc[0] == pytest.approx(roc_auc_score(october["defaulted"], -october["score"]))
    bads, loans = october["defaulted"].sum(), len(october)
    expected = beta.cdf(october["pd"].mean(), bads + 0.5, loans - bads + 0.5)
    assert checks.query("limit == 'calibration_p'")["value"].iloc[0] == pytest.approx(
        expected, rel=1e-6, abs=0
    )


def test_the_example_portfolio_is_within_its_limits_before_the_drift():
    assert main(["check", str(FIXTURES / "model.toml"), "--as-of", "2025-04"]) == 0


@pytest.mark.parametrize(
    ("limit", "status", "exit_status"),
    [
        ("score_psi = 0.4", "breach", 1),
        ("score_psi = { warn = 0.4, breach = 0.5 }", "warning", 0),
        ("score_psi = { warn = 0.4 }", "warning", 0),
        ("score_psi = 0.5", "pass", 0),
    ],
)
def test_the_exit_status_is_1_only_on_a_breach(model, loans, capsys, limit, status, exit_status):
    path = model(f"[limits]\n{limit}", loans(good=(20, 2), poor=(80, 32)))
    assert main(["check", str(path), "--format", "json"]) == exit_status
    [row] = json.loads(capsys.readouterr().out)
    assert (row["status"], row["value"]) == (status, pytest.approx(SHIFTED_PSI))


def test_a_value_at_its_limit_passes_and_one_just_past_it_shows_why(model):
    assert list(duckrisk.check(model("[limits]\nscore_psi = 0"))["status"]) == ["pass"]
    [message] = duckrisk.check(model("[limits]\nauc = 0.70002"))["message"]
    assert message == "The AUC is 0.70000, below the limit of 0.70002."


@pytest.mark.parametrize(
    ("limit", "reason"),
    [
        ("auc = 0.6", "there are no defaults"),
        ("auc_test_p = 0.05", "there are no defaults"),
        ("variable_psi = 0.25", "the model file has no variables in [columns]"),
        ("rwa = 1000", "the model file has no [capital]"),
    ],
)
def test_what_cannot_be_computed_never_passes(model, loans, capsys, limit, reason):
    path = model(f"[limits]\nscore_psi = 0.25\n{limit}", loans(good=(50, 0), poor=(50, 0)))
    assert main(["check", str(path)]) == 2
    printed = capsys.readouterr()
    assert "1 not computed, 1 met" in printed.out
    assert reason in printed.err and printed.err.count("\n") == 1


def test_a_latest_period_without_pds_is_not_computed_rather_than_pending(model, loans):
    path = model("[limits]\nauc = 0.6\ncalibration_p = 0.01", loans(1), loans(2).assign(pd=None))
    assert statuses(duckrisk.check(path)) == [("2", "not_computed")] * 2


def test_a_variable_with_no_value_left_is_not_computed(model, loans):
    more = "variables = ['grade', 'x']\n[stability]\nmissing = 'drop'\n[limits]\nvariable_psi = 0.25"
    path = model(more, loans(1).assign(x=1), loans(2).assign(x=None), base=loans().assign(x=1))
    checks = duckrisk.check(path)
    assert dict(checks[["subject", "status"]].to_numpy()) == {"grade": "pass", "x": "not_computed"}


def test_a_segment_that_the_base_lacks_is_not_computed(model, loans):
    path = model("segment = 'grade'\n[limits]\nsegment_psi = 0.25", loans().replace("B", "C"))
    assert list(duckrisk.check(path)["status"]) == ["pass", "not_computed"]


def test_periods_without_enough_outcomes_are_pending(model, loans):
    only_defaults_known = loans(10).replace({"bad": {0: None}})
    path = model("[limits]\nauc = 0.6", loans(9), only_defaults_known, loans(11).assign(bad=None))
    checks = duckrisk.check(path)
    assert statuses(checks) == [("9", "pass"), ("10", "pending"), ("11", "pending")]
    assert checks["value"].tolist() == pytest.approx([0.7, math.nan, math.nan], nan_ok=True)
    assert checks["message"][1] == "Only 25.0% of outcomes known yet."


def test_young_periods_can_be_declared_pending(model, loans):
    path = model(
        "[outcomes]\npending_periods = 1\n[limits]\ncalibration_p = 0.01", loans(1), loans(2).assign(bad=0)
    )
    assert statuses(duckrisk.check(path)) == [("1", "pass"), ("2", "pending")]


@pytest.mark.parametrize(
    "without", [lambda rows: rows.assign(bad=None), lambda rows: rows.drop(columns="bad")]
)
def test_with_no_outcomes_at_all_the_verdict_is_not_a_pass(model, loans, capsys, without):
    assert main(["check", str(model("[limits]\nscore_psi = 0.25\nauc = 0.6", without(loans())))]) == 0
    assert "No breach so far: outcomes are not known yet" in capsys.readouterr().out


def test_rows_without_a_period_are_not_the_latest_period(model, loans):
    path = model("[limits]\nauc = 0.6", loans(7), loans(None, good=(50, 20), poor=(50, 5)))
    assert statuses(duckrisk.check(path)) == [("7", "pass")]


@pytest.mark.parametrize("months", [["spring", "autumn"], ["P9", "P10"], ["Q4 2024", "Q1 2025"]])
def test_text_periods_that_do_not_sort_by_time_are_refused(model, loans, months):
    with pytest.raises(DuckriskError, match="cannot tell which value of month is the latest"):
        duckrisk.check(model("[limits]\nauc = 0.6", *map(loans, months)))


def test_text_periods_that_start_with_the_year_are_in_order(model, loans):
    path = model("[limits]\nauc = 0.6", loans("2025Q1"), loans("2024Q4"))
    assert statuses(duckrisk.check(path)) == [("2025Q1", "pass")]
    assert statuses(duckrisk.check(path, as_of="2024Q4")) == [("2024Q4", "pass")]
    with pytest.raises(DuckriskError, match="no period '2023Q1'; choose from 2025Q1, 2024Q4"):
        duckrisk.check(path, as_of="2023Q1")


def test_a_table_of_counts_gives_the_result_of_its_rows(model, loans):
    def counted(rows):
        return rows.value_counts().rename("n").reset_index()

    target = counted(loans(good=(20, 2), poor=(80, 32)))
    path = model("weight = 'n'\n[limits]\nscore_psi = 0.25\nauc = 0.5", target, base=counted(loans()))
    assert duckrisk.check(path)["value"].tolist() == pytest.approx(
        [SHIFTED_PSI, (32 * 18 + (32 * 48 + 2 * 18) / 2) / (34 * 66)]
    )


def test_special_values_apply_to_their_own_variable_alone(model, loans):
    base = loans().assign(a=[-1] + list(range(99)), b=lambda rows: rows["a"])
    target = base.replace({"a": {0: -1, 1: -1}, "b": {0: -1, 1: -1}})
    more = "variables = ['a', 'B']\n[stability]\nspecial = { A = [-1] }\n[limits]\nvariable_psi = 1"
    special, plain = duckrisk.check(model(more, target, base=base))["value"]
    assert (special, plain) == (pytest.approx(0.02 * math.log(3) + 0.02 * math.log(10 / 8)), 0)


def test_tables_may_be_in_a_duckdb_file_beside_files(model, tmp_path):
    path = model("[limits]\nauc = 0.6\nscore_psi = 0.1")
    with duckdb.connect(tmp_path / "bank.duckdb") as con:
        con.execute(
            "CREATE SCHEMA risk; CREATE TABLE risk.loans AS FROM read_csv(?)", [str(tmp_path / "base.csv")]
        )
    path.write_text(path.read_text().replace('"target.csv"', '"risk.loans"\ndatabase = "bank.duckdb"'))
    assert duckrisk.check(path)["value"].tolist() == pytest.approx([0, 0.7])
    assert main(["check", str(path)]) == 0
    assert main(["check", str(path), "--target", "risk.absent"]) == 2


def test_a_frame_can_stand_in_for_a_table(model, loans):
    path = model("[limits]\nscore_psi = 0.25")
    shifted = loans(good=(20, 2), poor=(80, 32))
    assert duckrisk.check(path, tables={"target": shifted})["value"].tolist() == pytest.approx([SHIFTED_PSI])
    with pytest.raises(DuckriskError, match="did you mean 'target'"):
        duckrisk.check(path, tables={"targt": shifted})


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ("", "has no [limits] to check"),
        (
            "grade = 'grde'\n[limits]\nauc = 0.6",
            "columns.grade: base.csv has no column 'grde'; did you mean 'grade'?",
        ),
        ("[capital]\nexposures = 'book.csv'\n[limits]\nrwa = 1", "there is no file"),
        ("grade = 'grade'\n[rating]\nscale = ['A', 'C']\n[limits]\nherfindahl = 1", "Concentration: "),
    ],
)
def test_bad_input_is_one_line_and_status_2(model, capsys, more, message):
    assert main(["check", str(model(more))]) == 2
    printed = capsys.readouterr()
    assert message in printed.err and printed.err.count("\n") == 1 and not printed.out


def test_files_go_through_the_reader_with_the_models_options(model, loans, tmp_path):
    path = model("[read]\nna = ['open']\n[limits]\nauc = 0.6\nscore_psi = 0.1")
    loans().drop(columns="month").to_excel(tmp_path / "book.xlsx", sheet_name="Development", index=False)
    dated = pd.concat([loans("31.12.2024"), loans("31.01.2025").assign(bad="open")])
    dated.rename(columns=str.upper).to_csv(tmp_path / "target.csv", sep=";", decimal=",", index=False)
    path.write_text(path.read_text().replace("base.csv", "book.xlsx#Development"))
    checks = duckrisk.check(path)
    assert statuses(checks) == [("2025-01", "pass"), ("2024-12", "pass"), ("2025-01", "pending")]
    assert checks["value"][:2].tolist() == pytest.approx([0, 0.7])
