// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Arguments_h
#define distancetransform_Arguments_h

#include "Objects.h"

#include "distancetransform/Grids.h"
#include "distancetransform/Operations.h"
#include "distancetransform/Subpixel.h"
#include "model/Pairing.h"
#include "model/SegmentMargins.h"
#include "operations/Names.h"

#include <algorithm>

// The core's own types from Python. They arrive checked, with axes in the core's order; arrays are reversed here.
namespace distancetransform::python
{
inline PixelType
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
  PyErr_SetString(PyExc_TypeError, "This dtype is not supported.");
  throw PythonError{};
}

/** The caller keeps the array alive. Its dtype tells the type, as not every dtype has a buffer format. */
template <typename TByte>
void
Read(Reader, PyObject * array, BasicView<TByte> & view)
{
  // Making a name's string for each lookup would show on small images.
  static PyObject * const dtypeName = PyUnicode_InternFromString("dtype");
  static PyObject * const kindName = PyUnicode_InternFromString("kind");
  static PyObject * const isNativeName = PyUnicode_InternFromString("isnative");
  Py_buffer buffer;
  Checked(PyObject_GetBuffer(array, &buffer, PyBUF_STRIDES | (std::is_const_v<TByte> ? 0 : PyBUF_WRITABLE)));
  const std::unique_ptr<Py_buffer, void (*)(Py_buffer *)> held(&buffer, PyBuffer_Release);
  view.data = static_cast<TByte *>(buffer.buf);
  view.size.assign(std::make_reverse_iterator(buffer.shape + buffer.ndim), std::make_reverse_iterator(buffer.shape));
  view.stride.assign(std::make_reverse_iterator(buffer.strides + buffer.ndim),
                     std::make_reverse_iterator(buffer.strides));
  const Object dtype = Own(PyObject_GetAttr(array, dtypeName));
  const auto kind = static_cast<char>(PyUnicode_ReadChar(Own(PyObject_GetAttr(dtype.get(), kindName)).get(), 0));
  view.type = TypeOf(kind, buffer.itemsize);
  view.boolean = kind == 'b';
  view.swapped = buffer.itemsize > 1 && Own(PyObject_GetAttr(dtype.get(), isNativeName)).get() != Py_True;
}

/** From a plain array of one axis, or from no array. */
template <typename TNumber>
void
Assign(std::vector<TNumber> & numbers, const InputView & view)
{
  const auto * first = reinterpret_cast<const TNumber *>(view.data);
  numbers.assign(first, first + (view.size.empty() ? 0 : view.size[0]));
}

inline void
Read(Reader, PyObject * number, Value & value)
{
  if (PyLong_Check(number) == 0)
  {
    value = As<double>(number);
    return;
  }
  int overflow = 0;
  const std::int64_t small = Checked(PyLong_AsLongLongAndOverflow(number, &overflow));
  value = overflow == 0 ? Value(small) : Value(std::uint64_t{ Checked(PyLong_AsUnsignedLongLong(number)) });
}

inline void
Read(Reader, PyObject * tuple, Options & options)
{
  ReadFields(tuple,
             options.spacing,
             options.axes,
             options.background,
             options.to,
             options.edge,
             options.squared,
             options.maximumDistance);
}

inline void
Read(Reader, PyObject * tuple, Method & method)
{
  ReadFields(tuple,
             method.algorithm,
             method.exponent,
             method.neighborhoodRadius,
             method.fullyConnected,
             method.chamferWeightSet,
             method.chamferWeights);
}

inline void
Read(Reader, PyObject * object, decltype(NamedMethod::metric) & metric)
{
  if (PyUnicode_Check(object) != 0)
  {
    metric = As<std::string>(object);
  }
  else
  {
    metric = As<double>(object);
  }
}

inline void
Read(Reader, PyObject * object, decltype(NamedMethod::chamferWeights) & weights)
{
  if (PyUnicode_Check(object) != 0)
  {
    weights = As<std::string>(object);
  }
  else if (object != Py_None)
  {
    weights = As<std::vector<double>>(object);
  }
}

inline void
Read(Reader, PyObject * tuple, NamedMethod & named)
{
  ReadFields(tuple, named.metric, named.algorithm, named.chamferWeights, named.pmnRadius, named.fullyConnected);
}

inline void
Read(Reader, PyObject * tuple, MarginDistances & distances)
{
  ReadFields(tuple, distances.lower, distances.higher);
}

inline void
Read(Reader, PyObject * tuple, LabelMargin & margin)
{
  ReadFields(tuple, margin.label, margin.distances);
}

/** All but its images. An empty view stands for one to avoid, so that the halo is known without it. */
inline void
Read(Reader, PyObject * tuple, Margin & margin)
{
  MarginDistances distances;
  bool avoids = false;
  ReadFields(tuple, margin.operation, distances, margin.labels, margin.keepsOthers, avoids);
  margin.avoiding = avoids ? std::optional(InputView{}) : std::nullopt;
  margin.distance = distances.lower;
  margin.higherDistance = distances.higher;
}

inline void
Read(Reader, PyObject * tuple, Box & box)
{
  ReadFields(tuple, box.start, box.size);
}

inline void
Read(Reader, PyObject * tuple, Placement & placement)
{
  ReadFields(tuple, placement.size, placement.spacing, placement.origin, placement.direction);
}

inline void
Read(Reader, PyObject * tuple, Padding & padding)
{
  ReadFields(tuple, padding.room, padding.result);
}

/** The further images of a call. */
struct Beside
{
  Geodesic geodesic{};
  std::optional<InputView> markers{};
};

inline void
Read(Reader, PyObject * tuple, Beside & beside)
{
  ReadFields(tuple, beside.geodesic.within, beside.geodesic.avoiding, beside.geodesic.cost, beside.markers);
}

inline void
Read(Reader, PyObject * tuple, LesionRule & rule)
{
  ReadFields(tuple, rule.match, rule.connectivity, rule.instances, rule.join, rule.minimumVolume, rule.minimumIoU);
  rule.isAllThatCounts = true;
}

inline void
Read(Reader, PyObject * tuple, Scoring & scoring)
{
  ReadFields(tuple, scoring.surface, scoring.regions, scoring.ignoredLabels, scoring.ignoredMask, scoring.lesions);
}

/** The points as a plain array of double, and the others of int64. */
inline void
Read(Reader, PyObject * tuple, Mesh & mesh)
{
  InputView views[3];
  ReadFields(tuple, views[0], views[1], views[2]);
  Assign(mesh.points, views[0]);
  Assign(mesh.corners, views[1]);
  Assign(mesh.sizes, views[2]);
}

inline void
Read(Reader, PyObject * tuple, MeshSign & sign)
{
  ReadFields(tuple, sign.isSigned, sign.insideIsPositive);
}

/** The operation goes by its place in the catalog. */
inline void
Read(Reader, PyObject * tuple, Call & call)
{
  std::size_t place = 0;
  std::optional<Margin> margin;
  ReadFields(tuple, place, call.options, call.method, call.values, call.world, margin, call.padding, call.leastCost);
  call.operation = &AllOperations().at(place);
  if (margin)
  {
    call.margin = std::move(*margin);
  }
}

inline void
Read(Reader, PyObject * tuple, Geometry & geometry)
{
  ReadFields(tuple, geometry.size, geometry.spacing, geometry.origin, geometry.direction, geometry.unit);
}

inline void
Read(Reader, PyObject * tuple, LabelLayer & layer)
{
  ReadFields(tuple, layer.pixels, layer.start);
}

inline void
Read(Reader, PyObject * tuple, Segment & segment)
{
  ReadFields(tuple, segment.name, segment.layer, segment.label);
}

inline void
Read(Reader, PyObject * tuple, Segmentation & segmentation)
{
  ReadFields(tuple, segmentation.geometry, segmentation.layers, segmentation.segments, segmentation.world);
}

inline void
Read(Reader, PyObject * tuple, SegmentMargins & margins)
{
  ReadFields(
    tuple, margins.operation, margins.distances, margins.within, margins.pad, margins.overlap, margins.avoiding);
}

inline void
Read(Reader, PyObject * tuple, Row & row)
{
  ReadFields(tuple, row.label, row.name, row.measures, row.isRegion);
}

inline void
Read(Reader, PyObject * tuple, Wanted & wanted)
{
  ReadFields(tuple, wanted.row, wanted.names);
}

inline void
Read(Reader, PyObject * tuple, StudyCase & own)
{
  ReadFields(tuple, own.name, own.rows);
}

/** The label, and both directions as plain arrays of double. All but version 1.0's pickles go on with the areas,
 * whether both images lack the label, and the three volumes. */
inline void
Read(Reader, PyObject * tuple, SurfaceDistances & distances)
{
  std::vector<InputView> views(4);
  if (Checked(PyTuple_Size(tuple)) == 3)
  {
    ReadFields(tuple, distances.label, views[0], views[1]);
  }
  else
  {
    ReadFields(tuple,
               distances.label,
               views[0],
               views[1],
               views[2],
               views[3],
               distances.absent,
               distances.referenceVolume,
               distances.predictionVolume,
               distances.sharedVolume);
  }
  auto view = views.begin();
  for (auto * numbers :
       { &distances.fromReference, &distances.fromPrediction, &distances.referenceAreas, &distances.predictionAreas })
  {
    Assign(*numbers, *view++);
  }
}

/** The threads, and the function that takes the progress, or None. */
struct How
{
  unsigned int workers{};
  PyObject * report{};
};

inline void
Read(Reader, PyObject * tuple, How & how)
{
  ReadFields(tuple, how.workers);
  how.report = Checked(PyTuple_GetItem(tuple, 1));
}
} // namespace distancetransform::python

#endif
