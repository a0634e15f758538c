"""Grows the left hippocampus of the AAL atlas by 5 mm, and scores the result against the original.

Usage: grow_and_score.py aal.nii.gz PICTURE.png (the atlas is in Debian's mricron-data)
"""

import sys

import itk_distancetransform as dt
import matplotlib.pyplot as plt
import nibabel
import numpy as np

atlas = nibabel.load(sys.argv[1])
labels, spacing = np.asarray(atlas.dataobj), atlas.header.get_zooms()

hippocampus = labels == 37
grown = dt.grow(hippocampus, 5, spacing=spacing)
score = dt.surface_distances(hippocampus, grown, spacing=spacing, tolerance=5)[1]
print(f"Hausdorff {score.hausdorff:.2f} mm, HD95 {score.hausdorff95:.2f} mm, mean {score.mean:.2f} mm")

figure, panels = plt.subplots(1, 3, figsize=(10, 3.6), layout="constrained")
for axis, (panel, centre) in enumerate(zip(panels, np.argwhere(hippocampus).mean(axis=0).astype(int), strict=True)):
    panel.imshow(np.ma.masked_equal(labels.take(centre, axis).T, 0), cmap="Greys", vmin=-60, vmax=300, origin="lower")
    for mask, color in ((hippocampus, "tab:blue"), (grown, "tab:red")):
        panel.contour(mask.take(centre, axis).T, [0.5], colors=color)
    panel.set_axis_off()
figure.suptitle("The left hippocampus (blue) with a margin of 5 mm (red)")
figure.savefig(sys.argv[2], dpi=80)
