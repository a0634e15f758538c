// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Budget_h
#define distancetransform_Budget_h

#include "cli/jobs/Request.h"

#include <chrono>

// What --memory promises: the estimate of a job's memory, and how the job keeps to it.
namespace distancetransform::cli
{
/** A job's memory beyond the program's own. */
struct Needs
{
  /** An upper bound, for the input, the result and the work between them. */
  double bytesPerPixel;
  /** Each worker may have a label's box to itself. */
  bool goesByLabel;
};

class Budget
{
public:
  /** The limit is in bytes, and 0 for none. */
  Budget(std::uint64_t limit, unsigned int threads, const Needs & needs);

  [[nodiscard]] bool
  Holds(Index pixels) const;

  /** Refuses an image that does not fit whole, with the reason why it cannot go in slabs. Reading may take more bytes
   * than the work. */
  [[noreturn]] void
  RefuseSlabs(Index pixels, const std::string & reason, double toRead = 0) const;

  /** Refuses unless one slice fits with its halo. */
  void
  RequireSlab(Index slicePixels, Index length, Index halo) const;

  /** How many slices fit at once, beside their halo and the bytes that are `held` for other things. At least 1. */
  [[nodiscard]] Index
  SlabThickness(Index slicePixels, Index halo, double held) const;

  /** Fewer than were asked for, if their tiles would not fit beside an image of this size. */
  [[nodiscard]] unsigned int
  ThreadsFor(const std::vector<Index> & size, const Options & options) const;

  /** For what only the pixels tell: refuses unless these bytes fit beside the program. */
  void
  Require(double bytes, const std::string & purpose) const;

  /** The same beside all that the process holds now. */
  void
  RequireMore(double bytes, const std::string & purpose) const;

  /** For work that has no close estimate: refuses once the process is about to reach the limit. It may be called often.
   */
  void
  Watch(const char * purpose);

private:
  [[nodiscard]] double
  BytesFor(Index pixels) const;

  [[nodiscard]] std::string
  Failure() const;

  double m_Limit;
  unsigned int m_Threads;
  Needs m_Needs;
  std::chrono::steady_clock::time_point m_NextLook{};
};
} // namespace distancetransform::cli

#endif
