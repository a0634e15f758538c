// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Buffer_h
#define distancetransform_Buffer_h

#include "distancetransform/View.h"

#include <memory>
#include <new>

namespace distancetransform
{
/** Asks for huge pages, which spares most page faults on memory that is not yet touched. */
void
AdviseHugePages(void * data, Index bytes);

/** Has this thread take the page faults of memory whose contents do not matter yet. */
void
FaultIn(void * data, Index bytes);

/** Uninitialised memory, aligned for any vector. */
template <typename T>
class Buffer
{
public:
  Buffer() = default;
  explicit Buffer(Index count) { Reserve(count); }

  /** Makes room for `count` elements. Growing loses the contents. */
  T *
  Reserve(Index count)
  {
    if (count > m_Capacity)
    {
      if (count > PTRDIFF_MAX / Index{ sizeof(T) } - Alignment)
      {
        throw std::bad_alloc();
      }
      m_Capacity = 0;
      m_Memory.reset();
      const Index bytes = count * Index{ sizeof(T) };
      // Aligned by hand: glibc's aligned allocation is slow enough to show on small images.
      m_Memory.reset(new std::byte[bytes + Alignment]);
      m_Data = reinterpret_cast<T *>(m_Memory.get() +
                                     (Alignment - reinterpret_cast<std::uintptr_t>(m_Memory.get()) % Alignment));
      m_Capacity = count;
      AdviseHugePages(m_Data, bytes);
    }
    return m_Data;
  }

  [[nodiscard]] T *
  Data() const
  {
    return m_Data;
  }
  T &
  operator[](Index at) const
  {
    return m_Data[at];
  }

private:
  static constexpr Index Alignment = 64;

  std::unique_ptr<std::byte[]> m_Memory;
  T * m_Data{};
  Index m_Capacity{};
};

/** An address for prefetching, which may lie outside any array. */
inline const char *
Offset(const void * address, Index bytes)
{
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  return reinterpret_cast<const char *>(reinterpret_cast<std::uintptr_t>(address) + bytes);
}

inline void
PrefetchLine([[maybe_unused]] const void * address)
{
#if defined(__GNUC__)
  __builtin_prefetch(address);
  // GCC drops calls to functions that do nothing but prefetch.
  asm volatile("");
#endif
}

inline void
Prefetch(const void * array, Index start, Index count, Index pixelBytes)
{
  const Index end = (start + count) * pixelBytes;
  for (Index at = start * pixelBytes; at < end; at += 64)
  {
    PrefetchLine(Offset(array, at));
  }
  PrefetchLine(Offset(array, end - 1));
}

constexpr Index
DivideUp(Index dividend, Index divisor)
{
  return (dividend + divisor - 1) / divisor;
}

constexpr Index
RoundUp(Index value, Index multiple)
{
  return DivideUp(value, multiple) * multiple;
}
} // namespace distancetransform

#endif
