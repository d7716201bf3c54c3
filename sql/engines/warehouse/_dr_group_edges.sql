-- Looked up once for each group. Carried by each piece, 1,000 edges would make a sort spill 8 kB a row.
CREATE MACRO _dr_group_edges(own_variable, edges) AS
(SELECT min(_dr_k.edges) FROM _dr_layouts AS _dr_k WHERE _dr_k.variable = own_variable);
