"""Segmentations that Slicer has cropped, and the pairing of their segments."""

import json
from pathlib import Path

import itk_distancetransform as dt
import nrrd
import numpy as np
import pytest
from numpy.testing import assert_allclose
from segmentations import read_segmentation, write_segmentation

PLATE = np.ones((9, 8, 3), np.uint8)


def scores(run, *arguments):
    done = run("compare", "a.seg.nrrd", "b.seg.nrrd", "scores.json", *arguments)
    return json.loads(Path("scores.json").read_text()), done.stderr


@pytest.mark.parametrize(
    ("command", "function", "options"),
    [
        ("distance --to background", dt.distance, {"to": "background"}),
        ("signed", dt.signed_distance, {}),
        ("signed --zero-at faces", dt.signed_distance, {"zero_at": "faces"}),
        ("labels", dt.label_distance, {}),
        ("skeleton", dt.medial_axis, {}),
        ("thickness", dt.local_thickness, {}),
    ],
)
@pytest.mark.parametrize(("reference", "around"), [((20, 20, 7), ((0, 11), (4, 8), (2, 2))), (None, [(5, 5)] * 3)])
def test_maps_are_those_of_the_whole_volume(run, command, function, options, reference, around):
    write_segmentation("a.seg.nrrd", [PLATE], {"Plate": (0, 1)}, (0, 4, 2), reference)
    run(*command.split(), "a.seg.nrrd", "map.nrrd", "--spacing", "1,1.5,2")
    whole = function(np.pad(PLATE, around).T, spacing=(2, 1.5, 1), **options).T
    inside = tuple(slice(before, before + length) for (before, _), length in zip(around, PLATE.shape, strict=True))
    assert_allclose(nrrd.read("map.nrrd")[0], whole[inside])


def test_another_spacing_moves_no_voxel(run):
    write_segmentation("a.seg.nrrd", [PLATE], {"Plate": (0, 1)}, (0, 0, 0), (14, 8, 3))
    write_segmentation("b.seg.nrrd", [PLATE], {"Plate": (0, 1)}, (4, 0, 0), (14, 8, 3))
    (row,), _ = scores(run, "--spacing", 2)
    assert (row["hausdorff"], row["dice"]) == pytest.approx((8, 5 / 9))
    run("margin", "a.seg.nrrd", "grown.nrrd", "--grow", 20, "--spacing", 2)
    assert nrrd.read("grown.nrrd")[0].shape[-3:] == (14, 8, 3)
    run("margin", "a.seg.nrrd", "kept.seg.nrrd", "--shrink", 20, "--spacing", 1, "--within", "b.seg.nrrd")
    assert {x for x, _, _ in read_segmentation("kept.seg.nrrd")["Plate"]} == {0, 1, 2, 3}


def test_chosen_segments_pair_as_all_do(run):
    halves = PLATE * np.array([1, 1, 2])
    write_segmentation("a.seg.nrrd", [halves], {"Liver": (0, 1), "Spleen": (0, 2)})
    write_segmentation("b.seg.nrrd", [halves], {"Leber": (0, 1), "Milz": (0, 2)})
    (row,), warnings = scores(run, "--label", "Liver")
    assert row["dice"] == 1
    assert "paired by label value" in warnings

    write_segmentation("b.seg.nrrd", [3 - halves], {"Leber": (0, 2), "Milz": (0, 1)})
    assert scores(run, "--region", "liver=Liver,Leber")[0][0]["prediction_volume"] == 144

    write_segmentation("b.seg.nrrd", [3 - halves], {"Liver": (0, 2), "Spleen": (0, 1)})
    assert [scores(run, *chosen)[0][0]["dice"] for chosen in (("--label", 1), ("--region", "r=1"))] == [1, 1]

    write_segmentation("b.seg.nrrd", [halves // 2], {"Spleen": (0, 1)})
    assert scores(run, "--label", 1)[0][0]["prediction_volume"] == 0


def test_a_value_that_repeats_across_layers_is_said_to_be_a_guess(run):
    write_segmentation("a.seg.nrrd", [PLATE, PLATE], {"A": (0, 1), "B": (1, 1)})
    nrrd.write("map.nrrd", PLATE, {"space": "left-posterior-superior", "space directions": np.diag([-1.0, -1, 1])})
    assert (
        "'B' is paired with the other image's label 1"
        in run("compare", "a.seg.nrrd", "map.nrrd", "--label", "B").stderr
    )


def test_the_gaps_of_a_crop_draw_a_warning(run):
    for reference, warns in (((20, 20, 7), True), (PLATE.shape, False)):
        write_segmentation("a.seg.nrrd", [PLATE * np.array([0, 1, 0])], {"Plate": (0, 1)}, reference=reference)
        assert ("may be cropped" in run("thickness", "a.seg.nrrd", "gaps.nrrd", "--of", "background").stderr) == warns
