// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/io/formats/nrrd/Segments.h"

#include "image/Errors.h"

#include <cmath>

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

bool
IsSegmentationKey(const std::string & key)
{
  const std::string start = "Segment";
  const std::size_t afterNumber = key.find_first_not_of("0123456789", start.size());
  return StartsWith(key, "Segmentation_") ||
         (StartsWith(key, start) && afterNumber > start.size() && afterNumber < key.size() && key[afterNumber] == '_');
}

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

std::optional<Placement>
ReferenceVolumeOf(const Header & header)
{
  const auto parameters = header.fields.find("Segmentation_ConversionParameters");
  for (const std::string & parameter : Split(parameters == header.fields.end() ? "" : parameters->second, '&'))
  {
    // A name, a value and a description. The value is a matrix from IJK to RAS, and then an extent.
    const std::vector<std::string> parts = Split(parameter, '|');
    std::vector<double> numbers;
    for (const std::string & text :
         Split(parts.size() > 1 && parts[0] == "Reference image geometry" ? parts[1] : "", ';'))
    {
      const std::optional<double> number = ParseNumber<double>(text);
      numbers.insert(numbers.end(), number && std::abs(*number) < 1e9 ? 1 : 0, number.value_or(0));
    }
    if (numbers.size() != 22 || numbers[16] > numbers[17] || numbers[18] > numbers[19] || numbers[20] > numbers[21])
    {
      continue;
    }
    Geometry geometry = Geometry::OfSize({ 1, 1, 1 });
    geometry.origin = { -numbers[3], -numbers[7], numbers[11] };
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      geometry.SetStep(axis, { -numbers[axis], -numbers[4 + axis], numbers[8 + axis] });
      geometry.size[axis] = static_cast<Index>(numbers[17 + 2 * axis] - numbers[16 + 2 * axis]) + 1;
    }
    return Placement{ geometry.size,
                      geometry.spacing,
                      geometry.PositionOf({ numbers[16], numbers[18], numbers[20] }),
                      geometry.direction };
  }
  return std::nullopt;
}

void
MoveSegments(Header & header, const std::vector<Index> & start)
{
  const auto field = header.fields.find("Segmentation_ReferenceImageExtentOffset");
  if (field != header.fields.end())
  {
    std::istringstream text(field->second);
    std::vector<Index> offset(3);
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      int before = 0;
      text >> before;
      offset[axis] = before + (axis < start.size() ? start[axis] : 0);
    }
    field->second = Join(offset, " ");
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
    for (auto field = header.fields.lower_bound(segment.id);
         field != header.fields.end() && field->first.rfind(segment.id, 0) == 0;
         ++field)
    {
      fields[prefix + field->first.substr(segment.id.size())] = field->second;
    }
    fields[prefix + "Layer"] = std::to_string(segment.layer);
    fields[prefix + "LabelValue"] = std::to_string(segment.label);
    fields[prefix + "Extent"] = Join(extent, " ");
  }
  return fields;
}
} // namespace distancetransform::cli
