"""Measures the geometric tortuosity of a synthetic porous sample: the ways through it, over its length."""

import warnings

import itk_distancetransform as dt
import numpy as np
from scipy import ndimage

# Pores that touch only at an edge carry no flow.
warnings.filterwarnings("ignore", "Some pixels were not reached")

field = ndimage.gaussian_filter(np.random.default_rng(0).standard_normal((120, 120, 120)), 3, mode="wrap")
for porosity in (0.7, 0.5, 0.3):
    pores = field < np.quantile(field, porosity)
    inlet = np.zeros_like(pores)
    inlet[0] = pores[0]
    at_outlet = dt.geodesic_distance(inlet, within=pores)[-1]
    tortuosity = at_outlet[np.isfinite(at_outlet)].mean() / (len(pores) - 1)
    print(f"Porosity {porosity}: tortuosity {tortuosity:.3f}")
