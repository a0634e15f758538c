// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Sinks_h
#define distancetransform_Sinks_h

#include "driver/ArrayStorage.h"
#include "kernels/Roots.h"

namespace distancetransform
{
/** A Sink made of a function. */
template <typename TReal>
class FunctionSink final : public Sink<TReal>
{
public:
  explicit FunctionSink(std::function<void(Index, Index, Run<TReal>)> store,
                        std::function<void(Index, Index)> willStore = {})
    : m_Store(std::move(store))
    , m_WillStore(std::move(willStore))
  {}

  void
  WillStore(Index start, Index count) const override
  {
    if (m_WillStore)
    {
      m_WillStore(start, count);
    }
  }

  void
  Store(Index start, Index count, Run<TReal> run) const override
  {
    m_Store(start, count, run);
  }

private:
  std::function<void(Index, Index, Run<TReal>)> m_Store;
  std::function<void(Index, Index)> m_WillStore;
};

/** What is left to do once the passes have given each pixel its value. */
struct Finishing
{
  Metric metric{};
  bool squared{ false };
  double maximumDistance{ Infinity<double> };
  /** Background beyond the faces counts as sites. */
  bool edgeIsSite{ false };
  bool edgeReachesInsideOnly{ false };
  /** If given, the map is signed. */
  const Bits * inside{};
  bool insideIsNegative{ true };
};

Finishing
FinishingOf(const Options & options, const Metric & metric = {});

/** Ends every distance map: edges, the root, the maximum, the sign, and the output's type. */
template <typename TReal>
class DistanceSink final : public Sink<TReal>
{
public:
  DistanceSink(const Grid & grid, const OutputView & output, const Finishing & finishing);

  void
  Store(Index start, Index count, Run<TReal> run) const override
  {
    StoreSigned(start, count, run.values, m_Finishing.inside ? m_Finishing.inside->Words() : nullptr, start);
  }

  void
  StoreRows(const Place & place, const Tile<TReal> & rows) const override;

  /** With the run's sides, if any, from bit `firstBit` of `inside` on. */
  void
  StoreSigned(Index start, Index count, TReal * values, const Word * inside, Index firstBit) const;

  void
  WillStore(Index start, Index count) const override
  {
    m_Output.WillUse(start, count);
  }

  [[nodiscard]] const void *
  Memory() const override
  {
    return m_Array;
  }

  /** Stores the rows by a finishing kernel alone. False, with nothing done, if they need more than that. */
  template <typename TKernel, typename TFrom>
  bool
  FinishDirectly(TKernel finish, const Place & place, const Tile<TFrom> & rows) const
  {
    if (!m_Array || m_Finishing.metric.norm == Norm::Power || m_Finishing.edgeIsSite)
    {
      return false;
    }
    const Word * inside = m_Finishing.inside ? m_Finishing.inside->Words() : nullptr;
    const Masking signs{ inside, place.start, m_Finishing.insideIsNegative, MaskAction::Negate };
    finish(TransferTo(m_Array, place, rows), m_Conversion, m_Cap, inside ? &signs : nullptr);
    return true;
  }

  /** The output, if it is a plain array of TReal and so can hold the image between passes; else null. */
  [[nodiscard]] TReal *
  Array() const
  {
    return m_Array;
  }

private:
  void
  WriteCapped(Index start, Index count, const TReal * values, bool isSigned) const;

  const Grid & m_Grid;
  OutputLayout m_Output;
  Finishing m_Finishing;
  TReal * m_Array;
  Conversion m_Conversion;
  TReal m_Cap;
  /** In place of that, a whole number that TReal cannot hold. */
  std::optional<long double> m_WideCap;
  std::optional<Roots> m_Roots;
  const RealKernels<TReal> & m_Kernels{ KernelsFor<TReal>() };
};

/** Lets passes in float, where that is exact, end in a map that is finished in double. */
class WideningSink final : public Sink<float>
{
public:
  explicit WideningSink(const DistanceSink<double> & sink)
    : m_Sink(sink)
  {}

  void
  Store(Index start, Index count, Run<float> run) const override
  {
    StoreRows({ start, 0, 0 }, { run, 1, count, 0 });
  }
  void
  StoreRows(const Place & place, const Tile<float> & rows) const override;
  [[nodiscard]] const void *
  Memory() const override
  {
    return m_Sink.Memory();
  }

private:
  const DistanceSink<double> & m_Sink;
};

/** Asks for huge pages under a fresh output, and with several workers has them fault its pages in together. */
void
PrepareOutput(const Grid & grid, const OutputView & output, const Scheduler & scheduler);
} // namespace distancetransform

#endif
