// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Names_h
#define distancetransform_Names_h

#include "distancetransform/Warnings.h"

#include <optional>
#include <string>

// The names by which users of Python and the command line choose options and methods.
namespace distancetransform
{
using Names = std::vector<std::string>;

// Each is in the order of its enum.
inline const Names SideNames{ "foreground", "background" };
inline const Names EdgeNames{ "open", "background" };
inline const Names ZeroAtNames{ "contour", "centers", "faces" };
inline const Names RadiusToNames{ "centers", "faces" };
inline const Names MarginOperationNames{ "grow", "shrink", "open", "close", "hollow" };
inline const Names DirectionNames{ "left", "right", "anterior", "posterior", "superior", "inferior" };
inline const Names SurfaceNames{ "voxels", "area" };
inline const Names PairByNames{ "name", "value" };
inline const Names OverlapNames{ "allow", "share" };
inline const Names GeodesicStartNames{ "exact", "seeds" };
inline const Names ConnectivityNames{ "faces", "full" };
inline const Names LesionMatchNames{ "overlap", "iou", "voronoi" };
inline const Names InsideNames{ "above", "below" };

Names
AlgorithmNames();

Names
MetricNames();

bool
IsWeightSetName(const std::string & text);

/** A method as the user names it. */
struct NamedMethod
{
  /** A name, or a Minkowski exponent. */
  std::variant<std::string, double> metric{ "euclidean" };
  std::string algorithm{ "auto" };
  /** None, the name of a set, or the weights. */
  std::variant<std::monostate, std::string, std::vector<double>> chamferWeights{};
  std::optional<unsigned int> pmnRadius{};
  bool fullyConnected{ false };
};

/** Refuses unknown names, and any setting that the method would ignore. */
Method
MethodOf(const NamedMethod & named, Spelling spelling);
} // namespace distancetransform

#endif
