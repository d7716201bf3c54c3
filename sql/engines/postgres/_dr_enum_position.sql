-- A number that sorts the values of an enum in their declared order. NULL for any other type.
CREATE MACRO _dr_enum_position(v) AS
CASE WHEN starts_with(typeof(v), 'ENUM') THEN
    CASE WHEN v IS NOT NULL THEN engine_sql('INTEGER', 'cardinality(enum_range(NULL, {0}))', v) END
END;
