// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Targets_h
#define distancetransform_Targets_h

#include "kernels/Scalar.h"
#include "kernels/vector/RampTable.h"

// Which vector kernels this compiler can make, for which processors.

#if (defined(__x86_64__) || defined(_M_X64)) && !defined(_M_ARM64EC)
#  define DISTANCETRANSFORM_X86
#elif (defined(__aarch64__) && !defined(__AARCH64EB__)) || defined(_M_ARM64)
#  define DISTANCETRANSFORM_ARM
#endif

// GCC for Windows leaves the stack aligned to 16 bytes, but spills wider vectors by moves that need more. The build
// defines this where the assembler turns those into unaligned moves.
#if defined(_WIN32) && defined(__GNUC__) && !defined(__clang__) && !defined(DISTANCETRANSFORM_UNALIGNED_MOVES)
#  define DISTANCETRANSFORM_NO_AVX
#endif

namespace distancetransform
{
/** The kernels that were compiled, best first; null for those that were not. */
struct CompiledKernels
{
  const Kernels * avx512{};
  const Kernels * avx2{};
  const Kernels * sse4{};
  /** Those that every processor of the compiler's target runs, and their name. */
  const Kernels * baseline{};
  const char * baselineName{};
};

/** From Highway.cxx or Builtin.cxx, whichever the build chose. */
CompiledKernels
FindCompiledKernels();
} // namespace distancetransform

#endif
