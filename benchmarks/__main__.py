"""Print the benchmark's tables as Markdown: python -m benchmarks [speed] [memory] [growth] [small]."""

import os
import platform
import sys
from importlib.metadata import version

from benchmarks import growth, memory, small, speed

PARTS = {"speed": speed.main, "memory": memory.main, "growth": growth.main, "small": small.main}
PACKAGES = ["duckdb", "numpy", "scipy", "polars", "polars-ds", "rapidstats", "scikit-learn"]


def main(names: list[str]) -> None:
    if unknown := set(names) - PARTS.keys():
        sys.exit(f"the parts are {', '.join(PARTS)}; got {', '.join(sorted(unknown))}")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    print(", ".join(f"{package} {version(package)}" for package in PACKAGES))
    for name in names or PARTS:
        print(f"\n## {name}\n")
        PARTS[name]()


if __name__ == "__main__":
    main(sys.argv[1:])
