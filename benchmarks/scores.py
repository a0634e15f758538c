"""Surface measures of all labels of an atlas: against the peers, with stray voxels, and with scattered labels."""

from __future__ import annotations

from functools import partial
from typing import Any

import images
import itk_distancetransform as dt
import numpy as np
import surface_distance
from scipy import ndimage
from timing import header, one_core, race, row

SPACING = (1.5, 0.742, 0.742)


def _ours(reference: Any, prediction: Any, surface: Any) -> list[float]:
    return [
        own.hausdorff95
        for own in dt.surface_distances(reference, prediction, surface=surface, spacing=SPACING).values()
    ]


def _surface_distance(reference: Any, prediction: Any) -> list[float]:
    pairs = ((reference == label, prediction == label) for label in np.unique(reference)[1:])
    return [
        surface_distance.compute_robust_hausdorff(surface_distance.compute_surface_distances(*pair, SPACING), 95)
        for pair in pairs
    ]


def _by_scipy(reference: Any, prediction: Any) -> list[float]:
    """MONAI's definition, within each label's box."""
    values = []
    for label in np.unique(reference)[1:]:
        masks = [image == label for image in (reference, prediction)]
        (box,) = ndimage.find_objects((masks[0] | masks[1]).view(np.uint8))
        edges = [mask[box] ^ ndimage.binary_erosion(mask[box]) for mask in masks]
        values.append(
            max(np.percentile(ndimage.distance_transform_edt(~to, SPACING)[of], 95) for of, to in (edges, edges[::-1]))
        )
    return values


def _with_strays(labels: Any, random: np.random.Generator) -> Any:
    result, values = labels.copy(), np.unique(labels)[1:]
    result.flat[random.choice(labels.size, 3 * len(values), replace=False)] = np.repeat(values, 3)
    return result


def scores() -> None:
    atlas = images.template("aal")
    moved = np.roll(atlas, 2, 0)
    strays = _with_strays(moved, np.random.default_rng(0))
    few, many = (images.scattered(atlas.shape, count) for count in (10, 400))
    expected = {"voxels": _by_scipy(atlas, moved), "area": _surface_distance(atlas, moved)}
    header("Surface", "Ours", "surface-distance / ours", "With strays / without", "400 scattered labels / 10")
    with one_core():
        peer = race({"peer": partial(_surface_distance, atlas, moved)}, atlas.size)["peer"]
        for surface, values in expected.items():
            np.testing.assert_allclose(_ours(atlas, moved, surface), values, rtol=1e-9)
            pairs = {
                "ours": (atlas, moved),
                "strays": (atlas, strays),
                "few": (few, np.roll(few, 2, 0)),
                "many": (many, np.roll(many, 2, 0)),
            }
            times = race({name: partial(_ours, *pair, surface) for name, pair in pairs.items()}, atlas.size)
            row(
                surface,
                times["ours"],
                peer / times["ours"] if surface == "area" else "",
                times["strays"] / times["ours"],
                times["many"] / times["few"],
            )
