-- The rows as they are. Grouping them before _dr_tied_counts does so pays in DuckDB alone.
CREATE MACRO _dr_score_counts(source, segment, period) AS TABLE
SELECT _dr_r.segment, _dr_r.period, _dr_r.x, _dr_r.y, _dr_r.w FROM query_table(source) AS _dr_r WHERE _dr_r.w > 0;
