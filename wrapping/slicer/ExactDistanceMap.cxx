// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "Module.h"

int
main(int argc, char ** argv) // NOLINT(bugprone-exception-escape): RunSlicerModule catches what the lambdas throw.
{
  using namespace distancetransform;
  using namespace distancetransform::cli;
  enum class Measure : std::uint8_t
  {
    Signed,
    Outside,
    Inside
  };
  Measure measure{};
  double maximum = 0;
  const auto addOptions = [&](CLI::App & app, Request & request) {
    app.add_option("output", request.output)->required();
    AddChoice(app, "--measure", measure, { "signed", "outside", "inside" }, "");
    AddZeroAt(app, "--zeroAt", request);
    app.add_flag("--insideIsPositive", request.sign.insideIsPositive);
    app.add_option("--maximumDistance", maximum);
  };
  const auto run = [&](Request & request) {
    request.command = measure == Measure::Signed ? Command::Signed
                                                 : (measure == Measure::Outside ? Command::Distance : Command::Labels);
    request.options.maximumDistance = maximum == 0 ? request.options.maximumDistance : maximum;
    return std::map<std::string, std::string>{ { "report", Transform(request).summary } };
  };
  return RunSlicerModule(argc, argv, { addOptions, run });
}
