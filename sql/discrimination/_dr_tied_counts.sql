-- The weight of the defaults and of the goods at each score of each group.
--
-- Rows that lack a score or an outcome are `dropped`, under a NULL score.
CREATE MACRO _dr_tied_counts(counts) AS TABLE
SELECT
    _dr_r.segment, _dr_r.period, _dr_r.x,
    sum(CASE WHEN _dr_r.x IS NOT NULL AND _dr_r.y = 1 THEN _dr_r.w ELSE 0e0 END) AS bad,
    sum(CASE WHEN _dr_r.x IS NOT NULL AND _dr_r.y = 0 THEN _dr_r.w ELSE 0e0 END) AS good,
    sum(CASE WHEN _dr_r.x IS NULL THEN _dr_r.w ELSE 0e0 END) AS dropped
FROM (
    SELECT _dr_c.segment, _dr_c.period, CASE WHEN _dr_c.y IS NOT NULL THEN _dr_c.x END AS x, _dr_c.y, _dr_c.w
    FROM query_table(counts) AS _dr_c
) AS _dr_r
GROUP BY _dr_r.segment, _dr_r.period, _dr_r.x;
