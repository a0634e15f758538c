// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The envelope where sources are near: tries 1, 2, 3... rows either way, until the step alone costs more than any
// result.

namespace distancetransform::KERNEL_NAMESPACE
{
/** Solves VRows rows from `row` on, looking at most `reach` rows away. Returns how far it had to look. */
template <Index VRows, typename TBundle>
KERNEL_INLINE Index
SearchOutward(const TBundle & bundle, Index row, Index reach)
{
  using Real = typename TBundle::Real;
  constexpr Index N = TBundle::N;
  constexpr Index StepsAtOnce = TBundle::HasTags ? 1 : 4;
  const Run<Real> own = bundle.sources + row * N;
  const Index stride = bundle.stride;
  auto * results = bundle.results.values + row * stride;
  const auto tileRows = bundle.tileRows;
  const Real * table = bundle.table;

  Vector<Real> best[VRows];
  [[maybe_unused]] Vector<Tag<Real>> bestTag[VRows];
  KERNEL_UNROLL(8)
  for (Index i = 0; i < VRows; ++i)
  {
    // Only other runs make the tile's values lower than the sources.
    best[i] = TBundle::HasTags || TBundle::IsPacked ? Get(own.values + i * N) : tileRows.Load(results + i * stride);
    if constexpr (TBundle::HasTags)
    {
      bestTag[i] = Get(own.tags + i * N);
    }
  }
  Index done = 0;
  for (bool more = true; more && done < reach;)
  {
    const Real * before = own.values - done * N;
    const Real * after = own.values + done * N;
    // Keeps the compiler from carrying loaded rows round the loop, for which it has too few registers.
#ifdef __GNUC__
    asm("" : "+r"(before), "+r"(after));
#endif

    auto worst = Splat<Real>(0);
    KERNEL_UNROLL(8)
    for (Index i = 0; i < VRows; ++i)
    {
      KERNEL_UNROLL(8)
      for (Index step = 1; step <= StepsAtOnce; ++step)
      {
        const auto earlier = Get(before + (i - step) * N);
        const auto later = Get(after + (i + step) * N);
        const Real cost = table[done + step];
        if constexpr (TBundle::HasTags)
        {
          // Of equals the first source wins: the earlier row beats all so far, and the later row none.
          const auto fromEarlier = TBundle::Combine(earlier, table[-done - step]);
          const auto fromLater = TBundle::Combine(later, cost);
          bestTag[i] = TBundle::IfLess(best[i], fromEarlier, bestTag[i], Get(own.tags + (i - done - step) * N));
          best[i] = TBundle::Min(best[i], fromEarlier);
          bestTag[i] = TBundle::IfLess(fromLater, best[i], Get(own.tags + (i + done + step) * N), bestTag[i]);
          best[i] = TBundle::Min(best[i], fromLater);
        }
        else
        {
          // Some processors have few units that compare integers, others few for reals, so both kinds get work.
          const auto nearer = step % 2 == 0 ? TBundle::Min(earlier, later) : simd::Min(earlier, later);
          best[i] = TBundle::Min(best[i], TBundle::Combine(nearer, cost));
        }
      }
      worst = i == 0 ? best[0] : TBundle::Max(worst, best[i]);
    }
    done += StepsAtOnce;
    const auto next = bundle.LeastWith((TBundle::HasTags ? bundle.lesser : table)[done + 1]);
    more = simd::Any(TBundle::HasTags ? simd::Ge(worst, next) : simd::Gt(worst, next));
  }
  KERNEL_UNROLL(8)
  for (Index i = 0; i < VRows; ++i)
  {
    tileRows.Store(best[i], results + i * stride);
    if constexpr (TBundle::HasTags)
    {
      Put(simd::Sub(bestTag[i], bundle.RowTag(row + i)), bundle.results.tags + (row + i) * stride);
    }
  }
  return done;
}
} // namespace distancetransform::KERNEL_NAMESPACE
