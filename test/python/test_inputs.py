"""Every kind of array and image, and bad arguments."""

import pickle
import subprocess
import sys
import tracemalloc
import typing
import warnings

import dask.array as da
import itk
import itk_distancetransform as dt
import nibabel
import numpy as np
import pytest
import SimpleITK
import xarray
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData

LABELS = np.random.default_rng(0).choice(3, (6, 9, 70), p=(0.9, 0.05, 0.05)).astype(np.uint8)
SPACING = (2.5, 0.9, 0.8)
EXPECTED = ndimage.distance_transform_edt(LABELS == 0, SPACING)
TURNED = np.array([[0.0, -1, 0], [1, 0, 0], [0, 0, 1]])


def layouts(array):
    yield array
    yield np.asfortranarray(array)
    yield array.transpose(1, 2, 0).copy().transpose(2, 0, 1)
    yield array[::-1, :, ::-1].copy()[::-1, :, ::-1]
    yield array.repeat(2, 2)[:, :, ::2]
    yield array.astype(array.dtype.newbyteorder())
    yield np.frombuffer(b"-" + array.tobytes(), array.dtype, offset=1).reshape(array.shape)


@pytest.mark.parametrize("dtype", "?bBhHiIlLqQefdg")
def test_any_dtype_order_strides_and_byte_order(dtype):
    plain = LABELS.astype(dtype).astype(np.uint8)
    for array in layouts(LABELS.astype(dtype)):
        assert_allclose(dt.distance(array, spacing=SPACING), EXPECTED, rtol=5e-7)
        assert_array_equal(dt.label_distance(array), dt.label_distance(plain))
        assert_array_equal(dt.sampled_distance(array), dt.sampled_distance(plain))
        assert dt.surface_distances(array, plain)[1].hausdorff == 0
        for function in (dt.grow, dt.close, dt.hollow):
            result = function(array, 2, background=1)
            assert result.dtype == array.dtype
            assert_array_equal(result, function(plain, 2, background=1))


def test_out_of_any_layout_is_filled_and_returned():
    for out in list(layouts(np.zeros(LABELS.shape)))[:-1]:
        assert dt.distance(LABELS, spacing=SPACING, out=out) is out
        assert_allclose(out, EXPECTED, rtol=1e-14)


def test_in_place_takes_its_input_as_out():
    array = LABELS.astype(np.float32)
    dt.distance(array, spacing=SPACING, algorithm="in_place", out=array)
    assert_allclose(array, EXPECTED, rtol=5e-7)


@pytest.mark.parametrize("order", "CF")
def test_a_memory_map_is_not_copied(tmp_path, order):
    np.save(tmp_path / "mask.npy", np.eye(1000, order=order))
    mapped, out = np.load(tmp_path / "mask.npy", mmap_mode="r"), np.empty((1000, 1000), np.float32)
    tracemalloc.start()
    dt.distance(mapped, out=out)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 100_000
    assert out[0, 2] == np.float32(2**0.5)


def test_axes_and_spacing_are_in_array_order():
    assert_array_equal(dt.distance([[0, 1, 1], [1, 1, 0]], to="background", axes=-1), [[0, 1, 2], [2, 1, 0]])
    assert_array_equal(dt.grow(np.pad([[1]], 1), (1, 0)), [[0, 1, 0]] * 3)
    pair = np.array([1, 0], np.uint8).reshape(2, 1, 1), np.array([0, 1], np.uint8).reshape(2, 1, 1)
    images = [SimpleITK.GetImageFromArray(array) for array in pair]
    for image in images:
        image.SetSpacing((1, 1, 2))
    scores = dt.surface_distances(*pair, spacing=(2, 1, 1))
    assert scores[1].hausdorff == scores[1].percentile(50) == 2
    assert dt.surface_distances(*images) == scores == pickle.loads(pickle.dumps(scores))
    images[1].SetOrigin((0, 0, 1))
    with pytest.raises(ValueError, match=r"origin \(0.0, 0.0, 0.0\).*origin \(0.0, 0.0, 1.0\)"):
        dt.surface_distances(*images)


def test_itk_image_keeps_its_geometry():
    image = itk.image_from_array(LABELS)
    image.SetSpacing(SPACING[::-1])
    image.SetOrigin((1, 2, 3))
    image.SetDirection(TURNED)
    image.SetRegions(itk.ImageRegion[3]((5, -2, 0), LABELS.shape[::-1]))
    result = dt.distance(image)
    assert_allclose(itk.array_from_image(result), EXPECTED, rtol=5e-7)
    assert result.GetLargestPossibleRegion() == image.GetLargestPossibleRegion()
    assert result.TransformIndexToPhysicalPoint((7, 3, 2)) == image.TransformIndexToPhysicalPoint((7, 3, 2))
    assert type(dt.grow(image, 1)) is type(image)
    image.SetDirection(TURNED + np.diag([0.3, 0, 0]))
    with pytest.warns(UserWarning, match="sheared"):
        dt.distance(image)


def test_simpleitk_image_keeps_its_geometry():
    image = SimpleITK.GetImageFromArray(LABELS)
    image.SetSpacing(SPACING[::-1])
    image.SetOrigin((1, 2, 3))
    image.SetDirection(TURNED.ravel())
    result = dt.distance(image)
    assert_allclose(SimpleITK.GetArrayFromImage(result), EXPECTED, rtol=5e-7)
    assert result.TransformIndexToPhysicalPoint((7, 3, 2)) == image.TransformIndexToPhysicalPoint((7, 3, 2))
    assert_array_equal(SimpleITK.GetArrayFromImage(dt.distance(image, axes=0, spacing=1)), dt.distance(LABELS, axes=2))


def test_vtk_image_keeps_its_geometry():
    image = vtkImageData()
    image.SetExtent(5, 74, -2, 6, 0, 5)
    image.SetSpacing(SPACING[::-1])
    image.SetDirectionMatrix(TURNED.ravel())
    image.GetPointData().SetScalars(numpy_to_vtk(LABELS.ravel()))
    result = dt.distance(image)
    assert_allclose(vtk_to_numpy(result.GetPointData().GetScalars()), EXPECTED.ravel(), rtol=5e-7)
    assert (result.GetExtent(), result.GetPoint(99)) == (image.GetExtent(), image.GetPoint(99))


def test_any_byte_but_zero_is_true():
    plain = LABELS > 0
    odd = (LABELS * np.uint8(127)).view(bool)
    assert list(dt.surface_distances(odd, plain)) == [1]
    assert dt.surface_distances(odd, plain)[1].hausdorff == 0
    for array in (odd, np.asfortranarray(odd), odd.repeat(2, 2)[:, :, ::2], da.from_array(odd, 5)):
        assert_array_equal(dt.distance(array, background=True), dt.distance(~plain))
        assert_array_equal(dt.label_distance(array, background=True), dt.distance(plain))
        assert_array_equal(np.asarray(dt.close(array, 2)).view(np.uint8) > 0, dt.close(plain, 2))
    assert_array_equal(dt.label_distance(np.array([0, 1, 255, 7, 0], np.uint8).view(bool)), [0, 1, 2, 1, 0])
    assert_array_equal(dt.sampled_distance(odd), plain)


def test_a_masked_dask_array_is_refused_even_if_only_its_chunks_tell():
    with pytest.raises(TypeError, match="masked"):
        dt.distance(da.ma.masked_equal(da.from_array(LABELS), 1))
    hidden = da.from_array(LABELS).map_blocks(np.ma.masked_equal, 1, meta=LABELS)
    for function in (dt.distance, dt.nearest_label):
        with pytest.raises(TypeError, match="masked"):
            function(hidden).compute()


def test_an_xarray_warns_of_what_is_lost():
    line = xarray.DataArray([1, 0, 0], coords={"x": [0, 30, 60]})
    with pytest.warns(UserWarning, match="along x.*spacing") as caught:
        assert_array_equal(dt.distance(line), [0, 1, 2])
    assert caught[0].filename == __file__
    with pytest.warns(UserWarning, match=r"\.data"):
        assert_array_equal(dt.distance(line.chunk(2), spacing=30), [0, 30, 60])
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        dt.distance(line, spacing=30)
        dt.distance(xarray.DataArray([1, 0, 0]))
        dt.distance(xarray.DataArray([1, 0, 0], coords={"x": [7, 6, 5]}))


@pytest.mark.parametrize("kind", [nibabel.Nifti1Image, nibabel.Nifti2Image, nibabel.MGHImage])
def test_nibabel_image_keeps_its_affine_through_a_file(kind, tmp_path):
    affine = nibabel.affines.from_matvec(TURNED * SPACING, (1, 2, 3))
    name = "image.mgz" if kind is nibabel.MGHImage else "image.nii"
    nibabel.save(kind(LABELS, affine), tmp_path / name)
    image = nibabel.load(tmp_path / name)
    result = dt.distance(image)
    assert type(result) is kind
    nibabel.save(result, tmp_path / f"map_{name}")
    saved = nibabel.load(tmp_path / f"map_{name}")
    assert_allclose(saved.get_fdata(), EXPECTED, rtol=5e-7)
    assert_array_equal(saved.affine, image.affine)
    assert_allclose(dt.distance(image, dtype="f8").get_fdata(), EXPECTED, rtol=5e-7)
    assert_array_equal(dt.distance(image, axes=0, spacing=(3, 1, 1)).dataobj, 3 * dt.distance(LABELS, axes=0))
    grown = dt.grow(image, (0, 0, 2))
    assert grown.get_data_dtype() == np.uint8
    assert_array_equal(grown.dataobj, dt.grow(LABELS, (0, 0, 2), spacing=SPACING))
    assert dt.surface_distances(image, grown)[1].hausdorff == pytest.approx(1.6)
    with pytest.raises(ValueError, match="geometries differ"):
        dt.surface_distances(LABELS, image)


def test_time_is_not_measured_in_a_nibabel_image():
    series = nibabel.Nifti1Image(np.stack([LABELS, 0 * LABELS], axis=-1), np.diag([*SPACING, 1]))
    result = dt.distance(series).get_fdata()
    assert_allclose(result[..., 0], EXPECTED, rtol=5e-7)
    assert np.isinf(result[..., 1]).all()
    assert np.isfinite(dt.distance(series, axes=range(4)).get_fdata()).all()
    plane = nibabel.Nifti1Image(LABELS[0], np.diag([2, 3, 1, 1]))
    assert_allclose(dt.distance(plane).dataobj, ndimage.distance_transform_edt(LABELS[0] == 0, (2, 3)), rtol=5e-7)


def test_the_hints_name_what_the_core_takes():
    assert typing.get_args(dt._maps.Algorithm) == dt._core.ALGORITHMS
    assert typing.get_args(typing.get_args(dt._maps.Metric)[0]) == dt._core.METRICS
    assert typing.get_args(dt._maps.Side) == dt._core.SIDES
    assert typing.get_args(dt._maps.Edge) == dt._core.EDGES


def test_no_optional_package_is_imported():
    code = "import sys, itk_distancetransform as dt; dt.distance([0, 1]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"itk", "SimpleITK", "vtkmodules", "dask", "scipy", "nibabel", "xarray"} & set(loaded)


FLOATS = LABELS.astype(np.float32)


@pytest.mark.parametrize(
    ("image", "options", "message"),
    [
        (LABELS, {"spacing": (1, 2)}, "spacing.*3 axes"),
        (LABELS, {"spacing": (1, 0, 1)}, "spacing must be positive"),
        (LABELS, {"spacing": "1"}, "spacing must be a number"),
        (LABELS, {"spacing": {1: 2.5, 2: 0.8, 3: 1}}, "spacing must be a number or a sequence"),
        (LABELS, {"spacing": {2.5, 0.8, 1}}, "spacing must be a number or a sequence"),
        (LABELS, {"axes": {0: True, 1: False}}, "axes must be an integer"),
        (LABELS, {"metric": "chamfer", "chamfer_weights": {3: 0, 4: 0, 5: 0}}, "chamfer_weights must be the name"),
        (LABELS, {"metric": "chamfer", "chamfer_weights": "5-7"}, "chamfer_weights must be one of '3-4'"),
        (LABELS, {"algorithm": None}, "algorithm must be one of 'auto'"),
        (LABELS, {"to": "backgruond"}, "to must be one of 'foreground', 'background'"),
        (LABELS, {"sqared": True}, "sqared"),
        (LABELS, {"squared": "no"}, "squared must be True or False"),
        (LABELS, {"axes": 3}, "axes.*-3 to 2"),
        (LABELS, {"axes": ()}, "axes must name at least one"),
        (LABELS, {"max_distance": -1}, "max_distance"),
        (LABELS, {"background": 300}, "background value 300"),
        (LABELS, {"threads": 0}, "threads"),
        (LABELS, {"progress": "yes"}, "progress"),
        (LABELS, {"dtype": "float16"}, "dtype must be float32"),
        (LABELS, {"metric": 0.5}, "metric must be one of"),
        (LABELS, {"metric": "cityblock", "algorithm": "pmn"}, "'pmn'.*'cityblock'"),
        (LABELS, {"fully_connected": True}, "fully_connected applies only"),
        (LABELS, {"out": np.empty((6, 9))}, r"out must have shape \(6, 9, 70\)"),
        (LABELS, {"out": FLOATS, "dtype": "float64"}, "out must have dtype float64"),
        (LABELS, {"out": np.broadcast_to(0.0, LABELS.shape)}, "out must be writeable"),
        (FLOATS, {"out": FLOATS[::-1], "algorithm": "in_place"}, "out must not overlap"),
        (FLOATS, {"out": FLOATS}, "out must not overlap"),
        (LABELS.astype(complex), {}, "image.*complex128"),
        (LABELS.astype(object), {}, "image.*object"),
        ("mask.nii", {}, "image.*read the file first"),
        (np.ma.masked_equal(LABELS, 1), {}, "masked"),
        (np.array([0, np.nan]), {}, "NaN"),
        (np.empty((40, 0, 0)), {}, "axis 1 has length zero"),
        (SimpleITK.Image((4, 4), SimpleITK.sitkVectorUInt8, 3), {}, "image.*RGB"),
    ],
)
def test_bad_arguments_are_named(image, options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        dt.distance(image, **options)


def test_an_rgb_itk_image_is_refused():
    with pytest.raises(TypeError, match="RGB"):
        dt.distance(itk.image_from_array(np.zeros((4, 4, 3), np.uint8), is_vector=True))
