"""The auc jobs of the benchmark: seeded scores, and the AUC alone from each peer.

duckrisk's side also checks the labels and gives KS, the standard error and the interval. Each peer gets the
frame in the types that it asks for, made beforehand by `for_peers`.
"""

import numpy as np
import polars as pl
import polars_ds
import pyarrow as pa
import rapidstats
from scipy.special import expit
from sklearn.metrics import roc_auc_score


def make_scores(rows: int, *, whole: bool = False, seed: int = 0) -> pa.Table:
    """`score` and `defaulted`, with about 5% defaults: distinct PDs, or some 400 whole risk points."""
    rng = np.random.default_rng(seed)
    risk = rng.normal(size=rows)
    pds = expit(risk - 3.3)
    columns = {
        "score": np.round(600 + 40 * risk).astype(np.int32) if whole else pds,
        "defaulted": (rng.random(rows) < pds).astype(np.int32),
    }
    return pa.table(columns)


def query(table: str) -> str:
    """duckrisk's side of the job. The first column is the AUC."""
    return f"SELECT auc, ks, auc_se FROM auc('{table}', 'score', 'defaulted')"


def for_peers(scores: pa.Table) -> pl.DataFrame:
    return pl.DataFrame(scores).select(
        pl.col("score").cast(pl.Float64),
        pl.col("defaulted").cast(pl.UInt32),
        is_default=pl.col("defaulted").cast(pl.Boolean),
    )


def rapidstats_auc(frame: pl.DataFrame) -> float:
    return rapidstats.metrics.roc_auc(frame["is_default"], frame["score"])


def polars_ds_auc(frame: pl.DataFrame) -> float:
    return frame.select(polars_ds.query_roc_auc("defaulted", "score")).item()


def scikit_learn_auc(frame: pl.DataFrame) -> float:
    return float(roc_auc_score(frame["defaulted"].to_numpy(), frame["score"].to_numpy()))
