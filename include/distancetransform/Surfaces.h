// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Surfaces_h
#define distancetransform_Surfaces_h

#include "distancetransform/Execution.h"
#include "distancetransform/Options.h"

namespace distancetransform
{
/** The distances between one label's surfaces in two images. If one lacks the label, all are infinite and Dice is 0. */
struct SurfaceDistances
{
  Value label;
  /** From each surface pixel of the reference to the prediction's surface, ascending. */
  std::vector<double> fromReference;
  /** The other direction. */
  std::vector<double> fromPrediction;

  /** A percentile from 0 to 100, interpolated linearly: the larger of the directed two, or that of both pooled. */
  [[nodiscard]] double
  Percentile(double percent, bool pooled) const;
  [[nodiscard]] double
  Hausdorff() const;
  [[nodiscard]] double
  Mean() const;
  [[nodiscard]] double
  RootMeanSquare() const;
  /** The share of both surfaces that lies within the tolerance of the other, inclusive. */
  [[nodiscard]] double
  SurfaceDice(double tolerance) const;
};

/** Compares every label found in either image. The result is in ascending order of label. */
std::vector<SurfaceDistances>
CompareSurfaces(const InputView & reference,
                const InputView & prediction,
                const Options & options,
                const Execution & execution = {});
} // namespace distancetransform

#endif
