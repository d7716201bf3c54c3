-- Aggregate: the distinct DOUBLEs that are not NULL, as a rising list.
CREATE MACRO _dr_sorted_list(v) AS
engine_sql('DOUBLE[]', 'array_remove(array_agg(DISTINCT {0} ORDER BY {0}), NULL)', CAST(v AS DOUBLE));
