// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The core's functions for Python. _core.pyi has their signatures.
#include "Bindings.h"

#include "driver/Quotas.h"
#include "operations/Copies.h"
#include "operations/Extents.h"
#include "operations/scores/Measures.h"

namespace distancetransform::python
{
namespace
{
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
    [](In input, Out output, Call call, How how, std::optional<Beside> beside, std::optional<bool> isWhole) {
      if (beside)
      {
        call.margin.within = beside->geodesic.within;
        call.margin.avoiding = beside->geodesic.avoiding;
        call.geodesic = std::move(beside->geodesic);
        call.markers = std::move(beside->markers);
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
  module.Define("geodesic_path", [](In seeds, Size end, Call call, How how, Beside beside) {
    call.geodesic = std::move(beside.geodesic);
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
  module.Define("warnings_of_labels", [](In labels, Shared options) {
    return Texts(WarningsOfPixels(labels, options.background, InputKind::Labels, false));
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
  module.Set("MATCHES", ToPython(LesionMatchNames));
  module.Set("CONNECTIVITIES", ToPython(ConnectivityNames));
  module.Set("ZEROS", ToPython(ZeroAtNames));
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
    BindScores(module);
    BindObjects(module);
    BindPieces(module);
    BindNames(module);
    return object;
  });
}
