// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_LabelWriter_h
#define distancetransform_LabelWriter_h

#include "image/Pixels.h"
#include "methods/Nearest.h"

namespace distancetransform
{
/** Gives pixels the value of their sites, byte for byte. */
class LabelWriter
{
public:
  LabelWriter(const Grid & grid,
              const SiteTags & tags,
              const InputView & labels,
              const OutputView & output,
              const Value & background)
    : m_Input(labels, grid)
    , m_Output(output, grid)
    , m_Background(background, output)
  {
    for (std::size_t axis = 0; axis < grid.axes.size(); ++axis)
    {
      m_Terms.push_back({ tags.Field(axis).shift, tags.Field(axis).mask, labels.stride[grid.axes[axis].number] });
      m_Bias += tags.Field(axis).bias * m_Terms.back().factor;
      m_Span += (grid.axes[axis].size - 1) * std::abs(m_Terms.back().factor);
    }
  }

  void
  Expect(Index start, Index count) const
  {
    m_Input.WillUse(start, count);
    m_Output.WillUse(start, count);
  }

  /** Pixels with the tag 0 get the background. All sites must lie within the image. */
  template <typename TTag>
  void
  operator()(Index start, Index count, const TTag * tags) const
  {
    WithPixelSize(m_Input.Type(), [&](auto bytes) {
      m_Input.ForEachSpan(start, count, [&](Index read, const std::byte * own, Index ownStride, Index length) {
        m_Output.ForEachSpan(start + read, length, [&](Index done, std::byte * target, Index targetStride, Index part) {
          Copy<bytes>(tags + read + done, part, own + done * ownStride, ownStride, target, targetStride);
        });
      });
    });
  }

private:
  template <std::size_t VBytes, typename TTag>
  void
  Copy(const TTag * tags, Index count, const std::byte * own, Index ownStride, std::byte * target, Index targetStride)
    const
  {
    const bool fits32 = m_Span < INT32_MAX;
    const Index none = fits32 ? INT32_MIN : PTRDIFF_MIN;
    DecodeTags({ m_Terms.data(), m_Terms.size(), -m_Bias, ownStride, none },
               tags,
               count,
               fits32,
               [=, background = m_Background.Data()](Index done, const auto * offsets, Index part) {
                 Gather<VBytes>(own, offsets, part, none, background, target + done * targetStride, targetStride);
               });
  }

  /** All by value: a store of bytes might change anything else, which would then be read again for each pixel. */
  template <std::size_t VBytes, typename TOffset>
  static void
  Gather(const std::byte * own,
         const TOffset * offsets,
         Index count,
         Index none,
         const std::byte * background,
         std::byte * target,
         Index targetStride)
  {
    for (Index i = 0; i < count; ++i)
    {
      std::memcpy(target + i * targetStride, offsets[i] == none ? background : own + offsets[i], VBytes);
    }
  }

  InputLayout m_Input;
  OutputLayout m_Output;
  RawPixel m_Background;
  std::vector<Decoding::Term> m_Terms;
  /** The bytes from the input's first pixel to its last. */
  Index m_Span{ 0 };
  Index m_Bias{ 0 };
};
} // namespace distancetransform

#endif
