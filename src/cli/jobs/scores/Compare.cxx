// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// From what the user asks of one pair of images to its rows.
#include "cli/jobs/scores/Compare.h"

#include "cli/io/Staging.h"
#include "cli/jobs/FurtherImage.h"
#include "cli/jobs/Settings.h"
#include "cli/jobs/scores/Lesions.h"
#include "cli/jobs/scores/Pair.h"
#include "cli/reports/Canvas.h"
#include "cli/reports/Outlines.h"
#include "cli/support/Console.h"
#include "cli/support/Threads.h"
#include "image/Errors.h"
#include "operations/scores/Measures.h"

#include <cmath>

namespace distancetransform::cli
{
namespace
{
/** By the name of a label or region; that of all others is empty. */
std::map<std::string, double>
TolerancesOf(const Comparison & comparison)
{
  std::map<std::string, double> tolerances;
  for (const std::string & text : comparison.tolerances)
  {
    std::string name;
    for (const std::string & part : Split(text, ','))
    {
      // A segment's name may hold commas.
      const std::size_t equals = part.rfind('=');
      const std::optional<Value> value = ParseValue(Trimmed(part.substr(equals + 1)));
      name += equals == std::string::npos ? (value ? "" : part + ',') : part.substr(0, equals);
      if (value)
      {
        RequireDistance(ToDouble(*value), "tolerance");
        if (!tolerances.emplace(Trimmed(std::exchange(name, "")), ToDouble(*value)).second)
        {
          Refuse("--tolerance has two values for the same labels in '",
                 text,
                 "'. Write decimals with a point, and a label's own as 3=1.5.");
        }
      }
    }
    if (!name.empty() || text.empty())
    {
      Refuse("--tolerance needs a number, or names with theirs such as core=1,whole=2; not '", text, "'.");
    }
  }
  tolerances.emplace("", 1);
  return tolerances;
}

double
ToleranceOf(const std::map<std::string, double> & tolerances, const Row & row)
{
  const std::string name = Trimmed(row.name);
  return tolerances.at(
    !name.empty() && tolerances.count(name) > 0 ? name : (tolerances.count(row.label) > 0 ? row.label : ""));
}

/** Instances are the pieces of all foreground. */
bool
IsBinary(const Comparison & comparison)
{
  return comparison.binary || comparison.rule.instances;
}

std::vector<Wanted>
RegionsOf(const Request & request, const Comparison & comparison)
{
  if (comparison.regions.empty() && !IsBinary(comparison) && request.labels.empty())
  {
    return comparison.usualRegions;
  }
  std::vector<Wanted> regions;
  for (const std::string & text : comparison.regions)
  {
    const std::size_t equals = text.find('=');
    const std::string name = Trimmed(text.substr(0, equals));
    std::vector<std::string> members = Split(equals == std::string::npos ? "" : text.substr(equals + 1), ',');
    std::transform(members.begin(), members.end(), members.begin(), Trimmed);
    if (name.empty() || members.empty() || std::count(members.begin(), members.end(), "") > 0)
    {
      Refuse("--region needs a name and its labels, such as core=1,3; not '", text, "'.");
    }
    if (std::any_of(regions.begin(), regions.end(), [&](const Wanted & other) { return other.row.name == name; }))
    {
      Refuse("--region names '", name, "' twice.");
    }
    regions.push_back({ { name, name, {}, {}, true }, members });
  }
  return regions;
}

/** Empty if every label is wanted by itself. */
std::vector<Wanted>
WantedRows(const Request & request, const Comparison & comparison, const Pair & volumes, const Scorer & scorer)
{
  if (IsBinary(comparison) || request.labels.empty())
  {
    return IsBinary(comparison) ? std::vector<Wanted>{ { { "1" }, request.labels } } : RegionsOf(request, comparison);
  }
  std::map<std::pair<double, std::string>, Wanted> inOrder;
  for (const std::string & name : request.labels)
  {
    const std::vector<Segment> segments = scorer.SegmentsOfEither(name);
    for (const Segment & segment : segments)
    {
      inOrder[{ static_cast<double>(segment.label), segment.name }] = {
        { std::to_string(segment.label), segment.name }, { segment.name.empty() ? name : segment.name }
      };
    }
    const std::vector<Member> members = MembersNamed(volumes[0], name);
    if (const std::optional<Value> value = members.empty() ? ParseValue(name) : members[0].value;
        value && segments.empty())
    {
      const std::string label = DescribeValue(*value);
      inOrder[{ ToDouble(*value), label }] = { { label, NameOfLabel(volumes[0], *value) }, { name } };
    }
  }
  std::vector<Wanted> wanted;
  std::transform(
    inOrder.begin(), inOrder.end(), std::back_inserter(wanted), [](const auto & entry) { return entry.second; });
  return wanted;
}

/** A value may be missing from both images, but a name that neither knows is taken for a slip. */
void
RequireNames(const std::vector<std::string> & names, const Pair & volumes, const Scorer & scorer, const char * option)
{
  Findings findings;
  for (const Volume & volume : volumes)
  {
    for (const Segment & segment : volume.segments)
    {
      findings.Note(segment);
    }
  }
  for (const std::string & name : names)
  {
    findings.found.push_back(ParseValue(name) || !scorer.SegmentsOfEither(name).empty());
    if (!findings.found.back() && findings.present.empty())
    {
      Refuse(option, " names '", name, "', but neither image has named segments. Give label values.");
    }
  }
  RequireFound(names, findings, option);
}

/** What the user asks to ignore in one case. */
struct Ignored
{
  Ignored(const Request & request, const Comparison & comparison, const Volume & reference)
  {
    for (const std::string & text : comparison.ignored)
    {
      if (ParseValue(text) || !SegmentsNamed(reference.segments, text).empty() || !std::filesystem::exists(text))
      {
        names.push_back(text);
        continue;
      }
      if (mask)
      {
        Refuse("--ignore takes only one mask.");
      }
      mask.emplace(request, reference, text, "--ignore", "mask to ignore")
        .Read(WholeOf(reference.geometry), 0, reference.geometry, WholeOf(reference.geometry));
      RequireDistinct(text, request.preview);
      WarnOf(WarningsOfMask(mask->Pixels(), "The mask to ignore"));
    }
    if (request.threshold && !names.empty())
    {
      Refuse("After --threshold there is no label to ignore. Give --ignore a mask.");
    }
  }

  std::vector<std::string> names;
  std::optional<FurtherImage> mask;
};

void
WarnOfOddRows(const Request & request, const std::vector<Scored> & rows, bool areChosen)
{
  const auto inOnly = [&](bool reference) {
    return std::count_if(rows.begin(), rows.end(), [=](const Scored & own) {
      return (own.distances.referenceVolume > 0) == reference && (own.distances.predictionVolume > 0) != reference;
    });
  };
  if (rows.empty())
  {
    Warn("Both images hold nothing but the background value, " + request.background + ". See --background.");
  }
  if (!areChosen && rows.size() == 2 && inOnly(true) == 1 && inOnly(false) == 1 &&
      rows[0].row.label != rows[1].row.label)
  {
    Warn("One image has only the label " + rows[0].row.label + ", and the other only " + rows[1].row.label +
         ". If both are masks of the same thing, use --binary.");
  }
}
} // namespace

std::vector<Column>
ScoreColumns(std::size_t shown)
{
  const std::vector<std::string> titles{ "Hausdorff",        "HD95", "mean", "RMS",
                                         "surface Dice",     "MASD", "Dice", "reference volume",
                                         "prediction volume" };
  std::vector<Column> columns;
  columns.reserve(MeasureNames.size() + SpatialAxes);
  for (const std::string & name : MeasureNames)
  {
    columns.push_back({ name, columns.size() < std::min(shown, titles.size()) ? titles[columns.size()] : "" });
  }
  AddPointColumns(columns, PointPrefix);
  return columns;
}

void
RequireComparison(const Request & request, const Comparison & comparison)
{
  RequireTablePath(request.output, "compare");
  if (!request.preview.empty())
  {
    RequirePicturePath(request.preview);
  }
  const std::vector<Wanted> regions = RegionsOf(request, comparison);
  if (!regions.empty() && (IsBinary(comparison) || !request.labels.empty()))
  {
    Refuse("--region says all that is scored, so it goes with neither --label, --binary nor --instances.");
  }
  RequireLesionRule(comparison.rule);
  RequireDistance(comparison.penalty.value_or(0), "penalty");
  if (!comparison.lesions && !comparison.lesionTable.empty())
  {
    Refuse("A table of lesions needs a way to match them. See --lesions.");
  }
  RequireTablePath(comparison.lesionTable, "--lesion-table");
  RequireDistinct(request.output, comparison.lesionTable);
  RequireDistinct(comparison.summary, comparison.lesionTable);
  for (const auto & entry : TolerancesOf(comparison))
  {
    const auto isNamed = [&](const Wanted & region) { return region.row.name == entry.first; };
    if (!regions.empty() && !entry.first.empty() && std::none_of(regions.begin(), regions.end(), isNamed))
    {
      Refuse("--tolerance names '", entry.first, "', which is no --region.");
    }
  }
}

void
WarnOfUnusedTolerances(const Comparison & comparison, const std::vector<Row> & rows)
{
  for (const auto & entry : TolerancesOf(comparison))
  {
    const auto isNamed = [&](const Row & row) { return Trimmed(row.name) == entry.first || row.label == entry.first; };
    if (!entry.first.empty() && std::none_of(rows.begin(), rows.end(), isNamed))
    {
      Warn("--tolerance names '" + entry.first + "', but there is no such label.");
    }
  }
}

CaseRows
ScoreCase(const Request & request, const Comparison & comparison, bool isOneOfMany)
{
  Pair volumes = ReadPair(request, comparison.prediction);
  Options options = OptionsFor(request, volumes[0].geometry, volumes[0]);
  if (request.call.options.axes.empty() && !volumes[0].IsSegmentation())
  {
    // Across a single slice, every pixel would lie on the surface.
    const auto isFlat = [&](unsigned int axis) { return volumes[0].geometry.size[axis] == 1; };
    const auto end = std::remove_if(options.axes.begin(), options.axes.end(), isFlat);
    options.axes.erase(end == options.axes.begin() ? end + 1 : end, options.axes.end());
  }
  options.background = BackgroundIn(volumes[0], request.background);
  if (ToDouble(options.background) != ToDouble(BackgroundIn(volumes[1], request.background)) &&
      !IsNaN(options.background))
  {
    Refuse("The --background colour has another index in each palette.");
  }
  for (Volume & volume : volumes)
  {
    Findings none;
    KeepLabels(volume, {}, request.background, none);
    if (HoldsNumbers(volume))
    {
      WarnOf(WarningsOfPixels(
        volume.Layer(0).ReadOnly(), options.background, comparison.binary ? InputKind::Mask : InputKind::Labels, true));
    }
  }
  const std::array<Segmentation, 2> sides{ ModelOf(volumes[0]), ModelOf(volumes[1]) };
  const Ignored ignored(request, comparison, volumes[0]);
  Scoring scoring{ comparison.surface };
  scoring.ignoredMask = ignored.mask ? std::optional(ignored.mask->Pixels()) : std::nullopt;
  if (comparison.lesions)
  {
    scoring.lesions.emplace(comparison.rule).match = *comparison.lesions;
  }
  Scorer scorer(
    sides, comparison.pairBy, PairBy::SameValue, options, scoring, MakeExecution(request.threads, request.progress));
  scorer.Ignore(ignored.names);
  if (!isOneOfMany || !(volumes[0].IsSegmentation() || volumes[1].IsSegmentation()))
  {
    RequireNames(request.labels, volumes, scorer, "--label");
    for (const std::string & name : ignored.names)
    {
      if (!ParseValue(name) && sides[0].MembersNamed(name).empty())
      {
        Refuse("--ignore names '", name, "', which is no label, no segment of the reference, and no file.");
      }
    }
    for (const Wanted & region : RegionsOf(request, comparison))
    {
      RequireNames(region.names, volumes, scorer, "--region");
    }
  }
  const std::vector<Wanted> wanted = WantedRows(request, comparison, volumes, scorer);
  if (wanted.empty() && !request.labels.empty())
  {
    return {};
  }
  std::vector<Scored> scored = wanted.empty() ? scorer.All() : scorer.Only(wanted);
  WarnOf(scorer.warnings);
  WarnOfOddRows(request, scored, !wanted.empty());

  const std::map<std::string, double> tolerances = TolerancesOf(comparison);
  CaseRows rows;
  for (Scored & own : scored)
  {
    const std::optional<Value> value =
      own.row.name.empty() && wanted.empty() ? ParseValue(own.row.label) : std::nullopt;
    for (std::size_t side = 0; side < 2 && value && own.row.name.empty(); ++side)
    {
      own.row.name = volumes[side].segments.empty() ? NameOfLabel(volumes[side], *value) : "";
    }
    if (const auto named = comparison.labelNames.find(own.row.label);
        named != comparison.labelNames.end() && own.row.name.empty() && !IsBinary(comparison))
    {
      own.row.name = named->second;
    }
    Row & row = rows.labels.emplace_back(own.row);
    const double tolerance = ToleranceOf(tolerances, row);
    row.measures = MeasuresOf(own.distances, tolerance, comparison.pooled);
    AppendPoint(row, volumes[0].geometry, own.distances.worstIndex);
    if (own.distances.lesions)
    {
      AddLesionFigures(row, FiguresOf(*own.distances.lesions, comparison.penalty, tolerance, comparison.pooled));
    }
    if (!comparison.lesionTable.empty())
    {
      AddLesionRows(row, *own.distances.lesions, volumes[0].geometry, comparison, tolerance, rows.lesions);
    }
    if (own.distances.absent && !isOneOfMany)
    {
      WarnOf({ WarningOfAbsent(row.name.empty() ? "the label " + row.label : '\'' + row.name + '\'') });
    }
  }
  if (!request.preview.empty())
  {
    DrawOutlines(volumes, scored, options.background, request.preview);
  }
  return rows;
}

std::vector<Row>
Compare(const Request & request, const Comparison & comparison)
{
  RequireComparison(request, comparison);
  if (!comparison.summary.empty())
  {
    Refuse("--summary is for two folders of cases.");
  }
  CaseRows rows = ScoreCase(request, comparison, false);
  WarnOfUnusedTolerances(comparison, rows.labels);
  std::vector<Column> columns = ScoreColumns(0);
  AddLesionColumns(comparison, columns);
  WriteTable(request.output, rows.labels, columns);
  WriteLesionTable(comparison, rows.lesions, false);
  return std::move(rows.labels);
}
} // namespace distancetransform::cli
