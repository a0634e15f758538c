"""NRRD and MetaImage, with headers as editors leave them."""

import gzip
from pathlib import Path

import nrrd
import numpy as np
import pytest
import SimpleITK as sitk
from numpy.testing import assert_allclose, assert_array_equal
from reading import LABELS, see
from scipy import ndimage

VALUES = LABELS * np.int16(300)
HEADERS = {
    "in.nhdr": "NRRD0004\ntype: short\ndimension: 3\nsizes: 21 18 5\nspacings: 1.5 1.5 2.5\n"
    "endian: big\nencoding: raw\ndata file: my pixels.raw\n",
    "in.mhd": "ObjectType = Image\nNDims = 3\nDimSize = 21 18 5\nElementSpacing = 1.5 1.5 2.5\n"
    "ElementType = MET_SHORT\nBinaryDataByteOrderMSB = True\nElementDataFile = my pixels.raw\n",
}
EDITS = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf16": lambda text: text.encode("utf-16"),
    "spaces": lambda text: text.replace("\n", " \t\n").encode(),
    "no last newline": lambda text: text.rstrip().encode(),
    "windows": lambda text: text.replace("\n", "\r\n").encode(),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: text.replace("\n", "\n\n").encode(),
}


@pytest.fixture
def pixels(run):
    VALUES.astype(">i2").tofile("my pixels.raw")


@pytest.mark.parametrize("edit", EDITS)
@pytest.mark.parametrize("name", HEADERS)
def test_edited_headers(run, pixels, name, edit):
    Path(name).write_bytes(EDITS[edit](HEADERS[name]))
    seen = see(run, name)
    assert_array_equal(seen.values, VALUES)
    assert_allclose(seen.spacing, (1.5, 1.5, 2.5))


@pytest.mark.parametrize("name", HEADERS)
def test_bad_lines_are_named(run, pixels, name):
    for old, new, cause in ((" 2.5", "", "pacing"), ("my pixels", "gone", "gone.raw")):
        Path(name).write_text(HEADERS[name].replace(old, new))
        run("distance", name, "out.nrrd", fails=cause)


@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("in.nhdr", "byte skip: 4"),
        ("in.nhdr", "byte skip: -1"),
        ("in.nhdr", "line skip: 2"),
        ("in.mhd", "HeaderSize = 4"),
        ("in.mhd", "HeaderSize = -1"),
    ],
)
def test_skipped_bytes(run, name, line):
    Path("my pixels.raw").write_bytes(b"a\nb\n" + VALUES.astype(">i2").tobytes())
    *lines, last = HEADERS[name].splitlines()
    Path(name).write_text("\n".join([*lines, line, last]))
    assert_array_equal(see(run, name).values, VALUES)


@pytest.mark.parametrize("files", ["LIST\n" + "\n".join(f"{z}.raw" for z in range(5)), "%d.raw 0 4 1"])
def test_a_file_for_each_slice(run, files):
    for z, plane in enumerate(VALUES):
        plane.astype(">i2").tofile(f"{z}.raw")
    Path("in.nhdr").write_text(HEADERS["in.nhdr"].replace("my pixels.raw", files))
    assert_array_equal(see(run, "in.nhdr").values, VALUES)
    Path("4.raw").write_bytes(b"short")
    run("distance", "in.nhdr", "out.nrrd", fails="truncated")


@pytest.mark.parametrize("encoding", ["raw", "gzip", "ascii"])
def test_what_pynrrd_writes(run, encoding):
    steps = np.array([[0, 0.5, 0], [-2, 0, 0], [0, 0, 3]])
    fields = {"space": "right-anterior-superior", "space directions": steps, "space origin": np.array([1.0, 2, 3])}
    nrrd.write("in.nrrd", VALUES, {**fields, "encoding": encoding, "space units": ["microns"] * 3}, index_order="C")
    data = Path("in.nrrd").read_bytes()
    head, body = data.split(b"\n\n", 1)
    Path("in.nrrd").write_bytes(b"\xef\xbb\xbf" + head.replace(b"\n", b" \r\n") + b"\r\n\r\n" + body)
    seen = see(run, "in.nrrd")
    assert_array_equal(seen.values, VALUES)
    assert_allclose(seen.affine[:3], np.column_stack([steps.T, [1, 2, 3]]))
    assert "Distances are in um." in seen.report


@pytest.mark.parametrize("place", range(4))
def test_an_axis_of_layers_may_lie_anywhere(run, place):
    layers = np.stack([VALUES, VALUES[::-1]], -1)
    kinds = ["domain"] * 3
    kinds.insert(place, "list")
    nrrd.write("in.nrrd", np.moveaxis(layers, -1, 3 - place), {"kinds": kinds}, index_order="C")
    assert_array_equal(see(run, "in.nrrd").values, layers)


def test_an_axis_with_no_spacing_is_told(run):
    nrrd.write("in.nrrd", VALUES, {"spacings": [0.5, 0.5, np.nan]}, index_order="C")
    assert "along z is not calibrated" in see(run, "in.nrrd").warnings


def test_directions_need_a_named_space(run):
    nrrd.write("bare.nrrd", LABELS.T, {"space dimension": 3, "space directions": np.eye(3)})
    run("margin", "bare.nrrd", "out.nrrd", "--grow", "P=5", fails="patient")


def write_nrrd(fields, body=b"1 0 0 0"):
    lines = {"type": "uchar", "dimension": len(fields["sizes"].split()), "encoding": "ascii", **fields}
    header = "".join(f"{key}{'' if ':=' in key else ': '}{value}\n" for key, value in lines.items())
    Path("in.nrrd").write_bytes(f"NRRD0005\n{header}\n".encode() + body)


def test_hex(run):
    text = VALUES.astype(">i2").tobytes().hex("\n", 35).upper()
    write_nrrd({"sizes": "21 18 5", "type": "short", "endian": "big", "encoding": "hex"}, text.encode())
    assert_array_equal(see(run, "in.nrrd").values, sitk.GetArrayFromImage(sitk.ReadImage("in.nrrd")))
    for body, cause in ((b"0100", "truncated"), (b"01g0", "no hexadecimal digit")):
        write_nrrd({"sizes": "5 2", "encoding": "hex"}, body)
        run("distance", "in.nrrd", "out.nrrd", fails=cause)


def test_numbers_in_text(run):
    write_nrrd({"sizes": "4", "type": "uint64"}, b"18446744073709551615,0, +2\n1e1")
    assert see(run, "in.nrrd").values.tolist() == [2**64 - 1, 0, 2, 10]
    write_nrrd({"sizes": "3"}, b"256 0 0.9")
    seen = see(run, "in.nrrd")
    assert seen.values.tolist() == [255, 0, 1]
    assert "its type cannot" in seen.warnings
    write_nrrd({"sizes": "3"}, b"1 0 " + b"x" * 500_000)
    run("distance", "in.nrrd", "out.nrrd", fails="no number")


def test_compressed_pixels_that_are_counted_from_the_end(run):
    write_nrrd({"sizes": "21 18 5", "encoding": "gzip", "byte skip": -1}, gzip.compress(b"head" + LABELS.tobytes()))
    assert_array_equal(see(run, "in.nrrd").values, LABELS)


@pytest.mark.parametrize(
    "fields",
    [
        {"kinds": "space space time"},
        {"space dimension": 2, "space directions": "(1,0) (0,1) none"},
        {"space": "RAS", "kinds": "space space time", "space directions": "(0,1,0) (0,0,1) none"},
    ],
)
def test_a_film_of_planes_keeps_its_axes(run, fields):
    write_nrrd({"sizes": "2 1 2", **fields})
    expected = [[[0, 1]], [[np.inf, np.inf]]]
    assert "one by one" in run("distance", "in.nrrd", "out.nrrd").stdout
    assert sitk.GetArrayFromImage(sitk.ReadImage("out.nrrd")).tolist() == expected
    for name in ("copy.nrrd", "copy.nii", "copy.tif"):
        run("margin", "in.nrrd", name, "--grow", 0)
        run("distance", name, "out.nrrd")
        assert nrrd.read("out.nrrd", index_order="C")[0].ravel().tolist() == np.ravel(expected).tolist()
    assert "needs --axes" in run("margin", "in.nrrd", "copy.mha", "--grow", 0).stderr
    run("distance", "in.nrrd", "out.nrrd", "--axes", "0,1,2")
    assert np.isfinite(nrrd.read("out.nrrd")[0]).all()


@pytest.mark.parametrize("place", range(4))
def test_time_stays_in_its_place(run, place):
    film = np.stack([LABELS, LABELS[::-1]]).T
    kinds = ["space"] * 3
    kinds.insert(place, "time")
    nrrd.write("in.nrrd", np.moveaxis(film, 3, place), {"kinds": kinds})
    run("distance", "in.nrrd", "out.nrrd")
    expected = ndimage.distance_transform_edt(film == 0, (1, 1, 1, 100))
    assert_allclose(nrrd.read("out.nrrd")[0], np.moveaxis(expected, 3, place), rtol=1e-6)


@pytest.mark.parametrize(
    ("centers", "spacing", "origin"),
    [({"centers": "node node"}, (2, 1), (0, 0)), ({}, (4 / 3, 0.5), (2 / 3, 0.25))],
)
def test_the_ends_of_an_axis_give_its_spacing(run, centers, spacing, origin):
    write_nrrd({"sizes": "3 2", "axis mins": "0 0", "axis maxs": "4 1", **centers}, b"1 0 0 0 0 0")
    seen = see(run, "in.nrrd")
    assert_allclose(seen.spacing, spacing)
    assert_allclose(seen.origin, origin)


@pytest.mark.parametrize("space", ["3D-right-handed", "3D-left-handed", "scanner-xyz"])
def test_a_space_that_names_no_patient(run, space):
    nrrd.write("in.nrrd", LABELS.T, {"space": space, "space directions": np.eye(3)})
    assert run("margin", "in.nrrd", "out.nrrd", "--grow", 1).stderr == ""
    assert "names no patient" in run("margin", "in.nrrd", "out.nrrd", "--grow", "0,L=1").stderr
    assert nrrd.read_header("out.nrrd")["space"] == space


def test_only_slicers_keys_make_a_segmentation(run):
    write_nrrd({"sizes": "4", "SegmentedBy:=": "x", "Segments:=": "1"}, b"1 1 1 0")
    run("distance", "in.nrrd", "out.nrrd", "--to", "background")
    assert nrrd.read("out.nrrd")[0].tolist() == [3, 2, 1, 0]


def test_a_data_file_with_a_percent_sign(run, pixels):
    Path("my pixels.raw").rename("50%d%s.raw")
    for name, text in HEADERS.items():
        Path(name).write_text(text.replace("my pixels", "50%d%s"))
        assert_array_equal(see(run, name).values, VALUES)


def test_a_compressed_twin_of_the_data_file(run):
    Path("in.mhd").write_text(HEADERS["in.mhd"])
    Path("my pixels.raw.gz").write_bytes(gzip.compress(VALUES.astype(">i2").tobytes()))
    assert_array_equal(see(run, "in.mhd").values, sitk.GetArrayFromImage(sitk.ReadImage("in.mhd")))


def test_metaimage_keys_in_lower_case(run, pixels):
    lines = (line.split("=") for line in HEADERS["in.mhd"].splitlines())
    Path("in.mhd").write_text("".join(f"{key.lower()}={value}\n" for key, value in lines))
    seen = see(run, "in.mhd")
    assert_array_equal(seen.values, VALUES)
    assert_allclose(seen.spacing, (1.5, 1.5, 2.5))
    assert "only as ElementSpacing" in seen.warnings


@pytest.mark.parametrize(
    ("lines", "warning"),
    [
        ("TransformMatrix = 0 1 0\n-1 0 0\n0 0 1\nPosition = 1 2 3", ""),
        ("Rotation = 0 1 0 -1 0 0 0 0 1\nOrigin = 1 2 3\nElementSize = 7 7 7\nAnatomicalOrientation = ALI", ""),
        ("AnatomicalOrientation = LPI", "AnatomicalOrientation is LPI"),
        ("ElementToIntensityFunctionSlope = 2", "stored values were taken"),
    ],
)
def test_metaimage_fields_as_itk_reads_them(run, pixels, lines, warning):
    Path("in.mhd").write_text(HEADERS["in.mhd"].replace("ElementType", lines + "\nElementType"))
    theirs = sitk.ReadImage("in.mhd")
    told = run("margin", "in.mhd", "out.mha", "--grow", "0,L=0").stderr
    assert warning in told if warning else told == ""
    ours = sitk.ReadImage("out.mha")
    assert_array_equal(sitk.GetArrayFromImage(ours), sitk.GetArrayFromImage(theirs))
    for what in ("GetSpacing", "GetOrigin", "GetDirection"):
        assert getattr(ours, what)() == getattr(theirs, what)()


@pytest.mark.parametrize("name", HEADERS)
@pytest.mark.parametrize("numbers", ["1,5 1,5 2,5", "1.5, 1.5, 2.5", "1.5,1.5,2.5"])
def test_commas_are_read_with_a_warning(run, pixels, name, numbers):
    Path(name).write_text(HEADERS[name].replace("1.5 1.5 2.5", numbers))
    seen = see(run, name)
    assert_allclose(seen.spacing, (1.5, 1.5, 2.5))
    assert "has a comma" in seen.warnings


@pytest.mark.parametrize(
    ("text", "values", "warns"),
    [("1,5 0,0 0,25 2", [1.5, 0, 0.25, 2], True), ("1,5,0,2", [1, 5, 0, 2], False), ("1,5\n0,2", [1, 5, 0, 2], False)],
)
def test_commas_among_text_pixels(run, text, values, warns):
    Path("in.nrrd").write_text(
        f"NRRD0004\ntype: float\ndimension: 2\nsizes: 2 2\nspacings: 1 1\nencoding: ascii\n\n{text}\n"
    )
    seen = see(run, "in.nrrd")
    assert_array_equal(seen.values.ravel(), values)
    assert ("decimal points" in seen.warnings) == warns


@pytest.mark.parametrize("line", ["origin = scanner", "offset = 5", "orientation = axial", "elementspacing = 9 9 9"])
def test_a_users_own_key_in_another_case_changes_nothing(run, pixels, line):
    Path("in.mhd").write_text(HEADERS["in.mhd"].replace("ElementType", f"{line}\nElementType"))
    seen = see(run, "in.mhd")
    assert_allclose(seen.steps, np.diag(sitk.ReadImage("in.mhd").GetSpacing()))
    assert not seen.warnings


def test_a_matrix_that_gives_an_axis_no_direction(run, pixels):
    Path("in.mhd").write_text(HEADERS["in.mhd"].replace("DimSize", f"TransformMatrix ={' 0' * 9}\nDimSize"))
    seen = see(run, "in.mhd")
    assert_allclose(seen.steps, np.diag((1.5, 1.5, 2.5)))
    assert "TransformMatrix" in seen.warnings
