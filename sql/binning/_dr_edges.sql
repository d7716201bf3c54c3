-- The rows of the method's own macro, which alone is bound.
CREATE MACRO _dr_edges(cells, cell_rows, options, method) AS TABLE
FROM query(
    'SELECT * FROM _dr_edges_' || method || '(''' || cells || ''', ''' || cell_rows || ''', ''' || options || ''')'
);
