"""Compare two engines' results."""

import math

import numpy as np
import pandas as pd
import pytest


def assert_same(actual, expected):
    """The same columns and rows in the same order. Numbers agree to 1e-9, and NULL only with NULL."""
    assert list(actual.columns) == list(expected.columns)
    assert len(actual) == len(expected)
    for column in expected:
        for row, (ours, theirs) in enumerate(zip(actual[column], expected[column], strict=True)):
            assert _plain(ours) == _close_to(_plain(theirs)), f"{column} in row {row}"


def _plain(value):
    if isinstance(value, np.ndarray | list):
        return list(value)
    if pd.isna(value):
        return None
    return pd.Timestamp(value) if hasattr(value, "year") else value


def _close_to(value):
    # A difference of two shares keeps the absolute error of each, however small it is itself.
    is_number = isinstance(value, list) or (isinstance(value, float) and math.isfinite(value))
    return pytest.approx(value, rel=1e-9, abs=1e-13) if is_number else value
