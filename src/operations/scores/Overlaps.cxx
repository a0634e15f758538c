// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "operations/scores/Overlaps.h"

#include "driver/Lines.h"
#include "image/Errors.h"
#include "driver/LineReader.h"

#include <iomanip>
#include <set>
#include <unordered_map>

namespace distancetransform
{
namespace
{
/** A label map of real numbers has no more values than this that are not whole, unless the other has just the same. */
constexpr std::size_t MostFractions = 32;
/** Counting is given up after this many. */
constexpr std::size_t CountlessFractions = 1 << 16;

bool
IsFraction(const Value & value)
{
  return std::floor(ToDouble(value)) != ToDouble(value);
}

[[noreturn]] void
RefuseFraction(std::size_t side, const Value & value, bool many)
{
  Refuse(side == 0 ? "The reference" : "The prediction",
         many ? " has many values that are not whole numbers, such as " : " has the value ",
         std::setprecision(8),
         ToDouble(value),
         many ? ", as a probability map or an interpolated image does. Threshold or round it first."
              : ", which is not a whole number. Labels that were saved with a scale factor, or interpolated, must be "
                "rounded first; a probability map needs a threshold.");
}

struct HashOfBoth
{
  std::size_t
  operator()(const Both<Key> & keys) const
  {
    return static_cast<std::size_t>(keys[0] * 0x9E3779B97F4A7C15 + keys[1]);
  }
};

struct Counter
{
  Both<LineReader> readers;
  std::vector<Word> ends;
  std::unordered_map<Both<Key>, Index, HashOfBoth> counts{};
  std::size_t fractions{ 0 };
};
} // namespace

Overlaps
CountOverlaps(const Grid & grid,
              const Both<InputLayout> & images,
              const Both<Key> & backgrounds,
              const Bits * ignored,
              const Scheduler & scheduler)
{
  const Index width = grid.axes[0].size;
  std::vector<Counter> counters;
  counters.reserve(scheduler.Workers());
  for (unsigned int worker = 0; worker < scheduler.Workers(); ++worker)
  {
    counters.push_back({ { LineReader(images[0], width, 1), LineReader(images[1], width, 1) },
                         std::vector<Word>(LineReader::WordsFor(width)) });
  }
  // Each worker stops early by its own count. The count of all decides, so the number of workers does not.
  const auto countFractions = [&](const Both<Key> & keys, std::size_t & fractions) {
    const Both<Value> values{ ValueOfKey(keys[0], images[0].Type()), ValueOfKey(keys[1], images[1].Type()) };
    for (std::size_t side = 0; side < 2 && ToDouble(values[0]) != ToDouble(values[1]); ++side)
    {
      if (keys[side] != backgrounds[side] && IsFraction(values[side]) && ++fractions > CountlessFractions)
      {
        RefuseFraction(side, values[side], true);
      }
    }
  };
  ForEachLine(grid, scheduler, [&](const LineWalker &, Index start, unsigned int worker) {
    Counter & counter = counters[worker];
    std::fill(counter.ends.begin(), counter.ends.end(), 0);
    counter.ends[(width - 1) / 64] = Word{ 1 } << (width - 1) % 64;
    Both<const std::byte *> lines{};
    for (std::size_t side = 0; side < 2; ++side)
    {
      lines[side] = counter.readers[side].Read(0, start);
      counter.readers[side].MarkRunEnds(lines[side], counter.ends.data());
    }
    counter.readers[0].MarkRunEnds(ignored, start, counter.ends.data());
    Index before = -1;
    ForEachSetBit(counter.ends.data(), 0, width, [&](Index x) {
      const Both<Key> keys{ KeyAt(lines[0], x, images[0].Type()), KeyAt(lines[1], x, images[1].Type()) };
      const Index length = x - std::exchange(before, x);
      if (keys == backgrounds || (ignored != nullptr && (*ignored)[start + x]))
      {
        return;
      }
      const auto [entry, isNew] = counter.counts.try_emplace(keys, 0);
      entry->second += length;
      if (isNew)
      {
        countFractions(keys, counter.fractions);
      }
    });
  });
  Overlaps overlaps;
  for (const Counter & counter : counters)
  {
    for (const auto & [keys, count] : counter.counts)
    {
      overlaps[keys] += count;
    }
  }
  std::size_t fractions = 0;
  for (const auto & [keys, count] : overlaps)
  {
    countFractions(keys, fractions);
  }
  return overlaps;
}

std::vector<Value>
LabelsInNoRegion(const LabelKeys & labels, const std::vector<std::vector<Value>> & regions)
{
  LabelKeys left = regions.empty() ? LabelKeys{} : labels;
  for (const std::vector<Value> & region : regions)
  {
    if (region.empty())
    {
      return {};
    }
    std::for_each(region.begin(), region.end(), [&](const Value & label) { left.erase(label); });
  }
  std::vector<Value> unscored(left.size());
  std::transform(left.begin(), left.end(), unscored.begin(), [](const auto & entry) { return entry.first; });
  return unscored;
}

void
RequireLabels(const LabelKeys & labels, const std::vector<std::vector<Value>> & regions)
{
  std::set<Value, ByValue> named;
  for (const std::vector<Value> & region : regions)
  {
    named.insert(region.begin(), region.end());
  }
  for (std::size_t side = 0; side < 2; ++side)
  {
    std::size_t fractions = 0;
    std::size_t shared = 0;
    bool otherIsEmpty = true;
    // One that would get a row of infinity, or that no region would count.
    const Value * odd = nullptr;
    for (const auto & [value, keys] : labels)
    {
      otherIsEmpty = otherIsEmpty && !keys[1 - side];
      if (keys[side] && IsFraction(value))
      {
        ++fractions;
        shared += keys[1 - side] ? 1 : 0;
        odd = odd == nullptr && (!keys[1 - side] || !named.empty()) ? &value : odd;
      }
    }
    const bool unmatched = regions.empty() ? shared == 0 && !otherIsEmpty
                                           : !named.empty() && std::none_of(named.begin(), named.end(), IsFraction);
    if (odd != nullptr && (fractions > MostFractions || unmatched))
    {
      RefuseFraction(side, *odd, fractions > MostFractions);
    }
  }
}
} // namespace distancetransform
