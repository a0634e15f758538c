// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Compiles the kernels on Highway, which includes this file again for each instruction set.
//
// Only its headers are used, so that nothing built on the core needs its shared library at run time.
#include "kernels/vector/targets/Targets.h"

#ifndef HWY_DISABLED_TARGETS
#  define HWY_IS_DEBUG_BUILD 0
#  ifdef DISTANCETRANSFORM_X86
#    define HWY_COMPILE_ALL_ATTAINABLE
#    ifdef DISTANCETRANSFORM_NO_AVX
#      define DISTANCETRANSFORM_TARGETS HWY_SSE4
#    else
#      define DISTANCETRANSFORM_TARGETS (HWY_AVX3 | HWY_AVX2 | HWY_SSE4)
#    endif
// All that are better than the baseline but not wanted. Better targets have lower bits.
#    define HWY_DISABLED_TARGETS (((HWY_SSSE3 << 1) - 1) & ~DISTANCETRANSFORM_TARGETS)
#  else
#    define HWY_COMPILE_ONLY_STATIC
#    define DISTANCETRANSFORM_TARGETS (~(HWY_SCALAR | HWY_EMU128))
// The kernels need vectors whose size is known.
#    define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#  endif
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/vector/targets/Highway.cxx"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#if HWY_TARGET & DISTANCETRANSFORM_TARGETS
HWY_BEFORE_NAMESPACE();
#  include "kernels/vector/backends/Highway-inl.h"
#  include "kernels/vector/Table-inl.h"
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
distancetransform::CompiledKernels
distancetransform::FindCompiledKernels()
{
#  ifdef DISTANCETRANSFORM_X86
  return { HWY_CHOOSE_AVX3(Table), HWY_CHOOSE_AVX2(Table), HWY_CHOOSE_SSE4(Table) };
#  elif HWY_TARGET & DISTANCETRANSFORM_TARGETS
  return { nullptr, nullptr, nullptr, &HWY_NAMESPACE::Table, HWY_ARCH_ARM ? "NEON" : hwy::TargetName(HWY_TARGET) };
#  else
  return {};
#  endif
}
#endif
