// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/jobs/scores/Dataset.h"

#include "image/Errors.h"

#include <nlohmann/json.hpp>
#include <fstream>

namespace distancetransform::cli
{
namespace
{
using Json = nlohmann::ordered_json;

/** nnU-Net also takes a number in quotes. */
std::optional<std::int64_t>
LabelIn(const Json & value)
{
  const std::optional<std::int64_t> label =
    value.is_number_integer()
      ? std::optional(value.get<std::int64_t>())
      : (value.is_string() ? ParseNumber<std::int64_t>(value.get<std::string>()) : std::nullopt);
  return label >= 0 ? label : std::nullopt;
}

/** Each name with its labels. */
std::vector<Wanted>
EntriesOf(const Json & labels, const Path & path)
{
  std::vector<Wanted> entries;
  for (const auto & item : labels.items())
  {
    // Version 1 has the label first, and then its name.
    const bool isTurned = LabelIn(item.key()) && item.value().is_string() && !LabelIn(item.value());
    const std::string name = isTurned ? item.value().get<std::string>() : item.key();
    const Json given = isTurned ? Json(item.key()) : item.value();
    Wanted & entry = entries.emplace_back(Wanted{ { name, name, {}, {}, true }, {} });
    for (const Json & value : given.is_array() && !given.empty() ? given : Json::array({ given }))
    {
      const std::optional<std::int64_t> label = LabelIn(value);
      if (!label)
      {
        Refuse(path, ": the label '", Printable(name), "' must be a whole number from 0 on, or a list of those.");
      }
      entry.names.push_back(std::to_string(*label));
    }
  }
  return entries;
}
} // namespace

void
ReadDataset(const Path & path, Comparison & comparison)
{
  std::ifstream file(path, std::ios::binary);
  if (!file || std::filesystem::is_directory(path))
  {
    Refuse("Cannot read ", path, ": --dataset needs nnU-Net's file dataset.json.");
  }
  // Nothing in such a file is nested deeply, and copying what is would overflow the stack.
  constexpr int deepest = 16;
  Json dataset;
  try
  {
    dataset = Json::parse(file, [](int depth, Json::parse_event_t, Json &) { return depth < deepest; });
  }
  catch (const Json::exception & error)
  {
    const std::string text = error.what();
    Refuse(path, " is not valid JSON:", Printable(text.substr(text.find(']') + 1, 200)));
  }
  if (!dataset.is_object() || !dataset.contains("labels") || !dataset["labels"].is_object() ||
      dataset["labels"].empty())
  {
    Refuse(path, " has no \"labels\", with a name for each, as nnU-Net's dataset.json does.");
  }
  std::vector<Wanted> regions;
  for (const Wanted & entry : EntriesOf(dataset["labels"], path))
  {
    const std::string & name = entry.row.name;
    const bool hasZero = std::count(entry.names.begin(), entry.names.end(), "0") > 0;
    if ((name == "background" && !hasZero) || (hasZero && (entry.names.size() > 1 || name == "ignore")))
    {
      Refuse(path,
             ": the label 0 must be the background, and that alone, but '",
             Printable(name),
             "' is ",
             Join(entry.names, ", "),
             '.');
    }
    if (name == "ignore")
    {
      comparison.ignored.insert(comparison.ignored.end(), entry.names.begin(), entry.names.end());
    }
    else if (!hasZero)
    {
      regions.push_back(entry);
      if (entry.names.size() == 1)
      {
        comparison.labelNames.emplace(entry.names[0], name);
      }
    }
  }
  if (std::any_of(regions.begin(), regions.end(), [](const Wanted & region) { return region.names.size() > 1; }))
  {
    comparison.usualRegions = regions;
  }
}
} // namespace distancetransform::cli
