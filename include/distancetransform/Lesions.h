// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Lesions_h
#define distancetransform_Lesions_h

#include "distancetransform/Surfaces.h"

// Scores lesion by lesion. docs/lesions.md defines them; Scoring::lesions asks for them.
namespace distancetransform
{
/** A connected piece, or an instance. */
struct Piece
{
  double volume{};
  /** The mean index of its pixels. */
  std::vector<double> center{};
  /** Only of an instance. */
  Value label{};
};

struct Lesion
{
  Piece piece{};
  bool found{};
  /** Against what is predicted for it. */
  SurfaceDistances scores{};

  /** One of those by its name, such as "hausdorff95". */
  [[nodiscard]] double
  Measure(const std::string & measure, double tolerance, bool pooled) const;
};

/** The lesions of one label or region. A ratio of nothing is 1 if both images are empty, and else 0. */
struct Lesions
{
  /** Those of the reference, in the raster order of their first pixels. */
  std::vector<Lesion> lesions{};
  /** The predicted pieces that count for none. */
  std::vector<Piece> falseLesions{};
  Index predicted{};

  [[nodiscard]] Index
  Found() const;
  [[nodiscard]] Index
  Missed() const;
  /** Over pieces. */
  [[nodiscard]] double
  Precision() const;
  /** Over lesions. */
  [[nodiscard]] double
  Recall() const;
  [[nodiscard]] double
  F1() const;
  [[nodiscard]] double
  PanopticQuality() const;
  /** Of a measure such as "dice" or "hausdorff95", over the found, the missed and the false. Those two score the
   * penalty: by default 0 for a share, and infinity for a distance. */
  [[nodiscard]] double
  Mean(const std::string & measure, std::optional<double> penalty, double tolerance, bool pooled) const;
};
} // namespace distancetransform

#endif
