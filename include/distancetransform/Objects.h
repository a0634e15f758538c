// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Objects_h
#define distancetransform_Objects_h

#include "distancetransform/Execution.h"
#include "distancetransform/Warnings.h"

#include <array>
#include <memory>

// Work object by object. docs/objects.md defines it.
namespace distancetransform
{
/** The distances of one label's pixels, in no order. It does not own them. */
struct PixelDistances
{
  const float * values{};
  Index count{};

  /** From 0 to 100, interpolated linearly. */
  [[nodiscard]] double
  Percentile(double percent) const;
  /** The share of the pixels whose signed distance is at most this, inclusive. */
  [[nodiscard]] double
  Within(double distance) const;
};

struct LabelProximity
{
  Value label{};
  double least{};
  double mean{};
  double greatest{};
  /** The label's first pixel in raster order that has the least distance. Empty if there is nothing to be near. */
  std::vector<Index> nearestIndex{};
  PixelDistances distances{};
};

struct Proximities
{
  /** In ascending order. */
  std::vector<LabelProximity> labels{};
  /** Those of all labels, one after another. */
  std::shared_ptr<float[]> distances{};
  Warnings warnings{};
};

/** Sums up, for each label, the signed distances from its pixels to the mask of all in `to` that is not 0. */
Proximities
Proximity(const InputView & labels,
          const InputView & to,
          const Options & options,
          ZeroAt zeroAt = ZeroAt::Centers,
          const Execution & execution = {});

struct LabelGap
{
  Value label{};
  /** The nearest other label, if there is one within the maximum distance. */
  std::optional<Value> neighbor{};
  /** Between pixel centres. With no neighbour it is infinity, or the maximum. */
  double distance{};
  /** A pixel of the label and one of the neighbour that lie so far apart. Empty if there is none. */
  std::array<std::vector<Index>, 2> indices{};
};

/** In ascending order of label. The options' side, edge and `squared` have no effect. */
std::vector<LabelGap>
Gaps(const InputView & labels, const Options & options, const Execution & execution = {});

struct Splitting
{
  /** How far a peak must rise above the pass to a higher one. By default the largest spacing. */
  std::optional<double> prominence{};
  Connectivity connectivity{ Connectivity::Faces };
  /** If given, the parts grow from its labels, and not from the peaks. */
  std::optional<InputView> markers{};
};

/** Numbers the parts of touching objects from 1, and the background 0. Of the options only the spacing, the axes, the
 * background and the edge count. */
Warnings
SplitObjects(const InputView & labels,
             const OutputView & output,
             const Options & options,
             const Splitting & splitting,
             const Execution & execution = {});
} // namespace distancetransform

#endif
