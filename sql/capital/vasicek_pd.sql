-- The default rate in a bad year: Vasicek's one-factor model at the given confidence.
--
-- N((G(pd) + sqrt(correlation) G(confidence)) / sqrt(1 - correlation)), with N the standard normal
-- distribution function and G its inverse. A PD of 0 or 1 stays as it is. `correlation` must be 0 or more
-- and below 1, and `confidence` between 0 and 1.
CREATE MACRO vasicek_pd(pd, correlation, confidence := 0.999) AS
list_transform([[_dr_double(pd), _dr_double(correlation), _dr_double(confidence)]], lambda _dr_in: CASE
    WHEN _dr_no_problem(coalesce(
        _dr_range_problem(_dr_in[1], 0e0, 0e0, 0e0, _dr_in[2]), _dr_confidence_problem(_dr_in[3])
    )) THEN _dr_vasicek(_dr_in[1], _dr_in[2], _dr_in[3])
END)[1];
