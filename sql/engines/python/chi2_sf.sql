-- chi2_sf, as a Python UDF.
CREATE MACRO chi2_sf(x, df) AS
_dr_udf_chi2_sf(CAST(x AS DOUBLE), CAST(df AS DOUBLE));
