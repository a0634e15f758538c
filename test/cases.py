"""One table of cases for all fronts. The answers are by brute force or by hand, and need only NumPy.

Each front says what it takes, and gets every case that needs no more. A new operation adds its rows here.
"""

import re
from dataclasses import dataclass, field

import numpy as np
import pytest
from numpy.testing import assert_allclose


@dataclass
class Picture:
    """An image whose axes are z, y and x. The spacing is in that order too."""

    pixels: np.ndarray
    spacing: tuple = (1, 1, 1)
    unit: str = ""
    #: How far the z axis leans towards x.
    lean: float = 0

    @property
    def direction(self):
        """A column for each axis, x first."""
        return np.array([[1, 0, np.sin(self.lean)], [0, 1, 0], [0, 0, np.cos(self.lean)]])

    @property
    def affine(self):
        """From x, y and z to RAS."""
        affine = np.eye(4)
        affine[:3, :3] = np.diag([-1, -1, 1]) @ self.direction * self.spacing[::-1]
        return affine

    @property
    def needs(self):
        return {name for name in ("unit", "lean") if getattr(self, name)}


@dataclass
class Segments:
    """Named masks of 1 mm, as Slicer imports them: cropped, with no reference volume, and numbered from 1."""

    masks: dict
    in_one_layer: bool = True
    needs = frozenset({"segments"})

    @property
    def box(self):
        found = np.argwhere(np.any(list(self.masks.values()), axis=0))
        return tuple(map(slice, found.min(0), found.max(0) + 1))

    @property
    def layers(self):
        numbered = [mask * np.uint8(number) for number, mask in enumerate(self.masks.values(), 1)]
        return [np.max(numbered, axis=0)] if self.in_one_layer else numbered


@dataclass
class Case:
    name: str
    #: As Python's function, with its keywords.
    operation: str
    inputs: tuple
    #: A map. For scores, each row's Dice and Hausdorff distance. For a margin of segments, their sizes.
    expected: object
    options: dict = field(default_factory=dict)
    #: For each warning, the words that it holds. There are no others.
    warnings: tuple = ()

    @property
    def needs(self):
        return {self.operation, *({"binary"} & set(self.options))}.union(*(own.needs for own in self.inputs))


def apart(shape, spacing):
    """The distances between all pixels."""
    points = np.argwhere(np.ones(shape)) * spacing
    return np.linalg.norm(points[:, None] - points, axis=2)


def distance_to(sites, spacing=(1, 1, 1)):
    return apart(sites.shape, spacing)[:, sites.ravel()].min(axis=1).reshape(sites.shape)


def thickness_of(mask, spacing=(1, 1, 1)):
    radii = distance_to(~mask, spacing).ravel()
    return (2 * radii * (apart(mask.shape, spacing) < radii - 1e-9)).max(axis=1).reshape(mask.shape)


def hausdorff(first, second, spacing):
    """For masks so thin that all their pixels are surface."""
    return max(distance_to(first, spacing)[second].max(), distance_to(second, spacing)[first].max())


def placed(shape, *where):
    mask = np.zeros(shape, bool)
    mask[where] = True
    return mask


SPACING = (2.5, 0.9, 0.7)
SLAB = placed((6, 9, 11), slice(1, 5), slice(2, 8), slice(1, 7))
LABELS = (SLAB + 3 * placed(SLAB.shape, 2, slice(3, 6), 9)).astype(np.uint8)
MASK = LABELS > 0
NEAREST = np.where(distance_to(LABELS == 1, SPACING) <= distance_to(LABELS == 3, SPACING), 1, 3)
SCAN = Picture(LABELS, SPACING)
RODS = [placed(SLAB.shape, 2, 4, slice(first, first + 4)) for first in (1, 3)]
ROD_SCORES = [(0.5, hausdorff(*RODS, SPACING))]
WITH_THIRD = [Picture((rod + 3 * placed(SLAB.shape, 4, 7, 7)).astype(np.uint8), SPACING) for rod in RODS]
PARTLY_DRAWN = [Picture(np.uint8(own), SPACING) for own in (np.where(placed(SLAB.shape, 2), SLAB, 4), SLAB)]
CUBE = placed((9, 9, 9), *[slice(2, 7)] * 3)
CROP = (slice(2, 7),) * 3
DEPTH = distance_to(~CUBE)[CROP]
POINTS = {"A": placed((1, 1, 5), 0, 0, 0), "B": placed((1, 1, 5), 0, 0, 4)}
SHARES = np.exp(-distance_to(placed(SLAB.shape, 3, 4, 5)) / 3).astype(np.float32)
COLUMNS = np.indices(SLAB.shape)[2]
RAMP = Picture(np.int16(100 * COLUMNS - 270), SPACING)
GREY = ("probability map", "threshold")


def rods_in(*grids):
    return tuple(
        Picture(rod.astype(np.uint8), (step,) * 3, unit) for rod, (step, unit) in zip(RODS, grids, strict=True)
    )


def line(values, dtype):
    return Picture(np.tile(np.array(values, dtype), (2, 2, 1)))


CASES = [
    Case("a distance", "distance", (SCAN,), distance_to(MASK, SPACING)),
    Case("a capped distance", "distance", (SCAN,), distance_to(MASK, SPACING).clip(0, 2), {"max_distance": 2}),
    Case(
        "a signed distance",
        "signed_distance",
        (SCAN,),
        distance_to(MASK, SPACING) - distance_to(~MASK, SPACING),
        {"zero_at": "centers"},
    ),
    Case(
        "labels' own distances",
        "label_distance",
        (SCAN,),
        distance_to(LABELS != 1, SPACING) + distance_to(LABELS != 3, SPACING),
    ),
    Case("nearest labels", "nearest_label", (SCAN,), NEAREST),
    Case("a margin", "grow", (SCAN,), NEAREST * (distance_to(MASK, SPACING) <= 2.6), {"distance": 2.6}),
    Case("an idle margin", "grow", (SCAN,), LABELS, {"distance": 0.5}, [("does nothing",)]),
    Case(
        "a thickness",
        "local_thickness",
        (Picture(SLAB.astype(np.uint8), SPACING),),
        thickness_of(SLAB, SPACING),
        {"max_distance": 20},
    ),
    Case("a clear way", "geodesic_distance", (SCAN,), distance_to(MASK, SPACING).clip(0, 3), {"max_distance": 3}),
    Case("a level", "level_distance", (RAMP,), (2.3 - COLUMNS) * 0.7, {"level": -40.0, "max_distance": 9}),
    Case("labels as floats", "distance", (Picture(LABELS * np.float32(1.5), SPACING),), distance_to(MASK, SPACING)),
    Case("a saturated probability map", "distance", (Picture(np.float32(MASK).clip(1e-7)),), 0 * LABELS, {}, [GREY]),
    Case("a probability map", "distance", (Picture(SHARES),), np.zeros(SHARES.shape), {}, [GREY]),
    Case(
        "a sheared grid",
        "distance",
        (Picture(LABELS, SPACING, lean=0.3),),
        distance_to(MASK, SPACING),
        {},
        [("sheared",)],
    ),
    Case("the thickness of a cropped cube", "local_thickness", (Segments({"A": CUBE}),), thickness_of(CUBE)[CROP]),
    Case("the depth of a cropped cube", "distance", (Segments({"A": CUBE}),), DEPTH, {"to": "background"}),
    Case("the sign of a cropped cube", "signed_distance", (Segments({"A": CUBE}),), 1 - DEPTH),
    *(
        Case(
            f"segments that {overlap}, in {'one layer' if in_one else 'two layers'}",
            "grow",
            (Segments(POINTS, in_one),),
            counts,
            {"distance": 3, "overlap": overlap},
        )
        # A ball of radius 3 has 123 voxels. The first segment wins the 21 that are as near to both.
        for overlap, counts in (("allow", {"A": 123, "B": 123}), ("share", {"A": 122, "B": 101}))
        for in_one in (True, False)
    ),
    Case("scores", "surface_distances", tuple(Picture(rod.astype(np.uint8), SPACING) for rod in RODS), ROD_SCORES),
    Case("an ignored label", "surface_distances", PARTLY_DRAWN, [(1, 0)], {"ignore": 4}),
    Case("a label in no region", "surface_distances", WITH_THIRD, ROD_SCORES, {"regions": {7: [1]}}, [("3", "region")]),
    Case(
        "a region that both lack",
        "surface_distances",
        WITH_THIRD,
        [(0.6, ROD_SCORES[0][1]), (1, 0)],
        {"regions": {7: [1, 3], 8: [5]}},
        [("Neither image has", "8")],
    ),
    *(
        Case(
            f"a prediction of {np.dtype(dtype)} that was not cut off",
            "surface_distances",
            (line([0, 0, 1, 1, 0, 0], dtype), line(np.multiply([0.02, 0.1, 0.9, 0.8, 0.1, 0.02], most), dtype)),
            [(0.5, 2)],
            {"binary": True},
            [GREY],
        )
        for dtype, most in ((np.float32, 1), (np.uint8, 255))
    ),
    Case("one grid in two units", "surface_distances", rods_in((2, "mm"), (2000, "um")), [(0.5, 4)]),
    *(
        Case(
            f"other names, by {pair_by}",
            "surface_distances",
            (Segments({"A": CUBE}), Segments({"X": CUBE})),
            rows,
            {"pair_by": pair_by},
        )
        for pair_by, rows in (("value", [(1, 0)]), ("name", [(0, np.inf)] * 2))
    ),
    Case(
        "other names",
        "surface_distances",
        (Segments({"A": CUBE}), Segments({"X": CUBE})),
        None,
        {},
        [("share no", "pair_by")],
    ),
]
MAPS = {
    "distance",
    "signed_distance",
    "label_distance",
    "nearest_label",
    "local_thickness",
    "grow",
    "geodesic_distance",
    "level_distance",
}


def cases_for(*takes):
    """Marks a test to get each case that needs no more than this."""
    taken = [case for case in CASES if case.needs <= set(takes)]
    return pytest.mark.parametrize("case", taken, ids=[case.name for case in taken])


def plain(text):
    """Fronts spell an option as pair_by, --pair-by or PairBy."""
    return re.sub("[-_]", "", text.lower())


def check(case, result, warnings):
    if isinstance(case.expected, dict):
        assert result == case.expected
    elif case.expected is not None:
        assert np.shape(result) == np.shape(case.expected)
        assert_allclose(result, case.expected, rtol=1e-5, atol=1e-6)
    # Only the programs look at all pixels, to tell when none is background.
    drawn = sorted({text for text in warnings if GREY not in case.warnings or "No pixel has" not in text})
    assert len(drawn) == len(case.warnings), drawn
    for words in case.warnings:
        assert any(all(plain(word) in plain(warning) for word in words) for warning in drawn), drawn


def rows_of(scores):
    """Python's scores as the table has them."""
    return [(own.dice, own.hausdorff) for own in scores.values()]
