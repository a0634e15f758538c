// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The core's functions for Python. _core.pyi has their signatures.
#include "Arguments.h"
#include "Parking.h"

#include "distancetransform/Thickness.h"
#include "distancetransform/Transforms.h"
#include "driver/Quotas.h"
#include "operations/Extents.h"
#include "operations/Copies.h"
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

void
BindMaps(const Module & module)
{
  module.Define("distance", [](In input, Out output, Shared options, How how, const Method & method) {
    Run(how, Distance, input, output, options, method);
  });
  module.Define(
    "signed_distance",
    [](In input, Out output, Shared options, How how, const Method & method, ZeroAt zeroAt, bool insideIsPositive) {
      Run(how, SignedDistance, input, output, options, Sign{ zeroAt, insideIsPositive }, method);
    });
  module.Define("label_distance", [](In input, Out output, Shared options, How how, const Method & method) {
    Run(how, LabelDistance, input, output, options, method);
  });
  module.Define("sampled_distance", [](In input, Out output, Shared options, How how) {
    Run(how, SampledDistance, input, output, options);
  });
  module.Define("medial_axis", [](In input, Out output, Shared options, How how, double pruning) {
    Run(how, MedialAxis, input, output, options, pruning);
  });
  module.Define("label_medial_axis", [](In input, Out output, Shared options, How how, double pruning) {
    Run(how, LabelMedialAxis, input, output, options, pruning);
  });
  module.Define("nearest_label", [](In input, Out output, Shared options, How how) {
    Run(how, NearestSite, input, NearestOutputs{ output }, options);
  });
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
  });
}

void
BindThickness(const Module & module)
{
  module.Define("local_thickness",
                [](In input, Out output, Shared options, How how, RadiusTo radiusTo, ThicknessOf of) {
                  Run(how, LocalThickness, input, output, options, Thickness{ radiusTo, of });
                });
  module.Define("thickness_halo", [](Size size, Shared options) { return ThicknessHalo(size, options); });
}

Object
BoxTuple(const Box & box)
{
  return TupleOf(box.start, box.size);
}

void
BindMargins(const Module & module)
{
  using Axes = const std::vector<std::vector<double>> &;
  using Pairs = const MarginDistances &;
  module.Define("margin",
                [](In input, Out output, Shared options, How how, std::optional<InputView> within, Margin margin) {
                  margin.within = std::move(within);
                  Run(how, ApplyMargin, input, output, options, margin);
                });
  module.Define("padded_margin",
                [](In input,
                   Out output,
                   Shared options,
                   How how,
                   std::optional<InputView> within,
                   Margin margin,
                   const Box & room,
                   const Box & result) {
                  margin.within = std::move(within);
                  Run(how, ApplyPaddedMargin, input, output, Padding{ room, result }, options, margin);
                });
  module.Define("padding", [](In input, Shared options, How how, const Margin & margin) {
    const Padding padding =
      Run(how, [&](const Execution & execution) { return PaddingOf(input, options, margin, execution); });
    return TupleOf(BoxTuple(padding.room), BoxTuple(padding.result));
  });
  module.Define("margin_halo",
                [](Size size, Shared options, const Margin & margin) { return Halo(size, options, margin); });
  module.Define("idle_margin", [](Size size, Shared options, const Margin & margin) {
    return IdleMarginWarning(size, options, margin);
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

void
BindSurfaces(const Module & module)
{
  using Scored = const SurfaceDistances &;
  module.Define("score_surfaces",
                [](In reference,
                   In prediction,
                   Shared options,
                   How how,
                   Surface surface,
                   const std::vector<std::vector<Value>> & regions) {
                  const auto bytesOf = [](Numbers numbers) {
                    return Own(PyBytes_FromStringAndSize(reinterpret_cast<const char *>(numbers.data()),
                                                         static_cast<Py_ssize_t>(numbers.size() * sizeof(double))));
                  };
                  std::vector<Object> results;
                  for (SurfaceDistances & own :
                       Run(how, ScoreSurfaces, reference, prediction, options, Scoring{ surface, regions }))
                  {
                    results.push_back(
                      TupleOf(own.label,
                              TupleOf(bytesOf(own.fromReference),
                                      bytesOf(own.fromPrediction),
                                      bytesOf(own.referenceAreas),
                                      bytesOf(own.predictionAreas)),
                              TupleOf(own.absent, own.referenceVolume, own.predictionVolume, own.sharedVolume),
                              own.worstIndex));
                    own = {};
                  }
                  return results;
                });
  module.Define("measures",
                [](Scored own, double tolerance, bool pooled) { return MeasuresOf(own, tolerance, pooled); });
  module.Define("percentile", [](Scored own, double percent, bool pooled) { return own.Percentile(percent, pooled); });
  module.Define("directed", [](Scored own, bool fromReference, double percent, double tolerance) {
    const DirectedDistances directed = fromReference ? own.FromReference() : own.FromPrediction();
    return TupleOf(directed.Percentile(percent), directed.Mean(), directed.Within(tolerance));
  });
  module.Define("align",
                [](const Placement & first,
                   const Placement & second,
                   const std::string & firstName,
                   const std::string & secondName,
                   bool anyExtent) {
                  const Alignment alignment = Align(first, second, firstName, secondName, anyExtent);
                  return TupleOf(alignment.axis, alignment.sense, BoxTuple(alignment.box));
                });
}

void
BindPieces(const Module & module)
{
  module.Define("halo", [](Size size, Shared options) { return Halo(size, options); });
  module.Define("label_extents", [](In labels, Shared options, How how) {
    const auto extentsOf = [&](const Execution & execution) {
      return LabelExtents(labels, options, Scheduler(execution, Grid(labels.size, options).count));
    };
    std::vector<Object> extents;
    for (const auto & [key, box] : Run(how, extentsOf))
    {
      extents.push_back(TupleOf(ValueOfKey(key, labels.type), BoxTuple(box)));
    }
    return extents;
  });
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
  module.Set("ZEROS", ToPython(ZeroAtNames));
  module.Set("RADII", ToPython(RadiusToNames));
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
    BindMaps(module);
    BindThickness(module);
    BindMargins(module);
    BindSurfaces(module);
    BindPieces(module);
    BindNames(module);
    return object;
  });
}
