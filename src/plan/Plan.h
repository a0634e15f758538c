// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Plan_h
#define distancetransform_Plan_h

#include "plan/Metric.h"
#include "plan/Thresholds.h"
#include "plan/WholeRanks.h"

#include <optional>

// The shape of a run, decided once, before any pixel is read. The driver carries it out.
namespace distancetransform
{
enum class WorkingType : std::uint8_t
{
  Float,
  /** The passes are exact in float, and the map is finished in double. */
  FloatIntoDouble,
  Double,
  LongDouble
};

/** How the distances along the first axis come from the bits, as the next pass loads them. */
enum class FirstAxis : std::uint8_t
{
  /** They do not: the axis is not measured, or has a pass like any other. */
  NoRamps,
  ShortLines,
  Ramps,
  /** With an index of the bits, as a tile holds only part of each line. */
  IndexedRamps
};

enum class Cut : std::uint8_t
{
  /** Lines that lie side by side in the image. */
  Tiles,
  /** Too few do so to fill a vector, so a tile takes the lines of several slabs. */
  NarrowLines,
  /** The lines are so long that a tile of whole ones would be much of the image, so it takes a segment of each. */
  Segments
};

/** A pass in float whose values are all whole multiples of a unit, and so may be counted in 16 bits. */
struct Packing
{
  double unit;
  /** The cost of one step, in units. */
  double weight;
};

/** A slab is all lines along the axis that lie side by side. */
struct PassPlan
{
  Axis axis{};
  Cut cut{};
  /** The vector kernels take it. */
  bool inVectors{};
  /** The lines of a tile; for narrow lines, its slabs or their segments. */
  Index inTile{};
  Index tilesInTask{};
  std::optional<Packing> packing{};
  /** Only for segments. A line's last one may be shorter. */
  Index segmentRows{};
};

/** The image as bands see it: stacks of layers, each of `height` rows along the column axis. */
struct BandPlan
{
  Axis columnAxis{};
  Index width{};
  Index height{};
  Index layers{};
  /** A stack holds all that the passes connect. */
  Index stacks{};
  /** The columns from one layer of a band to the next, with room for the kernels. */
  Index pitch{};
  Index bandsInStrip{};

  /** The columns of a band, in all its layers. */
  [[nodiscard]] Index
  Columns() const
  {
    return layers * pitch;
  }
};

struct Plan
{
  WorkingType working{ WorkingType::Double };
  /** No sum of costs is rounded. */
  bool exactSums{};
  /** Nearest sites need tags of 64 bits. */
  bool wideTags{};
  /** If given, nearest sites are ranked by these, and not in the working type. */
  std::optional<WholeRanks> wholeRanks{};
  FirstAxis firstAxis{ FirstAxis::NoRamps };
  /** If given, the passes run within each band, and only their axes count. */
  std::optional<BandPlan> bands{};
  /** In the order in which they run. */
  std::vector<PassPlan> passes{};
  /** The first pass leaves out the slabs that hold no site, and the second takes them as infinite. */
  bool skipsEmptySlabs{};
  bool keepsTiles{};
  /** All workers fault the output's pages in before the passes. */
  bool faultsInOutput{};
};

/** What a distance map asks of the tuned kernels. */
struct MapDemand
{
  Metric metric;
  /** Pixels also measure to the nearest pixel of another label or side. */
  bool betweenRuns;
  /** If given, the run goes on from a squared map of this type. */
  std::optional<PixelType> partial;
  PixelType output;
  bool squared;
  bool hasBandKernels;
};

Plan
PlanMap(const Grid & grid, const MapDemand & demand, Index workers);

Plan
PlanNearest(const Grid & grid, const Weights & ranking, unsigned int tagBits, Index workers);

/** What the passes of PlanPasses work on. */
enum class Solver : std::uint8_t
{
  /** The tuned kernels, on any values. */
  Values,
  /** The same with tags. */
  TaggedValues,
  /** One line at a time, as most published methods do. */
  Lines,
  /** A published method that takes a vector of lines. */
  Bundles
};

/** Passes along these axes, in this order, with no ramps. */
Plan
PlanPasses(const Grid & grid,
           const std::vector<Axis> & axes,
           Solver solver,
           Index workers,
           WorkingType working = WorkingType::Double);

/** The metric for an exponent from 1 to infinity, on this grid. */
Metric
MinkowskiMetric(const Grid & grid, double exponent);

/** A bound on the sums of powers of such a metric. */
double
LargestPower(const Grid & grid, const Metric & metric);

/** The probes need every result to fit 16 bits. So a limit must be beyond those, or so near that there are no probes.
 */
bool
IsNearOrBeyondPacked(const Packing & packing, double limit);

inline bool
NeedsWideTags(unsigned int tagBits)
{
  return tagBits > thresholds.narrowTagBits;
}
} // namespace distancetransform

#endif
