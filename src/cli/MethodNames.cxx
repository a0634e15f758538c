// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/MethodNames.h"

#include "cli/Settings.h"
#include "image/Errors.h"

namespace distancetransform::cli
{
namespace
{
double
Number(const std::string & text, const char * expected)
{
  const std::optional<Value> value = ParseValue(text);
  if (!value)
  {
    Refuse(expected, ", not '", text, "'.");
  }
  return ToDouble(*value);
}
} // namespace

Method
MethodOf(const MethodNames & names)
{
  const std::map<std::string, double> exponents{
    { "euclidean", 2 }, { "chamfer", 2 }, { "cityblock", 1 }, { "chessboard", std::numeric_limits<double>::infinity() }
  };
  const bool chamfer = names.metric == "chamfer";
  Method method;
  method.algorithm = chamfer ? Algorithm::Chamfer : Algorithms.at(names.algorithm);
  method.exponent = exponents.count(names.metric) > 0
                      ? exponents.at(names.metric)
                      : Number(names.metric, "--metric needs euclidean, cityblock, chessboard, chamfer or an exponent");
  method.neighborhoodRadius = names.algorithm == "psn" ? 0 : names.pmnRadius.value_or(Method::AnyRadius);
  method.fullyConnected = names.fullyConnected;
  if (names.algorithm != "auto" && (chamfer || method.exponent != 2))
  {
    Refuse("--algorithm ", names.algorithm, " measures Euclidean distances only, not --metric ", names.metric, '.');
  }
  const auto require = [](bool met, const char * option, const char * needed) {
    if (!met)
    {
      Refuse(option, " applies only to ", needed, '.');
    }
  };
  require(chamfer || names.chamferWeights.empty(), "--chamfer-weights", "--metric chamfer");
  require(names.algorithm == "pmn" || !names.pmnRadius, "--pmn-radius", "--algorithm pmn");
  require(names.algorithm == "vector_propagation" || !names.fullyConnected,
          "--fully-connected",
          "--algorithm vector_propagation");
  const std::map<std::string, ChamferWeightSet> sets{ { "3-4", ChamferWeightSet::ThreeFour },
                                                      { "root2", ChamferWeightSet::RootTwo },
                                                      { "1.351", ChamferWeightSet::Optimal } };
  if (names.chamferWeights.size() == 1 && sets.count(names.chamferWeights[0]) > 0)
  {
    method.chamferWeightSet = sets.at(names.chamferWeights[0]);
    return method;
  }
  for (const std::string & weight : names.chamferWeights)
  {
    method.chamferWeights.push_back(Number(weight, "--chamfer-weights needs 3-4, root2, 1.351 or a list of numbers"));
  }
  return method;
}
} // namespace distancetransform::cli
