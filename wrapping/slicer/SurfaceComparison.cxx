// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "Module.h"

int
main(int argc, char ** argv) // NOLINT(bugprone-exception-escape): RunSlicerModule catches what the lambdas throw.
{
  using namespace distancetransform::cli;
  Comparison comparison;
  const auto addOptions = [&](CLI::App & app, Request & request) {
    app.add_option("prediction", comparison.prediction)->required();
    app.add_option("--scores", request.output);
    app.add_option("--tolerance", comparison.tolerance);
    app.add_flag("--pooled", comparison.pooled);
  };
  const auto run = [&](const Request & request) {
    const std::vector<Score> scores = Compare(request, comparison);
    if (scores.empty())
    {
      throw std::invalid_argument("Neither segmentation holds a structure.");
    }
    // The worst of the structures: the largest distances, and the smallest Dice.
    std::map<std::string, std::string> worst;
    for (std::size_t measure = 0; measure < MeasureNames.size(); ++measure)
    {
      const auto [least, greatest] =
        std::minmax_element(scores.begin(), scores.end(), [=](const Score & a, const Score & b) {
          return a.measures[measure] < b.measures[measure];
        });
      worst[MeasureNames[measure]] =
        std::to_string((MeasureNames[measure] == "surface_dice" ? least : greatest)->measures[measure]);
    }
    return worst;
  };
  return RunSlicerModule(argc, argv, { addOptions, run });
}
