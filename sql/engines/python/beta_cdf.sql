-- beta_cdf, as a Python UDF.
CREATE MACRO beta_cdf(x, a, b) AS
_dr_udf_beta_cdf(CAST(x AS DOUBLE), CAST(a AS DOUBLE), CAST(b AS DOUBLE));
