"""Uneven margins, against dilation and erosion by the explicit shape, and in each kind of image."""

import itertools

import dask.array as da
import itk
import itk_distancetransform as dt
import nibabel
import numpy as np
import pytest
import SimpleITK as sitk
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage

DIRECTIONS = dt.Directions(left=2, right=4, anterior=6, posterior=0, superior=3, inferior=5)
#: The same for the axes x, y and z of RAS.
RAS_PAIRS = [(2, 4), (0, 6), (5, 3)]


def shape_of(pairs, spacing):
    costs = []
    for (lower, higher), step in zip(pairs, spacing, strict=True):
        reach = int(max(lower, higher) / step) + 1
        offsets = np.arange(-reach, reach + 1) * step
        costs.append((offsets / np.where(offsets < 0, lower or 1e-9, higher or 1e-9)) ** 2)
    return sum(np.ix_(*costs)) <= 1.000001**2


def by_scipy(name, mask, shape, edge):
    def shrunk(image):
        return ndimage.binary_erosion(image, shape, border_value=edge == "open")

    grown = ndimage.binary_dilation
    return {
        "grow": lambda: grown(mask, shape),
        "shrink": lambda: shrunk(mask),
        "open": lambda: grown(shrunk(mask), shape),
        "close": lambda: shrunk(grown(mask, shape)) | mask,
        "hollow": lambda: mask & ~shrunk(mask),
    }[name]()


def blobs(random, shape, labels=1):
    field = ndimage.uniform_filter(random.random(shape), 5)
    return np.where(
        field > np.quantile(field, 0.55),
        random.integers(1, labels + 1, shape[0]).reshape(-1, *[1] * (len(shape) - 1)),
        0,
    ).astype(np.uint8)


@pytest.mark.parametrize("name", ["grow", "shrink", "open", "close", "hollow"])
@pytest.mark.parametrize("shape", [(300,), (40, 150), (14, 20, 70), (7, 8, 9, 10)])
def test_pairs_equal_the_explicit_shape(name, shape):
    random = np.random.default_rng(len(shape))
    for order, edge in itertools.product("CF", ("open", "background")):
        mask = np.asarray(blobs(random, shape) > 0, order=order)
        spacing = random.choice([0.7, 1, 1.3], len(shape))
        pairs = random.choice([0, 1.3, 2.1, 3], (len(shape), 2))
        pairs[-1, 0] = 1.5
        expected = by_scipy(name, mask, shape_of(pairs, spacing), edge)
        assert_array_equal(getattr(dt, name)(mask, pairs, spacing=spacing, edge=edge), expected)


def test_a_pixel_goes_to_the_nearest_of_the_labels_that_reach_it():
    line = np.array([1, 0, 0, 0, 0, 0, 2, 0, 3, 0])
    assert dt.grow(line, {1: 5, 2: 1}).tolist() == [1, 1, 1, 1, 1, 2, 2, 2, 3, 0]
    assert dt.grow(line, {1: 5, 2: [(4, 0)], 7: 1}).tolist() == [1, 1, 1, 1, 2, 2, 2, 0, 3, 0]
    assert_array_equal(dt.hollow(line, {}), line)


def test_within_masks_the_change_and_goes_round_nothing():
    line, body = np.array([0, 0, 0, 1, 1, 0]), np.array([1, 1, 0, 0, 1, 0])
    assert dt.grow(line, 2, within=body).tolist() == [0, 1, 0, 1, 1, 0]
    assert dt.shrink(line, 1, within=body).tolist() == [0, 0, 0, 1, 0, 0]


@pytest.mark.parametrize("name", ["grow", "shrink", "open", "close", "hollow"])
def test_dask_equals_numpy(name):
    random = np.random.default_rng(0)
    labels, body = blobs(random, (40, 50, 60), 3), blobs(random, (40, 50, 60))
    function = getattr(dt, name)
    for distance, within in (
        ([(2, 1), 1, (0, 3)], da.from_array(body, 17)),
        ({1: 1, 2: (3, 1, (2, 1))}, body),
        ({3: 2}, None),
    ):
        result = function(da.from_array(labels, 20), distance, within=within)
        assert_array_equal(result.compute(), function(labels, distance, within=None if within is None else body))
    with pytest.raises(TypeError, match="pad"):
        function(da.from_array(labels), 1, pad=True)


def phantom():
    voxels = np.zeros((9, 8, 7), np.uint8)
    voxels[1:4, 3:7, 2:4] = voxels[5, 1, 5] = 1
    return nibabel.Nifti1Image(voxels, nibabel.affines.from_matvec(np.diag([1, 2, 1.5]), [10, -20, 30]))


def points_of(image):
    """Where the foreground lies, in RAS."""
    if isinstance(image, nibabel.Nifti1Image):
        points = nibabel.affines.apply_affine(image.affine, np.argwhere(np.asarray(image.dataobj)))
    else:
        array = sitk.GetArrayFromImage(image) if isinstance(image, sitk.Image) else itk.array_from_image(image)
        points = np.multiply(
            [tuple(image.TransformIndexToPhysicalPoint(index[::-1])) for index in np.argwhere(array).tolist()],
            (-1, -1, 1),
        )
    return sorted(np.round(points, 4).tolist())


def as_kinds(image):
    yield image
    spacing = np.linalg.norm(image.affine[:3, :3], axis=0)
    direction = np.diag([-1.0, -1, 1]) @ image.affine[:3, :3] / spacing
    voxels = np.ascontiguousarray(np.asarray(image.dataobj).T)
    for other, matrix in (
        (sitk.GetImageFromArray(voxels), direction.ravel()),
        (itk.image_from_array(voxels), itk.matrix_from_array(direction)),
    ):
        other.SetSpacing(spacing.tolist())
        other.SetOrigin((image.affine[:3, 3] * (-1, -1, 1)).tolist())
        other.SetDirection(matrix)
        yield other


def test_every_orientation_grows_towards_the_same_anatomy_and_pads():
    image = phantom()
    roomy = nibabel.Nifti1Image(
        np.pad(image.dataobj, 6), image.affine @ nibabel.affines.from_matvec(np.eye(3), [-6] * 3)
    )
    grown = ndimage.binary_dilation(roomy.dataobj, shape_of(RAS_PAIRS, (1, 2, 1.5)))
    expected = points_of(nibabel.Nifti1Image(grown.astype(np.uint8), roomy.affine))
    for order, flips in itertools.product(itertools.permutations(range(3)), itertools.product((1, -1), repeat=3)):
        for stored in as_kinds(image.as_reoriented(np.transpose([order, flips]))):
            assert points_of(dt.grow(stored, DIRECTIONS, pad=True)) == expected


def test_padding_is_the_least_and_keeps_the_forms_of_nifti():
    image = phantom()
    image.set_qform(image.affine, 1)
    widths = dt.margin_padding(image, DIRECTIONS)
    assert widths == ((1, 1), (0, 2), (1, 1))
    padded = dt.grow(image, DIRECTIONS, pad=True)
    assert_array_equal(padded.dataobj, dt.grow(np.pad(image.dataobj, widths), RAS_PAIRS, spacing=(1, 2, 1.5)))
    assert_allclose([padded.get_qform(), padded.get_sform()], [padded.affine] * 2)
    assert padded.header["qform_code"] == 1
    assert image.affine[:3, 3].tolist() == [10, -20, 30]
    assert dt.close(np.array([0, 1, 0, 1]), 1, pad=True).tolist() == [0, 1, 1, 1]
    assert dt.close(np.array([0, 1, 0, 1, 0, 1]), 1, pad=True, within=np.arange(6) < 4).tolist() == [0, 1, 1, 1, 0, 1]


def test_a_margin_that_does_nothing_says_so():
    with pytest.warns(UserWarning, match="0.4 is below the spacing on every axis"):
        dt.grow(np.eye(3), 0.4, spacing=(0.5, 2))
    with pytest.warns(UserWarning, match="for the label 2"):
        dt.shrink(np.eye(3), {1: 1, 2: 0.5})


def test_bad_distances_are_refused():
    oblique = nibabel.Nifti1Image(
        np.ones((3, 3, 3)), nibabel.affines.from_matvec(nibabel.eulerangles.euler2mat(np.radians(12)))
    )
    with pytest.raises(ValueError, match="12 degrees"):
        dt.grow(oblique, DIRECTIONS)
    assert dt.grow(oblique, dt.Directions(*[2] * 6)).shape == (3, 3, 3)
    for distance, cause in (
        (DIRECTIONS, "direction matrix"),
        ([1, (1, 2, 3)], "pair"),
        ([1, (1, -1)], "negative"),
        ({"liver": 1}, "key"),
        ({0: 1}, "background"),
    ):
        with pytest.raises((TypeError, ValueError), match=cause):
            dt.grow(np.eye(3), distance)
    with pytest.raises(ValueError, match="shape"):
        dt.grow(np.eye(3), 1, within=np.eye(4))
    with pytest.raises(ValueError, match="too large"):
        dt.grow(np.eye(3), np.inf, pad=True)


def test_directions_that_would_mislead_are_refused_or_warned_of():
    with pytest.raises(TypeError, match="left=7"):
        dt.Directions(7, posterior=3)
    plane = sitk.Image((4, 4), sitk.sitkUInt8)
    with pytest.raises(TypeError, match="Directions"):
        dt.grow(plane, {"left": 5})
    with pytest.warns(UserWarning, match="no axis along"):
        dt.grow(plane, dt.Directions(superior=5))
    with pytest.warns(UserWarning, match="finest is 2.5"):
        dt.grow(np.ones((3, 3)), (0, 2), spacing=(0.9, 2.5))
