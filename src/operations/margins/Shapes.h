// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Shapes_h
#define distancetransform_Shapes_h

#include "image/Pixels.h"
#include "methods/margins/Shape.h"

#include <map>

namespace distancetransform
{
constexpr bool
Fills(MarginOperation operation)
{
  return operation == MarginOperation::Grow || operation == MarginOperation::Close;
}

constexpr bool
HasTwoSteps(MarginOperation operation)
{
  return operation == MarginOperation::Open || operation == MarginOperation::Close;
}

inline bool
DoesNothing(const Shape & shape, MarginOperation operation)
{
  return shape.IsPoint() && operation != MarginOperation::Hollow;
}

/** Those of the labels that have their own, and then that of the others, if any. */
std::vector<Shape>
AllShapes(const Grid & grid, const Margin & margin);

/** The shape of each label of an image. */
class Shapes
{
public:
  /** Checks the margin. */
  Shapes(const Grid & grid, const Margin & margin, PixelType type);

  /** Null for a label that stays as it is. */
  [[nodiscard]] const Shape *
  Of(Key label) const;

  /** Null unless all labels have this one. */
  [[nodiscard]] const Shape *
  OfAll() const
  {
    return m_Own.empty() && m_Others ? &*m_Others : nullptr;
  }

  /** In whose units labels vie for a pixel: their shape if they have one; else a ball that holds all. */
  [[nodiscard]] const Shape &
  Ranking() const
  {
    return m_Ranking;
  }

private:
  std::map<Key, Shape> m_Own;
  std::optional<Shape> m_Others;
  Shape m_Ranking;
};
} // namespace distancetransform

#endif
