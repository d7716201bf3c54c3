import numpy as np
import pyarrow as pa
import pytest
from sklearn.metrics import roc_curve

from tests.discrimination.plain_ranking import scored


def curve(con, columns, options=""):
    con.from_arrow(pa.table(columns)).create("t")
    return con.execute(f"FROM roc_curve(t, s, y{options})").df()


@pytest.mark.parametrize(("higher", "sign"), [("riskier", 1), ("safer", -1)])
def test_the_curve_matches_scikit_learn(con, higher, sign):
    scores, labels = scored(1, 800, 1)
    weights = np.random.default_rng(1).random(800)
    got = curve(con, {"s": sign * scores, "y": labels, "w": weights}, f", weight := w, higher := '{higher}'")
    fpr, tpr, thresholds = roc_curve(labels, scores, sample_weight=weights, drop_intermediate=False)
    shares = [weights[scores >= threshold].sum() / weights.sum() for threshold in thresholds]
    wanted = np.column_stack([sign * thresholds, fpr, tpr, shares])[1:]
    np.testing.assert_allclose(got[["threshold", "fpr", "tpr", "share"]], wanted, rtol=1e-10)


@pytest.mark.parametrize("points", [2, 7, 499, 500, 501])
def test_thinning_keeps_that_many_exact_points_and_the_last(con, points):
    scores, labels = scored(2, 500)
    got = curve(con, {"s": scores, "y": labels}, f", points := {points}")
    fpr, tpr, thresholds = roc_curve(labels, scores, drop_intermediate=False)
    kept = np.isin(thresholds, got["threshold"])
    assert len(got) == min(points, 500)
    assert kept[-1]
    assert np.ptp(np.diff([0, *np.flatnonzero(kept)])) <= 1
    np.testing.assert_allclose(got[["fpr", "tpr"]], np.column_stack([fpr, tpr])[kept], rtol=1e-12)


def test_a_score_whose_rows_have_no_label_is_no_threshold(con):
    got = curve(con, {"s": [2**60 + 1, 2**60, 7, None], "y": [1, 0, None, 1]})
    assert list(got["threshold"]) == [2**60 + 1, 2**60]
    assert list(got["share"]) == [0.5, 1]
