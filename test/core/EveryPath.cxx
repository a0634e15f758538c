// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "core/EveryPath.h"

#include "methods/geodesic/GeodesicThresholds.h"
#include "methods/margins/MarginThresholds.h"
#include "methods/papers/PaperThresholds.h"
#include "methods/subpixel/SubpixelThresholds.h"
#include "methods/surfaces/SurfaceThresholds.h"
#include "methods/thickness/ThicknessThresholds.h"
#include "operations/LabelThresholds.h"
#include "plan/Thresholds.h"

#include <climits>

namespace distancetransform::test
{
namespace
{
bool
NeedsVectors(Path path)
{
  return path >= Path::TrimmedRows || path == Path::Bands || path == Path::NarrowBands || path == Path::Waves ||
         path == Path::WavesOverBudget;
}

/** Cuts the work as for several workers, but runs them one after another, the last first. */
Execution
InTurns(unsigned int workers)
{
  return { workers,
           [](unsigned int count, const Execution::Work & work) {
             while (count > 0)
             {
               work(--count);
             }
           },
           [](double) {} };
}
} // namespace

Paths
operator+(Paths paths, const Paths & more)
{
  paths.insert(paths.end(), more.begin(), more.end());
  return paths;
}

ExpectedPaths::ExpectedPaths(Paths paths)
  : m_Expected(std::move(paths))
{
  pathCounts = &m_Counts;
}

ExpectedPaths::~ExpectedPaths()
{
  pathCounts = nullptr;
  // A slow build's few images cannot go every way, nor can those before a failure.
  if (ImageCount(UINT_MAX) < UINT_MAX || testing::Test::HasFailure())
  {
    return;
  }
  for (const Path path : m_Expected)
  {
    const auto number = static_cast<std::size_t>(path);
    EXPECT_TRUE(m_Counts[number] > 0 || (NeedsVectors(path) && AvailableInstructionSets().size() == 1))
      << "No image took path " << number << " of plan/Paths.h.";
  }
}

LowThresholds::LowThresholds(Random & random)
{
  const auto lower = [&random](auto & threshold, std::initializer_list<std::decay_t<decltype(threshold)>> values) {
    threshold = random.Below(4) == 0 ? threshold : random.Pick(values);
  };
  lower(thresholds.pixelsPerWorker, { 1 });
  lower(thresholds.pixelsPerTask, { 64, 192 });
  lower(thresholds.pixelsBetweenPolls, { 1, 50 });
  lower(thresholds.largeBox, { 1, 60 });
  lower(thresholds.largeOutputBytes, { 16, 100 });
  lower(thresholds.exactInFloat, { 0x1p24, 0x1p24, 0x1p13, 0x1p8 });
  lower(thresholds.exactInDouble, { 0x1p53, 16 });
  lower(thresholds.largestWholeRank, { 0x1p30, 0x1p30, 0x1p20, 0x1p8 });
  lower(thresholds.fewestLinesForTable, { 0 });
  lower(thresholds.longestTabledAxis, { 1 << 15, 1 << 15, 6 });
  lower(thresholds.narrowTagBits, { 32, 32, 4 });
  lower(thresholds.longestUnindexedLine, { 8, 0 });
  lower(thresholds.smallestStack, { 1, 1 << 20 });
  lower(thresholds.narrowestBand, { 2, 6 });
  lower(thresholds.fewestTiledLines, { 0, 30 });
  lower(thresholds.shortestColumn, { 2, 2, 20 });
  lower(thresholds.smallBandColumns, { 4096, 128 });
  lower(thresholds.longColumn, { 8 });
  lower(thresholds.cachedBandColumns, { 1 << 14, 256 });
  lower(thresholds.bandsInStrip, { 1, 2 });
  lower(thresholds.tileBytes, { 64, 2048 });
  lower(thresholds.leastRowBytes, { 16 });
  lower(thresholds.largestTileBytes, { 4096 });
  lower(thresholds.exchangedBytes, { 32, 256 });
  lower(thresholds.mostTilesInTask, { 1, 3 });
  lower(thresholds.tasksPerWorker, { 1, 2 });
  lower(thresholds.leastPiecesPerWorker, { 1 });
  lower(thresholds.fewestVectorLines, { 1, 1, 20 });
  lower(thresholds.longestVectorLine, { 1 << 20, 1 << 20, 1 << 20, 12 });
  lower(thresholds.smallestSkippedSlab, { 1 });
  lower(thresholds.largestKeepingTiles, { 0 });
  lower(thresholds.searchBudget, { 0, 2 });
  lower(thresholds.shortestPackedLine, { 2, 2, 1000 });
  lower(thresholds.heaviestPackedStep, { 49 });
  lower(marginThresholds.mostJoinedRows, { 0, 0, 1e9 });
  lower(marginThresholds.joinedWords, { 1, 5 });
  lower(marginThresholds.widestWindows, { 0, 0, 64 });
  lower(marginThresholds.windowTileWords, { 1, 6 });
  lower(marginThresholds.narrowKeyBits, { 30, 16, 12, 0 });
  lower(marginThresholds.pixelsPerRankedOffset, { 0 });
  lower(marginThresholds.coversForIslands, { 0 });
  lower(marginThresholds.cellPixels, { 1, 8, 27 });
  lower(marginThresholds.pixelsPerIsland, { 0 });
  lower(geodesicThresholds.sweepsPerPixel, { 0.1, 1e9 });
  lower(geodesicThresholds.sweepsPerTurn, { 1, 40 });
  lower(geodesicThresholds.tilesAhead, { 0, 1, 1000 });
  lower(geodesicThresholds.stepsInFloat, { 8192, 5 });
  lower(geodesicThresholds.nearSeeds, { 1, 2 });
  lower(geodesicThresholds.partedSweeps, { 0 });
  lower(surfaceThresholds.probedRows, { 0, 1, 5 });
  lower(surfaceThresholds.fewFarPoints, { 0, 2 });
  lower(surfaceThresholds.pixelsPerTreePoint, { 0, 1000 });
  lower(surfaceThresholds.treeStepsPerPixel, { 0, 1000 });
  lower(surfaceThresholds.pointsPerTask, { 1, 7 });
  lower(thicknessThresholds.shortestPaintedRow, { 1, 16 });
  lower(thicknessThresholds.longestShortAxis, { 0, 3, 0xFFFF, 0xFFFF });
  lower(thicknessThresholds.pixelsPerListedSquare, { 1 });
  lower(thicknessThresholds.siftedRun, { 1, 7 });
  lower(thicknessThresholds.canvasPixels, { 16, 200, 2048 });
  lower(thicknessThresholds.fewestSortedRows, { 1, 4 });
  lower(paperThresholds.scanBudget, { 0, 1 });
  lower(paperThresholds.shortestSharedRow, { 1, 3 });
  lower(paperThresholds.narrowestWavefrontTile, { 1, 3 });
  lower(paperThresholds.wavefrontPixels, { 1, 100 });
  lower(paperThresholds.smallestSharedBucket, { 1 });
  lower(paperThresholds.stripeRows, { 2, 3 });
  lower(thresholds.shortestSegment, { 1, 3, 10, 17, 1000, 1000, 1000, 1000, 1000 });
  lower(thresholds.segmentLengthInGirths, { 0 });
  lower(thresholds.mostTabledPowers, { 0, 5 });
  lower(marginThresholds.mostPaddedBits, { 1e9 });
  lower(labelThresholds.fewestListedBoxes, { 2, 3, 8192 });
  lower(labelThresholds.mostHashedCounts, { 1, 5 });
  lower(subpixelThresholds.patchSide, { 1 });
  lower(subpixelThresholds.flatPatchSide, { 1, 100 });
  lower(subpixelThresholds.batchTriangles, { 5, 100 });
  lower(subpixelThresholds.searchedPixels, { 16, 500 });
  lower(subpixelThresholds.leafTriangles, { 1, 2 });
  lower(subpixelThresholds.fewLooseFaces, { 0, 1000 });
  lower(subpixelThresholds.fewestSweptLines, { 2, 100 });
  lower(subpixelThresholds.mostSweptLines, { 3, 20 });
}

LowThresholds::~LowThresholds()
{
  thresholds = {};
  labelThresholds = {};
  subpixelThresholds = {};
  paperThresholds = {};
  thicknessThresholds = {};
  surfaceThresholds = {};
  geodesicThresholds = {};
  marginThresholds = {};
}

void
OnEveryPath(Random & random, const std::function<void(const Execution &)> & check)
{
  // The same thresholds for each instruction set, so that the paths taken do not depend on which a machine has.
  const Random chooser(static_cast<unsigned int>(random.Below(INT_MAX)));
  OnEveryInstructionSet([&] {
    Random own = chooser;
    check({});
    for (const unsigned int workers : { 1, 1, 2, 3, 5 })
    {
      SCOPED_TRACE(testing::Message() << "low thresholds, " << workers << " workers");
      const LowThresholds low(own);
      check(InTurns(workers));
    }
  });
}
} // namespace distancetransform::test
