// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0

// What ITK finds in ITK_AUTOLOAD_PATH. It links no ITK, as a second ITK in a process can crash it by merely loading.
#include <dlfcn.h>
#include <cstdio>
#include <string>

namespace
{
using Entry = void * (*)();

void *
Decline(const std::string & cause)
{
  const std::string text = "DistanceTransform: the plug-in is not loaded. It was built for the shared libraries of "
                           "ITK " DISTANCETRANSFORM_ITK_VERSION ", but " +
                           cause + ".\n";
  static_cast<void>(std::fputs(text.c_str(), stderr));
  return nullptr;
}

void *
OpenStandIns()
{
  Dl_info own{};
  if (dlopen(DISTANCETRANSFORM_ITK_LIBRARY, RTLD_LAZY | RTLD_NOLOAD) == nullptr ||
      dladdr(reinterpret_cast<void *>(&OpenStandIns), &own) == 0)
  {
    return Decline("this program does not use them");
  }
  const std::string path = own.dli_fname;
  void * const library = dlopen((path.substr(0, path.rfind('/') + 1) + DISTANCETRANSFORM_STAND_INS).c_str(), RTLD_NOW);
  if (library == nullptr)
  {
    return Decline(dlerror());
  }
  const char * const version = reinterpret_cast<const char * (*)()>(dlsym(library, "DistanceTransformWrongVersion"))();
  return version != nullptr ? Decline(std::string("this program has ITK ") + version)
                            : dlsym(library, "DistanceTransformMakeFactory");
}
} // namespace

extern "C" {
// ITK crashes if itkLoad returns no factory, but passes over a library in which it finds no itkLoad. So the symbol is
// an indirect one, whose address this function gives when ITK looks it up.
Entry
DistanceTransformResolveLoad()
{
  return reinterpret_cast<Entry>(OpenStandIns());
}

// NOLINTNEXTLINE(readability-identifier-naming)
__attribute__((visibility("default"), ifunc("DistanceTransformResolveLoad"))) void *
itkLoad();
}
