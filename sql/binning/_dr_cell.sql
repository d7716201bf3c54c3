-- A number rounded to 10 significant bits (Veltkamp's splitting).
--
-- Rounding keeps the order, so the numbers that share a cell are a run of neighbours. Any column has a
-- few thousand cells, whatever its scale or skew. From 2^960 up the product would overflow.
CREATE MACRO _dr_cell(x) AS
CASE WHEN abs(x) < 9.7453140114e288 THEN x * 8796093022209e0 - (x * 8796093022209e0 - x) ELSE x END;
