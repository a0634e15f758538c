// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Surfaces_h
#define distancetransform_Surfaces_h

#include "distancetransform/Execution.h"
#include "distancetransform/Warnings.h"

#include <memory>

namespace distancetransform
{
/** What a surface is made of. docs/scores.md defines both. */
enum class Surface : std::uint8_t
{
  /** The pixels with a face neighbour outside the label or the image. Each counts once. */
  Voxels,
  /** The pixel corners between the label and the rest. Each counts by its area. */
  Area
};

/** The distances from one surface to the other. It refers to a SurfaceDistances. */
struct DirectedDistances
{
  const std::vector<double> & distances;
  const std::vector<double> & areas;
  bool absent;

  /** From 0 to 100. Between voxels it is interpolated linearly; by area it is the first to reach that share. */
  [[nodiscard]] double
  Percentile(double percent) const;
  [[nodiscard]] double
  Mean() const;
  /** The share of the surface that lies within the tolerance of the other, inclusive. */
  [[nodiscard]] double
  Within(double tolerance) const;
};

struct Lesions;

/** The distances between one label's surfaces in two images. If one lacks the label, all are infinite and Dice is 0. */
struct SurfaceDistances
{
  /** For a region, its place in the list. */
  Value label;
  /** From each surface point of the reference to the prediction's surface, ascending. */
  std::vector<double> fromReference;
  /** The other direction. */
  std::vector<double> fromPrediction;
  /** With Surface::Area, the area that goes with each of those distances. */
  std::vector<double> referenceAreas{};
  std::vector<double> predictionAreas{};
  /** Both images lack the region, so distances are 0 and Dice is 1. */
  bool absent{ false };
  /** In units of the spacing of the measured axes. */
  double referenceVolume{};
  double predictionVolume{};
  double sharedVolume{};
  /** The index of the surface point with the largest distance; of several, the reference's first in raster order. A
   * corner's index ends in a half. Empty unless both images have the label. */
  std::vector<double> worstIndex{};
  /** If they were asked for. */
  std::shared_ptr<Lesions> lesions{};

  /** Neither image has the label; or both do, but all their surface is ignored. */
  [[nodiscard]] bool
  LacksSurfaces() const
  {
    return absent || (referenceVolume > 0 && predictionVolume > 0 && fromReference.empty() && fromPrediction.empty());
  }

  [[nodiscard]] DirectedDistances
  FromReference() const
  {
    return { fromReference, referenceAreas, LacksSurfaces() };
  }
  [[nodiscard]] DirectedDistances
  FromPrediction() const
  {
    return { fromPrediction, predictionAreas, LacksSurfaces() };
  }

  /** A percentile from 0 to 100: the larger of the directed two, or that of both pooled. */
  [[nodiscard]] double
  Percentile(double percent, bool pooled) const;
  [[nodiscard]] double
  Hausdorff() const;
  /** Over both surfaces together. */
  [[nodiscard]] double
  Mean() const;
  /** The mean of the two directed means. */
  [[nodiscard]] double
  Masd() const;
  [[nodiscard]] double
  RootMeanSquare() const;
  /** The share of both surfaces that lies within the tolerance of the other, inclusive. */
  [[nodiscard]] double
  SurfaceDice(double tolerance) const;
  [[nodiscard]] double
  Dice() const;
};

/** What a lesion is scored against. */
enum class LesionMatch : std::uint8_t
{
  /** All predicted pieces that overlap it. */
  Overlap,
  /** One piece, paired by falling intersection over union. */
  IoU,
  /** All that is predicted nearer to it than to another lesion. */
  Voronoi
};

struct LesionRule
{
  LesionMatch match{ LesionMatch::Overlap };
  Connectivity connectivity{ Connectivity::Full };
  /** Each label value is one lesion or piece, connected or not. */
  bool instances{ false };
  /** Pieces of the reference that are at most this far apart are one lesion. */
  double join{ 0 };
  /** Smaller lesions are dropped, with the pieces that count only for them. */
  double minimumVolume{ 0 };
  double minimumIoU{ 0.5 };
  /** The label as a whole gets no surface distances, which saves time. */
  bool isAllThatCounts{ false };
};

/** Refuses a rule with a number out of range. */
void
RequireLesionRule(const LesionRule & rule);

struct Scoring
{
  Surface surface{ Surface::Voxels };
  /** If there are any, each of these unions of labels is scored, and no label by itself. An empty one is all labels. */
  std::vector<std::vector<Value>> regions{};
  /** If given, gets the labels of either image that are in none of the regions. */
  std::vector<Value> * unscored{};
  /** Pixels that count for no volume and touch no surface: these labels of the reference, and all that is not 0 here.
   */
  std::vector<Value> ignoredLabels{};
  std::optional<InputView> ignoredMask{};
  /** If given, each result has its lesions too. */
  std::optional<LesionRule> lesions{};
};

/** For a lesion rule whose parts work against each other, or against ignoring pixels. */
Warnings
WarningsOfLesionRule(const Scoring & scoring);

/** For the labels or segments, by their names, that are in no region. */
Warnings
WarningsOfUnscored(const std::vector<std::string> & labels);

/** For a label or region, such as "the label 3", that neither image has. */
Warning
WarningOfAbsent(const std::string & what);

/** Both, for the results of regions with these names. */
Warnings
WarningsOfRegions(const std::vector<std::string> & names,
                  const std::vector<SurfaceDistances> & results,
                  const std::vector<Value> & unscored);

/** Compares every label found in either image. The result is in ascending order of label. */
std::vector<SurfaceDistances>
CompareSurfaces(const InputView & reference,
                const InputView & prediction,
                const Options & options,
                const Execution & execution = {});

/** The same, with a choice of surface and of regions. Refuses images of real numbers that are evidently no labels. */
std::vector<SurfaceDistances>
ScoreSurfaces(const InputView & reference,
              const InputView & prediction,
              const Options & options,
              const Scoring & scoring,
              const Execution & execution = {});
} // namespace distancetransform

#endif
