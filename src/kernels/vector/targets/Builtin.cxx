// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Lists the kernels that the files beside this one compile on the compiler's own vectors.
#include "kernels/vector/targets/Targets.h"

namespace distancetransform
{
namespace avx512
{
extern const Kernels Table;
}
namespace avx2
{
extern const Kernels Table;
}
namespace sse4
{
extern const Kernels Table;
}
namespace neon
{
extern const Kernels Table;
}

CompiledKernels
FindCompiledKernels()
{
#if defined(DISTANCETRANSFORM_X86) && !defined(DISTANCETRANSFORM_NO_AVX)
  return { &avx512::Table, &avx2::Table, &sse4::Table };
#elif defined(DISTANCETRANSFORM_X86)
  return { nullptr, nullptr, &sse4::Table };
#elif defined(DISTANCETRANSFORM_ARM)
  return { nullptr, nullptr, nullptr, &neon::Table, "NEON" };
#else
  return {};
#endif
}
} // namespace distancetransform
