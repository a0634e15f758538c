// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Segmentation_h
#define distancetransform_Segmentation_h

#include "image/Pixels.h"
#include "model/Geometry.h"
#include "operations/Copies.h"

#include <map>

// What a segmentation is, in every front.
namespace distancetransform
{
/** A named structure: a value in one layer. */
struct Segment
{
  std::string name{};
  Index layer{};
  std::int64_t label{};
  /** What its front knows it by, whatever its name, layer and value become. */
  std::string id{};
};

/** A value in one of an image's layers. */
struct Member
{
  Index layer;
  Value value;
};

/** A label map that lies anywhere on a grid, with background beyond it. */
struct LabelLayer
{
  InputView pixels{};
  std::vector<Index> start{};

  [[nodiscard]] Box
  Extent() const
  {
    return { start, pixels.size };
  }
};

/** Segments in layers, or a plain label map, which has one layer and no segments. It does not own its pixels. */
struct Segmentation
{
  Geometry geometry{};
  std::vector<LabelLayer> layers{};
  std::vector<Segment> segments{};
  /** The part of the grid that exists. */
  Box world{};
  /** In a plain label map: the values that a text stands for. */
  std::function<std::vector<Value>(const std::string &)> valuesNamed{};

  /** What a segment's name or a value stands for. */
  [[nodiscard]] std::vector<Member>
  MembersNamed(const std::string & name) const;

  /** The same pixels on another grid, with flipped and permuted axes undone. Refuses one that is not the same. */
  [[nodiscard]] Segmentation
  OnGrid(const Geometry & grid, const std::string & gridName, const std::string & ownName) const;
};

/** The segments that have this name or, if none does, this value; or else the one name that differs only in the spaces
 * around it. */
std::vector<Segment>
SegmentsNamed(const std::vector<Segment> & segments, const std::string & name);

/** The segments as they are in one label map. They keep their values if those differ, and are else numbered from 1. */
std::vector<Segment>
InOneLayer(std::vector<Segment> segments);

/** Writes that label map of the whole grid. Refuses segments that overlap, unless they may. */
void
Flatten(const Segmentation & segmentation, std::uint16_t * labels, bool mayOverlap);

/** The boxes of the labels in a segmentation's layers. Each layer is scanned once, when it is first asked for. */
class MemberExtents
{
public:
  MemberExtents(const Segmentation & segmentation, const Value & background, const Execution & execution);

  /** The least box that holds all. It has no axes if they have no pixel. */
  Box
  Of(const std::vector<Member> & members);

  std::vector<Value>
  ValuesIn(Index layer);

private:
  const std::map<Key, Box> &
  In(Index layer);

  const Segmentation & m_Segmentation;
  Value m_Background;
  Execution m_Execution;
  std::map<Index, std::map<Key, Box>> m_Extents;
};

/** A label map of a box of the grid, in which members have numbers. */
class NumberedMap
{
public:
  using Numbered = std::vector<std::pair<Member, std::uint32_t>>;

  /** All 0, in a type that holds the numbers up to `largest`. */
  NumberedMap(const Box & box, std::size_t largest);

  /** Where members overlap, the larger number stays. */
  void
  Paint(const std::vector<LabelLayer> & layers, const Numbered & members);

  [[nodiscard]] LabelLayer
  AsLayer() const
  {
    return { pixels.view.ReadOnly(), start };
  }

  std::vector<Index> start;
  DenseImage pixels;
};
} // namespace distancetransform

#endif
