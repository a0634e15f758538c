// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Paths_h
#define distancetransform_Paths_h

#include <array>
#include <atomic>
#include <cstddef>

namespace distancetransform
{
/** The ways that a run can go. Each notes when it is taken, so that a test fails if its images never went there. */
enum class Path : unsigned char
{
  // Working types.
  Float,
  FloatIntoDouble,
  Double,
  LongDouble,
  WholeRanks,
  TabledRanks,
  WideTags,
  TabledRoots,
  CostsAsSquares,
  // The first axis.
  NoRamps,
  ShortLines,
  Ramps,
  IndexedRamps,
  // The driver.
  Bands,
  NarrowBands,
  Tiles,
  NarrowLines,
  Segments,
  NarrowSegments,
  ScalarLines,
  SkippedSlab,
  UnmarkedRow,
  KeptTiles,
  FaultedInTogether,
  SmallBox,
  LargeBox,
  LabelBatches,
  // Margins.
  OneLabel,
  LabelByLabel,
  Islands,
  JoinedRows,
  CappedMap,
  UnevenSites,
  ReorderedCopy,
  TurnedCopy,
  // Surfaces.
  Probed,
  FewFarPoints,
  PointTree,
  TreeOverBudget,
  FarPointsByMap,
  // Local thickness.
  FloatRadii,
  DoubleRadii,
  LongAxis,
  LongAxisInFloat,
  ManyAxes,
  OtherRows,
  WholeGaps,
  ListedGaps,
  NoGaps,
  SmallBall,
  SortedBall,
  // Geodesic distances.
  Waves,
  WavesOverBudget,
  Marching,
  GeodesicInDouble,
  NoWalls,
  ClearNearSeeds,
  PartedSweeps,
  Ray,
  Flat,
  // Distances below the pixel.
  SweptCrossings,
  CrossingsByLine,
  FullBatch,
  HalvedBox,
  CrowdedCell,
  CutTriangle,
  LooseTriangles,
  WeldedCracks,
  ClosedHoles,
  // The published methods.
  TeamStep,
  MendedSeam,
  SharedBucket,
  ScanOverBudget,
  /** Counted for every pixel that the line scan, or the direct search, looks at. */
  SearchStep,
  // The vector kernels.
  TrimmedRows,
  TurnedLines,
  FewRows,
  Outward,
  FewSources,
  Probes,
  WideSpan,
  BoundFromSources,
  OverBudget,
  Packed,
  TooFarToPack,
  ExactSweep,
  CountedSweep,
  NarrowWindows,
  WideWindows,
  SmallerWeights,
  End
};

using PathCounts = std::array<std::atomic<std::size_t>, static_cast<std::size_t>(Path::End)>;

/** Null, but in tests. */
extern PathCounts * pathCounts;

inline void
Note(Path path, std::size_t times = 1)
{
  if (pathCounts != nullptr)
  {
    (*pathCounts)[static_cast<std::size_t>(path)].fetch_add(times, std::memory_order_relaxed);
  }
}
} // namespace distancetransform

#endif
