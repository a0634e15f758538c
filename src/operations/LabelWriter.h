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
      m_Steps.push_back({ tags.Field(axis).shift, tags.Field(axis).mask, labels.stride[grid.axes[axis].number] });
      m_Bias += tags.Field(axis).bias * m_Steps.back().stride;
    }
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
  struct Step
  {
    unsigned int shift;
    std::uint64_t mask;
    Index stride;
  };

  template <std::size_t VBytes, typename TTag>
  void
  Copy(const TTag * tags, Index count, const std::byte * own, Index ownStride, std::byte * target, Index targetStride)
    const
  {
    // Up to three axes live in registers; stores through a byte pointer would make the compiler reload members.
    const std::size_t axes = m_Steps.size();
    const Step x = m_Steps[0];
    const Step y = axes > 1 ? m_Steps[1] : Step{};
    const Step z = axes > 2 ? m_Steps[2] : Step{};
    const Index bias = m_Bias;
    const auto along = [](const Step & step, std::uint64_t tag) {
      return static_cast<Index>(tag >> step.shift & step.mask) * step.stride;
    };
    for (Index i = 0; i < count; ++i)
    {
      const std::uint64_t tag = tags[i];
      Index offset = i * ownStride - bias + along(x, tag) + along(y, tag) + along(z, tag);
      for (std::size_t axis = 3; axis < axes; ++axis)
      {
        offset += along(m_Steps[axis], tag);
      }
      std::memcpy(target + i * targetStride, tag == 0 ? m_Background.Data() : own + offset, VBytes);
    }
  }

  InputLayout m_Input;
  OutputLayout m_Output;
  RawPixel m_Background;
  std::vector<Step> m_Steps;
  Index m_Bias{ 0 };
};

/** Sets to background the pixels of a run for which choose(i) holds. */
template <typename TChoose>
void
ClearWhere(const OutputLayout & output, const RawPixel & background, Index start, Index count, TChoose && choose)
{
  WithPixelSize(output.Type(), [&](auto bytes) {
    output.ForEachSpan(start, count, [&](Index done, std::byte * address, Index stride, Index part) {
      for (Index i = 0; i < part; ++i)
      {
        if (choose(done + i))
        {
          std::memcpy(address + i * stride, background.Data(), bytes);
        }
      }
    });
  });
}
} // namespace distancetransform

#endif
