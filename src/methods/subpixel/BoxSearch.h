// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_BoxSearch_h
#define distancetransform_BoxSearch_h

#include "driver/Scheduler.h"
#include "image/Buffer.h"
#include "methods/subpixel/FacetTree.h"

namespace distancetransform
{
/** Lowers the squared distances in a box of pixels by the triangles of a tree. One for each worker. */
class BoxSearch
{
public:
  /** `reach` is the distance up to which values are made exact. */
  BoxSearch(const Lattice & lattice, double reach, const Scheduler & scheduler);

  /** The pixels of a frame, and the one from which the tree's triangles are counted. */
  struct Target
  {
    float * squares;
    Index3 origin;
    /** If given, a facet is marked where it comes within reach, and below these squares by more than `excess`. */
    const float * doubted{};
    float excess{};
    std::uint8_t * marks{};
  };

  /** Makes exact what lies within reach of the triangles. */
  void
  LowerNear(const FacetTree & tree, const Target & target);

  /** Brings the other pixels of the box within `slack` of their distance, unless that is beyond `limit`. */
  void
  LowerFar(const FacetTree & tree, float * squares, const PixelBox & box, double slack, double limit);

private:
  /** Calls work for parts of the box, with m_Box and the blocks' corners set. */
  template <typename TWork>
  void
  ForEachPart(const PixelBox & box, const Index3 & origin, const TWork & work);

  /** Calls move(pixel, lane) for each pixel of m_Box. */
  template <typename TPixel, typename TMove>
  void
  ForEachPixel(TPixel * pixels, float * lanes, const TMove & move) const;

  template <Index VWidth, typename TPixel, typename TMove>
  void
  ForEachPixelIn(TPixel * pixels, float * lanes, const TMove & move) const;

  /** Room for the box's blocks, where lanes beyond the box are 0. */
  float *
  Cleared(Buffer<float> & buffer) const;

  void
  Search(const FacetTree & tree, FacetSearchKind kind);

  const Lattice & m_Lattice;
  double m_Reach;
  Pacer m_Pacer;
  /** The sides of a block, as powers of two. */
  std::array<int, 3> m_Shifts{};
  FacetSearch m_Search{};
  PixelBox m_Box{};
  Index3 m_Blocks{};
  Buffer<float> m_Corners;
  Buffer<float> m_Bounds;
  Buffer<float> m_Others;
  Buffer<std::uint32_t> m_Lists;
};
} // namespace distancetransform

#endif
