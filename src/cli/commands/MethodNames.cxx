// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/commands/MethodNames.h"

#include "cli/jobs/Settings.h"
#include "image/Errors.h"

namespace distancetransform::cli
{
Method
MethodOf(const MethodNames & names)
{
  NamedMethod named{ names.metric, names.algorithm, {}, names.pmnRadius, names.fullyConnected };
  if (const std::optional<Value> exponent = ParseValue(names.metric))
  {
    named.metric = ToDouble(*exponent);
  }
  std::vector<double> weights;
  for (const std::string & text : names.chamferWeights)
  {
    const std::optional<Value> weight = ParseValue(text);
    if (names.chamferWeights.size() == 1 && (!weight || IsWeightSetName(text)))
    {
      named.chamferWeights = text;
      break;
    }
    if (!weight)
    {
      Refuse("--chamfer-weights needs the name of a set, or a list of numbers, not '", text, "'.");
    }
    weights.push_back(ToDouble(*weight));
    named.chamferWeights = weights;
  }
  return distancetransform::MethodOf(named, Spelling::Flag);
}
} // namespace distancetransform::cli
