// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/io/formats/TextHeader.h"

#include "image/Errors.h"
#include "image/Text.h"

#include <algorithm>
#include <regex>
#include <set>

namespace distancetransform::cli
{
namespace
{
constexpr std::size_t LongestHeader = 16 << 20;
constexpr int End = std::istream::traits_type::eof();

/** What Notepad and PowerShell save as "Unicode", from after the byte-order mark. */
std::string
FromUtf16(std::istream & file, bool bigEndian)
{
  std::u16string text;
  for (int first = file.get(), second = file.get(); second != End && text.size() < LongestHeader;
       first = file.get(), second = file.get())
  {
    text += static_cast<char16_t>(bigEndian ? first << 8 | second : second << 8 | first);
  }
  try
  {
    const auto bytes = std::filesystem::path(text).u8string();
    return { bytes.begin(), bytes.end() };
  }
  catch (const std::exception &)
  {
    Refuse("Its header is damaged UTF-16.");
  }
}

/** Takes the line ends of all systems. */
std::string
NextLine(std::istream & file, Index & position)
{
  std::string line;
  for (int letter = file.get(); letter != End; letter = file.get())
  {
    if (letter == 0 || ++position > Index{ LongestHeader })
    {
      Refuse("Its header is not text, or has no end.");
    }
    if (letter == '\n' || (letter == '\r' && file.peek() != '\n'))
    {
      break;
    }
    line += static_cast<char>(letter);
  }
  return line;
}

/** The usual readers stop at a comma, and take "1,5" for 1. It is a decimal mark if spaces part the numbers. */
std::string
WithoutCommas(std::string line, std::vector<std::string> & warnings)
{
  static const std::set<std::string> numeric{ "spacings",        "axismins",    "axismaxs",       "thicknesses",
                                              "sizes",           "dimsize",     "elementspacing", "elementsize",
                                              "offset",          "position",    "origin",         "imageposition",
                                              "transformmatrix", "orientation", "rotation" };
  if (numeric.count(FieldName(line)) == 0 || !Contains(line, ","))
  {
    return line;
  }
  const std::vector<std::string> words = Words(FieldValue(line));
  const bool areDecimals = words.size() > 1 && std::all_of(words.begin(), words.end(), [](const std::string & word) {
                             return std::count(word.begin(), word.end(), ',') <= 1 && !Contains(word, ".") &&
                                    word.front() != ',' && word.back() != ',';
                           });
  warnings.push_back("Its line '" + line + "' has a comma, which was taken for " +
                     (areDecimals ? "a decimal point" : "a space") + ". Other programs misread it.");
  std::replace(line.begin(), line.end(), ',', areDecimals ? '.' : ' ');
  return line;
}
} // namespace

TextHeader
ReadTextHeader(std::istream & file, const std::function<bool(const std::string &)> & isLast)
{
  std::string mark(2, '\0');
  file.read(mark.data(), 2);
  if (mark == "\xff\xfe" || mark == "\xfe\xff")
  {
    std::istringstream decoded(FromUtf16(file, mark[0] == '\xfe'));
    TextHeader header = ReadTextHeader(decoded, isLast);
    // No pixels survive that encoding, so they start beyond any file.
    header.end = PTRDIFF_MAX / 2;
    return header;
  }
  TextHeader header{ "", mark == "\xef\xbb" ? 3 : 0 };
  file.clear();
  file.seekg(header.end);
  for (bool last = false; !last && file.peek() != End;)
  {
    const std::string whole = NextLine(file, header.end);
    const std::string line = Trimmed(whole);
    last = !header.text.empty() && isLast(line);
    // The value of a NRRD key, such as a segment's name, keeps its spaces.
    if (line.find(":=") != std::string::npos)
    {
      header.text += whole.substr(0, whole.find('\r')) + '\n';
    }
    else if (!line.empty())
    {
      header.text += WithoutCommas(line, header.warnings) + '\n';
    }
  }
  return header;
}

std::string
FieldName(const std::string & line)
{
  std::string name = LowerCase(Trimmed(line.substr(0, line.find_first_of(":="))));
  name.erase(std::remove(name.begin(), name.end(), ' '), name.end());
  return name;
}

std::string
FieldValue(const std::string & line)
{
  const std::size_t sign = line.find_first_of(":=");
  return sign == std::string::npos ? "" : Trimmed(line.substr(sign + 1));
}

void
RequireDataFileName(const std::filesystem::path & header)
{
  const std::string name = header.stem().string();
  const bool isMeta = LowerCase(header.extension().string()) == ".mhd";
  if (isMeta ? Contains(name, "%") : std::regex_search(name, std::regex("^([^%]|%%)*%[0-9]*d")))
  {
    Refuse("Cannot write ",
           header,
           ": other programs would take the % in the name of its data file for a pattern. Choose another name, or use ",
           isMeta ? ".mha." : ".nrrd.");
  }
  if (name.find_first_of("\r\n") != std::string::npos)
  {
    Refuse("Cannot write ", header, ": a header cannot hold a name with a line break. Choose another name.");
  }
}

std::string
NameInHeader(const std::filesystem::path & data)
{
  const std::string name = data.filename().string();
  const bool misleads = StartsWith(name, "LIST") || name.find(':') == 1 || name.find_first_of(" \t~-=:") == 0;
  return misleads ? "./" + name : name;
}
} // namespace distancetransform::cli
