-- The bin, from 1, of a DOUBLE among rising edges, by binary search. width_bucket counts the edges up to x.
CREATE MACRO _dr_bin_index(x, edges, closed) AS
CASE WHEN edges IS NOT NULL THEN
    engine_sql('INTEGER', 'width_bucket({0}, {1})', x, edges)
    + CASE WHEN closed = 'right' AND edges[engine_sql('INTEGER', 'width_bucket({0}, {1})', x, edges)] = x THEN 0 ELSE 1 END
END;
