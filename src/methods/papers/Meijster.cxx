// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Meijster, Roerdink and Hesselink's lower envelope of parabolas, after Strutz, section 3.3.
#include "methods/papers/Published.h"

namespace distancetransform
{
void
ScanBothWays(const Line & line)
{
  double steps = Infinity<double>;
  for (Index x = 0; x < line.length; ++x)
  {
    steps = std::min(steps + 1, line.values[x]);
    line.values[x] = steps;
  }
  for (Index x = line.length - 1; x >= 0; --x)
  {
    steps = std::min(steps + 1, line.values[x]);
    line.values[x] = steps * steps * line.weight;
  }
}

void
LowerEnvelope(const Line & line)
{
  struct Parabola
  {
    double vertex;
    double height;
    /** Where it starts to be the lowest. */
    double start;
  };
  Parabola * const bottom = Arena(line.scratch, line.length * Index{ sizeof(Parabola) }, 1).Take<Parabola>(line.length);
  Parabola * end = bottom;
  for (Index x = 0; x < line.length; ++x)
  {
    Parabola next{ static_cast<double>(x), line.values[x], 0 };
    if (next.height == Infinity<double>)
    {
      continue;
    }
    for (; end > bottom; --end)
    {
      // Equation 6, arranged so that no large squares cancel.
      const Parabola & top = end[-1];
      const double crossing =
        ((next.height - top.height) / (line.weight * (next.vertex - top.vertex)) + next.vertex + top.vertex) / 2;
      if (crossing > top.start)
      {
        next.start = crossing;
        break;
      }
    }
    if (next.start < static_cast<double>(line.length))
    {
      *end++ = next;
    }
  }
  for (Index x = line.length - 1; end > bottom; --end)
  {
    const Parabola top = end[-1];
    for (; static_cast<double>(x) >= top.start; --x)
    {
      const double offset = static_cast<double>(x) - top.vertex;
      line.values[x] = top.height + offset * offset * line.weight;
    }
  }
}

void
RunMeijster(const PublishedJob & job, Scheduler scheduler)
{
  RunLineMethod(job, job.grid.PassAxes(), ScanBothWays, LowerEnvelope, std::move(scheduler));
}
} // namespace distancetransform
