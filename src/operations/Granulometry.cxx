// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The figures of a thickness map. Pixels are only counted, and sums are taken at the end in ascending order.
#include "distancetransform/Granulometry.h"

#include "driver/Masks.h"
#include "image/Errors.h"
#include "operations/LabelThresholds.h"
#include "operations/PairHash.h"

#include <cmath>
#include <mutex>
#include <tuple>
#include <unordered_map>

namespace distancetransform
{
namespace
{
constexpr Index ChunkPixels = 1024;

/** By label and thickness. */
using Counts = std::unordered_map<std::pair<Key, double>, Index, PairHash>;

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
      counts[{ key, sizes[run] }] += next - run;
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
  m_Type = labels.type;
  std::mutex mutex;
  std::size_t merged = m_Counts.size();
  const auto handIn = [&](Counts & counts) {
    const std::lock_guard<std::mutex> lock(mutex);
    for (const auto & [entry, pixels] : counts)
    {
      m_Counts.push_back({ entry.first, entry.second, pixels });
    }
    counts.clear();
    if (m_Counts.size() > 2 * merged)
    {
      Merge();
      merged = m_Counts.size();
    }
  };
  std::vector<Counts> found(scheduler.Workers());
  scheduler.ForEach(DivideUp(grid.count, taskPixels), [&](Index task, unsigned int worker) {
    const Index end = std::min(grid.count, (task + 1) * taskPixels);
    for (Index start = task * taskPixels; start < end; start += ChunkPixels)
    {
      CountChunk(
        labelPixels, thicknessPixels, background, m_Of, start, std::min(ChunkPixels, end - start), found[worker]);
      if (static_cast<Index>(found[worker].size()) >= labelThresholds.mostHashedCounts)
      {
        handIn(found[worker]);
      }
    }
  });
  std::for_each(found.begin(), found.end(), handIn);
  Merge();
}

void
Granulometry::Merge()
{
  const auto isBefore = [](const Count & a, const Count & b) {
    return std::tie(a.key, a.thickness) < std::tie(b.key, b.thickness);
  };
  std::sort(m_Counts.begin(), m_Counts.end(), isBefore);
  std::size_t kept = 0;
  for (const Count & count : m_Counts)
  {
    if (kept > 0 && !isBefore(m_Counts[kept - 1], count))
    {
      m_Counts[kept - 1].pixels += count.pixels;
    }
    else
    {
      m_Counts[kept++] = count;
    }
  }
  m_Counts.resize(kept);
}

Index
Granulometry::LabelCount() const
{
  Index labels = 0;
  for (std::size_t at = 0; at < m_Counts.size(); ++at)
  {
    labels += at == 0 || m_Counts[at].key != m_Counts[at - 1].key ? 1 : 0;
  }
  return labels;
}

Index
Granulometry::Bytes() const
{
  return static_cast<Index>(m_Counts.size() * sizeof(Count));
}

void
Granulometry::ForEachLabel(const std::function<void(const LabelThickness &)> & visit) const
{
  // The order of the keys is not that of signed or real values.
  std::vector<std::pair<Value, std::size_t>> starts;
  starts.reserve(LabelCount());
  for (std::size_t at = 0; at < m_Counts.size(); ++at)
  {
    if (at == 0 || m_Counts[at].key != m_Counts[at - 1].key)
    {
      starts.emplace_back(ValueOfKey(m_Counts[at].key, m_Type), at);
    }
  }
  std::sort(starts.begin(), starts.end());
  for (const auto & [value, start] : starts)
  {
    LabelThickness label{ value };
    for (std::size_t at = start; at < m_Counts.size() && m_Counts[at].key == m_Counts[start].key; ++at)
    {
      label.pixelsOf.emplace_hint(label.pixelsOf.end(), m_Counts[at].thickness, m_Counts[at].pixels);
    }
    visit(label);
  }
}

std::vector<LabelThickness>
Granulometry::Labels() const
{
  std::vector<LabelThickness> labels;
  ForEachLabel([&](const LabelThickness & label) { labels.push_back(label); });
  return labels;
}
} // namespace distancetransform
