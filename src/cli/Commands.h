// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Commands_h
#define distancetransform_Commands_h

#include "cli/Scores.h"
#include "cli/files/Volume.h"
#include "distancetransform/Options.h"
#include "distancetransform/Surfaces.h"

// The commands, for the command line and the Slicer modules alike.
namespace distancetransform::cli
{
enum class Command : std::uint8_t
{
  Distance,
  Signed,
  Labels,
  Voronoi,
  Margin,
  Skeleton
};

struct Request
{
  Command command{};
  Path input{};
  Path output{};
  Path preview{};
  /** The spacing and the axes, if empty, come from the file; the background comes from the text below. */
  Options options{};
  std::string background{ "0" };
  /** Values, segment names or colours to keep; empty keeps all. */
  std::vector<std::string> labels{};
  Sign sign{};
  Method method{};
  Margin margin{};
  double pruning{ 0 };
  PixelType type{ PixelType::Float32 };
  /** Bytes; 0 for no limit. */
  std::uint64_t memory{ 0 };
  unsigned int threads{ 0 };
  std::function<void(double)> progress{};
};

/** Reads, transforms and writes. Returns a line with the size, threads, instruction set and time, and one with the
 * unit. */
std::string
Transform(const Request & request);

struct Comparison
{
  Path prediction{};
  double tolerance{ 1 };
  bool pooled{ false };
};

/** Scores each label, with the request's input as the reference. Writes the request's output, if any. */
std::vector<Score>
Compare(const Request & request, const Comparison & comparison);
} // namespace distancetransform::cli

#endif
