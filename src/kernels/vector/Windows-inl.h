// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The least key within a window, with no search: for margins of a few pixels.

namespace distancetransform::KERNEL_NAMESPACE
{
template <typename TKey>
KERNEL_INLINE void
SolveWindow(const Window<TKey> window, const TKey * keys, Word needed, TKey * results)
{
  constexpr Index N = LaneCount<TKey>;
  constexpr Index Together = 4;
  for (Index at = 0; at < 64; at += Together * N)
  {
    if ((needed >> at & LowBits(Together * N)) == 0)
    {
      continue;
    }
    Vector<TKey> least[Together];
    KERNEL_UNROLL(4)
    for (Index i = 0; i < Together; ++i)
    {
      least[i] = Splat(Window<TKey>::None);
    }
    for (Index k = 0; k < window.count; ++k)
    {
      const auto cost = Splat(window.costs[k]);
      KERNEL_UNROLL(4)
      for (Index i = 0; i < Together; ++i)
      {
        least[i] = simd::Min(least[i], simd::Add(Get(keys + k * window.step + at + i * N), cost));
      }
    }
    KERNEL_UNROLL(4)
    for (Index i = 0; i < Together; ++i)
    {
      Put(least[i], results + at + i * N);
    }
  }
}

template <typename TKey>
void
WindowOverKeys(const Window<TKey> & window, const TKey * keys, Word needed, TKey * results)
{
  SolveWindow(window, keys, needed, results);
}

template <typename TKey>
void
WindowOverBits(const Window<TKey> & window, const Word * sites, Word needed, TKey * results)
{
  alignas(64) TKey keys[128];
  for (Index at = 0; at < 63 + window.count; at += LaneCount<TKey>)
  {
    Put(simd::ZeroIf(simd::MaskOf<TKey>(sites[at / 64] >> at % 64), Splat(Window<TKey>::None)), keys + at);
  }
  SolveWindow(window, keys, needed, results);
}
} // namespace distancetransform::KERNEL_NAMESPACE
