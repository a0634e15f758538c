// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_SortedTriangles_h
#define distancetransform_SortedTriangles_h

#include "methods/subpixel/Patches.h"
#include "methods/subpixel/meshes/Faces.h"
#include "methods/subpixel/meshes/Vectors.h"

#include <optional>

namespace distancetransform
{
/** A mesh's triangles by their patches. Large ones are cut, so that boxes fit them and floats hold them. Those farther
 * than `limit` from the image are left out. The points are in steps. */
class SortedTriangles
{
public:
  SortedTriangles(const Lattice & lattice,
                  const std::vector<Point> & points,
                  const std::vector<Face> & faces,
                  double reach,
                  double limit,
                  const Scheduler & scheduler);

  [[nodiscard]] Triangle
  operator[](std::size_t number) const;

  /** The numbers of those within reach of the image. */
  [[nodiscard]] const std::vector<std::uint32_t> &
  Near(const Index3 & patch) const
  {
    return m_Near[patches.NumberOf(patch)];
  }

  /** Those whose flags are set; or, if they are many pieces of a few faces, those faces. */
  [[nodiscard]] std::vector<Triangle>
  Loose() const;

  const Patches patches;
  /** A flag for each. At first those are set that reach beyond the image. */
  std::vector<std::uint8_t> isLoose;

private:
  /** A face, or a convex part of one. */
  template <typename TPolygon>
  void
  Take(const TPolygon & polygon, std::optional<std::size_t> face);

  void
  Cut(const std::vector<Point> & polygon, const PointBox & box);

  const Lattice & m_Lattice;
  const std::vector<Point> & m_Points;
  const std::vector<Face> & m_Faces;
  double m_Reach;
  double m_Limit;
  Pacer m_Pacer;
  std::vector<std::vector<std::uint32_t>> m_Near;
  std::vector<Triangle> m_Pieces;
  std::vector<std::uint32_t> m_FaceOfPiece;
};
} // namespace distancetransform

#endif
