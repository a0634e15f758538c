// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "distancetransform/Execution.h"
#include "image/Errors.h"
#include "kernels/Scalar.h"

#include <atomic>
#include <cstdlib>

namespace distancetransform
{
namespace
{
template <typename TReal>
constexpr RealKernels<TReal> ScalarKernels = [] {
  RealKernels<TReal> kernels{
    scalar::FillRamps<TReal>, scalar::SolveTile<TReal>, scalar::ApplyMask<TReal>, scalar::Copy<TReal>
  };
  if constexpr (std::is_floating_point_v<TReal>)
  {
    kernels.finish = scalar::Finish<TReal>;
  }
  return kernels;
}();
template <typename TRank>
constexpr TagKernels<TRank> ScalarTags{ scalar::Rank<TRank>, scalar::Untag<TRank>, scalar::PackTags<TRank> };

const std::vector<Kernels> &
AllKernels()
{
  // Never destroyed, as other threads may outlive the exit.
  static const std::vector<Kernels> & all = *new std::vector<Kernels>([] {
    std::vector<Kernels> kernels;
#ifdef DISTANCETRANSFORM_VECTOR_KERNELS
    kernels = VectorKernels();
#endif
    kernels.push_back({ "scalar",
                        scalar::Compare,
                        scalar::Decode<std::uint32_t, std::int32_t>,
                        scalar::JoinRows,
                        scalar::WidenRow,
                        scalar::Copy<double, float>,
                        scalar::Finish<float, double>,
                        ScalarKernels<float>,
                        ScalarKernels<double>,
                        ScalarKernels<std::int32_t>,
                        ScalarTags<double>,
                        ScalarTags<std::int32_t>,
                        { 1, scalar::ScanLine },
                        scalar::FindSkeleton,
                        scalar::OneLaneFacets() });
    return kernels;
  }());
  return all;
}

const Kernels *
Find(const std::string & name, const char * origin = "")
{
  std::string names;
  for (const Kernels & kernels : AllKernels())
  {
    if (name == kernels.name)
    {
      return &kernels;
    }
    names += std::string(" ") + kernels.name;
  }
  Refuse("The instruction set '", name, "'", origin, " is not available. Choose one of:", names, '.');
}

std::atomic<const Kernels *> &
Active()
{
  static std::atomic<const Kernels *> active = [] {
    const char * name = std::getenv("DISTANCETRANSFORM_INSTRUCTION_SET");
    return name != nullptr && *name != '\0' ? Find(name, " in DISTANCETRANSFORM_INSTRUCTION_SET")
                                            : &AllKernels().front();
  }();
  return active;
}
} // namespace

const Kernels &
ActiveKernels()
{
  return *Active();
}

template <typename TReal>
const RealKernels<TReal> &
KernelsFor()
{
  if constexpr (std::is_same_v<TReal, float>)
  {
    return ActiveKernels().forFloat;
  }
  else if constexpr (std::is_same_v<TReal, double>)
  {
    return ActiveKernels().forDouble;
  }
  else if constexpr (std::is_same_v<TReal, std::int32_t>)
  {
    return ActiveKernels().forWholeRanks;
  }
  else
  {
    return ScalarKernels<TReal>;
  }
}

template const RealKernels<float> &
KernelsFor();
template const RealKernels<double> &
KernelsFor();
template const RealKernels<std::int32_t> &
KernelsFor();
template const RealKernels<long double> &
KernelsFor();

template <>
const EikonalKernels<float> &
EikonalKernelsFor()
{
  return ActiveKernels().floatEikonal;
}

template <>
const EikonalKernels<double> &
EikonalKernelsFor()
{
  return ActiveKernels().doubleEikonal;
}

std::vector<std::string>
AvailableInstructionSets()
{
  std::vector<std::string> names;
  for (const Kernels & kernels : AllKernels())
  {
    names.emplace_back(kernels.name);
  }
  return names;
}

std::string
InstructionSet()
{
  return ActiveKernels().name;
}

void
UseInstructionSet(const std::string & name)
{
  Active() = Find(name);
}

bool
HasVectorKernels()
{
  return AllKernels().size() > 1;
}
} // namespace distancetransform
