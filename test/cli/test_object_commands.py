"""compare --lesions, --ignore and --dataset; and proximity, gaps and split."""

import csv
import json
from pathlib import Path

import numpy as np
import pytest
import SimpleITK as sitk
from PIL import Image
from segmentations import write_segmentation

TRUTH = np.zeros((8, 10, 30), np.uint8)
TRUTH[2:4, 2:4, 2:4] = TRUTH[2:4, 2:4, 10:12] = 1
TRUTH[5:7, 6:8, 20:23] = 2
GUESS = np.zeros_like(TRUTH)
GUESS[2:4, 2:4, 3:5] = GUESS[6, 8, 28] = 1
GUESS[5:7, 6:8, 20:23] = 2


def save(name, pixels):
    Path(name).parent.mkdir(exist_ok=True)
    image = sitk.GetImageFromArray(pixels)
    image.SetSpacing((0.5, 1, 2))
    image.SetOrigin((100, 0, 0))
    sitk.WriteImage(image, name)
    return name


def table(name, *columns):
    with open(name) as file:
        return [tuple(row[column] for column in columns) for row in csv.DictReader(file)]


def test_lesions_of_a_pair(run):
    pair = save("a.nrrd", TRUTH), save("b.nrrd", GUESS)
    run("compare", *pair, "plain.csv")
    options = ("--lesion-table", "lesions.csv", "--penalty", 10, "--preview", "marks.png")
    assert "missed" in run("compare", *pair, "out.csv", "--lesions", "overlap", *options).stdout
    for plain, longer in zip(*(Path(name).read_text().splitlines() for name in ("plain.csv", "out.csv")), strict=True):
        assert longer.startswith(plain + ",")
    counts = table("out.csv", "lesions_found", "lesions_missed", "lesions_false", "lesion_f1")
    assert counts == [("1", "1", "1", "0.5"), ("1", "0", "0", "1")]
    assert float(*table("out.csv", "lesion_hausdorff95")[0]) == pytest.approx(20.5 / 3)
    assert table("lesions.csv", "label", "status", "volume", "center_0", "dice") == [
        ("1", "found", "8", "101.25", "0.5"),
        ("1", "missed", "8", "105.25", "0"),
        ("1", "false", "1", "114", "0"),
        ("2", "found", "12", "110.5", "1"),
    ]
    colors = {color for _, color in Image.open("marks.png").convert("RGB").crop((0, 70, 1300, 500)).getcolors()}
    assert {(0, 190, 120), (230, 30, 30), (220, 100, 240)} <= colors
    run("compare", *pair, "out.csv", "--lesions", "iou", "--instances", "--min-iou", 0.1)
    assert table("out.csv", "lesions_found", "lesions_false") == [("2", "0")]
    run("compare", *pair, "--min-volume", 3, fails="--lesions")


def test_a_study_with_nnunets_description(run):
    partly = TRUTH.copy()
    partly[..., 8:13] = partly[..., 26:] = 3
    for case, truth in (("one", TRUTH), ("two", partly * (partly != 2))):
        save(f"truth/{case}.nrrd", truth)
        save(f"guess/{case}.nrrd", GUESS * (GUESS < 2) if case == "two" else GUESS)
    Path("labels.json").write_text(json.dumps({"labels": {"background": 0, "spot": 1, "organ": 2, "ignore": 3}}))
    options = ("--lesions", "overlap", "--lesion-table", "lesions.csv", "--summary", "summary.csv")
    run("compare", "truth", "guess", "out.csv", "--dataset", "labels.json", *options)
    assert table("out.csv", "case", "name", "lesion_f1") == [
        ("one", "spot", "0.5"),
        ("one", "organ", "1"),
        ("two", "spot", "1"),
        ("two", "organ", "1"),
    ]
    assert ("spot", "lesion_f1", "0.75") in table("summary.csv", "name", "measure", "mean")
    assert table("lesions.csv", "case", "status")[-2:] == [("one", "found"), ("two", "found")]

    Path("regions.json").write_text(json.dumps({"labels": {"background": 0, "all, whole": [1, 2], "core": 2}}))
    run("compare", "truth/one.nrrd", "guess/one.nrrd", "out.csv", "--dataset", "regions.json")
    assert table("out.csv", "label", "reference_volume") == [("all, whole", "28"), ("core", "12")]
    Path("old.json").write_text(json.dumps({"labels": {"0": "background", "1": "spot", "2": "organ"}}))
    run("compare", "truth/one.nrrd", "guess/one.nrrd", "out.csv", "--dataset", "old.json")
    assert table("out.csv", "name") == [("spot",), ("organ",)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"labels": {', "not valid JSON"),
        ("[" * 100_000 + "]" * 100_000, "labels"),
        ('{"labels": [1]}', "labels"),
        ('{"labels": {"background": 0, "a": [1, [2]]}}', "'a' must be a whole number"),
        ('{"labels": {"background": 0, "a": 1.5}}', "'a' must be a whole number"),
        ('{"labels": {"background": 1}}', "the label 0 must be the background"),
    ],
    ids=range(6),
)
def test_a_malformed_description(run, text, cause):
    Path("dataset.json").write_text(text)
    run("compare", save("a.nrrd", TRUTH), "a.nrrd", "--dataset", "dataset.json", fails=cause)


def test_ignoring_a_mask_or_a_segment(run):
    mask = np.zeros_like(TRUTH)
    mask[..., 8:] = 1
    run("compare", save("a.nrrd", TRUTH), save("b.nrrd", GUESS), "out.csv", "--ignore", save("mask.nrrd", mask))
    assert table("out.csv", "label", "dice", "hausdorff") == [("1", "0.5", "0.5")]
    write_segmentation("a.seg.nrrd", [TRUTH.T == 1, mask.T], {"Spot": (0, 1), "Unseen": (1, 1)})
    write_segmentation("b.seg.nrrd", [GUESS.T == 1], {"Spot": (0, 1)})
    run("compare", "a.seg.nrrd", "b.seg.nrrd", "out.csv", "--ignore", "Unseen", "--lesions", "iou")
    assert table("out.csv", "name", "dice", "hausdorff", "lesions_missed") == [("Spot", "0.5", "1", "1")]
    run("compare", "a.seg.nrrd", "b.seg.nrrd", "--ignore", "Typo", fails="no segment")


def test_tables_of_distances(run):
    labels = save("a.nrrd", TRUTH)
    run("proximity", labels, labels, "near.csv", "--to-label", 2, "--within", 7)
    run("proximity", labels, "--to", labels, "near.json", "--to-label", 2, "--within", 7)
    least = np.linalg.norm([4.5, 3, 4])
    first, second = json.loads(Path("near.json").read_text())
    assert (first["pixels"], first["least"], first["within"]) == (16, pytest.approx(least), 1 / 16)
    assert [first[f"nearest_point_{axis}"] for axis in range(3)] == [105.5, 3, 6]
    assert (second["greatest"], second["within"]) == (-0.5, 1)
    assert len(table("near.csv", "label")) == 2

    run("gaps", save("wide.nrrd", np.uint64(TRUTH) + np.uint64(2**60) * (TRUTH > 0)), "gaps.json")
    first, _ = json.loads(Path("gaps.json").read_text())
    assert (first["neighbor"], first["distance"], first["neighbor_point_0"]) == (2**60 + 2, pytest.approx(least), 110)
    assert "inf" in run("gaps", labels, "--label", 1, "--quiet").stdout


def test_split(run):
    y, x = np.indices((30, 50))
    sitk.WriteImage(sitk.GetImageFromArray(np.uint8(np.hypot(y - 15, np.abs(x - 24.5) - 8) < 10)), "mask.nrrd")
    run("split", "mask.nrrd", "parts.nrrd", "--preview", "parts.png")
    parts = sitk.GetArrayFromImage(sitk.ReadImage("parts.nrrd"))
    assert parts.dtype == np.uint32
    assert parts[15, 23:27].tolist() == [1, 1, 2, 2]
    sitk.WriteImage(sitk.GetImageFromArray(np.uint8((y == 15) * (5 * (x == 16) + 9 * (x == 33)))), "markers.nrrd")
    run("split", "mask.nrrd", "marked.png", "--markers", "markers.nrrd", "--dtype", "uint8")
    assert (np.asarray(Image.open("marked.png")) == np.array([0, 5, 9])[parts]).all()
    run("split", "mask.nrrd", "one.nrrd", "--prominence", 9)
    assert sitk.GetArrayFromImage(sitk.ReadImage("one.nrrd")).max() == 1
