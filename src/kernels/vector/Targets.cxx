// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Compiles the vector kernels once for each instruction set, and lists those that this machine can run.
//
// Only Highway's headers are used, so that nothing built on the core needs its shared library at run time. The
// compiler's own processor check stands in for hwy::SupportedTargets, which lives in that library.
#include "kernels/vector/RampTable.h"
#include "kernels/Scalar.h"

#ifndef HWY_DISABLED_TARGETS
#  define HWY_IS_DEBUG_BUILD 0
#  define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#  if defined(__x86_64__) && defined(__GNUC__)
#    define DISTANCETRANSFORM_CHOOSE_AT_RUN_TIME
#    define HWY_COMPILE_ALL_ATTAINABLE
#  else
#    define HWY_COMPILE_ONLY_STATIC
#  endif
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/vector/Targets.cxx"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include <hwy/cache_control.h>

#undef DISTANCETRANSFORM_TARGET_IS_USED
#ifdef DISTANCETRANSFORM_CHOOSE_AT_RUN_TIME
#  define DISTANCETRANSFORM_TARGET_IS_USED (HWY_TARGET & (HWY_AVX3 | HWY_AVX2 | HWY_SSE4))
#else
#  define DISTANCETRANSFORM_TARGET_IS_USED (HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128)
#endif

#if DISTANCETRANSFORM_TARGET_IS_USED
// Each is included once for each instruction set, and uses those before it.
#  include "kernels/vector/Lanes-inl.h"
#  include "kernels/vector/Compare-inl.h"
#  include "kernels/vector/Transfers-inl.h"
#  include "kernels/vector/Tags-inl.h"
#  include "kernels/vector/Ramp-inl.h"
#  include "kernels/vector/Bands-inl.h"
#  include "kernels/vector/Bundle-inl.h"
#  include "kernels/vector/Sweeps-inl.h"
#  include "kernels/vector/Outward-inl.h"
#  include "kernels/vector/Halving-inl.h"
#  include "kernels/vector/Envelope-inl.h"

namespace distancetransform::HWY_NAMESPACE
{
template <typename TReal>
constexpr RealKernels<TReal> TargetKernels{ FillRamps<TReal>, SolveTile<TReal>, ApplyMask<TReal>,
                                            Copy<TReal>,      Finish<TReal>,    Rank<TReal>,
                                            Untag<TReal>,     FillBand<TReal>,  TurnBand<TReal> };

Kernels
MakeKernels()
{
  return { HWY_TARGET == HWY_AVX3 ? "AVX512" : hwy::TargetName(HWY_TARGET),
           Compare,
           Decode,
           Copy<double, float>,
           Finish<float, double>,
           TargetKernels<float>,
           TargetKernels<double>,
           GatherColumns,
           LocateSites<true>,
           LocateSites<false> };
}
} // namespace distancetransform::HWY_NAMESPACE
#endif

#if HWY_ONCE
namespace distancetransform
{
std::vector<Kernels>
VectorKernels()
{
  std::vector<Kernels> kernels;
#  ifdef DISTANCETRANSFORM_CHOOSE_AT_RUN_TIME
  const bool sse4 = __builtin_cpu_supports("sse4.2");
  const bool avx2 =
    sse4 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2");
  const bool avx512 = avx2 && __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
                      __builtin_cpu_supports("avx512bw");
  const auto add = [&kernels](bool supported, Kernels (*make)()) {
    if (supported && make != nullptr)
    {
      kernels.push_back(make());
    }
  };
  add(avx512, HWY_CHOOSE_AVX3(MakeKernels));
  add(avx2, HWY_CHOOSE_AVX2(MakeKernels));
  add(sse4, HWY_CHOOSE_SSE4(MakeKernels));
#  elif DISTANCETRANSFORM_TARGET_IS_USED
  kernels.push_back(HWY_NAMESPACE::MakeKernels());
#  endif
  return kernels;
}
} // namespace distancetransform
#endif
