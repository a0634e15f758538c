// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Scorer_h
#define distancetransform_Scorer_h

#include "cli/Table.h"
#include "cli/scores/Pair.h"
#include "distancetransform/Surfaces.h"

// Pairs the labels, segments or regions of two images, and has the core score them.
namespace distancetransform::cli
{
/** A row that the user asks for, with the values, segment names or colours that it unites. None means all. */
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

/** The segments that a name or a value stands for: in the reference, or else in the prediction. */
std::vector<Segment>
SegmentsOfEither(const Pair & volumes, const std::string & name);

struct Scorer
{
  Pair & volumes;
  Options options;
  Surface surface;
  Execution execution;

  /** Segments by name if the images share one, and else labels by value. */
  [[nodiscard]] std::vector<Scored>
  All() const;

  [[nodiscard]] std::vector<Scored>
  Only(const std::vector<Wanted> & wanted) const;
};
} // namespace distancetransform::cli

#endif
