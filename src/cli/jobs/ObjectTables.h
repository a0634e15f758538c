// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_ObjectTables_h
#define distancetransform_ObjectTables_h

#include "cli/jobs/Request.h"

namespace distancetransform::cli
{
struct ProximityRequest
{
  Path path{};
  /** Of that image; none stands for all. */
  std::vector<std::string> labels{};
  ZeroAt zeroAt{ ZeroAt::Centers };
  double within{ 0 };
  double percentile{ 50 };
};

// Each writes the request's output, if any, and returns what people are to read.

std::string
TabulateProximity(const Request & request, const ProximityRequest & target);

std::string
TabulateGaps(const Request & request);
} // namespace distancetransform::cli

#endif
