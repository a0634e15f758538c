// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Thresholds_h
#define distancetransform_Thresholds_h

#include "distancetransform/View.h"

// The sizes at which the passes change their way. Plan.cxx has the rules that use them. Other methods keep their own.
namespace distancetransform
{
/** The most lanes of any vector. Runs of values are padded by this many, which kernels may read and overwrite. */
constexpr Index MaxLanes = 16;
/** The rows that make a band, one to a lane. */
constexpr Index BandRows = MaxLanes;
/** A line of up to this many pixels is one byte of bits, and so one row of a table. */
constexpr Index LongestShortLine = 8;
/** Packed bundles number their rows in 16 bits, with room to spare. */
constexpr Index LongestPackedLine = 32000;

/** No result may depend on these, but for its last bits. The tests lower them, to send small images every way. */
struct Thresholds
{
  // Threads.
  /** Waking a thread takes about as long as transforming this many pixels. */
  Index pixelsPerWorker{ 1 << 16 };
  /** A task of work that is light on each pixel, such as comparing or copying. A multiple of 64. */
  Index pixelsPerTask{ 1 << 18 };
  /** The slowest metric takes a tenth of a second for these. */
  Index pixelsBetweenPolls{ 1 << 16 };
  /** A label's box of this many pixels keeps all workers busy; smaller ones go side by side. */
  Index largeBox{ 1 << 20 };
  /** An output of fewer bytes has no huge pages to ask for. */
  Index largeOutputBytes{ 4 << 20 };

  // Working types.
  /** Whole numbers below these are exact. */
  double exactInFloat{ 0x1p24 };
  double exactInDouble{ 0x1p53 };
  /** Ranks of nearest sites below this are held as integers of 32 bits. */
  double largestWholeRank{ 0x1p30 };
  /** Sorting the costs along one axis for such ranks pays with this many lines, up to this length. */
  Index fewestLinesForTable{ 32 };
  Index longestTabledAxis{ 1 << 15 };
  /** Tags of up to this many bits are as wide as those ranks. */
  unsigned int narrowTagBits{ 32 };
  /** Tabling the roots of one power of two takes as long as taking this many. */
  Index pixelsPerRootOctave{ 4 };

  // The first axis.
  /** On a longer line, looking for the next site would take longer than filling a tile's row. */
  Index longestUnindexedLine{ 512 };

  // Bands.
  /** The tiles of a smaller image stay in the cache. */
  Index smallestStack{ 1 << 20 };
  /** A band's rows are gathered a word of bits at a time, so narrower ones waste work. */
  Index narrowestBand{ 64 };
  /** A tile with its copies takes the room of 64 lines. With fewer than these that is over a tenth of the image. */
  Index fewestTiledLines{ 640 };
  /** Shorter columns fill too few bands. */
  Index shortestColumn{ 64 };
  /** Each worker holds a band. One of up to this many columns is small in itself... */
  Index smallBandColumns{ 4096 };
  /** ...and a wider one is small beside columns this long; twice this if it outgrows the cache. */
  Index longColumn{ 1024 };
  /** A band of more columns outgrows the cache. */
  Index cachedBandColumns{ 1 << 14 };
  /** Between strips of this many full bands, two rows are kept: under 2% of the image. */
  Index bandsInStrip{ 8 };

  // Tiles.
  /** A tile should stay in the second-level cache... */
  Index tileBytes{ 384 << 10 };
  /** ...yet its rows be long enough to stream from memory... */
  Index leastRowBytes{ 256 };
  /** ...unless that makes it larger than this. */
  Index largestTileBytes{ 16 << 20 };
  /** Storing one tile and loading the next take turns by this much, so that one's arithmetic hides the other's waits.
   */
  Index exchangedBytes{ 4096 };
  /** A task has several tiles, so that a worker knows which it loads next. */
  Index mostTilesInTask{ 16 };
  /** Workers finish together only if each has many tasks, and at least a few tiles or strips. */
  Index tasksPerWorker{ 32 };
  Index leastPiecesPerWorker{ 4 };
  /** Fewer lines would leave most lanes idle. */
  Index fewestVectorLines{ 4 };
  /** Float cannot count half steps along a longer line. */
  Index longestVectorLine{ (1 << 23) - 1 };
  /** Looking for sites in smaller slabs costs more than skipping them saves. */
  Index smallestSkippedSlab{ 4096 };
  /** Up to this many pixels, faulting in fresh tiles takes as long as the work, so they are kept for the next run. */
  Index largestKeepingTiles{ 1 << 19 };

  // Segments.
  /** A tile of this many rows stays in the second-level cache, and its seams are a small part of the work... */
  Index shortestSegment{ 1000 };
  /** ...if it is also this many times as long as the other axes together, which bound how far sources reach. */
  Index segmentLengthInGirths{ 8 };
  /** The powers of more steps are computed when needed, as their table would outweigh a thin image. */
  Index mostTabledPowers{ 1 << 16 };

  // Searches.
  /** Sources tried for each pixel of a bundle, beyond which the scalar envelope is cheaper. It bounds the time
   * linearly. */
  Index searchBudget{ 28 };
  /** Packing two bundles into 16 bits pays on lines of this length, and if a step costs so little that many fit. */
  Index shortestPackedLine{ 16 };
  double heaviestPackedStep{ 9 };
};

/** Only tests change them, and only while no transform runs. */
extern Thresholds thresholds;

/** Within a pass, each bundle of lines chooses its searches by its own values. These sizes shape the kernels' loops, so
 * they are fixed; lines of a few hundred pixels cross them all. */
template <bool VHasTags>
struct SearchThresholds
{
  /** Up to about this many rows away, the outward search is faster than halving. */
  static constexpr Index Near = VHasTags ? 8 : 24;
  /** Changing from one search to the other costs time, so halving goes on until sources are this near. */
  static constexpr Index Nearer = 8;
  /** Over this many leaves, bounding the results from the sources drops more work than it adds. */
  static constexpr Index LongStretch = 16;
  /** Up to this many sources a leaf, probes cost more than they save. */
  static constexpr Index FewSources = VHasTags ? 16 : 28;
  /** Beyond this many, it pays to skip the sources that lie between the lanes' own spans. */
  static constexpr Index WideSpan = 40;
  static_assert(FewSources < WideSpan, "Only probes tell the lanes' own spans.");
};
} // namespace distancetransform

#endif
