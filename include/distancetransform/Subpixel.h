// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Subpixel_h
#define distancetransform_Subpixel_h

#include "distancetransform/Execution.h"
#include "distancetransform/Warnings.h"

// Distances to a surface that runs between the pixels. docs/subpixel.md defines them.
namespace distancetransform
{
enum class Inside : std::uint8_t
{
  /** At or above the level. */
  Above,
  Below
};

struct Level
{
  double value{ 0.5 };
  Inside inside{ Inside::Above };
  bool insideIsPositive{ false };
  /** Off for a piece of an image, in which it means nothing that the level is not crossed. */
  bool isWhole{ true };
};

/** The signed distance to where the grey value crosses a level. The options' background and side have no effect. */
Warnings
LevelDistance(const InputView & image,
              const OutputView & output,
              const Options & options,
              const Level & level,
              const Execution & execution = {});

struct Mesh
{
  /** Three coordinates for each. */
  std::vector<double> points{};
  /** The numbers of the points round each polygon, one polygon after another. */
  std::vector<std::int64_t> corners{};
  /** How many corners each polygon has. Empty if all are triangles. */
  std::vector<std::int64_t> sizes{};
};

struct MeshSign
{
  bool isSigned{ true };
  bool insideIsPositive{ false };
};

/** The distance from each pixel of a 3-D grid to a mesh in its physical space. Of the options, the spacing gives the
 * lengths of the steps; the background, the side and the edge have no effect. */
Warnings
MeshDistance(const Mesh & mesh,
             const Placement & grid,
             const OutputView & output,
             const Options & options,
             const MeshSign & sign,
             const Execution & execution = {});
} // namespace distancetransform

#endif
