"""Studies and granulometry in Python beside the command line, and the options that settle a doubt."""

import csv
import json
from pathlib import Path

import itk_distancetransform as dt
import nibabel
import nrrd
import numpy as np
import pytest
from numpy.testing import assert_allclose
from reading import LABELS
from scipy import ndimage
from segmentations import read_segmentation, write_segmentation


def save(name, array):
    Path(name).parent.mkdir(exist_ok=True)
    image = nibabel.Nifti1Image(array, np.diag([0.5, 1, 2, 1]))
    nibabel.save(image, name)
    return image


def test_a_studys_table_and_summary_are_the_command_lines(run):
    pairs = {"a": (LABELS, LABELS[::-1]), "b": (LABELS % 2, LABELS % 2), "c": (LABELS, LABELS[:, ::-1] % 2)}
    cases = {
        name: dt.surface_distances(save(f"truth/{name}.nii", first), save(f"guess/{name}.nii", second))
        for name, (first, second) in pairs.items()
    }
    run("compare", "truth", "guess", "table.csv", "--summary", "summary.csv")
    for name, rows in (("table.csv", dt.score_table(cases)), ("summary.csv", dt.score_summary(cases))):
        with open(name) as file:
            written = list(csv.DictReader(file))
        for row, theirs in zip(rows, written, strict=True):
            assert list(row) == list(theirs)
            for column, value in row.items():
                if "point" in column:
                    # Several points are equally bad here, and the fronts go through them in different orders.
                    assert (value is None) == (theirs[column] == "")
                elif isinstance(value, float):
                    assert value == pytest.approx(float(theirs[column]), rel=1e-5)
                else:
                    assert theirs[column] == ("" if value is None else str(value))
    (dice,) = (row for row in dt.score_summary(cases) if (row["label"], row["measure"]) == (2, "dice"))
    assert (dice["empty"], dice["mean"]) == (1, pytest.approx(cases["a"][2].dice / 2))


def test_granulometry_equals_numpy():
    labels = ndimage.zoom(LABELS, 3, order=0)
    thickness = dt.local_thickness(labels, spacing=(0.5, 1, 0.7))
    figures = dt.granulometry(thickness, labels, bin_width=0.75)
    assert list(figures) == [1, 2]
    for label, own in figures.items():
        sizes = thickness[labels == label].astype(float)
        assert (own.pixels, own.mean, own.sd, own.max) == pytest.approx(
            (sizes.size, sizes.mean(), sizes.std(), sizes.max())
        )
        bins, counts = np.unique(sizes // 0.75, return_counts=True)
        assert_allclose(own.histogram, np.column_stack([bins * 0.75, (bins + 1) * 0.75, counts]))


def test_a_threshold_makes_the_foreground(run):
    shares = ndimage.gaussian_filter(LABELS.astype(np.float32), 1)
    level = float(np.sort(shares, axis=None)[-200])
    save("in.nii", shares)
    save("truth.nii", (shares >= level).astype(np.uint8))
    assert not run("distance", "in.nii", "out.nrrd", "--threshold", repr(level)).stderr
    assert_allclose(nrrd.read("out.nrrd")[0], ndimage.distance_transform_edt(shares < level, (0.5, 1, 2)), 1e-6)
    assert not run("compare", "truth.nii", "in.nii", "out.json", "--threshold", repr(level)).stderr
    assert [row["dice"] for row in json.loads(Path("out.json").read_text())] == [1]


def test_the_packing_of_layers_is_said_to_decide(run):
    ends = np.zeros((2, 5, 1, 1), np.uint8)
    ends[0, 0], ends[1, 4] = 1, 2
    for layers, second, sizes in ((ends, 1, [123, 123]), ([ends.sum(0)], 0, [122, 101])):
        write_segmentation("in.seg.nrrd", layers, {"A": (0, 1), "B": (second, 2)})
        assert "--overlap" in run("margin", "in.seg.nrrd", "out.seg.nrrd", "--grow", 3).stderr
        assert [len(own) for own in read_segmentation("out.seg.nrrd").values()] == sizes
        assert not run("margin", "in.seg.nrrd", "out.seg.nrrd", "--grow", 1).stderr


def test_a_threshold_that_nothing_reaches(run):
    save("a.nii", LABELS)
    save("b.nii", LABELS * 100)
    assert "No pixel of the reference" in run("compare", "a.nii", "b.nii", "--threshold", 128).stderr


def test_segments_that_are_numbered_anew_are_listed(run):
    plates = np.zeros((2, 3, 3, 3), np.uint8)
    plates[0, 0] = plates[1, 2] = 1
    write_segmentation("a.seg.nrrd", plates, {"A": (0, 1), "B": (1, 1)})
    nrrd.write("b.nrrd", plates[0], {"space": "left-posterior-superior", "space directions": np.diag([-1.0, -1, 1])})
    assert "'B' as 2" in run("compare", "a.seg.nrrd", "b.nrrd").stderr
