// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/jobs/Budget.h"

#include "image/Errors.h"
#include "itksys/SystemInformation.hxx"
#include "plan/Footprint.h"
#include "plan/Thresholds.h"

#include <cmath>

namespace distancetransform::cli
{
namespace
{
/** The program with its libraries... */
constexpr double ProgramMemory = 40 << 20;
/** ...and that with room for previews, the files' buffers, and what the heap keeps of freed memory. */
constexpr double BaseMemory = 64 << 20;
constexpr double MemoryPerThread = 4 << 20;
} // namespace

Budget::Budget(std::uint64_t limit, unsigned int threads, const Needs & needs)
  : m_Limit(limit == 0 ? std::numeric_limits<double>::infinity() : static_cast<double>(limit))
  , m_Threads(threads)
  , m_Needs(needs)
{}

double
Budget::BytesFor(Index pixels) const
{
  return BaseMemory + MemoryPerThread * m_Threads + m_Needs.bytesPerPixel * static_cast<double>(pixels);
}

std::string
Budget::Failure() const
{
  return "Cannot keep to " + DescribeBytes(m_Limit) + ": ";
}

bool
Budget::Holds(Index pixels) const
{
  return BytesFor(pixels) <= m_Limit;
}

void
Budget::RefuseSlabs(Index pixels, const std::string & reason, double toRead) const
{
  Refuse(Failure(),
         "the whole image needs ",
         DescribeBytes(std::max(BytesFor(pixels), ProgramMemory + toRead)),
         ", and ",
         reason);
}

void
Budget::RequireSlab(Index slicePixels, Index length, Index halo) const
{
  const Index least = slicePixels * (2 * halo + 1);
  if (!Holds(least))
  {
    RefuseSlabs(slicePixels * length, "one slice with its halo needs " + DescribeBytes(BytesFor(least)) + '.');
  }
}

Index
Budget::SlabThickness(Index slicePixels, Index halo, double held) const
{
  const double slices = (m_Limit - BytesFor(0) - held) / (m_Needs.bytesPerPixel * static_cast<double>(slicePixels));
  return std::max<Index>(1, static_cast<Index>(slices) - 2 * halo);
}

unsigned int
Budget::ThreadsFor(const std::vector<Index> & size, const Options & options) const
{
  if (std::isinf(m_Limit))
  {
    return m_Threads;
  }
  const Grid grid(size, options);
  // The estimate for each pixel has this much to spare, on any image that is small enough for it to matter.
  const double sparePerPixel = m_Needs.goesByLabel ? 4 : 0.5;
  const double room = MemoryPerThread * m_Threads + sparePerPixel * static_cast<double>(grid.count) +
                      std::max(0.0, m_Limit - BytesFor(grid.count));
  const Index box = m_Needs.goesByLabel ? std::min(grid.count, thresholds.largeBox) : 0;
  const auto each = static_cast<double>(std::max<Index>(1, BytesPerWorker(grid) + box * Index{ sizeof(double) }));
  return static_cast<unsigned int>(std::clamp<double>(room / each, 1, m_Threads));
}

void
Budget::Require(double bytes, const std::string & purpose) const
{
  if (ProgramMemory + bytes > m_Limit)
  {
    Refuse(Failure(), purpose, " needs at least ", DescribeBytes(ProgramMemory + bytes), '.');
  }
}

void
Budget::RequireMore(double bytes, const std::string & purpose) const
{
  if (!std::isinf(m_Limit))
  {
    const double used = 1024 * static_cast<double>(itksys::SystemInformation().GetProcMemoryUsed());
    Require(used - ProgramMemory + bytes, purpose);
  }
}

void
Budget::Watch(const char * purpose)
{
  // What the work may take before the next look.
  constexpr double ahead = 4 << 20;
  if (const auto now = std::chrono::steady_clock::now(); now >= m_NextLook)
  {
    m_NextLook = now + std::chrono::microseconds(500);
    RequireMore(ahead, purpose);
  }
}
} // namespace distancetransform::cli
