"""The PSI jobs of the benchmark: seeded samples, and the index in NumPy and in polars-ds."""

import numpy as np
import polars as pl
import polars_ds

SHAPES = ("normal", "skewed", "sorted", "whole-number")


def make_samples(shape: str, rows: int, seed: int = 0) -> tuple[np.ndarray, np.ndarray]:
    """A base, and a target that has moved a little."""
    rng = np.random.default_rng(seed)

    def sample(mean: float) -> np.ndarray:
        z = rng.normal(mean, size=rows)
        if shape == "skewed":
            return np.exp(3 * z)
        if shape == "whole-number":
            return np.rint(600 + 60 * z).astype(np.int32)
        return np.sort(z) if shape == "sorted" else z

    return sample(0), sample(0.2)


def _deciles(base: np.ndarray) -> np.ndarray:
    return np.unique(np.quantile(base, np.arange(1, 10) / 10))


def _counts(sample: np.ndarray, edges: np.ndarray) -> np.ndarray:
    # np.histogram is about three times as fast as searchsorted, but closes its bins on the left.
    return np.histogram(sample, [-np.inf, *np.nextafter(edges, np.inf), np.inf])[0]


def _index(base_counts: np.ndarray, target_counts: np.ndarray) -> float:
    expected, actual = base_counts / base_counts.sum(), target_counts / target_counts.sum()
    return float(np.sum((actual - expected) * np.log(actual / expected)))


def numpy_psi(base: np.ndarray, target: np.ndarray) -> float:
    edges = _deciles(base)
    return _index(_counts(base, edges), _counts(target, edges))


def numpy_psi_by_search(base: np.ndarray, target: np.ndarray) -> float:
    """The more common way, which finds each row's bin."""
    edges = _deciles(base)
    return _index(*(np.bincount(np.searchsorted(edges, sample)) for sample in (base, target)))


def numpy_psi_by_period(base: np.ndarray, targets: list[np.ndarray]) -> list[float]:
    """As a loop over numpy_psi, but with the base's edges and counts worked out once."""
    edges = _deciles(base)
    base_counts = _counts(base, edges)
    return [_index(base_counts, _counts(target, edges)) for target in targets]


def polars_psi(samples: pl.DataFrame) -> float:
    return float(samples.select(polars_ds.psi("target", "base", n_bins=10)).item())
