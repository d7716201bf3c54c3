-- chi2_ppf, as a Python UDF.
CREATE MACRO chi2_ppf(p, df) AS
_dr_udf_chi2_ppf(CAST(p AS DOUBLE), CAST(df AS DOUBLE));
