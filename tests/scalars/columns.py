"""Call a scalar function on whole columns."""

import numpy as np
import pyarrow as pa


def evaluate(con, call, **columns):
    """The SQL expression `call` for each row of the columns, with NaN for NULL. A real NaN fails."""
    con.register("arguments", pa.table(columns))
    values = [row[0] for row in con.execute(f"SELECT {call} FROM arguments").fetchall()]
    con.unregister("arguments")
    assert not any(value != value for value in values), f"{call} gave NaN"
    return np.array(values, dtype=float)
