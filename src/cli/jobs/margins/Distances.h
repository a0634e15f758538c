// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Distances_h
#define distancetransform_Distances_h

#include "cli/jobs/Request.h"

// A margin's distances as the user writes them.
namespace distancetransform::cli
{
struct GivenDistances
{
  /** A value, a segment's name or a colour. Empty for all labels that have none of their own. */
  std::string label;
  MarginDistances distances;
  bool byPatient;
};

/** In the order in which their labels first come. */
std::vector<GivenDistances>
ParseDistances(const std::vector<std::string> & texts, const Header & header, const Options & options);
} // namespace distancetransform::cli

#endif
