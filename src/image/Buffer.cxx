// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "image/Buffer.h"

#ifdef __linux__
#  include <sys/mman.h>
#endif

namespace distancetransform
{
void
AdviseHugePages([[maybe_unused]] void * data, [[maybe_unused]] Index bytes)
{
#ifdef MADV_HUGEPAGE
  constexpr Index hugePage = Index{ 2 } << 20;
  if (bytes >= 2 * hugePage)
  {
    const auto skipped = static_cast<Index>((0 - reinterpret_cast<std::uintptr_t>(data)) % hugePage);
    madvise(static_cast<char *>(data) + skipped, (bytes - skipped) / hugePage * hugePage, MADV_HUGEPAGE);
  }
#endif
}

void
FaultIn(void * data, Index bytes)
{
  constexpr Index page = 4096;
  for (Index at = 0; at < bytes; at += page)
  {
    static_cast<std::byte *>(data)[at] = std::byte{};
  }
}
} // namespace distancetransform
