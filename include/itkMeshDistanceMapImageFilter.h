// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkMeshDistanceMapImageFilter_h
#define itkMeshDistanceMapImageFilter_h

#include "distancetransform/Subpixel.h"
#include "itkDistanceTransformImageFilterBase.h"

namespace itk
{
/** \class MeshDistanceMapImageFilter
 * \brief The signed distance to a mesh, on the grid of the input, whose pixels are not read.
 *
 * The mesh lies in the input's physical space, and may reach beyond it. A pixel is inside if the mesh winds round its
 * centre. Within twice the largest spacing of the mesh the map is exact. Beyond, it is never too small, and about a
 * sixth of that spacing too large at most. The grid must be 3-D. BackgroundValue, DistanceTo and Edge have no effect.
 *
 * \code
 * auto filter = itk::MeshDistanceMapImageFilter<ScanType>::New();
 * filter->SetInput(scan);
 * filter->SetMesh(mesh);
 * filter->Update();
 * \endcode
 *
 * \ingroup DistanceTransform
 */
template <typename TInputImage, typename TOutputImage = Image<float, TInputImage::ImageDimension>>
class ITK_TEMPLATE_EXPORT MeshDistanceMapImageFilter : public DistanceTransformImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(MeshDistanceMapImageFilter);

  using Self = MeshDistanceMapImageFilter;
  using Superclass = DistanceTransformImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "MeshDistanceMapImageFilter";
  }

  /** A pointer to an itk::Mesh, smart or plain. It is an input of the pipeline. Its polygons count, but not its lines
   * or solids. It takes the place of the points and triangles. */
  template <typename TMeshPointer>
  void
  SetMesh(const TMeshPointer & mesh)
  {
    using MeshType = std::decay_t<decltype(*mesh)>;
    static_assert(MeshType::PointDimension == 3, "The mesh must be 3-D.");
    m_ReadMesh = [](const DataObject & own) { return Self::PolygonsOf(static_cast<const MeshType &>(own)); };
    this->Change(m_Arrays.points, {});
    this->Change(m_Arrays.corners, {});
    this->ProcessObject::SetInput("Mesh", const_cast<MeshType *>(static_cast<const MeshType *>(mesh)));
  }

  /** In place of a mesh: x, y and z of each point, one after another. */
  virtual void
  SetPoints(const std::vector<double> & points)
  {
    this->ProcessObject::SetInput("Mesh", nullptr);
    this->Change(m_Arrays.points, points);
  }
  virtual std::vector<double>
  GetPoints() const
  {
    return m_Arrays.points;
  }

  /** In place of a mesh: the indices of each triangle's three points, one after another. */
  virtual void
  SetTriangles(const std::vector<unsigned int> & triangles)
  {
    this->ProcessObject::SetInput("Mesh", nullptr);
    this->Change(m_Arrays.corners, { triangles.begin(), triangles.end() });
  }
  virtual std::vector<unsigned int>
  GetTriangles() const
  {
    return { m_Arrays.corners.begin(), m_Arrays.corners.end() };
  }

  /** Default on. Off serves an open sheet, which has no inside. */
  itkSetMacro(Signed, bool);
  itkGetConstMacro(Signed, bool);
  itkBooleanMacro(Signed);

  /** Turn the sign around. Default off. */
  itkSetMacro(InsideIsPositive, bool);
  itkGetConstMacro(InsideIsPositive, bool);
  itkBooleanMacro(InsideIsPositive);

protected:
  using typename Superclass::Extents;
  using typename Superclass::Options;

  MeshDistanceMapImageFilter() { this->AddOptionalInputName("Mesh"); }
  ~MeshDistanceMapImageFilter() override = default;

  unsigned int
  GetIgnoredOptions() const override
  {
    return Superclass::BackgroundValueBit | Superclass::DistanceToBit | Superclass::EdgeBit;
  }

  /** The map is made whole, so that its values do not depend on the pieces of a stream. */
  Extents
  ComputeHalo(const Extents & size, Options options) const override
  {
    Superclass::ComputeHalo(size, options);
    return size;
  }

  /** The input needs no pixels, so it may be a bare grid. */
  void
  GenerateInputRequestedRegion() override
  {
    auto * input = const_cast<TInputImage *>(this->GetInput());
    input->SetRequestedRegion(input->GetSource() ? input->GetLargestPossibleRegion() : input->GetBufferedRegion());
    if (DataObject * mesh = this->ProcessObject::GetInput("Mesh"))
    {
      mesh->SetRequestedRegionToLargestPossibleRegion();
    }
  }

  void
  GenerateData() override
  {
    DistanceTransformCore::Guard(*this, [&] {
      this->AllocateOutputs();
      const DataObject * mesh = this->ProcessObject::GetInput("Mesh");
      const Polygons read = mesh ? m_ReadMesh(*mesh) : Polygons{};
      this->Warn(::distancetransform::MeshDistance(mesh ? read : m_Arrays,
                                                   DistanceTransformCore::PlacementOf(*this->GetInput()),
                                                   DistanceTransformCore::ViewOf(*this->GetOutput()),
                                                   this->GetOptions(),
                                                   { m_Signed, m_InsideIsPositive },
                                                   DistanceTransformCore::ExecutionOf(*this)));
    });
    this->UpdateProgress(1.0F);
  }

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "Signed: " << this->GetSigned() << '\n';
    os << indent << "InsideIsPositive: " << this->GetInsideIsPositive() << '\n';
  }

private:
  using Polygons = ::distancetransform::Mesh;

  template <typename TMesh>
  static Polygons
  PolygonsOf(const TMesh & mesh)
  {
    Polygons polygons;
    if (mesh.GetPoints() == nullptr || mesh.GetCells() == nullptr)
    {
      return polygons;
    }
    // A mesh that keeps its points in a map may have gaps in their ascending numbers.
    std::vector<typename TMesh::PointIdentifier> names;
    for (auto point = mesh.GetPoints()->Begin(); point != mesh.GetPoints()->End(); ++point)
    {
      names.push_back(point.Index());
      polygons.points.insert(polygons.points.end(), point.Value().Begin(), point.Value().End());
    }
    for (auto entry = mesh.GetCells()->Begin(); entry != mesh.GetCells()->End(); ++entry)
    {
      const auto * cell = entry.Value();
      if (cell == nullptr || cell->GetDimension() != 2)
      {
        continue;
      }
      // The corners of a quadratic triangle come before the middles of its sides.
      const unsigned int corners =
        cell->GetType() == CellGeometryEnum::QUADRATIC_TRIANGLE_CELL ? 3 : cell->GetNumberOfPoints();
      polygons.sizes.push_back(corners);
      auto name = cell->PointIdsBegin();
      for (unsigned int i = 0; i < corners; ++i, ++name)
      {
        const auto found = std::lower_bound(names.begin(), names.end(), *name);
        if (found == names.end() || *found != *name)
        {
          throw std::invalid_argument("A cell has the point index " + std::to_string(*name) +
                                      ", which is out of range.");
        }
        polygons.corners.push_back(found - names.begin());
      }
    }
    return polygons;
  }

  Polygons (*m_ReadMesh)(const DataObject &){};
  Polygons m_Arrays;
  bool m_Signed{ true };
  bool m_InsideIsPositive{ false };
};
} // namespace itk

#endif
