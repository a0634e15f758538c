"""Separates touching cells with ITK's watershed on the distance map, as in Strutz's tutorial.

Usage: separate_cells.py PICTURE.png
"""

import sys

import itk
import itk_distancetransform as dt
import matplotlib.pyplot as plt
import numpy as np

# Twelve round cells, each touching its neighbours.
rng = np.random.default_rng(2)
y, x = np.indices((190, 250))
centres = np.indices((3, 4)).reshape(2, -1).T * 50 + 47 + rng.integers(-5, 6, (12, 2))
mask = np.any([np.hypot(y - cy, x - cx) < rng.uniform(25, 31) for cy, cx in centres], axis=0)

# Inside, the signed map has one basin for each cell. The level merges basins that are only shallowly apart.
depth = dt.signed_distance(itk.image_from_array(mask.astype(np.uint8)), zero_at="centers")
basins = itk.morphological_watershed_image_filter(depth, level=2.0, mark_watershed_line=False)
cells = itk.array_from_image(basins) * mask
print(f"{len(np.unique(cells)) - 1} cells")

figure, panels = plt.subplots(1, 3, figsize=(10, 2.9), layout="constrained")
panels[0].imshow(mask, cmap="gray")
panels[1].imshow(np.maximum(-itk.array_from_image(depth), 0), cmap="magma")
panels[2].imshow(np.ma.masked_equal(cells, 0), cmap="tab20", interpolation="nearest")
for panel, title in zip(panels, ("Mask", "Distance to the background", "Watershed"), strict=True):
    panel.set_title(title)
    panel.set_axis_off()
figure.savefig(sys.argv[1], dpi=80)
