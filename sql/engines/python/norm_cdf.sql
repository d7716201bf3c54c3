-- norm_cdf, as a Python UDF.
CREATE MACRO norm_cdf(x) AS
_dr_udf_norm_cdf(CAST(x AS DOUBLE));
