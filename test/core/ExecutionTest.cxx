// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "core/EveryPath.h"
#include "core/Triangles.h"
#include "distancetransform/Lesions.h"
#include "distancetransform/Objects.h"
#include "distancetransform/Surfaces.h"

namespace distancetransform::test
{
namespace
{
using Job = std::function<void(const Labels &, Image<float> &, Labels &, const Options &, const Execution &)>;

std::vector<Job>
AllJobs()
{
  std::vector<Job> jobs{
    [](auto & image, auto & map, auto &, auto & options, auto & execution) {
      SignedDistance(image.In(), map.Out(), options, {}, {}, execution);
    },
    [](auto & image, auto & map, auto &, auto & options, auto & execution) {
      SignedDistance(image.In(), map.Out(), options, { ZeroAt::Faces }, {}, execution);
    },
    [](auto & image, auto & map, auto &, auto & options, auto & execution) {
      LabelDistance(image.In(), map.Out(), options, {}, execution);
    },
    [](auto & image, auto & map, auto &, auto & options, auto & execution) {
      SampledDistance(image.In(), map.Out(), options, execution);
    },
    [](auto & image, auto & map, auto &, auto & options, auto & execution) {
      LevelDistance(image.In(), map.Out(), options, { 0.3 }, execution);
    },
    [](auto & image, auto & map, auto &, auto & options, auto & execution) {
      SplitObjects(image.In(), map.Out(), options, {}, execution);
    },
    [](auto & image, auto & map, auto & labels, auto & options, auto & execution) {
      std::reverse_copy(image.pixels.begin(), image.pixels.end(), labels.pixels.begin());
      Scoring scoring;
      scoring.lesions = { LesionMatch::IoU, Connectivity::Full, false, 0, 0, 0 };
      for (const SurfaceDistances & own : ScoreSurfaces(image.In(), labels.In(), options, scoring, execution))
      {
        map.pixels[0] += static_cast<float>(own.lesions->Mean("masd", 9, 1, false));
      }
    },
    [](auto & image, auto & map, auto &, auto & options, auto & execution) {
      for (const LabelGap & own : Gaps(image.In(), options, execution))
      {
        map.pixels[0] += static_cast<float>(own.distance);
      }
    },
    [](auto & image, auto & map, auto & labels, auto & options, auto & execution) {
      std::reverse_copy(image.pixels.begin(), image.pixels.end(), labels.pixels.begin());
      for (const LabelProximity & own : Proximity(image.In(), labels.In(), options, {}, execution).labels)
      {
        map.pixels[0] += static_cast<float>(own.mean);
      }
    },
    [](auto & image, auto & map, auto &, auto & options, auto & execution) {
      MedialAxis(image.In(), map.Out(), options, 0, execution);
    },
    [](auto & image, auto & map, auto & labels, auto & options, auto & execution) {
      NearestSite(image.In(), { labels.Out(), map.Out(), {}, {} }, options, execution);
    },
  };
  for (const Algorithm algorithm :
       { Algorithm::Tuned, Algorithm::PerpendicularBisector, Algorithm::OrderedPropagation, Algorithm::InPlace })
  {
    jobs.emplace_back([=](auto & image, auto & map, auto &, auto & options, auto & execution) {
      Distance(image.In(), map.Out(), options, Using(algorithm), execution);
    });
  }
  for (const MarginOperation operation : { MarginOperation::Grow, MarginOperation::Open, MarginOperation::Close })
  {
    jobs.emplace_back([=](auto & image, auto &, auto & labels, auto & options, auto & execution) {
      ApplyMargin(image.In(), labels.Out(), options, { operation, { 4 } }, execution);
    });
  }
  for (const MarginOperation operation : { MarginOperation::Grow, MarginOperation::Shrink })
  {
    jobs.emplace_back([=](auto & image, auto &, auto & labels, auto & options, auto & execution) {
      ApplyMargin(
        image.In(), labels.Out(), options, { operation, { 3 }, { 1 }, { { ValueOf(2), { { 4 } } } } }, execution);
    });
  }
  for (const Surface surface : { Surface::Voxels, Surface::Area })
  {
    jobs.emplace_back([=](auto & image, auto & map, auto & labels, auto & options, auto & execution) {
      std::reverse_copy(image.pixels.begin(), image.pixels.end(), labels.pixels.begin());
      for (const SurfaceDistances & own : ScoreSurfaces(image.In(), labels.In(), options, { surface }, execution))
      {
        map.pixels[0] += static_cast<float>(own.Mean() + own.Dice());
      }
    });
  }
  return jobs;
}

void
ExpectSameBits(const Labels & image, const std::vector<Job> & jobs, unsigned int workers)
{
  Options options;
  options.spacing = { 0.71, 1.3, 2.9 };
  options.spacing.resize(image.size.size());
  for (const Job & job : jobs)
  {
    std::vector<Image<float>> maps(2, Image<float>(image.size));
    std::vector<Labels> labels(2, Labels(image.size));
    job(image, maps[0], labels[0], options, {});
    job(image, maps[1], labels[1], options, StandardThreads(workers));
    EXPECT_TRUE(maps[0].pixels == maps[1].pixels && labels[0].pixels == labels[1].pixels)
      << "job " << &job - jobs.data();
  }
}
} // namespace

TEST(Threads, DoNotChangeABit)
{
  Random random(7);
  ExpectSameBits(random.Noise({ 110, 101, 99 }, 0.004), AllJobs(), 5);
  ExpectSameBits(random.Noise({ 5, 300, 200 }, 0.004), AllJobs(), 3);
}

TEST(Threads, DoNotChangeWhichBundlesArePacked)
{
  const ExpectedPaths paths({ Path::Packed, Path::TooFarToPack });
  const Labels image = Random(9).Noise({ 700, 610 }, 1e-4);
  const Options options{ { 0.742, 0.742 } };
  OnEveryInstructionSet([&] {
    const auto serial = MapOf<float>(image, options, {}).pixels;
    for (const unsigned int workers : { 2, 3, 5 })
    {
      EXPECT_TRUE(MapOf<float>(image, options, {}, StandardThreads(workers)).pixels == serial) << workers;
    }
  });
}

TEST(Threads, DoNotChangeABitOnAnyPath)
{
  for (unsigned int seed = 0; seed < ImageCount(30); ++seed)
  {
    Random random(seed);
    const LowThresholds low(random);
    ExpectSameBits(random.Blobs(random.Size(2 + seed % 2, 6000)), AllJobs(), 3);
  }
}

TEST(Threads, DoNotChangeABitOfTheOrderedMethods)
{
  const ExpectedPaths paths({ Path::TeamStep, Path::MendedSeam, Path::SharedBucket });
  const Method methods[]{ Using(Algorithm::Chamfer),
                          Using(Algorithm::VectorPropagation),
                          { Algorithm::VectorPropagation, 2, 0, true },
                          { Algorithm::OrderedPropagation, 2, 0 },
                          { Algorithm::OrderedPropagation, 2, 1 } };
  for (unsigned int seed = 0; seed < ImageCount(60); ++seed)
  {
    Random random(seed);
    const Point size = random.Size(1 + seed % 4, 5000);
    const Labels image = seed % 3 == 0 ? random.Blobs(size) : random.Noise(size, random.Pick({ 0.002, 0.02, 0.2 }));
    const Options options = random.AnyOptions(size.size(), false);
    for (const Method & method : methods)
    {
      const auto serial = MapOf<double>(image, options, method).pixels;
      const LowThresholds low(random);
      ASSERT_TRUE(MapOf<double>(image, options, method, StandardThreads(2 + seed % 5)).pixels == serial) << seed;
    }
  }
}

TEST(Threads, SixtyFourDoNotChangeABit)
{
  const std::vector<Job> jobs = AllJobs();
  ExpectSameBits(Random(8).Noise({ 2100, 2050 }, 1e-4), { jobs[0], jobs[2], jobs[5], jobs[6] }, 64);
  for (const Point & size : std::vector<Point>{ { 900, 1030, 5 }, { 5, 900, 1030 }, { 200, 180, 120 } })
  {
    ExpectSameBits(Random(8).Noise(size, 1e-5), { jobs[0], jobs[6] }, 64);
  }
}

TEST(Threads, RunEachPieceOfWorkOnceWhenIdleBusyOrNested)
{
  const Execution execution = StandardThreads(4);
  Random random(6);
  for (int round = 0; round < 60; ++round)
  {
    // Pauses of about as long as the threads stay, both between the calls and within the work.
    const auto pause = [](Index length) { std::this_thread::sleep_for(std::chrono::milliseconds(length)); };
    const auto count = static_cast<unsigned int>(random.Below(7));
    const Index slow = random.Pick({ 0, 0, 3, 6 });
    std::vector<int> calls(std::size_t{ 2 } * count);
    execution.parallelFor(count, [&](unsigned int outer) {
      pause(outer == 1 ? slow : 0);
      execution.parallelFor(2, [&](unsigned int inner) { ++calls.at(2 * outer + inner); });
    });
    EXPECT_EQ(calls, std::vector<int>(calls.size(), 1));
    pause(random.Pick({ 0, 0, 3, 4 }));
  }
}

TEST(Progress, IsPolledThroughoutOneLongSlab)
{
  // The time between two polls is what an abort takes, and the powers of these metrics are the slowest work there is.
  constexpr Index rows = 100'000;
  for (const auto & [width, exponent] :
       std::vector<std::pair<Index, double>>{ { 2, 3 }, { 4, 3 }, { 16, 3 }, { 2, 500 } })
  {
    const Labels image = WithSites({ width, rows }, { { 0, 0 } });
    Image<double> map(image.size);
    Index written = 0;
    Index mostAtOnce = 0;
    Index pollsBeforeWriting = 0;
    Execution execution;
    execution.progress = [&](double) {
      const Index before = written;
      while (written + 1 < map.Count() && map.pixels[written + 1] != 0)
      {
        ++written;
      }
      mostAtOnce = std::max(mostAtOnce, written - before);
      pollsBeforeWriting += Index{ written == 0 };
    };
    Distance(image.In(), map.Out(), {}, Using(Algorithm::Tuned, exponent), execution);
    EXPECT_EQ(written + 1, map.Count());
    EXPECT_LT(mostAtOnce, 140'000) << width;
    EXPECT_GT(pollsBeforeWriting, image.Count() / 70'000) << width;
  }
}

TEST(Threads, ProgressRisesOnTheCallingThreadAndCanAbort)
{
  const Labels image = Random(9).Noise({ 70, 60, 50 }, 0.01);
  Image<float> map(image.size);
  Labels labels(image.size);
  const Options options;
  for (const Job & job : AllJobs())
  {
    std::vector<double> fractions;
    Execution execution = StandardThreads(3);
    execution.progress = [&, caller = std::this_thread::get_id()](double fraction) {
      EXPECT_EQ(std::this_thread::get_id(), caller);
      fractions.push_back(fraction);
    };
    job(image, map, labels, options, execution);
    EXPECT_TRUE(std::is_sorted(fractions.begin(), fractions.end()));
    EXPECT_NEAR(fractions.back(), 1, 1e-4);

    execution.progress = [](double fraction) {
      if (fraction > 0.3)
      {
        throw std::range_error("enough");
      }
    };
    EXPECT_TRUE(Refuses<std::range_error>([&] { job(image, map, labels, options, execution); }, "enough"));
  }
}

TEST(Execution, AMeshGivesTheSameBitsOnAnyThreads)
{
  const Mesh mesh = SoupOf(BentBox(30, [](const Spot & own) {
    const double radius = (30 + 4 * std::sin(9 * own[0] + 5 * own[1] * own[2])) / std::sqrt(Inner(own, own));
    return Spot{ 25 + radius * own[0], 35 + radius * own[1], 35 + radius * own[2] };
  }));
  const Placement grid = PlainGrid({ 75, 70, 72 });
  Image<float> serial(grid.size);
  Image<float> map(grid.size);
  MeshDistance(mesh, grid, serial.Out(), {}, {});
  for (const unsigned int workers : { 2, 5 })
  {
    MeshDistance(mesh, grid, map.Out(), {}, {}, StandardThreads(workers));
    EXPECT_TRUE(map.pixels == serial.pixels);
  }
}
} // namespace distancetransform::test
