"""NIfTI, against nibabel."""

import re

import nibabel
import numpy as np
import pytest
import SimpleITK as sitk
from numpy.testing import assert_allclose, assert_array_equal
from reading import LABELS, save_nifti, see
from scipy import ndimage
from scipy.spatial.transform import Rotation


def affine(spacing, degrees=(0, 0, 10), origin=(200, 200, 200)):
    return nibabel.affines.from_matvec(Rotation.from_euler("xyz", degrees, degrees=True).as_matrix() * spacing, origin)


def save(name, sform=None, qform=None, kind=nibabel.Nifti1Image, array=LABELS.T, units=("mm", "sec"), order="<"):
    image = kind(array, None, kind.header_class(endianness=order), dtype=array.dtype)
    image.header.set_zooms((*nibabel.affines.voxel_sizes(qform if sform is None else sform), 2, 1)[: array.ndim])
    if qform is not None:
        image.header.set_qform(qform, code=1)
    image.header.set_sform(sform, code=0 if sform is None else 4)
    image.header.set_xyzt_units(*units)
    image.to_filename(name)
    return nibabel.load(name)


def expect_same_space(name, original):
    result = nibabel.load(name)
    assert result.shape == original.shape
    for form in ("get_sform", "get_qform"):
        assert_array_equal(getattr(result.header, form)(), getattr(original.header, form)())
    for field in ("sform_code", "qform_code", "xyzt_units"):
        assert result.header[field] == original.header[field]
    assert result.header.get_zooms() == original.header.get_zooms()
    return result


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize(
    ("kind", "name"),
    [
        (nibabel.Nifti1Image, "in.nii"),
        (nibabel.Nifti2Image, "in.nii.gz"),
        (nibabel.Nifti1Pair, "in.hdr"),
        (nibabel.Nifti1Pair, "in.img.gz"),
        (nibabel.Nifti2Pair, "in.img"),
    ],
)
def test_versions_pairs_and_byte_orders(run, kind, name, order):
    place = affine((0.5, -0.75, 2), (20, -30, 10))
    original = save(name, place, place, kind, LABELS.T * np.int16(300), order=order)
    seen = see(run, name)
    assert_array_equal(seen.values.T, original.dataobj)
    assert_allclose(seen.affine, original.affine, atol=1e-5)
    assert seen.warnings == ""
    output = name.replace("in", "out", 1)
    run("distance", name, output)
    result = expect_same_space(output, original)
    assert type(result) is kind
    assert_allclose(result.dataobj, ndimage.distance_transform_edt(LABELS.T == 0, (0.5, 0.75, 2)), rtol=1e-5)


@pytest.mark.parametrize("form", ["sform", "qform"])
@pytest.mark.parametrize("spacing", [(0.5, 0.5, 0.5), (1, 2, -3)])
def test_one_form_alone(run, form, spacing):
    original = save("in.nii", **{form: affine(spacing)})
    seen = see(run, "in.nii")
    assert_allclose(seen.affine, original.affine, atol=1e-5)
    assert seen.warnings == ""
    run("signed", "in.nii", "out.nii")
    expect_same_space("out.nii", original)


def test_forms_that_disagree_on_the_spacing(run):
    original = save("in.nii", affine((1, 2, 3)), np.eye(4))
    assert (
        "sform has the spacing 1x2x3, but its qform and pixdim have 1x1x1"
        in run("distance", "in.nii", "out.nii").stderr
    )
    result = expect_same_space("out.nii", original)
    assert_allclose(result.dataobj, ndimage.distance_transform_edt(LABELS.T == 0, (1, 2, 3)), rtol=1e-5)


def test_a_template_whose_forms_disagree_lies_on_its_input_in_nibabel_and_itk(run, templates):
    name = templates / "JHU-WhiteMatter-labels-2mm.nii.gz"
    run("margin", name, "out.nii.gz", "--grow", 0)
    assert_array_equal(expect_same_space("out.nii.gz", nibabel.load(name)).dataobj, nibabel.load(name).dataobj)
    given, result = sitk.ReadImage(name), sitk.ReadImage("out.nii.gz")
    assert (result.GetOrigin(), result.GetDirection()) == (given.GetOrigin(), given.GetDirection())


def test_a_gantry_tilt_is_kept_and_its_error_told(run):
    tilted = affine((1, 1, 2), (0, 0, 0))
    tilted[1, 2] = 2 * np.tan(np.radians(15))
    original = save("in.nii", tilted, affine((1, 1, 2), (0, 0, 0)))
    warning = run("distance", "in.nii", "out.nii").stderr
    expect_same_space("out.nii", original)
    directions = tilted[:3, :3] / nibabel.affines.voxel_sizes(tilted)
    worst = 100 * (1 / np.linalg.svd(directions, compute_uv=False).min() - 1)
    assert float(re.search(r"sheared.* up to ([\d.]+)%", warning)[1]) == pytest.approx(worst, rel=0.01)
    assert "sheared" not in run("distance", "in.nii", "out.nii", "--axes", "0,1").stderr
    assert_allclose(see(run, "in.nii").affine, tilted, atol=1e-5)
    run("distance", "seen.nrrd", "out.nii")
    assert_allclose(nibabel.load("out.nii").affine, tilted, atol=1e-5)


def test_rounding_is_no_shear(run):
    save("in.nii", affine((0.5, 0.5, 1), (17, 31, 43)).round(4))
    assert see(run, "in.nii").warnings == ""


def test_microns_stay_in_the_header_and_distances_are_millimetres(run):
    place = affine((2, 2, 2), (0, 0, 0), (100, 100, 100))
    original = save("in.nii", place, place, units=("micron", "msec"))
    assert "Distances are in mm." in run("distance", "in.nii", "out.nii").stdout
    result = expect_same_space("out.nii", original)
    assert_allclose(result.dataobj, ndimage.distance_transform_edt(LABELS.T == 0, 0.002), rtol=1e-5)
    assert_allclose(see(run, "in.nii").affine[:3], place[:3] / 1000)


def test_a_given_spacing_goes_into_both_forms(run):
    save("in.nii", affine((1, 1, -1)), affine((1, 1, -1)))
    run("distance", "in.nii", "out.nii", "--spacing", "1x2x3")
    header = nibabel.load("out.nii").header
    for (matrix, code), expected in ((header.get_sform(coded=True), 4), (header.get_qform(coded=True), 1)):
        assert_allclose(matrix, affine((1, 2, -3)), atol=1e-5)
        assert code == expected


@pytest.mark.parametrize("dtype", ["u1", "i2", "i4", "f4"])
@pytest.mark.parametrize(("slope", "intercept"), [(0, 5), (np.nan, np.nan), (1, -1), (0.25, 0)])
def test_scaling(run, dtype, slope, intercept):
    save_nifti("in.nii", LABELS.astype(dtype), scl_slope=slope, scl_inter=intercept)
    assert_array_equal(see(run, "in.nii").values.T, nibabel.load("in.nii").get_fdata())


def test_a_plane_keeps_its_place_and_a_series_of_planes_has_no_edge_in_z(run):
    coronal = affine((1, 2, 1), (90, 0, 0))
    original = save("in.nii", coronal, array=LABELS[0].T)
    assert_allclose(see(run, "in.nii").affine, coronal, atol=1e-5)
    run("distance", "in.nii", "out.nii")
    expect_same_space("out.nii", original)
    save("in.nii", np.eye(4), array=np.ones((5, 5, 1, 2), np.uint8))
    run("labels", "in.nii", "out.nii", "--edge", "background")
    assert nibabel.load("out.nii").dataobj[2, 2, 0, 1] == 3


def test_vectors_and_colours_come_back(run):
    for array, pixel in (
        (np.stack([LABELS, LABELS[::-1]], -1).astype("i2"), None),
        (np.stack([LABELS, LABELS * 9, LABELS], -1), "rgb"),
    ):
        if pixel:
            nibabel.save(nibabel.Nifti1Image(array.view([(c, "u1") for c in "RGB"])[..., 0].T, np.eye(4)), "in.nii")
        else:
            sitk.WriteImage(sitk.GetImageFromArray(array, isVector=True), "in.nii")
        assert_array_equal(see(run, "in.nii").values, array)
        run("margin", "seen.nrrd", "out.nii", "--grow", 0)
        assert_array_equal(sitk.GetArrayFromImage(sitk.ReadImage("out.nii")), array)


def test_analyze_and_a_missing_spacing_are_told(run):
    nibabel.save(nibabel.AnalyzeImage(LABELS.T, np.diag([1, 2, 3, 1])), "in.hdr")
    seen = see(run, "in.hdr")
    assert_array_equal(seen.values, LABELS)
    assert_allclose(seen.spacing, (1, 2, 3))
    assert "Analyze" in seen.warnings
    save_nifti("in.nii", LABELS, sform_code=0, pixdim=[1, 2, 2, 0, 1, 1, 1, 1])
    assert "2x2x1 was taken" in see(run, "in.nii").warnings


def test_a_long_axis_is_written_as_nifti_2(run):
    sitk.WriteImage(sitk.GetImageFromArray(np.eye(2, 40000, dtype=np.uint8)), "in.nrrd")
    run("distance", "in.nrrd", "out.nii")
    assert nibabel.load("out.nii").dataobj[39999, 1] == 39998


def test_a_qform_of_its_own_is_never_replaced_by_the_sform(run):
    sform = affine((1, 2, 3))
    for qform, code in ((sform, 1), (affine((1, 2, 3), origin=(5, 6, 7)), 0)):
        save("in.nii", sform, qform)
        done = run("margin", "in.nii", "out.nii", "--grow", 6, "--pad")
        assert nibabel.load("out.nii").header["qform_code"] == code
        assert ("has only the sform" in done.stderr) == (code == 0)


def test_an_axis_of_length_0_is_one_of_1(run):
    save_nifti("in.nii", LABELS, dim=[4, *LABELS.shape[::-1], 0, 1, 1, 1])
    seen = see(run, "in.nii")
    assert_array_equal(seen.values, LABELS)
    assert "dim[4] is 0" in seen.warnings
    save_nifti("in.nii", LABELS, dim=[3, 0, 1, 1, 1, 1, 1, 1])
    run("distance", "in.nii", "out.nii", fails="dim[1] is 0")
