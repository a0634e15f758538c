// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "core/Reference.h"

namespace distancetransform::test
{
Point
Random::Size(Index dimension, Index pixels)
{
  Point size;
  for (Index left = dimension; left > 0; --left)
  {
    const double share = left == 1 ? 1 : Pick({ 0.0, 0.5, 1.0, 1.0, 1.0, 1.5 }) / static_cast<double>(left);
    size.push_back(std::max<Index>(1, static_cast<Index>(std::pow(pixels, share) * (0.7 + 0.6 * Unit()))));
    pixels = std::max<Index>(1, pixels / size.back());
  }
  std::rotate(size.begin(), size.begin() + Below(dimension), size.end());
  return size;
}

Labels
Random::Noise(const Point & size, double density)
{
  Labels image(size);
  std::generate(image.pixels.begin(), image.pixels.end(), [&] { return Unit() < density ? Label() : std::int16_t{}; });
  return image;
}

Labels
Random::Blobs(const Point & size)
{
  Labels image = Noise(size, Pick({ 0.0, 0.0, 0.002, 0.01, 0.1, 0.5, 0.99 }));
  if (Below(4) == 0)
  {
    std::for_each(image.pixels.begin(), image.pixels.end(), [](std::int16_t & pixel) { pixel = pixel == 0 ? 1 : 0; });
  }
  for (Index boxes = Pick({ 0, 0, 2, 5 }); boxes > 0; --boxes)
  {
    PaintBox(image, Below(4) == 0 ? std::int16_t{} : Label());
  }
  return image;
}

Labels
Random::Tissue(const Point & size)
{
  Labels image(size);
  std::fill(image.pixels.begin(), image.pixels.end(), 2);
  for (Index boxes = Pick({ 1, 3, 6 }); boxes > 0; --boxes)
  {
    PaintBox(image, Pick<std::int16_t>({ 2, -3, 4 }));
  }
  for (Index holes = Pick({ 0, 0, 1 }); holes > 0; --holes)
  {
    image.pixels[Below(image.Count())] = 0;
  }
  return image;
}

void
Random::PaintBox(Labels & image, std::int16_t label)
{
  const Point & size = image.size;
  const Point one = image.PointOf(Below(image.Count()));
  const Point other = image.PointOf(Below(image.Count()));
  for (Index position = 0; position < image.Count(); ++position)
  {
    bool inside = true;
    for (Index rest = position, axis = 0; axis < static_cast<Index>(size.size()); rest /= size[axis++])
    {
      inside = inside && (rest % size[axis] - one[axis]) * (rest % size[axis] - other[axis]) <= 0;
    }
    image.pixels[position] = inside ? label : image.pixels[position];
  }
}

Options
Random::AnyOptions(std::size_t dimension, bool extremes)
{
  Options options;
  const Index kind = Below(extremes ? 5 : 4);
  // Whole multiples of a fine unit make ranks that outgrow float even on small images.
  const bool fineUnit = Below(3) == 0;
  for (unsigned int axis = 0; axis < dimension; ++axis)
  {
    options.spacing.push_back(kind == 0
                                ? 1
                                : (kind == 1 ? (fineUnit ? Pick({ 1.575, 1.6, 1.525 }) : Pick({ 0.5, 1.0, 0.8, 2.5 }))
                                             : (kind < 4 ? 0.3 + 2 * Unit() : std::pow(10.0, 18 * Unit() - 9))));
    if (Below(3) > 0)
    {
      options.axes.push_back(axis);
    }
  }
  options.axes.resize(Below(3) == 0 ? options.axes.size() : 0);
  options.background = Pick<std::int64_t>({ 0, 0, 0, 1 });
  options.to = Pick({ DistanceTo::Foreground, DistanceTo::Background });
  options.edge = Pick({ Edge::Open, Edge::Open, Edge::Background });
  options.squared = Below(3) == 0;
  options.maximumDistance = Below(3) == 0 ? options.spacing[0] * Pick({ 0.0, 1.0, 2.7, 5.0, 21.5 }) : Inf;
  return options;
}

long double
Definition::Between(const Point & a, const Point & b, double inset) const
{
  long double parts[8];
  long double largest = 0;
  for (std::size_t axis = 0; axis < a.size(); ++axis)
  {
    const Index steps = std::abs(a[axis] - b[axis]);
    if (steps != 0 && !IsMeasured(axis))
    {
      return Inf;
    }
    parts[axis] = steps == 0 ? 0
                             : (static_cast<long double>(steps) - inset) *
                                 (m_Options.spacing.empty() ? 1 : m_Options.spacing[axis]);
    largest = std::max(largest, parts[axis]);
  }
  if (largest == 0 || std::isinf(m_Exponent))
  {
    return largest;
  }
  long double sum = 0;
  for (std::size_t axis = 0; axis < a.size(); ++axis)
  {
    const long double part = parts[axis];
    sum += m_Exponent == 2 ? part * part : (m_Exponent == 1 ? part : std::pow(part / largest, m_Exponent));
  }
  return m_Exponent == 2 ? std::sqrt(sum) : (m_Exponent == 1 ? sum : largest * std::pow(sum, 1.0L / m_Exponent));
}

Exact
Definition::Map() const
{
  return Each([&](Index p) { return Finish(Nearest(p, [&](Index q) { return IsSite(q); })); });
}

long double
Definition::ToOtherLabel(Index p) const
{
  return IsForeground(p) ? Nearest(p, [&](Index q) { return q < 0 || m_Image.pixels[q] != m_Image.pixels[p]; }) : 0;
}

Exact
Definition::LabelMap() const
{
  return Each([&](Index p) { return Finish(ToOtherLabel(p)); });
}

Exact
Definition::SignedMap(const Sign & sign) const
{
  Options inPixels = m_Options;
  inPixels.spacing.clear();
  const Definition chessboard(m_Image, inPixels, Inf);
  const Exact onContour = Each([&](Index p) {
    return sign.zeroAt == ZeroAt::Contour && IsForeground(p) &&
           chessboard.Nearest(p, [&](Index q) { return !IsForeground(q); }) == 1;
  });
  return Each([&](Index p) {
    const auto isTarget = [&](Index q) {
      return sign.zeroAt == ZeroAt::Contour ? q >= 0 && onContour[q] != 0 : IsForeground(q) != IsForeground(p);
    };
    return Finish(Nearest(p, isTarget, sign.zeroAt == ZeroAt::Faces ? 0.5 : 0)) *
           (IsForeground(p) == sign.insideIsPositive ? 1 : -1);
  });
}

void
OnRandomImages(unsigned int count,
               Index dimensions,
               Index pixels,
               bool extremes,
               const std::function<void(Random &, const Labels &, Options &)> & check)
{
  for (unsigned int seed = 0; seed < ImageCount(count) && !testing::Test::HasFailure(); ++seed)
  {
    Random random(seed);
    const Index dimension = 1 + seed % dimensions;
    // Sizes at random would seldom have lines enough side by side to go in tiles, or long lines with far sources.
    const bool far = dimension == 2 && random.Below(2) == 0;
    const bool wide = dimension > 1 && !far && random.Below(2) == 0;
    const Index width = far ? random.Pick({ 4, 6 }) : random.Pick({ 16, 17, 35 });
    Point size = wide || far ? random.Size(dimension - 1, pixels / width) : random.Size(dimension, pixels);
    size.insert(size.begin(), wide || far ? 1 : 0, width);
    const bool dense = random.Below(far ? 2 : 4) == 0;
    const Labels image = dense ? random.Tissue(size) : (far ? random.Noise(size, 0.02) : random.Blobs(size));
    Options options = random.AnyOptions(size.size(), extremes);
    if (dimension > 1 && random.Below(far ? 2 : 5) == 0)
    {
      options.axes.resize(dimension - 1);
      std::iota(options.axes.begin(), options.axes.end(), 1);
    }
    SCOPED_TRACE(testing::Message() << "seed " << seed << ", size " << testing::PrintToString(size) << ", spacing "
                                    << testing::PrintToString(options.spacing) << ", axes "
                                    << testing::PrintToString(options.axes));
    check(random, image, options);
  }
}
} // namespace distancetransform::test
