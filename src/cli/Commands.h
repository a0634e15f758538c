// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Commands_h
#define distancetransform_Commands_h

#include "cli/files/Volume.h"
#include "distancetransform/Granulometry.h"
#include "distancetransform/Options.h"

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
  Skeleton,
  Thickness
};

struct MarginRequest
{
  MarginOperation operation{ MarginOperation::Grow };
  /** As the user wrote them: "5", "5,5,8", "2/1,3,0/5" or "7,P=3", each with or without a label and a colon before it.
   */
  std::vector<std::string> distances{};
  Path within{};
  bool pad{ false };
  /** The labels that the request does not name stay as they are. */
  bool keepOthers{ false };
  /** The output may hold several layers of segments. */
  bool takesLayers{ true };
};

struct Request
{
  Command command{};
  Path input{};
  Path output{};
  Path preview{};
  /** The output may replace the input. */
  bool inPlace{ false };
  /** The spacing and the axes, if empty, come from the file; the background comes from the text below. */
  Options options{};
  std::string background{ "0" };
  /** Values, segment names or colours to keep; empty keeps all. */
  std::vector<std::string> labels{};
  Sign sign{};
  Method method{};
  MarginRequest margin{};
  double pruning{ 0 };
  bool perLabel{ false };
  Thickness thickness{};
  /** Where to write the thickness's tables, if anywhere. */
  Path figures{};
  Path histogram{};
  std::optional<double> binWidth{};
  PixelType type{ PixelType::Float32 };
  /** Bytes; 0 for no limit. */
  std::uint64_t memory{ 0 };
  unsigned int threads{ 0 };
  std::function<void(double)> progress{};
};

struct Outcome
{
  /** A line with the size, threads, instruction set and time, and one with the unit. */
  std::string summary{};
  /** Of a margin: the distances that the grid achieves, and what became of labels that were not named. */
  std::string achieved{};
  /** Of a thickness that is not empty: each label's figures and the histogram of all, for people to read. */
  std::string tables{};
  LabelThickness allLabels{};
};

/** Reads, transforms and writes. */
Outcome
Transform(const Request & request);
} // namespace distancetransform::cli

#endif
