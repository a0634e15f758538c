// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Welding_h
#define distancetransform_Welding_h

#include "methods/subpixel/meshes/Faces.h"

namespace distancetransform
{
/** For each point, the first that has the same coordinates. */
std::vector<std::uint32_t>
FirstOfEquals(const std::vector<Point> & points);

/** Also joins those of the `loose` points that are about `tolerance` apart, or less. False if there are none. */
bool
JoinNear(const std::vector<Point> & points,
         const std::vector<std::uint32_t> & loose,
         const Point & tolerance,
         std::vector<std::uint32_t> & firsts);
} // namespace distancetransform

#endif
