"""Grows a prostate-like phantom by 7 mm, but by 3 mm towards the rectum.

Usage: prostate_margin.py PICTURE.png
"""

import sys

import itk_distancetransform as dt
import matplotlib.pyplot as plt
import nibabel
import numpy as np

SPACING = (0.5, 0.5, 1.0)
# In nibabel's coordinates x runs to the right, y to the front and z to the head.
x, y, z = np.ix_(*(np.arange(-45, 45, step) for step in SPACING))
prostate = (x / 22) ** 2 + ((y - 5) / 16) ** 2 + (z / 19) ** 2 <= 1
rectum = x**2 + (y + 27 - (z / 16) ** 2) ** 2 <= 12**2

target = nibabel.Nifti1Image(prostate.astype(np.uint8), np.diag([*SPACING, 1]))
margin = dt.Directions(left=7, right=7, anterior=7, posterior=3, superior=7, inferior=7)
planned, even = (np.asarray(dt.grow(target, distance).dataobj) for distance in (margin, 7))
for name, volume in (("7 mm all round", even), ("3 mm at the back", planned)):
    print(f"{name}: {np.count_nonzero(volume & rectum) * np.prod(SPACING):.0f} mm^3 of the rectum")

figure, panels = plt.subplots(1, 2, figsize=(8, 4.2), layout="constrained")
for panel, (title, cut) in zip(
    panels, {"Axial, front up": (45, 2), "Sagittal, front right": (90, 0)}.items(), strict=True
):
    panel.imshow(np.take(prostate + 2 * rectum, *cut).T, cmap="Blues", vmax=4, origin="lower", extent=(-45, 45) * 2)
    for volume, color, style in ((even, "gray", "dashed"), (planned, "tab:red", "solid")):
        panel.contour(
            np.take(volume, *cut).T, [0.5], colors=color, linestyles=style, origin="lower", extent=(-45, 45) * 2
        )
    panel.set(title=title, xlabel="mm")
figure.suptitle("7 mm but 3 mm towards the rectum (red), and 7 mm all round (dashed)")
figure.savefig(sys.argv[1], dpi=80)
