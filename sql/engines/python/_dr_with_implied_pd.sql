-- The rows of the CTE `source`, each with _dr_pd_implied from a Python UDF.
CREATE MACRO _dr_with_implied_pd(source) AS TABLE
SELECT _dr_udf_implied_pd(_dr_pd_used, _dr_correlation_used, _dr_stress) AS _dr_pd_implied, *
FROM query_table(source);
