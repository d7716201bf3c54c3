-- The sums behind the AUC, KS and DeLong's variance, a row per group, with higher scores as riskier.
--
-- A default's placement is the weight of the goods below it, and a good's that of the defaults above
-- it; ties count half. `pairs` sums either kind, and the two `squares` sum their squares.
CREATE MACRO _dr_rank_sums(source) AS TABLE
WITH _dr_ties AS (
    SELECT
        _dr_r.segment, _dr_r.period, _dr_r.x,
        sum(CASE WHEN _dr_r.x IS NOT NULL AND _dr_r.y = 1 THEN _dr_r.w ELSE 0e0 END) AS bad,
        sum(CASE WHEN _dr_r.x IS NOT NULL AND _dr_r.y = 0 THEN _dr_r.w ELSE 0e0 END) AS good,
        sum(CASE WHEN _dr_r.x IS NULL OR _dr_r.y IS NULL THEN _dr_r.w ELSE 0e0 END) AS dropped
    FROM query_table(source) AS _dr_r
    WHERE _dr_r.w > 0
    GROUP BY _dr_r.segment, _dr_r.period, _dr_r.x
),
_dr_running AS (
    SELECT
        _dr_r.segment, _dr_r.period, _dr_r.bad, _dr_r.good, _dr_r.dropped,
        sum(_dr_r.bad) OVER (PARTITION BY _dr_r.segment, _dr_r.period ORDER BY _dr_r.x) AS bad_so_far,
        sum(_dr_r.good) OVER (PARTITION BY _dr_r.segment, _dr_r.period ORDER BY _dr_r.x) AS good_so_far,
        sum(_dr_r.bad) OVER (PARTITION BY _dr_r.segment, _dr_r.period) AS n_bad,
        sum(_dr_r.good) OVER (PARTITION BY _dr_r.segment, _dr_r.period) AS n_good
    FROM _dr_ties AS _dr_r
)
SELECT
    _dr_r.segment, _dr_r.period,
    sum(_dr_r.bad) AS n_bad,
    sum(_dr_r.good) AS n_good,
    sum(_dr_r.dropped) AS n_dropped,
    sum(_dr_r.bad * (_dr_r.good_so_far - _dr_r.good / 2)) AS pairs,
    sum(_dr_r.bad * pow(_dr_r.good_so_far - _dr_r.good / 2, 2)) AS bad_squares,
    sum(_dr_r.good * pow(_dr_r.n_bad - _dr_r.bad_so_far + _dr_r.bad / 2, 2)) AS good_squares,
    max(abs(_dr_r.bad_so_far * _dr_r.n_good - _dr_r.good_so_far * _dr_r.n_bad)) AS widest_gap
FROM _dr_running AS _dr_r
GROUP BY _dr_r.segment, _dr_r.period;
