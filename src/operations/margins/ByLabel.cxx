// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "operations/margins/ByLabel.h"

#include "driver/Jobs.h"
#include "driver/Masks.h"
#include "methods/Nearest.h"
#include "methods/margins/MarginThresholds.h"
#include "methods/margins/Windows.h"
#include "operations/margins/Islands.h"
#include "operations/margins/Region.h"

#include <mutex>

namespace distancetransform
{
namespace
{
/** Each filled pixel's best site so far, as its tag in the whole image. Pages that no label fills take no memory. */
class Claims
{
public:
  Claims(const std::vector<Index> & size,
         const Options & options,
         const Shape & ranking,
         const std::vector<Index> & memoryOrder)
    : m_Ranking(ranking)
    , m_Grid(ranking.AsBall(Grid(size, options)))
    , m_Tags(m_Grid)
    , m_View{ nullptr, NeedsWideTags(m_Tags.BitCount()) ? PixelType::UInt64 : PixelType::UInt32, size, size }
    , m_Memory(static_cast<std::byte *>(std::calloc(m_Grid.count, SizeOf(m_View.type))), &std::free)
    , m_Factors(size.size())
  {
    if (!m_Memory)
    {
      throw std::bad_alloc();
    }
    m_View.data = m_Memory.get();
    for (const Axis & axis : Grid(size, options, memoryOrder).axes)
    {
      m_View.stride[axis.number] = axis.stride * SizeOf(m_View.type);
      m_Factors[axis.number] = static_cast<Index>(Word{ 1 } << m_Tags.FieldOf(axis).shift);
    }
  }

  /** Gives the label those of the `wanted` pixels to which none before is nearer. */
  void
  Make(const Region & region,
       const Box & box,
       const Bits & sites,
       const Bits & wanted,
       const RawPixel & label,
       const Scheduler & scheduler)
  {
    const OutputLayout claims(m_View.Crop(box), region.grid);
    const auto claim = [&](Index start, Word pixels, const Index * offsets) {
      const std::lock_guard<std::mutex> lock(m_Mutex);
      for (; pixels != 0; pixels &= pixels - 1)
      {
        const Index i = LowestBit(pixels);
        const Word tag = m_Tags.Origin() + static_cast<Word>(offsets[i]);
        std::byte * best = claims.Address(start + i);
        const Key before = KeyAt(best, 0, m_View.type);
        if (before == 0 || m_Tags.Precedes(tag, before))
        {
          WithWord(SizeOf(m_View.type), [&](auto word) { StoreUnaligned(best, static_cast<decltype(word)>(tag)); });
          std::memcpy(region.results.Address(start + i), label.Data(), SizeOf(region.output.type));
        }
      }
    };
    if (FitsWindows(region.grid, m_Ranking))
    {
      FindInWindows({ region.grid, m_Ranking, sites, wanted, m_Factors }, claim, scheduler);
      return;
    }
    const Grid ball = m_Ranking.AsBall(region.grid);
    const SiteTags tags(ball);
    FindNearest({ ball, tags, sites, m_Ranking.Radius() * (1 + InclusiveSlack), false },
                TagReceiver([&](Index start, Index count, const auto * found) {
                  ForEachSetBit(wanted.Words(), start, count, [&](Index i) {
                    Word sum = 0;
                    for (std::size_t axis = 0; axis < ball.axes.size(); ++axis)
                    {
                      sum += static_cast<Word>(SiteTags::Offset(tags.Field(axis), found[i])) *
                             static_cast<Word>(m_Factors[ball.axes[axis].number]);
                    }
                    const auto offset = static_cast<Index>(sum);
                    claim(start + i, 1, &offset);
                  });
                }),
                scheduler);
  }

private:
  const Shape & m_Ranking;
  Grid m_Grid;
  SiteTags m_Tags;
  OutputView m_View;
  std::unique_ptr<std::byte, void (*)(void *)> m_Memory;
  /** What a step along each axis adds to a tag. */
  std::vector<Index> m_Factors;
  std::mutex m_Mutex;
};

/** The claims last from batch to batch. A single label needs none. */
void
ApplyToBatch(const InputView & labels,
             const OutputView & output,
             const Options & options,
             MarginOperation operation,
             const Shapes & shapes,
             LabelBatch & batch,
             std::map<Key, Box> & extents,
             std::optional<Claims> & claims,
             Scheduler scheduler)
{
  const Grid whole(labels.size, options);
  Index covered = 0;
  for (auto own = extents.begin(); own != extents.end();)
  {
    const Shape * shape = shapes.Of(own->first);
    const bool stays = shape == nullptr || DoesNothing(*shape, operation);
    covered += stays ? 0 : PixelsIn(own->second);
    own = stays ? extents.erase(own) : std::next(own);
  }
  std::optional<Islands> islands;
  if (covered > marginThresholds.coversForIslands * whole.count)
  {
    islands.emplace(labels, options, batch, scheduler.Part(0.1));
    extents.erase(extents.upper_bound(batch.last), extents.end());
  }
  // The ranking holds every shape. A pixel is claimed from the nearest site by it, which must lie in the same island.
  const std::vector<Index> halo = HaloOf(whole, shapes.Ranking(), operation);
  std::vector<Key> keys;
  std::vector<Box> boxes;
  for (const auto & [key, extent] : extents)
  {
    const Shape & shape = *shapes.Of(key);
    for (const Box & part : islands ? islands->Of(key, extent, halo) : std::vector{ extent })
    {
      keys.push_back(key);
      boxes.push_back(BoxAround(part, whole, shape, operation));
    }
    scheduler.Poll();
  }
  if (!claims && Fills(operation) && (extents.size() > 1 || !batch.IsLast()))
  {
    claims.emplace(labels.size, options, shapes.Ranking(), output.stride);
  }
  std::mutex painting;
  ForEachJob(
    PixelsIn(boxes),
    [&](std::size_t i, Scheduler part) {
      // The search for far sites settles ties by the order of its grid.
      const bool searches = claims && !FitsWindows(Grid(boxes[i].size, options), shapes.Ranking());
      const Region region(labels, output, options, boxes[i], searches ? std::vector<Index>{} : output.stride);
      const Bits mask = MaskOfKey(region.grid, region.pixels, keys[i], part.Part(0.1));
      const Bits changes = ChangesOf(region, mask, *shapes.Of(keys[i]), operation, part.Part(claims ? 0.3 : 0.8));
      if (FirstSetBit(changes.Words(), 0, region.grid.count) == region.grid.count)
      {
        return;
      }
      const Value value = Fills(operation) ? ValueOfKey(keys[i], labels.type) : options.background;
      if (Fills(operation))
      {
        Combine(changes,
                MaskOf(region.grid, region.pixels, options.background, DistanceTo::Background, part.Part(0.1)),
                std::bit_and<>());
      }
      if (claims)
      {
        claims->Make(region, boxes[i], mask, changes, RawPixel(value, output), part);
        return;
      }
      const std::lock_guard<std::mutex> lock(painting);
      region.Paint(changes, value, part);
    },
    scheduler);
}
} // namespace

void
ApplyByLabel(const InputView & labels,
             const OutputView & output,
             const Options & options,
             MarginOperation operation,
             const Shapes & shapes,
             Scheduler scheduler)
{
  Note(Path::LabelByLabel);
  std::optional<Claims> claims;
  ForEachLabelBatch(
    labels, options, std::move(scheduler), [&](LabelBatch & batch, Scheduler part, std::map<Key, Box> & extents) {
      ApplyToBatch(labels, output, options, operation, shapes, batch, extents, claims, std::move(part));
    });
}
} // namespace distancetransform
