// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "Module.h"

#include "cli/jobs/margins/MarginJob.h"

int
main(int argc, char ** argv) // NOLINT(bugprone-exception-escape): RunSlicerModule catches what the lambdas throw.
{
  using namespace distancetransform;
  using namespace distancetransform::cli;
  MarginRequest margin;
  std::vector<std::string> plain{ "3" };
  const auto addOptions = [&](CLI::App & app, Request & request) {
    request.call = Call("margin");
    app.add_option("output", request.output)->required();
    AddChoice(app, "--operation", request.call.margin.operation, MarginOperationNames, "");
    AddTexts(app, "--distance", plain, "");
    AddEntries(app, "--distances", margin.distances);
    app.add_option("--within", margin.within);
    app.add_option("--avoiding", margin.avoiding);
    AddOptionalChoice(app, "--overlap", margin.overlap, OverlapNames, "layers");
    app.add_flag("--pad", margin.pad);
    app.add_flag("--keepOthers", request.keepOthers);
  };
  const auto run = [&](Request & request) {
    margin.distances = margin.distances.empty() ? plain : margin.distances;
    request.keepOthers = request.keepOthers && !request.labels.empty();
    // Slicer names a file after its node's class, and a label map node cannot hold layers.
    const std::string name = LowerCase(request.output.filename().string());
    margin.takesLayers = request.output == request.input || name.find("segmentationnode") != std::string::npos ||
                         name.find(".seg.") != std::string::npos;
    MarginJob job(request, margin);
    const std::string summary = job.Run();
    return std::map<std::string, std::string>{ { "achieved", job.Achieved() }, { "report", summary } };
  };
  return RunSlicerModule(argc, argv, { addOptions, run });
}
