// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Reference_h
#define distancetransform_Reference_h

#include "distancetransform/Transforms.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <map>
#include <random>
#include <set>
#include <thread>

// Random images, and each result straight from its definition by trying every pixel.
namespace distancetransform::test
{
using Point = std::vector<Index>;
using Exact = std::vector<long double>;
constexpr double Inf = std::numeric_limits<double>::infinity();

template <typename T>
struct Image
{
  explicit Image(const Point & extents, std::vector<T> values = {})
    : size(extents)
    , pixels(std::move(values))
  {
    pixels.resize(std::accumulate(size.begin(), size.end(), Index{ 1 }, std::multiplies<>()));
  }

  [[nodiscard]] InputView
  In() const
  {
    return InputView::Dense(pixels.data(), size);
  }
  OutputView
  Out()
  {
    return OutputView::Dense(pixels.data(), size);
  }
  [[nodiscard]] Index
  Count() const
  {
    return static_cast<Index>(pixels.size());
  }

  [[nodiscard]] Point
  PointOf(Index position) const
  {
    Point point;
    for (const Index length : size)
    {
      point.push_back(position % length);
      position /= length;
    }
    return point;
  }

  /** -1 beyond the image. */
  [[nodiscard]] Index
  PositionOf(const Point & point) const
  {
    Index position = 0;
    for (std::size_t axis = size.size(); axis-- > 0;)
    {
      if (point[axis] < 0 || point[axis] >= size[axis])
      {
        return -1;
      }
      position = position * size[axis] + point[axis];
    }
    return position;
  }

  Point size;
  std::vector<T> pixels;
};

using Labels = Image<std::int16_t>;

template <typename T = float>
Image<T>
MapOf(const Labels & image, const Options & options = {}, const Method & method = {}, const Execution & execution = {})
{
  Image<T> map(image.size);
  Distance(image.In(), map.Out(), options, method, execution);
  return map;
}

inline Labels
WithSites(const Point & size, const std::vector<Point> & sites)
{
  Labels image(size);
  for (const Point & site : sites)
  {
    image.pixels.at(image.PositionOf(site)) = 1;
  }
  return image;
}

inline Method
Using(Algorithm algorithm, double exponent = 2)
{
  Method method;
  method.algorithm = algorithm;
  method.exponent = exponent;
  return method;
}

class Random
{
public:
  explicit Random(unsigned int seed)
    : m_Engine(seed)
  {}

  Index
  Below(Index end)
  {
    return static_cast<Index>(m_Engine() % static_cast<std::uint64_t>(end));
  }
  double
  Unit()
  {
    return static_cast<double>(m_Engine() >> 11) * 0x1p-53;
  }

  template <typename T>
  T
  Pick(std::initializer_list<T> choices)
  {
    return choices.begin()[Below(static_cast<Index>(choices.size()))];
  }

  /** About `pixels` pixels, with thin, short and long axes among them. */
  Point
  Size(Index dimension, Index pixels);

  Labels
  Noise(const Point & size, double density);

  /** Noise of any density, none and all included, under a few boxes. */
  Labels
  Blobs(const Point & size);

  /** Boxes of labels that leave no background, or next to none, like a crop from inside a body. */
  Labels
  Tissue(const Point & size);

  /** Every option at random. Spacings are 1, decimal, arbitrary, or (if allowed) from 1e-9 to 1e9. */
  Options
  AnyOptions(std::size_t dimension, bool extremes = true);

private:
  std::int16_t
  Label()
  {
    return Pick<std::int16_t>({ 1, 1, 2, -3 });
  }

  void
  PaintBox(Labels & image, std::int16_t label);

  std::mt19937_64 m_Engine;
};

/** An image with its options: the pixels within it, and the background pixels just beyond its faces. */
class Definition
{
public:
  Definition(const Labels & image, const Options & options, double exponent = 2)
    : m_Image(image)
    , m_Options(options)
    , m_Exponent(exponent)
    , m_Background(std::get<std::int64_t>(options.background))
  {
    for (Index position = 0; position < image.Count(); ++position)
    {
      m_Points.push_back(image.PointOf(position));
    }
    for (unsigned int axis = 0; axis < image.size.size(); ++axis)
    {
      m_Measured.push_back(options.axes.empty() || std::count(options.axes.begin(), options.axes.end(), axis) > 0 ? 1
                                                                                                                  : 0);
    }
  }

  [[nodiscard]] const Point &
  At(Index position) const
  {
    return m_Points[position];
  }
  [[nodiscard]] bool
  IsMeasured(std::size_t axis) const
  {
    return m_Measured[axis] != 0;
  }
  [[nodiscard]] bool
  IsForeground(Index position) const
  {
    return position >= 0 && m_Image.pixels[position] != m_Background;
  }
  [[nodiscard]] bool
  IsSite(Index position) const
  {
    return IsForeground(position) == (m_Options.to == DistanceTo::Foreground);
  }

  /** Infinite between pixels that differ on an axis that is not measured. */
  [[nodiscard]] long double
  Between(const Point & a, const Point & b, double inset = 0) const;

  /** The distance to the nearest pixel q with isTarget(q); q is -1 for the background beyond the edge. */
  template <typename TTarget>
  long double
  Nearest(Index position, TTarget && isTarget, double inset = 0) const
  {
    long double best = Inf;
    if (isTarget(position))
    {
      return 0;
    }
    for (Index other = 0; other < m_Image.Count(); ++other)
    {
      best = isTarget(other) ? std::min(best, Between(At(position), At(other), inset)) : best;
    }
    for (std::size_t axis = 0; axis < m_Measured.size() && m_Options.edge == Edge::Background && isTarget(-1); ++axis)
    {
      for (const Index beyond : { Index{ -1 }, m_Image.size[axis] })
      {
        Point point = At(position);
        point[axis] = beyond;
        best = std::min(best, Between(At(position), point, inset));
      }
    }
    return best;
  }

  /** The first in raster order of the nearest sites within the image, or -1. */
  template <typename TTarget>
  Index
  FirstNearest(Index position, TTarget && isTarget, long double within) const
  {
    Index found = -1;
    for (Index other = 0; other < m_Image.Count(); ++other)
    {
      const long double distance = isTarget(other) ? Between(At(position), At(other)) : Inf;
      if (distance < Inf && (found < 0 ? distance <= within * (1 + InclusiveSlack) : distance < within * (1 - 1e-14L)))
      {
        found = other;
        within = distance;
      }
    }
    return found;
  }

  [[nodiscard]] long double
  Finish(long double distance) const
  {
    distance = std::min<long double>(distance, m_Options.maximumDistance);
    return m_Options.squared ? distance * distance : distance;
  }

  template <typename TValue>
  Exact
  Each(TValue && value) const
  {
    Exact values;
    for (Index position = 0; position < m_Image.Count(); ++position)
    {
      values.push_back(value(position));
    }
    return values;
  }

  [[nodiscard]] Exact
  Map() const;

  [[nodiscard]] long double
  ToOtherLabel(Index p) const;

  [[nodiscard]] Exact
  LabelMap() const;

  [[nodiscard]] Exact
  SignedMap(const Sign & sign) const;

private:
  const Labels & m_Image;
  Options m_Options;
  double m_Exponent;
  std::int64_t m_Background;
  std::vector<Point> m_Points;
  std::vector<char> m_Measured;
};

/** Real results within 4 ulp; integers rounded to nearest and saturated. */
template <typename T>
testing::AssertionResult
Agrees(const std::vector<T> & actual, const Exact & expected, double ulps = 4)
{
  using Limits = std::numeric_limits<T>;
  // Where long double is double, the expected values are rounded as much as the results.
  ulps *= Limits::digits == std::numeric_limits<long double>::digits && sizeof(long double) == 8 ? 2 : 1;
  for (std::size_t i = 0; i < expected.size(); ++i)
  {
    long double wanted = expected[i];
    long double allowed = 0.5L + 1e-15L * std::abs(wanted);
    if constexpr (std::is_integral_v<T>)
    {
      wanted = std::clamp<long double>(wanted, Limits::lowest(), Limits::max());
      allowed = std::isinf(expected[i]) ? 0 : allowed;
    }
    else
    {
      const T rounded = std::abs(static_cast<T>(wanted));
      allowed =
        rounded == 0 || std::isinf(rounded) ? 0 : ulps * (std::nextafter(rounded, Limits::infinity()) - rounded);
    }
    if (actual.at(i) != wanted && !(std::abs(actual[i] - wanted) <= allowed))
    {
      return testing::AssertionFailure() << "pixel " << i << " is " << testing::PrintToString(+actual[i]) << ", off by "
                                         << actual[i] - wanted << " from " << wanted;
    }
  }
  return testing::AssertionSuccess();
}

/** Runs check() on the scalar path and on each vector target that this machine has. */
template <typename TCheck>
void
OnEveryInstructionSet(TCheck && check)
{
  const std::string before = InstructionSet();
  for (const std::string & name : AvailableInstructionSets())
  {
    SCOPED_TRACE(name);
    UseInstructionSet(name);
    check();
  }
  UseInstructionSet(before);
}

/** Slow builds ask for fewer. */
inline unsigned int
ImageCount(unsigned int usual)
{
  const char * fewer = std::getenv("DISTANCETRANSFORM_TEST_IMAGES");
  return fewer ? std::min(usual, static_cast<unsigned int>(std::stoul(fewer))) : usual;
}

/** Runs check(random, image, options) on seeded images of 1 to `dimensions` axes, and stops at the first failure. */
void
OnRandomImages(unsigned int count,
               Index dimensions,
               Index pixels,
               bool extremes,
               const std::function<void(Random &, const Labels &, Options &)> & check);

/** Whether `work` throws a TError whose message holds `cause`. */
template <typename TError = std::invalid_argument, typename TWork>
testing::AssertionResult
Refuses(TWork && work, const std::string & cause)
{
  try
  {
    work();
  }
  catch (const TError & error)
  {
    return testing::AssertionResult(std::string(error.what()).find(cause) != std::string::npos) << error.what();
  }
  return testing::AssertionFailure() << "nothing was thrown";
}
} // namespace distancetransform::test

#endif
