// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_CornerAreas_h
#define distancetransform_CornerAreas_h

#include <vector>

namespace distancetransform
{
/** The area of marching cubes' triangles around a corner, for each code of its pixels; with two spacings, the length of
 * marching squares' lines. Bit i of a code is the pixel that lies ahead along the axes whose bits are set in i. */
std::vector<double>
CornerAreas(const std::vector<double> & spacing);
} // namespace distancetransform

#endif
