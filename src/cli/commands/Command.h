// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Command_h
#define distancetransform_Command_h

#include "cli/commands/Choices.h"
#include "cli/commands/MethodNames.h"
#include "cli/jobs/Job.h"
#include "cli/jobs/Settings.h"

#include <list>

namespace distancetransform::cli
{
/** A list is given with commas or by repeating the option, so that it never swallows a file name. */
template <typename TValue>
CLI::Option *
AddList(CLI::App & app, const std::string & flag, std::vector<TValue> & values, const std::string & help)
{
  return app.add_option(flag, values, help)->delimiter(',')->allow_extra_args(false);
}

/** A command's options, and what it does with them. The options refer to its members, so it stays in place. */
class Command
{
public:
  Command(CLI::App & program, const std::string & name, const std::string & help)
    : app(*program.add_subcommand(name, help))
  {}

  /** For a command that runs an operation of the catalog: the files, and the options that it takes. */
  Command &
  Runs(const std::string & name)
  {
    Call & call = request.call = Call(name);
    const unsigned int takes = call.operation->takes;
    app
      .add_option(
        "input", request.input, "NIfTI, NRRD, MetaImage, TIFF, PNG, DICOM, .npy and more, or a folder of slices")
      ->required();
    app.add_option("output", request.output, "NIfTI, NRRD, MetaImage, TIFF or PNG")->required();
    AddShared();
    AddChoice(
      app, "--edge", request.call.options.edge, EdgeNames, "What lies beyond the image (default: open, nothing)");
    app.add_option("--preview", request.preview, "Also draw slices through the objects into this PNG file");
    app.add_option("--memory", request.memory, "Work in pieces to stay within this, such as 2GB")
      ->transform(CLI::AsSizeValue(false).description(""))
      ->type_name("SIZE");
    if ((takes & Operation::Squared) != 0)
    {
      app.add_flag("--squared", call.options.squared, "Write squared distances");
    }
    if ((takes & Operation::MaximumDistance) != 0)
    {
      app.add_option(
        "--max-distance", call.options.maximumDistance, "Larger distances come out as this, and cost less");
    }
    if (!call.operation->KeepsLabels())
    {
      AddType(call.operation->result == ResultKind::NewLabels);
    }
    if ((takes & Operation::Side) != 0)
    {
      const std::string & usual = SideNames[static_cast<std::size_t>(call.options.to)];
      AddChoice(app, "--to", call.options.to, SideNames, "What to measure to (default: " + usual + ")");
    }
    for (const Parameter & parameter : call.operation->parameters)
    {
      AddParameter(app, Spell(parameter.name, Spelling::Flag), call, parameter.name);
    }
    if ((takes & Operation::Metric) != 0)
    {
      AddMetric((takes & Operation::Algorithms) != 0);
    }
    run = [this] { Report(Job(request).Run() + '\n'); };
    return *this;
  }

  /** The options of every command. */
  void
  AddShared()
  {
    AddList(app, "--label", m_Labels, "Use only these values, segment names or #rrggbb colours")
      ->delimiter('\0')
      ->each([this](const std::string & text) {
        // A segment's name may hold commas, so only numbers are split at them.
        const std::vector<std::string> parts = CLI::detail::split(text, ',');
        const bool values = std::all_of(
          parts.begin(), parts.end(), [](const std::string & part) { return ParseValue(part).has_value(); });
        const std::vector<std::string> names = values ? parts : std::vector{ text };
        request.labels.insert(request.labels.end(), names.begin(), names.end());
      });
    app.add_option("--background", request.background, "The value or #rrggbb colour of the background (default: 0)");
    AddList(app, "--spacing", m_Spacings, "The pixel size, such as 0.5,0.5,2 or 0.5x0.5x2, in place of the file's")
      ->delimiter('\0')
      ->each([this](const std::string & text) {
        const std::vector<double> spacing = ParseSpacing(text);
        request.call.options.spacing.insert(request.call.options.spacing.end(), spacing.begin(), spacing.end());
      });
    AddList(
      app, "--axes", request.call.options.axes, "The axes to measure along, such as 0,1 (default: the first three)");
    app.add_option("--threshold", request.threshold, "Make the foreground all that is at least this");
    app.add_option("--threads", request.threads, "How many (default: the allowed cores)")
      ->check(CLI::Range(1, 1 << 16).description(""));
    app.add_flag("-q,--quiet", quiet, "No progress bar and no report");
  }

  void
  Report(const std::string & text) const
  {
    DrawProgress(1);
    if (!quiet)
    {
      Print(text);
    }
  }

  CLI::App & app;
  Request request;
  MethodNames method;
  bool quiet{ false };
  std::function<void()> run;

private:
  void
  AddType(bool forLabels)
  {
    request.type = forLabels ? PixelType::UInt32 : PixelType::Float32;
    const std::map<std::string, PixelType> types{ { "float32", PixelType::Float32 }, { "float64", PixelType::Float64 },
                                                  { "uint8", PixelType::UInt8 },     { "int8", PixelType::Int8 },
                                                  { "uint16", PixelType::UInt16 },   { "int16", PixelType::Int16 },
                                                  { "uint32", PixelType::UInt32 },   { "int32", PixelType::Int32 },
                                                  { "uint64", PixelType::UInt64 },   { "int64", PixelType::Int64 } };
    app
      .add_option_function<std::string>(
        "--dtype",
        [this, types](const std::string & type) { request.type = types.at(type); },
        forLabels ? "The output's pixel type (default: uint32)"
                  : "The output's pixel type (default: float32); integers round and saturate")
      ->check(CLI::IsMember(types))
      ->type_name("");
  }

  void
  AddMetric(bool algorithms)
  {
    app.add_option(
      "--metric", method.metric, "euclidean (default), cityblock, chessboard, chamfer or a Minkowski exponent");
    if (algorithms)
    {
      app.add_option("--algorithm", method.algorithm, "A published method in place of auto, the fastest")
        ->check(CLI::IsMember(AlgorithmNames()))
        ->type_name("");
      AddList(app, "--chamfer-weights", method.chamferWeights, "3-4 (default), root2, 1.351, or weights such as 5,7,9");
      app.add_option("--pmn-radius", method.pmnRadius, "The radius of PMN's largest neighbourhood");
      app.add_flag("--fully-connected", method.fullyConnected, "Vector propagation across corners too");
    }
  }

  std::vector<std::string> m_Labels;
  std::vector<std::string> m_Spacings;
};

struct Commands
{
  Command &
  Add(const std::string & name, const std::string & help)
  {
    return all.emplace_back(program, name, help);
  }

  CLI::App program{ "Exact distance maps, margins and surface distances, in physical units.", "distancetransform" };
  std::list<Command> all;
};
} // namespace distancetransform::cli

#endif
