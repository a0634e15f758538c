// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/subpixel/meshes/MeshSearch.h"

#include "methods/subpixel/SubpixelThresholds.h"
#include "plan/Paths.h"
#include "plan/Thresholds.h"

namespace distancetransform
{
namespace
{
// All in the largest spacing. A crossing's error never grows on the way out from the mesh. So the band tells which
// triangles are loose: the crossings do not stand for them, and all pixels must try them.
constexpr double Band = 3.5;
/** At the band's end, a square that is 1.2 too large makes an error of a sixth. But the worst place lies between
 * pixels: smoothed anatomy kept the bound with this, and broke it with 0.8. */
constexpr double LooseExcess = 0.7;
constexpr double FarSlack = 0.15;

void
LowerFar(const Lattice & lattice,
         const SortedTriangles & sorted,
         double limit,
         float * squares,
         std::vector<PatchWorker> & workers,
         const Scheduler & scheduler)
{
  const std::vector<Triangle> loose = sorted.Loose();
  if (loose.empty())
  {
    return;
  }
  Note(Path::LooseTriangles);
  FacetTree tree(lattice);
  tree.Build(loose);
  const Patches & patches = sorted.patches;
  const Index3 & counts = patches.Counts();
  scheduler.ForEach(counts[0] * counts[1] * counts[2], [&](Index task, unsigned int worker) {
    PixelBox box{};
    for (int axis = 0; axis < 3; task /= counts[axis++])
    {
      box.low[axis] = task % counts[axis] * patches.Sides()[axis];
      box.high[axis] = std::min(box.low[axis] + patches.Sides()[axis], lattice.size[axis]);
    }
    workers[worker].search.LowerFar(tree, squares, box, FarSlack * lattice.pixel, limit);
  });
}
} // namespace

double
MeshReach(const Lattice & lattice, double limit)
{
  return std::min(Band * lattice.pixel, limit);
}

void
LowerByMesh(const Lattice & lattice,
            SortedTriangles & sorted,
            double limit,
            float * squares,
            float * spare,
            Scheduler scheduler)
{
  const double reach = MeshReach(lattice, limit);
  const bool goesFar = limit > reach;
  scheduler.Part(0.02).ForEachRange(
    goesFar ? lattice.Pixels() : 0, thresholds.pixelsPerTask, [=](Index start, Index count) {
      std::copy_n(squares + start, count, spare + start);
    });

  std::vector<PatchWorker> workers = MakePatchWorkers(lattice, reach, scheduler);
  const auto lower = [&](Index, const Index3 & patch, unsigned int worker) {
    auto & [triangles, tree, search] = workers[worker];
    const std::vector<std::uint32_t> & numbers = sorted.Near(patch);
    for (std::size_t first = 0; first < numbers.size(); first += triangles.size())
    {
      triangles.resize(std::min(numbers.size() - first, subpixelThresholds.batchTriangles));
      for (std::size_t i = 0; i < triangles.size(); ++i)
      {
        triangles[i] = sorted[numbers[first + i]];
      }
      tree.Build(triangles);
      std::vector<std::uint8_t> marks(triangles.size());
      const auto excess = static_cast<float>(LooseExcess * lattice.pixel * lattice.pixel);
      search.LowerNear(tree, { squares, {}, goesFar ? spare : nullptr, excess, marks.data() });
      for (std::size_t facet = 0; facet < marks.size(); ++facet)
      {
        sorted.isLoose[numbers[first + tree.TriangleOf(facet)]] |= marks[facet];
      }
    }
  };
  sorted.patches.ForEach(lower, scheduler.Part(0.6));
  if (goesFar)
  {
    LowerFar(lattice, sorted, limit, squares, workers, scheduler);
  }
}
} // namespace distancetransform
