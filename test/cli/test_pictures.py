"""TIFF and PNG, against tifffile and Pillow."""

from pathlib import Path

import nibabel
import numpy as np
import pytest
import SimpleITK as sitk
import tifffile
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image
from reading import LABELS, see
from scipy import ndimage

GREY = {"photometric": "minisblack"}
HYPER = (np.random.default_rng(3).random((2, 5, 3, 6, 7)) < 0.1).astype(np.uint8)
MICRONS = {"resolution": (2, 4), "metadata": {"axes": "ZYX", "spacing": 2, "unit": "um"}}


@pytest.mark.parametrize("options", [{}, {"tile": (16, 16), "byteorder": ">"}], ids=["strips", "tiles"])
@pytest.mark.parametrize("dtype", ["u1", "i1", "u2", "i2", "u4", "i4", "u8", "i8", "f2", "f4", "f8"])
def test_sample_types_come_back(run, dtype, options):
    ends = np.finfo(dtype) if dtype[0] == "f" else np.iinfo(dtype)
    array = np.array([0, ends.max, ends.min + 1], dtype)[LABELS]
    tifffile.imwrite("in.tif", array, **GREY, **options)
    assert_array_equal(see(run, "in.tif").values, array)
    run("margin", "in.tif", "out.tif", "--grow", 0)
    assert_array_equal(tifffile.imread("out.tif"), array.astype("f4" if dtype == "f2" else dtype), strict=True)


def test_labels_of_32_bits(run):
    tifffile.imwrite("in.tif", np.array([[1, 0, 0, 0, 2]] * 2, np.int32))
    run("distance", "in.tif", "out.tif")
    assert tifffile.imread("out.tif").tolist() == [[0, 1, 2, 1, 0]] * 2


@pytest.mark.parametrize(("bits", "dtype"), [(2, "u1"), (4, "u1"), (12, "u2")])
def test_packed_samples(run, bits, dtype):
    array = np.array([0, 1, 2**bits - 1], dtype)[LABELS]
    tifffile.imwrite("in.tif", array, bitspersample=bits, **GREY)
    assert_array_equal(see(run, "in.tif").values, array)


@pytest.mark.parametrize("compression", ["zlib", "lzw", "zstd", "lzma", "packbits"])
def test_compressions(run, compression):
    array = LABELS * np.uint16(999)
    tifffile.imwrite("in.tif", array, compression=compression, predictor=compression != "packbits", rowsperstrip=4)
    assert_array_equal(see(run, "in.tif").values, array)


@pytest.mark.parametrize("mode", ["L", "RGB", "YCbCr", "CMYK"])
def test_jpeg_and_other_colour_spaces(run, mode):
    picture = Image.fromarray(np.kron([[[200, 40, 0]], [[0, 90, 160]]], np.ones((16, 16, 1))).astype(np.uint8))
    picture.convert(mode).save("in.tif", compression="jpeg")
    with Image.open("in.tif") as saved:
        assert_allclose(
            see(run, "in.tif").values, np.asarray(saved.convert("L" if mode == "L" else "RGB"), int), atol=2
        )


def test_rows_from_the_bottom_up(run):
    Image.fromarray(LABELS[0]).save("in.tif", tiffinfo={274: 4})
    assert_array_equal(see(run, "in.tif").values, LABELS[0, ::-1])


def test_a_calibrated_hyperstack_keeps_its_interval_and_goes_to_nrrd(run):
    fields = {"axes": "TZCYX", "spacing": 2, "unit": "um", "finterval": 7}
    tifffile.imwrite("in.tif", HYPER, imagej=True, resolution=(2, 2), metadata=fields)
    seen = see(run, "in.tif")
    assert_array_equal(seen.values, HYPER.swapaxes(1, 2))
    assert_allclose(seen.spacing, (0.5, 0.5, 2, 1, 7))
    run("distance", "in.tif", "out.tif")
    with tifffile.TiffFile("out.tif") as file:
        assert file.imagej_metadata["finterval"] == 7


def test_a_compression_that_libtiff_lacks_is_named(run):
    tifffile.imwrite("in.tif", LABELS, compression="png")
    run("distance", "in.tif", "out.nrrd", fails="compression")


def test_frames_do_not_leak(run):
    array = np.zeros((2, 2, 1, 2), np.uint8)
    array[0, 1, 0, 0] = 1
    tifffile.imwrite("in.tif", array, imagej=True, metadata={"axes": "TZYX"})
    run("margin", "in.tif", "out.tif", "--grow", 1)
    assert tifffile.imread("out.tif").reshape(2, -1).tolist() == [[1, 0, 1, 1], [0, 0, 0, 0]]


@pytest.mark.parametrize(
    ("axes", "options"),
    [
        *((axes, {"imagej": True}) for axes in ("TZCYX", "ZCYX", "TYX", "CYX")),
        *((axes, {"ome": True}) for axes in ("TZCYX", "CTZYX", "ZTYX", "CYX")),
        *((axes, {}) for axes in ("TZCYX", "CZYX", "TYX")),
        ("TZCYX", {"imagej": True, "truncate": True}),
        ("TZCYX", {"imagej": True, "truncate": True, "byteorder": ">"}),
        ("TZCYX", {"truncate": True}),
    ],
)
def test_channels_and_time_points_go_one_by_one_and_the_axes_come_back(run, axes, options):
    array = HYPER[(0,) * (5 - len(axes))].astype(np.uint16)
    tifffile.imwrite("in.tif", array, metadata={"axes": axes}, **GREY, **options)
    assert "one by one" in run("distance", "in.tif", "out.tif", "--max-distance", 20).stdout
    apart = [1 if letter in "ZYX" else 100 for letter in axes]
    with tifffile.TiffFile("out.tif") as file:
        assert (file.series[0].axes, file.is_imagej, file.is_ome) == (axes, "imagej" in options, "ome" in options)
        assert_allclose(file.asarray(), np.minimum(20, ndimage.distance_transform_edt(array == 0, apart)), rtol=1e-6)


def test_an_array_with_no_named_axes_is_done_volume_by_volume(run):
    tifffile.imwrite("in.tif", HYPER, **GREY)
    run("distance", "in.tif", "out.tif", "--max-distance", 20)
    expected = ndimage.distance_transform_edt(HYPER == 0, (100, 100, 1, 1, 1))
    assert_allclose(tifffile.imread("out.tif"), np.minimum(20, expected), rtol=1e-6)


def test_three_slices_that_tifffile_took_for_colours(run):
    tifffile.imwrite("in.tif", LABELS[:3].astype(np.int32), photometric="rgb", planarconfig="separate")
    run("distance", "in.tif", "out.tif")
    assert_allclose(tifffile.imread("out.tif"), ndimage.distance_transform_edt(LABELS[:3] == 0), rtol=1e-6)
    tifffile.imwrite("in.tif", LABELS[:3], photometric="rgb", planarconfig="separate")
    seen = see(run, "in.tif")
    assert_array_equal(seen.values, np.moveaxis(LABELS[:3], 0, -1))
    assert "minisblack" in seen.warnings
    tifffile.imwrite("in.tif", LABELS[:3], photometric="rgb", planarconfig="separate", metadata={"axes": "CYX"})
    assert_array_equal(see(run, "in.tif").values, LABELS[:3, None])


@pytest.mark.parametrize(
    "options",
    [
        MICRONS,
        {**MICRONS, "resolution": (20000, 40000), "resolutionunit": "centimeter"},
        {**MICRONS, "metadata": {"axes": "ZYX", "spacing": 2000, "unit": "\\u00B5m", "zunit": "nm"}},
        {**MICRONS, "metadata": {"axes": "ZYX", "spacing": 2, "unit": "micron"}, "truncate": True},
    ],
)
def test_imagej_calibration(run, options):
    tifffile.imwrite("in.tif", LABELS, imagej=True, **options)
    report = run("distance", "in.tif", "out.tif").stdout
    assert "pixels of 0.5x0.25x2, " in report
    assert "Distances are in um." in report
    with tifffile.TiffFile("out.tif") as file:
        assert (file.imagej_metadata["unit"], file.imagej_metadata["spacing"]) == ("um", 2)
        assert file.pages[0].resolution == (2, 4)
        assert_allclose(file.asarray(), ndimage.distance_transform_edt(LABELS == 0, (2, 0.25, 0.5)), rtol=1e-6)
        # ImageJ reads on from the first page, whatever the other directories say.
        assert set(np.diff([page.dataoffsets[0] for page in file.pages])) == {file.pages[0].nbytes}


def test_ome_calibration_goes_to_each_format(run):
    sizes = {"PhysicalSizeX": 0.5, "PhysicalSizeY": 250, "PhysicalSizeYUnit": "nm", "PhysicalSizeZ": 2}
    tifffile.imwrite("in.ome.tif", LABELS, metadata={"axes": "ZYX", **sizes})
    for name in ("out.tif", "out.nii", "out.nrrd", "out.mha"):
        assert "Distances are in um." in run("margin", "in.ome.tif", name, "--grow", 0).stdout
    with tifffile.TiffFile("out.tif") as file:
        pixels = tifffile.xml2dict(file.ome_metadata)["OME"]["Image"]["Pixels"]
    assert [(pixels[f"PhysicalSize{a}"], pixels[f"PhysicalSize{a}Unit"]) for a in "XYZ"] == [
        (0.5, "µm"),
        (0.25, "µm"),
        (2, "µm"),
    ]
    header = nibabel.load("out.nii").header
    assert (header.get_zooms(), header.get_xyzt_units()[0]) == ((0.5, 0.25, 2), "micron")
    for name in ("out.nrrd", "out.mha"):
        assert sitk.ReadImage(name).GetSpacing() == (0.5, 0.25, 2)
        assert "Distances are in um." in see(run, name).report


def test_millimetres_go_to_tiff_as_imagej_and_itk_read_them(run):
    nibabel.save(nibabel.Nifti1Image(LABELS.T, np.diag([0.5, 0.25, 2, 1])), "in.nii")
    run("distance", "in.nii", "out.tif")
    assert_allclose(sitk.ReadImage("out.tif").GetSpacing()[:2], (0.5, 0.25))
    with tifffile.TiffFile("out.tif") as file:
        assert (file.imagej_metadata["unit"], file.imagej_metadata["spacing"]) == ("cm", 0.2)


@pytest.mark.parametrize(
    "options",
    [
        {"resolution": (20000, 20000), "resolutionunit": "centimeter"},
        {"imagej": True, "resolution": (2, 2), "metadata": {"axes": "ZYX", "unit": "um"}},
        {"ome": True, "metadata": {"axes": "ZYX", "PhysicalSizeX": 0.5, "PhysicalSizeY": 0.5}},
    ],
)
def test_an_uncalibrated_axis_beside_calibrated_ones_is_told(run, options):
    tifffile.imwrite("in.tif", LABELS, **options)
    assert "along z is not calibrated" in see(run, "in.tif").warnings
    assert see(run, "in.tif", "--spacing", 1).warnings == ""


def test_pyramids_are_passed_over_and_unlike_pages_refused(run):
    for flag in (1, 0):
        with tifffile.TiffWriter("in.tif") as file:
            file.write(LABELS, metadata=None)
            file.write(LABELS[0, ::2, ::2], subfiletype=flag, metadata=None)
        if flag:
            seen = see(run, "in.tif")
            assert_array_equal(seen.values, LABELS)
            assert "Distances are in pixels." in seen.report
    run("distance", "in.tif", "out.tif", fails="page 6 differs")
    with tifffile.TiffWriter("in.ome.tif") as file:
        file.write(LABELS)
        file.write(LABELS)
    seen = see(run, "in.ome.tif")
    assert_array_equal(seen.values.squeeze(), [LABELS, LABELS])
    assert "several OME images" in seen.warnings


INDICES = np.array([[0, 1, 0, 0, 2]] * 2, np.uint8)
PALETTE = [255, 255, 255, 255, 0, 0, 0, 0, 255]


def save_indexed(name):
    picture = Image.fromarray(INDICES)
    picture.putpalette(PALETTE)
    picture.save(name)
    return picture


@pytest.mark.parametrize("extension", [".png", ".tif"])
def test_a_palettes_index_is_the_label(run, extension):
    name, output = "in" + extension, "out" + extension
    picture = save_indexed(name)
    assert_array_equal(see(run, name).values, INDICES)
    for label in (1, "#ff0000"):
        assert_array_equal(see(run, name, "--label", label).values, INDICES == 1)
    run("distance", name, "out.nrrd", "--label", 3, fails="There are: 1 (#ff0000), 2 (#0000ff).")
    run("margin", name, output, "--grow", 1, "--background", "#ffffff")
    with Image.open(output) as result:
        assert np.asarray(result).tolist() == [[1, 1, 1, 2, 2]] * 2
        assert result.getpalette()[:9] == PALETTE
    picture.convert("RGB").save("rgb.png")
    rows = run("compare", name, "rgb.png", "--background", "#ffffff").stdout.splitlines()[1:]
    assert [row.split()[1:3] for row in rows] == [["#0000ff", "0.000"], ["#ff0000", "0.000"]]


def test_a_palette_whose_black_is_not_first_is_told(run):
    picture = Image.fromarray(INDICES)
    picture.putpalette([255, 0, 0, 0, 0, 0, 0, 0, 255])
    picture.save("in.png")
    assert "index 1 is the black" in see(run, "in.png").warnings


def test_an_animation_gives_its_first_picture(run):
    first, second = map(Image.fromarray, LABELS[:2])
    first.save("in.png", save_all=True, append_images=[second])
    seen = see(run, "in.png")
    assert_array_equal(seen.values, LABELS[0])
    assert "animated" in seen.warnings


@pytest.mark.parametrize("extension", [".png", ".TIF"])
def test_a_folder_of_slices_in_natural_order(run, extension):
    Path("slices").mkdir()
    Path("slices/notes.txt").write_text("no slice")
    Path(f"slices/._z8{extension}").write_text("what macOS leaves")
    for number, plane in enumerate(LABELS, 8):
        Image.fromarray(plane).save(f"slices/z{number}{extension}")
    seen = see(run, "slices")
    assert_array_equal(seen.values, LABELS)
    assert seen.warnings == ""
    run("margin", "slices", f"slices/z8{extension}", "--grow", 1, fails="would overwrite")
    Path(f"slices/z10{extension}").unlink()
    assert f'from "z9{extension}" to "z11{extension}"' in see(run, "slices").warnings
    Image.fromarray(LABELS[0, 1:]).save(f"slices/z10{extension}")
    run("distance", "slices", "out.nrrd", fails=f'"z10{extension}": It differs')


@pytest.mark.parametrize(("dpi", "warns"), [(72, True), (96, True), (5000, False)])
def test_the_resolution_of_a_screen_draws_a_warning(run, dpi, warns):
    Image.fromarray(np.eye(4, dtype=np.uint8)).save("in.tif", dpi=(dpi, dpi))
    assert ("of a screen" in run("distance", "in.tif", "out.nrrd").stderr) == warns


def test_microns_into_nifti_draw_a_warning(run):
    tifffile.imwrite("in.tif", HYPER[0, :, 0], imagej=True, **MICRONS)
    assert "in mm, not in um" in run("margin", "in.tif", "out.nii", "--grow", 1).stderr
    assert run("margin", "in.tif", "out.nrrd", "--grow", 1).stderr == ""


@pytest.mark.parametrize("unit", ["\\u00B5m", "\\u005Cu00B5m"], ids=["escaped", "escaped twice"])
def test_the_micro_sign_in_imagejs_description(run, unit):
    description = f"ImageJ=1.11a\nimages={len(LABELS)}\nslices={len(LABELS)}\nunit={unit}\nzunit=nm\nspacing=2000\n"
    tifffile.imwrite(
        "in.tif",
        LABELS,
        photometric="minisblack",
        resolution=(2, 4),
        description=description,
        metadata=None,
        resolutionunit="none",
    )
    assert "pixels of 0.5x0.25x2, " in run("distance", "in.tif", "out.tif").stdout


def test_a_given_spacing_reaches_a_tiff_on_every_axis(run):
    tifffile.imwrite("in.tif", LABELS, **GREY)
    run("distance", "in.tif", "out.tif", "--spacing", "0.5,1,3")
    assert " of 0.5x1x3," in run("distance", "out.tif", "again.nrrd").stdout


def test_padding_a_single_slice_keeps_the_new_ones(run):
    frames = np.zeros((3, 7, 7), np.uint8)
    frames[:, 3, 3] = 1
    tifffile.imwrite("in.tif", frames, imagej=True, metadata={"axes": "TYX"})
    run("margin", "in.tif", "out.tif", "--grow", 1, "--pad", "--axes", "0,1,2")
    assert tifffile.imread("out.tif").sum() == 3 * 7


def test_no_output_replaces_another_or_strays_through_a_link(run):
    Image.fromarray(LABELS[0].astype(np.uint8)).save("in.png")
    run("voronoi", "in.png", "out.png", "--preview", Path("out.png").absolute(), fails="would overwrite")
    run(
        "thickness",
        "in.png",
        "out.nrrd",
        "--figures",
        "a.csv",
        "--histogram",
        Path("a.csv").absolute(),
        fails="would overwrite",
    )
    Path("data").mkdir()
    Path("out.mhd").symlink_to("data/other.mhd")
    run("distance", "in.png", "out.mhd", fails="it is a link")
    assert not any(Path("data").iterdir())


def test_the_spreads_of_many_labels_show_all_together_and_then_the_worst(run):
    truth = np.kron(np.arange(1, 401, dtype=np.uint16).reshape(20, 20), np.ones((3, 3), np.uint16))
    missed = np.isin(truth, (77, 200, 399))
    for folder, labels in (("truth", truth), ("guess", np.where(missed, 0, truth))):
        Path(folder).mkdir()
        sitk.WriteImage(sitk.GetImageFromArray(labels), f"{folder}/1.nii")
    run("compare", "truth", "guess", "all.csv", "--preview", "spread.png")
    picture = np.asarray(Image.open("spread.png"))

    def text_rows(colour):
        """The first pixel row of each line that has this colour."""
        found = (picture == colour).all(axis=-1).any(axis=1)
        return np.flatnonzero(found[1:] & ~found[:-1]) + 1

    lines = text_rows((0, 0, 0))
    # Two of headings, all labels together, the 36 worst, and the caption.
    assert len(lines) == 40
    # Infinite distances are noted in red: for all together, and for the three missed labels, which come first.
    assert_allclose(text_rows((210, 60, 0)), lines[2:6], atol=2)
