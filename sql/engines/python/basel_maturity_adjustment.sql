-- basel_maturity_adjustment, as a Python UDF.
CREATE MACRO basel_maturity_adjustment(pd, maturity) AS
_dr_udf_basel_maturity_adjustment(CAST(pd AS DOUBLE), CAST(maturity AS DOUBLE));
