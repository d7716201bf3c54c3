-- The maturity adjustment (1 + (M - 2.5) b) / (1 - 1.5 b) of the IRB formulas, with M in years.
--
-- No limits apply to M. The formula has a pole at a PD of 2.93e-6, so b is taken at a PD of no less than
-- 1e-5; that guard is ours, not the regulation's. Source: Basel II 272; CRE31.5.
CREATE MACRO basel_maturity_adjustment(pd, maturity) AS
list_reduce([_dr_double(maturity)], lambda _dr_pd, _dr_years: CASE
    WHEN _dr_no_problem(_dr_range_problem(_dr_pd, 0e0, _dr_years, 0e0, 0e0)) AND _dr_pd IS NOT NULL
        THEN _dr_maturity_factor(_dr_maturity_root(ln(greatest(_dr_pd, _dr_maturity_guard()))), _dr_years)
END, _dr_double(pd));
