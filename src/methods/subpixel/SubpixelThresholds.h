// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_SubpixelThresholds_h
#define distancetransform_SubpixelThresholds_h

#include "distancetransform/View.h"

namespace distancetransform
{
/** The sizes at which distances to triangles change their way. Only tests change them, as those in plan/Thresholds.h.
 */
struct SubpixelThresholds
{
  /** The side of a patch, in the finest spacing. Smaller ones load the pixels between them more often. */
  double patchSide{ 16 };
  double flatPatchSide{ 32 };
  /** A tree of more triangles outgrows the cache, and one of all in a patch of noise might outgrow the image. */
  std::size_t batchTriangles{ 8192 };
  /** Larger boxes are searched in halves, for the same reasons. */
  Index searchedPixels{ 1 << 15 };
  /** Trying a triangle costs little more than trying a box. */
  std::size_t leafTriangles{ 4 };
  /** Trying this many faces on all pixels costs less than a tree of their pieces. */
  std::size_t fewLooseFaces{ 40 };
  /** Fewer lines side by side are not worth a sweep. */
  Index fewestSweptLines{ 8 };
  Index mostSweptLines{ 1024 };
};

inline SubpixelThresholds subpixelThresholds;
} // namespace distancetransform

#endif
