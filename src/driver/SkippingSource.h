// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_SkippingSource_h
#define distancetransform_SkippingSource_h

#include "driver/Passes.h"

namespace distancetransform
{
/** Slabs, the pixels that one pass connects, that hold no site. That pass skips them, and the next never reads them. */
template <typename TReal>
class SkippingSource final : public Source<TReal>
{
public:
  SkippingSource(const Source<TReal> & source, Index slab, const std::vector<char> & skipped)
    : m_Source(source)
    , m_Slab(slab)
    , m_Skipped(skipped)
    , m_Infinities(skipped.empty() ? 0 : Filled, Infinity<TReal>)
  {}

  void
  Load(Index start, Index count, Run<TReal> run) const override
  {
    LoadRows({ start, 0, 0 }, { run, 1, count, 0 });
  }

  void
  LoadRows(const Place & place, const Tile<TReal> & rows) const override
  {
    for (Index row = 0; row < rows.rows; ++row)
    {
      const Index start = place.start + row * place.rowStep;
      for (Index done = 0, slab = start / m_Slab; done < rows.width; ++slab)
      {
        const Index part = std::min(rows.width - done, (slab + 1) * m_Slab - start - done);
        const Run<TReal> run = rows.pixels + (row * rows.stride + done);
        if (m_Skipped[slab] != 0)
        {
          Fill(run.values, part);
        }
        else
        {
          m_Source.LoadRows({ start + done, place.rowStep, place.ahead }, { run, 1, part, 0 });
        }
        done += part;
      }
    }
  }

private:
  static constexpr Index Filled = 512;

  /** By the kernel, which has the widest stores. */
  void
  Fill(TReal * values, Index count) const
  {
    const TReal * from = m_Infinities.data();
    for (Index done = 0; done < count; done += Filled)
    {
      m_Kernels.copy({ from, 0, values + done, 0, std::min(Filled, count - done), 1, from, 0 });
    }
  }

  const Source<TReal> & m_Source;
  Index m_Slab;
  const std::vector<char> & m_Skipped;
  std::vector<TReal> m_Infinities;
  const RealKernels<TReal> & m_Kernels{ KernelsFor<TReal>() };
};
} // namespace distancetransform

#endif
