"""Run the main job on two executor processes, and compare it with DuckDB. test_spark.py starts this."""

import os

import pyspark

import duckrisk
from tests import calls, engines
from tests.checklist.subjects import assert_same

os.environ.update(SPARK_HOME=os.path.dirname(pyspark.__file__), SPARK_SCALA_VERSION="2.13")
with engines.spark_session("local-cluster[2,1,1024]") as spark:
    duck = engines.DuckDB(udfs=True)
    for name in ("development", "monitoring", "exposures"):
        table = duck.con.read_csv(str(calls.FIXTURES / f"{name}.csv")).to_arrow_table()
        duck.load(name, table)
        spark.createDataFrame(table).repartition(4).localCheckpoint().createTempView(name)
    for macro in ("psi", "auc_test", "rwa_summary"):
        args, options = calls.CALLS[macro]
        assert_same(getattr(duckrisk, macro)(*args, con=spark, **options), duck.run(macro, *args, **options))
    assert len(spark.sparkContext._jsc.sc().statusTracker().getExecutorInfos()) == 3  # with the driver
