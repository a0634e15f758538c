// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Margins. The output starts as a copy of the input, and only the box around the objects is worked on.
#include "distancetransform/Transforms.h"
#include "driver/Masks.h"
#include "methods/Tuned.h"
#include "operations/Extents.h"
#include "operations/LabelWriter.h"
#include "operations/Pieces.h"

#include <mutex>

namespace distancetransform
{
namespace
{
/** A box of the image, with options whose maximum distance is the margin. */
struct Region
{
  Region(const InputView & wholeInput, const OutputView & wholeOutput, const Options & scaled, const Box & box)
    : input(wholeInput.Crop(box))
    , output(wholeOutput.Crop(box))
    , options(scaled)
    , grid(box.size, scaled)
    , pixels(input, grid)
    , results(output, grid)
    , background(scaled.background, output)
  {}

  InputView input;
  OutputView output;
  const Options & options;
  Grid grid;
  InputLayout pixels;
  OutputLayout results;
  RawPixel background;
};

/** Calls take(start, count, isWithin), where isWithin(i) tells if a pixel is within the margin of a site. */
template <typename TTake>
void
Threshold(const Region & region,
          const Bits & sites,
          const InputLayout * labels,
          bool edgeIsSite,
          TTake && take,
          Scheduler scheduler)
{
  const double reach = region.options.maximumDistance * (1 + InclusiveSlack);
  const TunedJob job{ region.grid, {}, reach, &sites, labels };
  const Plan plan = PlanOf(job, PixelType::Float32, true, scheduler);
  const auto run = [&](auto zero) {
    using Real = decltype(zero);
    const auto limit = static_cast<Real>(std::min<double>(reach * reach, std::numeric_limits<Real>::max()));
    const FunctionSink<Real> sink([&](Index start, Index count, Run<Real> squares) {
      if (edgeIsSite)
      {
        ReachEdges(region.grid, {}, nullptr, 0, start, count, squares.values);
      }
      take(start, count, [=](Index i) { return squares.values[i] <= limit; });
    });
    RunTuned<Real, Real>(job, plan, nullptr, sink, scheduler);
  };
  plan.working == WorkingType::Float ? run(float{}) : run(double{});
}

void
Grow(const Region & region, Scheduler scheduler)
{
  const Bits sites =
    MaskOf(region.grid, region.pixels, region.options.background, DistanceTo::Foreground, scheduler.Part(0.05));
  const SiteTags tags(region.grid);
  const LabelWriter writer(region.grid, tags, region.input, region.output, region.options.background);
  FindNearest({ region.grid, tags, sites, region.options.maximumDistance, false }, TagReceiver(writer), scheduler);
}

/** Clears the pixels that are within the margin of another value, or those that are not. */
void
Clear(const Region & region, bool within, Scheduler scheduler)
{
  const Bits background =
    MaskOf(region.grid, region.pixels, region.options.background, DistanceTo::Background, scheduler.Part(0.05));
  Threshold(
    region,
    background,
    &region.pixels,
    region.options.edge == Edge::Background,
    [&](Index start, Index count, auto && isWithin) {
      ClearWhere(region.results, region.background, start, count, [&](Index i) { return isWithin(i) == within; });
    },
    scheduler);
}

/** What is left after shrinking has only its own label within the margin, so one mask regrows all labels. */
void
Open(const Region & region, Scheduler scheduler)
{
  Clear(region, true, scheduler.Part(0.5));
  const Bits cores = MaskOf(region.grid,
                            InputLayout(region.output.ReadOnly(), region.grid),
                            region.options.background,
                            DistanceTo::Foreground,
                            scheduler.Part(0.05));
  CopyPixels(region.input, region.output, scheduler.Part(0.05));
  Threshold(
    region,
    cores,
    nullptr,
    false,
    [&](Index start, Index count, auto && isWithin) {
      ClearWhere(region.results, region.background, start, count, [&](Index i) { return !isWithin(i); });
    },
    scheduler);
}

/** Bits that workers set run by run. */
class SharedBits
{
public:
  explicit SharedBits(Index count)
    : m_Bits(count)
  {
    std::fill_n(m_Bits.Words(), m_Bits.WordCount(), 0);
  }

  template <typename TChoose>
  void
  Set(Index start, Index count, TChoose && choose)
  {
    for (Index at = start, end = 0; at < start + count; at = end)
    {
      end = std::min(start + count, at / 64 * 64 + 64);
      Word word = 0;
      for (Index pixel = at; pixel < end; ++pixel)
      {
        word |= Word{ choose(pixel - start) } << pixel % 64;
      }
      // Only a run's first and last words are shared with others.
      const auto lock = end - at < 64 ? std::unique_lock(m_Mutex) : std::unique_lock<std::mutex>();
      m_Bits.Words()[at / 64] |= word;
    }
  }

  [[nodiscard]] const Bits &
  Get() const
  {
    return m_Bits;
  }

private:
  Bits m_Bits;
  std::mutex m_Mutex;
};

/** The background pixels that closing one label alone would fill. */
void
FindClosing(const Region & region, Key label, SharedBits & filled, Scheduler scheduler)
{
  const Grid & grid = region.grid;
  SharedBits beyond(grid.count);
  Threshold(
    region,
    MaskOfKey(grid, region.pixels, label, scheduler.Part(0.05)),
    nullptr,
    false,
    [&](Index start, Index count, auto && isWithin) {
      beyond.Set(start, count, [&](Index i) { return !isWithin(i); });
    },
    scheduler.Part(0.5));
  const Bits background =
    MaskOf(grid, region.pixels, region.options.background, DistanceTo::Background, scheduler.Part(0.05));
  Threshold(
    region,
    beyond.Get(),
    nullptr,
    region.options.edge == Edge::Background,
    [&](Index start, Index count, auto && isWithin) {
      filled.Set(start, count, [&](Index i) { return background[start + i] && !isWithin(i); });
    },
    scheduler);
}

/** Closes each label in its own box. A pixel that several fill goes to the nearest site, then to the first. */
void
Close(const InputView & labels, const OutputView & output, const Options & options, Scheduler scheduler)
{
  std::vector<Key> keys;
  std::vector<Box> boxes;
  const std::vector<Index> halo = Halo(labels.size, options);
  for (const auto & [key, box] : LabelExtents(labels, options, scheduler.Part(0.1)))
  {
    keys.push_back(key);
    boxes.push_back(Pad(box, halo, labels.size));
  }
  // Each filled pixel's best claim so far, as the tag of its site in the whole image.
  const Grid whole(labels.size, options);
  const SiteTags wholeTags(whole);
  const auto run = [&](auto noClaim) {
    using Claim = decltype(noClaim);
    const std::unique_ptr<Claim, decltype(&std::free)> claims(
      static_cast<Claim *>(std::calloc(whole.count, sizeof(Claim))), &std::free);
    if (!claims)
    {
      throw std::bad_alloc();
    }
    const OutputView claimView = OutputView::Dense(claims.get(), labels.size);
    std::mutex mutex;
    ForEachBox(
      boxes,
      [&](std::size_t i, Scheduler part) {
        const Region region(labels, output, options, boxes[i]);
        SharedBits filled(region.grid.count);
        FindClosing(region, keys[i], filled, part.Part(0.6));
        if (FirstSetBit(filled.Get().Words(), 0, region.grid.count) == region.grid.count)
        {
          return;
        }
        const SiteTags tags(region.grid);
        const OutputLayout claimed(claimView.Crop(boxes[i]), region.grid);
        const RawPixel label(ValueOfKey(keys[i], labels.type), output);
        const Bits sites = MaskOfKey(region.grid, region.pixels, keys[i], part.Part(0.1));
        FindNearest({ region.grid, tags, sites, options.maximumDistance * (1 + InclusiveSlack), false },
                    TagReceiver([&](Index start, Index count, const auto * found) {
                      ForEachSetBit(filled.Get().Words(), start, count, [&](Index pixel) {
                        const auto tag = static_cast<Claim>(wholeTags.Translate(tags, found[pixel]));
                        std::byte * best = claimed.Address(start + pixel);
                        const std::lock_guard lock(mutex);
                        if (wholeTags.Precedes(tag, LoadUnaligned<Claim>(best)))
                        {
                          StoreUnaligned(best, tag);
                          std::memcpy(region.results.Address(start + pixel), label.Data(), SizeOf(labels.type));
                        }
                      });
                    }),
                    part);
      },
      scheduler);
  };
  NeedsWideTags(wholeTags.BitCount()) ? run(std::uint64_t{}) : run(std::uint32_t{});
}
} // namespace

void
ApplyMargin(const InputView & labels,
            const OutputView & output,
            const Options & options,
            const Margin & margin,
            const Execution & execution)
{
  const std::optional<Options> scaled = MarginAsDistance(labels.size, options, margin);
  RequireLabelOutput(output, labels);
  const Grid grid(labels.size, options, output.stride);
  Scheduler scheduler(execution, grid.count);
  const std::optional<Box> extent = ForegroundExtent(labels, options, scheduler.Part(0.05));
  PrepareOutput(grid, output, scheduler.Part(0.01));
  CopyPixels(labels, output, scheduler.Part(extent && scaled ? 0.05 : 1));
  if (extent && !scaled && margin.operation == MarginOperation::Hollow)
  {
    const Region region(labels, output, options, *extent);
    scheduler.ForEachRange(region.grid.count, thresholds.pixelsPerTask, [&](Index start, Index count) {
      ClearWhere(region.results, region.background, start, count, [](Index) { return true; });
    });
  }
  if (!extent || !scaled)
  {
    return;
  }
  if (margin.operation == MarginOperation::Close)
  {
    Close(labels, output, *scaled, scheduler);
    return;
  }
  // All but growing stay within the objects, and need only one layer of the background around them.
  const bool grows = margin.operation == MarginOperation::Grow;
  const Region region(
    labels,
    output,
    *scaled,
    Pad(*extent, grows ? Halo(labels.size, *scaled) : std::vector<Index>(labels.size.size(), 1), labels.size));
  if (grows)
  {
    Grow(region, scheduler);
  }
  else if (margin.operation == MarginOperation::Open)
  {
    Open(region, scheduler);
  }
  else
  {
    Clear(region, margin.operation == MarginOperation::Shrink, scheduler);
  }
}
} // namespace distancetransform
