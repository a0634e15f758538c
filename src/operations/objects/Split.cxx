// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "distancetransform/Objects.h"

#include "distancetransform/Transforms.h"
#include "driver/Masks.h"
#include "driver/Sinks.h"
#include "image/DisjointSets.h"
#include "methods/pieces/Basins.h"
#include "operations/Spans.h"

#include <cmath>
#include <unordered_set>

namespace distancetransform
{
namespace
{
using Parts = DisjointSets<std::uint32_t>;

/** Goes down through the saddles. The lower peak of two that meet is a part of its own if it rises enough above that.
 */
Parts
JoinLowPeaks(Basins & basins, double prominence)
{
  Parts parts(basins.peaks.size());
  Parts hills(basins.peaks.size());
  std::vector<float> & peaks = basins.peaks;
  for (const Saddle & saddle : basins.saddles)
  {
    const std::uint32_t one = hills.RootOf(saddle.one);
    const std::uint32_t other = hills.RootOf(saddle.other);
    if (one == other)
    {
      continue;
    }
    if (std::min(peaks[one], peaks[other]) * (1 + InclusiveSlack) - saddle.depth < prominence)
    {
      parts.Join(saddle.one, saddle.other);
    }
    hills.Join(one, other);
    peaks[one] = peaks[other] = std::max(peaks[one], peaks[other]);
  }
  return parts;
}

/** Each basin goes to the marker with the highest way to it. Markers of one label join, unless all have that. */
Parts
JoinToMarkers(Basins & basins)
{
  Parts parts(basins.peaks.size());
  std::vector<std::uint32_t> & markers = basins.markers;
  const std::uint32_t largest = *std::max_element(markers.begin(), markers.end());
  const bool areLabels =
    std::any_of(markers.begin(), markers.end(), [=](std::uint32_t own) { return own != 0 && own != largest; });
  for (const Saddle & saddle : basins.saddles)
  {
    std::uint32_t & one = markers[parts.RootOf(saddle.one)];
    std::uint32_t & other = markers[parts.RootOf(saddle.other)];
    if (one == 0 || other == 0 || (areLabels && one == other))
    {
      one = other = std::max(one, other);
      parts.Join(saddle.one, saddle.other);
    }
  }
  return parts;
}

/** For each basin. The first part with a marker's label keeps that, and the others come after all markers. */
std::vector<std::uint32_t>
NumberParts(const Basins & basins, Parts parts, std::uint32_t largestMarker, PixelType type)
{
  const std::vector<std::uint32_t> roots = parts.TakeRoots();
  std::vector<std::uint32_t> numbers(roots.size());
  std::unordered_set<std::uint32_t> taken{ 0 };
  std::uint64_t last = largestMarker;
  for (const std::uint32_t basin : basins.order)
  {
    std::uint32_t & number = numbers[roots[basin]];
    if (number == 0)
    {
      const std::uint32_t marker = largestMarker > 0 ? basins.markers[roots[basin]] : 0;
      number = marker != 0 && taken.insert(marker).second ? marker : static_cast<std::uint32_t>(++last);
    }
    numbers[basin] = number;
  }
  const bool fitsReal = type != PixelType::Float32 || last <= 1 << 24;
  if (last > UINT32_MAX || !fitsReal || !FindKey(last, type))
  {
    Refuse("The parts are numbered up to ", last, ", which the output's type cannot hold. Choose a wider one.");
  }
  return numbers;
}

/** Makes the markers that lie on objects infinitely deep, and returns the largest of them. */
std::uint32_t
Impose(const Grid & grid,
       const InputLayout & markers,
       const Bits & objects,
       float * depths,
       const Scheduler & scheduler)
{
  const Bits marked = MaskOf(grid, markers, {}, DistanceTo::Foreground, scheduler);
  Combine(marked, objects, std::bit_and<>());
  double largest = 0;
  ForEachSetBit(marked.Words(), 0, grid.count, [&](Index pixel) {
    double marker = 0;
    ReadNumbers(markers, pixel, 1, &marker);
    if (!(marker > 0 && marker <= INT32_MAX) || marker != std::floor(marker))
    {
      Refuse("The markers must be whole numbers from 1 to ", INT32_MAX, ", with 0 elsewhere, but one is ", marker, '.');
    }
    largest = std::max(largest, marker);
    depths[pixel] = Infinity<float>;
  });
  return static_cast<std::uint32_t>(largest);
}

void
Write(const Grid & grid,
      std::uint32_t * basins,
      const std::vector<std::uint32_t> & numbers,
      const OutputLayout & output,
      const Scheduler & scheduler)
{
  const bool isInPlace = reinterpret_cast<std::byte *>(basins) == output.Array() && !IsReal(output.Type());
  scheduler.ForEachRange(grid.count, thresholds.pixelsPerTask, [&](Index start, Index count) {
    constexpr Index chunk = 1024;
    SplitAtMultiples(chunk, 0, count, [&](Index done, Index, Index part) {
      std::uint32_t * const own = basins + start + done;
      std::transform(own, own + part, own, [table = numbers.data()](std::uint32_t basin) { return table[basin]; });
      if (!isInPlace)
      {
        double values[chunk];
        std::copy_n(own, part, values);
        WriteNumbers(output, start + done, part, values);
      }
    });
  });
}
} // namespace

Warnings
SplitObjects(const InputView & labels,
             const OutputView & output,
             const Options & options,
             const Splitting & splitting,
             const Execution & execution)
{
  // The depths are measured in a unit in which floats hold them all.
  double largestSpacing = 0;
  for (const Axis & axis : Grid(labels.size, options).PassAxes())
  {
    largestSpacing = std::max(largestSpacing, axis.spacing);
  }
  const double unit = largestSpacing > 0 ? std::exp2(std::ilogb(largestSpacing)) : 1;
  Options ofDepths{ options.spacing, options.axes, options.background, {}, options.edge, false, 1e15 };
  for (double & spacing : ofDepths.spacing)
  {
    spacing = std::max(spacing / unit, 1e-12);
  }
  const Grid grid(labels.size, ofDepths);
  RequireNumberOutput(output, labels.size);
  RequireDistance(splitting.prominence.value_or(0), "prominence");
  RequireSameSize(labels.size, splitting.markers.value_or(labels).size, "image of markers");
  Scheduler scheduler(execution, grid.count);
  const InputLayout image(labels, grid);
  const Foreground objects = ForegroundOf(grid, image, options.background, scheduler.Part(0.03));

  const OutputLayout result(output, grid);
  PrepareOutput(grid, output, scheduler.Part(0.01));
  Buffer<std::uint32_t> room;
  std::uint32_t * const numbers = SizeOf(output.type) == 4 && result.Array() != nullptr
                                    ? reinterpret_cast<std::uint32_t *>(result.Array())
                                    : room.Reserve(grid.count);
  std::uint32_t largestMarker = 0;
  Basins basins;
  {
    const Buffer<float> depths(grid.count);
    LabelDistance(labels,
                  OutputView::Dense(depths.Data(), labels.size),
                  ofDepths,
                  {},
                  ExecutionOver(scheduler.Part(0.25), execution));
    const std::optional<InputLayout> markers =
      splitting.markers ? std::optional(InputLayout(*splitting.markers, grid)) : std::nullopt;
    largestMarker = markers ? Impose(grid, *markers, objects.mask, depths.Data(), scheduler.Part(0.02)) : 0;
    basins = FindBasins({ grid,
                          objects.mask,
                          depths.Data(),
                          objects.onlyLabel ? nullptr : &image,
                          markers ? &*markers : nullptr,
                          splitting.connectivity },
                        numbers,
                        scheduler.Part(0.9));
  }
  Parts parts = splitting.markers ? JoinToMarkers(basins)
                                  : JoinLowPeaks(basins, splitting.prominence.value_or(largestSpacing) / unit);
  Write(grid, numbers, NumberParts(basins, std::move(parts), largestMarker, output.type), result, scheduler);
  if (splitting.markers && largestMarker == 0 && !basins.order.empty())
  {
    return { { "No marker lies on an object, so each connected piece is one part.", "markers" } };
  }
  return {};
}
} // namespace distancetransform
