"""Scores, against surface-distance and MedPy."""

import itertools
import json
import pickle

import itk_distancetransform as dt
import nibabel
import numpy as np
import pytest
import SimpleITK as sitk
import surface_distance as peer
from itk_distancetransform.compat import surface_distance as ours
from medpy.metric import binary
from numpy.testing import assert_allclose
from scipy import ndimage

pytestmark = pytest.mark.filterwarnings("ignore:.*scipy.ndimage.*:DeprecationWarning")


def expect_peer(score, reference, prediction, spacing, tolerance):
    theirs = peer.compute_surface_distances(reference, prediction, spacing)
    sides = (score.from_reference, score.from_prediction)
    percents = (0, 37.3, 95, 100)
    found = [
        *map(score.percentile, percents),
        score.surface_dice,
        score.dice,
        *(side.mean for side in sides),
        *(side.within(tolerance) for side in sides),
    ]
    expected = [
        *(peer.compute_robust_hausdorff(theirs, percent) for percent in percents),
        peer.compute_surface_dice_at_tolerance(theirs, tolerance),
        peer.compute_dice_coefficient(reference, prediction),
        *peer.compute_average_surface_distance(theirs),
        *peer.compute_surface_overlap_at_tolerance(theirs, tolerance),
    ]
    assert_allclose(found, expected, rtol=1e-9)
    assert score.masd == pytest.approx(np.mean(expected[6:8]), rel=1e-9)
    return theirs


@pytest.mark.parametrize("shape", [(40, 70), (20, 21, 22)])
@pytest.mark.parametrize("order", "CF")
def test_areas_equal_surface_distance_on_every_corner_code(shape, order):
    random = np.random.default_rng(0)
    reference, prediction = (np.asarray(random.random(shape) < share, order=order) for share in (0.5, 0.01))
    weights = 2 ** np.arange(2 ** len(shape)).reshape((2,) * len(shape))
    assert len(np.unique(ndimage.correlate(reference.astype(int), weights))) == 2**weights.size
    spacing = random.uniform(0.4, 3, len(shape))
    score = dt.surface_distances(reference, prediction, surface="area", spacing=spacing, tolerance=2.1)[1]
    theirs = expect_peer(score, reference, prediction, spacing, 2.1)

    mine = ours.compute_surface_distances(reference, prediction, spacing)
    assert list(mine) == list(theirs)
    for key, values in theirs.items():
        assert_allclose(np.sort(mine[key]), np.sort(values), rtol=1e-9)
    for name, arguments in (
        ("average_surface_distance", ()),
        ("robust_hausdorff", (95,)),
        ("surface_overlap_at_tolerance", (2.1,)),
        ("surface_dice_at_tolerance", (2.1,)),
    ):
        assert_allclose(
            getattr(ours.metrics, f"compute_{name}")(mine, *arguments),
            getattr(peer, f"compute_{name}")(theirs, *arguments),
            rtol=1e-9,
        )
    assert ours.compute_dice_coefficient(reference, prediction) == peer.compute_dice_coefficient(reference, prediction)


def test_areas_equal_surface_distance_on_an_atlas_with_strays(templates):
    atlas = np.asarray(nibabel.load(templates / "JHU-WhiteMatter-labels-2mm.nii.gz").dataobj)
    random = np.random.default_rng(0)
    moved = np.roll(atlas, (1, 9, -2), (0, 1, 2))
    moved.flat[random.choice(atlas.size, 150)] = random.integers(1, 49, 150)
    spacing = (0.83, 0.79, 2.4)
    scores = dt.surface_distances(atlas, moved, surface="area", spacing=spacing, tolerance=2)
    for label in range(1, 49, 4):
        expect_peer(scores[label], atlas == label, moved == label, spacing, 2)


def test_the_stand_in_on_empty_masks_and_bad_input():
    empty, full = np.zeros((3, 4), bool), np.ones((3, 4), bool)
    half = ours.compute_surface_distances(full, empty, (1, 2))
    assert np.isinf(half["distances_gt_to_pred"]).all()
    assert half["surfel_areas_gt"].sum() == pytest.approx(2 * (2 + 6) + 2 * 5**0.5)
    assert half["distances_pred_to_gt"].size == half["surfel_areas_pred"].size == 0
    assert_allclose(ours.compute_average_surface_distance(half), (np.inf, np.nan))
    assert (ours.compute_robust_hausdorff(half, 95), ours.compute_surface_dice_at_tolerance(half, 1)) == (np.inf, 0)
    assert np.isnan(ours.compute_surface_dice_at_tolerance(ours.compute_surface_distances(empty, empty, (1, 1)), 1))
    for arguments in ((full.astype(int), full, (1, 1)), (full, full, (1, 1, 1)), (full[0], full[0], (1,))):
        with pytest.raises(ValueError, match="must be"):
            ours.compute_surface_distances(*arguments)


@pytest.fixture(scope="module")
def pair():
    fields = ndimage.gaussian_filter(np.random.default_rng(1).standard_normal((2, 24, 26, 28)), (0.6, 2, 2, 2))
    return np.digitize(fields, np.quantile(fields, (0.5, 0.7, 0.9))).astype(np.uint8)


def test_regions_equal_medpy_on_their_unions(pair):
    regions = {"whole": [1, 2, 3], "core": [1, 3], "tip": 3, "none": [9]}
    tolerances = {"whole": 2.0, "core": 1.0, "tip": 0.5, "none": 1}
    spacing = (2, 0.5, 0.75)
    scores = dt.surface_distances(*pair, regions=regions, tolerance=tolerances, spacing=spacing)
    assert list(scores) == list(regions)
    for name in ("whole", "core", "tip"):
        masks, score = np.isin(pair, regions[name]), scores[name]
        means = [binary.asd(*masks, spacing), binary.asd(*masks[::-1], spacing)]
        assert_allclose([score.from_reference.mean, score.from_prediction.mean, score.masd], [*means, np.mean(means)])
        assert_allclose([score.dice, score.hausdorff], [binary.dc(*masks), binary.hd(*masks, spacing)])
        assert_allclose([score.reference_volume, score.prediction_volume], masks.sum(axis=(1, 2, 3)) * 0.75)
        assert (
            score.surface_dice
            == dt.surface_distances(*masks, tolerance=tolerances[name], spacing=spacing)[1].surface_dice
        )
    absent = scores["none"].as_dict()
    assert [absent[key] for key in ("hausdorff", "masd", "dice", "surface_dice", "reference_volume")] == [0, 0, 1, 1, 0]
    for score in scores.values():
        assert json.loads(json.dumps(score.as_dict(), allow_nan=False)) == pickle.loads(pickle.dumps(score)).as_dict()
    for options, cause in (
        ({"tolerance": {1: 1}}, "no value for 2"),
        ({"regions": {"a": []}}, "no label"),
        ({"regions": {"a": [0]}}, "background"),
        ({"surface": "mesh"}, "surface"),
    ):
        with pytest.raises(ValueError, match=cause):
            dt.surface_distances(*pair, **options)


def test_any_orientation_scores_alike_and_tells_the_worst_point(pair):
    affine = nibabel.affines.from_matvec(np.diag([0.9765625, 2, 1.5]), [10, -20, 30])
    voxels = np.zeros_like(pair)
    voxels[:, 4:9, 5:9, 6:12] = voxels[1, 20, 7, 8] = 1
    reference, prediction = (nibabel.Nifti1Image(own, affine) for own in voxels)
    expected = dt.surface_distances(reference, prediction)[1]
    assert_allclose(expected.hausdorff_point, nibabel.affines.apply_affine(affine, (20, 7, 8)))
    assert dt.surface_distances(*voxels, spacing=(1, 2, 3))[1].hausdorff_point == (20, 14, 24)
    rounded = nibabel.Nifti1Image(voxels[1], np.round(affine, 4))
    for order, flips in itertools.product(itertools.permutations(range(3)), itertools.product((1, -1), repeat=3)):
        assert (
            dt.surface_distances(reference, rounded.as_reoriented(np.transpose([order, flips])))[1].as_dict()
            == expected.as_dict()
        )
    other = sitk.GetImageFromArray(voxels[1].T)
    other.SetSpacing((0.9765625, 2, 1.5))
    other.SetOrigin((-10, 20, 30))
    other.SetDirection((-1, 3e-5, 0, -3e-5, -1, 0, 0, 0, 1))
    assert dt.surface_distances(reference, other)[1] == expected
    other.SetOrigin((-10, 21, 30))
    with pytest.raises(ValueError, match=r"Origin.* 1 away"):
        dt.surface_distances(reference, other)


def test_one_slice_draws_a_warning_that_names_the_axes(pair):
    with pytest.warns(UserWarning, match=r"every pixel.*axes=\(0, 1\)"):
        dt.surface_distances(*pair[..., :1])
    assert dt.surface_distances(*pair[..., :1], axes=(0, 1)) == dt.surface_distances(*pair[..., 0])


def test_a_refusal_shows_a_nibabel_image_in_its_own_terms():
    def image(shape=(4, 5, 6), depth=3, origin=10):
        return nibabel.Nifti1Image(
            np.ones(shape, np.uint8), nibabel.affines.from_matvec(np.diag([1, 2, depth]), [origin, 20, 30])
        )

    for other, message in (
        (image(shape=(4, 5, 7)), "4x5x6, .* 4x5x7"),
        (image(depth=4), "1x2x3, .* 1x2x4"),
        (image(origin=11), r"origin \(10.0, 20.0, 30.0\), .* \(11.0, "),
    ):
        with pytest.raises(ValueError, match=message):
            dt.surface_distances(image(), other)


def test_many_fractions_are_taken_or_refused_whatever_the_threads():
    labels = np.repeat(np.arange(35_000) + 0.5, 8).reshape(700, 400)
    for threads in (1, 4):
        assert dt.surface_distances(labels, labels, threads=threads)[0.5].dice == 1
        with pytest.raises(ValueError, match="not whole numbers"):
            dt.surface_distances(labels, np.roll(labels, 1, 0), threads=threads)
