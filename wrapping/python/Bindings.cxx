// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The core for Python. Arguments arrive checked, with axes in the core's order; arrays are reversed here.
#include "distancetransform/Surfaces.h"
#include "distancetransform/Transforms.h"
#include "operations/Names.h"
#include "operations/Pieces.h"

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <chrono>

namespace nb = nanobind;
using namespace distancetransform;

namespace
{
/** Making a name's string for each lookup would show on small images. */
nb::handle
Interned(const char * name)
{
  return PyUnicode_InternFromString(name);
}

PixelType
TypeOf(char kind, Index bytes)
{
  const int first =
    static_cast<int>(kind == 'f' ? PixelType::Float16 : (kind == 'i' ? PixelType::Int8 : PixelType::UInt8));
  for (int code = first; code <= static_cast<int>(PixelType::LongDouble); code += kind == 'f' ? 1 : 2)
  {
    if (SizeOf(static_cast<PixelType>(code)) == bytes)
    {
      return static_cast<PixelType>(code);
    }
  }
  throw nb::type_error("This dtype is not supported.");
}

/** The caller keeps the array alive. nanobind's own arrays cannot be of the other byte order. */
OutputView
ViewOf(nb::handle array, int access = PyBUF_WRITABLE)
{
  Py_buffer buffer;
  if (PyObject_GetBuffer(array.ptr(), &buffer, PyBUF_STRIDES | access) != 0)
  {
    throw nb::python_error();
  }
  OutputView view{ static_cast<std::byte *>(buffer.buf),
                   {},
                   { buffer.shape, buffer.shape + buffer.ndim },
                   { buffer.strides, buffer.strides + buffer.ndim } };
  const Index bytes = buffer.itemsize;
  PyBuffer_Release(&buffer);
  std::reverse(view.size.begin(), view.size.end());
  std::reverse(view.stride.begin(), view.stride.end());
  static const nb::handle dtypeName = Interned("dtype");
  static const nb::handle isNativeName = Interned("isnative");
  static const nb::handle kindName = Interned("kind");
  const nb::object dtype = array.attr(dtypeName);
  const char kind = nb::cast<char>(dtype.attr(kindName));
  view.type = TypeOf(kind, bytes);
  view.boolean = kind == 'b';
  view.swapped = bytes > 1 && !nb::cast<bool>(dtype.attr(isNativeName));
  return view;
}

InputView
InputOf(nb::handle array)
{
  return ViewOf(array, 0).ReadOnly();
}

template <typename TEnum>
TEnum
EnumOf(nb::handle number)
{
  return static_cast<TEnum>(nb::cast<int>(number));
}

Options
OptionsOf(const nb::tuple & fields)
{
  return { nb::cast<std::vector<double>>(fields[0]),
           nb::cast<std::vector<unsigned int>>(fields[1]),
           nb::cast<Value>(fields[2]),
           EnumOf<DistanceTo>(fields[3]),
           EnumOf<Edge>(fields[4]),
           nb::cast<bool>(fields[5]),
           nb::cast<double>(fields[6]) };
}

Method
MethodOf(const nb::tuple & fields)
{
  return {
    EnumOf<Algorithm>(fields[0]), nb::cast<double>(fields[1]),         nb::cast<unsigned int>(fields[2]),
    nb::cast<bool>(fields[3]),    EnumOf<ChamferWeightSet>(fields[4]), nb::cast<std::vector<double>>(fields[5])
  };
}

/** Calls function(arguments..., execution) without the GIL, but for a moment now and then to see to signals. */
template <typename TFunction, typename... TArguments>
auto
Run(const nb::tuple & how, TFunction && function, const TArguments &... arguments)
{
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::milliseconds interval{ 50 };
  const nb::object report = how[1];
  const auto workers = nb::cast<unsigned int>(how[0]);
  Execution execution = workers > 1 ? StandardThreads(workers) : Execution{};
  Clock::time_point due = Clock::now() + (report.is_none() ? interval : Clock::duration{});
  execution.progress = [&report, &due](double fraction) {
    if (Clock::now() < due)
    {
      return;
    }
    const nb::gil_scoped_acquire lock;
    if (PyErr_CheckSignals() != 0)
    {
      throw nb::python_error();
    }
    if (!report.is_none())
    {
      report(fraction);
    }
    due = Clock::now() + std::chrono::milliseconds{ 50 };
  };
  const nb::gil_scoped_release unlock;
  return function(arguments..., execution);
}

using Array = nb::handle;
using Fields = const nb::tuple &;

void
BindMaps(nb::module_ & module)
{
  module.def("distance", [](Array input, Array output, Fields options, Fields how, Fields method) {
    Run(how, Distance, InputOf(input), ViewOf(output), OptionsOf(options), MethodOf(method));
  });
  module.def(
    "signed_distance",
    [](Array input, Array output, Fields options, Fields how, Fields method, int zeroAt, bool insideIsPositive) {
      Run(how,
          SignedDistance,
          InputOf(input),
          ViewOf(output),
          OptionsOf(options),
          Sign{ static_cast<ZeroAt>(zeroAt), insideIsPositive },
          MethodOf(method));
    });
  module.def("label_distance", [](Array input, Array output, Fields options, Fields how, Fields method) {
    Run(how, LabelDistance, InputOf(input), ViewOf(output), OptionsOf(options), MethodOf(method));
  });
  module.def("sampled_distance", [](Array input, Array output, Fields options, Fields how) {
    Run(how, SampledDistance, InputOf(input), ViewOf(output), OptionsOf(options));
  });
  module.def("medial_axis", [](Array input, Array output, Fields options, Fields how, double pruning) {
    Run(how, MedialAxis, InputOf(input), ViewOf(output), OptionsOf(options), pruning);
  });
  module.def(
    "margin",
    [](Array input, Array output, Fields options, Fields how, int operation, const std::vector<double> & distance) {
      Run(how,
          ApplyMargin,
          InputOf(input),
          ViewOf(output),
          OptionsOf(options),
          Margin{ static_cast<MarginOperation>(operation), distance });
    });
  module.def("nearest_label", [](Array input, Array output, Fields options, Fields how) {
    Run(how, NearestSite, InputOf(input), NearestOutputs{ ViewOf(output), {}, {}, {} }, OptionsOf(options));
  });
  module.def("nearest_index", [](Array input, Array output, Fields options, Fields how) {
    OutputView component = ViewOf(output);
    const Index apart = component.stride.back();
    component.size.pop_back();
    component.stride.pop_back();
    NearestOutputs outputs;
    for (std::size_t axis = 0; axis < component.size.size(); ++axis, component.data += apart)
    {
      outputs.index.insert(outputs.index.begin(), component);
    }
    Run(how, NearestSite, InputOf(input), outputs, OptionsOf(options));
  });
}

void
BindSurfaces(nb::module_ & module)
{
  nb::class_<SurfaceDistances>(module, "SurfaceDistances")
    .def("__init__",
         [](SurfaceDistances * self,
            const Value & label,
            const std::vector<double> & fromReference,
            const std::vector<double> & fromPrediction) {
           new (self) SurfaceDistances{ label, fromReference, fromPrediction };
         })
    .def("__reduce__",
         [](nb::handle self) {
           const auto & own = nb::cast<const SurfaceDistances &>(self);
           return nb::make_tuple(self.type(), nb::make_tuple(own.label, own.fromReference, own.fromPrediction));
         })
    .def_ro("label", &SurfaceDistances::label)
    .def("percentile", &SurfaceDistances::Percentile)
    .def("mean", &SurfaceDistances::Mean)
    .def("rms", &SurfaceDistances::RootMeanSquare)
    .def("surface_dice", &SurfaceDistances::SurfaceDice);
  module.def("compare_surfaces", [](Array reference, Array prediction, Fields options, Fields how) {
    return Run(how, CompareSurfaces, InputOf(reference), InputOf(prediction), OptionsOf(options));
  });
}

void
BindPieces(nb::module_ & module)
{
  module.def("halo", [](const std::vector<Index> & size, Fields options) { return Halo(size, OptionsOf(options)); });
  module.def("margin_halo",
             [](const std::vector<Index> & size, Fields options, int operation, const std::vector<double> & distance) {
               return Halo(size, OptionsOf(options), Margin{ static_cast<MarginOperation>(operation), distance });
             });
  module.def(
    "continue_distance",
    [](Array input, Array output, Fields options, Fields how, Array partial, int target, bool insideIsPositive) {
      Run(how,
          ContinueDistance,
          InputOf(input),
          InputOf(partial),
          ViewOf(output),
          OptionsOf(options),
          static_cast<Target>(target),
          insideIsPositive);
    });
  module.def("continue_nearest_label",
             [](Array labels, Array output, Fields options, Fields how, Array ranks, unsigned int axis) {
               Run(how, ContinueNearestLabel, InputOf(labels), ViewOf(ranks), ViewOf(output), OptionsOf(options), axis);
             });
  module.def("convert",
             [](Array input, Array output, Fields how) { Run(how, ConvertNumbers, InputOf(input), ViewOf(output)); });
}

void
BindNames(nb::module_ & module)
{
  const auto bind = [&module](const char * attribute, const Names & names) {
    module.attr(attribute) = nb::tuple(nb::cast(names));
  };
  bind("SIDES", SideNames);
  bind("EDGES", EdgeNames);
  bind("ZEROS", ZeroAtNames);
  bind("OPERATIONS", MarginOperationNames);
  bind("ALGORITHMS", AlgorithmNames());
  bind("METRICS", MetricNames());
  module.def("method_of", [](Fields fields) {
    const Method method = MethodOf(NamedMethod{ nb::cast<decltype(NamedMethod::metric)>(fields[0]),
                                                nb::cast<std::string>(fields[1]),
                                                nb::cast<decltype(NamedMethod::chamferWeights)>(fields[2]),
                                                nb::cast<std::optional<unsigned int>>(fields[3]),
                                                nb::cast<bool>(fields[4]) },
                                   Spelling::Keyword);
    return nb::make_tuple(static_cast<int>(method.algorithm),
                          method.exponent,
                          method.neighborhoodRadius,
                          method.fullyConnected,
                          static_cast<int>(method.chamferWeightSet),
                          method.chamferWeights);
  });
}
} // namespace

NB_MODULE(_core, module)
{
  BindMaps(module);
  BindSurfaces(module);
  BindPieces(module);
  BindNames(module);
  module.def("instruction_set", InstructionSet);
  module.def("has_vector_kernels", HasVectorKernels);
}
