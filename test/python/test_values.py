"""The installed package against brute force and its peers."""

import doctest
import inspect

import edt
import itk_distancetransform as dt
import nibabel
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays
from medpy.metric import binary as medpy
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage
from scipy.spatial.distance import cdist
from skimage.segmentation import expand_labels

EXACT = ["auto", "bisector", "pmn", "line_scan", "in_place", "meijster", "direct_search"]


@st.composite
def labelled(draw, max_dims=4):
    labels = draw(
        arrays.arrays(np.int8, arrays.array_shapes(max_dims=max_dims, max_side=6), elements=st.integers(-1, 2))
    )
    return labels, draw(st.tuples(*[st.floats(0.1, 10)] * labels.ndim))


def between(shape, spacing, **metric):
    points = np.indices(shape).reshape(len(shape), -1).T * np.array(spacing)
    return cdist(points, points, **metric)


@pytest.fixture(scope="module")
def aal(templates):
    return np.asarray(nibabel.load(templates / "aal.nii.gz").dataobj)


def test_the_installed_package_is_under_test():
    assert "site-packages" in dt.__file__


@given(labelled(), st.sampled_from(EXACT), st.booleans())
def test_distance_equals_brute_force(case, algorithm, to_background):
    labels, spacing = case
    expected = np.where((labels.ravel() == 0) == to_background, between(labels.shape, spacing), np.inf).min(axis=1)
    to = "background" if to_background else "foreground"
    assert_allclose(dt.distance(labels, to=to, spacing=spacing, algorithm=algorithm).ravel(), expected, rtol=5e-7)


@given(labelled(), st.sampled_from([("cityblock", 1), ("chessboard", np.inf), (3, 3)]))
def test_metrics_equal_brute_force(case, metric):
    labels, spacing = case
    distances = between(labels.shape, spacing, metric="minkowski", p=metric[1])
    expected = np.where(labels.ravel() != 0, distances, np.inf).min(axis=1)
    assert_allclose(dt.distance(labels, spacing=spacing, metric=metric[0]).ravel(), expected, rtol=5e-7)


@given(labelled(max_dims=3))
def test_label_and_signed_maps_equal_edt(case):
    labels, spacing = case
    anisotropy = spacing if labels.ndim > 1 else spacing[0]
    expected = edt.edt(labels, anisotropy=anisotropy, black_border=True)
    assert_allclose(dt.label_distance(labels, spacing=spacing, edge="background"), expected, rtol=1e-5)
    mask = labels > 0
    if 0 < mask.sum() < mask.size:
        ours = dt.signed_distance(mask, spacing=spacing, zero_at="centers", inside_is_positive=True)
        assert_allclose(ours, edt.sdf(mask, anisotropy=anisotropy), rtol=1e-5)


@given(labelled())
def test_nearest_site_is_the_first_in_c_order_whatever_the_memory_order(case):
    labels = np.asfortranarray(case[0])
    first = np.where(labels.ravel() != 0, between(labels.shape, 1, metric="sqeuclidean"), np.inf).argmin(axis=1)
    assert_array_equal(dt.nearest_label(labels).ravel(), labels.ravel()[first])
    expected = np.unravel_index(first, labels.shape) if labels.any() else -1
    assert_array_equal(dt.nearest_index(labels).reshape(labels.ndim, -1), expected)


@pytest.mark.parametrize("function", [dt.distance, dt.signed_distance])
def test_methods_take_their_own_settings(function):
    trap = np.zeros((8, 14), bool)
    trap[[1, 5, 7], [13, 12, 11]] = True

    def corner(**method):
        return function(trap, squared=True, **method)[0, 0]

    assert corner(algorithm="psn") == corner(algorithm="pmn", pmn_radius=1) == 170
    assert corner(algorithm="vector_propagation", fully_connected=True) == 170
    assert corner(algorithm="pmn", pmn_radius=2) == 169
    assert corner(metric="chamfer", chamfer_weights=(1, 1)) == 121
    assert corner(metric="chamfer", chamfer_weights="root2") == pytest.approx((12 + 2**0.5) ** 2)


@pytest.mark.parametrize("fully_connected", [False, True])
def test_vector_propagation_gives_the_sites_of_its_distances(fully_connected):
    mask = np.random.default_rng(3).random((40, 50, 60)) < 0.002
    method = {"algorithm": "vector_propagation", "fully_connected": fully_connected, "spacing": (1.5, 0.7, 0.9)}
    sites = dt.nearest_index(mask, **method)
    assert mask[tuple(sites)].all()
    lengths = np.linalg.norm((sites - np.indices(mask.shape)).T * method["spacing"], axis=-1).T
    assert_allclose(dt.distance(mask, **method), lengths, rtol=5e-7)
    with pytest.raises(ValueError, match="vector propagation"):
        dt.nearest_index(mask, algorithm="meijster")


@pytest.mark.parametrize("spacing", [(1, 1, 1), (0.8, 0.9, 2.5)])
def test_atlas_label_distances_equal_edt(aal, spacing):
    assert_allclose(dt.label_distance(aal, spacing=spacing), edt.edt(aal, anisotropy=spacing), rtol=1e-5)


def test_atlas_growth_equals_scikit_image_away_from_ties(aal):
    spacing = (0.8, 0.9, 2.5)
    ours, theirs = dt.grow(aal, 5.03, spacing=spacing), expand_labels(aal, 5.03, spacing=spacing)
    assert_array_equal(ours != 0, theirs != 0)
    nearest = dt.distance(aal, spacing=spacing)
    for point in np.argwhere(ours != theirs):
        low = np.maximum(point - 7, 0)
        around = aal[tuple(map(slice, low, point + 8))]
        for label in (ours[tuple(point)], theirs[tuple(point)]):
            reach = np.linalg.norm((np.argwhere(around == label) + low - point) * spacing, axis=1).min()
            assert reach == pytest.approx(nearest[tuple(point)])


def test_atlas_surface_measures_equal_medpy(aal):
    spacing = (0.8, 0.9, 2.5)
    moved = np.roll(aal, (2, -1, 1), (0, 1, 2))
    scores = dt.surface_distances(aal, moved, spacing=spacing, pooled=True)
    assert list(scores) == list(range(1, 117))
    for label, box in enumerate(ndimage.find_objects(aal), 1):
        box = tuple(slice(max(part.start - 3, 0), part.stop + 3) for part in box)
        pair = (aal[box] == label, moved[box] == label, spacing)
        ours = scores[label]
        assert_allclose(
            [ours.hausdorff, ours.hausdorff95, ours.mean], [medpy.hd(*pair), medpy.hd95(*pair), medpy.assd(*pair)]
        )


@given(labelled(), st.booleans())
def test_scipy_stand_ins_give_its_results(case, chessboard):
    labels, spacing = case
    labels.flat[0] = 0
    own = np.indices(labels.shape)
    metric = "chessboard" if chessboard else "taxicab"
    for name, arguments, norm in (
        ("distance_transform_edt", (labels, spacing), lambda step: np.linalg.norm(step.T * spacing, axis=-1).T),
        ("distance_transform_cdt", (labels, metric), lambda step: (np.max if chessboard else np.sum)(abs(step), 0)),
    ):
        distances, indices = getattr(dt.compat, name)(*arguments, return_indices=True)
        theirs = getattr(ndimage, name)(*arguments, return_indices=True)
        assert (distances.dtype, indices.dtype) == (theirs[0].dtype, theirs[1].dtype)
        assert_allclose(distances, theirs[0], rtol=1e-14)
        assert_allclose(norm(indices - own), theirs[0], rtol=1e-11)
        assert not labels[tuple(indices)].any()


@pytest.mark.parametrize(("name", "dtype"), [("distance_transform_edt", "f8"), ("distance_transform_cdt", "i4")])
def test_scipy_stand_ins_treat_buffers_and_errors_alike(name, dtype):
    def outcome(module, image, **options):
        options = {key: value.copy() if isinstance(value, np.ndarray) else value for key, value in options.items()}
        try:
            return repr((getattr(module, name)(image, **options), options))
        except (RuntimeError, ValueError) as error:
            return type(error)

    mask = np.array([[0, 1, 1], [1, np.nan, 1]])
    distances, indices = np.zeros((2, 3), dtype), np.zeros((2, 2, 3), "i4")
    second = "sampling" if dtype == "f8" else "metric"
    for options in (
        {"distances": distances},
        {"distances": distances, "indices": indices, "return_indices": True},
        {"return_distances": False, "return_indices": True},
        {"return_distances": False},
        {"indices": indices},
        {"distances": distances[:1]},
        {"distances": distances.astype("f4")},
        {"indices": indices.astype("i8"), "return_indices": True},
        {second: [1, 2, 3, 4]},
        {second: 2 if dtype == "f8" else np.ones((3, 3), bool)},
    ):
        assert outcome(dt.compat, mask, **options) == outcome(ndimage, mask, **options)
    assert outcome(dt.compat, np.zeros((0, 3))) == outcome(ndimage, np.zeros((0, 3)))


def test_scipy_stand_ins_invent_no_zero():
    assert np.isinf(dt.compat.distance_transform_edt(np.ones((2, 2)))).all()
    assert_array_equal(
        dt.compat.distance_transform_cdt(np.ones((2, 2))), ndimage.distance_transform_cdt(np.ones((2, 2)))
    )


PUBLIC = [getattr(module, name) for module in (dt, dt.compat) for name in module.__all__]


@pytest.mark.parametrize("function", list(filter(inspect.isfunction, PUBLIC)))
def test_docstring_examples(function):
    example = doctest.DocTestParser().get_doctest(function.__doc__, {"dt": dt, "np": np}, function.__name__, None, 0)
    outcome = doctest.DocTestRunner().run(example)
    assert outcome.attempted > 0
    assert outcome.failed == 0


@pytest.mark.parametrize("shape", [(100, 100, 1), (1, 100, 100), (10_000, 1)])
def test_the_chamfer_stand_in_names_nearest_zeros_whatever_the_shape(shape):
    mask = np.arange(10_000).reshape(shape) % 7 != 0
    steps, indices = dt.compat.distance_transform_cdt(mask, return_indices=True)
    assert not mask[tuple(indices)].any()
    assert_array_equal(abs(indices - np.indices(shape)).max(axis=0), ndimage.distance_transform_cdt(mask))
    assert_array_equal(steps, ndimage.distance_transform_cdt(mask))


@pytest.mark.parametrize("shape", [(3,), (5, 2), (1, 7), (7, 6), (4, 5, 3), (3, 1, 3)])
@pytest.mark.parametrize("pruning", [0, 2.1])
def test_the_skeleton_counts_the_background_beyond_the_edge(shape, pruning):
    rng = np.random.default_rng(len(shape))
    for _ in range(10):
        mask, spacing = rng.random(shape) < 0.85, rng.choice([1, 1, 2], len(shape))
        padded, beyond = np.pad(mask, 1), np.pad(np.zeros_like(mask), 1, constant_values=True)
        # The first of equally near sites wins: those in the image, and then those beyond, each in raster order.
        sites = np.concatenate([np.argwhere(~padded & ~beyond), np.argwhere(beyond)])

        def square(a, b, spacing=spacing):
            return (((a - b) * spacing) ** 2).sum(-1)

        expected = np.zeros(shape)
        for p in np.argwhere(padded):
            for q in np.concatenate([p + np.eye(len(p), dtype=int), p - np.eye(len(p), dtype=int)]):
                own, theirs = (sites[square(sites, pixel).argmin()] for pixel in (p, q))
                apart = np.abs(own - theirs).sum() > 1 and square(own, theirs) > pruning**2
                if apart and square(p, theirs) - square(p, own) <= square(q, own) - square(q, theirs):
                    expected[tuple(p - 1)] = square(p, own)
        found = dt.medial_axis(mask, spacing=spacing, edge="background", pruning=pruning, squared=True)
        assert_array_equal(found, expected)
