"""The whole command, from .nii.gz to .nii.gz, against a SimpleITK script."""

import os
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import nibabel
import numpy as np
from images import TEMPLATES
from timing import BUILD, header, race, row

SCRIPT = """
import sys, SimpleITK as sitk
mask = sitk.ReadImage(sys.argv[1])
sitk.WriteImage(sitk.SignedMaurerDistanceMap(mask, squaredDistance=False, useImageSpacing=True), sys.argv[2])
"""


def program() -> None:
    header("Threads", "Ours, s", "Script, s", "Times", "Our file, MB", "Its file, MB")
    brain = TEMPLATES / "ch2better.nii.gz"
    with tempfile.TemporaryDirectory() as folder:
        files = Path(folder, "ours.nii.gz"), Path(folder, "theirs.nii.gz")
        for threads in ("1", "2"):
            run = partial(
                subprocess.run,
                check=True,
                capture_output=True,
                env={**os.environ, "ITK_GLOBAL_DEFAULT_NUMBER_OF_THREADS": threads},
            )
            ours = partial(run, [BUILD / "bin/distancetransform", "signed", "--quiet", brain, files[0]])
            times = race({"ours": ours, "theirs": partial(run, [sys.executable, "-c", SCRIPT, brain, files[1]])}, 10**9)
            row(
                threads,
                times["ours"],
                times["theirs"],
                times["theirs"] / times["ours"],
                *(file.stat().st_size / 1e6 for file in files),
            )
        np.testing.assert_allclose(nibabel.load(files[0]).dataobj, nibabel.load(files[1]).dataobj, rtol=1e-3)
