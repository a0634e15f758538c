// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Two folders to one table.
#include "cli/jobs/scores/Study.h"

#include "cli/io/Formats.h"
#include "cli/io/Staging.h"
#include "cli/jobs/scores/Lesions.h"
#include "cli/reports/Spreads.h"
#include "cli/support/Console.h"
#include "cli/support/ProcessPool.h"
#include "cli/support/Threads.h"
#include "image/Errors.h"
#include "operations/scores/Measures.h"

#include <iomanip>
#include <set>

namespace distancetransform::cli
{
namespace
{
namespace fs = std::filesystem;

/** Each case holds two images, so more at once could use up the memory of a machine with many cores. */
constexpr unsigned int MostAtOnce = 8;
const std::vector<std::string> Headlines{ "dice", "surface_dice", "hausdorff95", "masd" };
const std::vector<std::string> LesionHeadlines{ "dice", "lesion_dice", "lesion_hausdorff95", "lesion_f1" };

std::vector<Column>
SummaryColumns()
{
  const char * const titles[]{ "cases", "empty", "infinite", "mean", "finite mean", "25%", "median", "75%" };
  std::vector<Column> columns{ { "measure", "measure", ColumnKind::Text } };
  for (std::size_t place = 0; place < SummaryNames.size(); ++place)
  {
    columns.push_back({ SummaryNames[place], titles[place], place < 3 ? ColumnKind::Count : ColumnKind::Real });
  }
  return columns;
}

struct Case
{
  std::string name{};
  /** In each folder, the files of that name. */
  std::array<std::vector<Path>, 2> files{};
  CaseRows rows{};
  std::vector<std::string> warnings{};
  std::optional<std::string> failure{};
};

/** In the natural order of their names, which are those of the files without any extension. */
std::vector<Case>
FindCases(const std::array<Path, 2> & folders)
{
  std::map<std::pair<decltype(NaturalKey({})), std::string>, Case> byName;
  for (std::size_t side = 0; side < 2; ++side)
  {
    std::set<Path> images;
    // Pictures, meshes and arrays often lie beside a study's images, so they count only where there is nothing else.
    for (const bool secondary : { true, false })
    {
      std::set<Path> found;
      std::copy_if(
        fs::directory_iterator(folders[side]), {}, std::inserter(found, found.end()), [=](const Path & file) {
          const Format * format = FindFormat(file);
          // An .img file comes with its header.
          return format != nullptr && format->isSecondary == secondary && !StartsWith(ExtensionOf(file), ".img") &&
                 file.filename().string()[0] != '.';
        });
      images = found.empty() ? images : found;
    }
    for (const Path & file : images)
    {
      const Path stem = WithExtension(file.filename(), "");
      const std::string name = (ExtensionOf(stem) == ".seg" ? stem.stem() : stem).string();
      Case & own = byName[{ NaturalKey(name + ".case"), name }];
      own.name = name;
      own.files[side].push_back(file);
    }
    if (images.empty())
    {
      Refuse("The folder ", folders[side], " holds no image. Folders within it are not searched.");
    }
  }
  std::vector<Case> cases;
  std::transform(
    byName.begin(), byName.end(), std::back_inserter(cases), [](const auto & entry) { return entry.second; });
  return cases;
}

std::optional<std::string>
WhyUnpaired(const Case & own, const std::array<Path, 2> & folders)
{
  for (std::size_t side = 0; side < 2; ++side)
  {
    if (own.files[side].size() != 1)
    {
      return "The folder \"" + folders[side].string() +
             (own.files[side].empty() ? "\" has no image" : "\" has several images") + " of that name.";
    }
  }
  return std::nullopt;
}

/** For the way from a case's process to this one. */
std::string
Pack(const CaseRows & all, const std::vector<std::string> & warnings)
{
  std::ostringstream text;
  for (const std::vector<Row> * rows : { &all.labels, &all.lesions })
  {
    text << ' ' << rows->size();
    for (const Row & row : *rows)
    {
      const auto * bytes = reinterpret_cast<const char *>(row.measures.data());
      text << std::quoted(row.label) << std::quoted(row.name) << row.isRegion << std::quoted(row.note)
           << std::quoted(std::string(bytes, row.measures.size() * sizeof(double)));
    }
  }
  for (const std::string & warning : warnings)
  {
    text << std::quoted(warning);
  }
  return text.str();
}

void
Unpack(const std::string & packed, Case & own)
{
  std::istringstream text(packed);
  std::string part;
  for (std::vector<Row> * rows : { &own.rows.labels, &own.rows.lesions })
  {
    std::size_t count = 0;
    text >> count;
    rows->resize(count);
    for (Row & row : *rows)
    {
      text >> std::quoted(row.label) >> std::quoted(row.name) >> row.isRegion >> std::quoted(row.note) >>
        std::quoted(part);
      row.measures.resize(part.size() / sizeof(double));
      std::memcpy(row.measures.data(), part.data(), part.size());
      row.text = own.name;
    }
  }
  while (text >> std::quoted(part))
  {
    own.warnings.push_back(part);
  }
}

void
Score(std::vector<Case> & cases, const Request & request, const Comparison & comparison)
{
  const unsigned int threads = request.threads > 0 ? request.threads : AllowedThreads();
  const auto atOnce = static_cast<unsigned int>(std::min<std::size_t>({ threads, MostAtOnce, cases.size() }));
  std::size_t done = 0;
  const auto work = [&](std::size_t job) {
    if (const std::optional<std::string> why = WhyUnpaired(cases[job], { request.input, comparison.prediction }))
    {
      Refuse(*why);
    }
    Request own = request;
    Comparison pair = comparison;
    own.input = cases[job].files[0][0];
    pair.prediction = cases[job].files[1][0];
    own.preview.clear();
    own.progress = nullptr;
    own.threads = threads / atOnce;
    TakeWarnings();
    const CaseRows rows = ScoreCase(own, pair, true);
    return Pack(rows, TakeWarnings());
  };
  RunInProcesses(cases.size(), atOnce, work, [&](std::size_t job, bool succeeded, const std::string & text) {
    if (succeeded)
    {
      Unpack(text, cases[job]);
    }
    else
    {
      cases[job].failure = text;
    }
    if (request.progress)
    {
      request.progress(static_cast<double>(++done) / static_cast<double>(cases.size()));
    }
  });
}

/** Each warning once, and each failure. Returns how many cases failed. */
std::size_t
ReportTroubles(const std::vector<Case> & cases)
{
  std::map<std::string, std::vector<std::string>> casesOf;
  for (const Case & own : cases)
  {
    for (const std::string & warning : own.warnings)
    {
      casesOf[warning].push_back(own.name);
    }
  }
  for (const auto & [warning, names] : casesOf)
  {
    Complain("warning",
             names[0] + (names.size() > 1 ? " and " + std::to_string(names.size() - 1) + " more: " : ": ") + warning);
  }
  for (const std::string & warning : TakeWarnings())
  {
    Complain("warning", warning);
  }
  std::size_t failures = 0;
  for (const Case & own : cases)
  {
    if (own.failure)
    {
      Complain("error", own.name + ": " + *own.failure);
      ++failures;
    }
  }
  return failures;
}
} // namespace

bool
IsStudy(const Request & request, const Comparison & comparison)
{
  const auto holdsCases = [](const Path & folder) {
    return fs::is_directory(folder) &&
           std::none_of(fs::directory_iterator(folder), {}, [](const fs::directory_entry & entry) {
             return entry.is_regular_file() && FormatToRead(entry.path()) == &Dicom;
           });
  };
  for (const auto & [one, other] :
       { std::pair(request.input, comparison.prediction), std::pair(comparison.prediction, request.input) })
  {
    if (fs::is_directory(one) && !fs::exists(other))
    {
      Refuse("Cannot read ", other, ": There is no such file or folder.");
    }
  }
  return !comparison.stack && holdsCases(request.input) && holdsCases(comparison.prediction);
}

void
CompareFolders(const Request & request,
               const Comparison & comparison,
               const std::function<void(const std::string &)> & print)
{
  RequireComparison(request, comparison);
  RequireTablePath(comparison.summary, "--summary");
  RequireDistinct(request.output, comparison.summary);
  std::vector<Case> cases = FindCases({ request.input, comparison.prediction });
  for (const Case & own : cases)
  {
    for (const std::vector<Path> & files : own.files)
    {
      std::for_each(files.begin(), files.end(), [&](const Path & file) { RequireDistinct(file, request.preview); });
    }
  }
  Score(cases, request, comparison);

  std::vector<StudyCase> scored;
  std::vector<Row> lesions;
  for (const Case & own : cases)
  {
    if (!own.failure)
    {
      scored.push_back({ own.name, own.rows.labels });
      lesions.insert(lesions.end(), own.rows.lesions.begin(), own.rows.lesions.end());
    }
  }
  const StudyTable table = Tabulate(scored);
  const std::vector<Row> & rows = table.rows;
  const std::vector<LabelSummary> summaries = Summarize(table);
  WarnOfUnusedTolerances(comparison, rows);
  const std::size_t failures = ReportTroubles(cases);
  if (failures == cases.size())
  {
    const auto isPaired = [](const Case & own) { return !own.files[0].empty() && !own.files[1].empty(); };
    Refuse("No case could be scored.",
           std::any_of(cases.begin(), cases.end(), isPaired) ? "" : " Cases pair by their file names.");
  }
  std::vector<Column> columns = ScoreColumns(MeasureNames.size());
  columns.push_back({ "case", "case", ColumnKind::Text });
  const std::string printed =
    request.output.empty() ? AsTable(rows, columns) + DescribeLesions(comparison, rows, true) + '\n' : "";
  AddLesionColumns(comparison, columns);
  WriteTable(request.output, rows, columns);
  WriteLesionTable(comparison, lesions, true);
  const std::vector<std::string> & headlines = comparison.lesions ? LesionHeadlines : Headlines;
  WriteTable(comparison.summary, SummaryRows(summaries, {}), SummaryColumns());
  print(printed + AsTable(SummaryRows(summaries, headlines), SummaryColumns()) + '\n' +
        std::to_string(cases.size() - failures) + " of " + std::to_string(cases.size()) +
        " cases were scored. Empty ones lack the label in both images, and are left out of its figures.\n"
        "Infinite ones lack it in one, and count in all figures but the finite mean.\n");
  if (!request.preview.empty())
  {
    DrawSpreads(summaries, headlines, request.preview);
  }
  if (failures > 0)
  {
    PublishOutputs();
    Refuse(failures, " of ", cases.size(), " cases could not be scored. The results are those of the others.");
  }
}
} // namespace distancetransform::cli
