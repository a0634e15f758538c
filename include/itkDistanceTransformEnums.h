// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkDistanceTransformEnums_h
#define itkDistanceTransformEnums_h

#include "itkMacro.h"

#include <cstdint>
#include <initializer_list>
#include <ostream>

namespace itk
{
/** \class DistanceTransformEnums
 * \brief The choices of the distance transform filters.
 * \ingroup DistanceTransform
 */
class DistanceTransformEnums
{
public:
  /** Which pixels are the sites. */
  enum class DistanceTo : uint8_t
  {
    Foreground = 0,
    Background = 1
  };

  /** What lies beyond the image: nothing, or background one pixel beyond every face. */
  enum class Edge : uint8_t
  {
    Open = 0,
    Background = 1
  };

  /** Where a signed map is zero: on the foreground's outermost pixels, between centres, or on the pixel faces. */
  enum class ZeroAt : uint8_t
  {
    Contour = 0,
    Centers = 1,
    Faces = 2
  };

  /** What a margin does. */
  enum class MarginOperation : uint8_t
  {
    Grow = 0,
    Shrink = 1,
    Open = 2,
    Close = 3,
    Hollow = 4
  };

  /** Chamfer weights for steps along 1, 2, 3... axes: (3, 4, 5...), (1, root 2, root 3...) or (1, 1.351...). */
  enum class ChamferWeightSet : uint8_t
  {
    ThreeFour = 0,
    RootTwo = 1,
    Optimal = 2
  };

  /** The default method, or a published one. */
  enum class Algorithm : uint8_t
  {
    Tuned = 0,
    PerpendicularBisector = 1,
    OrderedPropagation = 2,
    LineScan = 3,
    InPlace = 4,
    Meijster = 5,
    DirectSearch = 6,
    VectorPropagation = 7,
    Chamfer = 8
  };

  /** Where a ball's radius ends: at the centre of the nearest pixel of another value, or at that pixel's face. */
  enum class RadiusTo : uint8_t
  {
    Centers = 0,
    Faces = 1
  };

  /** Whose thickness is measured: each label's, or that of the gaps between them. */
  enum class ThicknessOf : uint8_t
  {
    Foreground = 0,
    Background = 1
  };

  /** Where a geodesic distance goes on from: all pixels with a clear way to their seed, or the seeds alone. */
  enum class GeodesicStart : uint8_t
  {
    Exact = 0,
    Seeds = 1
  };

  /** Which side of a level is the inside. Above includes the level itself. */
  enum class Inside : uint8_t
  {
    Above = 0,
    Below = 1
  };

  /** What a surface is made of: a label's outermost pixels, or the pixel corners around it, each with its area. */
  enum class Surface : uint8_t
  {
    Voxels = 0,
    Area = 1
  };

  /** What a lesion is scored against: the pieces that overlap it, one paired piece, or all that is nearest to it. */
  enum class LesionMatch : uint8_t
  {
    Overlap = 0,
    IoU = 1,
    Voronoi = 2
  };

  /** The surface from which a directed measure starts. */
  enum class From : uint8_t
  {
    Reference = 0,
    Prediction = 1
  };
};

namespace DistanceTransformCore
{
/** Prints a value as ITK prints its own enums. */
inline std::ostream &
PrintEnum(std::ostream & out, const char * type, std::initializer_list<const char *> names, std::size_t value)
{
  if (value >= names.size())
  {
    return out << "INVALID VALUE FOR itk::DistanceTransformEnums::" << type;
  }
  return out << "itk::DistanceTransformEnums::" << type << "::" << names.begin()[value];
}
} // namespace DistanceTransformCore

/** Prints the value's full name. */
inline std::ostream &
operator<<(std::ostream & out, DistanceTransformEnums::DistanceTo value)
{
  return DistanceTransformCore::PrintEnum(
    out, "DistanceTo", { "Foreground", "Background" }, static_cast<std::size_t>(value));
}

/** Prints the value's full name. */
inline std::ostream &
operator<<(std::ostream & out, DistanceTransformEnums::Edge value)
{
  return DistanceTransformCore::PrintEnum(out, "Edge", { "Open", "Background" }, static_cast<std::size_t>(value));
}

/** Prints the value's full name. */
inline std::ostream &
operator<<(std::ostream & out, DistanceTransformEnums::ZeroAt value)
{
  return DistanceTransformCore::PrintEnum(
    out, "ZeroAt", { "Contour", "Centers", "Faces" }, static_cast<std::size_t>(value));
}

/** Prints the value's full name. */
inline std::ostream &
operator<<(std::ostream & out, DistanceTransformEnums::MarginOperation value)
{
  return DistanceTransformCore::PrintEnum(
    out, "MarginOperation", { "Grow", "Shrink", "Open", "Close", "Hollow" }, static_cast<std::size_t>(value));
}

/** Prints the value's full name. */
inline std::ostream &
operator<<(std::ostream & out, DistanceTransformEnums::ChamferWeightSet value)
{
  return DistanceTransformCore::PrintEnum(
    out, "ChamferWeightSet", { "ThreeFour", "RootTwo", "Optimal" }, static_cast<std::size_t>(value));
}

/** Prints the value's full name. */
inline std::ostream &
operator<<(std::ostream & out, DistanceTransformEnums::Algorithm value)
{
  return DistanceTransformCore::PrintEnum(out,
                                          "Algorithm",
                                          { "Tuned",
                                            "PerpendicularBisector",
                                            "OrderedPropagation",
                                            "LineScan",
                                            "InPlace",
                                            "Meijster",
                                            "DirectSearch",
                                            "VectorPropagation",
                                            "Chamfer" },
                                          static_cast<std::size_t>(value));
}

/** Prints the value's full name. */
inline std::ostream &
operator<<(std::ostream & out, DistanceTransformEnums::RadiusTo value)
{
  return DistanceTransformCore::PrintEnum(out, "RadiusTo", { "Centers", "Faces" }, static_cast<std::size_t>(value));
}

/** Prints the value's full name. */
inline std::ostream &
operator<<(std::ostream & out, DistanceTransformEnums::ThicknessOf value)
{
  return DistanceTransformCore::PrintEnum(
    out, "ThicknessOf", { "Foreground", "Background" }, static_cast<std::size_t>(value));
}

/** Prints the value's full name. */
inline std::ostream &
operator<<(std::ostream & out, DistanceTransformEnums::GeodesicStart value)
{
  return DistanceTransformCore::PrintEnum(out, "GeodesicStart", { "Exact", "Seeds" }, static_cast<std::size_t>(value));
}

/** Prints the value's full name. */
inline std::ostream &
operator<<(std::ostream & out, DistanceTransformEnums::Inside value)
{
  return DistanceTransformCore::PrintEnum(out, "Inside", { "Above", "Below" }, static_cast<std::size_t>(value));
}

/** Prints the value's full name. */
inline std::ostream &
operator<<(std::ostream & out, DistanceTransformEnums::Surface value)
{
  return DistanceTransformCore::PrintEnum(out, "Surface", { "Voxels", "Area" }, static_cast<std::size_t>(value));
}

/** Prints the value's full name. */
inline std::ostream &
operator<<(std::ostream & out, DistanceTransformEnums::LesionMatch value)
{
  return DistanceTransformCore::PrintEnum(
    out, "LesionMatch", { "Overlap", "IoU", "Voronoi" }, static_cast<std::size_t>(value));
}

/** Prints the value's full name. */
inline std::ostream &
operator<<(std::ostream & out, DistanceTransformEnums::From value)
{
  return DistanceTransformCore::PrintEnum(out, "From", { "Reference", "Prediction" }, static_cast<std::size_t>(value));
}

} // namespace itk

#endif
