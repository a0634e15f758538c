"""Reads an STL file with VTK, and writes its signed distance map on a grid of 0.5 mm around it.

Usage: stl_distance.py MESH.stl MAP.nrrd
"""

import sys

import itk_distancetransform as dt
import numpy as np
import SimpleITK as sitk
from vtkmodules.vtkIOGeometry import vtkSTLReader

SPACING, MARGIN = 0.5, 5

reader = vtkSTLReader()
reader.SetFileName(sys.argv[1])
reader.Update()
low, high = np.reshape(reader.GetOutput().GetBounds(), (3, 2)).T

# To measure on the grid of a scan, read that in place of this.
grid = sitk.Image(np.ceil((high - low + 2 * MARGIN) / SPACING).astype(int).tolist(), sitk.sitkUInt8)
grid.SetSpacing([SPACING] * 3)
grid.SetOrigin(low - MARGIN)

signed = dt.mesh_distance(reader.GetOutput(), like=grid)
sitk.WriteImage(signed, sys.argv[2])
values = sitk.GetArrayViewFromImage(signed)
print(f"{np.count_nonzero(values < 0) * SPACING**3 / 1000:.1f} ml, and up to {-values.min():.1f} mm deep")
