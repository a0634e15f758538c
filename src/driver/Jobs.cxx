// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "driver/Jobs.h"

#include "plan/Paths.h"
#include "plan/Thresholds.h"

#include <numeric>

namespace distancetransform
{
void
ForEachJob(const std::vector<Index> & pixels,
           const std::function<void(std::size_t, Scheduler)> & job,
           Scheduler scheduler)
{
  double left = std::accumulate(pixels.begin(), pixels.end(), 1.0);
  std::vector<std::size_t> small;
  for (std::size_t i = 0; i < pixels.size(); ++i)
  {
    Note(pixels[i] < thresholds.largeBox ? Path::SmallBox : Path::LargeBox);
    if (pixels[i] < thresholds.largeBox)
    {
      small.push_back(i);
      continue;
    }
    job(i, scheduler.Part(static_cast<double>(pixels[i]) / left));
    left -= static_cast<double>(pixels[i]);
  }
  scheduler.ForEach(static_cast<Index>(small.size()),
                    [&](Index task, unsigned int) { job(small[task], scheduler.Nested()); });
}
} // namespace distancetransform
