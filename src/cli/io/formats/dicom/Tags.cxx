// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/io/formats/dicom/Tags.h"

#include "cli/io/LibraryErrors.h"
#include "cli/support/Console.h"
#include "image/Text.h"

#include <gdcmSequenceOfItems.h>

#include <algorithm>

namespace distancetransform::cli::dicom
{
bool
Has(const gdcm::DataSet & data, std::uint32_t key)
{
  return data.FindDataElement(gdcm::Tag(key));
}

std::string
BytesOf(const gdcm::DataSet & data, std::uint32_t key)
{
  const gdcm::ByteValue * value = Has(data, key) ? data.GetDataElement(gdcm::Tag(key)).GetByteValue() : nullptr;
  return value == nullptr || value->GetPointer() == nullptr ? "" : std::string(value->GetPointer(), value->GetLength());
}

std::string
TextOf(const gdcm::DataSet & data, std::uint32_t key)
{
  return Trimmed(BytesOf(data, key));
}

Vector
NumbersOf(const gdcm::DataSet & data, std::uint32_t key)
{
  const std::string text = TextOf(data, key);
  Vector numbers;
  for (const std::string & part : text.empty() ? std::vector<std::string>{} : Split(text, '\\'))
  {
    const std::optional<double> number = ParseNumber<double>(part);
    if (!number)
    {
      std::ostringstream warning;
      warning << "The DICOM tag " << gdcm::Tag(key) << " holds '" << part
              << "', which is no number, and was taken as missing.";
      Warn(warning.str());
      return {};
    }
    numbers.push_back(*number);
  }
  return numbers;
}

std::vector<std::uint16_t>
WordsOf(const gdcm::DataSet & data, std::uint32_t key)
{
  const std::string bytes = BytesOf(data, key);
  std::vector<std::uint16_t> words(bytes.size() / 2);
  std::copy_n(bytes.data(), 2 * words.size(), reinterpret_cast<char *>(words.data()));
  return words;
}

std::vector<gdcm::DataSet>
ItemsOf(const gdcm::DataSet & data, std::uint32_t key)
{
  std::vector<gdcm::DataSet> items;
  if (Has(data, key))
  {
    // A sequence may be parsed only now.
    const LibraryCall call("GDCM");
    const auto sequence = data.GetDataElement(gdcm::Tag(key)).GetValueAsSQ();
    for (std::size_t item = 1; sequence && item <= sequence->GetNumberOfItems(); ++item)
    {
      items.push_back(sequence->GetItem(item).GetNestedDataSet());
    }
  }
  return items;
}
} // namespace distancetransform::cli::dicom
