-- vasicek_pd, as a Python UDF.
CREATE MACRO vasicek_pd(pd, correlation, confidence := 0.999) AS
_dr_udf_vasicek_pd(CAST(pd AS DOUBLE), CAST(correlation AS DOUBLE), CAST(confidence AS DOUBLE));
