"""Makes a smooth surface 3 mm outside the left hippocampus of the AAL atlas, and writes it as a mesh.

Usage: offset_surface.py aal.nii.gz MESH.stl (the atlas is in Debian's mricron-data)
"""

import sys

import itk_distancetransform as dt
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkFlyingEdges3D
from vtkmodules.vtkIOGeometry import vtkSTLWriter
from vtkmodules.vtkIOImage import vtkNIFTIImageReader

reader = vtkNIFTIImageReader()
reader.SetFileName(sys.argv[1])
reader.Update()
labels = vtk_to_numpy(reader.GetOutput().GetPointData().GetScalars())
labels[labels != 37] = 0

surface = vtkFlyingEdges3D()
surface.SetInputData(dt.signed_distance(reader.GetOutput(), zero_at="faces", max_distance=6))
surface.SetValue(0, 3)

writer = vtkSTLWriter()
writer.SetInputConnection(surface.GetOutputPort())
writer.SetFileName(sys.argv[2])
writer.SetFileTypeToBinary()
writer.Write()
print(f"{surface.GetOutput().GetNumberOfCells()} triangles")
