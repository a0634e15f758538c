"""From a mask of touching cells to a table: each cell's area, its distance to a vessel, and its nearest neighbour.

Usage: separate_cells.py PICTURE.png [TABLE.csv]
"""

import csv
import sys

import itk_distancetransform as dt
import matplotlib.pyplot as plt
import numpy as np

SPACING = 0.4

# Twelve round cells, each touching its neighbours, and a vessel beside them.
rng = np.random.default_rng(2)
y, x = np.indices((220, 250))
centres = np.indices((3, 4)).reshape(2, -1).T * 50 + 47 + rng.integers(-5, 6, (12, 2))
mask = np.any([np.hypot(y - cy, x - cx) < rng.uniform(25, 31) for cy, cx in centres], axis=0)
vessel = np.abs(y - 200 - 8 * np.sin(x / 30)) < 5

cells = dt.split(mask, spacing=SPACING)
near, gaps = dt.proximity(cells, to=vessel, spacing=SPACING), dt.gaps(cells, spacing=SPACING)
print(f"{len(near)} cells")

if len(sys.argv) > 2:
    with open(sys.argv[2], "w", newline="") as file:
        table = csv.writer(file)
        table.writerow(["cell", "area", "to_vessel", "neighbor", "gap"])
        for cell, own in near.items():
            table.writerow([cell, own.pixels * SPACING**2, own.least, gaps[cell].neighbor, gaps[cell].distance])

figure, panels = plt.subplots(1, 3, figsize=(10, 3), layout="constrained")
panels[0].imshow(mask + 0.5 * vessel, cmap="gray")
panels[1].imshow(np.ma.masked_equal(cells, 0), cmap="tab20", interpolation="nearest")
least = np.array([np.nan, *(own.least for own in near.values())])
figure.colorbar(panels[2].imshow(least[cells], interpolation="nearest"))
for panel, title in zip(panels, ("Cells and a vessel", "Split", "Least distance to the vessel"), strict=True):
    panel.set_title(title)
    panel.set_axis_off()
figure.savefig(sys.argv[1], dpi=80)
