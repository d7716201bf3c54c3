-- Counts that each lie within one bin. A cell that holds no edge is one such piece, so only the rows of the
-- other cells are read again.
CREATE MACRO _dr_pieces(cells, cell_rows, layouts, method) AS TABLE
WITH _dr_split AS MATERIALIZED (
    SELECT DISTINCT variable, _dr_cell(edge) AS cell
    FROM (SELECT variable, unnest(edges) AS edge FROM query_table(layouts) AS _dr_l) AS _dr_e
    WHERE method NOT IN ('values', 'best_ks')
)
SELECT
    is_base, _dr_c.variable, _dr_c.segment, _dr_c.period, category, _dr_c.cell AS x, lo, hi,
    n, n_rows, n_bad, n_good, enum_position
FROM query_table(cells) AS _dr_c
LEFT JOIN _dr_split AS _dr_s ON _dr_c.variable = _dr_s.variable AND _dr_c.cell = _dr_s.cell
WHERE _dr_s.cell IS NULL OR category IS NOT NULL
UNION ALL
SELECT
    is_base, _dr_r.variable, _dr_r.segment, _dr_r.period, category, x, x AS lo, x AS hi,
    w AS n, 1e0 AS n_rows, w * y AS n_bad, w * (1 - y) AS n_good, enum_position
FROM query_table(cell_rows) AS _dr_r
JOIN _dr_split AS _dr_s ON _dr_r.variable = _dr_s.variable AND _dr_r.cell = _dr_s.cell
WHERE category IS NULL;
