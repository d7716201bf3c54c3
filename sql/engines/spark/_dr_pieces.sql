-- Each row is its own piece. Spark plans a step again for each use, and sparing rows would treble the plan.
CREATE MACRO _dr_pieces(cells, cell_rows, layouts, method, col, label, weight, segment, period) AS TABLE
SELECT
    is_base, variable, _dr_r.segment, _dr_r.period, category, coalesce(_dr_r.x, cell) AS x, _dr_r.x AS lo, _dr_r.x AS hi,
    w AS n, 1e0 AS n_rows, w * y AS n_bad, w * (1 - y) AS n_good, enum_position
FROM query_table(cell_rows) AS _dr_r;
