// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Pairing_h
#define distancetransform_Pairing_h

#include "distancetransform/Lesions.h"
#include "model/Segmentation.h"
#include "model/Study.h"

#include <array>

namespace distancetransform
{
enum class PairBy : std::uint8_t
{
  SameName,
  SameValue
};

/** What one row scores: the values that make it up in the reference, and in the prediction. */
using Members = std::array<std::vector<Member>, 2>;

/** A row that the user asks for, with the values or segment names that it unites. None means all. */
struct Wanted
{
  Row row;
  std::vector<std::string> names;
};

struct Scored
{
  Row row;
  Members members;
  SurfaceDistances distances;
};

/** Pairs the labels, segments or regions of a reference and a prediction on one grid, and scores them. */
class Scorer
{
public:
  /** If `pairBy` is not given: by name, unless the two share none and `usual` is by value. Either way it then warns. */
  Scorer(const std::array<Segmentation, 2> & sides,
         std::optional<PairBy> pairBy,
         PairBy usual,
         const Options & options,
         Scoring scoring,
         const Execution & execution);

  /** Leaves out the pixels of these labels or segments of the reference. The scoring's own mask covers the grid. */
  void
  Ignore(const std::vector<std::string> & names);

  /** Each label or segment by itself. */
  std::vector<Scored>
  All();

  std::vector<Scored>
  Only(const std::vector<Wanted> & wanted);

  /** The segments that a name or a value stands for: in the reference, or else in the prediction. */
  [[nodiscard]] std::vector<Segment>
  SegmentsOfEither(const std::string & name) const;

  Warnings warnings;

private:
  [[nodiscard]] std::vector<Scored>
  RowsByName() const;
  std::vector<Scored>
  RowsByValue();
  [[nodiscard]] Members
  MembersByName(const std::vector<std::string> & names) const;
  std::vector<Member>
  MembersByValue(std::size_t side, const std::vector<std::string> & names);
  void
  WarnOfUnscored(const std::vector<Scored> & rows);
  /** Whether both are one layer over the same box, so that their values can be scored as they are. */
  [[nodiscard]] bool
  AreLabelMaps() const;
  [[nodiscard]] bool
  IsIgnored(const Member & member) const;

  /** Scores rows of such label maps. */
  void
  ScoreValues(std::vector<Scored> & rows, bool isBinary);
  /** Scores groups of rows, each of which overlap in neither image. */
  void
  Score(const std::vector<std::vector<Scored *>> & groups);

  const std::array<Segmentation, 2> & m_Sides;
  Options m_Options;
  /** With no regions. */
  Scoring m_Scoring;
  std::vector<Member> m_Ignored;
  Execution m_Execution;
  std::array<MemberExtents, 2> m_Extents;
  bool m_ByName;
};
} // namespace distancetransform

#endif
