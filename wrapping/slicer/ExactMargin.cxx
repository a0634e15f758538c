// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "Module.h"

int
main(int argc, char ** argv) // NOLINT(bugprone-exception-escape): RunSlicerModule catches what the lambdas throw.
{
  using namespace distancetransform::cli;
  std::vector<std::string> plain{ "3" };
  const auto addOptions = [&](CLI::App & app, Request & request) {
    request.command = Command::Margin;
    app.add_option("output", request.output)->required();
    AddChoice(app, "--operation", request.margin.operation, distancetransform::MarginOperationNames, "");
    AddTexts(app, "--distance", plain, "");
    AddEntries(app, "--distances", request.margin.distances);
    app.add_option("--within", request.margin.within);
    app.add_flag("--pad", request.margin.pad);
    app.add_flag("--keepOthers", request.margin.keepOthers);
  };
  const auto run = [&](Request & request) {
    MarginRequest & margin = request.margin;
    margin.distances = margin.distances.empty() ? plain : margin.distances;
    margin.keepOthers = margin.keepOthers && !request.labels.empty();
    // Slicer names a file after its node's class, and a label map node cannot hold layers.
    const std::string name = LowerCase(request.output.filename().string());
    margin.takesLayers = request.output == request.input || name.find("segmentationnode") != std::string::npos ||
                         name.find(".seg.") != std::string::npos;
    const Outcome outcome = Transform(request);
    return std::map<std::string, std::string>{ { "achieved", outcome.achieved }, { "report", outcome.summary } };
  };
  return RunSlicerModule(argc, argv, { addOptions, run });
}
