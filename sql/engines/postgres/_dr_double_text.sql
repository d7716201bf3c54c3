-- A DOUBLE as DuckDB prints it: 24.0, 1e+16, -inf. PostgreSQL leaves off the .0, and turns to exponents at 1e15.
CREATE MACRO _dr_double_text(x) AS
regexp_replace(
    CASE
        WHEN abs(x) >= 1e15 AND abs(x) < 1e16 THEN engine_sql('VARCHAR', 'CAST(to_jsonb({0}) AS TEXT)', x)
        ELSE replace(lower(engine_sql('VARCHAR', 'CAST({0} AS TEXT)', x)), 'inity', '')
    END,
    '^(-?[0-9]+)$',
    '\1.0'
);
