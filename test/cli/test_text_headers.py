"""NRRD and MetaImage, with headers as editors leave them."""

from pathlib import Path

import nrrd
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from reading import LABELS, see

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
    for old, new, cause in ((".5", ",5", "has a comma"), (" 2.5", "", "pacing"), ("my pixels", "gone", "gone.raw")):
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
