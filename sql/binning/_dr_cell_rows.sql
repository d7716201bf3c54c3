-- Picked rows with their cell. A special value moves from `x` to `special`, out of the edges' way.
--
-- The methods that need every value get a cell for each.
CREATE MACRO _dr_cell_rows(picked, options, method) AS TABLE
SELECT _dr_r.*, CASE WHEN method IN ('values', 'best_ks') THEN x ELSE _dr_cell(x) END AS cell
FROM (
    SELECT
        is_base, variable, segment, period, category, enum_position, segment_is_numeric, y, w,
        CASE WHEN list_contains(special_numbers, x) THEN x END AS special,
        CASE WHEN list_contains(special_numbers, x) THEN NULL ELSE x END AS x
    FROM query_table(picked) AS _dr_p CROSS JOIN query_table(options) AS _dr_o
    WHERE w > 0
) AS _dr_r;
