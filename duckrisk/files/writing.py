"""Write results to files and streams."""

import os
from collections.abc import Iterable
from typing import Any, TextIO

import duckdb
import pandas as pd

from duckrisk.files.atomic import atomic_path


def write(result: Any, path: str | os.PathLike[str], inputs: Iterable[object] = ()) -> None:
    """Write a DataFrame, a DuckDB relation or {sheet: DataFrame} in the format of the path's ending."""
    with atomic_path(path, inputs) as scratch:
        if scratch.suffix == ".xlsx":
            with pd.ExcelWriter(scratch) as book:
                for sheet, table in (result if isinstance(result, dict) else {"result": result}).items():
                    _frame(table).to_excel(book, sheet_name=sheet, index=False)
        elif scratch.suffix == ".parquet":
            _frame(result).to_parquet(scratch)
        else:
            _frame(result).to_csv(scratch, index=False)


def write_stream(result: Any, file_format: str, stream: TextIO) -> None:
    """Write a DataFrame or a DuckDB relation as "csv" or "json" (a list of rows)."""
    if file_format == "csv":
        _frame(result).to_csv(stream, index=False)
    else:
        stream.write(_frame(result).to_json(orient="records", date_format="iso", double_precision=15) + "\n")


def _frame(result: Any) -> pd.DataFrame:
    return result.df() if isinstance(result, duckdb.DuckDBPyRelation) else result
