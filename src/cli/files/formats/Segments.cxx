// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/files/formats/Segments.h"

#include "image/Errors.h"

namespace distancetransform::cli
{
namespace
{
std::string
PrefixOf(std::size_t segment)
{
  return "Segment" + std::to_string(segment) + '_';
}
} // namespace

void
ReadSegments(Header & header)
{
  for (std::size_t number = 0;; ++number)
  {
    const std::string prefix = PrefixOf(number);
    const auto field = [&](const char * name, const std::string & otherwise) {
      const auto found = header.fields.find(prefix + name);
      return found == header.fields.end() ? otherwise : found->second;
    };
    const std::string name = field("Name", field("ID", ""));
    if (name.empty() && field("ID", "").empty())
    {
      return;
    }
    const auto whole = [&](const char * key, const std::string & otherwise) {
      const std::optional<std::int64_t> value = ParseNumber<std::int64_t>(field(key, otherwise));
      if (!value)
      {
        Refuse("Its field ", prefix, key, " is '", field(key, otherwise), "', which is not a whole number.");
      }
      return *value;
    };
    // Files from before layers were shared have one layer for each segment, with the value 1.
    const Segment segment{ name, whole("Layer", std::to_string(number)), whole("LabelValue", "1"), prefix };
    if (segment.layer < 0 || segment.layer >= header.layers)
    {
      Refuse("Its segment '", name, "' lies in layer ", segment.layer, ", but it has ", header.layers, " layers.");
    }
    header.segments.push_back(segment);
  }
}

std::map<std::string, std::string>
SegmentFields(const Header & header)
{
  std::map<std::string, std::string> fields;
  std::copy_if(header.fields.begin(), header.fields.end(), std::inserter(fields, fields.end()), [](const auto & field) {
    return field.first.rfind("Segmentation_", 0) == 0;
  });
  std::vector<Index> extent(6);
  for (std::size_t axis = 0; axis < std::min<std::size_t>(3, header.geometry.size.size()); ++axis)
  {
    extent[2 * axis + 1] = header.geometry.size[axis] - 1;
  }
  for (std::size_t number = 0; number < header.segments.size(); ++number)
  {
    const Segment & segment = header.segments[number];
    const std::string prefix = PrefixOf(number);
    for (auto field = header.fields.lower_bound(segment.prefix);
         field != header.fields.end() && field->first.rfind(segment.prefix, 0) == 0;
         ++field)
    {
      fields[prefix + field->first.substr(segment.prefix.size())] = field->second;
    }
    fields[prefix + "Layer"] = std::to_string(segment.layer);
    fields[prefix + "LabelValue"] = std::to_string(segment.label);
    fields[prefix + "Extent"] = Join(extent, " ");
  }
  return fields;
}
} // namespace distancetransform::cli
