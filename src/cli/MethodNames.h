// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_MethodNames_h
#define distancetransform_MethodNames_h

#include "distancetransform/Options.h"

#include <map>
#include <optional>
#include <string>

namespace distancetransform::cli
{
/** The method as the user names it. */
struct MethodNames
{
  std::string metric{ "euclidean" };
  std::string algorithm{ "auto" };
  std::vector<std::string> chamferWeights;
  std::optional<unsigned int> pmnRadius;
  bool fullyConnected{ false };
};

inline const std::map<std::string, Algorithm> Algorithms{ { "auto", Algorithm::Tuned },
                                                          { "bisector", Algorithm::PerpendicularBisector },
                                                          { "pmn", Algorithm::OrderedPropagation },
                                                          { "psn", Algorithm::OrderedPropagation },
                                                          { "line_scan", Algorithm::LineScan },
                                                          { "in_place", Algorithm::InPlace },
                                                          { "meijster", Algorithm::Meijster },
                                                          { "direct_search", Algorithm::DirectSearch },
                                                          { "vector_propagation", Algorithm::VectorPropagation } };

/** Refuses any setting that the method would ignore. */
Method
MethodOf(const MethodNames & names);
} // namespace distancetransform::cli

#endif
