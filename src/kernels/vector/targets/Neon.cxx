// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "kernels/vector/targets/Targets.h"

#if defined(DISTANCETRANSFORM_ARM)
#  define KERNEL_NAMESPACE neon
#  define KERNEL_BYTES 16
#  include "kernels/vector/targets/Builtin-inl.h"
#endif
