// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkVectorPropagationDistanceMapImageFilter_h
#define itkVectorPropagationDistanceMapImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"

namespace itk
{
/** \class VectorPropagationDistanceMapImageFilter
 * \brief The approximate Euclidean distance, by Danielsson's raster propagation of offsets.
 *
 * Never too low, and with square pixels too high by less than one pixel. Serial, but across axes left out of Axes. Its
 * errors depend on the whole scan, so it streams only along those axes.
 * After T. Strutz, "The Distance Transform and its Computation", 2021, section 2.3.
 *
 * \ingroup DistanceTransform
 */
template <typename TInputImage, typename TOutputImage = Image<float, TInputImage::ImageDimension>>
class ITK_TEMPLATE_EXPORT VectorPropagationDistanceMapImageFilter
  : public DistanceTransformImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(VectorPropagationDistanceMapImageFilter);

  using Self = VectorPropagationDistanceMapImageFilter;
  using Superclass = DistanceTransformImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "VectorPropagationDistanceMapImageFilter";
  }

  /** Propagate across corners too, not only across faces. Default off. */
  void
  SetFullyConnected(bool value)
  {
    this->Change(this->m_Method.fullyConnected, value);
  }
  bool
  GetFullyConnected() const
  {
    return this->m_Method.fullyConnected;
  }
  itkBooleanMacro(FullyConnected);

protected:
  VectorPropagationDistanceMapImageFilter()
  {
    this->m_Method.algorithm = ::distancetransform::Algorithm::VectorPropagation;
  }
  ~VectorPropagationDistanceMapImageFilter() override = default;

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "FullyConnected: " << this->GetFullyConnected() << '\n';
  }
};
} // namespace itk

#endif
