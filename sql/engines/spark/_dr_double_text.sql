-- A DOUBLE as DuckDB prints it: 0.0001, 10000000.0, 1e-05, 1e+16, -inf. Java writes 1.0E-4, 1.0E7 and so on.
CREATE MACRO _dr_double_text(x) AS
CASE
    WHEN abs(x) >= 1e-4 AND abs(x) < 1e16 THEN regexp_replace(
        engine_sql('VARCHAR', 'CAST(CAST(CAST({0} AS STRING) AS DECIMAL(38, 21)) AS STRING)', x), '(?<=[0-9])0+$', ''
    )
    ELSE regexp_replace(
        regexp_replace(
            replace(replace(lower(engine_sql('VARCHAR', 'CAST({0} AS STRING)', x)), 'inity', ''), '.0e', 'e'),
            'e([0-9]+)$', 'e+$1'
        ),
        'e-([0-9])$', 'e-0$1'
    )
END;
