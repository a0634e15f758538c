// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Measures_h
#define distancetransform_Measures_h

#include "distancetransform/Lesions.h"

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

/** By its place in MeasureNames. */
double
MeasureOf(const SurfaceDistances & own, std::size_t measure, double tolerance, bool pooled);

/** All, in that order. */
std::vector<double>
MeasuresOf(const SurfaceDistances & distances, double tolerance, bool pooled);

/** A row has so many of those before its lesions' figures. */
constexpr std::size_t PointParts = 3;

/** The first four are counts, and the last four means over the lesions. */
inline const std::vector<std::string> LesionFigureNames{ "lesions_found",       "lesions_missed",     "lesions_false",
                                                         "lesions_predicted",   "lesion_precision",   "lesion_recall",
                                                         "lesion_f1",           "panoptic_quality",   "lesion_dice",
                                                         "lesion_surface_dice", "lesion_hausdorff95", "lesion_masd" };

/** In that order. The penalty is for the distances alone. */
std::vector<double>
FiguresOf(const Lesions & lesions, std::optional<double> penalty, double tolerance, bool pooled);
} // namespace distancetransform

#endif
