-- basel_k of a list of its inputs, as a Python UDF.
CREATE MACRO _dr_basel_k(inputs) AS
list_transform([inputs], lambda _dr_in:
    _dr_udf_basel_k(_dr_in[1], _dr_in[2], _dr_in[3], _dr_in[4], _dr_in[5], _dr_in[6], _dr_in[7])
)[1];
