"""Lesion scores, distance tables, splitting and MONAI's HD95, against their peers and our own plain jobs."""

from __future__ import annotations

import contextlib
import io
from functools import partial
from typing import Any

import diplib
import images
import itk_distancetransform as dt
import monai.metrics
import numpy as np
import panoptica
import torch
from itk_distancetransform.compat import monai as stand_in
from scipy import ndimage
from skimage.morphology import h_maxima
from skimage.segmentation import watershed
from timing import header, one_core, race, row

SHAPE = (160, 220, 220)


def balls(count: int, radius: float, apart: bool = False) -> Any:
    """Numbered from 1. Those that lie apart are on a shaken lattice."""
    seeds, random = np.zeros(SHAPE, np.uint16), np.random.default_rng(count)
    side = int(2 * radius + 4) if apart else 1
    cells = np.floor_divide(SHAPE, side)
    places = np.array(np.unravel_index(random.choice(cells.prod(), count, replace=False), cells)) * side + side // 2
    seeds[tuple(places)] = np.arange(count) + 1
    return dt.grow(seeds, radius)


def _by_panoptica(reference: Any, prediction: Any) -> Any:
    evaluator = panoptica.Panoptica_Evaluator(
        expected_input=panoptica.InputType.SEMANTIC,
        instance_approximator=panoptica.ConnectedComponentsInstanceApproximator(),
        instance_matcher=panoptica.NaiveThresholdMatching(),
        instance_metrics=[panoptica.Metric.DSC, panoptica.Metric.IOU, panoptica.Metric.HD95],
        global_metrics=[],
    )
    with contextlib.redirect_stdout(io.StringIO()):
        return evaluator.evaluate(prediction, reference, verbose=False)["ungrouped"].tp


def _by_us(reference: Any, prediction: Any, match: Any) -> Any:
    scores = dt.lesion_scores(reference, prediction, match=match, threads=1)[1]
    return scores.found, scores.mean("dice"), scores.mean("hausdorff95", 374)


def _lesions() -> None:
    header("Lesions", "Ours", "Over the plain scores", "By IoU", "By Voronoi", "panoptica", "Times panoptica")
    for count, radius in ((10, 10), (200, 6), (10_000, 2)):
        reference = np.uint8(balls(count, radius, apart=True) > 0)
        pair = reference, np.roll(reference, 1, 0)
        calls: dict[str, Any] = {match: partial(_by_us, *pair, match) for match in ("overlap", "iou", "voronoi")}
        calls["plain"] = partial(dt.surface_distances, *pair, threads=1)
        if count < 1000:
            calls["peer"] = partial(_by_panoptica, *pair)
        found: dict[str, Any] = {}
        times = race(calls, reference.size, found.__setitem__)
        assert found["overlap"][0] == count == found.get("peer", count)
        peer = (times["peer"], times["peer"] / times["iou"]) if "peer" in times else ("not run", "")
        row(count, times["overlap"], times["overlap"] / times["plain"], times["iou"], times["voronoi"], *peer)


def _tables() -> None:
    header("Labels", "Proximity", "Over the signed map", "Gaps", "Over the nearest label")
    vessels = ~images.vessels(*SHAPE)
    atlas = np.pad(images.template("aal")[10:170, :, :], ((0, 0), (0, 3), (0, 39)))
    for name, labels in (
        ("4000 balls in 10 labels", images.scattered(SHAPE, 10)),
        ("4000 balls, each its own", images.scattered(SHAPE, 4000)),
        ("an atlas", atlas),
        ("tissue of 4000 cells", dt.nearest_label(balls(4000, 1))),
    ):
        calls = {
            "proximity": partial(dt.proximity, labels, vessels, threads=1),
            "signed": partial(dt.signed_distance, vessels, zero_at="centers", threads=1),
            "gaps": partial(dt.gaps, labels, threads=1),
            "nearest": partial(dt.nearest_label, labels, threads=1),
        }
        times = race(calls, labels.size)
        row(
            name,
            times["proximity"],
            times["proximity"] / times["signed"],
            times["gaps"],
            times["gaps"] / times["nearest"],
        )


def _by_diplib(mask: Any) -> Any:
    image = diplib.Image(mask, None)
    depth = diplib.EuclideanDistanceTransform(image, "object", "separable")
    return diplib.Watershed(depth, image, 1, 1, 0, {"high first", "labels"})


def _by_skimage(mask: Any) -> Any:
    depth = ndimage.distance_transform_edt(mask)
    return watershed(-depth, ndimage.label(h_maxima(depth, 1))[0], mask=mask)


def _splitting() -> None:
    header("Splitting", "Parts", "Ours", "DIPlib", "scikit-image", "Times DIPlib", "Times scikit-image", "Two threads")
    diplib.SetNumberOfThreads(1)
    for name, mask in (("cells", balls(1500, 8) > 0), ("foam", images.porous(9, *SHAPE))):
        ours = partial(dt.split, mask, threads=1)
        with one_core():
            times = race(
                {"ours": ours, "DIPlib": partial(_by_diplib, mask), "skimage": partial(_by_skimage, mask)}, mask.size
            )
        one, two = race({"one": ours, "two": partial(ours, threads=2)}, mask.size).values()
        row(
            name,
            ours().max(),
            *times.values(),
            times["DIPlib"] / times["ours"],
            times["skimage"] / times["ours"],
            one / two,
        )


def _monai() -> None:
    header("HD95 of one-hot tensors", "Ours", "MONAI", "Times MONAI")
    torch.set_num_threads(1)
    scan = images.template("ch2bet")
    for name, labels, classes in (
        ("three tissues", np.digitize(scan, (1, 70, 100)), 4),
        ("four small organs", images.template("aal") // 2 - 18, 5),
    ):
        truth = torch.from_numpy(np.float32(labels == np.arange(classes).reshape(-1, 1, 1, 1)))[None]
        arguments = {"y_pred": truth.roll(2, 2), "y": truth, "percentile": 95, "spacing": (1.5, 0.742, 0.742)}
        calls = {
            "ours": partial(stand_in.compute_hausdorff_distance, **arguments),
            "MONAI": partial(monai.metrics.compute_hausdorff_distance, **arguments),
        }
        results: dict[str, Any] = {}
        times = race(calls, labels.size, results.__setitem__)
        np.testing.assert_allclose(results["ours"], results["MONAI"], rtol=1e-5)
        row(name, *times.values(), times["MONAI"] / times["ours"])


def objects() -> None:
    with one_core():
        _lesions()
        _tables()
        _monai()
    _splitting()
