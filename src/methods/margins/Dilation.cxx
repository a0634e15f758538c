// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/margins/Dilation.h"

#include "methods/Nearest.h"
#include "methods/Tuned.h"
#include "methods/margins/JoinedRows.h"
#include "methods/margins/MarginThresholds.h"

#include <mutex>

namespace distancetransform
{
namespace
{
/** Bits that workers set run by run. */
class SharedBits
{
public:
  explicit SharedBits(Index count)
    : m_Bits(count)
  {
    std::fill_n(m_Bits.Words(), m_Bits.WordCount(), 0);
  }

  /** Sets bit start + i where number i differs from `other`, by their bit patterns. */
  template <typename TNumber>
  void
  SetUnless(Index start, Index count, const TNumber * numbers, TNumber other)
  {
    constexpr PixelType type = PixelTypeOf<Tag<TNumber>>();
    const Key key = LoadUnaligned<Tag<TNumber>>(reinterpret_cast<const std::byte *>(&other));
    for (Index done = 0; done < count; done += ComparedAtOnce)
    {
      const Index part = std::min(ComparedAtOnce, count - done);
      Word differs[ComparedAtOnce / 64 + 2];
      differs[0] = 0;
      ActiveKernels().compare(
        { reinterpret_cast<const std::byte *>(numbers + done), nullptr, key, type, part, differs + 1 });
      const Index words = DivideUp(part, 64);
      differs[words] &= LowBits(part - 64 * (words - 1));
      differs[words + 1] = 0;
      const Index shift = (start + done) % 64;
      for (Index word = 0; 64 * word < shift + part; ++word)
      {
        if (const Word bits = shift == 0 ? differs[word + 1] : WordAt(differs + word, 64 - shift))
        {
          // Only a run's first and last words are shared with others.
          const auto lock = word == 0 || 64 * (word + 1) > shift + part ? std::unique_lock<std::mutex>(m_Mutex)
                                                                        : std::unique_lock<std::mutex>();
          m_Bits.Words()[(start + done) / 64 + word] |= bits;
        }
      }
    }
  }

  Bits
  Release()
  {
    return std::move(m_Bits);
  }

private:
  Bits m_Bits;
  std::mutex m_Mutex;
};

Bits
Inverse(const Grid & grid, const Bits & mask)
{
  Bits inverse(grid.count);
  Invert(mask, inverse);
  return inverse;
}

/** The pixels within an even shape of a site, or of another label if those are given. */
Bits
ByCappedMap(const Grid & grid, const Bits & sites, const InputLayout * labels, const Shape & shape, Scheduler scheduler)
{
  Note(Path::CappedMap);
  const Grid ball = shape.AsBall(grid);
  const TunedJob job{ ball, {}, std::sqrt(shape.Limit()), &sites, labels };
  const Plan plan = PlanOf(job, PixelType::Float32, true, scheduler);
  SharedBits within(grid.count);
  const auto run = [&](auto zero) {
    using Real = decltype(zero);
    const auto limit = static_cast<Real>(std::min<double>(shape.Limit(), std::numeric_limits<Real>::max()));
    const Real beyond = std::nextafter(limit, Infinity<Real>);
    const FunctionSink<Real> sink([&](Index start, Index count, Run<Real> squares) {
      KernelsFor<Real>().finish(
        { squares.values, 0, squares.values, 0, count, 1, squares.values, 0 }, Conversion::None, beyond, nullptr);
      within.SetUnless(start, count, squares.values, beyond);
    });
    RunTuned<Real, Real>(job, plan, nullptr, sink, scheduler);
  };
  plan.working == WorkingType::Float ? run(float{}) : run(double{});
  return within.Release();
}

/** Only the kernels with tags take two weights for an axis. */
Bits
ByNearestSites(const Grid & grid, const Bits & sites, const Shape & shape, const Scheduler & scheduler)
{
  Note(Path::UnevenSites);
  const Grid ball = shape.AsBall(grid);
  const SiteTags tags(ball);
  SharedBits within(grid.count);
  FindNearest(
    { ball, tags, sites, shape.Radius(), false },
    TagReceiver([&](Index start, Index count, const auto * found) { within.SetUnless(start, count, found, {}); }),
    scheduler);
  return within.Release();
}

/** Turns the pixels around which the shape meets another value into those around which it meets none. */
Bits
Survivors(const Grid & grid, Bits lost, const Shape & shape, Edge edge)
{
  for (const Axis & axis : grid.axes)
  {
    if (edge == Edge::Background)
    {
      const Index last = shape.Steps(axis, 1, axis.size);
      SetSlab(grid, axis, 0, shape.Steps(axis, -1, axis.size), lost);
      SetSlab(grid, axis, axis.size - last, last, lost);
    }
  }
  Invert(lost, lost);
  return lost;
}
} // namespace

Bits
Dilate(const Grid & grid, const Bits & mask, const Shape & shape, Scheduler scheduler)
{
  if (shape.IsPoint())
  {
    Bits same(grid.count);
    std::copy_n(mask.Words(), mask.WordCount(), same.Words());
    return same;
  }
  const bool even = shape.IsEven();
  const bool fits =
    grid.count < thresholds.pixelsPerWorker || PaddedBits(grid, shape) <= marginThresholds.mostPaddedBits;
  if (fits &&
      JoinedRows(grid, shape) <= marginThresholds.mostJoinedRows * (even ? 1 : marginThresholds.unevenJoinedRows))
  {
    Note(Path::JoinedRows);
    return DilateByJoining(grid, mask, shape, scheduler);
  }
  return even ? ByCappedMap(grid, mask, nullptr, shape, scheduler) : ByNearestSites(grid, mask, shape, scheduler);
}

Bits
Erode(const Grid & grid, const Bits & mask, const Shape & shape, Edge edge, Scheduler scheduler)
{
  return Survivors(grid, Dilate(grid, Inverse(grid, mask), shape.Reflected(), scheduler), shape, edge);
}

Bits
ErodeLabels(const Grid & grid,
            const InputLayout & labels,
            const Bits & foreground,
            const Shape & shape,
            Edge edge,
            Scheduler scheduler)
{
  Bits background = Inverse(grid, foreground);
  return Survivors(grid,
                   shape.IsPoint() ? std::move(background) : ByCappedMap(grid, background, &labels, shape, scheduler),
                   shape,
                   edge);
}
} // namespace distancetransform
