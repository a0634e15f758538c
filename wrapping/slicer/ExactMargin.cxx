// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "Module.h"

int
main(int argc, char ** argv)
{
  using namespace distancetransform::cli;
  const auto addOptions = [](CLI::App & app, Request & request) {
    request.command = Command::Margin;
    request.margin.distance = { 3 };
    app.add_option("output", request.output)->required();
    AddChoice(app, "--operation", request.margin.operation, distancetransform::MarginOperationNames, "");
    app.add_option("--distance", request.margin.distance)->delimiter(',')->allow_extra_args(false);
  };
  const auto run = [](const Request & request) {
    return std::map<std::string, std::string>{ { "report", Transform(request).summary } };
  };
  return RunSlicerModule(argc, argv, { addOptions, run });
}
