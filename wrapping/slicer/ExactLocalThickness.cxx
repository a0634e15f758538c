// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "Module.h"

int
main(int argc, char ** argv) // NOLINT(bugprone-exception-escape): RunSlicerModule catches what the lambdas throw.
{
  using namespace distancetransform;
  using namespace distancetransform::cli;
  double maximum = 0;
  double binWidth = 0;
  const auto addOptions = [&](CLI::App & app, Request & request) {
    app.add_option("output", request.output)->required();
    AddChoice(app, "--of", request.thickness.of, SideNames, "");
    AddChoice(app, "--radiusTo", request.thickness.radiusTo, RadiusToNames, "");
    AddChoice(app, "--edge", request.options.edge, EdgeNames, "");
    app.add_option("--maximumRadius", maximum);
    app.add_option("--binWidth", binWidth);
    app.add_option("--figures", request.figures);
    app.add_option("--histogram", request.histogram);
  };
  const auto run = [&](Request & request) {
    request.command = Command::Thickness;
    request.options.maximumDistance = maximum == 0 ? request.options.maximumDistance : maximum;
    request.binWidth = binWidth == 0 ? std::nullopt : std::optional(binWidth);
    const Outcome report = Transform(request);
    return std::map<std::string, std::string>{ { "mean", std::to_string(report.allLabels.Mean()) },
                                               { "sd", std::to_string(report.allLabels.StandardDeviation()) },
                                               { "maximum", std::to_string(report.allLabels.Maximum()) },
                                               { "report", report.summary } };
  };
  return RunSlicerModule(argc, argv, { addOptions, run });
}
