-- The square root of the maturity slope b, for a PD above 0 (Basel II 272, CRE31.5).
CREATE MACRO _dr_maturity_root(pd) AS
0.11852e0 - 0.05478e0 * ln(pd);
