-- The AUC, KS and standard error of each group. `given` is a one-row CTE with `higher` and `variance`.
CREATE MACRO _dr_auc_estimates(sums, given) AS TABLE
WITH _dr_areas AS (
    SELECT
        _dr_s.*, _dr_g.higher, _dr_g.variance,
        _dr_s.pairs / nullif(_dr_s.n_bad * _dr_s.n_good, 0) AS rising_auc,
        CASE WHEN _dr_g.higher = 'safer' THEN _dr_s.n_bad * _dr_s.n_good - _dr_s.pairs ELSE _dr_s.pairs END
            / nullif(_dr_s.n_bad * _dr_s.n_good, 0) AS auc
    FROM query_table(sums) AS _dr_s CROSS JOIN query_table(given) AS _dr_g
)
SELECT
    _dr_a.segment, _dr_a.period, _dr_a.n_bad + _dr_a.n_good AS n, _dr_a.n_bad, _dr_a.n_good, _dr_a.n_dropped,
    _dr_a.auc,
    _dr_a.widest_gap / nullif(_dr_a.n_bad * _dr_a.n_good, 0) AS ks,
    CASE
        WHEN _dr_a.variance = 'hanley_mcneil' THEN hanley_mcneil_se(_dr_a.auc, _dr_a.n_bad, _dr_a.n_good)
        WHEN _dr_a.n_bad > 1 AND _dr_a.n_good > 1 THEN sqrt(greatest(
            0e0,
            (_dr_a.bad_squares / (_dr_a.n_bad * pow(_dr_a.n_good, 2)) - pow(_dr_a.rising_auc, 2)) / (_dr_a.n_bad - 1)
            + (_dr_a.good_squares / (_dr_a.n_good * pow(_dr_a.n_bad, 2)) - pow(_dr_a.rising_auc, 2)) / (_dr_a.n_good - 1)
        ))
    END AS auc_se
FROM _dr_areas AS _dr_a;
