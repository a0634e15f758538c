// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/io/formats/nrrd/DataFiles.h"

#include "cli/io/formats/TextHeader.h"
#include "image/Errors.h"

#include <iomanip>
#include <numeric>
#include <regex>

namespace distancetransform::cli
{
namespace
{
constexpr Index MostFiles = 1 << 20;

bool
StartsList(const std::vector<std::string> & words)
{
  return !words.empty() && words[0] == "LIST" &&
         (words.size() == 1 || (words.size() == 2 && ParseNumber<int>(words[1])));
}

/** Each file holds the first `axes` axes: by default all but one. With all of them, each holds a slab. */
void
RequireFileCount(Index files,
                 const std::vector<std::string> & words,
                 std::size_t place,
                 const std::vector<Index> & sizes)
{
  const auto dimension = static_cast<Index>(sizes.size());
  const Index axes = words.size() > place ? ParseNumber<Index>(words[place]).value_or(-1) : dimension - 1;
  const bool fits =
    axes >= 0 && axes <= dimension && files > 0 && files <= MostFiles &&
    (axes == dimension ? sizes.back() % files == 0
                       : files == std::accumulate(sizes.begin() + axes, sizes.end(), Index{ 1 }, std::multiplies<>()));
  if (!fits)
  {
    Refuse("It names ", files, " data files, which does not fit its sizes, ", Join(sizes, " "), '.');
  }
}

/** "<format> <first> <last> <step> [<axes>]". Anything else is a name, whatever letters it has. */
std::optional<std::vector<std::string>>
NumberedNames(const std::vector<std::string> & words, const std::vector<Index> & sizes)
{
  const auto isWhole = [](const std::string & word) { return ParseNumber<int>(word).has_value(); };
  std::smatch parts;
  if (words.size() < 4 || words.size() > 5 || !std::all_of(words.begin() + 1, words.end(), isWhole) ||
      words[0].size() > FILENAME_MAX ||
      !std::regex_match(words[0], parts, std::regex("((?:[^%]|%%)*)%(0?)([0-9]{0,2})d(.*)")))
  {
    return std::nullopt;
  }
  const Index first = std::stoi(words[1]);
  const Index step = std::stoi(words[3]);
  const Index files = step == 0 ? 0 : (std::stoi(words[2]) - first) / step + 1;
  RequireFileCount(files, words, 4, sizes);
  const std::regex escaped("%%");
  const std::string before = std::regex_replace(parts.str(1), escaped, "%");
  const std::string after = std::regex_replace(parts.str(4), escaped, "%");
  std::vector<std::string> names;
  for (Index file = 0; file < files; ++file)
  {
    std::ostringstream name;
    name << before << std::internal << std::setfill(parts.length(2) > 0 ? '0' : ' ')
         << std::setw(ParseNumber<int>(parts.str(3)).value_or(0)) << first + file * step << after;
    names.push_back(name.str());
  }
  return names;
}
} // namespace

DataFileField
TakeDataFileField(std::string & header)
{
  DataFileField field;
  std::string rest;
  for (const std::string & line : Split(header, '\n'))
  {
    if (line.empty())
    {
      continue;
    }
    if (StartsList(Words(field.value)))
    {
      field.listed.push_back(line);
    }
    else if (FieldName(line) == "datafile" && line.find(":=") != line.find(':'))
    {
      field.value = FieldValue(line);
    }
    else
    {
      rest += line + '\n';
    }
  }
  header = rest;
  return field;
}

std::vector<std::string>
DataFileNames(const DataFileField & field, const std::vector<Index> & sizes)
{
  const std::vector<std::string> words = Words(field.value);
  if (StartsList(words))
  {
    RequireFileCount(static_cast<Index>(field.listed.size()), words, 1, sizes);
    return field.listed;
  }
  return NumberedNames(words, sizes).value_or(std::vector{ field.value });
}
} // namespace distancetransform::cli
