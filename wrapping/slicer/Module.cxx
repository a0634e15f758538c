// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "Module.h"

#include "cli/io/Staging.h"
#include "cli/jobs/Program.h"
#include "cli/support/Console.h"

namespace distancetransform::cli
{
void
AddEntries(CLI::App & app, const std::string & flag, std::vector<std::string> & entries)
{
  app.add_option_function<std::string>(flag, [&entries](const std::string & text) {
    for (const std::string & entry : Split(text, ';'))
    {
      if (!Trimmed(entry).empty())
      {
        entries.push_back(Trimmed(entry));
      }
    }
  });
}

int
RunSlicerModule(int argc, char ** argv, const SlicerModule & module)
{
  return RunProgram([&] {
    CLI::App app("A module for 3D Slicer. Add this program's folder to Slicer's module paths.");
    app.set_version_flag("--xml", [] { return std::string(Description); }, "Print the module's description");
    Request request;
    // Slicer gives a node that is both input and output one file name.
    request.inPlace = true;
    Path returned;
    std::vector<std::string> labels;
    app.add_option("input", request.input)->required();
    app.add_option("--labels", labels)->delimiter(',')->allow_extra_args(false);
    app.add_option("--returnparameterfile", returned);
    module.addOptions(app, request);
    if (!Parse(app, argc, argv))
    {
      return;
    }
    std::transform(labels.begin(), labels.end(), std::back_inserter(request.labels), [](const std::string & label) {
      return CLI::detail::trim_copy(label);
    });
    request.labels.erase(std::remove(request.labels.begin(), request.labels.end(), ""), request.labels.end());

    request.progress = [due = 0.0](double fraction) mutable {
      if (fraction >= due)
      {
        due = fraction + 0.01;
        Print("<filter-progress>" + std::to_string(fraction) + "</filter-progress>\n");
      }
    };
    Print("<filter-start><filter-name>DistanceTransform</filter-name></filter-start>\n");
    std::string text;
    for (const auto & [name, value] : module.run(request))
    {
      text += name + " = " + Printable(value) + '\n';
    }
    if (!returned.empty())
    {
      WriteText(returned, text);
    }
    Print("<filter-end><filter-name>DistanceTransform</filter-name></filter-end>\n");
  });
}
} // namespace distancetransform::cli
