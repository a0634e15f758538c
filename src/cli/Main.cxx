// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/Choices.h"
#include "cli/Console.h"
#include "cli/MethodNames.h"
#include "cli/Program.h"
#include "cli/Settings.h"
#include "cli/scores/Study.h"
#include "image/Errors.h"

#include <numeric>

namespace distancetransform::cli
{
namespace
{
constexpr const char * Examples = R"(Examples:
  distancetransform distance mask.nii.gz depth.nii.gz --to background --preview depth.png
  distancetransform signed mask.nrrd signed.nrrd --zero-at faces --max-distance 10
  distancetransform margin plan.seg.nrrd grown.seg.nrrd --label Tumor --grow 5
  distancetransform margin ctv.nii.gz ptv.nii.gz --grow 7,P=3 --within body.nii.gz
  distancetransform thickness bone.nii.gz thickness.nii.gz --figures bone.csv
  distancetransform compare truth.nii.gz prediction.nii.gz scores.csv --tolerance 2
  distancetransform compare labels/ predictions/ scores.csv --surface area --region core=1,3
  distancetransform distance huge.mha near.mha --max-distance 20 --memory 2GB

Axes are numbered from 0, x first. Distances are in the units of the spacing.)";

/** How many letters must be added, dropped or changed to turn one word into the other. */
std::size_t
EditDistance(const std::string & a, const std::string & b)
{
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a)
  {
    std::size_t diagonal = row[0]++;
    for (std::size_t i = 1; i < row.size(); ++i)
    {
      diagonal =
        std::exchange(row[i], std::min({ row[i] + 1, row[i - 1] + 1, diagonal + (letter == b[i - 1] ? 0 : 1) }));
    }
  }
  return row.back();
}

class CommandLine
{
public:
  CommandLine()
  {
    m_App.footer(Examples);
    m_App.set_version_flag("--version", "distancetransform " DISTANCETRANSFORM_VERSION);
    m_App.require_subcommand(0, 1);

    CLI::App & distance =
      AddMap("distance", Command::Distance, "The distance from each pixel to the foreground, or to the background");
    AddSide(distance, "foreground");
    AddMetric(distance, true);

    CLI::App & both = AddMap("signed", Command::Signed, "The distance to the foreground's boundary, negative inside");
    AddZeroAt(both, "--zero-at", m_Request);
    both.add_flag("--inside-is-positive", m_Request.sign.insideIsPositive, "Turn the sign around");
    AddMetric(both, true);

    AddMetric(AddMap("labels", Command::Labels, "The distance from each labelled pixel to any other value"), false);
    AddTransform("voronoi", Command::Voronoi, "The nearest label of each pixel")
      .add_option(
        "--max-distance", m_Request.options.maximumDistance, "Leave pixels farther from every label as background");
    AddMargin();

    CLI::App & skeleton = AddMap("skeleton", Command::Skeleton, "The medial axis of the foreground, with its radius");
    skeleton.preparse_callback([this](std::size_t) { m_Request.options.to = DistanceTo::Background; });
    AddSide(skeleton, "background");
    skeleton.add_option(
      "--pruning", m_Request.pruning, "Keep only parts whose boundary points lie more than this apart");
    skeleton.add_flag(
      "--per-label", m_Request.perLabel, "Give each label its own, so that touching labels do not merge");
    AddThickness();
    AddCompare();
  }

  void
  Run(int argc, char ** argv)
  {
    if (argc > 1 && argv[1][0] != '-')
    {
      RequireCommand(argv[1]);
    }
    if (!Parse(m_App, argc, argv))
    {
      return;
    }
    if (m_App.get_subcommands().empty())
    {
      Refuse("Name a command: distance, signed, labels, voronoi, margin, skeleton, thickness or compare (see --help)");
    }
    m_Request.method = MethodOf(m_Method);
    m_Request.progress = m_Quiet ? nullptr : DrawProgress;
    const bool compares = m_App.got_subcommand("compare");
    const auto print = [&](const std::string & report) {
      DrawProgress(1);
      if (!m_Quiet || (compares && m_Request.output.empty()))
      {
        Print(report);
      }
    };
    if (compares && IsStudy(m_Request, m_Comparison))
    {
      CompareFolders(m_Request, m_Comparison, print);
      return;
    }
    // Beside a file, which has all columns, the table keeps to the surface measures.
    constexpr std::size_t surfaceMeasures = 5;
    print(compares ? AsTable(Compare(m_Request, m_Comparison),
                             ScoreColumns(m_Request.output.empty() ? SIZE_MAX : surfaceMeasures))
                   : Report());
  }

private:
  [[nodiscard]] std::string
  Report() const
  {
    const Outcome report = Transform(m_Request);
    return report.summary + (report.achieved.empty() ? "" : "\n") + report.achieved +
           (report.tables.empty() ? "\n" : "\n\n") + report.tables;
  }

  /** Refuses a word that is no command, and suggests the one that is spelled most like it. */
  void
  RequireCommand(const std::string & word) const
  {
    std::vector<std::string> names;
    for (const CLI::App * command : m_App.get_subcommands({}))
    {
      names.push_back(command->get_name());
    }
    if (std::find(names.begin(), names.end(), word) != names.end())
    {
      return;
    }
    const std::string lower = LowerCase(word);
    if (std::count(MarginOperationNames.begin(), MarginOperationNames.end(), lower) > 0)
    {
      Refuse("There is no command '", word, "'. Did you mean 'margin --", lower, "'?");
    }
    const auto apart = [&](const std::string & name) {
      return lower.size() > 2 && (StartsWith(name, lower) || StartsWith(lower, name)) ? 1 : EditDistance(lower, name);
    };
    const std::string nearest = *std::min_element(
      names.begin(), names.end(), [&](const auto & a, const auto & b) { return apart(a) < apart(b); });
    Refuse("There is no command '",
           word,
           "'. ",
           apart(nearest) <= nearest.size() / 3 ? "Did you mean '" + nearest + "'?"
                                                : "There are: " + Join(names, ", ") + '.');
  }

  /** A list is given with commas or by repeating the option, so that it never swallows a file name. */
  template <typename TValue>
  static CLI::Option *
  AddList(CLI::App & command, const std::string & flag, std::vector<TValue> & values, const std::string & help)
  {
    return command.add_option(flag, values, help)->delimiter(',')->allow_extra_args(false);
  }

  void
  AddShared(CLI::App & command)
  {
    AddList(command, "--label", m_Labels, "Use only these values, segment names or #rrggbb colours")
      ->delimiter('\0')
      ->each([this](const std::string & text) {
        // A segment's name may hold commas, so only numbers are split at them.
        const std::vector<std::string> parts = CLI::detail::split(text, ',');
        const bool values = std::all_of(
          parts.begin(), parts.end(), [](const std::string & part) { return ParseValue(part).has_value(); });
        const std::vector<std::string> names = values ? parts : std::vector{ text };
        m_Request.labels.insert(m_Request.labels.end(), names.begin(), names.end());
      });
    command.add_option(
      "--background", m_Request.background, "The value or #rrggbb colour of the background (default: 0)");
    AddList(command, "--spacing", m_Spacings, "The pixel size, such as 0.5,0.5,2 or 0.5x0.5x2, in place of the file's")
      ->delimiter('\0')
      ->each([this](const std::string & text) {
        const std::vector<double> spacing = ParseSpacing(text);
        m_Request.options.spacing.insert(m_Request.options.spacing.end(), spacing.begin(), spacing.end());
      });
    AddList(
      command, "--axes", m_Request.options.axes, "The axes to measure along, such as 0,1 (default: the first three)");
    command.add_option("--threads", m_Request.threads, "How many (default: the allowed cores)")
      ->check(CLI::Range(1, 1 << 16).description(""));
    command.add_flag("-q,--quiet", m_Quiet, "No progress bar and no report");
  }

  CLI::App &
  AddTransform(const std::string & name, Command which, const std::string & help)
  {
    CLI::App & command = *m_App.add_subcommand(name, help);
    command.callback([this, which] { m_Request.command = which; });
    command
      .add_option(
        "input", m_Request.input, "NIfTI, NRRD, MetaImage, TIFF, PNG, DICOM, .npy and more, or a folder of slices")
      ->required();
    command.add_option("output", m_Request.output, "NIfTI, NRRD, MetaImage, TIFF or PNG")->required();
    AddShared(command);
    AddChoice(
      command, "--edge", m_Request.options.edge, EdgeNames, "What lies beyond the image (default: open, nothing)");
    command.add_option("--preview", m_Request.preview, "Also draw slices through the objects into this PNG file");
    command.add_option("--memory", m_Request.memory, "Work in pieces to stay within this, such as 2GB")
      ->transform(CLI::AsSizeValue(false).description(""))
      ->type_name("SIZE");
    return command;
  }

  CLI::App &
  AddMap(const std::string & name, Command which, const std::string & help)
  {
    CLI::App & command = AddTransform(name, which, help);
    command.add_flag("--squared", m_Request.options.squared, "Write squared distances");
    command.add_option(
      "--max-distance", m_Request.options.maximumDistance, "Larger distances come out as this, and cost less");
    AddType(command);
    return command;
  }

  void
  AddType(CLI::App & command)
  {
    const std::map<std::string, PixelType> types{ { "float32", PixelType::Float32 }, { "float64", PixelType::Float64 },
                                                  { "uint8", PixelType::UInt8 },     { "int8", PixelType::Int8 },
                                                  { "uint16", PixelType::UInt16 },   { "int16", PixelType::Int16 },
                                                  { "uint32", PixelType::UInt32 },   { "int32", PixelType::Int32 },
                                                  { "uint64", PixelType::UInt64 },   { "int64", PixelType::Int64 } };
    command
      .add_option_function<std::string>(
        "--dtype",
        [this, types](const std::string & type) { m_Request.type = types.at(type); },
        "The output's pixel type (default: float32); integers round and saturate")
      ->check(CLI::IsMember(types))
      ->type_name("");
  }

  void
  AddThickness()
  {
    CLI::App & command = AddTransform(
      "thickness", Command::Thickness, "The diameter of the largest ball that covers each pixel and fits in its label");
    AddChoice(command, "--of", m_Request.thickness.of, SideNames, "background measures the gaps (default: foreground)");
    AddChoice(command,
              "--radius-to",
              m_Request.thickness.radiusTo,
              RadiusToNames,
              "Where a radius ends at the nearest other pixel (default: centers)");
    command.add_option(
      "--max-distance", m_Request.options.maximumDistance, "A cap on the radius, which --memory needs");
    AddType(command);
    command.add_option(
      "--figures", m_Request.figures, "Write each label's mean, SD and maximum to a .csv or .json file");
    command.add_option("--histogram", m_Request.histogram, "Write each label's histogram to a .csv or .json file");
    command.add_option_function<double>(
      "--bin-width",
      [this](double width) { m_Request.binWidth = width; },
      "Of the histogram (default: the finest spacing)");
  }

  void
  AddSide(CLI::App & command, const std::string & usual)
  {
    AddChoice(command, "--to", m_Request.options.to, SideNames, "What to measure to (default: " + usual + ")");
  }

  void
  AddMetric(CLI::App & command, bool algorithms)
  {
    command.add_option(
      "--metric", m_Method.metric, "euclidean (default), cityblock, chessboard, chamfer or a Minkowski exponent");
    if (algorithms)
    {
      command.add_option("--algorithm", m_Method.algorithm, "A published method in place of auto, the fastest")
        ->check(CLI::IsMember(AlgorithmNames()))
        ->type_name("");
      AddList(
        command, "--chamfer-weights", m_Method.chamferWeights, "3-4 (default), root2, 1.351, or weights such as 5,7,9");
      command.add_option("--pmn-radius", m_Method.pmnRadius, "The radius of PMN's largest neighbourhood");
      command.add_flag("--fully-connected", m_Method.fullyConnected, "Vector propagation across corners too");
    }
  }

  void
  AddMargin()
  {
    CLI::App & command = AddTransform("margin", Command::Margin, "Grow, shrink, open, close or hollow every label");
    CLI::App & operations = *command.add_option_group(
      "Margin",
      "Each takes a distance; one per axis such as 5,5,8, or 2/1,3,0/5 for lower/higher indices; or the patient's\n"
      "directions such as L=5,R=5,A=7,P=3,S=4,I=4 or 7,P=3. Repeat it with labels for their own: --grow 1:5 --grow "
      "Liver:3");
    operations.require_option(1);
    // In the order of MarginOperation.
    const char * const help[] = { "Add the background within this distance to the nearest label",
                                  "Remove the pixels within this distance of any other value",
                                  "Shrink and then grow, which removes thin parts",
                                  "Grow and then shrink, which fills narrow gaps",
                                  "Keep only the shell that shrinking would remove" };
    for (std::size_t number = 0; number < MarginOperationNames.size(); ++number)
    {
      AddTexts(operations, "--" + MarginOperationNames[number], m_Request.margin.distances, help[number])
        ->each(
          [this, number](const std::string &) { m_Request.margin.operation = static_cast<MarginOperation>(number); });
    }
    AddTexts(operations, "--distance", m_Request.margin.distances, "The distance of --operation");
    AddChoice(command,
              "--operation",
              m_Request.margin.operation,
              MarginOperationNames,
              "What to do by --distance (default: grow)")
      ->needs(operations.get_option("--distance"));
    command.add_option("--within", m_Request.margin.within, "Change only pixels where this image is not 0");
    command.add_flag(
      "--pad", m_Request.margin.pad, "Let growing enlarge the image, and closing reach beyond its faces");
    command.add_flag(
      "--keep-others", m_Request.margin.keepOthers, "Keep the labels that --label does not name as they are");
  }

  void
  AddCompare()
  {
    CLI::App & command = *m_App.add_subcommand(
      "compare", "Surface distances, Dice and volumes for each label, of two images or two folders of cases");
    command.add_option("reference", m_Request.input, "The true segmentation, or a folder of them")->required();
    command
      .add_option("prediction", m_Comparison.prediction, "The one to score, or a folder of files of the same names")
      ->required();
    command.add_option("output,-o,--output", m_Request.output, "A .csv or .json file for the scores");
    AddChoice(command,
              "--surface",
              m_Comparison.surface,
              SurfaceNames,
              "voxels as in MONAI and MedPy (default), or area as in surface-distance");
    AddTexts(command, "--region", m_Comparison.regions, "Score a union of labels under a name, such as core=1,3");
    command.add_flag("--binary", m_Comparison.binary, "Score all foreground as one label");
    AddTexts(command,
             "--tolerance",
             m_Comparison.tolerances,
             "For the surface Dice: a number (default: 1), or by label or region such as 2,core=1");
    command.add_flag("--pooled", m_Comparison.pooled, "Take HD95 of both directions together, as MedPy does");
    command.add_option(
      "--summary", m_Comparison.summary, "For folders: write each label's mean and quartiles to a .csv or .json file");
    command.add_flag("--stack", m_Comparison.stack, "Take two folders of pictures as the slices of one case");
    command.add_option("--preview",
                       m_Request.preview,
                       "Draw the outlines at the worst point, or the spread of a folder's scores, into this PNG file");
    AddShared(command);
  }

  CLI::App m_App{ "Exact distance maps, margins and surface distances, in physical units.", "distancetransform" };
  Request m_Request;
  Comparison m_Comparison;
  MethodNames m_Method;
  std::vector<std::string> m_Labels;
  std::vector<std::string> m_Spacings;
  bool m_Quiet{ false };
};
} // namespace
} // namespace distancetransform::cli

int
main(int argc, char ** argv)
{
  using namespace distancetransform::cli;
  return RunProgram([=] { CommandLine().Run(argc, argv); });
}
