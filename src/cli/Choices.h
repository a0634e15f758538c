// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Choices_h
#define distancetransform_Choices_h

#include "cli/Commands.h"
#include "cli/Console.h"
#include "operations/Names.h"

#include <CLI/CLI.hpp>

// Options that the command line and the Slicer modules share.
namespace distancetransform::cli
{
/** An option that takes one of the names, and sets `target` to the enum value at that name's place. */
template <typename TEnum>
CLI::Option *
AddChoice(CLI::App & app,
          const std::string & flag,
          TEnum & target,
          const std::vector<std::string> & names,
          const std::string & help)
{
  const auto set = [&target, names](const std::string & name) {
    target = static_cast<TEnum>(std::find(names.begin(), names.end(), name) - names.begin());
  };
  return app.add_option_function<std::string>(flag, set, help)->check(CLI::IsMember(names))->type_name("");
}

/** An option that may be repeated, and takes one text each time, so that it never swallows a file name. */
inline CLI::Option *
AddTexts(CLI::App & app, const std::string & flag, std::vector<std::string> & texts, const std::string & help)
{
  return app.add_option(flag, texts, help)->allow_extra_args(false);
}

inline void
AddZeroAt(CLI::App & app, const std::string & flag, Request & request)
{
  AddChoice(
    app, flag, request.sign.zeroAt, ZeroAtNames, "Where the map is zero (default: contour, as in ITK's SignedMaurer)");
}

/** Parses the arguments. False if they asked for help or the version, which it has then printed. */
inline bool
Parse(CLI::App & app, int argc, char ** argv)
{
  try
  {
    app.parse(argc, argv);
    return true;
  }
  catch (const CLI::Success & request)
  {
    std::ostringstream text;
    app.exit(request, text);
    Print(text.str());
    return false;
  }
  catch (const CLI::ParseError & error)
  {
    throw std::invalid_argument(std::string(error.what()) + " (see --help)");
  }
}
} // namespace distancetransform::cli

#endif
