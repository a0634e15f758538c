"""Stand-ins for MONAI's three surface metrics and its ``distance_transform_edt``, with its arguments and results.

The metrics take batches of one-hot tensors, of shape (batch, class, ...), and give a tensor of shape (batch, class) on
the prediction's device. Arrays give an array, so neither MONAI nor PyTorch is needed. Only pixels that equal 1 count.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from .. import _core
from .._arguments import Array, options_of
from .._containers import Mask, warn
from .._execution import execute
from .._maps import distance
from .._margins import hollow
from .._nearest import nearest_label
from .._objects import split
from .._surfaces import Scoring
from .._tensors import array_of, beside_tensor, is_tensor
from . import _scipy

__all__ = [
    "compute_average_surface_distance",
    "compute_hausdorff_distance",
    "compute_surface_dice",
    "distance_transform_edt",
]

_METRICS: dict[str, Any] = {"chessboard": "chessboard", "taxicab": "cityblock"}


class _Pair(NamedTuple):
    """One class of one image of the batch."""

    truth: Array
    prediction: Array
    spacing: Any
    #: Among the classes that are scored, and among all.
    place: int
    number: int


def _array(value: Any) -> Array:
    return array_of(value) if is_tensor(value) else np.asarray(value)


def _spacings(spacing: Any, batch: int) -> Sequence[Any]:
    if spacing is None or np.ndim(spacing) < 2:
        return [spacing] * batch
    if len(spacing) != batch:
        raise ValueError(f"spacing has {len(spacing)} rows, but the batch has {batch} images")
    return list(spacing)


def _each_pair(y_pred: Any, y: Any, include_background: bool, spacing: Any, score: Callable[[_Pair], float]) -> Any:
    predictions, truths = _array(y_pred), _array(y)
    if predictions.shape != truths.shape or truths.ndim < 3:
        raise ValueError(
            f"y_pred and y should have same shapes (B, C, ...), not {predictions.shape} and {truths.shape}"
        )
    batch, classes = truths.shape[:2]
    skipped = int(not include_background and classes > 1)
    spacings = _spacings(spacing, batch)
    scores = np.empty((batch, classes - skipped), np.float32)
    for image, place in np.ndindex(scores.shape):
        truth, prediction = (own[image, place + skipped] for own in (truths, predictions))
        masks = (own if own.dtype == bool else own == 1 for own in (truth, prediction))
        scores[image, place] = score(
            _Pair(next(masks), next(masks), spacings[image], place, place + (not include_background))
        )
    return beside_tensor(scores, y_pred)


def _surfaces(pair: _Pair, metric: str, warns: bool, by_area: bool = False) -> list[Array]:
    """Returns the distances from the prediction's surface, those from the truth's, and by area their weights."""
    if metric != "euclidean" and metric not in _METRICS:
        raise ValueError(f"distance_metric {metric} is not implemented.")
    options = options_of(Mask(pair.truth), pair.spacing, None, 0, "open")
    scoring = Scoring(_core.SURFACES.index("area" if by_area else "voxels"), [[1]])
    scores, _ = execute(_core.score_surfaces, (pair.prediction, pair.truth, options), (scoring, ()), None, None)
    arrays, (_, predicted, true, _) = [*map(np.frombuffer, scores[0][1])], scores[0][2]
    for name, volume in (("ground truth", true), ("prediction", predicted)):
        if warns and not volume:
            warn(f"the {name} of class {pair.number} is all 0, this may result in nan/inf distance.")
    if bool(true) != bool(predicted):
        # As there, the one surface counts in both directions.
        return [np.array([math.inf])] * 2 + [np.ones(1)] * 2
    if metric != "euclidean" and true:
        if by_area:
            raise ValueError("use_subvoxels goes only with the euclidean distance_metric here")
        edges = [hollow(Mask(own), 1, edge="background") for own in (pair.prediction, pair.truth)]
        return [distance(Mask(to), metric=_METRICS[metric])[of] for of, to in (edges, edges[::-1])]
    return arrays


def compute_hausdorff_distance(
    y_pred: Any,
    y: Any,
    include_background: bool = False,
    distance_metric: str = "euclidean",
    percentile: float | None = None,
    directed: bool = False,
    spacing: Any = None,
    ignore_index: int | None = None,
) -> Any:
    """Return the Hausdorff distance, or its percentile. It is infinite if one mask is empty, and NaN if both are."""
    if percentile is not None and not 0 <= percentile <= 100:
        raise ValueError(f"percentile should be a value between 0 and 100, get {percentile}.")

    def reached(distances: Array) -> float:
        if not len(distances) or math.isinf(distances[0]):
            return math.inf if len(distances) else math.nan
        return float(np.percentile(distances, 100 if percentile is None else percentile))

    def score(pair: _Pair) -> float:
        if pair.number == ignore_index:
            return math.nan
        return max(map(reached, _surfaces(pair, distance_metric, True)[: 1 if directed else 2]))

    return _each_pair(y_pred, y, include_background, spacing, score)


def compute_average_surface_distance(
    y_pred: Any,
    y: Any,
    include_background: bool = False,
    symmetric: bool = False,
    distance_metric: str = "euclidean",
    spacing: Any = None,
    ignore_index: int | None = None,
    per_component: bool = False,
) -> Any:
    """Return the mean distance from the prediction's surface, or from both. Empty masks count as in the one above."""

    def mean(pair: _Pair, warns: bool) -> float:
        distances = np.concatenate(_surfaces(pair, distance_metric, warns)[: 2 if symmetric else 1])
        return float(distances.mean()) if len(distances) else math.nan

    def by_component(pair: _Pair) -> float:
        if not (pair.truth.any() and pair.prediction.any()):
            return math.nan if pair.truth.any() or pair.prediction.any() else 0
        # As there, the cells do not heed the spacing.
        cells = nearest_label(Mask(split(Mask(pair.truth), math.inf, connectivity="full")))
        parts = (
            pair._replace(truth=pair.truth & own, prediction=pair.prediction & own)
            for own in (cells == cell for cell in range(1, cells.max() + 1))
        )
        return float(np.mean([mean(part, True) for part in parts]))

    score = by_component if per_component else lambda pair: mean(pair, pair.number != ignore_index)
    return _each_pair(y_pred, y, include_background, spacing, score)


def compute_surface_dice(
    y_pred: Any,
    y: Any,
    class_thresholds: Sequence[float],
    include_background: bool = False,
    distance_metric: str = "euclidean",
    spacing: Any = None,
    use_subvoxels: bool = False,
    ignore_index: int | None = None,
) -> Any:
    """Return the share of both surfaces within each class's threshold: 0 if one mask is empty, and NaN if both are."""
    predictions, truths = _array(y_pred), _array(y)
    if truths.ndim not in (4, 5):
        raise ValueError("y_pred and y should be one-hot encoded: [B,C,H,W] or [B,C,H,W,D].")
    classes = max(1, truths.shape[1] - (not include_background))
    if len(class_thresholds) != classes:
        raise ValueError(
            f"number of classes ({classes}) does not match number of class thresholds ({len(class_thresholds)})."
        )
    if not all(0 <= threshold < math.inf for threshold in class_thresholds):
        raise ValueError("All class thresholds need to be finite and >= 0.")
    if ignore_index is not None and predictions.shape == truths.shape:
        if truths.shape[1] == 1:
            counts = truths != ignore_index
        elif 0 <= ignore_index < truths.shape[1]:
            counts = truths[:, ignore_index, None] == 0
        else:
            counts = truths.any(axis=1, keepdims=True)
        predictions, truths = predictions * counts, truths * counts

    def score(pair: _Pair) -> float:
        arrays = _surfaces(pair, distance_metric, pair.number != ignore_index, use_subvoxels)
        # As there, in single precision.
        within = np.concatenate(arrays[:2]).astype(np.float32) <= np.float32(class_thresholds[pair.place])
        weights = np.concatenate(arrays[2:]) if use_subvoxels else None
        return float(np.average(within, weights=weights)) if len(within) else math.nan

    return beside_tensor(_each_pair(predictions, truths, include_background, spacing, score), y_pred)


def distance_transform_edt(
    img: Any,
    sampling: float | Sequence[float] | None = None,
    return_distances: bool = True,
    return_indices: bool = False,
    distances: Any = None,
    indices: Any = None,
    *,
    block_params: tuple[int, int, int] | None = None,
    float64_distances: bool = False,
) -> Any:
    """Measure the distance to the nearest zero in each channel of an image of shape (C, H, W) or (C, H, W, D).

    Tensors come back on their device. A channel with no zero gives infinity. `block_params` has no effect.
    """
    if not (return_distances or return_indices):
        raise RuntimeError("Neither return_distances nor return_indices True")
    array = _array(img)
    if array.ndim not in (3, 4):
        raise RuntimeError("Wrong input dimensionality. Use (num_channels, H, W [,D])")
    results = (
        np.empty(array.shape, np.float64) if return_distances else None,
        np.empty((len(array), array.ndim - 1, *array.shape[1:]), np.int32) if return_indices else None,
    )
    for channel, mask in enumerate(array):
        buffers = [None if own is None else own[channel] for own in results]
        _scipy.distance_transform_edt(mask, sampling, return_distances, return_indices, *buffers)
    new = []
    for result, buffer in zip(results, (distances, indices), strict=True):
        if result is not None and buffer is None:
            new.append(beside_tensor(result, img))
        elif result is not None:
            buffer[...] = beside_tensor(result, buffer)
    return new[0] if len(new) == 1 else new or None
