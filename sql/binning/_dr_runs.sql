-- Spans as runs of neighbouring values, where each span marked `is_wanted` is opened into its single values.
--
-- If no marked span holds more than one value, the join's empty side spares the scan of the rows.
CREATE MACRO _dr_runs(marked_spans, cell_rows, with_target := false) AS TABLE
SELECT variable, bins, lo, hi, n, min_weight
FROM query_table(marked_spans) AS _dr_s
WHERE NOT (is_wanted AND lo < hi)
UNION ALL
SELECT _dr_r.variable, bins, x AS lo, x AS hi, sum(w) AS n, min(w) AS min_weight
FROM query_table(cell_rows) AS _dr_r
JOIN query_table(marked_spans) AS _dr_s ON _dr_r.variable = _dr_s.variable AND _dr_r.cell = _dr_s.cell
WHERE (is_base OR with_target) AND is_wanted AND lo < hi
GROUP BY _dr_r.variable, bins, x;
