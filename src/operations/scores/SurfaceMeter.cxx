// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "operations/scores/SurfaceMeter.h"

#include "driver/Jobs.h"
#include "methods/surfaces/CornerAreas.h"
#include "plan/Metric.h"

#include <numeric>

namespace distancetransform
{
namespace
{
/** Few distances differ on a grid, so each value is sorted once. */
void
SortDistances(std::vector<double> & distances,
              const std::vector<std::uint8_t> & codes,
              const std::vector<double> & areaOfCode,
              std::vector<double> & areas)
{
  constexpr std::size_t fewest = 128;
  if (codes.empty() && distances.size() < fewest)
  {
    std::sort(distances.begin(), distances.end());
    return;
  }
  std::unordered_map<Word, std::size_t> places;
  std::vector<std::size_t *> placeOf(distances.size());
  for (std::size_t i = 0; i < distances.size(); ++i)
  {
    // Doubles that are not negative sort as their bits do.
    placeOf[i] = i > 0 && distances[i] == distances[i - 1]
                   ? placeOf[i - 1]
                   : &places[LoadUnaligned<Word>(reinterpret_cast<const std::byte *>(&distances[i]))];
    ++*placeOf[i];
  }
  std::vector<std::pair<Word, std::size_t>> counts(places.begin(), places.end());
  std::sort(counts.begin(), counts.end());
  std::size_t done = 0;
  for (const auto & [bits, count] : counts)
  {
    std::fill_n(&distances[done], count, LoadUnaligned<double>(reinterpret_cast<const std::byte *>(&bits)));
    places[bits] = std::exchange(done, done + count);
  }
  areas.resize(codes.size());
  for (std::size_t i = 0; i < codes.size(); ++i)
  {
    areas[(*placeOf[i])++] = areaOfCode[codes[i]];
  }
}
} // namespace

SurfaceMeter::SurfaceMeter(const Grid & grid, Surface surface, double maximumDistance)
  : m_Grid(grid)
  , m_ByArea(surface == Surface::Area)
  , m_Space(m_ByArea ? CornersOf(grid) : grid)
  , m_Distances(m_Space, maximumDistance)
{
  std::vector<double> spacing;
  for (const Axis & axis : m_Grid.axes)
  {
    if (axis.measured)
    {
      spacing.push_back(axis.spacing);
    }
  }
  m_AreaOfCode = m_ByArea ? CornerAreas(spacing) : m_AreaOfCode;
  // In ascending order, so that the memory order does not change the last bit.
  std::sort(spacing.begin(), spacing.end());
  m_PixelVolume = std::accumulate(spacing.begin(), spacing.end(), 1.0, std::multiplies<>());
}

std::vector<SurfacePoints>
SurfaceMeter::Find(const LabelGroups & groups, const Scheduler & scheduler) const
{
  return (m_ByArea ? SurfaceCorners : SurfacePixels)(groups, m_Space, scheduler);
}

void
SurfaceMeter::Measure(const std::vector<Job> & jobs, const Scheduler & scheduler)
{
  // A point costs about as much as this many pixels of a map.
  constexpr Index pixelsPerPoint = 8;
  std::vector<Index> work(jobs.size());
  std::transform(jobs.begin(), jobs.end(), work.begin(), [](const Job & job) {
    return pixelsPerPoint * static_cast<Index>(job.surfaces[0]->points.size() + job.surfaces[1]->points.size());
  });
  ForEachJob(work, [&](std::size_t job, const Scheduler & part) { Measure(jobs[job], part); }, scheduler);
}

void
SurfaceMeter::Measure(const Job & job, Scheduler scheduler)
{
  const auto & surfaces = job.surfaces;
  SurfaceDistances & result = *job.result;
  const bool inBoth = !surfaces[0]->points.empty() && !surfaces[1]->points.empty();
  double worst = -1;
  for (std::size_t side = 0; side < 2 && (m_ByArea || (result.referenceVolume > 0 && result.predictionVolume > 0));
       ++side)
  {
    const Points & points = surfaces[side]->points;
    std::vector<double> & distances = side == 0 ? result.fromReference : result.fromPrediction;
    distances = inBoth ? m_Distances.Measure(points, surfaces[1 - side]->points, scheduler.OneOf(2 - side))
                       : std::vector<double>(points.size(), Infinity<double>);
    if (const double largest = inBoth ? *std::max_element(distances.begin(), distances.end()) : -1; largest > worst)
    {
      worst = largest;
      result.worstIndex = FirstAt(largest, distances, points);
    }
    SortDistances(
      distances, surfaces[side]->codes, m_AreaOfCode, side == 0 ? result.referenceAreas : result.predictionAreas);
  }
}

std::vector<double>
SurfaceMeter::FirstAt(double distance, const std::vector<double> & distances, const Points & points) const
{
  Points found;
  for (std::size_t i = 0; i < points.size() && (found.empty() || !m_Grid.IsInRasterOrder()); ++i)
  {
    if (distances[i] == distance)
    {
      found.push_back(points[i]);
    }
  }
  const std::vector<double> coordinates = m_Space.CoordinatesOf(found);
  std::vector<double> first;
  std::vector<double> index(m_Grid.axes.size());
  for (auto own = coordinates.begin(); own != coordinates.end();)
  {
    for (const Axis & axis : m_Grid.axes)
    {
      index[axis.number] = *own++ - (m_ByArea && axis.measured ? 0.5 : 0);
    }
    if (first.empty() || std::lexicographical_compare(index.rbegin(), index.rend(), first.rbegin(), first.rend()))
    {
      first = index;
    }
  }
  return first;
}
} // namespace distancetransform
