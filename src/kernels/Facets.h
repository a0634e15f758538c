// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Facets_h
#define distancetransform_Facets_h

#include "distancetransform/View.h"

#include <array>

// What the kernel for distances to triangles works on.
namespace distancetransform
{
/** A block is a small box of pixels, whose values lie together. */
constexpr Index BlockPixels = 16;

/** A triangle in its own frame: u runs along the longest side, v towards the apex, and w along the normal. */
struct Facet
{
  /** A pixel near it. Steps are counted from here, so that no result depends on where the image is cut. */
  float anchor[3];
  /** For each of u, v and w: what a step along each axis adds, and the value at the anchor. */
  float frame[3][4];
  float base;
  /** The apex's u. */
  float apex;
  /** From either end of the base to the apex: the angle's cosine and sine, and the length. */
  float sides[2][3];
};

/** In steps of the grid. Small numbers from a whole anchor keep it precise. */
struct Triangle
{
  std::array<float, 3> anchor;
  std::array<std::array<float, 3>, 3> corners;
};

/** A box around facets, in units of length. */
struct FacetNode
{
  float center[3];
  float half[3];
  /** Of its children, or of a leaf's facets. */
  std::uint32_t first;
  std::uint16_t count;
  bool isLeaf;
};

constexpr std::size_t MostFacetChildren = 8;

enum class FacetSearchKind : std::uint8_t
{
  /** Lowers each bound to the squared distance. */
  Exact,
  /** The same, and marks the facets that come below a pixel's value in `others`. */
  Marking,
  /** Lowers the squares in `others`, but passes over facets that would gain less than the slack. */
  Slack
};

/** The search of a tree for all pixels of some blocks. */
struct FacetSearch
{
  FacetSearchKind kind;
  /** The root comes first. */
  const FacetNode * nodes;
  const Facet * facets;
  float spacing[3];
  /** For each axis, the steps from a block's first pixel to each of its own. */
  float steps[3][BlockPixels];
  /** The three coordinates of each block's first pixel. */
  const float * corners;
  /** For each pixel: no facet at this squared distance, or beyond, is of use. */
  float * bounds;
  float * others;
  float slack;
  std::uint8_t * marks;
};

struct FacetKernels
{
  /** Takes the triangles in this order. They may have no area, or no length. */
  void (
    *make)(const Triangle * triangles, const std::uint32_t * order, Index count, const float * spacing, Facet * facets);
  /** `blocks` lists `count` of them, and has room for as many more at each level of the tree. */
  void (*search)(const FacetSearch & search, std::uint32_t * blocks, Index count);
};
} // namespace distancetransform

#endif
