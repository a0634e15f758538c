// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Request_h
#define distancetransform_Request_h

#include "cli/io/Volume.h"
#include "distancetransform/Operations.h"

// What a command is asked to do, on the command line and the Slicer modules alike.
namespace distancetransform::cli
{
struct Request
{
  /** Its spacing and axes, if empty, come from the file; the background comes from the text below. */
  Call call{};
  Path input{};
  Path output{};
  Path preview{};
  /** The output may replace the input. */
  bool inPlace{ false };
  std::string background{ "0" };
  /** Values, segment names or colours to keep; empty keeps all. */
  std::vector<std::string> labels{};
  /** The labels that those do not name stay as they are. */
  bool keepOthers{ false };
  /** The foreground is all that is at least this. */
  std::optional<double> threshold{};
  PixelType type{ PixelType::Float32 };
  /** Bytes; 0 for no limit. */
  std::uint64_t memory{ 0 };
  unsigned int threads{ 0 };
  std::function<void(double)> progress{};
};
} // namespace distancetransform::cli

#endif
