-- A DOUBLE, or NULL for the NaN that infinity less infinity gives.
CREATE MACRO _dr_defined(x) AS
CASE WHEN NOT isnan(x) THEN x END;
