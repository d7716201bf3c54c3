"""The distribution functions. Their rules are in the headers of their twins, in `sql/scalars/`."""

import numpy as np
from scipy import special

from duckrisk.udfs.checks import Doubles, Mask, complete, refuse


def norm_cdf(x: Doubles) -> Doubles:
    return special.ndtr(x)


def norm_ppf(p: Doubles) -> Doubles:
    refuse((p < 0) | (p > 1), "p must be from 0 to 1", p)
    return special.ndtri(p)


def chi2_sf(x: Doubles, df: Doubles) -> Doubles:
    _check_df(complete(x, df), df)
    return special.gammaincc(df / 2, np.maximum(x, 0) / 2)


def chi2_ppf(p: Doubles, df: Doubles) -> Doubles:
    known = complete(p, df)
    refuse(known & ((p < 0) | (p > 1)), "p must be from 0 to 1", p)
    _check_df(known, df)
    return 2 * special.gammaincinv(df / 2, p)


def beta_cdf(x: Doubles, a: Doubles, b: Doubles) -> Doubles:
    known = complete(x, a, b)
    refuse(known & ((x < 0) | (x > 1)), "x must be from 0 to 1", x)
    for name, shape in ("a", a), ("b", b):
        refuse(known & ((shape <= 0) | (shape > 1e10)), f"{name} must be above 0 and at most 1e10", shape)
    return special.betainc(a, b, x)


def hanley_mcneil_se(auc: Doubles, n_bad: Doubles, n_good: Doubles) -> Doubles:
    known = complete(auc, n_bad, n_good)
    refuse(known & ((auc < 0) | (auc > 1)), "auc must be from 0 to 1", auc)
    for name, count in ("n_bad", n_bad), ("n_good", n_good):
        refuse(known & ((count < 0) | (count > 1e300)), f"{name} must be finite and 0 or more", count)
    spread = 1 + (n_bad - 1) * (1 - auc) / (2 - auc) + (n_good - 1) * auc / (1 + auc)
    variance = auc * (1 - auc) / n_bad / n_good * np.maximum(spread, 0)
    return np.where((n_bad > 0) & (n_good > 0), np.sqrt(variance), np.nan)


def _check_df(known: Mask, df: Doubles) -> None:
    broken = (df < 1) | (df > 100_000) | (df != np.floor(df))
    refuse(known & broken, "df must be a whole number from 1 to 100000", df)
