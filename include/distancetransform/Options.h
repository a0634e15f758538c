// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Options_h
#define distancetransform_Options_h

#include "distancetransform/View.h"

#include <limits>
#include <optional>

namespace distancetransform
{
enum class DistanceTo : std::uint8_t
{
  Foreground,
  Background
};

/** What lies beyond the image: nothing, or background one pixel beyond every face. */
enum class Edge : std::uint8_t
{
  Open,
  Background
};

/** Where a signed map is zero. */
enum class ZeroAt : std::uint8_t
{
  Contour,
  Centers,
  Faces
};

/** Which pixels are neighbours: those that share a face, or also an edge or a corner. */
enum class Connectivity : std::uint8_t
{
  Faces,
  Full
};

/** What all transforms share. docs/conventions.md defines each. */
struct Options
{
  /** One per axis; empty means 1. */
  std::vector<double> spacing{};
  /** The axes to measure along; empty means all. */
  std::vector<unsigned int> axes{};
  Value background{ std::int64_t{ 0 } };
  DistanceTo to{ DistanceTo::Foreground };
  Edge edge{ Edge::Open };
  bool squared{ false };
  double maximumDistance{ std::numeric_limits<double>::infinity() };
};

struct Sign
{
  ZeroAt zeroAt{ ZeroAt::Contour };
  bool insideIsPositive{ false };
};

enum class Algorithm : std::uint8_t
{
  Tuned,
  PerpendicularBisector,
  OrderedPropagation,
  LineScan,
  InPlace,
  Meijster,
  DirectSearch,
  VectorPropagation,
  Chamfer
};

/** Chamfer weights for a step along 1, 2, 3... axes: (3, 4, 5...), (1, root 2, root 3...) or (1, 1.351...). */
enum class ChamferWeightSet : std::uint8_t
{
  ThreeFour,
  RootTwo,
  Optimal
};

/** The algorithm and its own settings. */
struct Method
{
  static constexpr unsigned int AnyRadius = std::numeric_limits<unsigned int>::max();

  Algorithm algorithm{ Algorithm::Tuned };
  /** Tuned: the Minkowski exponent, from 1 to infinity. */
  double exponent{ 2.0 };
  /** OrderedPropagation: the radius of the largest neighbourhood. 0 is PSN, i is PMN-i, AnyRadius is PMN. */
  unsigned int neighborhoodRadius{ AnyRadius };
  /** VectorPropagation: all neighbours, not only those across a face. */
  bool fullyConnected{ false };
  ChamferWeightSet chamferWeightSet{ ChamferWeightSet::ThreeFour };
  /** Chamfer: the caller's weights, in place of the set. */
  std::vector<double> chamferWeights{};
};

enum class MarginOperation : std::uint8_t
{
  Grow,
  Shrink,
  Open,
  Close,
  Hollow
};

/** A margin's distances on the two sides of each axis. */
struct MarginDistances
{
  /** On the side of lower indices: one distance, or one per axis. */
  std::vector<double> lower{};
  /** On the side of higher ones. Empty means the same. */
  std::vector<double> higher{};
};

struct LabelMargin
{
  Value label{};
  MarginDistances distances{};
};

struct Margin
{
  MarginOperation operation{ MarginOperation::Grow };
  /** One distance, or one per axis. */
  std::vector<double> distance{ 1.0 };
  /** If given, the distances on the side of higher indices, and `distance` is for the other side. */
  std::vector<double> higherDistance{};
  /** The labels that have distances of their own. */
  std::vector<LabelMargin> labels{};
  /** All other labels stay as they are. */
  bool keepsOthers{ false };
  /** If given, only pixels change where this image, of the output's size, is not 0. */
  std::optional<InputView> within{};
  /** If given, growing goes round the pixels where this image is not 0. Each distance must then be one number. */
  std::optional<InputView> avoiding{};
};

/** The relative slack of an inclusive distance, so that three pixels of 0.1 lie within 0.3. */
constexpr double InclusiveSlack = 1e-6;
} // namespace distancetransform

#endif
