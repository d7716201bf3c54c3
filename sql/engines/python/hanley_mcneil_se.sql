-- hanley_mcneil_se, as a Python UDF.
CREATE MACRO hanley_mcneil_se(auc, n_bad, n_good) AS
_dr_udf_hanley_mcneil_se(CAST(auc AS DOUBLE), CAST(n_bad AS DOUBLE), CAST(n_good AS DOUBLE));
