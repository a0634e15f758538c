// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "operations/subpixel/SquareMap.h"

#include "driver/Sinks.h"

namespace distancetransform
{
SquareMap::SquareMap(const Grid & grid,
                     const Lattice & lattice,
                     const OutputView & output,
                     const Options & options,
                     const Scheduler & scheduler)
  : m_Grid(grid)
  , m_Lattice(lattice)
  , m_Output(output)
  , m_Options(options)
  , m_Squares(m_Own[0].Reserve(grid.count))
  , m_Spare(SizeOf(output.type) >= Index{ sizeof(float) }
              ? reinterpret_cast<float *>(OutputLayout(output, grid).Array())
              : nullptr)
{
  PrepareOutput(grid, output, scheduler);
  if (m_Spare == nullptr)
  {
    m_Spare = m_Own[1].Reserve(grid.count);
  }
}

void
SquareMap::Finish(const Bits * bits, bool negativeBit, const Scheduler & scheduler) const
{
  const Finishing finishing{ {}, m_Options.squared, m_Options.maximumDistance, false, false, bits, negativeBit };
  const auto finishIn = [&](auto real) {
    using Real = decltype(real);
    const DistanceSink<Real> sink(m_Grid, m_Output, finishing);
    const auto scale = static_cast<Real>(m_Lattice.unit * m_Lattice.unit);
    scheduler.ForEachRange(m_Grid.count, thresholds.pixelsPerTask, [&](Index start, Index count) {
      constexpr Index chunk = 1024;
      Real values[chunk + MaxLanes];
      SplitAtMultiples(chunk, 0, count, [&](Index done, Index, Index part) {
        const float * squares = m_Squares + start + done;
        std::transform(squares, squares + part, values, [scale](float square) { return square * scale; });
        sink.Store(start + done, part, { values, nullptr });
      });
    });
  };
  m_Output.type == PixelType::Float32 && m_Lattice.unit == 1 ? finishIn(float{}) : finishIn(double{});
}
} // namespace distancetransform
