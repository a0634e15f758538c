// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "kernels/vector/targets/Targets.h"

#if defined(DISTANCETRANSFORM_X86) && !defined(DISTANCETRANSFORM_NO_AVX)
#  define KERNEL_NAMESPACE avx2
#  define KERNEL_BYTES 32
#  define KERNEL_FEATURES "avx2,fma,bmi,bmi2"
#  include "kernels/vector/targets/Builtin-inl.h"
#endif
