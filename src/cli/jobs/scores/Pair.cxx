// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/jobs/scores/Pair.h"

#include "cli/io/Colors.h"
#include "cli/io/Reader.h"
#include "cli/io/Staging.h"
#include "cli/jobs/Placing.h"
#include "cli/jobs/Settings.h"
#include "cli/support/Console.h"
#include "distancetransform/Pieces.h"

namespace distancetransform::cli
{
namespace
{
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

/** Slicer writes an empty segmentation as one voxel, which lies anywhere. */
bool
IsPlaceholder(const Volume & volume)
{
  const std::byte * pixels = volume.pixels.Data();
  return volume.IsSegmentation() && volume.geometry.Count() == 1 &&
         std::all_of(pixels, pixels + volume.PixelBytes(), [](std::byte part) { return part == std::byte{ 0 }; });
}

Index
CountOthersThan(int value, const Volume & volume)
{
  const Index values = volume.geometry.Count() * volume.layers;
  return CountOthers(volume.pixels.Data(), volume.type, values, FindKey(ValueOf(value), volume.type).value_or(0));
}

/** One image is often a mask already, whose value a threshold for the other may lie above. */
void
ApplyThreshold(Volume & volume, double threshold, const std::string & name)
{
  const Index set = CountOthersThan(0, volume);
  if (threshold > 1 && set > 0 && set + CountOthersThan(1, volume) == volume.geometry.Count() * volume.layers)
  {
    Warn("The " + name + " is a mask of 0 and 1, which is below --threshold, so it was taken as it is.");
    return;
  }
  volume = Thresholded(volume, threshold);
  if (set > 0 && CountOthersThan(0, volume) == 0)
  {
    Warn("No pixel of the " + name + " reaches --threshold, so it counts as empty.");
  }
}

Volume
Read(const Request & request, const Path & path)
{
  Reader reader(path);
  for (const Path & file : reader.Files())
  {
    RequireDistinct(file, request.preview);
  }
  RequireThreshold(request, reader.GetHeader());
  return reader.Read();
}
} // namespace

Pair
ReadPair(const Request & request, const Path & prediction)
{
  Pair volumes{ Read(request, request.input), Read(request, prediction) };
  if (request.threshold)
  {
    ApplyThreshold(volumes[0], *request.threshold, "reference");
    ApplyThreshold(volumes[1], *request.threshold, "prediction");
  }
  for (std::size_t side = 0; side < 2; ++side)
  {
    if (const Geometry & other = volumes[1 - side].geometry; IsPlaceholder(volumes[side]))
    {
      volumes[side].geometry =
        other.Over({ std::vector<Index>(other.size.size()), std::vector<Index>(other.size.size(), 1) });
    }
  }
  if (volumes[0].notes != volumes[1].notes)
  {
    for (std::size_t side = 0; side < 2; ++side)
    {
      for (const std::string & note : volumes[side].notes)
      {
        Warn((side == 0 ? "The reference: " : "The prediction: ") + note);
      }
    }
  }
  const Geometry grid = GeometryFor(request, volumes[0]);
  // The table has no place for the unit.
  if (UnitRatio(grid.unit, "mm").value_or(1) != 1)
  {
    Warn(DescribeUnit(request, grid));
  }
  const Alignment alignments[]{ Align(grid, grid, "reference", "reference"),
                                AlignmentOf(request, volumes[0], volumes[1], "reference", "prediction") };
  Box both = WholeOf(grid);
  Include(both, alignments[1].box);
  PairPalettes(volumes);
  for (std::size_t side = 0; side < 2; ++side)
  {
    const Value background = BackgroundIn(volumes[side], request.background);
    volumes[side] = PlacedOver(std::move(volumes[side]), alignments[side], grid, both, background);
  }
  return volumes;
}
} // namespace distancetransform::cli
