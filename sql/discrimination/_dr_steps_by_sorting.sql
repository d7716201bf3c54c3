-- The steps of _dr_roc_steps for unweighted rows: one per score that has a default, and one per group.
CREATE MACRO _dr_steps_by_sorting(source, segment, period) AS TABLE
WITH _dr_unscored AS (
    SELECT _dr_r.segment, _dr_r.period, _dr_r.x IS NOT NULL AS x, _dr_r.y, _dr_r.w FROM query_table(source) AS _dr_r
),
_dr_totals AS (
    SELECT
        _dr_c.segment, _dr_c.period,
        sum(CASE WHEN _dr_c.x AND _dr_c.y = 1 THEN _dr_c.w ELSE 0e0 END) AS n_bad,
        sum(CASE WHEN _dr_c.x AND _dr_c.y = 0 THEN _dr_c.w ELSE 0e0 END) AS n_good,
        sum(_dr_c.w) AS n_rows
    FROM _dr_score_counts('_dr_unscored', segment, period) AS _dr_c
    GROUP BY _dr_c.segment, _dr_c.period
),
_dr_groups AS MATERIALIZED (
    SELECT
        _dr_t.*,
        sum(_dr_t.n_bad) OVER _dr_keys - _dr_t.n_bad AS earlier_bad,
        sum(_dr_t.n_good) OVER _dr_keys - _dr_t.n_good AS earlier_good
    FROM _dr_totals AS _dr_t
    WINDOW _dr_keys AS (ORDER BY _dr_t.segment ASC NULLS LAST, _dr_t.period ASC NULLS LAST)
)
SELECT
    _dr_g.segment, _dr_g.period, _dr_d.bad, _dr_d.good, _dr_d.good_before, 0e0 AS dropped,
    _dr_d.bad_so_far - _dr_g.earlier_bad AS bad_so_far, _dr_d.good_so_far - _dr_g.earlier_good AS good_so_far,
    _dr_g.n_bad, _dr_g.n_good
FROM _dr_sorted_defaults(source, segment, period) AS _dr_d
JOIN _dr_groups AS _dr_g
    ON _dr_d.segment IS NOT DISTINCT FROM _dr_g.segment AND _dr_d.period IS NOT DISTINCT FROM _dr_g.period
UNION ALL
SELECT
    _dr_g.segment, _dr_g.period, 0e0, 0e0, 0e0, _dr_g.n_rows - _dr_g.n_bad - _dr_g.n_good,
    _dr_g.n_bad, _dr_g.n_good, _dr_g.n_bad, _dr_g.n_good
FROM _dr_groups AS _dr_g;
