"""Other DuckDB clients, each installed on first use into a folder of its own under .tmp/clients."""

import fcntl
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

CACHE = Path(__file__).parents[2] / ".tmp" / "clients"
REQUIREMENTS = {
    "duckdb-1.4": ["duckdb==1.4.*"],
    "duckdb-1.5": ["duckdb==1.5.*"],
    "duckdb-2.0": ["duckdb==2.0.*"],
    "shell-1.4": ["duckdb-cli==1.4.*"],
    "shell-2.0": ["duckdb-cli==2.0.*"],
    "dbt": ["dbt-duckdb", "dbt-core<1.12"],  # later ones download a binary as they install
    "node": ["@duckdb/node-api"],
}


@pytest.fixture(scope="session")
def client_folder():
    """The folder that holds a client. One that cannot be installed fails the test."""

    def folder_of(name):
        folder, wanted = CACHE / name, REQUIREMENTS[name]
        receipt, contents = folder / "installed.txt", repr([sys.version, wanted])
        CACHE.mkdir(parents=True, exist_ok=True)
        with (CACHE / f"{name}.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)  # tests may run in parallel
            if not receipt.exists() or receipt.read_text() != contents:
                shutil.rmtree(folder, ignore_errors=True)
                folder.mkdir()
                npm = ["npm", "install", "--no-audit", "--no-fund", "--no-package-lock", "--prefix"]
                pip = [sys.executable, "-m", "pip", "install", "--quiet", "--target"]
                subprocess.run([*(npm if name == "node" else pip), folder, *wanted], check=True)
                receipt.write_text(contents)
        return folder

    return folder_of
