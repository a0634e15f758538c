// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Asks the processor which of the compiled kernels it runs.
#include "kernels/vector/targets/Targets.h"

#if defined(DISTANCETRANSFORM_X86) && defined(_MSC_VER)
#  include <immintrin.h>
#  include <intrin.h>
#elif defined(DISTANCETRANSFORM_X86)
#  include <cpuid.h>
#endif

namespace distancetransform
{
namespace
{
struct Support
{
  bool sse4{};
  bool avx2{};
  bool avx512{};
};

#ifdef DISTANCETRANSFORM_X86
struct Identity
{
  unsigned int eax{};
  unsigned int ebx{};
  unsigned int ecx{};
  unsigned int edx{};
};

Identity
Identify(int leaf)
{
  Identity identity;
#  ifdef _MSC_VER
  __cpuidex(reinterpret_cast<int *>(&identity), leaf, 0);
#  else
  __cpuid_count(leaf, 0, identity.eax, identity.ebx, identity.ecx, identity.edx);
#  endif
  return identity;
}

/** The registers that the operating system keeps for each thread. */
unsigned int
SavedRegisters()
{
#  if defined(_MSC_VER) && !defined(__clang__)
  return static_cast<unsigned int>(_xgetbv(0));
#  else
  unsigned int saved = 0;
  asm volatile("xgetbv" : "=a"(saved) : "c"(0) : "edx");
  return saved;
#  endif
}

bool
HasAll(unsigned int features, std::initializer_list<int> bits)
{
  return std::all_of(bits.begin(), bits.end(), [=](int bit) { return (features >> bit & 1) != 0; });
}

Support
FindSupport()
{
  const unsigned int basic = Identify(1).ecx;
  const unsigned int extended = Identify(0).eax >= 7 ? Identify(7).ebx : 0;
  const unsigned int saved = HasAll(basic, { 27 }) ? SavedRegisters() : 0;
  Support support;
  // SSSE3, SSE4.1, SSE4.2 and POPCNT.
  support.sse4 = HasAll(basic, { 9, 19, 20, 23 });
  // FMA and AVX; BMI, AVX2 and BMI2; the XMM and YMM registers.
  support.avx2 = support.sse4 && HasAll(basic, { 12, 28 }) && HasAll(extended, { 3, 5, 8 }) && HasAll(saved, { 1, 2 });
  // F, DQ, BW and VL; the mask and ZMM registers.
  support.avx512 = support.avx2 && HasAll(extended, { 16, 17, 30, 31 }) && HasAll(saved, { 5, 6, 7 });
  return support;
}
#else
Support
FindSupport()
{
  return {};
}
#endif
} // namespace

std::vector<Kernels>
VectorKernels()
{
  const CompiledKernels compiled = FindCompiledKernels();
  const Support support = FindSupport();
  std::vector<Kernels> kernels;
  const auto add = [&kernels](bool supported, const Kernels * table, const char * name) {
    if (supported && table != nullptr)
    {
      kernels.emplace_back(*table).name = name;
    }
  };
  add(support.avx512, compiled.avx512, "AVX512");
  add(support.avx2, compiled.avx2, "AVX2");
  add(support.sse4, compiled.sse4, "SSE4");
  add(true, compiled.baseline, compiled.baselineName);
  return kernels;
}
} // namespace distancetransform
