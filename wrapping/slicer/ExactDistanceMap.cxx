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
    Inside
  };
  Measure measure{};
  double maximum = 0;
  const auto addOptions = [&](CLI::App & app, Request & request) {
    app.add_option("output", request.output)->required();
    AddChoice(app, "--measure", measure, { "signed", "outside", "inside" }, "");
    request.call = Call("signed_distance");
    AddParameter(app, "--zeroAt", request.call, "zero_at");
    AddParameter(app, "--insideIsPositive", request.call, "inside_is_positive");
    app.add_option("--maximumDistance", maximum);
  };
  const auto run = [&](Request & request) {
    if (measure != Measure::Signed)
    {
      request.call = Call(measure == Measure::Outside ? "distance" : "label_distance");
    }
    request.call.options.maximumDistance = maximum == 0 ? request.call.options.maximumDistance : maximum;
    return std::map<std::string, std::string>{ { "report", Job(request).Run() } };
  };
  return RunSlicerModule(argc, argv, { addOptions, run });
}
