// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "Bindings.h"

#include "operations/scores/Measures.h"

namespace distancetransform::python
{
namespace
{
// Thousands of lesions go to Python as three arrays. One has a row for each, and then for each false piece: its status,
// three volumes, how many distances it has either way, its centre and its worst point.
constexpr std::size_t HeadNumbers = 6;
constexpr double FalsePiece = -1;

Object
Packed(const Lesions & all)
{
  std::vector<double> heads;
  std::vector<double> distances;
  std::vector<double> areas;
  std::vector<Value> labels;
  std::size_t points = 0;
  for (const Lesion & lesion : all.lesions)
  {
    points += lesion.scores.fromReference.size() + lesion.scores.fromPrediction.size();
  }
  distances.reserve(points);
  const auto append = [](std::vector<double> & list, Numbers more) {
    list.insert(list.end(), more.begin(), more.end());
  };
  const auto add = [&](double status, const Piece & piece, const SurfaceDistances & own) {
    heads.insert(heads.end(),
                 { status,
                   piece.volume,
                   own.predictionVolume,
                   own.sharedVolume,
                   static_cast<double>(own.fromReference.size()),
                   static_cast<double>(own.fromPrediction.size()) });
    append(heads, piece.center);
    append(heads, own.worstIndex);
    heads.insert(heads.end(), piece.center.size() - own.worstIndex.size(), std::numeric_limits<double>::quiet_NaN());
    append(distances, own.fromReference);
    append(distances, own.fromPrediction);
    append(areas, own.referenceAreas);
    append(areas, own.predictionAreas);
    labels.push_back(piece.label);
  };
  for (const Lesion & lesion : all.lesions)
  {
    add(lesion.found ? 1 : 0, lesion.piece, lesion.scores);
  }
  for (const Piece & piece : all.falseLesions)
  {
    add(FalsePiece, piece, {});
  }
  return TupleOf(TupleOf(all.Found(),
                         all.Missed(),
                         all.falseLesions.size(),
                         all.predicted,
                         all.Precision(),
                         all.Recall(),
                         all.F1(),
                         all.PanopticQuality()),
                 TupleOf(BytesOf(heads), BytesOf(distances), BytesOf(areas)),
                 std::move(labels));
}

/** As far as a mean needs them. */
Lesions
Unpacked(In heads, In distances, In areas)
{
  Lesions all;
  const auto * next = reinterpret_cast<const double *>(distances.data);
  const auto * nextArea = reinterpret_cast<const double *>(areas.data);
  const auto take = [](const double *& from, double count, std::vector<double> & list) {
    list.assign(from, from + static_cast<Index>(count));
    from += list.size();
  };
  all.lesions.reserve(heads.size[1]);
  for (Index row = 0; row < heads.size[1]; ++row)
  {
    const auto [status, volume, predicted, shared, there, back] =
      LoadUnaligned<std::array<double, HeadNumbers>>(heads.data + row * heads.stride[1]);
    if (status == FalsePiece)
    {
      all.falseLesions.emplace_back();
      continue;
    }
    SurfaceDistances & own =
      all.lesions.emplace_back(Lesion{ {}, status > 0, { {}, {}, {}, {}, {}, false, volume, predicted, shared } })
        .scores;
    take(next, there, own.fromReference);
    take(next, back, own.fromPrediction);
    take(nextArea, areas.size[0] > 0 ? there : 0, own.referenceAreas);
    take(nextArea, areas.size[0] > 0 ? back : 0, own.predictionAreas);
  }
  return all;
}

/** It lets go of the distances, which may be large. */
Object
ScoreTuple(SurfaceDistances && given)
{
  const SurfaceDistances own = std::move(given);
  return TupleOf(own.label,
                 TupleOf(BytesOf(own.fromReference),
                         BytesOf(own.fromPrediction),
                         BytesOf(own.referenceAreas),
                         BytesOf(own.predictionAreas)),
                 TupleOf(own.absent, own.referenceVolume, own.predictionVolume, own.sharedVolume),
                 own.worstIndex,
                 own.lesions ? Packed(*own.lesions) : TupleOf());
}

void
BindScoring(const Module & module)
{
  module.Define(
    "score_surfaces", [](In reference, In prediction, Shared options, How how, Scoring scoring, const Names & names) {
      std::vector<Value> unscored;
      scoring.unscored = names.empty() ? nullptr : &unscored;
      std::vector<SurfaceDistances> scores = Run(how, ScoreSurfaces, reference, prediction, options, scoring);
      Warnings warnings = WarningsOfRegions(names, scores, unscored);
      for (const InputView & image : { reference, prediction })
      {
        Append(warnings, WarningsOfPixels(image, options.background, InputKind::Labels, true));
      }
      Append(warnings, WarningsOfLesionRule(scoring));
      Append(warnings, WarningsOfMask(scoring.ignoredMask, "The mask to ignore"));
      std::vector<Object> results;
      results.reserve(scores.size());
      for (SurfaceDistances & own : scores)
      {
        results.push_back(ScoreTuple(std::move(own)));
      }
      return TupleOf(std::move(results), Texts(warnings));
    });
  module.Define("score_segments",
                [](const Segmentation & reference,
                   const Segmentation & prediction,
                   Shared options,
                   How how,
                   const Scoring & scoring,
                   const Names & ignored,
                   std::optional<PairBy> pairBy,
                   const std::vector<Wanted> & wanted) {
                  const std::array<Segmentation, 2> sides{
                    reference, prediction.OnGrid(reference.geometry, "reference", "prediction")
                  };
                  Warnings warnings;
                  std::vector<Scored> rows = Run(how, [&](const Execution & execution) {
                    Scorer scorer(sides, pairBy, PairBy::SameName, options, scoring, execution);
                    scorer.Ignore(ignored);
                    std::vector<Scored> scored = wanted.empty() ? scorer.All() : scorer.Only(wanted);
                    warnings = scorer.warnings;
                    return scored;
                  });
                  std::vector<Object> results;
                  for (Scored & own : rows)
                  {
                    if (own.row.isRegion && own.distances.absent)
                    {
                      warnings.push_back(WarningOfAbsent('\'' + own.row.name + '\''));
                    }
                    results.push_back(TupleOf(own.row.label, own.row.name, ScoreTuple(std::move(own.distances))));
                  }
                  return TupleOf(std::move(results), Texts(warnings));
                });
}

void
BindFigures(const Module & module)
{
  using Distances = const SurfaceDistances &;
  module.Define("tabulate", [](const std::vector<StudyCase> & cases, bool summarizes) {
    const StudyTable table = Tabulate(cases);
    std::vector<Object> rows;
    for (const Row & row : summarizes ? SummaryRows(Summarize(table), {}) : table.rows)
    {
      rows.push_back(TupleOf(row.label, row.name, row.measures, row.text));
    }
    return rows;
  });
  module.Define("measures",
                [](Distances own, double tolerance, bool pooled) { return MeasuresOf(own, tolerance, pooled); });
  module.Define("percentile",
                [](Distances own, double percent, bool pooled) { return own.Percentile(percent, pooled); });
  module.Define("directed", [](Distances own, bool fromReference, double percent, double tolerance) {
    const DirectedDistances directed = fromReference ? own.FromReference() : own.FromPrediction();
    return TupleOf(directed.Percentile(percent), directed.Mean(), directed.Within(tolerance));
  });
}

} // namespace

void
BindScores(const Module & module)
{
  BindScoring(module);
  BindFigures(module);
  module.Define(
    "lesion_mean",
    [](In heads,
       In distances,
       In areas,
       const std::string & measure,
       std::optional<double> penalty,
       double tolerance,
       bool pooled) { return Unpacked(heads, distances, areas).Mean(measure, penalty, tolerance, pooled); });
}
} // namespace distancetransform::python
