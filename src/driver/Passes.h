// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Passes_h
#define distancetransform_Passes_h

#include "driver/Scheduler.h"
#include "kernels/Kernels.h"

// The driver of all separable methods. It owns the order of the axes, the tiles and the threads. Values come from a
// Source and go to a Sink in runs of flat positions; between them a solver sees nothing but a Tile.
namespace distancetransform
{
template <typename TReal>
class Source
{
public:
  virtual ~Source() = default;

  virtual void
  Load(Index start, Index count, Run<TReal> run) const = 0;

  /** A hint that this run is loaded soon. */
  virtual void
  WillLoad(Index /*start*/, Index /*count*/) const
  {}

  /** Whether these whole lines are known to be infinite. */
  [[nodiscard]] virtual bool
  IsEmpty(Index /*start*/, Index /*count*/) const
  {
    return false;
  }
};

template <typename TReal>
class Sink
{
public:
  virtual ~Sink() = default;

  /** May change the run. */
  virtual void
  Store(Index start, Index count, Run<TReal> run) const = 0;

  /** A hint that this run is stored soon. */
  virtual void
  WillStore(Index /*start*/, Index /*count*/) const
  {}
};

/** Holds the image between passes. */
template <typename TReal>
class Storage
  : public Source<TReal>
  , public Sink<TReal>
{};

/** Storage in a plain array. */
template <typename TReal>
class ArrayStorage final : public Storage<TReal>
{
public:
  /** In the given array; in one of its own if that is null. */
  ArrayStorage(TReal * array, Index count)
    : m_Own(array ? 0 : count)
    , m_Array(array ? array : m_Own.Data())
  {}

  [[nodiscard]] TReal *
  Data() const
  {
    return m_Array;
  }

  void
  Load(Index start, Index count, Run<TReal> run) const override
  {
    std::copy_n(m_Array + start, count, run.values);
  }
  void
  Store(Index start, Index count, Run<TReal> run) const override
  {
    std::copy_n(run.values, count, m_Array + start);
  }
  void
  WillLoad(Index start, Index count) const override
  {
    Prefetch(m_Array + start, count * Index{ sizeof(TReal) });
  }
  void
  WillStore(Index start, Index count) const override
  {
    WillLoad(start, count);
  }

private:
  Buffer<TReal> m_Own;
  TReal * m_Array;
};

template <typename TReal>
struct Pass
{
  Axis axis;
  std::function<void(const Tile<TReal> &, Scratch &)> solve;
  /** If given, sees each run as it is loaded. */
  std::function<void(Index start, Index count, TReal * values)> mark;
  /** The solver takes one line at a time, so lines need not be laid side by side for it. */
  bool linesApart{ false };
};

/** The pass of the tuned kernel. */
template <typename TReal>
Pass<TReal>
EnvelopePass(const Grid & grid, const Axis & axis, Envelope<TReal> envelope);

template <typename TReal>
struct Pipeline
{
  const Source<TReal> & source;
  std::vector<Pass<TReal>> passes;
  /** Used only between two passes. */
  const Storage<TReal> & storage;
  const Sink<TReal> & sink;
  bool hasTags{ false };
};

/** With no passes, the source goes straight to the sink. The result never depends on the number of workers. */
template <typename TReal>
void
RunPasses(const Grid & grid, const Pipeline<TReal> & pipeline, Scheduler scheduler);
} // namespace distancetransform

#endif
