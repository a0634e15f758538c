"""Geodesic distances against ITK's fast marching, and against lengths known from geometry."""

import dask.array as da
import itk_distancetransform as dt
import nibabel
import numpy as np
import pytest
import SimpleITK as sitk
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage

pytestmark = pytest.mark.filterwarnings("ignore:Some pixels were not reached")


def seed_at(shape, *index):
    seeds = np.zeros(shape, np.uint8)
    seeds[index] = 1
    return seeds


def foam(shape, seed=0):
    return ndimage.gaussian_filter(np.random.default_rng(seed).standard_normal(shape), 2) > -0.03


def length_of(path, spacing=1):
    return np.linalg.norm(np.diff(path, axis=0) * spacing, axis=1).sum()


@pytest.mark.parametrize("has_cost", [False, True])
@pytest.mark.parametrize("shape", [(150, 170), (40, 50, 45)])
def test_the_seeds_start_equals_itk(shape, has_cost):
    within, spacing = foam(shape), (1.37, 0.6836, 0.7422)[-len(shape) :]
    cost = np.random.default_rng(1).uniform(0.5, 2, shape) if has_cost else None
    # ITK does not spread from a pixel on the image's face, so those are walls.
    within = ndimage.binary_erosion(within)
    index = tuple(map(int, np.argwhere(within)[within.sum() // 2]))
    speed = sitk.GetImageFromArray(within / (cost if has_cost else 1.0))
    speed.SetSpacing(spacing[::-1])
    theirs = sitk.GetArrayFromImage(sitk.FastMarching(speed, [index[::-1]], stoppingValue=1e9))
    ours = dt.geodesic_distance(seed_at(shape, *index), within=within, cost=cost, spacing=spacing, start="seeds")
    assert (theirs < 1e9).sum() > 100
    assert_allclose(ours, np.where(theirs < 1e9, theirs, np.inf), 1e-5)


def test_with_no_obstacle_it_is_the_distance_and_the_nearest_label():
    labels = np.random.default_rng(0).choice(4, (20, 30, 25), p=(0.997, 0.001, 0.001, 0.001))
    options = {"spacing": (2.5, 0.9, 0.7)}
    assert_array_equal(dt.geodesic_distance(labels, **options), dt.distance(labels, **options))
    assert_array_equal(dt.geodesic_label(labels, **options), dt.nearest_label(labels, **options))
    assert_array_equal(dt.grow(labels, 4, avoiding=labels < 0, **options), dt.grow(labels, 4, **options))
    assert dt.geodesic_distance(seed_at((6, 13), 0, 0))[5, 12] == 13


def test_a_slanted_corridor_is_exact():
    y, x = np.indices((200, 300))
    off_axis = np.abs(y - 0.6 * x)
    result = dt.geodesic_distance(seed_at(y.shape, 0, 0), within=off_axis < 4)
    assert_allclose(result[off_axis < 1], np.hypot(y, x)[off_axis < 1], 1e-6)


@pytest.mark.parametrize("spacing", [(1, 1), (1, 0.6), (1, 1, 1)])
def test_round_a_ball_and_a_wall(spacing):
    shape = [round(80 / step) + 1 for step in spacing]
    x, y, *z = (
        (index - length // 2) * step for index, length, step in zip(np.indices(shape), shape, spacing, strict=True)
    )
    z = z[0] if z else 0
    seeds, radius, middle = (x == -30) & (y == 0) & (z == 0), 12, np.sqrt(x * x + y * y + z * z)
    outside = np.maximum(middle, radius)
    arc = np.arccos(-x / outside) - np.arccos(radius / 30) - np.arccos(radius / outside)
    round_ball = np.sqrt(30**2 - radius**2) + np.sqrt(outside**2 - radius**2) + radius * arc
    end = 9 + spacing[1] / 2
    round_wall = np.hypot(np.hypot(29.5, end) + 1 + np.hypot(x - 0.5, y - end), z)
    for within, lengths, behind in (
        (middle > radius, round_ball, (middle > radius) & (arc > 0)),
        ((x != 0) | (y > 9.01), round_wall, (x > 0) & (y < end)),
    ):
        result = dt.geodesic_distance(seeds, within=within, spacing=spacing)
        # A way that follows the ball's staircase of pixels for over a quarter of its length errs more.
        share = np.where((lengths is round_ball) & (radius * arc > lengths / 4), 0.11, 0.05)
        assert np.all((np.abs(result - lengths) <= 0.5 + share * lengths)[behind])
        assert np.all(result >= dt.distance(seeds, spacing=spacing) * (1 - 1e-6))
        last = tuple(np.argwhere(behind & (z == 0) & (y == 0))[-1])
        path = dt.geodesic_path(seeds, last, within=within, spacing=spacing)
        assert length_of(path, spacing) == pytest.approx(lengths[last], rel=0.02)


def test_diagonal_lines_and_walls():
    line = np.eye(3)
    with pytest.warns(UserWarning, match="connectivity"):
        assert dt.geodesic_distance(seed_at((3, 3), 0, 0), within=line)[2, 2] == np.inf
    assert dt.geodesic_distance(seed_at((3, 3), 0, 0), within=line, connectivity="full")[2, 2] == pytest.approx(8**0.5)
    assert_array_equal(
        dt.geodesic_path(seed_at((3, 3), 0, 0), (2, 2), within=line, connectivity="full"), [[0, 0], [1, 1], [2, 2]]
    )
    behind = dt.geodesic_distance(seed_at((9, 9), 8, 0), within=np.eye(9) == 0)
    assert_array_equal(np.isinf(behind), np.triu(np.ones((9, 9))))


@pytest.mark.filterwarnings("error::UserWarning")
def test_a_limit_or_a_thick_wall_draws_no_warning():
    within = np.ones((40, 40), bool)
    within[:, 20:22] = within[5, 5] = False
    for limit in (None, 3, 7.3):
        assert dt.geodesic_distance(seed_at((40, 40), 9, 9), within=within, max_distance=limit)[0, 30] == (
            limit or np.inf
        )


@pytest.mark.parametrize("cost", [None, 1.0])
def test_a_border_between_labels_follows_the_ways(cost):
    seeds = np.zeros((200, 300), np.uint8)
    seeds[5, 20], seeds[25, 10] = 1, 2
    within = np.ones(seeds.shape, bool)
    within[12:18, 0] = False
    options = {"within": within, "start": "seeds", "cost": cost and np.full(seeds.shape, cost)}
    first, second = (dt.distance(seeds == label) for label in (1, 2))
    sure = within & (np.abs(first - second) > 1)
    assert_array_equal(dt.geodesic_label(seeds, **options)[sure], np.where(first < second, 1, 2)[sure])


def test_a_path_bends_as_light_does():
    cost = np.where(np.arange(121) <= 60, 1.0, 2.0)[:, None] * np.ones(121)
    path = dt.geodesic_path(seed_at(cost.shape, 0, 0), (120, 120), cost=cost)
    crossings = np.linspace(0, 120, 1201)
    best = crossings[np.argmin(np.hypot(60.5, crossings) + 2 * np.hypot(59.5, 120 - crossings))]
    assert np.interp(60.5, *path.T) == pytest.approx(best, abs=1)


@pytest.mark.parametrize("dtype", ["float32", "float64", ">f4", "uint16"])
def test_any_layout_type_and_frames(dtype):
    within, cost = foam((3, 30, 40)), np.random.default_rng(0).integers(1, 4, (3, 30, 40))
    seeds = (seed_at(within.shape, slice(None), 4, 5) + 2 * seed_at(within.shape, slice(None), 20, 30)).astype(">i2")
    options = {"within": np.asfortranarray(within), "cost": cost.astype(dtype), "max_distance": 50, "axes": (1, 2)}
    frames = [
        {"seeds": seeds[z].astype(int), "within": within[z], "cost": cost[z], "max_distance": 50} for z in range(3)
    ]
    expected = np.array([dt.geodesic_distance(**own) for own in frames])
    out = np.empty((3, 30, 80), dtype)[..., ::2]
    assert_allclose(dt.geodesic_distance(seeds, out=out, **options), expected, 1e-5, 0.5 if dtype == "uint16" else 0)
    assert_array_equal(dt.geodesic_label(seeds, **options), [dt.geodesic_label(**own) for own in frames])
    end = np.argwhere((expected[1] > 5) & (expected[1] < 50))[0]
    assert_allclose(
        dt.geodesic_path(seeds, (1, *end), **options),
        np.insert(dt.geodesic_path(end=end, **frames[1]), 0, 1, 1),
        atol=1e-3,
    )


def test_images_bring_their_grid():
    seeds, within = seed_at((20, 30), 3, 4), foam((20, 30)) | (np.arange(30) == 4)
    images = [sitk.GetImageFromArray(own.astype(np.uint8)) for own in (seeds, within)]
    for image in images:
        image.SetSpacing((0.5, 2))
    result = dt.geodesic_distance(images[0], within=sitk.Flip(images[1], (True, False)))
    assert_array_equal(sitk.GetArrayFromImage(result), dt.geodesic_distance(seeds, within=within, spacing=(2, 0.5)))
    assert_array_equal(dt.geodesic_path(images[0], (4, 9))[[0, -1]], [(4, 3), (4, 9)])
    with pytest.raises(ValueError, match="geometries differ"):
        dt.geodesic_distance(nibabel.Nifti1Image(seeds, np.eye(4)), cost=nibabel.Nifti1Image(seeds, 2 * np.eye(4)))


@pytest.mark.parametrize("start", ["exact", "seeds"])
def test_dask(start):
    rng = np.random.default_rng(3)
    seeds, within = rng.choice(3, (120, 130), p=(0.996, 0.002, 0.002)), foam((120, 130))
    lazy = da.from_array(seeds, 40)
    for cost in (None, rng.uniform(0.6, 2, seeds.shape)):
        options = {"within": within, "cost": cost, "start": start, "max_distance": 7, "spacing": (1, 0.8)}
        beside = {**options, "cost": None if cost is None else da.from_array(cost, 50)}
        assert_allclose(dt.geodesic_distance(lazy, **beside), dt.geodesic_distance(seeds, **options), 2e-6)
        assert_array_equal(dt.geodesic_label(lazy, **beside), dt.geodesic_label(seeds, **options))
    assert_array_equal(dt.grow(lazy, 6, avoiding=~within), dt.grow(seeds, 6, avoiding=~within))
    with pytest.raises(ValueError, match="max_distance"):
        dt.geodesic_distance(lazy)
    with pytest.raises(ValueError, match="cost of 0"):
        dt.geodesic_distance(lazy, cost=within, max_distance=3)


def test_a_margin_for_each_label_goes_round_obstacles():
    labels, walls = np.zeros((60, 70), np.uint8), ~foam((60, 70))
    labels[20:24, 20:24], labels[30, 31], labels[25, 25] = 1, 2, 3
    maps = [dt.geodesic_distance(labels == label, within=~walls) for label in (1, 2)]
    reach = np.where([maps[0] <= 12.1, maps[1] <= 7.1], maps, np.inf)
    expected = np.where((labels == 0) & np.isfinite(reach.min(0)), 1 + reach.argmin(0), labels)
    sure = (reach[0] != reach[1]) | np.isinf(reach[0])
    assert_array_equal(dt.grow(labels, {1: 12.1, 2: 7.1}, avoiding=walls)[sure], expected[sure])
    upper = np.indices(labels.shape)[0] < 22
    confined = dt.grow(labels, 9, avoiding=walls, within=upper)
    assert_array_equal(confined, np.where(upper, dt.grow(labels, 9, avoiding=walls), labels))
    widths = dt.margin_padding(labels, 25)
    padded = dt.grow(np.pad(labels, widths), 25, avoiding=np.pad(walls, widths, "edge"))
    assert_array_equal(dt.grow(labels, 25, avoiding=walls, pad=True), padded)


def test_bad_input():
    seeds = seed_at((4, 5), 0, 0)
    for bad in (-1, np.nan, -np.inf):
        with pytest.raises(ValueError, match="negative or NaN"):
            dt.geodesic_distance(seeds, cost=np.where(seeds, 1.0, bad))
    with pytest.raises(ValueError, match="geometries differ"):
        dt.geodesic_distance(seeds, within=seeds.T)
    with pytest.raises(ValueError, match="stay within holds NaN"):
        dt.geodesic_distance(seeds, within=np.where(seeds, 1, np.nan))
    with pytest.raises(ValueError, match="No way reaches"):
        dt.geodesic_path(seeds, (3, 4), within=seeds)
    with pytest.raises(ValueError, match="within the image"):
        dt.geodesic_path(seeds, (4, 4))
    with pytest.warns(UserWarning, match="no seed"):
        assert np.isinf(dt.geodesic_distance(0 * seeds)).all()
    with pytest.raises(ValueError, match="one distance"):
        dt.grow(seeds, (1, 2), avoiding=seeds)
    with pytest.raises(ValueError, match="Only growing"):
        dt.shrink(seeds, 1, avoiding=seeds)


@pytest.mark.parametrize("options", [{}, {"start": "seeds"}, {"connectivity": "full"}])
def test_progress_and_abort(options):
    seeds, within, fractions = seed_at((60, 70, 80), 30, 30, 30), foam((60, 70, 80)), []
    dt.geodesic_distance(seeds, within=within, progress=fractions.append, **options)
    assert fractions == sorted(fractions)
    with pytest.raises(ZeroDivisionError):
        dt.geodesic_distance(seeds, within=within, progress=lambda _: 1 / 0, **options)


def test_a_margin_does_not_go_round_the_end_of_the_image():
    seeds, walls = seed_at((3, 9), 1, 2), seed_at((3, 9), slice(None), 4)
    assert not dt.grow(seeds, 8, avoiding=walls, pad=True)[:, 10:].any()


@pytest.mark.parametrize("count", [1, 3, 200])
def test_the_order_of_the_axes_changes_only_the_last_bits(count):
    rng, shape = np.random.default_rng(count), (40, 50, 70)
    seeds, within = np.zeros(shape, bool), foam(shape) & (rng.random(shape) < 0.97)
    seeds.flat[rng.choice(np.flatnonzero(within), count)] = True
    expected = dt.geodesic_distance(seeds, within=within)
    assert_allclose(dt.geodesic_distance(np.asfortranarray(seeds), within=within), expected, 2e-6)
    assert_allclose(
        dt.geodesic_distance(seeds[::-1, :, ::-1], within=within[::-1, :, ::-1])[::-1, :, ::-1], expected, 2e-6
    )


@pytest.mark.parametrize("connectivity", ["faces", "full"])
def test_a_clear_path_is_straight(connectivity):
    spacing, end = (5, 0.7, 0.7), (6, 14, 16)
    path = dt.geodesic_path(seed_at((8, 30, 30), 0, 0, 0), end, spacing=spacing, connectivity=connectivity)
    assert length_of(path, spacing) == pytest.approx(np.linalg.norm(np.multiply(end, spacing)), rel=1e-3)
