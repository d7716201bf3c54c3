"""What ten times the rows, columns, segments or categories costs."""

from collections.abc import Callable

import numpy as np

from benchmarks.measuring import answer_of, connect, load, median_seconds, print_header, print_row

Columns = dict[str, np.ndarray]


def _book(rows: int, segments: int = 1) -> Columns:
    rng = np.random.default_rng(0)
    pds = rng.beta(1, 30, rows)
    return {
        "pd": pds,
        "defaulted": rng.random(rows) < pds,
        "lgd": rng.uniform(0.1, 0.9, rows),
        "ead": rng.lognormal(11, 1, rows),
        "branch": rng.integers(segments, size=rows, dtype=np.int32),
    }


def _wide(columns: int) -> Columns:
    rng = np.random.default_rng(0)
    return {f"x{i}": rng.normal(size=1_000_000) for i in range(columns)}


def _texts(categories: int) -> Columns:
    codes = np.random.default_rng(0).permutation(10_000_000) % categories
    return {"code": np.char.add("customer-", codes.astype(str))}


def _cases() -> list[tuple[str, Callable[[int], Columns], int, dict[str, str]]]:
    """What grows, the table for a size, the smaller size, and the queries."""

    def queries(options: str) -> dict[str, str]:
        return {
            "psi": f"FROM psi('{{0}}', '{{0}}', 'pd'{options})",
            "auc": f"FROM auc('{{0}}', 'pd', 'defaulted'{options})",
            "rwa_summary": f"FROM rwa_summary('{{0}}', asset_class := 'corporate'{options})",
        }

    return [
        ("rows", _book, 1_000_000, queries("")),
        ("segments", lambda segments: _book(10_000_000, segments), 100, queries(", segment := 'branch'")),
        ("columns", _wide, 5, {"psi_all": "FROM psi_all('{0}', '{0}')"}),
        ("text values", _texts, 100_000, {"psi": "FROM psi('{0}', '{0}', 'code')"}),
    ]


def main() -> None:
    print_header("Macro", "From, to", "Seconds", "Growth")
    with connect() as con:
        for what, make, size, queries in _cases():
            load(con, "smaller", make(size))
            load(con, "larger", make(10 * size))
            for macro, sql in queries.items():
                jobs = {table: answer_of(con, sql.format(table)) for table in ("smaller", "larger")}
                smaller, larger = median_seconds(jobs, repeats=3).values()
                print_row(
                    f"`{macro}`",
                    f"{size:,} to {10 * size:,} {what}",
                    f"{smaller:.2f} to {larger:.2f}",
                    f"{larger / smaller:.1f}×",
                )
