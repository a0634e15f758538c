// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/Console.h"
#include "cli/Selection.h"
#include "cli/Settings.h"
#include "cli/files/Colors.h"
#include "cli/files/Reader.h"
#include "cli/files/Staging.h"
#include "image/Errors.h"

#include <array>

namespace distancetransform::cli
{
namespace
{
using Pair = std::array<Volume, 2>;

struct Scorer
{
  const Comparison & comparison;
  Options options;
  Execution execution;

  [[nodiscard]] std::vector<double>
  Measures(const SurfaceDistances & distances) const
  {
    return { distances.Hausdorff(),
             distances.Percentile(95, comparison.pooled),
             distances.Mean(),
             distances.RootMeanSquare(),
             distances.SurfaceDice(comparison.tolerance) };
  }

  /** Plain label maps, or a segmentation of one layer and a label map: labels pair up by value. */
  [[nodiscard]] std::vector<Score>
  ByValue(const Pair & volumes) const
  {
    std::vector<Score> scores;
    for (const SurfaceDistances & distances :
         CompareSurfaces(volumes[0].Layer(0).ReadOnly(), volumes[1].Layer(0).ReadOnly(), options, execution))
    {
      Score score{ DescribeValue(distances.label), "", Measures(distances) };
      for (const Volume & volume : volumes)
      {
        score.name = score.name.empty() ? NameOfLabel(volume, distances.label) : score.name;
      }
      scores.push_back(score);
    }
    return scores;
  }

  /** Two segmentations: segments pair up by name, in whatever layers they lie. */
  [[nodiscard]] std::vector<Score>
  ByName(const Pair & volumes) const
  {
    std::vector<Score> scores;
    std::map<std::array<Index, 2>, std::array<std::map<std::int64_t, std::uint32_t>, 2>> rowsByLayers;
    std::vector<Segment> unpaired = volumes[1].segments;
    for (const Segment & own : volumes[0].segments)
    {
      scores.push_back({ std::to_string(own.label), own.name, Measures({}) });
      const auto other = std::find_if(
        unpaired.begin(), unpaired.end(), [&](const Segment & segment) { return segment.name == own.name; });
      if (other != unpaired.end())
      {
        auto & rows = rowsByLayers[{ own.layer, other->layer }];
        rows[0][own.label] = rows[1][other->label] = static_cast<std::uint32_t>(scores.size());
        unpaired.erase(other);
      }
    }
    for (const Segment & other : unpaired)
    {
      scores.push_back({ std::to_string(other.label), other.name, Measures({}) });
    }
    Options numbered = options;
    numbered.background = std::int64_t{ 0 };
    for (const auto & [layers, rows] : rowsByLayers)
    {
      std::array<std::vector<std::uint32_t>, 2> images;
      for (std::size_t side = 0; side < 2; ++side)
      {
        images[side].resize(volumes[side].geometry.Count());
        Relabel(
          volumes[side], layers[side], rows[side], [&](Index pixel, std::uint32_t row) { images[side][pixel] = row; });
      }
      const auto view = [&](std::size_t side) {
        return InputView::Dense(std::as_const(images[side]).data(), volumes[side].geometry.size);
      };
      for (const SurfaceDistances & distances : CompareSurfaces(view(0), view(1), numbered, execution))
      {
        scores[std::get<std::uint64_t>(distances.label) - 1].measures = Measures(distances);
      }
    }
    return scores;
  }
};

bool
ShareAName(const Pair & volumes)
{
  return std::find_first_of(volumes[0].segments.begin(),
                            volumes[0].segments.end(),
                            volumes[1].segments.begin(),
                            volumes[1].segments.end(),
                            [](const Segment & a, const Segment & b) { return a.name == b.name; }) !=
         volumes[0].segments.end();
}

/** Beside a picture of colours, a palette's colours are the labels. Beside another palette, its indices are. */
void
PairPalettes(Pair & volumes)
{
  for (std::size_t side = 0; side < 2; ++side)
  {
    if (!volumes[side].palette.empty() && volumes[1 - side].colored)
    {
      volumes[side] = PaletteToColors(volumes[side]);
    }
  }
  const auto [first, second] = std::mismatch(
    volumes[0].palette.begin(), volumes[0].palette.end(), volumes[1].palette.begin(), volumes[1].palette.end());
  // Palettes are padded with black.
  if (first != volumes[0].palette.end() && second != volumes[1].palette.end() &&
      (CodeOf(*first) != 0 || first == volumes[0].palette.begin()) &&
      (CodeOf(*second) != 0 || second == volumes[1].palette.begin()))
  {
    Warn("The two palettes differ. Labels are paired by their index, not by their colour.");
  }
}
} // namespace

std::vector<Score>
Compare(const Request & request, const Comparison & comparison)
{
  const std::string extension = ExtensionOf(request.output);
  if (!request.output.empty() && extension != ".csv" && extension != ".json")
  {
    Refuse("The scores are written as .csv or .json, not as ", request.output, '.');
  }
  RequireDistance(comparison.tolerance, "tolerance");
  Pair volumes{ Reader(request.input).Read(), Reader(comparison.prediction).Read() };
  for (Volume & volume : volumes)
  {
    volume.geometry = GeometryFor(request, volume);
  }
  if (request.options.spacing.empty())
  {
    volumes[1].geometry.ConvertTo(volumes[0].geometry.unit);
  }
  // The table has no place for the unit.
  if (UnitRatio(volumes[0].geometry.unit, "mm").value_or(1) != 1)
  {
    Warn(DescribeUnit(request, volumes[0].geometry));
  }
  if (!volumes[0].geometry.Matches(volumes[1].geometry))
  {
    Refuse("The geometries differ: the reference has ",
           volumes[0].geometry.Describe(),
           "; the prediction has ",
           volumes[1].geometry.Describe(),
           '.');
  }
  volumes[1].geometry = volumes[0].geometry;
  PairPalettes(volumes);
  Options options = OptionsFor(request, volumes[0].geometry);
  options.background = BackgroundIn(volumes[0], request.background);
  if (ToDouble(options.background) != ToDouble(BackgroundIn(volumes[1], request.background)) &&
      !IsNaN(options.background))
  {
    Refuse("The --background colour has another index in each palette.");
  }
  const Scorer scorer{ comparison, options, MakeExecution(request.threads, request.progress) };

  // Beside a plain label map, a segment's name stands for its value.
  Findings findings;
  for (std::size_t side = 0; side < 2; ++side)
  {
    std::vector<std::string> names = request.labels;
    for (const Segment & segment : volumes[side].segments.empty() ? volumes[1 - side].segments : std::vector<Segment>{})
    {
      std::replace(names.begin(), names.end(), segment.name, std::to_string(segment.label));
    }
    KeepLabels(volumes[side], names, request.background, findings);
  }
  RequireFound(request.labels, findings);

  const bool byName = ShareAName(volumes);
  for (Volume & volume : volumes)
  {
    if (!byName && volume.layers > 1)
    {
      if (volume.segments.empty())
      {
        Refuse("An image with several values in each pixel cannot be scored.");
      }
      volume = Flatten(volume, false);
    }
  }
  if (!byName && !volumes[0].segments.empty() && !volumes[1].segments.empty())
  {
    Warn("The two segmentations share no segment name, so their segments are paired by label value.");
  }
  std::vector<Score> scores = byName ? scorer.ByName(volumes) : scorer.ByValue(volumes);
  if (scores.empty())
  {
    Warn("Both images hold nothing but the background value, " + request.background + ". See --background.");
  }
  if (!request.output.empty())
  {
    WriteText(request.output, extension == ".csv" ? AsCsv(scores) : AsJson(scores));
  }
  return scores;
}
} // namespace distancetransform::cli
