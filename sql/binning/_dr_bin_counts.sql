-- Reduce picked rows to counts by sample, segment, period and bin.
--
-- A bin is known by `kind` (1 a range, 2 a value, 3 unseen, 4 special, 5 missing), `place` (a range's index,
-- or the number itself) and `category`; none of them is NULL. A cell that lies within one bin is counted
-- whole. Only the rows of the other cells are read again.
CREATE MACRO _dr_bin_counts(picked, options, method) AS TABLE
WITH _dr_rows AS NOT MATERIALIZED (
    FROM _dr_cell_rows(picked, options, method)
),
_dr_cells AS MATERIALIZED (
    FROM _dr_cell_counts('_dr_rows')
),
_dr_layouts AS MATERIALIZED (
    FROM _dr_binning('_dr_cells', '_dr_rows', options, method)
),
_dr_split AS MATERIALIZED (
    SELECT _dr_c.variable, cell
    FROM (SELECT variable, cell, min(lo) AS lo, max(hi) AS hi FROM _dr_cells GROUP BY variable, cell) AS _dr_c
    JOIN _dr_layouts AS _dr_l ON _dr_c.variable = _dr_l.variable
    WHERE lo < hi AND (layout <> 'ranges' OR _dr_bin_index(lo, edges, closed) < _dr_bin_index(hi, edges, closed))
),
_dr_pieces AS (
    SELECT is_base, _dr_c.variable, segment, period, category, special, lo, hi, n, n_rows, n_bad, n_good, enum_position
    FROM _dr_cells AS _dr_c
    LEFT JOIN _dr_split AS _dr_s ON _dr_c.variable = _dr_s.variable AND _dr_c.cell = _dr_s.cell
    WHERE _dr_s.cell IS NULL
    UNION ALL
    SELECT is_base, _dr_r.variable, segment, period, category, special, x, x, w, 1e0, w * y, w * (1 - y), enum_position
    FROM _dr_rows AS _dr_r
    JOIN _dr_split AS _dr_s ON _dr_r.variable = _dr_s.variable AND _dr_r.cell = _dr_s.cell
),
_dr_placed AS (
    SELECT
        _dr_p.*,
        CASE
            WHEN special IS NOT NULL OR list_contains(special_texts, category) THEN 4
            WHEN category IS NOT NULL THEN 2
            WHEN lo IS NULL THEN 5
            WHEN layout = 'ranges' THEN 1
            WHEN layout = 'values' OR list_contains(edges, lo) THEN 2
            ELSE 3
        END AS kind,
        CASE
            WHEN lo IS NULL THEN coalesce(special, 0)
            WHEN layout = 'ranges' THEN _dr_bin_index(lo, edges, closed)
            WHEN layout = 'values' OR list_contains(edges, lo) THEN lo
            ELSE 0
        END AS place
    FROM _dr_pieces AS _dr_p JOIN _dr_layouts AS _dr_l ON _dr_p.variable = _dr_l.variable
),
_dr_counted AS MATERIALIZED (
    SELECT
        is_base, variable, segment, period, kind, place, coalesce(category, '') AS category,
        sum(n) AS n,
        sum(n_rows) AS n_rows,
        coalesce(sum(n_bad), 0) AS n_bad,
        coalesce(sum(n_good), 0) AS n_good,
        min(coalesce(lo, special)) AS lo,
        max(coalesce(hi, special)) AS hi,
        min(enum_position) AS enum_position
    FROM _dr_placed
    GROUP BY is_base, variable, segment, period, kind, place, category
),
_dr_counts_checked AS MATERIALIZED (
    SELECT _dr_require(
        n_rows = n_rows_counted,
        'a table gave other rows when it was read again; store a random or changing view as a table first'
    ) AS ok
    FROM _dr_check_cells('_dr_cells', options) AS _dr_k
    CROSS JOIN (SELECT coalesce(sum(n_rows), 0) AS n_rows_counted FROM _dr_counted) AS _dr_n
)
SELECT _dr_c.*, layout, edges, closed
FROM _dr_counted AS _dr_c JOIN _dr_layouts AS _dr_l ON _dr_c.variable = _dr_l.variable
WHERE (SELECT ok FROM _dr_counts_checked);
