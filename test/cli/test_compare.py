"""The command `compare`, on the pairs that studies have and on whole folders."""

import csv
import json
import shutil
import subprocess
from pathlib import Path

import itk_distancetransform as dt
import nibabel
import numpy as np
import pytest
import SimpleITK as sitk
from numpy.testing import assert_allclose
from PIL import Image
from segmentations import write_segmentation

AFFINE = np.diag([0.9765625, 1, 2, 1])
LABELS = np.zeros((24, 30, 12), np.uint8)
LABELS[2:9, 9:20, 3:8], LABELS[10:15, 12:24, 5:10], LABELS[17:20, 3:7, 3:5] = 1, 2, 4
MOVED = np.roll(LABELS, 2, 1)


def save(name, voxels, affine=AFFINE):
    Path(name).parent.mkdir(exist_ok=True)
    nibabel.Nifti1Image(voxels, affine).to_filename(name)


def rows_of(name):
    with open(name, newline="") as file:
        return list(csv.DictReader(file))


def compare(run, *arguments):
    run("compare", *arguments[:2], "scores.json", *arguments[2:])
    return json.loads(Path("scores.json").read_text())


@pytest.fixture(autouse=True)
def files(run):
    save("a.nii", LABELS)
    save("b.nii", MOVED)


@pytest.mark.parametrize("surface", ["voxels", "area"])
def test_all_columns_equal_python(run, surface):
    regions, tolerance = {"whole": [1, 2, 4], "none": [3], "-core": [1, 4]}, {"whole": 2, "none": 0.5, "-core": 0.5}
    flags = [f"--region={name}={','.join(map(str, labels))}" for name, labels in regions.items()]
    flags += ["--tolerance", "0.5,whole=2", "--surface", surface]
    expected = dt.surface_distances(
        *map(sitk.ReadImage, ("a.nii", "b.nii")), surface=surface, regions=regions, tolerance=tolerance
    )
    for row, (name, score) in zip(compare(run, "a.nii", "b.nii", *flags), expected.items(), strict=True):
        assert list(row) == ["label", "name", *score.as_dict()]
        assert row == pytest.approx({"label": name, "name": name, **score.as_dict()})
    run("compare", "a.nii", "b.nii", "scores.csv", *flags)
    assert rows_of("scores.csv")[2]["name"] == "'-core"
    assert run("compare", "a.nii", "b.nii").stdout.split()[:10] == [
        "label",
        "Hausdorff",
        "HD95",
        "mean",
        "RMS",
        "surface",
        "Dice",
        "MASD",
        "Dice",
        "reference",
    ]


def test_flips_permutations_and_rounding_are_no_difference(run):
    expected = compare(run, "a.nii", "b.nii")
    for orientation in ([[0, 1], [1, -1], [2, 1]], [[2, -1], [0, 1], [1, -1]]):
        nibabel.Nifti1Image(MOVED, np.round(AFFINE, 4)).as_reoriented(orientation).to_filename("turned.nii")
        assert compare(run, "a.nii", "turned.nii") == expected
    save("finer.nii", MOVED, np.diag([0.97, 1, 2, 1]))
    run("compare", "a.nii", "finer.nii", fails="0.672% off")
    save("smaller.nii", MOVED[1:])
    run("compare", "a.nii", "smaller.nii", fails="Size: the reference has 24x30x12, and the prediction 23x30x12")


def test_cropped_and_empty_segmentations(run):
    write_segmentation("a.seg.nrrd", np.ones((1, 4, 4, 4)), {"Tumor": (0, 1)}, (5, 5, 5))
    write_segmentation("b.seg.nrrd", np.ones((2, 4, 4, 4)), {"Node": (0, 1), "Tumor": (1, 1)}, (8, 5, 5))
    write_segmentation("empty.seg.nrrd", np.zeros((1, 1, 1, 1)), {"Tumor": (0, 1)}, (0.5, 0, 0))

    def scores(*arguments):
        return [
            [row[key] for key in ("name", "hausdorff", "dice", "prediction_volume")] for row in compare(run, *arguments)
        ]

    assert scores("a.seg.nrrd", "b.seg.nrrd") == [["Tumor", 3, 0.25, 64], ["Node", None, 0, 64]]
    assert scores("a.seg.nrrd", "b.seg.nrrd", "--region", "all=Tumor,Node") == [["all", 3, 0.25, 64]]
    assert scores("a.seg.nrrd", "b.seg.nrrd", "--binary") == [["", 3, 0.25, 64]]
    assert scores("a.seg.nrrd", "empty.seg.nrrd") == [["Tumor", None, 0, 0]]
    assert scores("empty.seg.nrrd", "a.seg.nrrd") == [["Tumor", None, 0, 64]]
    run("compare", "a.seg.nrrd", "b.seg.nrrd", "--label", "Tumour", fails="1 'Tumor'")


def test_odd_values_are_named(run):
    scaled = nibabel.Nifti1Image(MOVED.astype(np.float32), AFFINE)
    scaled.set_data_dtype(np.int16)
    scaled.to_filename("scaled.nii")
    for flags in ((), ("--label", 1), ("--region", "a=1,2")):
        run("compare", "a.nii", "scaled.nii", *flags, fails="scale factor")
    save("chances.nii", np.random.default_rng(0).random(LABELS.shape, np.float32))
    run("compare", "a.nii", "chances.nii", fails="probability map")
    save("one.nii", np.uint8(LABELS > 0))
    save("full.nii", np.uint8(LABELS > 0) * np.uint8(255))
    assert "--binary" in run("compare", "one.nii", "full.nii").stderr
    assert [row["dice"] for row in compare(run, "one.nii", "full.nii", "--binary")] == [1]
    assert [(row["label"], row["hausdorff"]) for row in compare(run, "a.nii", "b.nii", "--label", "1,3")] == [
        (1, 2),
        (3, 0),
    ]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--region core", "such as core=1,3"),
        ("--region a=liver", "liver"),
        ("--region a=1 --binary", "neither"),
        ("--region a=1 --tolerance b=1", "no --region"),
        ("--tolerance 1,5", "two values"),
        ("--tolerance wide", "needs a number"),
        ("--tolerance -1", "tolerance"),
        ("--surface area --axes 0", "two or three"),
        ("--summary s.csv", "two folders"),
        ("--preview p.jpg", ".png"),
    ],
)
def test_bad_options(run, arguments, cause):
    run("compare", "a.nii", "b.nii", *arguments.split(), fails=cause)


def test_the_preview_shows_both_outlines_and_the_worst_point(run):
    run("compare", "a.nii", "b.nii", "--preview", "pair.png", "--surface", "area")
    colors = set(map(tuple, np.asarray(Image.open("pair.png"))[40:].reshape(-1, 3).tolist()))
    assert {(0, 160, 255), (255, 140, 0), (255, 255, 0)} <= colors


@pytest.fixture
def study():
    """Label 4 is missed in case 10, and in neither image of case 007."""
    for name, shift, keeps in (("1", 1, (4, 4)), ("2", 3, (4, 4)), ("007", 2, (2, 2)), ("10", 6, (4, 2))):
        save(f"truth/{name}.nii.gz", np.where(keeps[0] >= LABELS, LABELS, 0))
        save(f"guess/{name}.nii", np.roll(np.where(keeps[1] >= LABELS, LABELS, 0), shift, 1))
    Path("guess/plans.json").write_text("{}")


def test_two_folders_make_one_table_and_a_summary(run, study):
    done = run("compare", "truth", "guess", "all.csv", "--summary", "summary.csv", "--preview", "spread.png")
    assert "4 of 4 cases" in done.stdout
    rows = rows_of("all.csv")
    assert [(row["case"], row["label"]) for row in rows] == [
        (case, label) for case in ("1", "2", "007", "10") for label in "124"
    ]
    assert ',"007"\n' in Path("all.csv").read_text()
    assert [float(row["hausdorff"]) for row in rows] == [1, 1, 1, 3, 3, 3, 2, 2, 0, 6, 6, np.inf]
    summary = {
        row["label"]: list(map(float, list(row.values())[3:]))
        for row in rows_of("summary.csv")
        if row["measure"] == "hausdorff"
    }
    assert_allclose(summary["1"], [4, 0, 0, 3, 3, *np.percentile([1, 3, 2, 6], (25, 50, 75))])
    assert_allclose(summary["4"], [4, 1, 1, np.inf, 2, 2, 3, np.inf])
    assert (np.asarray(Image.open("spread.png")) == (210, 60, 0)).all(axis=-1).any()
    run("compare", "truth", "guess", "serial.csv", "--threads", 1)
    assert rows_of("serial.csv") == rows


def test_bad_cases_fail_the_run_but_not_the_others(run, study, build):
    Path("guess/1.nii").unlink()
    Path("guess/2.nii").write_bytes(Path("guess/2.nii").read_bytes()[:500])
    shutil.copy("a.nii", "guess/extra.nii")
    done = subprocess.run(
        [build / "bin/distancetransform", "compare", "truth", "guess", "all.csv"],
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 1
    lines = [line.removeprefix("distancetransform: error: ") for line in done.stderr.splitlines()]
    assert [line[:10] for line in lines] == ["1: The fol", "2: Cannot ", "extra: The", "3 of 5 cas"]
    assert {row["case"] for row in rows_of("all.csv")} == {"007", "10"}


def test_folders_of_pictures_are_cases_unless_stacked(run):
    for folder, voxels in (("truth", LABELS), ("guess", MOVED)):
        Path(folder).mkdir()
        for z in range(12):
            Image.fromarray(voxels[..., z].T).save(f"{folder}/{z}.png")
    assert len(compare(run, "truth", "guess")) == 12 * 3
    assert [row["hausdorff"] for row in compare(run, "truth", "guess", "--stack")] == [2, 2, 2]


@pytest.mark.parametrize("axis", range(3))
def test_a_single_slice_is_scored_by_its_outlines(run, axis):
    save("a.nii", np.expand_dims(LABELS[:, :, 6], axis), np.eye(4))
    save("b.nii", np.expand_dims(MOVED[:, :, 6], axis), np.eye(4))
    expected = dt.surface_distances(LABELS[:, :, 6], MOVED[:, :, 6])
    assert_allclose([row["mean"] for row in compare(run, "a.nii", "b.nii")], [own.mean for own in expected.values()])
