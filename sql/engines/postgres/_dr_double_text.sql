-- A DOUBLE as DuckDB prints it: 24.0, 1e+16, -inf. PostgreSQL leaves off the .0, and turns to exponents at 1e15.
CREATE MACRO _dr_double_text(x) AS
CASE
    WHEN abs(x) >= 1e15 AND abs(x) < 1e16
        THEN regexp_replace(engine_cast(engine_cast(engine_cast(x, 'VARCHAR'), 'DECIMAL'), 'VARCHAR'), '^(-?[0-9]+)$', '\1.0')
    ELSE regexp_replace(replace(lower(engine_cast(x, 'VARCHAR')), 'inity', ''), '^(-?[0-9]+)$', '\1.0')
END;
