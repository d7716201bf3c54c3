-- A column in its own type, with NULL for NaN.
CREATE MACRO _dr_without_nan(v) AS
CASE WHEN typeof(v) IN ('DOUBLE', 'FLOAT') THEN CASE WHEN NOT isnan(CAST(v AS DOUBLE)) THEN v END ELSE v END;
