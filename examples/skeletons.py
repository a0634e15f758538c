"""Draws the skeleton of a hand under each metric, as figure 5 of Strutz's tutorial does.

Usage: skeletons.py PICTURE.png
"""

import sys
from typing import Any

import itk_distancetransform as dt
import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray

METRICS: tuple[Any, ...] = ("cityblock", "chessboard", "chamfer", "euclidean")

# A palm, and five fingers that are lines grown to their width.
bones = np.zeros((190, 170), np.uint8)
for tip in ((112, 16), (34, 44), (16, 82), (26, 120), (66, 152)):
    bones[tuple(np.linspace((140, 88), tip, 400).round().astype(int).T)] = 1
y, x = np.indices(bones.shape)
hand = (dt.grow(bones, 8) > 0) | (np.hypot(y - 136, x - 88) < 42)


def skeleton(depth: NDArray[np.float32], steps: NDArray[np.float32]) -> NDArray[np.bool_]:
    """The centres of the discs that no neighbour's disc holds: there, no neighbour is nearly a whole step deeper."""
    held = depth == 0
    for (row, column), step in np.ndenumerate(steps):
        if step > 0:
            held |= np.roll(depth, (row - 1, column - 1), (0, 1)) - depth > 0.7 * step
    return np.asarray(~held)


figure, panels = plt.subplots(2, 4, figsize=(9, 5.2), layout="constrained")
for (above, below), metric in zip(panels.T, METRICS, strict=True):
    depth = dt.distance(hand, to="background", metric=metric)
    centres = skeleton(depth, dt.distance(np.pad([[1]], 1), metric=metric))
    print(f"{metric}: {centres.sum()} pixels")
    above.imshow(depth, cmap="magma")
    below.imshow(hand + 2 * centres, cmap="gray", interpolation="nearest")
    above.set_title(metric)
    above.set_axis_off()
    below.set_axis_off()
figure.savefig(sys.argv[1], dpi=80)
