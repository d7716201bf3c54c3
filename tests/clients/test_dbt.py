import os
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest

import duckrisk
from tests.calls import FIXTURES

ROOT = Path(__file__).parents[2]
pytestmark = pytest.mark.slow


@pytest.fixture
def build(client_folder, tmp_path):
    shutil.copytree(FIXTURES, tmp_path / "fixtures")
    project = tmp_path / "examples" / "dbt"
    shutil.copytree(ROOT / "examples" / "dbt", project, ignore=shutil.ignore_patterns("*.duckdb", "target"))

    def dbt_build(*flags, **variables):
        path = os.pathsep.join([str(client_folder("dbt")), str(ROOT)])
        done = subprocess.run(
            [sys.executable, client_folder("dbt") / "bin" / "dbt", "build", "--no-use-colors", *flags],
            cwd=project,
            env=os.environ | variables | {"PYTHONPATH": path, "DO_NOT_TRACK": "1"},
            capture_output=True,
            text=True,
        )
        return done.returncode, done.stdout + done.stderr, str(project / "credit_risk.duckdb")

    return dbt_build


@pytest.mark.parametrize("installs", [False, True])
def test_the_example_builds(build, installs):
    status, log, database = build(DUCKRISK_INSTALL=str(installs).lower())
    assert status == 0 and "PASS no_drift" in log, log
    with duckdb.connect(database, read_only=True) as bare:
        psi = bare.sql("SELECT psi FROM monthly_psi WHERE variable = 'score' ORDER BY month").df().psi
        [(rwa,)] = bare.execute("SELECT sum(rwa) FROM rwa_by_class").fetchall()
        assert (
            bool(bare.execute("FROM duckdb_functions() WHERE function_name = 'psi'").fetchall()) == installs
        )
    monthly = duckrisk.psi(FIXTURES / "development.csv", FIXTURES / "monitoring.csv", "score", period="month")
    assert psi.tolist() == pytest.approx(monthly.psi[:3].tolist(), rel=1e-12)
    assert rwa == pytest.approx(
        duckrisk.rwa(FIXTURES / "exposures.csv", regime="basel3").rwa.sum(), rel=1e-10
    )


def test_the_drift_late_in_the_year_fails_the_build(build):
    status, log, _ = build("--vars", "{reporting_month: '2025-12-01'}")
    assert status == 1 and "Failure in test no_drift" in log, log
