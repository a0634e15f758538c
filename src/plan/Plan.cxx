// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Why an image goes the way it does. The sizes are in Thresholds.h.
#include "plan/Plan.h"

#include "image/Buffer.h"
#include "image/Errors.h"
#include "plan/Paths.h"

#include <cmath>

namespace distancetransform
{
Thresholds thresholds;
PathCounts * pathCounts = nullptr;

namespace
{
struct Extent
{
  double finest{};
  double diagonalSquared{ 0 };
  double cityBlock{ 0 };
  bool wholeSpacing{ true };
};

Extent
ExtentOf(const Grid & grid)
{
  Extent extent{ grid.FinestSpacing() };
  for (const Axis & axis : grid.axes)
  {
    if (axis.measured)
    {
      const double length = axis.spacing * static_cast<double>(axis.size);
      extent.diagonalSquared += length * length;
      extent.cityBlock += length;
      extent.wholeSpacing = extent.wholeSpacing && axis.spacing == std::floor(axis.spacing);
    }
  }
  return extent;
}

bool
TakesPowers(const Metric & metric)
{
  return metric.norm == Norm::Power || metric.norm == Norm::Scaled;
}

double
LargestPower(const Extent & extent, const Metric & metric)
{
  return std::pow(extent.cityBlock / extent.finest, metric.exponent);
}

/** A bound on the values in the passes if all are whole numbers, or quarters with an inset; else infinity. */
double
LargestWholeValue(const Extent & extent, const MapDemand & demand)
{
  if (!extent.wholeSpacing || TakesPowers(demand.metric) || demand.partial)
  {
    return Infinity<double>;
  }
  return demand.metric.norm == Norm::Square ? extent.diagonalSquared : extent.cityBlock;
}

bool
IsExactInFloat(const Extent & extent, const MapDemand & demand)
{
  return LargestWholeValue(extent, demand) * (demand.metric.inset > 0 ? 4 : 1) < thresholds.exactInFloat;
}

/** Whether float is exact enough, and wide enough, for the passes and for finishing the map. */
bool
FloatSuffices(const Extent & extent, const MapDemand & demand)
{
  const bool squaresAtTheEnd = demand.squared && demand.metric.norm != Norm::Square;
  if (!IsReal(demand.output))
  {
    // Integers must round as the true distance does: so all values must be exact, and roots far enough from halves.
    const double largest = LargestWholeValue(extent, demand);
    return 16 * (squaresAtTheEnd ? largest * largest : largest) < thresholds.exactInFloat;
  }
  // Squaring would double the rounding errors of a sum.
  const bool doublesErrors = squaresAtTheEnd && demand.metric.norm == Norm::Sum && !IsExactInFloat(extent, demand);
  const bool powersFit =
    demand.metric.norm == Norm::Power && !demand.squared && LargestPower(extent, demand.metric) < 1e38;
  const bool inRange =
    extent.finest > 1e-18 && extent.diagonalSquared < 1e38 && (powersFit || !TakesPowers(demand.metric));
  // The roots of wider squares may fit a float although the squares do not.
  const bool partialFits = demand.squared || demand.partial.value_or(demand.output) == PixelType::Float32;
  return demand.output == PixelType::Float32 && partialFits && !doublesErrors && inRange;
}

WorkingType
WorkingTypeOf(const Extent & extent, const MapDemand & demand)
{
  if (demand.output == PixelType::LongDouble)
  {
    return WorkingType::LongDouble;
  }
  if (FloatSuffices(extent, demand))
  {
    return WorkingType::Float;
  }
  if (IsExactInFloat(extent, demand))
  {
    return WorkingType::FloatIntoDouble;
  }
  const bool longInteger = demand.output == PixelType::Int64 || demand.output == PixelType::UInt64;
  const double largest = demand.metric.norm == Norm::Square ? extent.diagonalSquared : std::pow(extent.cityBlock, 2);
  return longInteger && demand.squared && largest > thresholds.exactInDouble ? WorkingType::LongDouble
                                                                             : WorkingType::Double;
}

Index
BytesOf(WorkingType working)
{
  return working == WorkingType::LongDouble ? sizeof(long double) : (working == WorkingType::Double ? 8 : 4);
}

FirstAxis
FirstAxisOf(const Axis & axis)
{
  if (!axis.measured)
  {
    return FirstAxis::NoRamps;
  }
  if (axis.size > thresholds.longestUnindexedLine)
  {
    return FirstAxis::IndexedRamps;
  }
  return axis.size <= LongestShortLine ? FirstAxis::ShortLines : FirstAxis::Ramps;
}

/** Bands visit memory once, which pays where the cross-section is small. The longest axis makes the columns. */
std::optional<BandPlan>
BandsOf(const Grid & grid, Index workers)
{
  if (grid.count < thresholds.smallestStack)
  {
    return {};
  }
  const std::vector<Axis> axes = grid.PassAxes();
  const Axis * longest = nullptr;
  for (const Axis & axis : axes)
  {
    if (axis.size > thresholds.longestVectorLine)
    {
      return {};
    }
    const bool tilesAreLarge = axis.stride > 1 && grid.count / axis.size < thresholds.fewestTiledLines;
    if ((axis.stride >= thresholds.narrowestBand || tilesAreLarge) &&
        axis.size >= (longest ? longest->size : thresholds.shortestColumn))
    {
      longest = &axis;
    }
  }
  if (!longest || axes.size() < 2)
  {
    return {};
  }
  const Index stack = axes.back().stride * axes.back().size;
  const Index width = longest->stride;
  const Index height = longest->size;
  BandPlan bands{ *longest, width, height, stack / (width * height), grid.count / stack, RoundUp(width, 64) };
  bands.bandsInStrip = std::clamp<Index>(bands.stacks * height / (BandRows * thresholds.leastPiecesPerWorker * workers),
                                         1,
                                         thresholds.bandsInStrip * (bands.pitch / width));

  const bool cached = bands.Columns() <= thresholds.cachedBandColumns;
  const bool small =
    bands.Columns() <= thresholds.smallBandColumns || height >= thresholds.longColumn * (cached ? 1 : 2);
  // The tiles of a plane would be as tall as a band is wide, and so outgrow the cache too.
  return small && (cached || axes.size() == 2) && stack >= thresholds.smallestStack ? std::optional(bands)
                                                                                    : std::nullopt;
}

/** Short axes cost little whatever the values, and leave the long ones nearer sources. */
std::vector<PassPlan>
PassesInBands(const Grid & grid, const BandPlan & bands)
{
  std::vector<PassPlan> passes;
  for (const Axis & axis : grid.PassAxes())
  {
    if (axis.number != bands.columnAxis.number)
    {
      passes.push_back({ axis });
    }
  }
  std::stable_sort(passes.begin(), passes.end(), [](const PassPlan & one, const PassPlan & other) {
    return one.axis.size < other.axis.size;
  });
  return passes;
}

/** The rows of a segment, if the axis is long enough for that. Where values start from sites, no source far from a seam
 * wins beyond it. Others may, so there segments pay only against tiles that are much of the image. */
std::optional<Index>
SegmentRowsOf(const Grid & grid, const Axis & axis, bool fromSites)
{
  Index girth = 0;
  for (const Axis & other : grid.axes)
  {
    girth += other.number == axis.number ? 0 : other.size;
  }
  const Index rows = std::max(thresholds.shortestSegment, thresholds.segmentLengthInGirths * girth);
  if (axis.size <= 2 * rows || (!fromSites && grid.count / axis.size >= thresholds.fewestTiledLines))
  {
    return {};
  }
  return rows;
}

/** How many slabs of narrow lines make a tile. */
Index
SlabsInTile(Index stride, Index rows, Index pixelBytes, bool inVectors)
{
  // The lines are held twice, and moved one by one, so they get only a part of the cache.
  const Index slabBytes = stride * rows * pixelBytes;
  const Index slabs = std::max<Index>(1, thresholds.tileBytes / 8 / slabBytes);
  if (!inVectors)
  {
    return slabs;
  }
  // Enough slabs to fill every lane may outgrow the cache. Those that fit two vectors fill most.
  return MaxLanes * slabBytes > thresholds.tileBytes ? std::min(MaxLanes, 2 * MaxLanes / stride)
                                                     : RoundUp(slabs, MaxLanes);
}

PassPlan
PassInSegments(const Axis & axis, Index rows, Index pixelBytes, bool takesVectors)
{
  const bool inVectors = takesVectors && rows <= thresholds.longestVectorLine;
  const Index inTile = axis.stride < MaxLanes ? SlabsInTile(axis.stride, rows, pixelBytes, inVectors) : 2 * MaxLanes;
  return { axis, Cut::Segments, inVectors, inTile, 1, {}, rows };
}

PassPlan
PassAlong(const Grid & grid, const Axis & axis, Index pixelBytes, bool takesVectors, Index workers)
{
  const Index rows = axis.size;
  const Index lines = grid.count / rows;
  const bool inVectors = takesVectors && lines >= thresholds.fewestVectorLines && rows <= thresholds.longestVectorLine;
  if (axis.stride < MaxLanes)
  {
    return { axis, Cut::NarrowLines, inVectors, SlabsInTile(axis.stride, rows, pixelBytes, inVectors), 1 };
  }
  const Index slabs = lines / axis.stride;
  Index width =
    std::max(thresholds.tileBytes / rows, std::min(thresholds.leastRowBytes, thresholds.largestTileBytes / rows)) /
    pixelBytes;
  if (workers > 1)
  {
    width = std::min(width, axis.stride / DivideUp(thresholds.leastPiecesPerWorker * workers, slabs));
  }
  width = std::max(width, MaxLanes);
  // Tiles start at multiples of MaxLanes, so the same lines share a vector however many workers there are.
  width = RoundUp(DivideUp(axis.stride, std::max<Index>(1, (axis.stride + width / 2) / width)), MaxLanes);
  const Index tiles = slabs * DivideUp(axis.stride, width);
  const Index inTask = workers > 1 ? tiles / (thresholds.tasksPerWorker * workers) : tiles;
  return { axis, Cut::Tiles, inVectors, width, std::clamp<Index>(inTask, 1, thresholds.mostTilesInTask) };
}

/** What the values start from. */
enum class Start : std::uint8_t
{
  /** Sites alone, so that a slab with none stays infinite in its pass. */
  Sites,
  SitesAndRuns,
  AnyValues
};

void
AddPasses(Plan & plan, const Grid & grid, const std::vector<Axis> & axes, Solver solver, Start start, Index workers)
{
  const Index pixelBytes = (plan.wholeRanks ? 4 : BytesOf(plan.working)) * (solver == Solver::TaggedValues ? 2 : 1);
  for (const Axis & axis : axes)
  {
    const bool takesVectors = solver != Solver::Lines;
    const std::optional<Index> segmentRows = SegmentRowsOf(grid, axis, start != Start::AnyValues);
    plan.passes.push_back(segmentRows ? PassInSegments(axis, *segmentRows, pixelBytes, takesVectors)
                                      : PassAlong(grid, axis, pixelBytes, takesVectors, workers));
  }
  plan.skipsEmptySlabs = start == Start::Sites && axes.size() > 1 && plan.passes[0].cut == Cut::Tiles &&
                         axes[0].stride * axes[0].size >= thresholds.smallestSkippedSlab;
  plan.keepsTiles = grid.count <= thresholds.largestKeepingTiles;
}

/** For the passes up to which all spacings are multiples of the finest, or of 1. `first` is done before them. */
void
AddPackings(Plan & plan, const Axis * first, const Extent & extent)
{
  std::vector<double> spacings(first ? 1 : 0, first ? first->spacing : 0);
  for (PassPlan & pass : plan.passes)
  {
    spacings.push_back(pass.axis.spacing);
    double length = *std::min_element(spacings.begin(), spacings.end());
    if (std::any_of(
          spacings.begin(), spacings.end(), [length](double spacing) { return std::fmod(spacing, length) != 0; }))
    {
      if (!extent.wholeSpacing)
      {
        return;
      }
      length = 1;
    }
    const Packing packing{ length * length, std::pow(pass.axis.spacing / length, 2) };
    const Index rows = pass.cut == Cut::Segments ? pass.segmentRows : pass.axis.size;
    if (rows >= thresholds.shortestPackedLine && rows <= LongestPackedLine &&
        packing.weight <= thresholds.heaviestPackedStep)
    {
      pass.packing = packing;
      // Packing may change the last bit, so the same lines must pair up however many workers there are.
      pass.inTile = pass.cut == Cut::Tiles ? RoundUp(pass.inTile, 2 * MaxLanes) : pass.inTile;
    }
  }
}
} // namespace

Metric
MinkowskiMetric(const Grid & grid, double exponent)
{
  if (!(exponent >= 1))
  {
    Refuse("The Minkowski exponent must be from 1 to infinity, but is ", exponent, '.');
  }
  if (exponent == 1 || exponent == 2 || std::isinf(exponent))
  {
    return { exponent == 1 ? Norm::Sum : (exponent == 2 ? Norm::Square : Norm::Maximum), exponent };
  }
  const Extent extent = ExtentOf(grid);
  const bool fits = exponent * std::log10(extent.cityBlock / extent.finest) < 300;
  return { fits ? Norm::Power : Norm::Scaled, exponent, 0, extent.finest };
}

double
LargestPower(const Grid & grid, const Metric & metric)
{
  return std::max(1.0, LargestPower(ExtentOf(grid), metric));
}

bool
IsNearOrBeyondPacked(const Packing & packing, double limit)
{
  const double units = limit / packing.unit;
  return units >= LargestFinite<std::int16_t> ||
         units < packing.weight * std::pow(SearchThresholds<false>::Near + 1, 2);
}

Plan
PlanMap(const Grid & grid, const MapDemand & demand, Index workers)
{
  const Extent extent = ExtentOf(grid);
  const bool sitesOnly = !demand.betweenRuns && !demand.partial;
  Plan plan{ WorkingTypeOf(extent, demand), IsExactInFloat(extent, demand) };
  if (sitesOnly && demand.hasBandKernels && !TakesPowers(demand.metric) && plan.working != WorkingType::LongDouble)
  {
    plan.bands = BandsOf(grid, workers);
  }
  const bool packs =
    sitesOnly && BytesOf(plan.working) == 4 && demand.metric.norm == Norm::Square && demand.metric.inset == 0;
  if (plan.bands)
  {
    plan.passes = PassesInBands(grid, *plan.bands);
    if (packs)
    {
      AddPackings(plan, &plan.bands->columnAxis, extent);
    }
    return plan;
  }
  plan.firstAxis = demand.partial ? FirstAxis::NoRamps : FirstAxisOf(grid.axes[0]);
  const Start start = demand.partial ? Start::AnyValues : (demand.betweenRuns ? Start::SitesAndRuns : Start::Sites);
  AddPasses(plan, grid, grid.PassAxes(plan.firstAxis == FirstAxis::NoRamps ? 0 : 1), Solver::Values, start, workers);
  if (packs)
  {
    AddPackings(plan, plan.firstAxis == FirstAxis::NoRamps ? nullptr : grid.axes.data(), extent);
  }
  // Where each worker is the first to write a stretch of the output, it finds the pages still in its cache.
  const bool writesStretches =
    IsReal(demand.output) && plan.passes.size() > 1 && plan.passes.back().axis.size >= workers;
  plan.faultsInOutput = workers > 1 && !writesStretches;
  return plan;
}

Plan
PlanNearest(const Grid & grid, const Weights & ranking, unsigned int tagBits, Index workers)
{
  Plan plan;
  plan.wideTags = NeedsWideTags(tagBits);
  plan.wholeRanks = plan.wideTags ? std::nullopt : WholeRanks::Of(grid, ranking);
  plan.firstAxis = FirstAxisOf(grid.axes[0]);
  AddPasses(plan, grid, grid.PassAxes(1), Solver::TaggedValues, Start::Sites, workers);
  return plan;
}

Plan
PlanPasses(const Grid & grid, const std::vector<Axis> & axes, Solver solver, Index workers, WorkingType working)
{
  Plan plan{ working };
  const bool isPublished = solver == Solver::Lines || solver == Solver::Bundles;
  AddPasses(plan, grid, axes, solver, isPublished ? Start::Sites : Start::AnyValues, workers);
  return plan;
}
} // namespace distancetransform
