// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_ArrayStorage_h
#define distancetransform_ArrayStorage_h

#include "driver/Passes.h"

namespace distancetransform
{
/** From the rows of a tile into their place in a plain array. */
template <typename TReal, typename TStored>
Transfer<TReal, TStored>
TransferTo(TStored * array, const Place & place, const Tile<TReal> & rows)
{
  constexpr Index bytes = sizeof(TStored);
  return { rows.pixels.values,
           rows.stride,
           array + place.start,
           place.rowStep,
           rows.width,
           rows.rows,
           Offset(array, (place.start + place.ahead) * bytes),
           place.rowStep * bytes };
}

/** Storage in a plain array, which for float may be one of double. */
template <typename TReal, typename TStored = TReal>
class ArrayStorage final : public Storage<TReal>
{
public:
  /** In the given array; in one of its own if that is null. */
  ArrayStorage(TStored * array, Index count)
    : m_Own(array ? 0 : count)
    , m_Array(array ? array : m_Own.Data())
  {}

  [[nodiscard]] TStored *
  Data() const
  {
    return m_Array;
  }
  [[nodiscard]] const void *
  Memory() const override
  {
    return m_Array;
  }

  void
  Load(Index start, Index count, Run<TReal> run) const override
  {
    LoadRows({ start, 0, 0 }, { run, 1, count, 0 });
  }
  void
  Store(Index start, Index count, Run<TReal> run) const override
  {
    StoreRows({ start, 0, 0 }, { run, 1, count, 0 });
  }

  void
  LoadRows(const Place & place, const Tile<TReal> & rows) const override
  {
    const Transfer<TReal, TStored> out = TransferTo(m_Array, place, rows);
    const Transfer<TStored, TReal> in{ out.to,    out.toStep, rows.pixels.values, out.fromStep,
                                       out.count, out.rows,   out.ahead,          out.aheadStep };
    if constexpr (Widens)
    {
      m_Kernels.narrow(in);
    }
    else
    {
      m_RealKernels.copy(in);
    }
  }
  void
  StoreRows(const Place & place, const Tile<TReal> & rows) const override
  {
    if constexpr (Widens)
    {
      m_Kernels.widen(TransferTo(m_Array, place, rows), Conversion::None, Infinity<double>, nullptr);
    }
    else
    {
      m_RealKernels.copy(TransferTo(m_Array, place, rows));
    }
  }

  void
  WillStoreLater(Index start, Index count) const override
  {
    FaultIn(m_Array + start, count * Index{ sizeof(TStored) });
  }

private:
  static constexpr bool Widens = !std::is_same_v<TReal, TStored>;

  Buffer<TStored> m_Own;
  TStored * m_Array;
  const Kernels & m_Kernels{ ActiveKernels() };
  const RealKernels<TReal> & m_RealKernels{ KernelsFor<TReal>() };
};
} // namespace distancetransform

#endif
