"""NumPy's arrays, the formats that ITK reads for us, and those that are refused by name."""

import gzip
from pathlib import Path

import nibabel
import nrrd
import numpy as np
import pytest
import SimpleITK as sitk
import zarr
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image
from reading import LABELS, see
from scipy import ndimage
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkPolyData
from vtkmodules.vtkIOLegacy import vtkDataSetWriter

COLORS = np.array([[0, 0, 0], [255, 0, 10], [0, 200, 30]], np.uint8)


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("dtype", ["?", "u1", ">i2", "<u4", ">i8", "<f2", ">f2", "<f4", ">f8"])
def test_npy(run, dtype, order):
    np.save("in.npy", LABELS.astype(dtype, order=order))
    seen = see(run, "in.npy")
    assert_array_equal(seen.values, np.load("in.npy"))
    assert "Distances are in pixels." in seen.report
    assert seen.warnings == ""


@pytest.mark.parametrize("version", [(2, 0), (3, 0)])
def test_later_versions_of_npy(run, version):
    with open("in.npy", "wb") as file:
        np.lib.format.write_array(file, LABELS[0, 0], version)
    assert_array_equal(see(run, "in.npy").values, LABELS[0, 0])


@pytest.mark.parametrize(
    ("array", "cause"),
    [
        (np.array({"masks": LABELS}), "Python objects"),
        (np.zeros(3, complex), "c16"),
        (np.zeros(3, "u1,f4"), "records"),
        (np.array(["a"]), "U1"),
        (np.array(3), "single number"),
        (np.zeros((0, 3)), "length"),
    ],
)
def test_arrays_that_are_no_images(run, array, cause):
    np.save("in.npy", array)
    run("distance", "in.npy", "out.nrrd", fails=cause)


@pytest.mark.parametrize("dtype", ["u1", "i2", "f4"])
@pytest.mark.parametrize("name", ["in.vtk", "in.gipl", "in.gipl.gz", "in.mrc", "in.rec"])
def test_volumes_that_itk_writes(run, name, dtype):
    image = sitk.GetImageFromArray((LABELS * 100).astype(dtype))
    image.SetSpacing((0.5, 0.75, 2))
    image.SetOrigin((1, -2, 3))
    sitk.WriteImage(image, name)
    theirs = sitk.ReadImage(name)
    seen = see(run, name)
    assert_array_equal(seen.values, sitk.GetArrayFromImage(theirs), strict=True)
    assert_allclose(seen.steps, np.diag(theirs.GetSpacing()))
    assert_allclose(seen.origin, theirs.GetOrigin())
    assert seen.warnings == ""


@pytest.mark.parametrize("name", ["in.npy", "in.vtk", "in.gipl", "in.gipl.gz", "in.mrc", "in.bmp", "in.jpg"])
def test_truncated_files(run, name):
    if name == "in.npy":
        np.save(name, LABELS)
    else:
        sitk.WriteImage(sitk.GetImageFromArray(LABELS[0] * 100 if name[-3:] in ("bmp", "jpg") else LABELS), name)
    data = Path(name).read_bytes()
    for length in (len(data) - 20, 30):
        Path(name).write_bytes(data[:length])
        run("distance", name, "out.nrrd", fails="truncated")


def save_vtk(data, binary=True):
    writer = vtkDataSetWriter()
    writer.SetInputData(data)
    writer.SetFileName("in.vtk")
    writer.SetFileType(2 if binary else 1)
    writer.Write()


@pytest.mark.parametrize("binary", [False, True])
@pytest.mark.parametrize("dtype", ["u1", "i2", "f4"])
def test_what_vtk_writes(run, dtype, binary):
    image = vtkImageData()
    image.SetDimensions(LABELS.shape[::-1])
    image.SetSpacing(0.5, 0.75, 2)
    image.GetPointData().SetScalars(numpy_support.numpy_to_vtk(LABELS.astype(dtype).ravel(), deep=True))
    save_vtk(image, binary)
    seen = see(run, "in.vtk")
    assert_array_equal(seen.values, LABELS.astype(dtype), strict=True)
    assert_allclose(seen.spacing, (0.5, 0.75, 2))
    Path("in.vtk").write_bytes(Path("in.vtk").read_bytes()[:-100])
    run("distance", "in.vtk", "out.nrrd", fails="truncated")


def test_vtk_files_that_are_no_plain_images(run):
    image = vtkImageData()
    image.SetDimensions(np.add(LABELS.shape[::-1], 1))
    image.GetCellData().SetScalars(numpy_support.numpy_to_vtk(LABELS.ravel(), deep=True))
    save_vtk(image)
    run("distance", "in.vtk", "out.nrrd", fails="belong to cells")
    save_vtk(vtkPolyData())
    run("distance", "in.vtk", "out.nrrd", fails="a mesh")


def test_mrc_with_its_columns_along_z(run):
    image = sitk.GetImageFromArray(LABELS)
    sitk.WriteImage(image, "in.mrc")
    words = np.memmap("in.mrc", "<i4", "r+", shape=256)
    words[7:10] = 10
    words[10:13].view("<f4")[:] = 10, 20, 30
    words[16:19] = 3, 1, 2
    words.flush()
    assert_allclose(see(run, "in.mrc").steps, [[0, 0, 3], [1, 0, 0], [0, 2, 0]])


@pytest.mark.parametrize("mode", ["L", "P", "RGB", "RGBA"])
def test_bmp(run, mode):
    picture = Image.fromarray(LABELS[0] if mode in "LP" else COLORS[LABELS[0]])
    if mode == "P":
        picture.putpalette(COLORS.ravel())
    picture.convert(mode).save("in.bmp")
    with Image.open("in.bmp") as saved:
        assert_array_equal(see(run, "in.bmp").values, np.asarray(saved))
    if mode != "L":
        near = see(run, "in.bmp", "--label", "#ff000a").values.reshape(*LABELS[0].shape, -1)
        assert_array_equal(near.any(axis=-1), LABELS[0] == 1)


def test_bmp_that_itk_cannot_read(run):
    Image.fromarray(LABELS[0] > 0).save("in.bmp")
    run("distance", "in.bmp", "out.nrrd", fails="Convert it to PNG")


def test_jpeg(run):
    picture = Image.fromarray(np.kron(LABELS[0], np.full((4, 4), 100, np.uint8)))
    picture.save("in.jpg")
    seen = see(run, "in.jpg")
    with Image.open("in.jpg") as saved:
        assert_allclose(seen.values, np.asarray(saved, int), atol=1)
    assert "blurs edges" in seen.warnings
    assert "Distances are in pixels." in seen.report
    exif = Image.Exif()
    exif[274] = 6
    picture.save("in.jpg", dpi=(300, 300), exif=exif)
    warnings = see(run, "in.jpg").warnings
    assert "300 dpi" in warnings
    assert "turn or mirror" in warnings
    picture.convert("CMYK").save("in.jpg")
    run("distance", "in.jpg", "out.nrrd", fails="CMYK")


def test_a_folder_of_bmp_slices(run):
    Path("slices").mkdir()
    for number, plane in enumerate(LABELS):
        Image.fromarray(plane).save(f"slices/{number}.bmp")
    assert_array_equal(see(run, "slices").values, LABELS)


def test_a_study_takes_the_new_formats_only_where_there_is_nothing_else(run):
    for folder in ("truth", "arrays"):
        Path(folder).mkdir()
        np.save(f"{folder}/case.npy", LABELS if folder == "arrays" else LABELS * 0)
    nrrd.write("truth/case.nrrd", LABELS.T)
    Image.fromarray(LABELS[0]).save("truth/overview.jpg")
    report = run("compare", "truth", "arrays").stdout
    assert "1 of 1 cases" in report
    assert " inf " not in report


def test_formats_that_are_refused_by_name(run):
    nibabel.save(nibabel.MGHImage(LABELS, np.eye(4)), "in.mgz")
    run("distance", "in.mgz", "out.nrrd", fails="mri_convert")
    Path("in.vti").write_text("<VTKFile/>")
    run("distance", "in.vti", "out.nrrd", fails="vtkXMLImageDataReader")
    np.savez("in.npz", LABELS)
    run("distance", "in.npz", "out.nrrd", fails="numpy.save")
    nrrd.write("in.nrrd", LABELS, {"encoding": "bzip2"})
    run("distance", "in.nrrd", "out.nrrd", fails="bzip2, which is not read. Save it as gzip, with pynrrd")
    for version in (2, 3):
        zarr.open_group(f"store{version}", zarr_format=version).create_array("0", data=LABELS)
        run("distance", f"store{version}", "out.nrrd", fails="OME-Zarr")
    Path("in.xyz").write_bytes(gzip.compress(b"what"))
    run("distance", "in.xyz", "out.nrrd", fails="not known")
    np.save("in.npy", LABELS)
    run("distance", "in.npy", "out.npy", fails="only read")


def test_npy_goes_in_slabs(run):
    mask = np.random.default_rng(0).random((400, 150, 150)) < 1e-3
    np.save("in.npy", mask)
    run("distance", "in.npy", "out.mha", "--max-distance", 3, "--memory", "90MB", "--threads", 1)
    found = sitk.GetArrayFromImage(sitk.ReadImage("out.mha"))
    assert_allclose(found[:, :40, :40], np.minimum(3, ndimage.distance_transform_edt(~mask[:, :44, :44]))[:, :40, :40])
