"""Makes a smooth surface 3 mm outside a probability map, and writes it as a mesh.

The map stands in for a network's output: it is the left hippocampus of the AAL atlas, blurred.

Usage: offset_surface.py aal.nii.gz MESH.stl (the atlas is in Debian's mricron-data)
"""

import sys

import itk_distancetransform as dt
from vtkmodules.vtkFiltersCore import vtkFlyingEdges3D
from vtkmodules.vtkImagingCore import vtkImageThreshold
from vtkmodules.vtkImagingGeneral import vtkImageGaussianSmooth
from vtkmodules.vtkIOGeometry import vtkSTLWriter
from vtkmodules.vtkIOImage import vtkNIFTIImageReader

reader = vtkNIFTIImageReader()
reader.SetFileName(sys.argv[1])

mask = vtkImageThreshold()
mask.SetInputConnection(reader.GetOutputPort())
mask.ThresholdBetween(37, 37)
mask.SetInValue(1)
mask.SetOutValue(0)
mask.SetOutputScalarTypeToFloat()

probability = vtkImageGaussianSmooth()
probability.SetInputConnection(mask.GetOutputPort())
probability.SetStandardDeviation(1.5)
probability.Update()

surface = vtkFlyingEdges3D()
surface.SetInputData(dt.level_distance(probability.GetOutput(), 0.5, max_distance=6))
surface.SetValue(0, 3)

writer = vtkSTLWriter()
writer.SetInputConnection(surface.GetOutputPort())
writer.SetFileName(sys.argv[2])
writer.SetFileTypeToBinary()
writer.Write()
print(f"{surface.GetOutput().GetNumberOfCells()} triangles")
