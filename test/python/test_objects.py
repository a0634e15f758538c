"""Distance tables, splitting and maps by class, against brute force and SciPy."""

import subprocess
import sys

import dask.array as da
import itk_distancetransform as dt
import numpy as np
import pytest
from itk_distancetransform.compat import monai
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage
from scipy.spatial.distance import cdist
from skimage import morphology

SHAPES = [(200,), (40, 37), (12, 14, 15), (2, 30, 20), (5, 6, 6, 7)]


def scene(seed, count):
    random = np.random.default_rng(seed)
    shape = SHAPES[seed % 5]
    spacing = random.choice([0.7, 1, 2.3], len(shape))
    seeds = np.zeros(shape, np.int32)
    seeds.flat[random.choice(seeds.size, count)] = random.choice([-3, 1, 2, 5, 70000, *range(9, 9 + seed)], count)
    labels = dt.grow(seeds, random.choice([2.3, 3.0, 4.0]), spacing=spacing)
    return np.asarray(labels, order="CF"[seed % 2]), spacing, random


@pytest.mark.parametrize("seed", range(40))
def test_gaps_equal_brute_force(seed):
    labels, spacing, _ = scene(seed, 4 + seed)
    most = [None, None, 3.3][seed % 3]
    result = dt.gaps(labels, spacing=spacing, max_distance=most)
    assert list(result) == np.unique(labels[labels != 0]).tolist()
    for label, gap in result.items():
        own, others = (np.argwhere(mask) * spacing for mask in (labels == label, (labels != label) & (labels != 0)))
        least = cdist(own, others).min(initial=np.inf)
        assert gap.distance == pytest.approx(min(least, most or np.inf))
        assert (gap.neighbor is None) == (gap.points is None) == (least > (most or 1e9))
        if gap.points:
            assert np.linalg.norm(np.subtract(*gap.points)) == pytest.approx(least)
            assert [labels[tuple(np.int_(np.round(point / spacing)))] for point in gap.points] == [label, gap.neighbor]


@pytest.mark.parametrize("spacing", [(1, 2, 3), (3, 0.5, 2), (2, 2, 1)])
def test_gaps_in_a_tissue_are_the_finest_spacing(spacing):
    labels = np.random.default_rng(1).integers(1, 9, (5, 6, 7))
    for label, gap in dt.gaps(labels, spacing=spacing).items():
        assert gap.distance == min(spacing) == np.linalg.norm(np.subtract(*gap.points))
        assert [labels[tuple(np.int_(np.divide(point, spacing)))] for point in gap.points] == [label, gap.neighbor]
        assert gap.neighbor != label


def test_gaps_slice_by_slice():
    labels = np.array([[1, 0, 0, 2], [3, 0, 0, 0]])
    assert [own.distance for own in dt.gaps(labels, axes=1).values()] == [3, 3, np.inf]
    assert [own.neighbor for own in dt.gaps(labels, axes=0).values()] == [3, None, 1]


@pytest.mark.parametrize("seed", range(15))
def test_proximity_equals_scipy(seed):
    labels, spacing, random = scene(seed, 12)
    target = dt.grow(random.random(labels.shape) < 0.01, 2.5) | (np.arange(labels.size) == 0).reshape(labels.shape)
    signed = ndimage.distance_transform_edt(~target, spacing) - ndimage.distance_transform_edt(target, spacing)
    result = dt.proximity(labels, to=target, spacing=spacing)
    assert list(result) == np.unique(labels[labels != 0]).tolist()
    for label, own in result.items():
        values = signed[labels == label]
        figures = (own.least, own.mean, own.greatest, own.percentile(30), own.within(1.55), own.within(-0.8))
        expected = (values.min(), values.mean(), values.max(), np.percentile(values, 30))
        assert_allclose(figures, (*expected, (values <= 1.55).mean(), (values <= -0.8).mean()), rtol=1e-5, atol=1e-5)
        rounded = dt.signed_distance(target, zero_at="centers", spacing=spacing)[labels == label]
        if seed % 2 == 0:
            assert own.nearest_point == pytest.approx(np.argwhere(labels == label)[rounded.argmin()] * spacing)
        assert signed[tuple(np.int_(np.round(own.nearest_point / spacing)))] == pytest.approx(own.least, rel=1e-5)


def test_proximity_to_nothing():
    with pytest.warns(UserWarning, match="empty"):
        own = dt.proximity(np.array([1, 1, 0]), np.zeros(3))[1]
    assert (own.least, own.mean, own.percentile(50), own.within(9), own.nearest_point) == (*[np.inf] * 3, 0, None)


def peaks_of(mask, depth, prominence, structure):
    """The highest plateaus from which no way leads higher without falling by the prominence."""
    flooded = morphology.reconstruction(
        np.where(mask, depth - prominence + 1e-5, -1e9),
        np.where(mask, depth, -1e9),
        footprint=structure,
    )
    tops = morphology.local_maxima(np.pad(flooded, 1, constant_values=-1e9), footprint=structure)
    return ndimage.label(tops[(slice(1, -1),) * mask.ndim] & mask, structure)[0]


@pytest.mark.parametrize("seed", range(40))
def test_split_gives_each_prominent_peak_one_connected_part(seed):
    labels, spacing, random = scene(seed, 9)
    labels = labels if seed % 3 == 0 else labels != 0
    prominence = random.choice([0.33, 0.81, 1.57])
    connectivity, rank = [("faces", 1), ("full", labels.ndim)][seed % 4 // 2]
    parts = dt.split(labels, prominence, spacing=spacing, connectivity=connectivity)
    assert_array_equal(parts > 0, labels != 0)
    structure = ndimage.generate_binary_structure(labels.ndim, rank)
    assert all(ndimage.label(parts == part, structure)[1] == 1 for part in range(1, parts.max() + 1))
    assert (np.diff(np.unique(parts[parts > 0], return_index=True)[1]) > 0).all()
    counted = 0
    for label in np.unique(labels[labels != 0]):
        mask = labels == label
        depth = ndimage.distance_transform_edt(mask, spacing).round(7)
        peaks = peaks_of(mask, depth, prominence, structure) if not mask.all() else mask * 1
        tops = [ndimage.maximum_position(depth, peaks, peak) for peak in range(1, peaks.max() + 1)]
        assert sorted(parts[top] for top in tops) == np.unique(parts[mask]).tolist()
        counted += len(tops)
    assert counted == parts.max()


def disc(y, x, radius, shape=(40, 70)):
    rows, columns = np.indices(shape)
    return np.hypot(rows - y, columns - x) < radius


def test_split_where_others_fail():
    y, x = np.indices((30, 30)) - 15
    assert dt.split((x / 12) ** 2 + (y / 5) ** 2 <= 1).max() == 1
    assert dt.split(disc(0, 9, 7) | disc(20, 40, 9)).max() == 2
    assert dt.split(disc(20, 20, 9) | disc(20, 31, 0.5)).max() == 2
    assert_array_equal(dt.split(np.ones((3, 4))), 1)
    dumbbell = disc(20, 12, 10) | disc(20, 57, 10)
    dumbbell[18:23, 12:57] = True
    assert_array_equal(dt.split(dumbbell)[20, 12:58], [1] * 23 + [2] * 23)


def test_split_by_markers():
    mask, markers = disc(20, 12, 10) | disc(20, 27, 10) | disc(20, 57, 6), np.zeros((40, 70), np.uint8)
    markers[21, 11], markers[20, 28] = 7, 3
    assert_array_equal(dt.split(mask, markers=markers), np.array([0, 7, 3, 8])[dt.split(mask)])
    assert_array_equal(dt.split(mask, markers=markers > 0), dt.split(mask))
    with pytest.warns(UserWarning, match="No marker"):
        assert dt.split(mask, markers=0 * markers).max() == 2
    with pytest.raises(ValueError, match="whole numbers"):
        dt.split(mask, markers=markers / 2)


def test_split_refuses_a_type_that_is_too_narrow():
    assert dt.split(np.arange(510) % 2, dtype=np.uint8).max() == 255
    with pytest.raises(ValueError, match="256"):
        dt.split(np.arange(512) % 2, dtype=np.uint8)


def test_a_map_for_each_class():
    labels = scene(1, 9)[0]
    present = np.unique(labels[labels != 0])
    expected = [
        ndimage.distance_transform_edt(labels != own) - ndimage.distance_transform_edt(labels == own) for own in present
    ]
    assert_allclose(dt.class_distances(labels, zero_at="centers"), expected, rtol=1e-6)
    fractions = []
    maps = dt.class_distances(labels, [present[0], 444], max_distance=5, progress=fractions.append)
    assert_array_equal(maps[1], 5)
    assert fractions == sorted(fractions)
    assert fractions[-1] == 1
    assert_array_equal(dt.class_distances(da.from_array(labels, 20), [present[0], 444], max_distance=5), maps)


def test_monai_stand_ins_need_no_torch():
    truth = np.stack([~disc(20, 20, 9), disc(20, 20, 9), disc(0, 0, 0)])[None]
    moved = np.roll(truth, 3, -1)
    with pytest.warns(UserWarning, match="class 2 is all 0"):
        assert_allclose(monai.compute_hausdorff_distance(moved, truth, spacing=(1, 0.5)), [[1.5, np.nan]])
    assert_allclose(monai.distance_transform_edt(truth[0, :2]), [*map(ndimage.distance_transform_edt, truth[0, :2])])
    script = "import sys, itk_distancetransform as dt; dt.class_distances([0, 1]); assert 'torch' not in sys.modules"
    subprocess.run([sys.executable, "-c", script], check=True)
