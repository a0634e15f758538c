"""--memory against the measured peak of the process."""

import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import SimpleITK as sitk
from numpy.testing import assert_array_equal

MIB = 1 << 20
SHAPES = {"thin": (500_000, 4), "rod": (7, 60_000, 5), "flat": (1400, 1400), "cubic": (126, 126, 126)}
MASK_COMMANDS = ["distance --dtype uint16", "signed --zero-at faces", "skeleton", "geodesic --start seeds"]
LABEL_COMMANDS = [
    "labels",
    "voronoi --preview out.png",
    "margin --grow 70",
    "margin --close 2",
    "thickness",
    "geodesic --start seeds --dtype float64 --label-output labels.mha",
]
# A child inherits the peak of the process that starts it, so a fresh and small interpreter does.
LAUNCHER = """
import resource, subprocess, sys
code = subprocess.call(sys.argv[1:], stdout=open("stdout.txt", "w"))
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024))
sys.exit(code)
"""


@pytest.fixture
def peak(build, run):
    """Runs the command line in the folder of `run`, and returns its peak in bytes."""

    def measure(*arguments, fails=None):
        command = [sys.executable, "-S", "-c", LAUNCHER, build / "bin/distancetransform", *map(str, arguments)]
        done = subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)
        assert done.returncode == (1 if fails else 0), done.stderr
        assert (fails or "") in done.stderr
        return int(done.stdout)

    return measure


def blocks(shape, side, many=False):
    """Cubes of which half are background, and the others have five labels or each its own."""
    coarse = [-(-length // side) for length in shape]
    labels = np.arange(np.prod(coarse), dtype=np.uint32).reshape(coarse)
    labels = (labels if many else (labels % 5).astype(np.uint8)) + 1
    labels *= np.random.default_rng(1).random(coarse) < 0.5
    return labels[np.ix_(*[np.arange(length) // side for length in shape])]


def save(name, labels):
    sitk.WriteImage(sitk.GetImageFromArray(labels), name)


def load(name):
    return sitk.GetArrayFromImage(sitk.ReadImage(name))


def estimate(run, *arguments):
    """The least limit under which the whole image is done at once, as a refusal tells it."""
    refusal = run(*arguments, "--memory", 1, fails="the whole image needs").stderr
    number, unit = re.search(r"the whole image needs ([\d.]+) (MiB|GiB)", refusal).groups()
    rounding = 10.0 ** -len(number.partition(".")[2])
    return int((float(number) + rounding) * (MIB if unit == "MiB" else 1024 * MIB))


def assert_estimate_holds(run, peak, command, *files, threads=2):
    name, *options = command.split()
    arguments = [name, *files, *options, "--threads", threads]
    limit = estimate(run, *arguments)
    assert peak(*arguments, "--memory", limit) <= limit, command


@pytest.mark.parametrize("many", [False, True], ids=["few", "many"])
@pytest.mark.parametrize("shape", SHAPES)
def test_the_estimate_bounds_the_peak(run, peak, shape, many):
    # NIfTI holds no long axis.
    name = "in.nii.gz" if max(SHAPES[shape]) < 1 << 15 else "in.nrrd"
    save(name, blocks(SHAPES[shape], 6 if many else 20, many))
    for command in LABEL_COMMANDS if many else MASK_COMMANDS + LABEL_COMMANDS:
        assert_estimate_holds(run, peak, command, name, "out.nrrd")


@pytest.mark.parametrize(("command", "threads"), [("voronoi", 16), ("labels", 1), ("signed --dtype float64", 16)])
def test_the_estimate_holds_where_the_pixels_outweigh_the_program(run, peak, command, threads):
    save("in.mha", blocks((5, 600_000, 6), 50))
    assert_estimate_holds(run, peak, command, "in.mha", "out.mha", threads=threads)


@pytest.mark.parametrize(
    "option",
    [
        "--algorithm bisector",
        "--algorithm line_scan",
        "--algorithm pmn",
        "--algorithm vector_propagation",
        "--metric chamfer",
        "--metric 3",
    ],
)
def test_the_estimate_holds_for_other_methods(run, peak, option):
    save("in.mha", blocks((200_000, 17), 5))
    assert_estimate_holds(run, peak, f"distance {option}", "in.mha", "out.nii.gz")


@pytest.mark.parametrize("command", ["voronoi", "labels"])
def test_a_thin_image_takes_a_few_bytes_a_pixel_without_a_limit(peak, command):
    labels = blocks((1_000_000, 4), 20)
    save("in.mha", labels)
    save("small.mha", labels[:100])
    program = peak(command, "small.mha", "out.mha", "--threads", 2)
    assert peak(command, "in.mha", "out.mha", "--threads", 2) - program < 8 * labels.size


@pytest.mark.parametrize("shape", [(3_000_000, 4), (230, 230, 230)], ids=["thin", "cubic"])
@pytest.mark.parametrize("command", ["voronoi --max-distance 5", "margin --open 2 --within in.mha"])
def test_slabs_keep_to_the_limit(run, peak, shape, command):
    save("in.mha", blocks(shape, 7, many=True))
    name, *options = command.split()
    run(name, "in.mha", "whole.mha", *options)
    assert peak(name, "in.mha", "slabs.mha", *options, "--threads", 2, "--memory", "110MB") <= 110 * MIB
    assert_array_equal(load("slabs.mha"), load("whole.mha"))


@pytest.mark.parametrize("command", ["distance --to background", "signed", "labels", "thickness"])
def test_no_background_lies_beyond_the_last_slab(run, command):
    save("in.mha", np.pad(np.ones((1200, 90, 90), np.uint8), ((0, 0), (5, 5), (5, 5))))
    name, *options = command.split()
    run(name, "in.mha", "whole.mha", *options, "--max-distance", 3)
    run(name, "in.mha", "slabs.mha", *options, "--max-distance", 3, "--memory", "110MB")
    assert_array_equal(load("slabs.mha"), load("whole.mha"))


@pytest.mark.parametrize("command", ["margin --close 1", "skeleton --per-label"])
def test_a_label_for_each_pixel_fits_the_estimate(run, peak, command):
    save("in.mha", blocks((60, 80, 100), 1, many=True))
    assert_estimate_holds(run, peak, command, "in.mha", "out.mha")


@pytest.mark.parametrize("table", ["", "--figures out.csv --histogram bins.csv", "--figures out.json"])
def test_the_figures_of_many_labels_fit_or_are_refused(run, peak, table):
    labels = blocks((200, 50, 50), 1, many=True)
    save("in.mha", labels)
    arguments = ["thickness", "in.mha", "out.mha", "--max-distance", 1, "--threads", 1, *table.split()]
    assert peak(*arguments, "--memory", "80MB", fails="listing the figures of") <= 80 * MIB
    assert not Path("out.mha").exists()
    limit = estimate_of_figures(run, arguments)
    assert peak(*arguments, "--memory", limit) <= limit
    printed = Path("stdout.txt").read_text().split("\n\n")[1].splitlines()[1:]
    values, counts = np.unique(labels[labels > 0], return_counts=True)
    assert_array_equal(np.loadtxt(printed, usecols=(0, 1)), np.column_stack([values, counts]))


def estimate_of_figures(run, arguments):
    refusal = run(*arguments, "--memory", "80MB", fails="listing the figures of").stderr
    return int(float(re.search(r"needs at least ([\d.]+) MiB", refusal)[1]) + 1) * MIB


def test_padding_counts(run, peak):
    labels = np.zeros((20, 20, 20), np.uint16)
    labels[3, 3, 3], labels[16, 16, 16] = 1, 2
    save("in.mha", labels)
    arguments = ["margin", "in.mha", "out.mha", "--pad", "--threads", 2, "--memory", "120MB"]
    assert peak(*arguments, "--grow", 80) <= 120 * MIB
    # The padded copies alone are too large; and then they fit, but the search for the nearest labels does not.
    assert peak(*arguments, "--grow", 200, fails=": the padded image needs") <= 120 * MIB
    run(*arguments, "--grow", 138, fails="the margin of the padded image")


def test_the_picture_of_many_labels_takes_little(peak):
    labels = np.kron(np.arange(1, 10_001, dtype=np.uint16).reshape(100, 100), np.ones((3, 3), np.uint16))
    for folder, shift in (("truth", 0), ("guess", 1)):
        Path(folder).mkdir()
        save(f"{folder}/1.nii", np.roll(labels, shift, 0))
    arguments = ["compare", "truth", "guess", "all.csv"]
    assert peak(*arguments, "--preview", "spread.png") < peak(*arguments) + 20 * MIB
