import pyarrow as pa
import pytest

import duckrisk


def test_a_function_runs_on_each_kind_of_connection(engine):
    engine.load("api_loans", pa.table({"month": [1, 1, 1, 1], "pd": [1, 2, 3, 4], "bad": [0, 1, 0, 1]}))
    frame = duckrisk.auc("api_loans", "pd", "bad", period="month", con=engine.con)
    assert (frame.period.tolist(), frame.auc.tolist()) == ([1], [0.75])
    with pytest.raises(duckrisk.DuckriskError, match="mont"):
        duckrisk.auc("api_loans", "pd", "bad", period="mont", con=engine.con)
