// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_MethodNames_h
#define distancetransform_MethodNames_h

#include "operations/Names.h"

namespace distancetransform::cli
{
/** The method's options as they were typed. */
struct MethodNames
{
  std::string metric{ "euclidean" };
  std::string algorithm{ "auto" };
  std::vector<std::string> chamferWeights;
  std::optional<unsigned int> pmnRadius;
  bool fullyConnected{ false };
};

/** Tells names from numbers, and has the core check them. */
Method
MethodOf(const MethodNames & names);
} // namespace distancetransform::cli

#endif
