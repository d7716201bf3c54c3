-- Aggregate: the distinct DOUBLEs that are not NULL, as a rising list. Adding 0 makes -0 and 0 one value.
CREATE MACRO _dr_sorted_list(v) AS
engine_sql('DOUBLE[]', 'array_sort(collect_set({0}))', v + 0e0);
