// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "core/Triangles.h"
#include "distancetransform/Granulometry.h"
#include "distancetransform/Objects.h"
#include "distancetransform/Surfaces.h"

#include <atomic>
#include <cstdlib>
#include <cstring>

namespace
{
std::atomic<std::size_t> allocatedBytes;
std::atomic<std::size_t> allocations;
std::atomic<std::size_t> largestAllowed{ SIZE_MAX };
std::atomic<std::size_t> heldBytes;
std::atomic<std::size_t> peakBytes;
/** Before each block, for its size. */
constexpr std::size_t HeadBytes = alignof(std::max_align_t);
} // namespace

[[gnu::noinline]] void *
operator new(std::size_t bytes, const std::nothrow_t &) noexcept
{
  allocatedBytes += bytes;
  ++allocations;
  auto * head = static_cast<std::byte *>(bytes <= largestAllowed ? std::malloc(HeadBytes + bytes) : nullptr);
  if (head == nullptr)
  {
    return nullptr;
  }
  std::memcpy(head, &bytes, sizeof(bytes));
  const std::size_t held = heldBytes += bytes;
  for (std::size_t peak = peakBytes; peak < held && !peakBytes.compare_exchange_weak(peak, held);)
  {
  }
  return head + HeadBytes;
}

[[gnu::noinline]] void *
operator new(std::size_t bytes)
{
  void * memory = operator new(bytes, std::nothrow);
  if (memory == nullptr)
  {
    throw std::bad_alloc();
  }
  return memory;
}

[[gnu::noinline]] void
operator delete(void * memory) noexcept
{
  if (memory != nullptr)
  {
    std::byte * head = static_cast<std::byte *>(memory) - HeadBytes;
    std::size_t bytes = 0;
    std::memcpy(&bytes, head, sizeof(bytes));
    heldBytes -= bytes;
    std::free(head);
  }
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

/** The most that the work holds at once. */
template <typename TWork>
double
PeakOf(TWork && work)
{
  const std::size_t before = peakBytes = heldBytes.load();
  work();
  return static_cast<double>(peakBytes - before);
}

constexpr double BytesPerWorker = 2.5e6;

/** Stretches of three labels and of background, each 200 pixels long in raster order. */
Labels
Stretches(const Point & size)
{
  Labels image(size);
  Random random(1);
  for (Index start = 0; start < image.Count(); start += 200)
  {
    std::fill_n(
      &image.pixels[start], std::min<Index>(200, image.Count() - start), random.Pick<std::int16_t>({ 0, 0, 1, 2, 3 }));
  }
  return image;
}

/** Runs every job, and expects it to hold no more than its bytes a pixel beside the workers' tiles. */
void
ExpectFewBytesPerPixel(const Point & size, const Execution & execution)
{
  SCOPED_TRACE(testing::PrintToString(size));
  const Labels image = Stretches(size);
  Labels mask = image;
  Image<float> costs(size);
  for (Index i = 0; i < image.Count(); ++i)
  {
    mask.pixels[i] = image.pixels[i] == 0 ? 0 : 1;
    costs.pixels[i] = image.pixels[i] == 0 ? 1000 : image.pixels[i];
  }
  Image<float> map(size);
  Labels labels(size);
  Image<std::int32_t> indices(size);
  const auto expect = [&](const char * job, double bytesPerPixel, const auto & work) {
    const double tiles = BytesPerWorker * execution.workers;
    EXPECT_LT((PeakOf(work) - tiles) / static_cast<double>(image.Count()), bytesPerPixel) << job;
  };
  expect("distance", 1, [&] { Distance(image.In(), map.Out(), {}, {}, execution); });
  for (const ZeroAt zero : { ZeroAt::Contour, ZeroAt::Centers, ZeroAt::Faces })
  {
    expect("signed", 1, [&] { SignedDistance(image.In(), map.Out(), {}, { zero }, {}, execution); });
  }
  expect("labels", 1, [&] { LabelDistance(image.In(), map.Out(), {}, {}, execution); });
  for (const double exponent : { 1.0, 3.0, Inf })
  {
    expect("Minkowski", 1, [&] { Distance(image.In(), map.Out(), {}, Using(Algorithm::Tuned, exponent), execution); });
  }
  expect("sampled", 1, [&] { SampledDistance(costs.In(), map.Out(), {}, execution); });
  costs.pixels[0] = -1;
  expect("sampled with signs", 9, [&] { SampledDistance(costs.In(), map.Out(), {}, execution); });
  for (const Algorithm algorithm :
       { Algorithm::PerpendicularBisector, Algorithm::LineScan, Algorithm::Meijster, Algorithm::DirectSearch })
  {
    expect("published", 9, [&] { Distance(image.In(), map.Out(), {}, Using(algorithm), execution); });
  }
  expect("nearest label", 5, [&] { NearestSite(image.In(), { labels.Out() }, {}, execution); });
  expect("nearest index", 1, [&] {
    NearestSite(image.In(), { {}, {}, {}, std::vector(size.size(), indices.Out()) }, {}, execution);
  });
  expect("skeleton", 5, [&] { MedialAxis(image.In(), map.Out(), {}, 1, execution); });
  expect(
    "grow a mask", 6, [&] { ApplyMargin(mask.In(), labels.Out(), {}, { MarginOperation::Grow, { 3 } }, execution); });
  expect(
    "grow far", 6, [&] { ApplyMargin(image.In(), labels.Out(), {}, { MarginOperation::Grow, { 70 } }, execution); });
  expect("open", 6, [&] { ApplyMargin(image.In(), labels.Out(), {}, { MarginOperation::Open, { 3 } }, execution); });
  const double canvases = 2.5e6 * execution.workers / static_cast<double>(image.Count());
  expect("thickness", 4 + canvases, [&] { LocalThickness(image.In(), map.Out(), {}, {}, execution); });
}

/** With the long axis at `place` among the short ones. */
Point
Thin(Point shortAxes, Index place, Index pixels)
{
  const Index length = pixels / std::accumulate(shortAxes.begin(), shortAxes.end(), Index{ 1 }, std::multiplies<>());
  shortAxes.insert(shortAxes.begin() + place, length);
  return shortAxes;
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

TEST(Allocations, OfAFloatMapOfFewLongLinesAreAFractionOfIt)
{
  for (const Point & size : std::vector<Point>{ { 4, 1'000'000 }, { 40, 100'000 }, { 1'000'000, 4 } })
  {
    const Labels image = Random(1).Noise(size, 1e-4);
    Image<float> map(size);
    const std::size_t bytes = map.pixels.size() * sizeof(float);
    EXPECT_LT(PeakOf([&] { Distance(image.In(), map.Out(), {}); }), bytes / 10) << size[0];
  }
}

TEST(Allocations, OfEveryJobAreAFewBytesAPixelOnThinImages)
{
  constexpr Index pixels = 600'000;
  for (const Index width : { 1, 2, 3, 4, 5, 8, 15, 16, 17, 33, 64 })
  {
    ExpectFewBytesPerPixel(Thin({ width }, 1, pixels), {});
  }
  ExpectFewBytesPerPixel(Thin({ 4 }, 0, pixels), {});
  for (const Point & shortAxes : std::vector<Point>{ { 2, 2 }, { 3, 7 }, { 2, 3, 2 } })
  {
    for (Index place = 0; place <= static_cast<Index>(shortAxes.size()); ++place)
    {
      ExpectFewBytesPerPixel(Thin(shortAxes, place, pixels), {});
    }
  }
}

TEST(Allocations, OfEveryJobAreAFewBytesAPixelOnThinImagesWithManyThreads)
{
  ExpectFewBytesPerPixel(Thin({ 4, 8 }, 1, 3'000'000), StandardThreads(8));
  ExpectFewBytesPerPixel(Thin({ 130 }, 1, 3'000'000), StandardThreads(8));
}

TEST(Allocations, OfScoresFollowTheSurfacesOnThinImages)
{
  for (const Point & size : std::vector<Point>{ { 3, 300'000 }, { 300'000, 3 }, { 4, 50'000, 5 } })
  {
    const Labels reference = Random(1).Noise(size, 0.01);
    const Labels prediction = Random(2).Noise(size, 0.0001);
    EXPECT_LT(PeakOf([&] { CompareSurfaces(reference.In(), prediction.In(), {}); }),
              BytesPerWorker + 2.0 * static_cast<double>(reference.Count()));
  }
}

TEST(Allocations, OfJobsByLabelDoNotFollowTheCountOfLabels)
{
  Image<std::int32_t> image({ 600, 400 });
  for (Index i = 0; i < image.Count(); i += 2)
  {
    image.pixels[i] = static_cast<std::int32_t>(i + 1);
  }
  Image<std::int32_t> closed(image.size);
  Image<float> map(image.size);
  Options inside;
  inside.to = DistanceTo::Background;
  // Fifty bytes a label, of which a box takes hundreds.
  const double allowed = 25.0 * static_cast<double>(image.Count());
  EXPECT_LT(PeakOf([&] { ApplyMargin(image.In(), closed.Out(), {}, { MarginOperation::Close }); }), allowed);
  EXPECT_LT(PeakOf([&] { LabelMedialAxis(image.In(), map.Out(), inside, 1); }), allowed);
  EXPECT_LT(PeakOf([&] { Granulometry().Add(image.In(), map.In()); }), allowed);
}

TEST(Allocations, ThatFailInAWorkerReachTheCaller)
{
  const Labels image({ 600, 600 });
  Image<float> map(image.size);
  largestAllowed = 100000;
  EXPECT_THROW(Distance(image.In(), map.Out(), {}, {}, StandardThreads(2)), std::bad_alloc);
  largestAllowed = SIZE_MAX;
}

TEST(Allocation, SplittingHoldsFewBytes)
{
  Image<std::uint32_t> parts({ 100, 100, 100 });
  for (const double density : { 0.15, 0.5, 0.97 })
  {
    const Labels noise = Random(1).Noise(parts.size, density);
    EXPECT_LT(PeakOf([&] { SplitObjects(noise.In(), parts.Out(), {}, {}); }) / 1e6, 10) << density;
  }
}

TEST(Allocation, DistancesBelowThePixelHoldFewBytes)
{
  const Labels noise = Random(1).Noise({ 100, 100, 100 }, 0.03);
  const Mesh mesh = SoupOf(CubeAt({ 50, 50, 50 }, 40.3));
  Image<double> map(noise.size);
  EXPECT_LT(PeakOf([&] { LevelDistance(noise.In(), map.Out(), {}, {}); }) / 1e6, 6);
  EXPECT_LT(PeakOf([&] { MeshDistance(mesh, PlainGrid(map.size), map.Out(), {}, {}); }) / 1e6, 6);
}
} // namespace distancetransform::test
