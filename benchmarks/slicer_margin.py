"""Our margin against Slicer's, on the mask in a .npy file. It runs in slicer-core's own environment."""

import sys

import itk_distancetransform as dt
import numpy as np
import slicer
from timing import race
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData

mask = np.load(sys.argv[1]).astype(np.uint8)
image = vtkImageData()
image.SetDimensions(mask.shape[::-1])
image.SetSpacing(0.8, 0.9, 2.5)
image.GetPointData().SetScalars(numpy_to_vtk(mask.ravel()))


def theirs() -> vtkImageData:
    margin = slicer.vtkITKImageMargin()
    margin.SetInputData(image)
    margin.CalculateMarginInMMOn()
    margin.SetOuterMarginMM(5.05)
    margin.Update()
    return margin.GetOutput()


def ours() -> vtkImageData:
    return dt.grow(image, 5.05, threads=1)


np.testing.assert_array_equal(*(vtk_to_numpy(run().GetPointData().GetScalars()) != 0 for run in (ours, theirs)))
times = race({"ours": ours, "theirs": theirs}, mask.size)
print(f"\nGrowing one segment: {times['theirs'] / times['ours']:.0f} times as fast as vtkITKImageMargin.")
