-- One row if the binning method is known and has what it needs; else an error when the query is bound.
CREATE MACRO _dr_check_method(method, label) AS TABLE
FROM query(CASE
    WHEN CAST(method AS VARCHAR) = 'best_ks' AND label IS NULL THEN _dr_fail('method best_ks needs a label column')
    WHEN CAST(method AS VARCHAR) IN ('quantile', 'width', 'values', 'best_ks', 'pdtoolkit', 'scorecard')
        THEN 'SELECT true AS _dr_is_known'
    ELSE _dr_fail(concat(
        'method must be quantile, width, values, best_ks, pdtoolkit or scorecard, got ', _dr_show(method)
    ))
END);
