// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "kernels/vector/targets/Targets.h"

#if defined(DISTANCETRANSFORM_X86)
#  define KERNEL_NAMESPACE sse4
#  define KERNEL_BYTES 16
#  define KERNEL_FEATURES "sse4.2"
#  include "kernels/vector/targets/Builtin-inl.h"
#endif
