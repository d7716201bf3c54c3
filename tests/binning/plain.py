"""The binning rules the plain way, in NumPy: the reference for the tuned SQL steps."""

from fractions import Fraction

import numpy as np

LEFT_CLOSED = ("width", "pdtoolkit", "scorecard")


def quantile_edges(base, bins):
    values = np.sort(base)
    edges = []
    for i in range(1, bins):
        position = Fraction((len(values) - 1) * i, bins)
        below, fraction = values[int(position)], float(position % 1)
        above = values[int(position) + 1]
        if fraction == 0 or below == above or np.isinf(below):
            edge = below
        else:
            edge = above if np.isinf(above) else np.quantile([below, above], fraction)
        edges.append(values[values < edge].max() if edge == values[-1] else edge)
    return np.unique(edges)


def equal_widths(low, high, bins):
    return np.unique(np.linspace(low, high, bins + 1)[1:-1])


def best_ks_edges(x, y, min_share):
    def cuts(node):
        values, bads = x[node], y[node]
        if node.sum() / len(x) < min_share or len(set(bads)) < 2:
            return []
        levels = np.unique(values)
        gaps = [
            abs(bads[values <= v].sum() * (1 - bads).sum() - (1 - bads)[values <= v].sum() * bads.sum())
            for v in levels
        ]
        cut = levels[np.argmax(gaps)]
        if cut in (levels[0], levels[-1]):
            return [cut]
        return [cut, *cuts(node & (x < cut)), *cuts(node & (x > cut))]

    return np.array(sorted(set(cuts(np.ones(len(x), bool))) - {x.min(), x.max()}))


def layout(base, target, method, bins, labels=None, min_share=0.05):
    """("ranges", edges), ("seen", the base's values) or ("values", all values), for samples without NaN."""
    levels, finite = np.unique(base), base[np.isfinite(base)]
    both = np.concatenate([base, target])
    if method == "values" or (method == "scorecard" and len(np.unique(both)) <= bins):
        return "values", np.unique(both)
    if method == "best_ks":
        return "ranges", best_ks_edges(base, labels, min_share)
    if method == "scorecard":
        edges = equal_widths(*np.quantile(base, [0.001, 0.999]), bins)
        return "ranges", np.unique(np.round(edges)) if both.mean() > 1 else edges
    if len(levels) <= bins:
        return ("ranges", levels[1:]) if method == "pdtoolkit" else ("seen", levels)
    if method == "quantile":
        return "ranges", quantile_edges(base, bins)
    widths = equal_widths(finite.min(), finite.max(), bins)
    if method == "width":
        return "ranges", widths
    place = np.searchsorted(widths, base, side="right")
    return "ranges", np.array([base[place == p].min() for p in np.unique(place)[1:]])


def counts(base, target, method, bins, labels=None):
    """(base, target) counts of each bin that has a row, in order."""
    kind, edges = layout(base, target, method, bins, labels)

    def count(sample):
        if kind == "ranges":
            place = np.searchsorted(edges, sample, side="right" if method in LEFT_CLOSED else "left")
        else:
            place = np.where(np.isin(sample, edges), np.searchsorted(edges, sample), len(edges))
        return np.bincount(place, minlength=len(edges) + 1)

    return [pair for pair in zip(count(base), count(target), strict=True) if sum(pair)]


def awkward_samples(seed, size):
    """Columns that stress the grid of cells, by name."""
    rng = np.random.default_rng(seed)
    return {
        "normal": rng.normal(size=size),
        "skewed": rng.lognormal(0, 6, size),
        "scores": rng.integers(300, 3000, size).astype(float),
        "one_cell": 1e9 + rng.normal(size=size),
        "few_in_one_cell": 1e9 + rng.integers(0, 4 + seed % 2, size),
        "neighbours": 1 + rng.integers(0, 40, size) * 2.0**-52,
        "mostly_zero": np.where(rng.random(size) < 0.85, 0, rng.exponential(size=size)),
        "mostly_highest": np.minimum(rng.normal(size=size), -1.0),
        "cents": np.round(rng.normal(0, 3, size), 2),
        "extreme": rng.choice([-1, 1], size) * 10.0 ** rng.uniform(-320, 300, size),
        "infinite": np.where(
            rng.random(size) < 0.3, rng.choice([-np.inf, np.inf], size), rng.normal(size=size)
        ),
    }
