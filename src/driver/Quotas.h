// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Quotas_h
#define distancetransform_Quotas_h

#include <limits>
#include <string>

namespace distancetransform
{
/** What Linux's control groups allow a process, as in a container or a cluster's job. Infinity is no limit. */
struct Quotas
{
  double cores{ std::numeric_limits<double>::infinity() };
  double bytes{ std::numeric_limits<double>::infinity() };
};

/** The least quotas of the process's groups and their ancestors, in cgroup v1 and v2. `root` holds proc/ and sys/. */
Quotas
ReadQuotas(const std::string & root);

/** Those of this process, read once. */
const Quotas &
OwnQuotas();

/** The cores that the quota, rounded up, and the calling thread's present affinity allow. At least 1. */
unsigned int
AllowedCores(const Quotas & quotas = OwnQuotas());

/** The most threads, the caller's among them, that leave half of a limited address space to the work. */
unsigned int
ThreadsThatFit();
} // namespace distancetransform

#endif
