// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The core's functions for Python. _core.pyi has their signatures.
#include "Arguments.h"
#include "Parking.h"

#include "distancetransform/Granulometry.h"
#include "driver/Quotas.h"
#include "operations/Copies.h"
#include "operations/Extents.h"
#include "operations/scores/Measures.h"

#include <chrono>

namespace distancetransform::python
{
namespace
{
/** Lets other Python threads run while it lives. */
class Unlocked
{
public:
  Unlocked() = default;
  ~Unlocked() { Relock(m_State); }
  Unlocked(const Unlocked &) = delete;
  Unlocked &
  operator=(const Unlocked &) = delete;

  /** Takes the lock back for a moment. False if Python has an exception for the caller. */
  bool
  Report(PyObject * report, double fraction)
  {
    Relock(m_State);
    const bool goesOn = CheckSignalsAndReport(report, fraction);
    m_State = PyEval_SaveThread();
    return goesOn;
  }

private:
  PyThreadState * m_State{ PyEval_SaveThread() };
};

/** Calls function(arguments..., execution) without the GIL, but for a moment now and then to see to signals. */
template <typename TFunction, typename... TArguments>
auto
Run(const How & how, TFunction && function, const TArguments &... arguments)
{
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds interval{ 50 };
  Unlocked unlocked;
  Execution execution = how.workers > 1 ? StandardThreads(how.workers) : Execution{};
  Clock::time_point due = Clock::now() + (how.report == Py_None ? interval : Clock::duration{});
  const auto progress = [&](double fraction) {
    if (Clock::now() < due)
    {
      return;
    }
    if (!unlocked.Report(how.report, fraction))
    {
      throw PythonError{};
    }
    due = Clock::now() + interval;
  };
  execution.progress = std::ref(progress);
  return function(arguments..., execution);
}

using In = const InputView &;
using Out = const OutputView &;
using Shared = const Options &;
using Numbers = const std::vector<double> &;
using Size = const std::vector<Index> &;

Object
BoxTuple(const Box & box)
{
  return TupleOf(box.start, box.size);
}

Object
BytesOf(const void * data, std::size_t size)
{
  return Own(PyBytes_FromStringAndSize(static_cast<const char *>(data), static_cast<Py_ssize_t>(size)));
}

std::vector<std::string>
Texts(const Warnings & warnings)
{
  std::vector<std::string> texts;
  for (const Warning & warning : warnings)
  {
    texts.push_back(warning.Text(Spelling::Keyword));
  }
  return texts;
}

void
BindOperations(const Module & module)
{
  std::vector<Object> catalog;
  for (const Operation & operation : AllOperations())
  {
    std::vector<Object> parameters;
    parameters.reserve(operation.parameters.size());
    for (const Parameter & parameter : operation.parameters)
    {
      parameters.push_back(TupleOf(parameter.name, parameter.kind, parameter.choices, parameter.initial));
    }
    catalog.push_back(TupleOf(operation.name,
                              std::move(parameters),
                              operation.KeepsLabels(),
                              operation.halo != nullptr,
                              (operation.takes & Operation::MaximumDistance) != 0));
  }
  module.Set("CATALOG", ToPython(std::move(catalog)));
  module.Define(
    "transform",
    [](In input, Out output, Call call, How how, std::optional<Geodesic> beside, std::optional<bool> isWhole) {
      if (beside)
      {
        call.margin.within = beside->within;
        call.margin.avoiding = beside->avoiding;
        call.geodesic = std::move(*beside);
      }
      call.isWhole = isWhole != false;
      Warnings warnings = Run(how, Compute, call, input, output);
      Append(warnings, isWhole ? WarningsOfInput(call, input, *isWhole) : Warnings{});
      if (isWhole == true)
      {
        Append(warnings, WarningsOfCall(call, input.size));
      }
      return Texts(warnings);
    });
  module.Define("describe", [](const Call & call, Size size) {
    const std::optional<Target> stages = call.GetTraits().stages;
    return TupleOf(Halo(size, call), stages ? static_cast<int>(*stages) : -1, Texts(WarningsOfCall(call, size)));
  });
  module.Define("geodesic_path", [](In seeds, Size end, Call call, How how, Geodesic beside) {
    call.geodesic = std::move(beside);
    std::vector<std::vector<double>> points;
    Warnings warnings = Run(how, [&](const Execution & execution) {
      return GeodesicPath(seeds, end, points, call.options, GeodesicOf(call), execution);
    });
    Append(warnings, WarningsOfInput(call, seeds, true));
    return TupleOf(points, Texts(warnings));
  });
  module.Define("mesh_distance",
                [](const Mesh & mesh, Out output, Shared options, How how, const Placement & grid, MeshSign sign) {
                  return Texts(Run(how, MeshDistance, mesh, grid, output, options, sign));
                });
  module.Define("least_cost", [](In cost, How how) { return Run(how, LeastCost, cost); });
  module.Define("nearest_index", [](In input, OutputView component, Shared options, How how, const Method & method) {
    const Index apart = component.stride.back();
    component.size.pop_back();
    component.stride.pop_back();
    NearestOutputs outputs;
    for (std::size_t axis = 0; axis < component.size.size(); ++axis, component.data += apart)
    {
      outputs.index.insert(outputs.index.begin(), component);
    }
    Run(how, NearestSiteBy, input, outputs, options, method);
    return Texts(WarningsOfPixels(input, options.background, InputKind::Mask, true));
  });
}

void
BindGrids(const Module & module)
{
  using Text = const std::string &;
  module.Define("align",
                [](const Geometry & first, const Geometry & second, Text firstName, Text secondName, bool anyExtent) {
                  const Alignment alignment = AlignGrids(first, second, firstName, secondName, anyExtent);
                  return TupleOf(alignment.axis, alignment.sense, BoxTuple(alignment.box));
                });
  module.Define("world_around", [](const Geometry & crop, const std::optional<Placement> & reference) {
    return BoxTuple(WorldAround(crop, reference));
  });
  module.Define("warnings_of_shear", [](const Placement & grid, const std::vector<unsigned int> & axes) {
    return Texts(WarningsOfShear(grid, axes));
  });
  module.Define("warnings_of_spacings",
                [](Numbers ofAffine, Numbers pixdim) { return Texts(WarningsOfSpacings(ofAffine, pixdim)); });
  module.Define("warnings_of_fourth_axis", [](Size size) { return Texts(WarningsOfFourthAxis(size)); });
}

void
BindMargins(const Module & module)
{
  using Axes = const std::vector<std::vector<double>> &;
  using Pairs = const MarginDistances &;
  module.Define(
    "segment_margins", [](const Segmentation & segmentation, Shared options, How how, const SegmentMargins & margins) {
      const PackedSegments packed = Run(how, ApplySegmentMargins, segmentation, options, margins);
      std::vector<Object> layers;
      for (const NumberedMap & layer : packed.layers)
      {
        const Box extent = layer.AsLayer().Extent();
        layers.push_back(TupleOf(BytesOf(layer.pixels.view.data, PixelsIn(extent)), BoxTuple(extent)));
      }
      std::vector<Object> segments;
      segments.reserve(packed.segments.size());
      for (std::size_t number = 0; number < packed.segments.size(); ++number)
      {
        segments.push_back(
          TupleOf(packed.segments[number].layer, packed.segments[number].label, BoxTuple(packed.boxes[number])));
      }
      return TupleOf(std::move(layers), std::move(segments));
    });
  module.Define("padding", [](In input, Shared options, How how, const Margin & margin) {
    const Padding padding =
      Run(how, [&](const Execution & execution) { return PaddingOf(input, options, margin, execution); });
    return TupleOf(BoxTuple(padding.room), BoxTuple(padding.result));
  });
  module.Define("distances_of", [](Numbers given, Axes axes, std::size_t dimension) {
    Directions directions{};
    std::copy_n(given.begin(), std::min(given.size(), directions.size()), directions.begin());
    const MarginDistances distances = DistancesOf(directions, axes, dimension);
    return TupleOf(distances.lower, distances.higher);
  });
  module.Define("describe_achieved", [](Size size, Shared options, Pairs distances, Axes axes) {
    return Describe(AchievedDistances(size, options, distances), axes);
  });
}

/** It lets go of the distances, which may be large. */
Object
ScoreTuple(SurfaceDistances && given)
{
  const SurfaceDistances own = std::move(given);
  const auto bytesOf = [](Numbers numbers) { return BytesOf(numbers.data(), numbers.size() * sizeof(double)); };
  return TupleOf(own.label,
                 TupleOf(bytesOf(own.fromReference),
                         bytesOf(own.fromPrediction),
                         bytesOf(own.referenceAreas),
                         bytesOf(own.predictionAreas)),
                 TupleOf(own.absent, own.referenceVolume, own.predictionVolume, own.sharedVolume),
                 own.worstIndex);
}

void
BindScoring(const Module & module)
{
  using Regions = const std::vector<std::vector<Value>> &;
  module.Define(
    "score_surfaces",
    [](In reference, In prediction, Shared options, How how, Surface surface, Regions regions, const Names & names) {
      std::vector<Value> unscored;
      std::vector<SurfaceDistances> scores = Run(how,
                                                 ScoreSurfaces,
                                                 reference,
                                                 prediction,
                                                 options,
                                                 Scoring{ surface, regions, names.empty() ? nullptr : &unscored });
      Warnings warnings = WarningsOfRegions(names, scores, unscored);
      for (const InputView & image : { reference, prediction })
      {
        Append(warnings, WarningsOfPixels(image, options.background, InputKind::Labels, true));
      }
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
                   Surface surface,
                   std::optional<PairBy> pairBy,
                   const std::vector<Wanted> & wanted) {
                  const std::array<Segmentation, 2> sides{
                    reference, prediction.OnGrid(reference.geometry, "reference", "prediction")
                  };
                  Warnings warnings;
                  std::vector<Scored> rows = Run(how, [&](const Execution & execution) {
                    Scorer scorer(sides, pairBy, PairBy::SameName, options, surface, execution);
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
  module.Define(
    "granulometry", [](In thickness, In labels, const Value & background, How how, ThicknessOf of, double width) {
      RequireBinWidth(width);
      Granulometry granulometry(background, of);
      Run(how, [&](const Execution & execution) { granulometry.Add(labels, thickness, execution); });
      std::vector<Object> results;
      granulometry.ForEachLabel([&](const LabelThickness & own) {
        std::vector<Object> bins;
        for (const LabelThickness::Bin & bin : own.Histogram(width))
        {
          bins.push_back(TupleOf(bin.from, bin.to, bin.pixels));
        }
        results.push_back(TupleOf(
          own.label, TupleOf(own.Pixels(), own.Mean(), own.StandardDeviation(), own.Maximum()), std::move(bins)));
      });
      return results;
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

void
BindPieces(const Module & module)
{
  module.Define("continue_distance",
                [](In input, Out output, Shared options, How how, In partial, Target target, bool insideIsPositive) {
                  Run(how, ContinueDistance, input, partial, output, options, target, insideIsPositive);
                });
  module.Define("continue_nearest_label",
                [](In labels, Out output, Shared options, How how, Out ranks, unsigned int axis) {
                  Run(how, ContinueNearestLabel, labels, ranks, output, options, axis);
                });
  module.Define("convert", [](In input, Out output, How how) { Run(how, ConvertNumbers, input, output); });
}

void
BindNames(const Module & module)
{
  module.Set("SIDES", ToPython(SideNames));
  module.Set("EDGES", ToPython(EdgeNames));
  module.Set("PAIRINGS", ToPython(PairByNames));
  module.Set("OVERLAPS", ToPython(OverlapNames));
  module.Set("SUMMARY", ToPython(SummaryNames));
  module.Set("OPERATIONS", ToPython(MarginOperationNames));
  module.Set("SURFACES", ToPython(SurfaceNames));
  module.Set("MEASURES", ToPython(MeasureNames));
  module.Set("POINT_PREFIX", ToPython(std::string(PointPrefix)));
  module.Set("ALGORITHMS", ToPython(AlgorithmNames()));
  module.Set("METRICS", ToPython(MetricNames()));
  module.Define("method_of", [](const NamedMethod & named) {
    const Method method = MethodOf(named, Spelling::Keyword);
    return TupleOf(method.algorithm,
                   method.exponent,
                   method.neighborhoodRadius,
                   method.fullyConnected,
                   method.chamferWeightSet,
                   method.chamferWeights);
  });
  module.Define("instruction_set", [] { return InstructionSet(); });
  module.Define("allowed_cores", [] { return AllowedCores(); });
  module.Define("has_vector_kernels", [] { return HasVectorKernels(); });
}
} // namespace
} // namespace distancetransform::python

PyMODINIT_FUNC
PyInit__core() // NOLINT(bugprone-reserved-identifier): Python asks for this name.
{
  using namespace distancetransform::python;
  static PyModuleDef definition{
    PyModuleDef_HEAD_INIT, "_core", nullptr, -1, nullptr, nullptr, nullptr, nullptr, nullptr
  };
  return Guarded([] {
    Object object = Own(PyModule_Create(&definition));
    const Module module(object.get());
    BindOperations(module);
    BindGrids(module);
    BindMargins(module);
    BindScoring(module);
    BindFigures(module);
    BindPieces(module);
    BindNames(module);
    return object;
  });
}
