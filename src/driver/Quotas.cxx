// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "driver/Quotas.h"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <optional>
#include <sstream>
#include <thread>
#include <vector>

#ifdef __linux__
#  include <sched.h>
#  include <sys/resource.h>
#  include <unistd.h>
#endif

namespace distancetransform
{
namespace
{
/** Where a hierarchy of groups, or a part of one, shows as folders. */
struct Mount
{
  std::string topGroup;
  std::string folder;
  std::string type;
  std::string options;
};

/** mountinfo writes a space or a backslash as a backslash and three octal digits. */
std::string
Unescaped(std::string path)
{
  for (auto at = path.find('\\'); at != std::string::npos && at + 3 < path.size(); at = path.find('\\', at + 1))
  {
    const int code = (path[at + 1] - '0') * 64 + (path[at + 2] - '0') * 8 + (path[at + 3] - '0');
    path.replace(at, 4, 1, static_cast<char>(code));
  }
  return path;
}

std::vector<Mount>
GroupMounts(const std::string & root)
{
  std::vector<Mount> mounts;
  std::ifstream file(root + "/proc/self/mountinfo");
  for (std::string line; std::getline(file, line);)
  {
    // Any number of fields lie before the dash.
    const auto dash = line.find(" - cgroup");
    if (dash == std::string::npos)
    {
      continue;
    }
    Mount & mount = mounts.emplace_back();
    std::string unused;
    std::istringstream(line) >> unused >> unused >> unused >> mount.topGroup >> mount.folder;
    std::istringstream(line.substr(dash)) >> unused >> mount.type;
    mount.options = line.substr(line.rfind(' ') + 1);
    mount.topGroup = Unescaped(mount.topGroup);
    mount.folder = root + Unescaped(mount.folder);
  }
  return mounts;
}

/** A group of v2 names no controllers. Those of v1 are among the options of their mount. */
bool
Shows(const Mount & mount, const std::string & controllers)
{
  if (controllers.empty())
  {
    return mount.type == "cgroup2";
  }
  return mount.type == "cgroup" && (',' + mount.options + ',').find(',' + controllers + ',') != std::string::npos;
}

/** The folders of a group and its ancestors, each with a last slash. None if the group lies outside the mount. */
std::vector<std::string>
FoldersOf(const std::string & group, const Mount & mount)
{
  const auto withSlash = [](const std::string & path) { return path == "/" ? path : path + '/'; };
  const std::string top = withSlash(mount.topGroup);
  const std::string path = withSlash(group);
  if (path.compare(0, top.size(), top) != 0 || path.find("/../", top.size() - 1) != std::string::npos)
  {
    return {};
  }
  const std::string below = path.substr(top.size() - 1);
  std::vector<std::string> folders;
  for (auto slash = below.find('/'); slash != std::string::npos; slash = below.find('/', slash + 1))
  {
    folders.push_back(mount.folder + below.substr(0, slash + 1));
  }
  return folders;
}

/** The number at this place in a file. None if there is no file, or it says "max" or -1 for no limit. */
std::optional<double>
NumberIn(const std::string & name, int place = 0)
{
  std::ifstream file(name);
  double number = 0;
  for (int read = 0; read <= place; ++read)
  {
    file >> number;
  }
  return file && number > 0 ? std::optional(number) : std::nullopt;
}

void
LowerToThoseIn(const std::string & folder, Quotas & quotas)
{
  const auto lower = [](double & least, std::optional<double> quota, std::optional<double> period) {
    if (quota && period)
    {
      least = std::min(least, *quota / *period);
    }
  };
  lower(quotas.cores, NumberIn(folder + "cpu.max"), NumberIn(folder + "cpu.max", 1));
  lower(quotas.cores, NumberIn(folder + "cpu.cfs_quota_us"), NumberIn(folder + "cpu.cfs_period_us"));
  for (const char * name : { "memory.max", "memory.limit_in_bytes" })
  {
    quotas.bytes = std::min(quotas.bytes, NumberIn(folder + name).value_or(quotas.bytes));
  }
}

unsigned int
CoresOfAffinity()
{
#ifdef __linux__
  // One set holds 1024 cores, and the kernel refuses less room than the machine needs.
  cpu_set_t sets[8];
  if (sched_getaffinity(0, sizeof(sets), sets) == 0)
  {
    return static_cast<unsigned int>(CPU_COUNT_S(sizeof(sets), sets));
  }
#endif
  return std::thread::hardware_concurrency();
}
} // namespace

Quotas
ReadQuotas(const std::string & root)
{
  Quotas quotas;
  const std::vector<Mount> mounts = GroupMounts(root);
  std::ifstream file(root + "/proc/self/cgroup");
  std::string hierarchy;
  std::string controllers;
  std::string group;
  while (std::getline(file, hierarchy, ':') && std::getline(file, controllers, ':') && std::getline(file, group))
  {
    for (const Mount & mount : mounts)
    {
      if (!Shows(mount, controllers))
      {
        continue;
      }
      for (const std::string & folder : FoldersOf(group, mount))
      {
        LowerToThoseIn(folder, quotas);
      }
    }
  }
  return quotas;
}

const Quotas &
OwnQuotas()
{
  static const Quotas quotas = ReadQuotas("");
  return quotas;
}

unsigned int
AllowedCores(const Quotas & quotas)
{
  return std::max(1U, static_cast<unsigned int>(std::min<double>(CoresOfAffinity(), std::ceil(quotas.cores))));
}

unsigned int
ThreadsThatFit()
{
  constexpr unsigned int any = std::numeric_limits<unsigned int>::max();
#ifdef __linux__
  rlimit space{};
  rlimit stack{};
  if (getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY && getrlimit(RLIMIT_STACK, &stack) == 0)
  {
    // glibc reserves a heap for each thread, and a stack as large as the limit.
    constexpr double heap = 64 << 20;
    constexpr double usualStack = 8 << 20;
    const double each = heap + (stack.rlim_cur == RLIM_INFINITY ? usualStack : static_cast<double>(stack.rlim_cur));
    const double used = NumberIn("/proc/self/statm").value_or(0) * static_cast<double>(sysconf(_SC_PAGESIZE));
    const double left = std::max(0.0, static_cast<double>(space.rlim_cur) - used);
    return static_cast<unsigned int>(std::min<double>(any, 1 + left / 2 / each));
  }
#endif
  return any;
}
} // namespace distancetransform
