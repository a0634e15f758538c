// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Eikonal_h
#define distancetransform_Eikonal_h

#include "image/Bits.h"

namespace distancetransform
{
/** A tile is 8x8 or 4x4x4 pixels in raster order, so that a Word has a bit for each. */
constexpr Index TilePixels = 64;
constexpr int MostTileAxes = 3;

constexpr int
TileSide(int axes)
{
  return axes == 2 ? 8 : 4;
}

/** The faces of a tile are numbered 2 * axis for the lower one, and one more for the higher. */
template <typename TReal>
struct EikonalTile
{
  TReal * values;
  /** The pixels that may change. */
  Word open;
  /** Those that the tiles beside it have not yet been offered. */
  Word fresh;
  /** For each pixel, the square of what a step along the finest axis costs. */
  const TReal * squaredSteps;
  const TReal * beside[2 * MostTileAxes];
  Word besideOpen[2 * MostTileAxes];
  /** The square of the finest spacing over the axis's own. */
  TReal weights[MostTileAxes];
  /** Only values below this are taken. */
  TReal bound;

  // Results.
  /** For each face, the least new value that may lower a pixel beyond it; or infinity. */
  TReal offers[2 * MostTileAxes];
  Word changed;
};

template <typename TReal>
struct EikonalKernels
{
  /** Lowers a tile's values until each solves the upwind equation, and returns the number of sweeps that it took. */
  int (*relaxPlane)(EikonalTile<TReal> & tile);
  int (*relaxCube)(EikonalTile<TReal> & tile);
  /** Sets bit i of 64 where one[i] < other[i]. */
  Word (*findLower)(const TReal * one, const TReal * other);
};

/** All null with the scalar kernels. */
template <typename TReal>
const EikonalKernels<TReal> &
EikonalKernelsFor();
template <>
const EikonalKernels<float> &
EikonalKernelsFor();
template <>
const EikonalKernels<double> &
EikonalKernelsFor();
} // namespace distancetransform

#endif
