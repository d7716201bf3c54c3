-- The maturity slope b = (0.11852 - 0.05478 ln PD)² of the IRB formulas.
--
-- It is infinite at a PD of 0. Source: Basel II 272; CRE31.5.
CREATE MACRO basel_maturity_b(pd) AS
list_transform([_dr_double(pd)], lambda _dr_pd: CASE
    WHEN _dr_pd = 0e0 THEN CAST('Infinity' AS DOUBLE)
    WHEN _dr_no_problem(_dr_range_problem(_dr_pd, 0e0, 0e0, 0e0, 0e0)) THEN power(_dr_maturity_root(ln(_dr_pd)), 2e0)
END)[1];
