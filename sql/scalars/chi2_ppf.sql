-- The quantile of the chi-square distribution: the x with P(X <= x) = p, for df degrees of freedom.
--
-- Accurate to 1e-9, relative. Newton's method on the logarithms of x and of the nearer tail, where the
-- curve is concave. 0 gives 0, and 1 infinity. NULL or NaN gives NULL; p must be from 0 to 1, and df a
-- whole number from 1 to 100,000.
CREATE MACRO chi2_ppf(p, df) AS
list_reduce([0.5e0 * CAST(df AS DOUBLE)], lambda _dr_p, _dr_a: CASE
    WHEN coalesce(isnan(_dr_p) OR isnan(_dr_a), true) THEN NULL
    WHEN _dr_p < 0e0 OR _dr_p > 1e0 THEN _dr_fail(concat('p must be from 0 to 1, got ', _dr_p))
    WHEN _dr_a < 0.5e0 OR _dr_a > 5e4 OR 2e0 * _dr_a <> floor(2e0 * _dr_a) THEN _dr_fail_df(2e0 * _dr_a)
    WHEN _dr_p = 1e0 THEN CAST('Infinity' AS DOUBLE)
    WHEN _dr_p = 0e0 OR (_dr_p < 1e-160 AND _dr_a < 1e0) THEN 0e0
    -- Here the series' first term is exact, 2p or πp²/2, and the loop could underflow.
    WHEN _dr_p < 1e-20 AND _dr_a = 1e0 THEN 2e0 * _dr_p
    WHEN _dr_p < 1e-20 AND _dr_a < 1e0 THEN 1.5707963267948966e0 * _dr_p * _dr_p
    ELSE 2e0 * list_reduce(
        [4e0, 3e0, 2e0, 1e0],
        lambda _dr_z, _dr_step: list_reduce(
            [_dr_gamma_hazard(_dr_a, _dr_z)],
            lambda _dr_miss, _dr_slope: _dr_z * exp(
                (_dr_miss + ln(_dr_slope)) / CASE WHEN _dr_z < _dr_a + 1e0 THEN _dr_slope ELSE -_dr_slope END
            ),
            ln(CASE WHEN _dr_z < _dr_a + 1e0 THEN _dr_p ELSE 1e0 - _dr_p END)
                - _dr_gamma_log_peak(_dr_a) - _dr_gamma_log_shape(_dr_a, _dr_z)
        ),
        _dr_gamma_quantile_start(_dr_p, _dr_a)
    )
END, CAST(p AS DOUBLE));
