-- norm_ppf, as a Python UDF.
CREATE MACRO norm_ppf(p) AS
_dr_udf_norm_ppf(CAST(p AS DOUBLE));
