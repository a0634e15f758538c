// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_LesionScorer_h
#define distancetransform_LesionScorer_h

#include "operations/scores/LesionPieces.h"
#include "operations/scores/SurfaceMeter.h"

namespace distancetransform
{
/** Matches the lesions of two images, and scores each. */
class LesionScorer
{
public:
  LesionScorer(const Grid & grid,
               const Both<InputLayout> & images,
               const Both<Key> & backgrounds,
               const Bits * ignored,
               const LesionRule & rule,
               SurfaceMeter & meter,
               Scheduler scheduler);

  /** For each of some groups that do not overlap. */
  std::vector<Lesions>
  Score(const Both<GroupsByKey> & groups, std::size_t count, const Execution & execution, Scheduler scheduler) const;

private:
  /** The surfaces of the runs' keys, each in the group that it has here, counted from 1. */
  [[nodiscard]] std::vector<SurfacePoints>
  SurfacesOf(const Runs & runs,
             const std::vector<std::uint32_t> & groupOfKey,
             std::size_t count,
             const Scheduler & scheduler) const;

  /** Measures each lesion that has a result against its partners, which are keys of `predicted`. */
  void
  Measure(const Runs & lesions,
          const Runs & predicted,
          const std::vector<std::vector<Key>> & partners,
          const std::vector<SurfaceDistances *> & results,
          Scheduler scheduler) const;

  Both<PixelType> m_Types;
  const Bits * m_Ignored;
  const LesionRule & m_Rule;
  SurfaceMeter & m_Meter;
  Both<Runs> m_Labels;
};
} // namespace distancetransform

#endif
