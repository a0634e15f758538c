// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "operations/scores/Measures.h"

#include "image/Errors.h"
#include "image/Grid.h"
#include "image/Text.h"
#include "plan/Metric.h"

#include <cmath>

namespace distancetransform
{
namespace
{
double
Ratio(double part, double whole, const Lesions & all)
{
  return whole > 0 ? part / whole : (all.lesions.empty() && all.predicted == 0 ? 1 : 0);
}

bool
IsShare(const std::string & measure)
{
  return Contains(measure, "dice") || StartsWith(measure, "within");
}

std::size_t
PlaceOf(const std::string & measure)
{
  const auto found = std::find(MeasureNames.begin(), MeasureNames.end(), measure);
  if (found == MeasureNames.end())
  {
    Refuse("There is no measure '", measure, "'. There are: ", Join(MeasureNames, ", "), '.');
  }
  return found - MeasureNames.begin();
}
} // namespace

double
Lesion::Measure(const std::string & measure, double tolerance, bool pooled) const
{
  return MeasureOf(scores, PlaceOf(measure), tolerance, pooled);
}

void
RequireLesionRule(const LesionRule & rule)
{
  RequireDistance(rule.join, "distance that joins lesions");
  RequireDistance(rule.minimumVolume, "minimum volume");
  if (!(rule.minimumIoU >= 0 && rule.minimumIoU <= 1))
  {
    Refuse("The minimum IoU must be from 0 to 1, but is ", rule.minimumIoU, '.');
  }
}

Warnings
WarningsOfLesionRule(const Scoring & scoring)
{
  const LesionRule rule = scoring.lesions.value_or(LesionRule{});
  Warnings warnings;
  if ((scoring.ignoredMask || !scoring.ignoredLabels.empty()) && rule.minimumVolume > 0 && rule.join == 0 &&
      !rule.instances)
  {
    warnings.push_back(
      { "Ignored pixels cut a lesion that they cross into several, which the minimum volume may then drop.", "join" });
  }
  if (rule.match == LesionMatch::IoU && rule.join > 0)
  {
    warnings.push_back({ "Only the reference's pieces are joined. Matched by IoU, a joined lesion gets one predicted "
                         "piece, and the others are false." });
  }
  if (rule.match != LesionMatch::IoU && rule.minimumIoU != LesionRule{}.minimumIoU)
  {
    warnings.push_back({ "The minimum IoU has no effect, as lesions are not matched by IoU." });
  }
  return warnings;
}

Index
Lesions::Found() const
{
  return std::count_if(lesions.begin(), lesions.end(), [](const Lesion & lesion) { return lesion.found; });
}

Index
Lesions::Missed() const
{
  return static_cast<Index>(lesions.size()) - Found();
}

double
Lesions::Precision() const
{
  return Ratio(
    static_cast<double>(predicted) - static_cast<double>(falseLesions.size()), static_cast<double>(predicted), *this);
}

double
Lesions::Recall() const
{
  return Ratio(static_cast<double>(Found()), static_cast<double>(lesions.size()), *this);
}

double
Lesions::F1() const
{
  return Ratio(2 * Precision() * Recall(), Precision() + Recall(), *this);
}

double
Lesions::PanopticQuality() const
{
  double sum = 0;
  for (const Lesion & lesion : lesions)
  {
    const SurfaceDistances & own = lesion.scores;
    sum +=
      own.sharedVolume > 0 ? own.sharedVolume / (own.referenceVolume + own.predictionVolume - own.sharedVolume) : 0;
  }
  return Ratio(
    2 * sum, static_cast<double>(Found()) + static_cast<double>(lesions.size() + falseLesions.size()), *this);
}

double
Lesions::Mean(const std::string & measure, std::optional<double> penalty, double tolerance, bool pooled) const
{
  const std::size_t place = PlaceOf(measure);
  if (Contains(measure, "volume") || measure == "tolerance")
  {
    Refuse("A miss has no '", measure, "', so there is no mean of that.");
  }
  RequireDistance(penalty.value_or(0), "penalty");
  const auto count = static_cast<Index>(lesions.size() + falseLesions.size());
  const Index misses = count - Found();
  const double miss = misses > 0 ? penalty.value_or(IsShare(measure) ? 0 : Infinity<double>) : 0;
  double sum = 0;
  for (const Lesion & lesion : lesions)
  {
    sum += lesion.found ? MeasureOf(lesion.scores, place, tolerance, pooled) : 0;
  }
  return count > 0 ? (sum + miss * static_cast<double>(misses)) / static_cast<double>(count)
                   : (IsShare(measure) ? 1 : 0);
}

std::vector<double>
FiguresOf(const Lesions & lesions, std::optional<double> penalty, double tolerance, bool pooled)
{
  return { static_cast<double>(lesions.Found()),
           static_cast<double>(lesions.Missed()),
           static_cast<double>(lesions.falseLesions.size()),
           static_cast<double>(lesions.predicted),
           lesions.Precision(),
           lesions.Recall(),
           lesions.F1(),
           lesions.PanopticQuality(),
           lesions.Mean("dice", {}, tolerance, pooled),
           lesions.Mean("surface_dice", {}, tolerance, pooled),
           lesions.Mean("hausdorff95", penalty, tolerance, pooled),
           lesions.Mean("masd", penalty, tolerance, pooled) };
}
} // namespace distancetransform
