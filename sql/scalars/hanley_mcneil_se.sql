-- The standard error of an AUC by Hanley and McNeil (1982).
--
-- With A the AUC, D = n_bad, H = n_good, Q1 = A / (2 - A) and Q2 = 2A² / (1 + A):
--     se² = (A (1 - A) + (D - 1)(Q1 - A²) + (H - 1)(Q2 - A²)) / (D H)
-- NULL or NaN gives NULL, as does a count of 0. An AUC outside [0, 1] or a negative count is an error.
CREATE MACRO hanley_mcneil_se(auc, n_bad, n_good) AS
list_transform(
    [[CAST(auc AS DOUBLE), CAST(n_bad AS DOUBLE), CAST(n_good AS DOUBLE)]],
    lambda _dr_in: _dr_hanley_mcneil(_dr_in[1], _dr_in[2], _dr_in[3])
)[1];
