-- The error for a label that is neither a default nor a good.
CREATE MACRO _dr_fail_label(v) AS
_dr_fail(concat(
    'label must be 1/0, true/false, bad/good, yes/no or y/n, got ', _dr_show(v),
    '; name the default value with positive'
));
