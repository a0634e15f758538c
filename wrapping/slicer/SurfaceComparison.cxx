// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "Module.h"

#include "cli/jobs/scores/Compare.h"

int
main(int argc, char ** argv) // NOLINT(bugprone-exception-escape): RunSlicerModule catches what the lambdas throw.
{
  using namespace distancetransform;
  using namespace distancetransform::cli;
  Comparison comparison;
  double penalty = 0;
  const auto addOptions = [&](CLI::App & app, Request & request) {
    app.add_option("prediction", comparison.prediction)->required();
    app.add_option("--scores", request.output);
    AddTexts(app, "--tolerance", comparison.tolerances, "");
    AddEntries(app, "--tolerances", comparison.tolerances);
    AddEntries(app, "--regions", comparison.regions);
    AddChoice(app, "--surface", comparison.surface, SurfaceNames, "");
    AddOptionalChoice(app, "--pairBy", comparison.pairBy, PairByNames, "auto");
    AddEntries(app, "--ignore", comparison.ignored);
    AddOptionalChoice(app, "--lesions", comparison.lesions, LesionMatchNames, "none");
    app.add_option("--lesionTable", comparison.lesionTable);
    app.add_option("--minimumVolume", comparison.rule.minimumVolume);
    app.add_option("--join", comparison.rule.join);
    app.add_option("--penalty", penalty);
    app.add_flag("--binary", comparison.binary);
    app.add_flag("--pooled", comparison.pooled);
  };
  const auto run = [&](const Request & request) {
    comparison.penalty = penalty == 0 ? std::nullopt : std::optional(penalty);
    const std::vector<Row> scores = Compare(request, comparison);
    if (scores.empty())
    {
      throw std::invalid_argument("Neither segmentation holds a structure.");
    }
    // The worst of the structures: the largest distances, and the smallest Dice.
    std::map<std::string, std::string> worst;
    const std::vector<Column> columns = ScoreColumns(0);
    for (std::size_t measure = 0; worst.count("dice") == 0; ++measure)
    {
      const auto [least, greatest] =
        std::minmax_element(scores.begin(), scores.end(), [=](const Row & a, const Row & b) {
          return a.measures[measure] < b.measures[measure];
        });
      const std::string & name = columns[measure].name;
      worst[name] = std::to_string((name.find("dice") != std::string::npos ? least : greatest)->measures[measure]);
    }
    return worst;
  };
  return RunSlicerModule(argc, argv, { addOptions, run });
}
