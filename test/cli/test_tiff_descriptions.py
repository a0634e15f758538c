"""What the tags and the description of a TIFF file say of its values, axes and spacing, against tifffile."""

import nrrd
import numpy as np
import pytest
import tifffile
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image
from reading import LABELS, see
from scipy import ndimage

ROW = np.array([[1, 0, 0, 0, 2]] * 2, np.uint8)
OME = '<OME xmlns="http://www.openmicroscopy.org/Schemas/OME/2016-06" UUID="urn:uuid:1">{}</OME>'


def save_described(description, array=LABELS, **options):
    tifffile.imwrite("in.tif", array, description=description, metadata=None, photometric="minisblack", **options)


def ome_image(runs, sizes='SizeZ="5" SizeC="1" SizeT="1"'):
    return OME.format(
        f'<Image ID="Image:0"><Pixels ID="Pixels:0" DimensionOrder="XYZCT" Type="uint8" SizeX="21" SizeY="18" {sizes} '
        f'PhysicalSizeX="0.5" PhysicalSizeY="0.5" PhysicalSizeZ="2" PhysicalSizeZUnit="um">{runs}</Pixels></Image>'
    )


def test_ome_with_its_description_elsewhere(run):
    save_described(OME.format('<BinaryOnly MetadataFile="a.companion.ome" UUID="urn:uuid:2"/>'))
    seen = see(run, "in.tif")
    assert_array_equal(seen.values, LABELS)
    assert "in another file" in seen.warnings


@pytest.mark.parametrize("own", [0, 1])
@pytest.mark.parametrize("split", ["C", "Z"])
def test_ome_in_several_files(run, split, own):
    starts = [0, 1] if split == "C" else [0, 5]
    runs = "".join(
        f'<TiffData IFD="0" First{split}="{start}" PlaneCount="5">'
        f'<UUID FileName="{number}.tif">urn:uuid:{1 if number == own else 2}</UUID></TiffData>'
        for number, start in enumerate(starts)
    )
    save_described(
        ome_image(runs, 'SizeZ="5" SizeC="2" SizeT="1"' if split == "C" else 'SizeZ="10" SizeC="1" SizeT="1"')
    )
    seen = see(run, "in.tif")
    assert_array_equal(seen.values, LABELS)
    assert_allclose(seen.spacing, (0.5, 0.5, 2))
    assert "one of several files" in seen.warnings


def test_ome_planes_in_any_order(run):
    save_described(ome_image("".join(f'<TiffData IFD="{page}" FirstZ="{page * 2 % 5}"/>' for page in range(5))))
    seen = see(run, "in.tif")
    assert_array_equal(seen.values, tifffile.imread("in.tif"))
    assert not np.array_equal(seen.values, LABELS)
    assert seen.warnings == ""


def test_ome_in_latin_1(run):
    save_described(ome_image("").replace('"um"', '"µm"').encode("latin-1"))
    seen = see(run, "in.tif")
    assert_allclose(seen.spacing, (0.5, 0.5, 2))
    assert seen.warnings == ""


@pytest.mark.parametrize(
    "description",
    [
        ome_image("")[:-30],
        ome_image("").replace('SizeX="21"', 'SizeX="42"'),
        ome_image("", 'SizeZ="7" SizeC="1" SizeT="1"'),
        "ImageJ=1.54\nimages=7\nslices=7\n",
        "ImageJ=1.54\nimages=five\n",
    ],
)
def test_a_description_that_does_not_fit_leaves_plain_slices(run, description):
    save_described(description)
    seen = see(run, "in.tif")
    assert_array_equal(seen.values, LABELS)
    assert "plain slices" in seen.warnings


def test_one_page_that_has_kept_its_stacks_description(run):
    save_described("ImageJ=1.54\nimages=99999999\n", LABELS[0])
    seen = see(run, "in.tif")
    assert_array_equal(seen.values, LABELS[0])
    assert "promises 99999999 pages" in seen.warnings


@pytest.mark.parametrize("tag", [2, 3, 5, 6, 7, 8])
def test_an_orientation_is_kept_and_not_applied(run, tag):
    tifffile.imwrite("in.tif", LABELS, extratags=[(274, "H", 1, tag, False)])
    assert f"orientation tag of {tag}" in run("margin", "in.tif", "out.tif", "--grow", 0).stdout
    with tifffile.TiffFile("out.tif") as file:
        assert_array_equal(file.asarray(), LABELS)
        assert [page.tags[274].value for page in file.pages] == [tag] * 5


def test_pages_that_differ_in_their_photometric_tag(run):
    with tifffile.TiffWriter("in.tif") as file:
        for number, plane in enumerate(LABELS):
            file.write(plane, photometric=("minisblack", "miniswhite")[number % 2], metadata=None)
    seen = see(run, "in.tif")
    assert_array_equal(seen.values, LABELS)
    assert "photometric" in seen.warnings


def test_white_is_zero_is_told(run):
    tifffile.imwrite("in.tif", ROW, photometric="miniswhite")
    seen = see(run, "in.tif")
    assert_array_equal(seen.values, ROW)
    assert "white is 0" in seen.report
    tifffile.imwrite("plain.tif", ROW)
    assert "white is 0" in run("compare", "plain.tif", "in.tif").stderr


def test_imagejs_signed_numbers_and_other_calibrations(run):
    signed = np.array([1, -32768, 0, 32767, -2], np.int16)[None]
    save_described("ImageJ=1.54\ncf=0\nc0=-32768.0\nc1=1.0\n", (signed.astype(int) + 32768).astype(np.uint16))
    seen = see(run, "in.tif")
    assert_array_equal(seen.values, signed, strict=True)
    assert seen.warnings == ""
    save_described("ImageJ=1.54\ncf=0\nc0=-1000\nc1=2.0\n", ROW)
    seen = see(run, "in.tif")
    assert_array_equal(seen.values, ROW)
    assert "calibration of its values" in seen.warnings


@pytest.mark.parametrize("unit", ["mm", "nm", "\\u00B5m"])
def test_scifio(run, unit):
    lists = f"axes=X,Y,Z\nlengths=21,18,5\nscales=0.5,0.5,2.0\nunits={unit},{unit},{unit}\n"
    description = f"SCIFIO=0.45\n{lists}images=5\nchannels=1\nslices=5\nframes=1\nhyperstack=true\nunit={unit}\n"
    save_described(description, resolution=(20000, 20000), resolutionunit="centimeter")
    seen = see(run, "in.tif")
    assert_allclose(seen.spacing, (0.5, 0.5, 2))
    assert f"Distances are in {unit.replace(chr(92) + 'u00B5', 'u')}." in seen.report
    assert seen.warnings == ""


def test_scifio_lists_the_order_of_its_pages(run):
    lists = "axes=X,Y,Z,Channel\nlengths=21,18,5,2\nscales=1.0,1.0,1.0,1.0\nunits=null,null,null,null\n"
    array = np.stack([LABELS, LABELS[::-1]])
    description = f"SCIFIO=0.45\n{lists}images=10\nchannels=2\nslices=5\nunit=null\n"
    save_described(description, array, resolution=(10000, 10000), resolutionunit="centimeter")
    seen = see(run, "in.tif")
    assert_array_equal(seen.values, array)
    assert "Distances are in pixels." in seen.report


def test_imagejs_null_is_no_unit(run):
    save_described("ImageJ=1.54\nimages=5\nslices=5\nunit=null\n")
    assert "Distances are in pixels." in see(run, "in.tif").report


@pytest.mark.parametrize(
    "options",
    [
        {"resolution": (2, 2), "metadata": {"spacing": 2, "unit": "um", "note": float("nan")}},
        {"metadata": {"PhysicalSizeX": 0.5, "PhysicalSizeY": 0.5, "PhysicalSizeZ": 2}},
    ],
)
def test_a_calibration_in_tifffiles_own_description(run, options):
    tifffile.imwrite("in.tif", LABELS, **options)
    seen = see(run, "in.tif")
    assert_allclose(seen.spacing, (0.5, 0.5, 2))
    assert "Distances are in um." in seen.report
    assert seen.warnings == ""


def test_a_spacing_in_no_known_order_is_told(run):
    tifffile.imwrite("in.tif", LABELS, metadata={"spacing": [2, 0.5, 0.5]})
    seen = see(run, "in.tif")
    assert_allclose(seen.spacing, 1)
    assert "spacing as '2,0.5,0.5'" in seen.warnings


@pytest.mark.parametrize("dpi", [72, 150, 300])
def test_dpi_is_rarely_a_calibration(run, dpi):
    first, *rest = map(Image.fromarray, LABELS)
    first.save("in.tif", save_all=True, append_images=rest, dpi=(dpi, dpi))
    seen = see(run, "in.tif")
    assert_allclose(seen.spacing, (25.4 / dpi, 25.4 / dpi, 1))
    assert "rarely a calibration" in seen.warnings
    assert "--spacing 1" in seen.warnings
    assert see(run, "in.tif", "--spacing", 1).warnings == ""


def test_channels_that_may_be_slices(run):
    sizes = {"PhysicalSizeX": 1, "PhysicalSizeY": 1, "PhysicalSizeZ": 2}
    tifffile.imwrite("in.tif", LABELS, ome=True, metadata=sizes)
    done = run("distance", "in.tif", "out.nrrd")
    assert "one by one" in done.stdout
    assert "may be slices: --axes 0,1,3 " in done.stderr
    assert run("distance", "in.tif", "out.nrrd", "--axes", "0,1,3").stderr == ""
    found = nrrd.read("out.nrrd", index_order="C")[0].squeeze()
    assert_allclose(found, ndimage.distance_transform_edt(LABELS == 0, (2, 1, 1)), rtol=1e-6)


def test_slabs_that_were_appended(run):
    for _ in range(2):
        tifffile.imwrite("in.tif", LABELS, append=True)
    seen = see(run, "in.tif")
    assert_array_equal(seen.values, [LABELS, LABELS])
    assert "may be slices" in seen.warnings
    assert "--axes 0,1,2,3" in seen.warnings


@pytest.mark.parametrize("compression", [None, "zlib"])
def test_empty_tiles_are_zeros(run, compression):
    tiles = (np.full((64, 64), number + 1, np.uint16) if number % 7 == 0 else None for number in range(16))
    tifffile.imwrite("in.tif", tiles, shape=(250, 250), dtype=np.uint16, tile=(64, 64), compression=compression)
    seen = see(run, "in.tif")
    assert_array_equal(seen.values, tifffile.imread("in.tif"))
    assert seen.warnings == ""


@pytest.mark.parametrize("axes", ["XYZ", "YXZ", "ZXY", "XZY", "YZX"])
def test_sizes_go_to_the_axes_of_their_names(run, axes):
    sizes = {"X": 0.5, "Y": 0.25, "Z": 2}
    metadata = {"axes": axes, **{f"PhysicalSize{name}": size for name, size in sizes.items()}}
    tifffile.imwrite("in.tif", LABELS, metadata=metadata, photometric="minisblack")
    seen = see(run, "in.tif")
    assert_array_equal(seen.values, LABELS)
    assert_allclose(seen.spacing / seen.spacing.min(), [sizes[name] / 0.25 for name in axes[::-1]])
    assert axes[::-1] in seen.warnings


def test_channels_within_a_page_are_named_with_the_axes_that_leave_them_out(run):
    tifffile.imwrite("in.tif", LABELS, metadata={"axes": "YXC"}, photometric="minisblack")
    assert "--axes 1,2" in run("distance", "in.tif", "out.nrrd").stderr
    assert not run("distance", "in.tif", "out.nrrd", "--axes", "1,2").stderr
    expected = [ndimage.distance_transform_edt(LABELS[..., channel] == 0) for channel in range(21)]
    assert_allclose(nrrd.read("out.nrrd", index_order="C")[0], np.stack(expected, -1), 1e-6)
