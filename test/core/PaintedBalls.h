// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_PaintedBalls_h
#define distancetransform_PaintedBalls_h

#include "core/Reference.h"
#include "distancetransform/Thickness.h"

// Local thickness straight from its definition: measure every pixel's ball, and paint it.
namespace distancetransform::test
{
class PaintedBalls
{
public:
  PaintedBalls(const Labels & image, const Options & options, const Thickness & thickness = {})
    : m_Image(image)
    , m_Options(options)
    , m_Definition(image, options)
  {
    m_Options.spacing.resize(image.size.size(), 1);
    const bool ofLabels = thickness.of == ThicknessOf::Foreground;
    const double inset = thickness.radiusTo == RadiusTo::Faces ? 0.5 : 0;
    m_Radii = m_Definition.Each([&](Index center) -> long double {
      if (m_Definition.IsForeground(center) != ofLabels)
      {
        return 0;
      }
      long double radius = options.maximumDistance;
      for (std::size_t axis = 0; axis < image.size.size() && ofLabels && options.edge == Edge::Background; ++axis)
      {
        const Index at = m_Definition.At(center)[axis];
        const long double steps = std::min(at + 1, image.size[axis] - at);
        radius = m_Definition.IsMeasured(axis) ? std::min(radius, (steps - inset) * m_Options.spacing[axis]) : radius;
      }
      long double square = radius * radius;
      Walk(center, inset, square, [&](Index pixel, long double between) {
        square = image.pixels[pixel] != image.pixels[center] ? between : square;
      });
      return std::sqrt(square);
    });
  }

  [[nodiscard]] Exact
  Map(double slack = InclusiveSlack) const
  {
    Exact map(m_Radii.size());
    for (Index center = 0; center < m_Image.Count(); ++center)
    {
      const long double diameter = 2 * m_Radii[center];
      Walk(center, 0, std::pow(m_Radii[center] * (1 - slack), 2), [&](Index pixel, long double) {
        map[pixel] = std::max(map[pixel], m_Options.squared ? diameter * diameter : diameter);
      });
    }
    return map;
  }

private:
  /** Calls visit(pixel, squared distance) for each pixel nearer than the root of `end`, which visit may lower. */
  template <typename TVisit>
  void
  Walk(Index center, double inset, const long double & end, TVisit && visit) const
  {
    const auto along = [&](auto & self, std::size_t axis, Index stride, Index pixel, long double sum) -> void {
      const Index at = m_Definition.At(center)[axis];
      const Index size = m_Image.size[axis];
      for (Index steps = 0; steps < (m_Definition.IsMeasured(axis) ? size : 1); ++steps)
      {
        const long double length = steps == 0 ? 0 : (static_cast<long double>(steps) - inset) * m_Options.spacing[axis];
        const long double total = sum + length * length;
        if (!(total < end))
        {
          return;
        }
        for (Index to = at - steps; to <= at + steps; to += std::max<Index>(1, 2 * steps))
        {
          if (to >= 0 && to < size)
          {
            axis == 0 ? visit(pixel + to, total)
                      : self(self, axis - 1, stride / m_Image.size[axis - 1], pixel + to * stride, total);
          }
        }
      }
    };
    along(along, m_Image.size.size() - 1, m_Image.Count() / m_Image.size.back(), 0, 0);
  }

  const Labels & m_Image;
  Options m_Options;
  Definition m_Definition;
  Exact m_Radii;
};

/** Overlapping balls of a few labels, some of them holes: thick shapes with curved surfaces and ridges. */
inline Labels
Lumps(Random & random, const Point & size, double largestRadius)
{
  Labels image(size);
  for (Index lumps = 3 + random.Below(8); lumps > 0; --lumps)
  {
    const Point center = image.PointOf(random.Below(image.Count()));
    const double radius = largestRadius * (0.3 + 0.7 * random.Unit());
    const auto label = random.Pick<std::int16_t>({ 0, 1, 1, 1, 1, 2 });
    for (Index position = 0; position < image.Count(); ++position)
    {
      Index square = 0;
      for (Index rest = position, axis = 0; axis < static_cast<Index>(size.size()); rest /= size[axis++])
      {
        square += (rest % size[axis] - center[axis]) * (rest % size[axis] - center[axis]);
      }
      image.pixels[position] = static_cast<double>(square) < radius * radius ? label : image.pixels[position];
    }
  }
  return image;
}

inline Thickness
AnyThickness(Random & random)
{
  return { random.Pick({ RadiusTo::Centers, RadiusTo::Faces }),
           random.Pick({ ThicknessOf::Foreground, ThicknessOf::Foreground, ThicknessOf::Background }) };
}
} // namespace distancetransform::test

#endif
