"""Measures the struts and the pores of a synthetic trabecular bone, and draws their sizes.

Usage: bone_thickness.py PICTURE.png
"""

import sys

import itk_distancetransform as dt
import matplotlib.pyplot as plt
import numpy as np
from scipy import ndimage

# Smoothed noise, of which the top three tenths are bone. The slices are twice as far apart as the pixels.
spacing = np.array([0.04, 0.02, 0.02])
field = ndimage.gaussian_filter(np.random.default_rng(1).standard_normal((50, 160, 160)), 0.1 / spacing, mode="wrap")
bone = field > np.quantile(field, 0.7)

sizes = {
    "Thickness": (dt.local_thickness(bone, spacing=spacing), bone),
    "Separation": (dt.local_thickness(bone, of="background", spacing=spacing), ~bone),
}

figure, (*maps, plot) = plt.subplots(1, 3, figsize=(11, 3.3), layout="constrained")
for panel, (name, (size, where)) in zip(maps, sizes.items(), strict=True):
    print(f"{name}: {size[where].mean():.2f} mm, SD {size[where].std():.2f}, at most {size.max():.2f}")
    figure.colorbar(panel.imshow(size[25], cmap="magma", interpolation="nearest"), label="mm")
    panel.set(title=name, xticks=[], yticks=[])
    plot.hist(size[where], np.arange(0.02, size.max() + 0.04, 0.04), density=True, alpha=0.6, label=name)
plot.set(title="Granulometry", xlabel="mm", ylabel="Share of the volume per mm")
plot.legend()
figure.savefig(sys.argv[1], dpi=80)
