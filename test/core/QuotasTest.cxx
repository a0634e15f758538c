// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Control groups, in mock trees of Linux's files.
#include "driver/Quotas.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <random>

namespace distancetransform::test
{
namespace
{
using Files = std::map<std::string, std::string>;

constexpr double None = std::numeric_limits<double>::infinity();
const std::string Unified = "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
                            "30 22 0:26 / /sys/fs/cgroup rw,nosuid shared:4 master:1 - cgroup2 cgroup2 rw,nsdelegate";

std::pair<double, double>
CoresAndBytes(const std::string & groups, const std::string & mounts, Files files)
{
  const std::string root = testing::TempDir() + "quotas" + std::to_string(std::random_device()());
  files["/proc/self/cgroup"] = groups;
  files["/proc/self/mountinfo"] = mounts;
  for (const auto & [name, text] : files)
  {
    std::filesystem::create_directories(std::filesystem::path(root + name).parent_path());
    std::ofstream(root + name) << text << '\n';
  }
  const Quotas quotas = ReadQuotas(root);
  std::filesystem::remove_all(root);
  return { quotas.cores, quotas.bytes };
}
} // namespace

TEST(Quotas, AreTheLeastOfAllAncestors)
{
  const Files files{ { "/sys/fs/cgroup/cpu.max", "800000 100000" },
                     { "/sys/fs/cgroup/pods/cpu.max", "125000 50000" },
                     { "/sys/fs/cgroup/pods/memory.max", "max" },
                     { "/sys/fs/cgroup/pods/my pod/cpu.max", "max 100000" },
                     { "/sys/fs/cgroup/pods/my pod/memory.max", "6000000000" },
                     { "/sys/fs/cgroup/pods/my pod/job/cpu.max", "400000 100000" },
                     { "/sys/fs/cgroup/pods/my pod/job/memory.max", "5000000000" },
                     { "/sys/fs/cgroup/pods/other/cpu.max", "10000 100000" } };
  EXPECT_EQ(CoresAndBytes("0::/pods/my pod/job", Unified, files), std::pair(2.5, 5e9));
  EXPECT_EQ(CoresAndBytes("0::/pods/my pod", Unified, files), std::pair(2.5, 6e9));
  EXPECT_EQ(CoresAndBytes("0::/", Unified, files), std::pair(8.0, None));
}

TEST(Quotas, OfVersionOneFollowEachControllersOwnGroup)
{
  EXPECT_EQ(CoresAndBytes("5:cpuset:/b\n4:memory:/b/c\n3:cpu,cpuacct:/a/job\n1:name=systemd:/b\n0::/b",
                          "31 30 0:27 / /cg/cpu,cpuacct rw - cgroup cgroup rw,cpu,cpuacct\n"
                          "32 30 0:28 / /cg/cpuset rw - cgroup cgroup rw,cpuset\n"
                          "33 30 0:29 / /cg/my\\040memory rw - cgroup none rw,memory\n"
                          "34 30 0:30 / /cg/unified rw - cgroup2 cgroup2 rw",
                          { { "/cg/cpu,cpuacct/a/cpu.cfs_quota_us", "150000" },
                            { "/cg/cpu,cpuacct/a/cpu.cfs_period_us", "100000" },
                            { "/cg/cpu,cpuacct/a/job/cpu.cfs_quota_us", "-1" },
                            { "/cg/cpu,cpuacct/a/job/cpu.cfs_period_us", "100000" },
                            { "/cg/cpu,cpuacct/b/cpu.cfs_quota_us", "1000" },
                            { "/cg/cpu,cpuacct/b/cpu.cfs_period_us", "100000" },
                            { "/cg/my memory/a/memory.limit_in_bytes", "1000" },
                            { "/cg/my memory/b/memory.limit_in_bytes", "2000" },
                            { "/cg/my memory/b/c/memory.limit_in_bytes", "9223372036854771712" } }),
            std::pair(1.5, 2000.0));
}

TEST(Quotas, AreFoundWhereAContainerSeesOnlyItsOwnGroup)
{
  const std::string mount = "31 30 0:27 /docker/ab /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory";
  const Files files{ { "/sys/fs/cgroup/memory/memory.limit_in_bytes", "3000" },
                     { "/sys/fs/cgroup/memory/job/memory.limit_in_bytes", "2000" } };
  EXPECT_EQ(CoresAndBytes("4:memory:/docker/ab", mount, files).second, 3000);
  EXPECT_EQ(CoresAndBytes("4:memory:/docker/ab/job", mount, files).second, 2000);
  EXPECT_EQ(CoresAndBytes("4:memory:/docker/abc", mount, files).second, None);
  EXPECT_EQ(CoresAndBytes("0::/../other", Unified, { { "/sys/fs/cgroup/memory.max", "3000" } }).second, None);
}

TEST(Quotas, ThatCannotBeReadAreNone)
{
  EXPECT_EQ(ReadQuotas(testing::TempDir() + "no such folder").cores, None);
  for (const char * text : { "", "many", "100000", "100000 0", "0 100000" })
  {
    EXPECT_EQ(CoresAndBytes("0::/", Unified, { { "/sys/fs/cgroup/cpu.max", text } }).first, None) << text;
  }
  EXPECT_EQ(CoresAndBytes("0::\n::\nx", " - cgroup2\n\\0 - cgroup\n" + Unified, {}), std::pair(None, None));
}

TEST(Quotas, RoundUpToWholeCores)
{
  EXPECT_EQ(AllowedCores({ 0.2 }), 1U);
  EXPECT_EQ(AllowedCores({ 1 }), 1U);
  EXPECT_EQ(AllowedCores({ 1.1 }), std::min(2U, AllowedCores({})));
}
} // namespace distancetransform::test
