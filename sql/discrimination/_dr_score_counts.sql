-- The weight `w` of each score `x` and outcome `y` in each group.
--
-- `segment` and `period` are the user's arguments. Unused keys stay out of the GROUP BY, where they would
-- double its time.
CREATE MACRO _dr_score_counts(source, segment, period) AS TABLE
FROM query(CASE
    WHEN segment IS NULL AND period IS NULL THEN
        'SELECT CAST(NULL AS INTEGER) AS segment, CAST(NULL AS INTEGER) AS period, x, y, sum(w) AS w FROM '
        || source || ' WHERE w > 0 GROUP BY x, y'
    ELSE 'SELECT segment, period, x, y, sum(w) AS w FROM ' || source || ' WHERE w > 0 GROUP BY segment, period, x, y'
END);
