"""A mask as people save it gives the result of a clean one, or a message that names the cause."""

import csv
import json
import struct
import zlib
from pathlib import Path

import itk_distancetransform as dt
import nibabel
import nrrd
import numpy as np
import pytest
import SimpleITK as sitk
import tifffile
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image
from reading import cap_memory, save_nifti

VOLUME = np.random.default_rng(1).choice(3, (5, 30, 41), p=(0.1, 0.45, 0.45)).astype(np.uint8)
PLANE = VOLUME[0]
COLORS = np.array([[0, 0, 0], [255, 0, 0], [0, 255, 0]], np.uint8)


def expect_labels(run, name, labels, *options, spacing=None):
    run("labels", name, "out.nrrd", "--edge", "background", *options)
    result = nrrd.read("out.nrrd", index_order="C")[0]
    assert_allclose(result.squeeze(), dt.label_distance(labels, edge="background", spacing=spacing), rtol=1e-6)


@pytest.mark.parametrize("name", ["a b.NII", "größe.Nii.Gz", "A.NRRD", "脳.MHA", "a.TIF"])
def test_names(run, name):
    plain = Path("plain." + name.lower().split(".", 1)[1])
    if plain.suffix == ".tif":
        tifffile.imwrite(plain, VOLUME, photometric="minisblack")
    else:
        sitk.WriteImage(sitk.GetImageFromArray(VOLUME), plain)
    expect_labels(run, plain.rename(name), VOLUME)


@pytest.mark.parametrize("dtype", ["i8", "u8", "f4", "f8", "i1"])
def test_pixel_types(run, dtype):
    save_nifti(
        "in.nii.gz", np.where(VOLUME, VOLUME.astype(dtype) + (2**60 if dtype[1] == "8" and dtype != "f8" else 0), 0)
    )
    expect_labels(run, "in.nii.gz", VOLUME)


def test_nifti_scaling_and_a_stale_twin(run):
    save_nifti("in.nii.gz", VOLUME + 4, scl_slope=0.5, scl_inter=-2)
    save_nifti("in.nii", np.zeros_like(VOLUME))
    expect_labels(run, "in.nii.gz", VOLUME)


@pytest.mark.parametrize("name", ["in.nii", "in.nii.gz"])
def test_nan_in_nifti_is_not_taken_for_zero(run, name):
    save_nifti(name, np.array([np.nan, 0, np.inf], np.float32)[VOLUME])
    run("labels", name, "out.nrrd", fails="NaN")
    expect_labels(run, name, VOLUME, "--background", "nan")


def test_trailing_axes_and_time_series(run):
    for array, labels in ((VOLUME[None], VOLUME), (PLANE[None], PLANE)):
        save_nifti("in.nii", array)
        expect_labels(run, "in.nii", labels)
    series = np.stack([VOLUME, VOLUME[::-1] // 2])
    save_nifti("in.nii", series)
    for options, axes in (((), (1, 2, 3)), (("--axes", "0,1,2,3"), None)):
        run("distance", "in.nii", "out.nii", *options)
        assert_array_equal(np.asarray(nibabel.load("out.nii").dataobj).T, dt.distance(series, axes=axes))


@pytest.mark.parametrize("name", ["in.png", "in.tif"])
@pytest.mark.parametrize("mode", ["1", "L", "LA", "P", "RGB", "RGBA", "I;16"])
def test_pictures(run, name, mode):
    picture = Image.fromarray({"1": PLANE > 0, "RGB": COLORS[PLANE], "RGBA": COLORS[PLANE]}.get(mode, PLANE))
    if mode == "P":
        picture.putpalette(COLORS.ravel())
    picture.convert(mode).save(name)
    expect_labels(run, name, PLANE > 0 if mode == "1" else PLANE)


def test_colours_transparency_and_picture_output(run):
    Image.fromarray(np.dstack([COLORS[PLANE * 0], (PLANE > 0) * np.uint8(255)])).save("ink.png")
    expect_labels(run, "ink.png", PLANE > 0)
    Image.fromarray(COLORS[PLANE]).save("in.png")
    expect_labels(run, "in.png", PLANE == 2, "--label", "#00ff00")
    run("margin", "in.png", "out.png", "--grow", 1)
    assert_array_equal(Image.open("out.png"), COLORS[dt.grow(PLANE, 1)])
    run("distance", "in.png", "out.png", fails="--dtype uint16")
    run("distance", "in.png", "out.png", "--dtype", "uint16")
    assert_array_equal(Image.open("out.png"), dt.distance(PLANE, dtype="uint16"))
    assert "#00ff00" in run("compare", "in.png", "in.png").stdout


@pytest.mark.parametrize("photometric", ["minisblack", "miniswhite"])
def test_tiff_stacks_give_their_stored_values(run, photometric):
    for array, options in (
        (VOLUME > 0, {}),
        (VOLUME, {"tile": (16, 16)}),
        (VOLUME.astype(np.uint16), {"bigtiff": True}),
    ):
        tifffile.imwrite("in.tif", array, photometric=photometric, **options)
        expect_labels(run, "in.tif", array)


@pytest.mark.parametrize("compress", [False, True])
@pytest.mark.parametrize("extension", [".nii", ".nii.gz", ".nrrd", ".nhdr", ".mha", ".mhd", ".tif", ".png"])
def test_truncated_files_are_refused(run, extension, compress):
    labels = PLANE if extension == ".png" else VOLUME
    sitk.WriteImage(sitk.GetImageFromArray(labels), "in" + extension, compress)
    expect_labels(run, "in" + extension, labels)
    largest = max(Path().glob("in.*"), key=lambda path: path.stat().st_size)
    data = largest.read_bytes()
    for length in (len(data) * 4 // 5, len(data) // 2, 30):
        largest.write_bytes(data[:length])
        done = run("labels", "in" + extension, "out.nrrd", fails="Cannot read")
        assert length == 30 or "truncated" in done.stderr


def write_huge_png():
    Image.fromarray(PLANE).save("in.png")
    data = bytearray(Path("in.png").read_bytes())
    data[16:24] = struct.pack(">II", 900_000, 900_000)
    data[29:33] = struct.pack(">I", zlib.crc32(data[12:29]))
    Path("in.png").write_bytes(data)


def write_huge_tiff(compression):
    tifffile.imwrite("in.tif", PLANE, compression=compression, metadata=None)
    with tifffile.TiffFile("in.tif", mode="r+") as file:
        for tag in ("ImageWidth", "ImageLength", "RowsPerStrip"):
            file.pages[0].tags[tag].overwrite(900_000, dtype=4)


NRRD = "NRRD0004\ntype: uint8\ndimension: 3\nsizes: {0} {0} {0}\nencoding: {1}\n\n1 0\n"
META = "NDims = 3\nDimSize = 2000 2000 2000\nElementType = MET_UCHAR\nElementDataFile = LOCAL\n10"
HUGE = [
    ("in.nii.gz", lambda: save_nifti("in.nii.gz", VOLUME, dim=[3, 30000, 30000, 30000, 1, 1, 1, 1]), "promises"),
    ("in.nii", lambda: save_nifti("in.nii", VOLUME, dim=[7] + [32767] * 7), "too many pixels"),
    ("in.nrrd", lambda: Path("in.nrrd").write_text(NRRD.format(90000, "ascii")), "of memory"),
    ("in.nrrd", lambda: Path("in.nrrd").write_text(NRRD.format(2000, "raw")), "promises"),
    ("in.nrrd", lambda: Path("in.nrrd").write_text(NRRD.format(2000, "gzip")), "promises"),
    ("in.mha", lambda: Path("in.mha").write_text(META), "promises"),
    ("in.png", write_huge_png, "promises"),
    ("in.tif", lambda: write_huge_tiff(None), "promises"),
    ("in.tif", lambda: write_huge_tiff("zlib"), "of memory"),
]


@pytest.mark.parametrize(("name", "write", "cause"), HUGE)
def test_a_header_that_promises_too_much_is_refused_in_little_memory(run, name, write, cause):
    write()
    run("distance", name, "out.nrrd", "--threads", 1, fails=cause, preexec_fn=cap_memory)


def test_a_wrong_checksum_is_noticed(run):
    save_nifti("in.nii.gz", VOLUME)
    data = bytearray(Path("in.nii.gz").read_bytes())
    data[-6] ^= 1
    Path("in.nii.gz").write_bytes(data)
    run("distance", "in.nii.gz", "out.nrrd", fails="damaged")


@pytest.mark.parametrize(("first", "second"), [("a.mhd", "a.nhdr"), ("a.nhdr", "a.mhd"), ("a.hdr", "a.img")])
def test_an_output_never_replaces_the_inputs_data_file(run, first, second):
    sitk.WriteImage(sitk.GetImageFromArray(VOLUME), first)
    run("distance", first, second, fails="would overwrite")
    assert_array_equal(sitk.GetArrayFromImage(sitk.ReadImage(first)), VOLUME)


NAMES = ["Liver, left", '=SUM("A1") <ö>', "Tumor"]


def save_segmentation(name, masks, places):
    layers = np.zeros((*masks[0].shape, 2), np.uint8)
    header = {
        "kinds": ["list", "domain", "domain", "domain"],
        "space": "left-posterior-superior",
        "space directions": np.vstack([np.full(3, np.nan), np.eye(3)]),
        "space origin": np.zeros(3),
    }
    for number, (mask, (layer, value)) in enumerate(zip(masks, places, strict=True)):
        layers[mask, layer] = value
        fields = {
            "ID": f"S{number}",
            "Name": NAMES[number].replace("ö", "o"),
            "Layer": layer,
            "LabelValue": value,
            "Color": f"0.{number} 1 0",
        }
        header.update({f"Segment{number}_{key}": str(field) for key, field in fields.items()})
    nrrd.write(name, layers, header, index_order="C")
    Path(name).write_bytes(Path(name).read_bytes().replace(b"<o>", "<ö>".encode()))


def test_segmentation_layers_names_and_colours(run):
    masks = np.zeros((3, 12, 12, 12), bool)
    masks[0, 1:6, 1:6, 1:6] = masks[1, 9:, 9:, 9:] = masks[2, 4:7, 4:7, 4:7] = True
    save_segmentation("a.seg.nrrd", masks, [(0, 1), (0, 2), (1, 1)])

    run("margin", "a.seg.nrrd", "out.seg.nrrd", "--grow", 1, "--label", "Tumor", "--label", NAMES[0])
    grown = sitk.ReadImage("out.seg.nrrd")
    assert_array_equal(sitk.GetArrayFromImage(grown), np.stack([dt.grow(masks[0], 1), dt.grow(masks[2], 1)], axis=-1))
    assert [grown.GetMetaData(f"Segment1_{key}") for key in ("Name", "Color", "Layer")] == ["Tumor", "0.2 1 0", "1"]

    run("distance", "a.seg.nrrd", "out.nrrd")
    assert_array_equal(nrrd.read("out.nrrd", index_order="C")[0], dt.distance(masks.any(axis=0)))
    run("labels", "a.seg.nrrd", "out.nrrd", fails="overlap")
    run("labels", "a.seg.nrrd", "out.nrrd", "--label", "Tumour", fails="1 'Liver, left', 1 'Tumor', 2 '=SUM")
    expect_labels(run, "a.seg.nrrd", masks[2], "--label", "Tumor")

    save_segmentation("b.seg.nrrd", [masks[0], masks[1], np.roll(masks[2], 2, 0)], [(1, 5), (0, 1), (0, 3)])
    for name in ("scores.csv", "scores.json"):
        run("compare", "a.seg.nrrd", "b.seg.nrrd", name)
    rows = json.loads(Path("scores.json").read_text())
    assert [(row["name"], row["hausdorff"]) for row in rows] == list(zip(NAMES, (0, 0, 2), strict=True))
    cells = [row["name"] for row in csv.DictReader(Path("scores.csv").read_text().splitlines())]
    assert cells == [NAMES[0], "'" + NAMES[1], NAMES[2]]
