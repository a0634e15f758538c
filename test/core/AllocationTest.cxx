// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "core/Reference.h"

#include <atomic>
#include <cstdlib>

namespace
{
std::atomic<std::size_t> allocatedBytes;
std::atomic<std::size_t> allocations;
std::atomic<std::size_t> largestAllowed{ SIZE_MAX };
} // namespace

[[gnu::noinline]] void *
operator new(std::size_t bytes)
{
  allocatedBytes += bytes;
  ++allocations;
  void * memory = bytes <= largestAllowed ? std::malloc(bytes + 1) : nullptr;
  if (memory == nullptr)
  {
    throw std::bad_alloc();
  }
  return memory;
}

[[gnu::noinline]] void
operator delete(void * memory) noexcept
{
  std::free(memory);
}
void *
operator new[](std::size_t bytes)
{
  return operator new(bytes);
}
void
operator delete[](void * memory) noexcept
{
  operator delete(memory);
}
void
operator delete(void * memory, std::size_t) noexcept
{
  operator delete(memory);
}
void
operator delete[](void * memory, std::size_t) noexcept
{
  operator delete(memory);
}

namespace distancetransform::test
{
namespace
{
template <typename TWork>
std::pair<std::size_t, std::size_t>
CountAllocations(TWork && work)
{
  allocations = allocatedBytes = 0;
  work();
  return { allocations, allocatedBytes };
}
} // namespace

TEST(Allocations, OfTheInPlaceMethodDoNotGrowWithTheImageOrItsLines)
{
  const auto count = [](const Point & size) {
    Image<float> image(size);
    image.pixels[3] = 1;
    return CountAllocations([&] {
      Distance(image.In(), image.Out(), {}, Using(Algorithm::InPlace));
      SignedDistance(image.In(), image.Out(), {}, { ZeroAt::Centers }, Using(Algorithm::InPlace));
    });
  };
  count({ 4, 4, 4 });
  for (const Point & size : std::vector<Point>{ { 100, 100, 100 }, { 100000, 2, 2 }, { 2, 2, 100000 } })
  {
    EXPECT_EQ(count(size), count({ 4, 4, 4 }));
  }
}

TEST(Allocations, OfAFloatMapAreAFractionOfIt)
{
  const Labels image = Random(1).Noise({ 256, 256, 200 }, 0.01);
  Image<float> map(image.size);
  const std::size_t tenth = map.pixels.size() * sizeof(float) / 10;
  EXPECT_LT(CountAllocations([&] { Distance(image.In(), map.Out(), {}); }).second, tenth);
  EXPECT_LT(CountAllocations([&] { LabelDistance(image.In(), map.Out(), {}); }).second, tenth);
}

TEST(Allocations, OfAFloatMapOfFewLongLinesAreAFractionOfItWithVectorKernels)
{
  for (const Point & size : std::vector<Point>{ { 4, 1'000'000 }, { 40, 100'000 }, { 1'000'000, 4 } })
  {
    const Labels image = Random(1).Noise(size, 1e-4);
    Image<float> map(size);
    const std::size_t bytes = map.pixels.size() * sizeof(float);
    const std::size_t allowed = InstructionSet() == "scalar" ? 3 * bytes : bytes / 10;
    EXPECT_LT(CountAllocations([&] { Distance(image.In(), map.Out(), {}); }).second, allowed) << size[0];
  }
}

TEST(Allocations, ThatFailInAWorkerReachTheCaller)
{
  const Labels image({ 600, 600 });
  Image<float> map(image.size);
  largestAllowed = 100000;
  EXPECT_THROW(Distance(image.In(), map.Out(), {}, {}, StandardThreads(2)), std::bad_alloc);
  largestAllowed = SIZE_MAX;
}
} // namespace distancetransform::test
