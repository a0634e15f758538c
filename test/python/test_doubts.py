"""What one kind of image knows and the others do not. The cases that all fronts share are in ../cases.py."""

import sys
import types
from pathlib import Path

import itk_distancetransform as dt
import nibabel
import numpy as np
import pytest
import SimpleITK as sitk
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
MASK = np.zeros((7, 8, 9), np.uint8)
MASK[3, 4, 5] = 1


def test_equal_numbers_in_other_units_are_no_longer_taken_in_silence():
    images = [nibabel.Nifti1Image(MASK, np.diag([2, 2, 2, 1])) for _ in range(2)]
    for image, unit in zip(images, ("micron", "mm"), strict=True):
        image.header.set_xyzt_units(unit)
    with pytest.warns(UserWarning, match="um.*mm"):
        dt.surface_distances(*images)


@pytest.mark.parametrize("kind", [nibabel.Nifti1Image, nibabel.AnalyzeImage])
def test_directions_without_an_orientation(kind):
    image = kind(MASK, None)
    with pytest.warns(UserWarning, match="no orientation"):
        dt.grow(image, dt.Directions(1, 2, 1, 1, 1, 1))
    dt.grow(image, 2)


def test_a_pixdim_that_differs_from_the_affine():
    image = nibabel.Nifti1Image(MASK, np.diag([2, 2, 2, 1]))
    image.header["pixdim"][1:4] = 1
    with pytest.warns(UserWarning, match="pixdim.*spacing"):
        assert dt.distance(image).dataobj[0, 4, 5] == 6
    dt.distance(image, spacing=1)


def test_a_fourth_axis_is_measured_along_with_a_warning():
    film = np.stack([MASK, 0 * MASK])
    image = sitk.GetImageFromArray(film, isVector=False)
    with pytest.warns(UserWarning, match="axes"):
        result = dt.distance(image)
    assert_allclose(sitk.GetArrayFromImage(result), ndimage.distance_transform_edt(film == 0), 1e-6)
    dt.distance(image, axes=(0, 1, 2))


def test_minc_has_time_first():
    scan = nibabel.load(Path(nibabel.__file__).parent / "tests/data/minc1_4d.mnc")
    mask = np.random.default_rng(0).random(scan.shape) < 0.01
    spacing = np.linalg.norm(scan.affine[:3, :3], axis=0)
    result = dt.distance(type(scan)(mask.astype(np.uint8), scan.affine))
    expected = [ndimage.distance_transform_edt(~frame, spacing) for frame in mask]
    assert_allclose(result.dataobj, expected, 1e-6)


class Tensor:
    """Has what the package looks for in MONAI's and PyTorch's."""

    def __init__(self, array, **members):
        self.__dict__.update(array=array, ndim=array.ndim, **members)

    def __array__(self, dtype=None, copy=None):
        return self.array


def test_a_tensors_spacing_is_said_to_be_ignored(monkeypatch):
    with pytest.warns(UserWarning, match="spacing"):
        assert_array_equal(dt.distance(Tensor(MASK, affine=np.diag([2, 2, 2, 1]))), dt.distance(MASK))
    dt.distance(Tensor(MASK, affine=np.diag([2, 2, 2, 1])), spacing=2)
    dt.distance(Tensor(MASK, affine=np.eye(4)))
    monkeypatch.setitem(sys.modules, "torch", types.SimpleNamespace(Tensor=Tensor))
    dt.distance(Tensor(MASK[None]))
    monkeypatch.setitem(sys.modules, "torchio", types.ModuleType("torchio"))
    with pytest.warns(UserWarning, match="spacing"):
        dt.distance(Tensor(MASK[None]))


@pytest.mark.parametrize("dtype", ["float32", "float64", "int32"])
def test_labels_are_never_taken_for_greys(dtype, templates):
    rng = np.random.default_rng(0)
    atlas = np.asarray(nibabel.load(templates / "aal.nii.gz").dataobj)[::2, ::2, ::2]
    cells = dt.nearest_label((rng.random((200, 200)) < 0.05) * rng.integers(1, 5000, (200, 200)))
    for labels in (atlas, cells * (cells % 3 > 0), rng.integers(0, 9, (50, 50)), np.arange(900).reshape(30, 30)):
        for function in (dt.distance, dt.label_distance):
            assert function(labels.astype(dtype)).shape == labels.shape


def test_a_scan_and_a_probability_map_are_taken_for_greys(templates):
    scan = np.asarray(nibabel.load(templates / "ch2bet.nii.gz").dataobj)
    for image in (scan, scan.astype(np.float32), scan / 255):
        with pytest.warns(UserWarning, match="threshold"):
            dt.distance(image)
    dt.distance(scan >= 60)


def test_a_mask_to_stay_within_that_is_grey():
    with pytest.warns(UserWarning, match="stay within.*threshold"):
        dt.grow(MASK, 2, within=np.exp(-dt.distance(MASK)))


def test_granulometry_of_another_side():
    with pytest.warns(UserWarning, match="thickness of 0"):
        dt.granulometry(dt.local_thickness(MASK, of="background"), MASK)


def test_simple_itk_tells_of_a_file_with_no_orientation(tmp_path):
    nibabel.save(nibabel.Nifti1Image(MASK, None), tmp_path / "in.nii")
    with pytest.warns(UserWarning, match="no orientation"):
        dt.grow(sitk.ReadImage(tmp_path / "in.nii"), dt.Directions(left=2))
