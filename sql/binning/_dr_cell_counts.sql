-- Reduce rows to counts by cell. Later steps go back to the rows only for the few cells that hold an edge.
CREATE MACRO _dr_cell_counts(cell_rows) AS TABLE
SELECT
    is_base, variable, segment, period, category, special, cell,
    min(x) AS lo,
    max(x) AS hi,
    sum(w) AS n,
    CAST(count(*) AS DOUBLE) AS n_rows,
    sum(w * y) AS n_bad,
    sum(w * (1 - y)) AS n_good,
    min(w) AS min_weight,
    min(enum_position) AS enum_position,
    min(segment_is_numeric) AS segment_is_numeric
FROM query_table(cell_rows) AS _dr_r
GROUP BY is_base, variable, segment, period, category, special, cell;
