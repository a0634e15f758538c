// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Shear_h
#define distancetransform_Shear_h

#include <cmath>

namespace distancetransform
{
/** Whether the columns of a direction matrix, read by matrix(row, column), are not perpendicular. The fronts
 * use WarningsOfShear, which also knows the measured axes and the size of the error. */
template <typename TMatrix>
bool
IsSheared(unsigned int dimension, const TMatrix & matrix)
{
  for (unsigned int a = 0; a < dimension; ++a)
  {
    for (unsigned int b = 0; b < a; ++b)
    {
      double product = 0;
      for (unsigned int row = 0; row < dimension; ++row)
      {
        product += matrix(row, a) * matrix(row, b);
      }
      if (std::abs(product) > 1e-4)
      {
        return true;
      }
    }
  }
  return false;
}

constexpr const char * ShearWarning =
  "The direction matrix is sheared, but distances take the image's axes as perpendicular.";
} // namespace distancetransform

#endif
