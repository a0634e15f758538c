// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_SurfaceMeter_h
#define distancetransform_SurfaceMeter_h

#include "distancetransform/Surfaces.h"
#include "methods/surfaces/PointDistances.h"
#include "methods/surfaces/SurfacePoints.h"
#include "operations/scores/Overlaps.h"

namespace distancetransform
{
/** Finds surfaces of one kind on one grid, and measures between them. */
class SurfaceMeter
{
public:
  SurfaceMeter(const Grid & grid, Surface surface, double maximumDistance);

  [[nodiscard]] std::vector<SurfacePoints>
  Find(const LabelGroups & groups, const Scheduler & scheduler) const;

  /** Two surfaces, and the result that they go into. Its volumes must be known. */
  struct Job
  {
    Both<const SurfacePoints *> surfaces;
    SurfaceDistances * result;
  };

  void
  Measure(const std::vector<Job> & jobs, const Scheduler & scheduler);

  [[nodiscard]] double
  VolumeOf(Index pixels) const
  {
    return static_cast<double>(pixels) * m_PixelVolume;
  }

private:
  void
  Measure(const Job & job, Scheduler scheduler);

  /** The index of the first point in raster order that has this distance. */
  [[nodiscard]] std::vector<double>
  FirstAt(double distance, const std::vector<double> & distances, const Points & points) const;

  const Grid & m_Grid;
  bool m_ByArea;
  PointSpace m_Space;
  PointDistances m_Distances;
  std::vector<double> m_AreaOfCode;
  double m_PixelVolume;
};
} // namespace distancetransform

#endif
