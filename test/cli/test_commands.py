"""Each command and option, against the array package."""

import csv
import json
import os
import pty
import re
import resource
import signal
import subprocess
import sys
import time
from pathlib import Path

import itk_distancetransform as dt
import nibabel
import numpy as np
import pytest
import SimpleITK as sitk
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image
from scipy import ndimage

LABELS = np.random.default_rng(0).choice(3, (24, 9, 11), p=(0.96, 0.02, 0.02)).astype(np.uint8)
LABELS[5:15, 2:8, 3:9] = 1


@pytest.fixture
def image(run):
    image = sitk.GetImageFromArray(LABELS)
    image.SetSpacing((0.5, 0.75, 2.5))
    image.SetOrigin((1, -2, 3))
    image.SetDirection((0.6, -0.8, 0, 0.8, 0.6, 0, 0, 0, -1))
    for name in ("in.nrrd", "in.mha", "in.nii.gz"):
        sitk.WriteImage(image, name)
    return image


def read(name):
    return sitk.GetArrayFromImage(sitk.ReadImage(name))


COMMANDS = [
    ("distance", dt.distance, {}),
    (
        "distance --to background --squared --edge background",
        dt.distance,
        {"to": "background", "squared": True, "edge": "background"},
    ),
    (
        "distance --max-distance 2 --axes 0,2 --dtype int16",
        dt.distance,
        {"max_distance": 2, "axes": (0, 2), "dtype": "i2"},
    ),
    ("distance --spacing 3,2,1 --background 1 --threads 1", dt.distance, {"spacing": (3, 2, 1), "background": 1}),
    (
        "distance --metric chamfer --chamfer-weights 5,7,9",
        dt.distance,
        {"metric": "chamfer", "chamfer_weights": (5, 7, 9)},
    ),
    ("distance --metric 3.5", dt.distance, {"metric": 3.5}),
    *(
        (f"distance --algorithm {name}", dt.distance, {"algorithm": name})
        for name in (
            "bisector",
            "pmn",
            "psn",
            "line_scan",
            "in_place",
            "meijster",
            "direct_search",
            "vector_propagation",
        )
    ),
    ("signed", dt.signed_distance, {}),
    (
        "signed --zero-at faces --inside-is-positive",
        dt.signed_distance,
        {"zero_at": "faces", "inside_is_positive": True},
    ),
    ("labels --metric cityblock", dt.label_distance, {"metric": "cityblock"}),
    ("voronoi --max-distance 1", dt.nearest_label, {"max_distance": 1}),
    ("skeleton --pruning 2", dt.medial_axis, {"pruning": 2}),
    ("margin --grow 1,2,3", dt.grow, {"distance": (1, 2, 3)}),
    ("margin --hollow 1", dt.hollow, {"distance": 1}),
    ("margin --operation close --distance 2", dt.close, {"distance": 2}),
]


@pytest.mark.parametrize(("command", "function", "options"), COMMANDS)
def test_commands_give_the_same_bits_as_the_array_functions(run, image, command, function, options):
    run(*command.split(), "in.nrrd", "out.nrrd")
    expected = sitk.GetArrayFromImage(function(image, **options))
    assert read("out.nrrd").dtype == expected.dtype
    assert_array_equal(read("out.nrrd"), expected)


@pytest.mark.parametrize("name", ["out.nii", "out.nii.gz", "out.nrrd", "out.nhdr", "out.mha", "out.mhd", "Ö t.NII.GZ"])
def test_outputs_keep_the_geometry(run, image, name):
    report = run("signed", "in.nii.gz", name).stdout
    assert report.startswith("11x9x24 pixels of 0.5x0.75x2.5, ")
    assert dt.instruction_set() in report
    result = sitk.ReadImage(str(Path(name).rename(name.lower())))
    assert_array_equal(sitk.GetArrayFromImage(result), sitk.GetArrayFromImage(dt.signed_distance(image)))
    assert_allclose(
        result.TransformIndexToPhysicalPoint((3, 5, 7)), image.TransformIndexToPhysicalPoint((3, 5, 7)), atol=1e-5
    )


def test_a_large_compressed_output_opens_in_nibabel_and_itk(run, templates):
    run("signed", templates / "ch2bet.nii.gz", "out.nii.gz", "--preview", "out.png")
    original, result = nibabel.load(templates / "ch2bet.nii.gz"), nibabel.load("out.nii.gz")
    assert_allclose(result.affine, original.affine)
    assert_array_equal(result.dataobj, dt.signed_distance(np.asarray(original.dataobj)))
    assert_array_equal(read("out.nii.gz").T, result.dataobj)
    assert len(Image.open("out.png").getcolors(10**6)) > 100


def test_the_preview_has_true_proportions(run, image):
    run("voronoi", "in.nrrd", "out.nrrd", "--preview", "out.png")
    drawn = (np.asarray(Image.open("out.png"))[:412] != 255).any(axis=2)
    # The axial slice is 9 x 0.75 high, and the others 24 x 2.5.
    assert drawn[:, 12].sum() / drawn.sum(axis=0).max() == pytest.approx(6.75 / 60, abs=0.005)


@pytest.mark.parametrize("command", ["margin --grow 0", "distance --to background"])
@pytest.mark.parametrize("shape", [(40, 50, 60), (3, 3, 2000), (2, 9, 8, 7)])
def test_the_preview_cuts_through_a_small_object(run, command, shape):
    mask = np.zeros(shape, np.uint8)
    mask[(1,) * len(shape)] = 1
    nibabel.save(nibabel.Nifti1Image(mask.T, np.eye(4)), "in.nii")
    run(*command.split(), "in.nii", "out.nii", "--preview", "out.png")
    picture = np.asarray(Image.open("out.png"))
    panels, _ = ndimage.label((picture != 255).any(axis=2))
    # The three panels come first from the left, before any scale.
    for panel in list(dict.fromkeys(panels[12][panels[12] > 0]))[:3]:
        assert picture[panels == panel].any()


def test_the_preview_marks_known_sides_and_a_margins_original(run):
    mask = np.pad(np.ones((10, 10, 10), np.uint8), 15)
    nibabel.save(nibabel.Nifti1Image(mask, np.eye(4)), "to_right.nii")
    nibabel.save(nibabel.Nifti1Image(mask, np.diag([-1, 1, 1, 1])), "to_left.nii")
    np.save("bare.npy", mask)
    letters = {}
    for name in ("to_right.nii", "to_left.nii", "bare.npy"):
        run("margin", name, "out.nrrd", "--grow", 5, "--preview", "out.png")
        picture = np.asarray(Image.open("out.png"))
        assert np.flatnonzero((picture[212, 12:412] == 240).all(axis=1)).tolist() == [150, 249]
        letters[name] = [np.count_nonzero(picture[412:, left : left + 12, 0] == 0) for left in (12, 400)]
    # An L has less ink than an R.
    assert 0 < letters["to_right.nii"][0] < letters["to_right.nii"][1]
    assert letters["to_left.nii"] == letters["to_right.nii"][::-1]
    assert letters["bare.npy"] == [0, 0]
    run("signed", "to_right.nii", "out.nrrd", "--preview", "out.png")
    assert np.count_nonzero(np.asarray(Image.open("out.png"))[412:, 12:24, 0] == 0) == letters["to_right.nii"][0]


def test_spacing_takes_what_the_report_prints(run, image):
    printed = run("distance", "in.nrrd", "plain.nrrd").stdout.split()[3].rstrip(",")
    sitk.WriteImage(sitk.GetImageFromArray(LABELS), "bare.nrrd")
    run("distance", "bare.nrrd", "out.nrrd", "--spacing", printed)
    assert_array_equal(read("out.nrrd"), sitk.GetArrayFromImage(dt.distance(image)))


@pytest.mark.parametrize(
    ("values", "command", "warning"),
    [
        ([0, 0], "distance", "Every pixel has the background"),
        ([0, 0], "margin --grow 1", "Every pixel has the background"),
        ([1, 2], "distance", "nothing but sites"),
        ([1, 2], "voronoi", "nothing but sites"),
        ([1, 2], "margin --grow 1", "no border can move"),
        ([1, 2], "distance --to background", "no site"),
        ([1, 2], "signed", "no site"),
        ([1, 1], "labels", "no site"),
        ([1, 2], "labels", None),
        ([1, 2], "distance --background 2", None),
        ([1, 1], "distance --to background --edge background", None),
    ],
)
def test_a_trivial_result_draws_a_warning(run, values, command, warning):
    sitk.WriteImage(sitk.GetImageFromArray(np.array([values] * 2, np.uint8)), "in.nrrd")
    said = run(*command.split(), "in.nrrd", "out.nrrd").stderr
    assert (warning in said and "--background" in said) if warning else said == ""


def test_every_option_has_its_line_of_help(run):
    commands = re.findall(r"^  ([a-z]+)  ", run("--help").stdout, re.MULTILINE)
    assert "margin" in commands
    for command in commands:
        # Help starts in column 30, or 32 in a group, beside its option or on the next line.
        entries = re.findall(r"^ {2,10}-.*(?:\n {30,}.*)*", run(command, "--help").stdout, re.MULTILINE)
        assert len(entries) > 5
        assert [entry for entry in entries if not re.search(r"^.{29} +\S+ \S", entry, re.MULTILINE)] == []


def test_label_picks_labels(run, image):
    run("distance", "in.nrrd", "out.nrrd", "--label", 2, "--spacing", 1)
    assert_array_equal(read("out.nrrd"), dt.distance(LABELS == 2))
    run(
        "distance",
        "in.nrrd",
        "out.nrrd",
        "--label",
        "2,7",
        fails="'7', but there is no such label or segment. There are: 1, 2.",
    )


def test_compare_prints_and_writes_scores(run, image):
    other = sitk.GetImageFromArray(np.roll(LABELS, 1, 0) % 2)
    other.CopyInformation(image)
    sitk.WriteImage(other, "other.nii.gz")
    expected = dt.surface_distances(image, other, tolerance=2, pooled=True)[1]
    for name in ("scores.csv", "scores.json"):
        table = run("compare", "in.nrrd", "other.nii.gz", name, "--tolerance", 2, "--pooled").stdout.splitlines()
    assert table[2].split() == ["2", "inf", "inf", "inf", "inf", "0.000"]
    for rows, missing in (
        (list(csv.DictReader(Path("scores.csv").read_text().splitlines())), "inf"),
        (json.loads(Path("scores.json").read_text()), None),
    ):
        for measure in ("hausdorff", "hausdorff95", "mean", "rms", "surface_dice"):
            assert float(rows[0][measure]) == pytest.approx(getattr(expected, measure))
        assert rows[1]["mean"] == missing
    other.SetSpacing((0.5, 0.75, 2))
    sitk.WriteImage(other, "other.nrrd")
    assert "0.5x0.75x2," in run("compare", "in.nrrd", "other.nrrd", fails="0.5x0.75x2.5").stderr


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("", "Name a command"),
        ("distance missing.nii out.nii", "no such file"),
        ("distance in.nrrd out.xyz", "format"),
        ("distance in.nrrd out.png", "PNG holds only"),
        ("distance in.nrrd out.dcm", "DICOM is not written"),
        ("distnace in.nrrd out.nii", "Did you mean 'distance'?"),
        ("Label in.nrrd out.nii", "Did you mean 'labels'?"),
        ("grow in.nrrd out.nii", "Did you mean 'margin --grow'?"),
        ("frobnicate in.nrrd out.nii", "There are: distance, signed, "),
        ("distance in.nrrd out.nii --spacing 1xx2", "--spacing needs numbers"),
        ("distance in.nrrd nowhere/out.nii", "nowhere"),
        ("distance in.nrrd in.nrrd", "overwrite"),
        ("distance in.nrrd out.nii --to inside", "--to"),
        ("distance in.nrrd out.nii --spacing 1,2", "--spacing"),
        ("distance in.nrrd out.nii --spacing 1,0,1", "spacing must be positive"),
        ("distance in.nrrd out.nii --axes 3", "out of range"),
        ("distance in.nrrd out.nii --max-distance -1", "maximum distance"),
        ("distance in.nrrd out.nii --metric cityblock --algorithm pmn", "pmn"),
        ("distance in.nrrd out.nii --preview out.jpg", "--preview"),
        ("signed in.nrrd out.nii --zero-at faces --algorithm meijster", "Meijster"),
        ("margin in.nrrd out.nii", "--grow"),
        ("margin in.nrrd out.nii --grow 1 --shrink 1", "--grow"),
    ],
)
def test_bad_input_gets_one_line(run, image, arguments, cause):
    run(*arguments.split(), fails=cause)
    assert not list(Path().glob("out.*"))


def test_help_version_and_quiet(run, image):
    assert "Examples:" in run("--help").stdout
    assert run("--version").stdout == f"distancetransform {dt.__version__}\n"
    done = run("distance", "in.nrrd", "out.nrrd", "--quiet")
    assert done.stdout == done.stderr == ""


def test_the_bar_shows_on_a_terminal_only(run, image, build):
    assert run("distance", "in.nrrd", "out.nrrd").stderr == ""
    screen, terminal = pty.openpty()
    subprocess.run([build / "bin/distancetransform", "distance", "in.nrrd", "out.nrrd"], stderr=terminal, check=True)
    assert b"#-" in os.read(screen, 10000)
    os.close(terminal)
    os.close(screen)


@pytest.mark.parametrize("name", ["out.nii", "out.nii.gz", "out.nrrd", "out.mha", "out.mhd", "out.tif", "out.hdr"])
def test_a_failed_write_leaves_the_old_file(run, image, name):
    Path(name).write_text("old")
    run(
        "distance",
        "in.nrrd",
        name,
        fails="Cannot write",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)),
    )
    assert [path.read_text() for path in Path().glob("out.*")] == ["old"]


def test_ctrl_c_leaves_the_old_file(run, build):
    mask = np.zeros((400_000, 20), np.uint8)
    mask[0] = 1
    sitk.WriteImage(sitk.GetImageFromArray(mask), "long.mha")
    Path("out.mha").write_text("old")
    command = [build / "bin/distancetransform", "distance", "long.mha", "out.mha", "--algorithm", "direct_search"]
    with subprocess.Popen(command) as process:
        while process.poll() is None and not list(Path().glob(".distancetransform-*")):
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        assert process.wait(20) == 130
    assert sorted(path.name for path in Path().iterdir()) == ["long.mha", "out.mha"]
    assert Path("out.mha").read_text() == "old"


@pytest.mark.parametrize("name", ["in.mha", "in.nii.gz", "packed.mha"])
@pytest.mark.parametrize(
    "command",
    [
        "signed --max-distance 3 --edge background",
        "voronoi --max-distance 4",
        "margin --open 2.5",
        "distance --axes 0,1",
    ],
)
def test_pieces_equal_the_whole(run, image, name, command):
    sitk.WriteImage(image, "packed.mha", True)
    run(*command.split(), name, "whole.mha")
    # The fixed share of one thread, and room for about half of the slices.
    run(*command.split(), name, "pieces.mha", "--threads", 1, "--memory", (68 << 20) + 12000)
    assert Path("pieces.mha").read_bytes() == Path("whole.mha").read_bytes()


def test_memory_holds_for_a_compressed_input(run, build):
    mask = np.zeros((256, 256, 500), np.uint8)
    mask[::50, ::50, ::50] = 1
    nibabel.save(nibabel.Nifti1Image(mask, np.eye(4)), "in.nii.gz")
    command = [build / "bin/distancetransform", "distance", "in.nii.gz", "out.mha", "--max-distance", "3"]
    # Through a fresh interpreter, as a child inherits the peak of the process that starts it.
    script = "import resource as r, subprocess as s, sys; s.check_call(sys.argv[1:]); print(r.getrusage(-1).ru_maxrss)"
    peak = subprocess.check_output([sys.executable, "-c", script, *command, "--memory=100MB", "--threads=2", "-q"])
    assert int(peak) < 100 << 10
    assert Path("out.mha").stat().st_size > 4 * mask.size


def test_memory_says_why_it_cannot_be_kept(run, image):
    tight = ("--threads", 1, "--memory", (68 << 20) + 12000)
    run("distance", "in.mha", "out.mha", *tight, fails="--max-distance")
    run("distance", "in.nrrd", "out.mha", "--max-distance", 1, *tight, fails="read in pieces")
    run("distance", "in.mha", "out.nii", "--max-distance", 1, *tight, fails="written in pieces")
    run("distance", "in.mha", "out.mha", "--max-distance", 1, "--memory", "1MB", fails="one slice with its halo")
