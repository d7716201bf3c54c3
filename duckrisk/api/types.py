"""The types that the functions take."""

from collections.abc import Iterable
from typing import Any, Literal, TypeAlias

# These take objects of libraries that may not be installed, so they cannot be spelled out.
Table: TypeAlias = (
    Any  # a pandas or Polars frame, an Arrow table, a DuckDB relation, a path, or a name on con
)
Connection: TypeAlias = Any  # a DuckDB or psycopg connection, or a SparkSession

Column: TypeAlias = str | int
Values: TypeAlias = Column | Iterable[Any]  # a column's name or, with no table, its values
Value: TypeAlias = str | float | bool
Numbers: TypeAlias = Iterable[float]

Method: TypeAlias = Literal["quantile", "width", "values", "best_ks", "pdtoolkit", "scorecard"]
Closed: TypeAlias = Literal["left", "right"]
Missing: TypeAlias = Literal["bin", "drop"]
Higher: TypeAlias = Literal["riskier", "safer"]
Variance: TypeAlias = Literal["hanley_mcneil", "delong"]
Alternative: TypeAlias = Literal["less", "greater", "two_sided", "two.sided", "two-sided"]
Regime: TypeAlias = Literal["basel2", "basel3"]
Invalid: TypeAlias = Literal["error", "flag"]
