// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_MarginThresholds_h
#define distancetransform_MarginThresholds_h

#include "distancetransform/View.h"

namespace distancetransform
{
/** The sizes at which margins change their way. Only tests change them, as those in plan/Thresholds.h. */
struct MarginThresholds
{
  /** Up to this many rows of bits to join for each word of the image, that is faster than a capped map... */
  double mostJoinedRows{ 2000 };
  /** ...and up to this many times more, faster than the nearest sites that an uneven margin would need. */
  double unevenJoinedRows{ 4 };
  /** Those rows are held twice, padded to words and by the shape. Beyond this many bits a pixel, a map is smaller. */
  double mostPaddedBits{ 20 };
  /** What is held for a run of this many words stays in the cache. */
  Index joinedWords{ 512 };
  /** Up to this sum of a margin's widths, in pixels, trying all its offsets is faster than a search. At most 64. */
  Index widestWindows{ 64 };
  /** The keys of a tile of this many words, with its halo, stay in the second-level cache. */
  Index windowTileWords{ 1024 };
  /** Ranks and offsets that take up to this many bits are packed into keys of 32. */
  int narrowKeyBits{ 30 };
  /** Looking for smaller weights that rank the offsets alike pays from this many pixels for each offset on. */
  Index pixelsPerRankedOffset{ 256 };
  /** Once the labels' boxes cover the image this often, a second scan for their islands pays... */
  Index coversForIslands{ 4 };
  /** ...which notes the labels in cells of about this many pixels. */
  double cellPixels{ 4096 };
  /** Setting up an island takes as long as the work on this many pixels. */
  Index pixelsPerIsland{ 1 << 13 };

  // Many labels.
};

inline MarginThresholds marginThresholds;
} // namespace distancetransform

#endif
