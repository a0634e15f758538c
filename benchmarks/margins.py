"""Margins of masks and label maps: against fastmorph, against a capped map, uneven, and in Fortran order."""

from __future__ import annotations

import os
import subprocess
from functools import partial
from pathlib import Path
from typing import Any

import fastmorph
import images
import itk_distancetransform as dt
import numpy as np
from timing import BUILD, Call, header, one_core, race, row

SPACINGS = ((1.0, 1.0, 1.0), (1.5, 0.742, 0.742))


def _by_map(mask: Any, grows: bool, distance: float, spacing: tuple[float, ...]) -> Any:
    if grows:
        return dt.distance(mask, spacing=spacing, max_distance=distance + 1) <= distance * 1.000001
    return dt.distance(mask, to="background", spacing=spacing, max_distance=distance + 1) > distance * 1.000001


def _case(name: str, image: Any, operation: str, distance: float, spacing: tuple[float, ...]) -> None:
    ours = partial(getattr(dt, operation), spacing=spacing)
    mask, grows = image != 0, operation == "grow"
    uneven = [(distance, 0.6 * distance), (0.4 * distance, distance), (0.8 * distance, 0.9 * distance)]
    calls: dict[str, Call] = {
        "ours": partial(ours, image, distance),
        "uneven": partial(ours, image, uneven),
        "Fortran": partial(ours, np.asfortranarray(image), distance),
    }
    if grows or image.dtype == bool:
        peer = fastmorph.spherical_dilate if grows else fastmorph.spherical_erode
        calls["fastmorph"] = partial(peer, mask, distance, 1, spacing)
        calls["map"] = partial(_by_map, mask, grows, distance, spacing)
        np.testing.assert_array_equal(calls["ours"]() != 0, calls["map"]())
    times = race(calls, image.size)
    own = times["ours"]
    ratios = [times[key] / own if key in times else "" for key in ("fastmorph", "map", "uneven", "Fortran")]
    row(f"{operation} {name} by {distance:g}", " ".join(f"{step:g}" for step in spacing), own, *ratios)


def margins() -> None:
    labels = images.template("aal")
    masks = {"brain": images.template("ch2bet") != 0, "white matter": images.template("ch2bet") > 100}
    header("Margin", "Spacing", "Ours", "fastmorph / ours", "Capped map / ours", "Uneven / ours", "Fortran / ours")
    with one_core():
        for spacing in SPACINGS:
            for (name, mask), pixels in zip([*masks.items()] * 2, (2, 5, 10, 30), strict=True):
                for operation in ("grow", "shrink"):
                    _case(name, mask, operation, pixels * min(spacing), spacing)
            for operation, distance in (("grow", 5), ("grow", 15), ("shrink", 3), ("close", 3)):
                _case("all labels", labels, operation, distance, spacing)
    np.save(file := BUILD / "segment.npy", labels == 37)
    subprocess.run([os.environ["SLICER_PYTHON"], Path(__file__).with_name("slicer_margin.py"), file], check=True)
