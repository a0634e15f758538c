// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_EveryPath_h
#define distancetransform_EveryPath_h

#include "core/Reference.h"
#include "plan/Paths.h"

// Sends small images down the paths that only large ones would take, and fails a test that never went some way.
namespace distancetransform::test
{
using Paths = std::vector<Path>;

/** Joins two lists. */
Paths
operator+(Paths paths, const Paths & more);

/** What every job that is made of passes can take. */
inline const Paths PassPaths{ Path::NoRamps, Path::ShortLines,  Path::Ramps,       Path::IndexedRamps,
                              Path::Tiles,   Path::NarrowLines, Path::ScalarLines, Path::KeptTiles,
                              Path::FewRows, Path::Outward,     Path::Segments,    Path::NarrowSegments };
inline const Paths BandPaths{ Path::Bands, Path::NarrowBands };
/** Where sources are far. */
inline const Paths FarPaths{ Path::FewSources, Path::Probes, Path::OverBudget };

/** Counts the paths taken while it lives, and then expects each of those given among them. */
class ExpectedPaths
{
public:
  explicit ExpectedPaths(Paths paths);
  ~ExpectedPaths();
  ExpectedPaths(const ExpectedPaths &) = delete;
  ExpectedPaths &
  operator=(const ExpectedPaths &) = delete;

private:
  Paths m_Expected;
  PathCounts m_Counts{};
};

/** Lowers the thresholds at random while it lives. */
class LowThresholds
{
public:
  explicit LowThresholds(Random & random);
  ~LowThresholds();
  LowThresholds(const LowThresholds &) = delete;
  LowThresholds &
  operator=(const LowThresholds &) = delete;
};

/** Runs check(execution) on each instruction set: as users get it, and then under low thresholds on several workers. */
void
OnEveryPath(Random & random, const std::function<void(const Execution &)> & check);
} // namespace distancetransform::test

#endif
