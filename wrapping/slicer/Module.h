// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Module_h
#define distancetransform_Module_h

#include "cli/commands/Choices.h"

/** The module's XML, which the build embeds. */
extern const char * const Description;

namespace distancetransform::cli
{
/** What a Slicer CLI module adds to the shared protocol. Its flags are those of its XML. */
struct SlicerModule
{
  std::function<void(CLI::App & app, Request & request)> addOptions;
  /** Returns the returned parameters, by name. */
  std::function<std::map<std::string, std::string>(Request & request)> run;
};

/** A text field whose entries have semicolons between them. Slicer passes an empty one too. */
void
AddEntries(CLI::App & app, const std::string & flag, std::vector<std::string> & entries);

/** Speaks Slicer's protocol: --xml, progress on standard output, and --returnparameterfile. */
int
RunSlicerModule(int argc, char ** argv, const SlicerModule & module);

/** Slicer always gives a choice, so one more name stands for none. */
template <typename TEnum>
void
AddOptionalChoice(CLI::App & app,
                  const std::string & flag,
                  std::optional<TEnum> & target,
                  Names names,
                  const char * none)
{
  const auto set = [&target, names](const std::string & name) {
    const auto found = std::find(names.begin(), names.end(), name);
    target = found == names.end() ? std::nullopt : std::optional(static_cast<TEnum>(found - names.begin()));
  };
  names.emplace_back(none);
  app.add_option_function<std::string>(flag, set)->check(CLI::IsMember(names));
}
} // namespace distancetransform::cli

#endif
