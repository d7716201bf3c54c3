-- basel_maturity_b, as a Python UDF.
CREATE MACRO basel_maturity_b(pd) AS
_dr_udf_basel_maturity_b(CAST(pd AS DOUBLE));
