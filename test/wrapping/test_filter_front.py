"""The table of cases through ITK's filters."""

import re

import itk
import numpy as np
from cases import MAPS, cases_for, check

ENUMS = itk.DistanceTransformEnums
FILTERS = {
    "distance": "EuclideanDistanceMap",
    "signed_distance": "SignedEuclideanDistanceMap",
    "label_distance": "LabelDistanceMap",
    "nearest_label": "VoronoiMap",
    "local_thickness": "LocalThickness",
    "grow": "Margin",
    "geodesic_distance": "GeodesicDistanceMap",
    "level_distance": "IsoSurfaceDistanceMap",
    "surface_distances": "SurfaceDistanceMeasures",
}


def image_of(picture):
    image = itk.image_from_array(np.ascontiguousarray(picture.pixels))
    image.SetSpacing([float(step) for step in picture.spacing[::-1]])
    image.SetDirection(itk.matrix_from_array(picture.direction))
    return image


@cases_for(*MAPS, "surface_distances", "lean")
def test_filters(case, capfd):
    first, *others = map(image_of, case.inputs)
    own = getattr(itk, FILTERS[case.operation] + "ImageFilter").New(first)
    for name, value in case.options.items():
        if name == "regions":
            for region, labels in value.items():
                own.SetRegion(region, labels)
        elif name == "ignore":
            own.SetIgnoredLabels([value])
        elif name == "zero_at":
            own.SetZeroAt(getattr(ENUMS, f"ZeroAt_{value.title()}"))
        else:
            getattr(own, "SetMaximumDistance" if name == "max_distance" else f"Set{name.title()}")(value)
    if others:
        own.SetPredictionImage(*others)
    own.Update()
    if others:
        result = [(own.GetDice(label), own.GetHausdorffDistance(label)) for label in own.GetLabels()]
    else:
        result = itk.array_from_image(own.GetOutput())
    check(case, result, re.findall(r"ImageFilter \(0x\w+\): (.*)", capfd.readouterr().err))
