-- The steps of each group's ROC curve. Only DuckDB keeps the order of a sorted subquery, so always count.
CREATE MACRO _dr_roc_steps(source, weight, segment, period) AS TABLE
FROM _dr_steps_by_counting(source, segment, period);
