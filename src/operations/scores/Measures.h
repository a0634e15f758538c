// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Measures_h
#define distancetransform_Measures_h

#include "distancetransform/Surfaces.h"

#include <string>

// The columns of a table of scores, for Python and the command line.
namespace distancetransform
{
inline const std::vector<std::string> MeasureNames{ "hausdorff",
                                                    "hausdorff95",
                                                    "mean",
                                                    "rms",
                                                    "surface_dice",
                                                    "masd",
                                                    "dice",
                                                    "reference_volume",
                                                    "prediction_volume",
                                                    "hausdorff_from_reference",
                                                    "hausdorff_from_prediction",
                                                    "hausdorff95_from_reference",
                                                    "hausdorff95_from_prediction",
                                                    "mean_from_reference",
                                                    "mean_from_prediction",
                                                    "within_from_reference",
                                                    "within_from_prediction",
                                                    "tolerance" };

/** The coordinates of the worst point follow those, with their number after this. */
constexpr const char * PointPrefix = "hausdorff_point_";

/** In the order of MeasureNames. */
std::vector<double>
MeasuresOf(const SurfaceDistances & distances, double tolerance, bool pooled);
} // namespace distancetransform

#endif
