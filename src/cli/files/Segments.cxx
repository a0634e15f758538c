// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/files/Segments.h"

#include "image/Errors.h"
#include "itkMetaDataObject.h"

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
ReadSegments(const itk::MetaDataDictionary & dictionary, Header & header)
{
  for (const std::string & key : dictionary.GetKeys())
  {
    if (key.rfind("Segment", 0) == 0)
    {
      itk::ExposeMetaData(dictionary, key, header.fields[key]);
    }
  }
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
    // Files from before layers were shared have one layer for each segment, with the value 1.
    const Segment segment{ name,
                           std::atoll(field("Layer", std::to_string(number)).c_str()),
                           std::atoll(field("LabelValue", "1").c_str()),
                           prefix };
    if (segment.layer < 0 || segment.layer >= header.layers)
    {
      Refuse("Its segment '", name, "' lies in layer ", segment.layer, ", but it has ", header.layers, " layers.");
    }
    header.segments.push_back(segment);
  }
}

void
WriteSegments(const Header & header, itk::MetaDataDictionary & dictionary)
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
  for (const auto & [key, value] : fields)
  {
    itk::EncapsulateMetaData(dictionary, key, value);
  }
}
} // namespace distancetransform::cli
