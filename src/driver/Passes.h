// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Passes_h
#define distancetransform_Passes_h

#include "driver/Scheduler.h"
#include "kernels/Kernels.h"
#include "plan/Plan.h"

// The driver of all separable methods. It carries out the passes of a plan, tile by tile, on threads. Values come from
// a Source and go to a Sink in runs of flat positions; between them a solver sees nothing but a Tile.
namespace distancetransform
{
/** Where some rows of a tile lie in the image. */
struct Place
{
  Index start;
  Index rowStep;
  /** The pixels this many positions further on are needed soon, unless they lie beyond the image. */
  Index ahead;
};

template <typename TReal>
class Source
{
public:
  virtual ~Source() = default;

  virtual void
  Load(Index start, Index count, Run<TReal> run) const = 0;

  /** Loads each row of `rows`. */
  virtual void
  LoadRows(const Place & place, const Tile<TReal> & rows) const
  {
    for (Index row = 0; row < rows.rows; ++row)
    {
      WillLoad(place.start + row * place.rowStep + place.ahead, rows.width);
      Load(place.start + row * place.rowStep, rows.width, rows.pixels + row * rows.stride);
    }
  }

  /** A hint that this run is loaded soon. */
  virtual void
  WillLoad(Index /*start*/, Index /*count*/) const
  {}

  /** The array that it reads, if it is one. */
  [[nodiscard]] virtual const void *
  Memory() const
  {
    return nullptr;
  }

  /** Whether these whole lines are known to hold no site. */
  [[nodiscard]] virtual bool
  HasNoSite(Index /*start*/, Index /*count*/) const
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

  /** Stores each row of `rows`. */
  virtual void
  StoreRows(const Place & place, const Tile<TReal> & rows) const
  {
    for (Index row = 0; row < rows.rows; ++row)
    {
      WillStore(place.start + row * place.rowStep + place.ahead, rows.width);
      Store(place.start + row * place.rowStep, rows.width, rows.pixels + row * rows.stride);
    }
  }

  /** A hint that this run is stored soon. */
  virtual void
  WillStore(Index /*start*/, Index /*count*/) const
  {}

  /** A hint that this run holds nothing yet, and is stored only by a later pass. */
  virtual void
  WillStoreLater(Index /*start*/, Index /*count*/) const
  {}

  /** The array that it writes, if it is one. */
  [[nodiscard]] virtual const void *
  Memory() const
  {
    return nullptr;
  }
};

/** Holds the image between passes. */
template <typename TReal>
class Storage
  : public Source<TReal>
  , public Sink<TReal>
{};

template <typename TReal>
struct Pass
{
  std::function<void(const Tile<TReal> &, Scratch &)> solve;
  /** What `solve` computes, by which the segments of long lines are joined. */
  std::shared_ptr<const Envelope<TReal>> envelope;
  /** If given, sees all rows as they are loaded. */
  std::function<void(const Place &, const Tile<TReal> &)> mark{};
};

/** The pass of the tuned kernel. */
template <typename TReal>
Pass<TReal>
EnvelopePass(const PassPlan & plan, Envelope<TReal> envelope);

template <typename TReal>
struct Pipeline
{
  const Source<TReal> & source;
  /** One for each of the plan's. */
  std::vector<Pass<TReal>> passes;
  /** Used only between two passes. */
  const Storage<TReal> & storage;
  const Sink<TReal> & sink;
  bool hasTags{ false };
};

/** With no passes, the source goes straight to the sink. The result never depends on the number of workers. */
template <typename TReal>
void
RunPasses(const Grid & grid, const Plan & plan, const Pipeline<TReal> & pipeline, Scheduler scheduler);
} // namespace distancetransform

#endif
