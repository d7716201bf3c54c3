import pandas as pd
import pytest
import sqlalchemy

import duckrisk

AUC = """WITH t(pd, bad) AS (VALUES (1, 0), (2, 1), (3, 0), (4, 1))
SELECT auc, norm_cdf(0) FROM auc('t', 'pd', 'bad')"""


@pytest.mark.parametrize("udfs", [True, False])
def test_every_connection_of_an_engine_has_the_macros(tmp_path, udfs):
    engine = sqlalchemy.create_engine(f"duckdb:///{tmp_path / 'bank.duckdb'}")
    engine.connect().close()  # now the pool holds one from before
    duckrisk.register(engine, udfs=udfs)
    with engine.connect() as first, engine.connect() as second:
        assert first.exec_driver_sql(AUC).all() == [(0.75, 0.5)]
        first.invalidate()  # closes the connection that added the UDFs
        second.rollback()
        assert second.exec_driver_sql(AUC).all() == [(0.75, 0.5)]
    engine.dispose()
    assert pd.read_sql_query(AUC, engine).auc.tolist() == [0.75]
    engine.dispose()


def test_an_engine_for_another_database_is_refused():
    with pytest.raises(duckrisk.DuckriskError, match="needs an engine for DuckDB, got one for sqlite"):
        duckrisk.register(sqlalchemy.create_engine("sqlite://"))
