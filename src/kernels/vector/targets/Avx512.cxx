// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "kernels/vector/targets/Targets.h"

#if defined(DISTANCETRANSFORM_X86) && !defined(DISTANCETRANSFORM_NO_AVX)
#  define KERNEL_NAMESPACE avx512
#  define KERNEL_BYTES 64
#  define KERNEL_FEATURES "avx2,fma,bmi,bmi2,avx512f,avx512vl,avx512dq,avx512bw"
#  include "kernels/vector/targets/Builtin-inl.h"
#endif
