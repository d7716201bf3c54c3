-- The IRB risk weight of one exposure, as a fraction: the risk_weight that rwa gives it.
--
-- 12.5 K times the regime's scaling, after its PD and LGD floors and its limits on maturity. The exposure
-- is taken to be unsecured. A default (a PD of 1) gives 0, as it does in rwa without an ELBE.
CREATE MACRO basel_risk_weight(
    pd, lgd, asset_class := 'corporate', maturity := 2.5, turnover := NULL, regime := 'basel2'
) AS
12.5e0 * _dr_basel_rules()[_dr_regime_start(regime) + 13] * _dr_basel_k(list_transform(
    [[
        _dr_double(pd), _dr_double(lgd),
        CAST(_dr_regime_start(regime) + _dr_known_class_start(asset_class) AS DOUBLE),
        coalesce(_dr_double(maturity), 2.5e0), _dr_double(turnover)
    ]],
    lambda _dr_raw: list_transform([_dr_basel_rules()], lambda _dr_rules: [
        _dr_floored(_dr_raw[1], _dr_rules[CAST(_dr_raw[3] AS INTEGER) + 7]),
        _dr_floored(_dr_raw[2], _dr_rules[CAST(_dr_raw[3] AS INTEGER) + 8]),
        _dr_raw[3],
        least(
            _dr_floored(_dr_raw[4], _dr_rules[CAST(_dr_raw[3] AS INTEGER) + 5]),
            _dr_rules[CAST(_dr_raw[3] AS INTEGER) + 6]
        ),
        _dr_raw[5], CAST(NULL AS DOUBLE), 0.999e0
    ])[1]
)[1]);
