// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "Module.h"

#include "cli/jobs/Job.h"

int
main(int argc, char ** argv) // NOLINT(bugprone-exception-escape): RunSlicerModule catches what the lambdas throw.
{
  using namespace distancetransform;
  using namespace distancetransform::cli;
  enum class Measure : std::uint8_t
  {
    Signed,
    Outside,
    Inside,
    Level
  };
  Measure measure{};
  Call level("level_distance");
  double maximum = 0;
  const auto addOptions = [&](CLI::App & app, Request & request) {
    app.add_option("output", request.output)->required();
    AddChoice(app, "--measure", measure, { "signed", "outside", "inside", "level" }, "");
    request.call = Call("signed_distance");
    AddParameter(app, "--zeroAt", request.call, "zero_at");
    AddParameter(app, "--insideIsPositive", request.call, "inside_is_positive");
    AddParameter(app, "--level", level, "level");
    AddParameter(app, "--inside", level, "inside");
    app.add_option("--maximumDistance", maximum);
  };
  const auto run = [&](Request & request) {
    if (measure == Measure::Level)
    {
      request.call = level.Set("inside_is_positive", request.call.Get<bool>("inside_is_positive"));
    }
    else if (measure != Measure::Signed)
    {
      request.call = Call(measure == Measure::Outside ? "distance" : "label_distance");
    }
    request.call.options.maximumDistance = maximum == 0 ? request.call.options.maximumDistance : maximum;
    return std::map<std::string, std::string>{ { "report", Job(request).Run() } };
  };
  return RunSlicerModule(argc, argv, { addOptions, run });
}
