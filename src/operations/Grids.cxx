// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "distancetransform/Grids.h"

#include "image/Errors.h"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <numeric>

namespace distancetransform
{
namespace
{
/** A header with four decimals has spacings and directions to within this share... */
constexpr double HeaderRounding = 2e-4;
/** ...which counts as equal while it moves no pixel by more than this share of one. */
constexpr double MostDrift = 0.25;
/** Single precision, on an axis of any length. */
constexpr double SpacingRounding = 1e-5;
constexpr double DirectionRounding = 1e-4;
/** In pixels. */
constexpr double OriginRounding = 0.01;

using Vector = std::vector<double>;

double
Dot(const Vector & a, const Vector & b)
{
  return std::inner_product(a.begin(), a.begin() + static_cast<Index>(std::min(a.size(), b.size())), b.begin(), 0.0);
}

/** a + factor * b. Missing parts are 0. */
Vector
Sum(Vector a, double factor, const Vector & b)
{
  a.resize(std::max(a.size(), b.size()));
  for (std::size_t i = 0; i < b.size(); ++i)
  {
    a[i] += factor * b[i];
  }
  return a;
}

double
Length(const Vector & a)
{
  return std::sqrt(Dot(a, a));
}

template <typename T>
std::string
Listed(const std::vector<T> & values, const char * between)
{
  std::ostringstream text;
  text << std::setprecision(8);
  for (std::size_t i = 0; i < values.size(); ++i)
  {
    text << (i > 0 ? between : "") << values[i];
  }
  return text.str();
}

/** As Python writes a point. */
std::string
AsTuple(const Vector & point)
{
  std::vector<std::string> parts;
  for (const double part : point)
  {
    const std::string text = Listed(Vector{ part + 0.0 }, "");
    parts.push_back(text.find_first_not_of("-0123456789") == std::string::npos ? text + ".0" : text);
  }
  return '(' + Listed(parts, ", ") + ')';
}

class Aligner
{
public:
  Aligner(const Placement & first,
          const Placement & second,
          const std::string & firstName,
          const std::string & secondName)
    : m_First(first)
    , m_Second(second)
    , m_FirstName(firstName)
    , m_SecondName(secondName)
  {}

  Alignment
  Run(bool anyExtent)
  {
    PairAxes();
    const std::size_t dimension = m_First.size.size();
    m_Result.box = { std::vector<Index>(dimension), std::vector<Index>(dimension, 1) };
    Vector corner = m_Second.origin;
    double slack = 1e-6 * Length(m_First.origin);
    Index spanned = 1;
    for (std::size_t axis = 0; axis < dimension; ++axis)
    {
      if (const int own = m_Result.axis[axis]; own >= 0)
      {
        spanned *= m_Result.box.size[axis] = m_Second.size[own];
        const double length = static_cast<double>(m_Second.size[own] - 1) * m_Second.spacing[own];
        // The far end of a flipped axis bears the rounding of all its steps.
        corner = m_Result.sense[axis] < 0 ? Sum(corner, length, m_Second.direction[own]) : corner;
        slack += m_Result.sense[axis] < 0 ? RoundingAlong(axis, SpacingRounding) * length : 0;
      }
    }
    const auto rankOf = [](const Placement & own) {
      return own.size.size() - std::count(own.size.begin(), own.size.end(), 1);
    };
    if ((!anyExtent && rankOf(m_First) != rankOf(m_Second)) ||
        spanned != std::accumulate(m_Second.size.begin(), m_Second.size.end(), Index{ 1 }, std::multiplies<>()))
    {
      RefuseSize();
    }
    for (std::size_t axis = 0; axis < dimension; ++axis)
    {
      if (m_Result.axis[axis] >= 0 && std::max(m_First.size[axis], m_Result.box.size[axis]) > 1)
      {
        CheckAxis(axis);
      }
    }
    if (!anyExtent && m_Result.box.size != m_First.size)
    {
      RefuseSize();
    }
    Place(corner, slack, anyExtent);
    return m_Result;
  }

private:
  template <typename... TParts>
  [[noreturn]] void
  RefuseAs(const char * part, const std::string & ofFirst, const std::string & ofSecond, const TParts &... rest) const
  {
    Refuse("The geometries differ. ",
           part,
           ": the ",
           m_FirstName,
           " has ",
           ofFirst,
           ", and the ",
           m_SecondName,
           ' ',
           ofSecond,
           std::setprecision(3),
           rest...,
           ". Nothing is resampled here: put both on one grid first.");
  }

  [[noreturn]] void
  RefuseSize() const
  {
    RefuseAs("Size", Listed(m_First.size, "x"), Listed(m_Second.size, "x"));
  }

  [[nodiscard]] double
  RoundingAlong(std::size_t axis, double least) const
  {
    return std::clamp(MostDrift / static_cast<double>(m_First.size[axis]), least, HeaderRounding);
  }

  /** The most nearly parallel pair first, so that axes pair with themselves wherever they can. */
  void
  PairAxes()
  {
    m_Result.axis.assign(m_First.size.size(), -1);
    m_Result.sense.assign(m_First.size.size(), 1);
    for (std::size_t turn = 0; turn < std::min(m_First.size.size(), m_Second.size.size()); ++turn)
    {
      double best = 0;
      std::pair<std::size_t, int> pair{ 0, -1 };
      for (std::size_t axis = 0; axis < m_First.size.size(); ++axis)
      {
        for (int own = 0; own < static_cast<int>(m_Second.size.size()); ++own)
        {
          const double cosine = Dot(m_First.direction[axis], m_Second.direction[own]);
          const bool free = m_Result.axis[axis] < 0 && std::count(m_Result.axis.begin(), m_Result.axis.end(), own) == 0;
          if (free && (pair.second < 0 || std::abs(cosine) > std::abs(best)))
          {
            best = cosine;
            pair = { axis, own };
          }
        }
      }
      m_Result.axis[pair.first] = pair.second;
      m_Result.sense[pair.first] = best < 0 ? -1 : 1;
    }
  }

  void
  CheckAxis(std::size_t axis) const
  {
    const int own = m_Result.axis[axis];
    const Vector apart = Sum(m_First.direction[axis], -m_Result.sense[axis], m_Second.direction[own]);
    const double most = RoundingAlong(axis, DirectionRounding);
    if (!std::all_of(apart.begin(), apart.end(), [=](double part) { return std::abs(part) <= most; }))
    {
      RefuseAs("Direction",
               "an axis along " + AsTuple(m_First.direction[axis]),
               "along " + AsTuple(m_Second.direction[own]),
               ", which is ",
               std::asin(Length(apart) / 2) * 90 / std::atan(1.0),
               " degrees off");
    }
    const double share = std::abs(m_Second.spacing[own] / m_First.spacing[axis] - 1);
    if (!(share <= RoundingAlong(axis, SpacingRounding)))
    {
      RefuseAs("Spacing",
               Listed(m_First.spacing, "x"),
               Listed(m_Second.spacing, "x"),
               ", which is ",
               100 * share,
               "% off along one axis");
    }
  }

  /** Finds the pixel of the first grid that `corner` lies on. */
  void
  Place(const Vector & corner, double slack, bool anyExtent)
  {
    Vector rest = Sum(corner, -1, m_First.origin);
    // The start of a time axis does not move the pixels, nor does the height of a plane that has no third axis.
    rest.resize(std::min({ corner.size(), m_First.origin.size(), std::size_t{ 3 } }));
    const std::size_t parts = rest.size();
    // Once is enough unless the axes are sheared.
    Vector index(m_First.size.size());
    Vector left = rest;
    for (int turn = 0; anyExtent && turn < 50; ++turn)
    {
      for (std::size_t axis = 0; axis < index.size(); ++axis)
      {
        const double along = Dot(left, m_First.direction[axis]);
        index[axis] += along / m_First.spacing[axis];
        left = Sum(left, -along, m_First.direction[axis]);
      }
    }
    for (std::size_t axis = 0; axis < index.size(); ++axis)
    {
      const double whole = std::abs(index[axis]) < 1e9 ? std::round(index[axis]) : 0;
      m_Result.box.start[axis] = static_cast<Index>(whole);
      rest = Sum(rest, -whole * m_First.spacing[axis], m_First.direction[axis]);
      slack += std::min(MostDrift, HeaderRounding * std::abs(whole)) * m_First.spacing[axis];
    }
    rest.resize(parts);
    const double finest = *std::min_element(m_First.spacing.begin(), m_First.spacing.end());
    if (!(Length(rest) <= OriginRounding * finest + slack))
    {
      RefuseAs("Origin",
               "origin " + AsTuple(m_First.origin),
               "origin " + AsTuple(corner),
               ", which is ",
               Length(rest),
               anyExtent ? " off the nearest pixel" : " away");
    }
  }

  const Placement & m_First;
  const Placement & m_Second;
  const std::string & m_FirstName;
  const std::string & m_SecondName;
  Alignment m_Result;
};
} // namespace

std::vector<double>
Placement::PositionOf(const std::vector<double> & index) const
{
  Vector position = origin;
  for (std::size_t axis = 0; axis < index.size(); ++axis)
  {
    position = Sum(position, index[axis] * spacing[axis], direction[axis]);
  }
  return position;
}

InputView
Alignment::Turn(const InputView & image) const
{
  InputView turned{ image.data, image.type, box.size, box.size, image.swapped, image.boolean };
  for (std::size_t number = 0; number < axis.size(); ++number)
  {
    turned.stride[number] = axis[number] < 0 ? 0 : sense[number] * image.stride[axis[number]];
    turned.data -= sense[number] < 0 ? (box.size[number] - 1) * turned.stride[number] : 0;
  }
  return turned;
}

Alignment
Align(const Placement & first,
      const Placement & second,
      const std::string & firstName,
      const std::string & secondName,
      bool anyExtent)
{
  return Aligner(first, second, firstName, secondName).Run(anyExtent);
}
} // namespace distancetransform
