-- The bin of a number as text, such as (-inf, 24] or [24, 30). NULL for a missing number or NULL edges.
--
-- Edges print with up to 10 significant digits, and in full if two of them would then print alike.
CREATE MACRO bin_label(x, edges, closed := 'right') AS
list_transform(
    [{
        'bin': bin_index(x, edges, closed := closed),
        'printed': _dr_printed_edges(_dr_given_edges(edges)),
        'side': closed
    }],
    lambda _dr_u: CASE
        WHEN _dr_u.bin IS NOT NULL
            THEN _dr_range_label(_dr_item(_dr_u.printed, _dr_u.bin - 1), _dr_item(_dr_u.printed, _dr_u.bin), _dr_u.side)
    END
)[1];
