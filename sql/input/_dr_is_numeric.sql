-- Whether a column's type is a number. The optimiser folds this to a constant.
CREATE MACRO _dr_is_numeric(v) AS
regexp_matches(typeof(v), '^(U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|BIGNUM|FLOAT|DOUBLE|DECIMAL\([0-9,]+\))$');
