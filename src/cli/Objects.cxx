// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/Objects.h"

#include "cli/Console.h"

namespace distancetransform::cli
{
namespace
{
/** How many of a run of values, through all layers, differ from the key. */
Index
CountOthers(const Volume & volume, Index start, Index count, Key key)
{
  return WithWord(SizeOf(volume.type), [&, real = IsReal(volume.type)](auto word) {
    using Word = decltype(word);
    const std::byte * const values = volume.pixels.Data() + start * Index{ sizeof(Word) };
    Index others = 0;
    for (Index i = 0; i < count; ++i)
    {
      word = LoadUnaligned<Word>(values + i * Index{ sizeof(Word) });
      others += (real ? RealKey(word) : word) != static_cast<Word>(key);
    }
    return others;
  });
}
} // namespace

void
Census::Add(const Volume & volume, const Value & background)
{
  constexpr Index run = 4096;
  const Key key = BackgroundKey(background, volume.type);
  const Key first = m_First.emplace(m_First.value_or(KeyAt(volume.pixels.Data(), 0, volume.type)));
  const Index values = volume.geometry.Count() * volume.layers;
  const Index runs = DivideUp(values, run);
  // Objects tend to lie in the middle, and an empty margin around them.
  for (Index step = 0; step < runs && !(m_Background && m_Foreground); ++step)
  {
    const Index start = (step + runs / 2) % runs * run;
    const Index count = std::min(run, values - start);
    const Index foreground = CountOthers(volume, start, count, key);
    m_Foreground = m_Foreground || foreground > 0;
    m_Background = m_Background || foreground < count;
    m_SeveralValues = m_SeveralValues || (!m_Background && CountOthers(volume, start, count, first) > 0);
  }
}

void
Census::WarnIfTrivial(const Request & request) const
{
  const Command command = request.command;
  const bool toForeground =
    command == Command::Voronoi || (command == Command::Margin && request.margin.operation == MarginOperation::Grow) ||
    (command == Command::Thickness && request.thickness.of == ThicknessOf::Background) ||
    ((command == Command::Distance || command == Command::Skeleton) && request.options.to == DistanceTo::Foreground);
  const bool toOtherLabels =
    command != Command::Distance && command != Command::Signed && (command != Command::Skeleton || request.perLabel);
  const bool hasSites =
    !toForeground && (request.options.edge == Edge::Background || (toOtherLabels && m_SeveralValues));
  if (!m_Foreground)
  {
    Warn("Every pixel has the background value, " + request.background +
         ", so there is nothing to measure. See --background.");
  }
  else if (!m_Background && !hasSites)
  {
    const char * consequence = command == Command::Margin
                                 ? "no border can move"
                                 : (toForeground ? "the result has nothing but sites" : "the result has no site");
    Warn("No pixel has the background value, " + request.background + ", so " + consequence + ". See --background.");
  }
}

std::vector<Index>
PointInObjects(const Volume & volume, const Value & background)
{
  const Key key = BackgroundKey(background, volume.type);
  const std::vector<Index> & size = volume.geometry.size;
  std::vector<Index> point(size.size());
  Index start = 0;
  Index part = volume.geometry.Count() * volume.layers;
  for (std::size_t axis = size.size(); axis-- > 0;)
  {
    part /= size[axis];
    // Of the parts with the most foreground, the middle one.
    const auto countIn = [&](Index index) { return CountOthers(volume, start + index * part, part, key); };
    Index most = 0;
    Index fullest = 0;
    for (Index index = 0; index < size[axis]; ++index)
    {
      const Index count = countIn(index);
      fullest = count > most ? 1 : fullest + (count == most ? 1 : 0);
      most = std::max(most, count);
    }
    for (Index before = fullest / 2; countIn(point[axis]) < most || before-- > 0;)
    {
      ++point[axis];
    }
    start += point[axis] * part;
  }
  return point;
}
} // namespace distancetransform::cli
