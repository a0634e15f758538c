// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/pieces/Runs.h"

#include "driver/LineReader.h"
#include "driver/Lines.h"
#include "image/ByValue.h"

#include <numeric>
#include <unordered_map>

namespace distancetransform
{
namespace
{
std::vector<PixelRun>
FindRuns(const Grid & grid,
         const InputLayout & image,
         Key background,
         const Bits * ignored,
         const Scheduler & scheduler)
{
  const Index width = grid.axes[0].size;
  const Index inTask = LinesInTask(grid) * width;
  std::vector<std::vector<PixelRun>> byTask(DivideUp(grid.count, inTask));
  scheduler.ForEachRange(grid.count, inTask, [&](Index first, Index count) {
    LineReader reader(image, width, 1);
    std::vector<Word> ends(LineReader::WordsFor(width));
    std::vector<PixelRun> runs;
    WithWord(SizeOf(ComparedType(image.Type())), [&](auto word) {
      for (Index start = first; start < first + count; start += width)
      {
        const std::byte * line = reader.Read(0, start);
        std::fill(ends.begin(), ends.end(), grid.axes[0].measured ? 0 : ~Word{ 0 });
        ends[(width - 1) / 64] |= Word{ 1 } << (width - 1) % 64;
        reader.MarkRunEnds(line, ends.data());
        reader.MarkRunEnds(ignored, start, ends.data());
        Index before = start;
        ForEachSetBit(ends.data(), 0, width, [&](Index x) {
          const Key key = reader.KeyOf<decltype(word)>(line, x);
          if (key != background && (ignored == nullptr || !(*ignored)[start + x]))
          {
            runs.push_back({ before, start + x + 1, key });
          }
          before = start + x + 1;
        });
      }
    });
    byTask[first / inTask] = std::move(runs);
  });
  std::vector<PixelRun> all;
  all.reserve(std::accumulate(byTask.begin(), byTask.end(), std::size_t{ 0 }, [](std::size_t sum, const auto & runs) {
    return sum + runs.size();
  }));
  for (std::vector<PixelRun> & runs : byTask)
  {
    all.insert(all.end(), runs.begin(), runs.end());
    runs = std::vector<PixelRun>();
  }
  return all;
}
} // namespace

Runs::Runs(const Grid & ownGrid, std::vector<PixelRun> sorted)
  : grid(ownGrid)
  , all(std::move(sorted))
  , m_Firsts(grid.count / grid.axes[0].size + 1)
{
  if (all.size() >= UINT32_MAX)
  {
    throw std::bad_alloc();
  }
  std::size_t run = 0;
  for (Index line = 0; line <= Lines(); ++line)
  {
    for (; run < all.size() && all[run].start < line * grid.axes[0].size; ++run)
    {
    }
    m_Firsts[line] = run;
  }
}

Runs::Runs(const Grid & ownGrid,
           const InputLayout & image,
           Key background,
           const Bits * ignored,
           const Scheduler & scheduler)
  : Runs(ownGrid, FindRuns(ownGrid, image, background, ignored, scheduler))
{}

std::vector<Value>
Runs::NumberLabels(PixelType type)
{
  // Most labels are small numbers, which need no hash.
  constexpr Key mostListed = 1 << 16;
  constexpr Key none = ~Key{ 0 };
  std::vector<Key> listed;
  std::unordered_map<Key, Key> hashed;
  std::vector<Value> found;
  for (PixelRun & run : all)
  {
    if (run.key < mostListed && run.key >= listed.size())
    {
      listed.resize(run.key + 1, none);
    }
    Key & number = run.key < mostListed ? listed[run.key] : hashed.try_emplace(run.key, none).first->second;
    if (number == none)
    {
      number = found.size();
      found.push_back(ValueOfKey(run.key, type));
    }
    run.key = number;
  }
  std::vector<Key> order(found.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](Key one, Key other) { return ByValue()(found[one], found[other]); });
  std::vector<Key> places(found.size());
  std::vector<Value> labels(found.size());
  for (std::size_t place = 0; place < order.size(); ++place)
  {
    places[order[place]] = place;
    labels[place] = found[order[place]];
  }
  for (PixelRun & run : all)
  {
    run.key = places[run.key];
  }
  return labels;
}
} // namespace distancetransform
