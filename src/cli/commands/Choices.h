// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Choices_h
#define distancetransform_Choices_h

#include "cli/jobs/Request.h"
#include "cli/support/Console.h"
#include "operations/Names.h"

#include <CLI/CLI.hpp>

// Options that the command line and the Slicer modules share.
namespace distancetransform::cli
{
/** The type of a choice, which may be optional. */
template <typename TTarget>
struct Chosen
{
  using Type = TTarget;
};

template <typename TEnum>
struct Chosen<std::optional<TEnum>> : Chosen<TEnum>
{};

/** An option that takes one of the names, and sets `target` to the enum value at that name's place. */
template <typename TTarget>
CLI::Option *
AddChoice(CLI::App & app, const std::string & flag, TTarget & target, const Names & names, const std::string & help)
{
  const auto set = [&target, names](const std::string & name) {
    target = static_cast<typename Chosen<TTarget>::Type>(std::find(names.begin(), names.end(), name) - names.begin());
  };
  return app.add_option_function<std::string>(flag, set, help)->check(CLI::IsMember(names))->type_name("");
}

/** An option that may be repeated, and takes one text each time, so that it never swallows a file name. */
inline CLI::Option *
AddTexts(CLI::App & app, const std::string & flag, std::vector<std::string> & texts, const std::string & help)
{
  return app.add_option(flag, texts, help)->allow_extra_args(false);
}

/** The option of one of the operation's own parameters. */
inline void
AddParameter(CLI::App & app, const std::string & flag, Call & call, const std::string & name)
{
  const std::size_t place = call.PlaceOf(name);
  const Parameter & parameter = call.operation->parameters[place];
  double & value = call.values[place];
  switch (parameter.kind)
  {
    case Parameter::Kind::Flag:
      app.add_flag_function(flag, [&value](std::int64_t count) { value = count > 0 ? 1 : 0; }, parameter.help);
      break;
    case Parameter::Kind::Choice:
      AddChoice(app, flag, value, parameter.choices, parameter.help);
      break;
    case Parameter::Kind::Length:
    case Parameter::Kind::Number:
    case Parameter::Kind::OptionalLength:
      app.add_option(flag, value, parameter.help);
      break;
  }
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
