"""The command `level`."""

import nrrd
import numpy as np
import SimpleITK as sitk
from numpy.testing import assert_allclose
from scipy import ndimage


def test_slabs_give_the_whole_result(run):
    field = ndimage.gaussian_filter(np.random.default_rng(0).standard_normal((400, 120, 120), np.float32), 5)
    field[:250] = -1
    sitk.WriteImage(sitk.GetImageFromArray(field), "in.mha")
    options = ("--level", 0.01, "--max-distance", 4, "--edge", "background")
    run("level", "in.mha", "whole.mha", *options)
    assert run("level", "in.mha", "slabs.mha", *options, "--memory", "100MB").stderr == ""
    whole, slabs = (sitk.GetArrayFromImage(sitk.ReadImage(name)) for name in ("whole.mha", "slabs.mha"))
    assert_allclose(slabs, whole, atol=1e-5)
    assert ((whole <= 0) == (field >= np.float32(0.01))).all()


def test_chosen_labels_are_a_mask_and_a_missed_level_is_told(run):
    nrrd.write("in.nrrd", np.tile(np.uint8([3, 0, 7, 7, 0]), (2, 1)), index_order="C")
    run("level", "in.nrrd", "out.nrrd", "--label", 7)
    assert_allclose(nrrd.read("out.nrrd", index_order="C")[0][0], [1.5, 0.5, -0.5, -0.5, 0.5])
    assert "Nothing crosses the level 9" in run("level", "in.nrrd", "out.nrrd", "--level", 9).stderr
    assert np.isposinf(nrrd.read("out.nrrd")[0]).all()
