"""A program that knows only ITK gives the same results with the plug-in as without it."""

import os
import re
import subprocess
import sys
from collections import Counter, defaultdict
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

BUILD = Path(os.environ.get("DISTANCETRANSFORM_BUILD", "build")).resolve()
PROGRAM = BUILD / "test/overrides/UnchangedProgram"
PLUGIN = BUILD / "lib/DistanceTransform/overrides"


def run(*command, plugin=""):
    variables = {"ITK_AUTOLOAD_PATH": str(plugin), "DISTANCETRANSFORM_OVERRIDES_REPORT": "1"}
    return subprocess.run(command, env=os.environ | variables, capture_output=True, text=True, check=True)


@pytest.fixture(scope="module")
def runs():
    return run(PROGRAM), run(PROGRAM, plugin=PLUGIN)


@pytest.fixture(scope="module")
def results(runs):
    """For each kind of result: the seed, ITK's values and ours."""
    kinds = defaultdict(list)
    for lines in zip(*(own.stdout.splitlines() for own in runs), strict=True):
        theirs, ours = (line.split() for line in lines)
        assert theirs[:2] == ours[:2]
        kinds[ours[0]].append((f"seed {ours[1]}", np.array(theirs[2:], float), np.array(ours[2:], float)))
    return dict(kinds)


@pytest.mark.parametrize("kind", ["morphology", "marching-labels", "passed-through", "grid", "exception"])
def test_equal(results, kind):
    for seed, theirs, ours in results[kind]:
        assert_array_equal(ours, theirs, err_msg=seed)


@pytest.mark.parametrize(("kind", "tolerance"), [("maurer", 1e-5), ("hausdorff", 1e-8), ("marching", 3e-5)])
def test_equal_but_for_rounding(results, kind, tolerance):
    for seed, theirs, ours in results[kind]:
        assert_allclose(ours, theirs, rtol=tolerance, atol=tolerance, err_msg=seed)


@pytest.mark.parametrize("kind", ["", "-signed", "-squared", "-truncated", "-offsets"])
def test_only_danielssons_few_errors_differ(results, kind):
    theirs, ours = (np.concatenate([own[side] for own in results["danielsson" + kind]]) for side in (1, 2))
    assert_array_equal(np.sign(ours), np.sign(theirs))
    error = abs(theirs) ** 0.5 - abs(ours) ** 0.5 if kind == "-squared" else abs(theirs) - abs(ours)
    assert error.min() > -1e-5
    assert np.mean(error > 1e-5) < 0.002


def test_offsets_lead_to_a_site_of_the_voronoi_label(results):
    for seed, theirs, ours in results["voronoi"]:
        # Some pixels are not reached by ITK's sweeps from a site in the last corner. With no site, none is.
        assert_array_equal(ours, 0 if (theirs == 0).any() else theirs, err_msg=seed)


def test_the_report_shows_that_most_work_is_taken_over(runs):
    assert not runs[0].stderr
    counts = Counter(re.findall(r"DistanceTransform: (took over|handed back) (\w+)", runs[1].stderr))
    for name in ("DanielssonDistanceMap", "DirectedHausdorffDistance", "FastMarching", "BinaryDilate", "BinaryErode"):
        assert counts["took over", name + "ImageFilter"] > counts["handed back", name + "ImageFilter"] > 0
    assert counts["took over", "SignedMaurerDistanceMapImageFilter"] >= 400


def test_a_plugin_of_another_itk_declines(runs):
    result = run(PROGRAM, plugin=PROGRAM.with_name("another"))
    assert result.stdout == runs[0].stdout
    assert "the plug-in is not loaded" in result.stderr


@pytest.mark.parametrize(
    ("code", "looks_for_plugins"),
    [
        ("import itk; print(itk.Image[itk.UC, 2].New().GetImageDimension())", False),
        ("import SimpleITK as s; print(s.SignedMaurerDistanceMap(s.Image(4, 4, s.sitkUInt8)).GetDimension())", True),
    ],
)
def test_hosts_with_their_own_itk_go_on_without_it(code, looks_for_plugins):
    result = run(sys.executable, "-c", code, plugin=PLUGIN)
    assert result.stdout == "2\n"
    assert ("the plug-in is not loaded" in result.stderr) == looks_for_plugins
