"""At real sizes, where the shortcuts start: against SciPy, and against the same job asked for in another way."""

import functools

import dask.array as da
import itk_distancetransform as dt
import nibabel
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage

# Tiles, bands, narrow bands, narrow lines, and long lines with an index.
SHAPES = [(40, 128, 128), (3, 700, 600), (1100, 1000), (230_000, 5), (200, 300, 6), (24, 40, 700), (9, 20, 40, 50)]
MAPS = {
    "distance": dt.distance,
    "capped": functools.partial(dt.distance, to="background", max_distance=9, edge="background"),
    "contour": dt.signed_distance,
    "faces": functools.partial(dt.signed_distance, zero_at="faces"),
    "labels": dt.label_distance,
}
MARGINS = (dt.grow, dt.shrink, dt.open, dt.close, dt.hollow)
CASES = pytest.mark.parametrize("seed", range(2 * len(SHAPES)))


def case(seed):
    """Returns blobs, among background or filling the image, and options with one axis of thick slices."""
    rng = np.random.default_rng(seed)
    shape = SHAPES[seed % len(SHAPES)]
    labels = np.full(shape, seed // len(SHAPES), np.uint8)
    for label in (2, 3, 4, 2, 3, 0):
        radii = rng.uniform(0.1, 0.3, len(shape)) * shape + 1
        centre = rng.random(len(shape)) * shape
        offsets = zip(np.indices(shape, sparse=True), centre, radii, strict=True)
        labels[sum(((index - at) / radius) ** 2 for index, at, radius in offsets) < 1] = label
    spacing = rng.choice([1, 0.8, 0.742], len(shape))
    spacing[rng.choice([0, -1])] = 3
    axes = None if seed % 3 else rng.permutation(len(shape))[1:]
    return rng, labels, {"spacing": spacing, "axes": axes}


def other_ways(rng, function, labels, options):
    """Yields the result from another memory order, from transposed and flipped axes, and from chunks."""
    yield function(np.asfortranarray(labels), **options)
    order = np.roll(np.arange(labels.ndim), rng.integers(1, labels.ndim))
    back, flipped = np.argsort(order), rng.integers(labels.ndim)
    moved = {"spacing": options["spacing"][order], "axes": None if options["axes"] is None else back[options["axes"]]}
    turned = np.ascontiguousarray(np.flip(labels, flipped).transpose(order))
    yield np.flip(function(turned, **moved).transpose(back), flipped)
    chunks = [max(length // 2 + 1, 30) for length in labels.shape]
    yield function(da.from_array(labels, chunks), **options).compute(scheduler="synchronous")


@CASES
def test_maps_do_not_depend_on_how_they_are_asked_for(seed):
    rng, labels, options = case(seed)
    for name, function in MAPS.items():
        expected = function(labels, **options)
        for result in other_ways(rng, function, labels, options):
            assert np.isclose(result, expected, rtol=5e-7, atol=0).all(), name


@CASES
def test_margins_do_not_depend_on_how_they_are_asked_for(seed):
    rng, labels, options = case(seed)
    for operation in MARGINS:
        function = functools.partial(operation, distance=rng.choice([2, 2, 4.5]))
        expected = function(labels, **options)
        fortran, turned, chunked = other_ways(rng, function, labels, options)
        assert np.array_equal(fortran, expected), operation
        assert np.array_equal(chunked, expected), operation
        # Turning the axes changes which of two equally near labels comes first.
        ties = (labels == 0) & (turned > 0) & (expected > 0)
        assert ((turned == expected) | ties).all(), operation


@CASES
def test_nearest_sites_lie_at_the_distance_in_any_order(seed):
    rng, labels, options = case(seed)
    labels[labels == 1] = 0
    indices = dt.nearest_index(labels, **options)
    found = indices[0] >= 0
    steps = zip(indices, np.indices(labels.shape, sparse=True), options["spacing"], strict=True)
    distances = np.sqrt(sum(((site - own) * spacing) ** 2 for site, own, spacing in steps))
    assert_allclose(np.where(found, distances, np.inf), dt.distance(labels, **options), rtol=5e-7)
    assert np.array_equal(dt.nearest_index(np.asfortranarray(labels), **options), indices)
    expected = np.where(found, labels[tuple(indices)], 0)
    fortran, turned, chunked = other_ways(rng, dt.nearest_label, labels, options)
    assert np.array_equal(fortran, expected)
    assert np.array_equal(chunked, expected)
    for label in np.unique(turned[turned != expected]):
        ties = (turned == label) & (expected != label)
        assert_allclose(dt.distance(labels == label, **options)[ties], distances[ties], rtol=5e-7)


@CASES
def test_one_label_alone_gives_the_same(seed):
    _, labels, options = case(seed)
    alone = labels == 3
    assert_allclose(dt.label_distance(labels, **options)[alone], dt.distance(~alone, **options)[alone], rtol=5e-7)
    for operation in (dt.shrink, dt.open, dt.hollow):
        assert np.array_equal(operation(labels, 2, **options) == 3, operation(alone, 2, **options)), operation
    moved = np.roll(labels, 2, axis=int(np.argmax(labels.shape)))
    scores = dt.surface_distances(labels, moved, **options)[3]
    assert scores == dt.surface_distances(alone, moved == 3, **options)[1]
    turned = dt.surface_distances(np.asfortranarray(labels), moved, **options)[3]
    assert (turned.hausdorff95, turned.mean) == pytest.approx((scores.hausdorff95, scores.mean), rel=1e-12)


@pytest.mark.parametrize("thick", range(3))
def test_a_tumour_with_no_background_around_it_shrinks_as_scipy_says(thick, run):
    shape, spacing = np.roll([40, 128, 128], thick), np.roll([3.0, 1, 1], thick)
    offsets = zip(np.indices(shape, sparse=True), shape, spacing, strict=True)
    body = np.uint8(1 + (sum(((index - length / 2) * step) ** 2 for index, length, step in offsets) < 400))
    expected = sum(label * (ndimage.distance_transform_edt(body == label, spacing) > 2) for label in (1, 2))
    for order in "CF":
        assert_array_equal(dt.shrink(np.array(body, order=order), 2, spacing=spacing), expected)
    nibabel.save(nibabel.Nifti1Image(body, np.diag([*spacing, 1])), "body.nii")
    run("margin", "body.nii", "shrunk.nii", "--shrink", 2)
    assert_array_equal(nibabel.load("shrunk.nii").dataobj, expected)
