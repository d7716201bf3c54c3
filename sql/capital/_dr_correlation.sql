-- The asset correlation, from columns 1 to 4 of a class's row in _dr_basel_rules.
--
-- Sales are held to 5 to 50 million euros, and NULL is 50 (Basel II 273, CRE31.8).
CREATE MACRO _dr_correlation(pd, turnover, high, low, decay, size) AS
high + (low - high) * (1e0 - exp(-decay * pd)) / (1e0 - exp(-decay))
- size * (50e0 - least(greatest(coalesce(turnover, 50e0), 5e0), 50e0)) / 45e0;
