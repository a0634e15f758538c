"""The command `thickness`: its figures against NumPy's, whole and in pieces."""

import csv
import json
import subprocess
import sys
from pathlib import Path

import itk_distancetransform as dt
import numpy as np
import pytest
import SimpleITK as sitk
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image
from scipy import ndimage

FIELD = ndimage.gaussian_filter(np.random.default_rng(0).standard_normal((60, 20, 24)), 2.5)
LABELS = np.array([7, 0, 3], np.uint8)[np.digitize(FIELD, np.quantile(FIELD, [0.3, 0.6]))]
SPACING = (1.25, 0.75, 0.5)


def write(array, name="in.mha"):
    image = sitk.GetImageFromArray(array)
    image.SetSpacing(SPACING[::-1])
    sitk.WriteImage(image, name)


def read(name):
    return sitk.GetArrayFromImage(sitk.ReadImage(name))


def rows_of(name):
    text = Path(name).read_text()
    return json.loads(text) if name.endswith(".json") else list(csv.DictReader(text.splitlines()))


def expect_tables(figures, histogram, sizes_of, width):
    for row, (label, sizes) in zip(rows_of(figures), sizes_of.items(), strict=True):
        found = [float(row[key]) for key in ("label", "pixels", "mean", "sd", "max")]
        assert_allclose(found, [label, sizes.size, sizes.mean(), sizes.std(), sizes.max()], rtol=1e-6)
    expected = [
        [label, number * width, (number + 1) * width, count, count / sizes.size]
        for label, sizes in sizes_of.items()
        for number, count in zip(*np.unique((sizes + 1e-9) // width, return_counts=True), strict=True)
    ]
    keys = ("label", "from", "to", "pixels", "share")
    assert_allclose([[float(row[key]) for key in keys] for row in rows_of(histogram)], expected, rtol=1e-9)


@pytest.mark.parametrize(
    ("flags", "options", "labels", "width"),
    [
        ("", {}, (3, 7), 0.5),
        ("--radius-to faces --bin-width 0.3 --dtype float64", {"radius_to": "faces"}, (3, 7), 0.3),
        ("--of background --axes 1,2", {"of": "background", "axes": (0, 1)}, (0,), 0.75),
        # The figures are those of the thickness, not of the rounded map.
        ("--dtype uint8 --edge background --background 3", {"edge": "background", "background": 3}, (0, 7), 0.5),
    ],
)
@pytest.mark.parametrize("extension", ["csv", "json"])
def test_figures_are_printed_and_written(run, flags, options, labels, width, extension):
    write(LABELS)
    files = (f"figures.{extension}", f"bins.{extension}")
    done = run("thickness", "in.mha", "out.nrrd", "--figures", files[0], "--histogram", files[1], *flags.split())
    expected = dt.local_thickness(LABELS, spacing=SPACING, dtype="f8", **options)
    assert_allclose(read("out.nrrd"), np.floor(expected + 0.5) if "uint8" in flags else expected, rtol=1e-6)
    sizes_of = {label: expected[label == LABELS] for label in labels}
    expect_tables(*files, sizes_of, width)

    figures, histogram = (part.splitlines() for part in done.stdout.split("\n\n")[1:])
    assert figures[0].split() == ["label", "pixels", "mean", "SD", "maximum"]
    for line, (label, sizes) in zip(figures[1:], sizes_of.items(), strict=True):
        assert line.split()[:2] == [str(label), str(sizes.size)]
        assert_allclose(list(map(float, line.split()[2:])), [sizes.mean(), sizes.std(), sizes.max()], rtol=1e-3)
    pooled = np.concatenate(list(sizes_of.values())) + 1e-9
    bins = np.array([line.split()[:3] for line in histogram[1:]], float)
    assert_array_equal(bins[:, 2], [np.sum((pooled >= start) & (pooled < end)) for start, end, _ in bins])
    assert bins[:, 2].sum() == pooled.size


def test_pieces_give_the_same_map_and_figures(run):
    write(LABELS)
    flags = ("--max-distance", 2.6, "--edge", "background", "--figures", "f.csv", "--histogram", "h.csv")
    tight = ("--threads", 1, "--memory", (68 << 20) + 400_000)
    run("thickness", "in.mha", "out.mha", *tight, fails="--max-distance")
    warnings = run("thickness", "in.mha", "out.mha", *flags, *tight).stderr
    assert "reach --max-distance" in warnings
    expected = dt.local_thickness(LABELS, spacing=SPACING, max_distance=2.6, edge="background", dtype="f8")
    assert_allclose(read("out.mha"), expected, rtol=1e-6)
    expect_tables("f.csv", "h.csv", {label: expected[label == LABELS] for label in (3, 7)}, 0.5)


def test_memory_holds(run, build):
    write(np.tile(LABELS, (5, 10, 10)))
    command = [build / "bin/distancetransform", "thickness", "in.mha", "out.mha", "--max-distance", "3"]
    # Through a fresh interpreter, as a child inherits the peak of the process that starts it.
    script = "import resource as r, subprocess as s, sys; s.check_call(sys.argv[1:]); print(r.getrusage(-1).ru_maxrss)"
    flags = ["--memory=160MB", "--threads=2", "--dtype=uint16", "-q"]
    assert int(subprocess.check_output([sys.executable, "-c", script, *command, *flags])) < 160 << 10


@pytest.mark.parametrize("of", ["foreground", "background"])
def test_the_preview_shows_what_was_measured(run, of):
    mask = np.zeros((30, 30, 30), np.uint8)
    mask[1:6, 1:7, 1:9] = 1
    write(mask if of == "foreground" else 1 - mask)
    assert run("thickness", "in.mha", "out.mha", "--of", of, "--preview", "out.png", "-q").stdout == ""
    first_panel = np.asarray(Image.open("out.png"))[12:200, 12:150]
    assert first_panel.any()
    assert not first_panel[-1, -1].any()


def test_images_with_nothing_to_measure_draw_a_warning(run):
    write(np.ones((3, 4, 5), np.uint8))
    done = run("thickness", "in.mha", "out.mha", "--figures", "f.json", "--histogram", "h.csv")
    assert "no site" in done.stderr
    assert rows_of("f.json") == [{"label": 1, "name": "", "pixels": 60, "mean": None, "sd": 0, "max": None}]
    assert [row["from"] for row in rows_of("h.csv")] == ["inf"]
    done = run("thickness", "in.mha", "out.mha", "--of", "background", "--figures", "f.json")
    assert "nothing but sites" in done.stderr
    assert rows_of("f.json") == []


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--figures f.txt", "--figures writes a .csv or .json"),
        ("--histogram missing/h.csv", "missing"),
        ("--figures t.csv --histogram t.csv", "overwrite"),
        ("--bin-width 0", "width"),
        ("--bin-width 1e-300", "too narrow"),
        ("--radius-to contour", "--radius-to"),
        ("--squared", "--squared"),
    ],
)
def test_bad_requests_leave_no_file(run, flags, cause):
    write(LABELS)
    run("thickness", "in.mha", "out.mha", *flags.split(), fails=cause)
    assert [path.name for path in Path().iterdir()] == ["in.mha"]


def test_a_skeleton_for_each_label(run):
    write(LABELS + 1)
    assert run("skeleton", "in.mha", "out.mha", "--per-label").stderr == ""
    assert_array_equal(read("out.mha"), dt.medial_axis(LABELS + 1, per_label=True, spacing=SPACING))
    run("skeleton", "in.mha", "out.mha", "--per-label", "--to", "foreground", fails="to the background")
