-- The base's rows repeated for each period of their segment, in a form that reads `counts` twice and not thrice.
CREATE MACRO _dr_against_base(counts) AS TABLE
SELECT _dr_c.*, CASE WHEN is_base THEN _dr_p.period ELSE _dr_c.period END AS target_period
FROM query_table(counts) AS _dr_c
LEFT JOIN (SELECT DISTINCT variable, segment, period FROM query_table(counts) AS _dr_t WHERE NOT is_base) AS _dr_p
    ON is_base AND _dr_c.variable = _dr_p.variable AND _dr_c.segment IS NOT DISTINCT FROM _dr_p.segment;
