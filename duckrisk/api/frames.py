"""Results as pandas DataFrames that keep NULLs and types."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas
    import pyarrow


def to_frame(table: pyarrow.Table) -> pandas.DataFrame:
    """Whole numbers and booleans with NULLs get pandas' nullable types, so that 202601 stays an integer."""
    import pandas
    import pyarrow

    def series(column: pyarrow.ChunkedArray) -> pandas.Series:
        if column.null_count and pyarrow.types.is_boolean(column.type):
            return column.to_pandas(types_mapper=lambda _: pandas.BooleanDtype())
        if column.null_count and pyarrow.types.is_integer(column.type):
            name = str(column.type).replace("uint", "UInt").replace("int", "Int")
            return column.to_pandas(types_mapper=lambda _: pandas.api.types.pandas_dtype(name))
        return column.to_pandas()

    frame = pandas.DataFrame(dict(enumerate(map(series, table.columns))), copy=False)
    frame.columns = pandas.Index(table.column_names)
    return frame


def with_index_of(source: object, result: pandas.DataFrame, con: Any) -> pandas.DataFrame:
    """A result with a row for each of `source`, under its index: pandas pairs rows by index, not position."""
    import pandas

    if not isinstance(source, pandas.DataFrame) or len(source) != len(result):
        return result
    setting = "SELECT current_setting('preserve_insertion_order')"
    if con is None or con.execute(setting).fetchall() == [(True,)]:
        # A named index is a column of the result too, and one name for both would be ambiguous.
        result.index = source.index.set_names([None] * source.index.nlevels)
    return result
