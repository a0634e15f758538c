// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Compiles the kernels on the compiler's own vectors, for the instruction set that the including file names.
//
// No compiler flag chooses the set: the standard library's inline functions would then be compiled for it too, and the
// linker might keep those copies for everyone.
#include <cstring>
#include <utility>

#ifdef KERNEL_FEATURES
#  include <immintrin.h>
#  define KERNEL_ATTR __attribute__((target(KERNEL_FEATURES)))
#else
#  include <arm_neon.h>
#  define KERNEL_ATTR
#endif

#define KERNEL_PRAGMA(...) _Pragma(#__VA_ARGS__)
#define KERNEL_EXPANDED_PRAGMA(...) KERNEL_PRAGMA(__VA_ARGS__)
#if defined(KERNEL_FEATURES) && defined(__clang__)
KERNEL_EXPANDED_PRAGMA(clang attribute push(KERNEL_ATTR, apply_to = function))
#elif defined(KERNEL_FEATURES)
#  pragma GCC push_options
KERNEL_EXPANDED_PRAGMA(GCC target(KERNEL_FEATURES))
#endif

#include "kernels/vector/backends/Builtin-inl.h"
#include "kernels/vector/Table-inl.h"

#if defined(KERNEL_FEATURES) && defined(__clang__)
#  pragma clang attribute pop
#elif defined(KERNEL_FEATURES)
#  pragma GCC pop_options
#endif
