"""Fit the rational functions in `_dr_normal_tail` and `_dr_normal_quantile_ratio`, and print them.

Run it with mpmath installed. Coefficients are printed from the constant term up.
"""

import mpmath as mp
from scipy.special import ndtri_exp

mp.mp.dps = 40
NODES = 60


def nodes(width: mp.mpf, offset: mp.mpf) -> list[mp.mpf]:
    """Points from 0 to `width`: Chebyshev nodes in ln(x + offset)."""
    angles = (mp.pi * (i + 0.5) / NODES for i in range(NODES))
    return [offset * mp.exp(mp.log(1 + width / offset) * (1 - mp.cos(t)) / 2) - offset for t in angles]


def fit(name: str, xs: list[mp.mpf], ys: list[mp.mpf], degree: int) -> None:
    """Least relative squares, made linear by weighting with the last round's denominator."""
    weights = [mp.mpf(1)] * NODES
    for _ in range(5):
        design = mp.matrix(
            [
                [w * x**k / y for k in range(degree + 1)] + [-w * x**k for k in range(1, degree + 2)]
                for x, y, w in zip(xs, ys, weights, strict=True)
            ]
        )
        with mp.workdps(100):
            solution = list(mp.lu_solve(design.T * design, design.T * mp.matrix(weights)))
        top, bottom = solution[: degree + 1], [1, *solution[degree + 1 :]]
        weights = [1 / mp.polyval(bottom[::-1], x) for x in xs]
    error = max(abs(mp.polyval(top[::-1], x) * w / y - 1) for x, y, w in zip(xs, ys, weights, strict=True))
    print(f"{name}: relative error {float(error):.0e}")
    for part in top, bottom:
        print([float(c / bottom[-1]) for c in part])


def quantile_ratio(log_2p: mp.mpf) -> mp.mpf:
    log_p = log_2p - mp.log(2)
    x = mp.mpf(float(ndtri_exp(float(log_p))))
    for _ in range(2):
        x -= (mp.log(mp.ncdf(x)) - log_p) * mp.ncdf(x) / mp.npdf(x)
    return x / log_2p


if __name__ == "__main__":
    distances = nodes(38.5, 2)
    fit("_dr_normal_tail", distances, [mp.ncdf(-x) * mp.exp(x * x / 2) for x in distances], 8)
    first = mp.sqrt(0.6)
    roots = [first + x for x in nodes(mp.sqrt(745.6) - first, first)]
    fit("_dr_normal_quantile_ratio", roots, [quantile_ratio(0.6 - s * s) for s in roots], 10)
