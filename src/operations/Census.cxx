// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "operations/Census.h"

#include "image/Buffer.h"

namespace distancetransform
{
void
Census::Add(const InputView & image, const Value & background)
{
  constexpr Index run = 4096;
  const Grid grid(image.size, {}, image.stride);
  const InputLayout layout(image, grid);
  const PixelType type = layout.Type();
  const Key empty = BackgroundKey(background, image.type);
  const Key first = m_First.emplace(m_First.value_or(KeyAt(layout, 0)));
  const Buffer<std::byte> room(run * SizeOf(type));
  const Index runs = DivideUp(grid.count, run);
  // Objects tend to lie in the middle, and an empty margin around them.
  for (Index step = 0; step < runs && !(m_Background && m_Foreground); ++step)
  {
    const Index start = (step + runs / 2) % runs * run;
    const Index count = std::min(run, grid.count - start);
    const std::byte * const pixels = ReadPixels(layout, start, count, room.Data());
    const Index foreground = CountOthers(pixels, type, count, empty);
    m_Foreground = m_Foreground || foreground > 0;
    m_Background = m_Background || foreground < count;
    m_SeveralValues = m_SeveralValues || (!m_Background && CountOthers(pixels, type, count, first) > 0);
  }
}

Warnings
Census::WarningsFor(const Call & call, const std::vector<Index> & size, const std::string & background) const
{
  if (!m_Foreground)
  {
    return { { "Every pixel has the background value, " + background + ", so there is nothing to measure.",
               "background" } };
  }
  const Traits traits = call.GetTraits();
  const bool toForeground = traits.sites == Sites::Foreground;
  const bool moves = call.operation->result == ResultKind::MovedLabels;
  const bool isCropped = call.world && call.world->size != size;
  const bool hasOtherSites =
    isCropped || call.options.edge == Edge::Background || (traits.input == InputKind::Labels && m_SeveralValues);
  if (m_Background || (!toForeground && hasOtherSites) || (moves && isCropped))
  {
    return {};
  }
  const char * consequence = toForeground ? "the result has nothing but sites" : "the result has no site";
  return { { "No pixel has the background value, " + background + ", so " +
               (moves ? "no border can move" : consequence) + '.',
             "background" } };
}
} // namespace distancetransform
