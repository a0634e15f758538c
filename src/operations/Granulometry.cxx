// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The figures of a thickness map. Pixels are only counted, and sums are taken at the end in ascending order.
#include "distancetransform/Granulometry.h"

#include "driver/Masks.h"
#include "image/Errors.h"

#include <cmath>
#include <unordered_map>

namespace distancetransform
{
namespace
{
constexpr Index ChunkPixels = 1024;

using Counts = std::unordered_map<Key, std::unordered_map<double, Index>>;

/** Counts the pixels whose key is the background's, or the others. */
void
CountChunk(const InputLayout & labels,
           const InputLayout & thickness,
           Key background,
           ThicknessOf of,
           Index start,
           Index count,
           Counts & counts)
{
  alignas(Key) std::byte room[ChunkPixels * sizeof(Key)];
  double sizes[ChunkPixels];
  const std::byte * pixels = ReadPixels(labels, start, count, room);
  ReadNumbers(thickness, start, count, sizes);
  for (Index run = 0, next = 1; run < count; run = next++)
  {
    const Key key = KeyAt(pixels, run, labels.Type());
    while (next < count && sizes[next] == sizes[run] && KeyAt(pixels, next, labels.Type()) == key)
    {
      ++next;
    }
    if ((key == background) == (of == ThicknessOf::Background))
    {
      RequireDistance(sizes[run], "thickness");
      counts[key][sizes[run]] += next - run;
    }
  }
}
} // namespace

void
RequireBinWidth(double width)
{
  if (!(width > 0) || std::isinf(width))
  {
    Refuse("The width of the histogram's bins must be positive and finite, but is ", width, '.');
  }
}

Index
LabelThickness::Pixels() const
{
  Index sum = 0;
  for (const auto & [size, pixels] : pixelsOf)
  {
    sum += pixels;
  }
  return sum;
}

double
LabelThickness::Maximum() const
{
  return pixelsOf.empty() ? 0 : pixelsOf.rbegin()->first;
}

double
LabelThickness::Mean() const
{
  if (pixelsOf.size() < 2)
  {
    return Maximum();
  }
  double sum = 0;
  for (const auto & [size, pixels] : pixelsOf)
  {
    sum += size * static_cast<double>(pixels);
  }
  return sum / static_cast<double>(Pixels());
}

double
LabelThickness::StandardDeviation() const
{
  if (pixelsOf.size() < 2)
  {
    return 0;
  }
  const double mean = Mean();
  if (std::isinf(mean))
  {
    return mean;
  }
  double sum = 0;
  for (const auto & [size, pixels] : pixelsOf)
  {
    sum += (size - mean) * (size - mean) * static_cast<double>(pixels);
  }
  return std::sqrt(sum / static_cast<double>(Pixels()));
}

std::vector<LabelThickness::Bin>
LabelThickness::Histogram(double width) const
{
  RequireBinWidth(width);
  std::vector<Bin> bins;
  for (const auto & [size, pixels] : pixelsOf)
  {
    // A thickness of three pixels of 0.1 starts the bin of 0.3, however it was rounded.
    const double place = size / width;
    const double nearest = std::round(place);
    const double number = nearest - place <= InclusiveSlack * place ? nearest : std::floor(place);
    if (std::isfinite(size) && number >= 0x1p52)
    {
      Refuse("Bins of width ", width, " are too narrow for a thickness of ", size, '.');
    }
    if (bins.empty() || bins.back().from != number * width)
    {
      bins.push_back({ number * width, (number + 1) * width, 0 });
    }
    bins.back().pixels += pixels;
  }
  return bins;
}

void
Granulometry::Add(const InputView & labels, const InputView & thickness, const Execution & execution)
{
  RequireSameSize(labels.size, thickness.size, "thickness map");
  const Grid grid(labels.size, {}, thickness.stride);
  const InputLayout labelPixels(labels, grid);
  const InputLayout thicknessPixels(thickness, grid);
  const Key background = BackgroundKey(m_Background, labels.type);
  Scheduler scheduler(execution, grid.count);
  RefuseNaN(grid, labelPixels, m_Background, scheduler.Part(0.05));
  const Index taskPixels = thresholds.pixelsPerTask / 4;
  std::vector<Counts> found(scheduler.Workers());
  scheduler.ForEach(DivideUp(grid.count, taskPixels), [&](Index task, unsigned int worker) {
    const Index end = std::min(grid.count, (task + 1) * taskPixels);
    for (Index start = task * taskPixels; start < end; start += ChunkPixels)
    {
      CountChunk(
        labelPixels, thicknessPixels, background, m_Of, start, std::min(ChunkPixels, end - start), found[worker]);
    }
  });
  for (const Counts & counts : found)
  {
    for (const auto & [key, sizes] : counts)
    {
      LabelThickness & label = m_Labels[key];
      label.label = ValueOfKey(key, labels.type);
      for (const auto & [size, pixels] : sizes)
      {
        label.pixelsOf[size] += pixels;
      }
      scheduler.Poll();
    }
  }
}

std::vector<LabelThickness>
Granulometry::Labels() const
{
  std::vector<LabelThickness> labels;
  labels.reserve(m_Labels.size());
  for (const auto & [key, label] : m_Labels)
  {
    labels.push_back(label);
  }
  std::sort(labels.begin(), labels.end(), [](const auto & a, const auto & b) { return a.label < b.label; });
  return labels;
}
} // namespace distancetransform
