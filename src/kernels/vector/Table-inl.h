// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Compiles all kernels for one instruction set. Each file uses those before it.
#include "kernels/vector/Lanes-inl.h"
#include "kernels/vector/Compare-inl.h"
#include "kernels/vector/Transfers-inl.h"
#include "kernels/vector/Turns-inl.h"
#include "kernels/vector/Offsets-inl.h"
#include "kernels/vector/Tags-inl.h"
#include "kernels/vector/Words-inl.h"
#include "kernels/vector/Windows-inl.h"
#include "kernels/vector/Ramp-inl.h"
#include "kernels/vector/Bands-inl.h"
#include "kernels/vector/TileRows-inl.h"
#include "kernels/vector/Bundle-inl.h"
#include "kernels/vector/Sweeps-inl.h"
#include "kernels/vector/Outward-inl.h"
#include "kernels/vector/Halving-inl.h"
#include "kernels/vector/BundleSolver-inl.h"
#include "kernels/vector/Envelope-inl.h"
#include "kernels/vector/LineScan-inl.h"
#include "kernels/vector/Skeleton-inl.h"
#include "kernels/vector/Eikonal-inl.h"
#include "kernels/vector/Facets-inl.h"
#include "kernels/vector/FacetSearch-inl.h"

namespace distancetransform::KERNEL_NAMESPACE
{
template <typename TReal>
constexpr RealKernels<TReal>
TargetKernels()
{
  RealKernels<TReal> kernels{ FillRamps<TReal>, SolveTile<TReal>, ApplyMask<TReal>, Copy<TReal> };
  kernels.turn = Turn<TReal>;
  if constexpr (std::is_floating_point_v<TReal>)
  {
    kernels.finish = Finish<TReal>;
    kernels.fillBand = FillBand<TReal>;
  }
  return kernels;
}

template <typename TRank>
constexpr TagKernels<TRank> TargetTags{ Rank, Untag<TRank>, PackTags<TRank> };

// Data, so that no instruction of this set runs before the processor is known to have it.
extern const Kernels Table;
constexpr Kernels Table{ nullptr,
                         Compare,
                         Decode,
                         JoinRows,
                         WidenRow,
                         Copy<double, float>,
                         Finish<float, double>,
                         TargetKernels<float>(),
                         TargetKernels<double>(),
                         TargetKernels<std::int32_t>(),
                         TargetTags<double>,
                         TargetTags<std::int32_t>,
                         { LaneCount<double>, ScanLines },
                         FindSkeleton,
                         { MakeFacets, SearchFacets },
                         { WindowOverKeys<std::int32_t>, WindowOverBits<std::int32_t> },
                         { WindowOverKeys<std::int64_t>, WindowOverBits<std::int64_t> },
                         GatherColumns,
                         LocateSites<true>,
                         LocateSites<false>,
                         TargetEikonal<float>,
                         TargetEikonal<double> };
} // namespace distancetransform::KERNEL_NAMESPACE
