-- A weight as DOUBLE. Anything but a finite number of 0 or more is an error.
CREATE MACRO _dr_weight(v) AS
CASE
    WHEN _dr_number(v) BETWEEN 0 AND 1e300 THEN _dr_number(v)
    ELSE _dr_fail(concat('weight must be a finite number of 0 or more, got ', typeof(v), ' ', _dr_show(v)))
END;
