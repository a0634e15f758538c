"""Grows a tumour by a treatment margin that stops at bone, beside one that is only cut off by it.

Usage: margin_round_bone.py PICTURE.png
"""

import sys

import itk_distancetransform as dt
import matplotlib.pyplot as plt
import numpy as np

# A ball beside a curved plate of bone, which has a hole.
spacing = (1.0, 0.5, 0.5)
z, y, x = ((index - index.mean()) * step for index, step in zip(np.indices((61, 141, 141)), spacing, strict=True))
tumour = np.sqrt((x + 5) ** 2 + y**2 + z**2) <= 7
bone = (np.abs(np.hypot(x + 35, y) - 41) <= 1.5) & (np.hypot(y - 9, z) > 2)

margins = {
    "Cut off: within": dt.grow(tumour, 15, within=~bone, spacing=spacing),
    "Round the bone: avoiding": dt.grow(tumour, 15, avoiding=bone, spacing=spacing),
}

figure, (*panels, last) = plt.subplots(1, 3, figsize=(10, 3.3), layout="constrained")
for panel, (name, margin) in zip(panels, margins.items(), strict=True):
    print(f"{name}: {margin.sum() * np.prod(spacing) / 1000:.1f} ml")
    panel.imshow(np.select([bone, tumour, margin], [3, 2, 1])[30], cmap="bone", interpolation="nearest")
    panel.set(title=name, xticks=[], yticks=[])

distances = dt.geodesic_distance(tumour, within=~bone, spacing=spacing)
path = dt.geodesic_path(tumour, (30, 35, 95), within=~bone, spacing=spacing)
figure.colorbar(last.contourf(np.ma.masked_invalid(distances[30]), 14), label="mm")
last.plot(path[:, 2], path[:, 1], color="red")
last.set(title="Geodesic distance, and a path", xticks=[], yticks=[], aspect=1, ylim=(140, 0))
figure.savefig(sys.argv[1], dpi=80)
