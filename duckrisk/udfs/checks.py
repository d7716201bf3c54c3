"""The kernels' errors, worded as the SQL twins word them. NaN is a missing value, and breaks no rule."""

import numpy as np
from numpy.typing import NDArray

from duckrisk.errors import DuckriskError

Doubles = NDArray[np.float64]
Mask = NDArray[np.bool_]


def refuse(broken: Mask, rule: str, values: Doubles, *, is_rate: bool = False) -> None:
    if broken.any():
        value = float(values[broken][0])
        hint = "; if that is percent, divide by 100" if is_rate and 1 < value <= 100 else ""
        raise DuckriskError(f"{rule}, got {value!r}{hint}")


def complete(*columns: Doubles) -> Mask:
    """The rows in which no value is missing."""
    return ~np.any(np.isnan(columns), axis=0)
