// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "Module.h"

#include "cli/jobs/ThicknessJob.h"

int
main(int argc, char ** argv) // NOLINT(bugprone-exception-escape): RunSlicerModule catches what the lambdas throw.
{
  using namespace distancetransform;
  using namespace distancetransform::cli;
  double maximum = 0;
  double binWidth = 0;
  ThicknessRequest tables;
  const auto addOptions = [&](CLI::App & app, Request & request) {
    app.add_option("output", request.output)->required();
    request.call = Call("local_thickness");
    AddParameter(app, "--of", request.call, "of");
    AddParameter(app, "--radiusTo", request.call, "radius_to");
    AddChoice(app, "--edge", request.call.options.edge, EdgeNames, "");
    app.add_option("--maximumRadius", maximum);
    app.add_option("--binWidth", binWidth);
    app.add_option("--figures", tables.figures);
    app.add_option("--histogram", tables.histogram);
  };
  const auto run = [&](Request & request) {
    request.call.options.maximumDistance = maximum == 0 ? request.call.options.maximumDistance : maximum;
    tables.binWidth = binWidth == 0 ? std::nullopt : std::optional(binWidth);
    ThicknessJob job(request, tables);
    const std::string summary = job.Run();
    return std::map<std::string, std::string>{ { "mean", std::to_string(job.allLabels.Mean()) },
                                               { "sd", std::to_string(job.allLabels.StandardDeviation()) },
                                               { "maximum", std::to_string(job.allLabels.Maximum()) },
                                               { "report", summary } };
  };
  return RunSlicerModule(argc, argv, { addOptions, run });
}
