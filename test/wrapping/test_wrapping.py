"""ITK's own wrapping of the filters. It runs on any ITK that has this module loaded."""

import itk
import itk_distancetransform as dt
import numpy as np
import pytest
from numpy.testing import assert_array_equal

LABELS = np.random.default_rng(0).choice(3, (12, 20, 37), p=(0.9, 0.05, 0.05)).astype(np.uint8)
SPACING = (2.5, 0.9, 0.8)
ENUMS = itk.DistanceTransformEnums


def image_of(array):
    image = itk.image_from_array(np.ascontiguousarray(array))
    image.SetSpacing(SPACING[-array.ndim :][::-1])
    return image


FILTERS = [
    ("euclidean_distance_map", {"squared_distance": True}, dt.distance, {"squared": True}),
    (
        "euclidean_distance_map",
        {"distance_to": ENUMS.DistanceTo_Background, "edge": ENUMS.Edge_Background, "axes": [0]},
        dt.distance,
        {"to": "background", "edge": "background", "axes": -1},
    ),
    (
        "signed_euclidean_distance_map",
        {"zero_at": ENUMS.ZeroAt_Faces, "maximum_distance": 2},
        dt.signed_distance,
        {"zero_at": "faces", "max_distance": 2},
    ),
    ("label_distance_map", {"background_value": 1}, dt.label_distance, {"background": 1}),
    ("sampled_function_distance_map", {}, dt.sampled_distance, {}),
    ("voronoi_map", {}, dt.nearest_label, {}),
    ("margin", {"distance": 2}, dt.grow, {"distance": 2}),
    ("margin", {"distances": [2], "operation": ENUMS.MarginOperation_Close}, dt.close, {"distance": 2}),
    ("medial_axis", {"pruning_distance": 1}, dt.medial_axis, {"pruning": 1}),
    ("medial_axis", {"per_label": True}, dt.medial_axis, {"per_label": True}),
    ("local_thickness", {"radius_to": ENUMS.RadiusTo_Faces}, dt.local_thickness, {"radius_to": "faces"}),
    ("local_thickness", {"thickness_of": ENUMS.ThicknessOf_Background}, dt.local_thickness, {"of": "background"}),
    ("perpendicular_bisector_distance_map", {}, dt.distance, {"algorithm": "bisector"}),
    ("ordered_propagation_distance_map", {"maximum_neighborhood_radius": 0}, dt.distance, {"algorithm": "psn"}),
    ("line_scan_distance_map", {}, dt.distance, {"algorithm": "line_scan"}),
    ("in_place_distance_map", {}, dt.distance, {"algorithm": "in_place"}),
    ("meijster_distance_map", {}, dt.distance, {"algorithm": "meijster"}),
    ("direct_search_distance_map", {}, dt.distance, {"algorithm": "direct_search"}),
    ("vector_propagation_distance_map", {}, dt.distance, {"algorithm": "vector_propagation"}),
    (
        "chamfer_distance_map",
        {"weight_set": ENUMS.ChamferWeightSet_RootTwo},
        dt.distance,
        {"metric": "chamfer", "chamfer_weights": "root2"},
    ),
    ("minkowski_distance_map", {"exponent": 1}, dt.distance, {"metric": "cityblock"}),
]


@pytest.mark.parametrize("array", [LABELS, LABELS[0].astype(np.int16), LABELS.astype(np.float32)])
@pytest.mark.parametrize(("name", "settings", "function", "options"), FILTERS)
def test_filters_give_the_same_bits_as_the_array_functions(array, name, settings, function, options):
    wrapped = getattr(itk, name + "_image_filter")
    result = itk.array_from_image(wrapped(image_of(array), **settings))
    expected = function(array, spacing=SPACING[-array.ndim :], **options)
    assert result.dtype == expected.dtype
    assert_array_equal(result, expected)
    assert any(word in wrapped.__doc__ for word in ("distance", "site", "diameter"))
    assert "Proxy" not in wrapped.__doc__


def test_the_class_form_and_further_outputs():
    image = image_of(LABELS)
    voronoi = itk.VoronoiMapImageFilter[type(image)].New(image, ComputeDistanceMap=True, ComputeOffsetMap=True)
    voronoi.Update()
    np.testing.assert_allclose(
        itk.array_from_image(voronoi.GetDistanceMap()), dt.distance(LABELS, spacing=SPACING), rtol=1e-6
    )
    assert list(voronoi.GetOffsetMap().GetPixel((0, 0, 0))) == list(
        dt.nearest_index(LABELS, spacing=SPACING)[::-1, 0, 0, 0]
    )

    propagation = itk.VectorPropagationDistanceMapImageFilter.New(image, ComputeOffsetMap=True)
    propagation.Update()
    sites = dt.nearest_index(LABELS, spacing=SPACING, algorithm="vector_propagation")
    assert list(propagation.GetOffsetMap().GetPixel((0, 0, 0))) == list(sites[::-1, 0, 0, 0])

    chamfer = itk.signed_euclidean_distance_map_image_filter(
        image, algorithm=itk.DistanceTransformEnums.Algorithm_Chamfer
    )
    np.testing.assert_array_equal(chamfer, dt.signed_distance(LABELS, spacing=SPACING, metric="chamfer"))

    scores = itk.SurfaceDistanceMeasuresImageFilter.New(image, PredictionImage=image_of(LABELS[::-1]))
    scores.Update()
    assert scores.GetLabels() == (1, 2)
    assert scores.GetHausdorffDistance(2) == dt.surface_distances(LABELS, LABELS[::-1], spacing=SPACING)[2].hausdorff


def test_uneven_margins_and_regions():
    image, within = image_of(LABELS), image_of(LABELS[::-1])
    margin = itk.MarginImageFilter.New(image, WithinImage=within)
    margin.SetDirections(1, 2, 3, 0, 5, 2.5)
    margin.SetLabelDistancesBySide(2, [1, 1, 0], [2, 0, 3])
    margin.Update()
    distances = {1: dt.Directions(1, 2, 3, 0, 5, 2.5), 2: [(1, 2), (1, 0), (0, 3)]}
    assert_array_equal(margin.GetOutput(), dt.grow(image, distances, within=within))
    assert itk.margin_image_filter(image, distance=2, pad=True).shape == (12, 24, 41)

    scores = itk.SurfaceDistanceMeasuresImageFilter.New(image, PredictionImage=within, Surface=ENUMS.Surface_Area)
    scores.SetRegion(9, [1, 2])
    scores.Update()
    expected = dt.surface_distances(image, within, surface="area", regions={9: [1, 2]})[9]
    assert (scores.GetMASD(9), scores.GetDice(9)) == (expected.masd, expected.dice)
    assert scores.GetDirectedMeanDistance(9, ENUMS.From_Prediction) == expected.from_prediction.mean
    assert tuple(scores.GetHausdorffPoint(9)) == pytest.approx(expected.hausdorff_point)


def test_bad_input_and_unwrapped_types(monkeypatch):
    # ITK's message looks these classes up, and a small build tree lacks them.
    for name in ("ImageFileReader", "ImageSeriesReader", "MeshFileReader"):
        monkeypatch.setattr(itk, name, getattr(itk, name, None), raising=False)
    with pytest.raises(RuntimeError, match="maximum distance"):
        itk.euclidean_distance_map_image_filter(image_of(LABELS), maximum_distance=-1)
    with pytest.raises(TypeError, match="is not wrapped for input type"):
        itk.euclidean_distance_map_image_filter(itk.Image[itk.Vector[itk.F, 2], 2].New())


def test_the_manuals_example(manual, monkeypatch):
    # The tree that the tests build has no file formats.
    monkeypatch.setattr(itk, "imread", lambda *_: image_of(LABELS))
    names = manual("python.md")
    assert_array_equal(names["squares"], dt.distance(LABELS, spacing=SPACING, squared=True))
    assert_array_equal(names["signed"].GetOutput(), dt.signed_distance(LABELS, spacing=SPACING, zero_at="faces"))


def test_geodesic_distances_with_their_further_images():
    within, cost = LABELS[::-1] == 0, LABELS[:, ::-1] + np.float32(1)
    images = {"WithinImage": image_of(within.astype(np.uint8)), "CostImage": image_of(cost)}
    own = itk.GeodesicDistanceMapImageFilter.New(
        image_of(LABELS), Start=ENUMS.GeodesicStart_Seeds, ComputeLabelMap=True, **images
    )
    own.Update()
    assert_array_equal(own.GetOutput(), dt.geodesic_distance(LABELS, within=within, cost=cost, spacing=SPACING))
    assert_array_equal(own.GetLabelMap(), dt.geodesic_label(LABELS, within=within, cost=cost, spacing=SPACING))
    grown = itk.margin_image_filter(image_of(LABELS), distance=2, avoid_image=image_of(LABELS[::-1]))
    assert_array_equal(grown, dt.grow(LABELS, 2, avoiding=~within, spacing=SPACING))


def test_a_mesh_comes_as_plain_arrays():
    points, triangles = np.array([(1.25, -90, -90), (1.25, 90, -90), (1.25, 0, 90)]), np.array([(0, 1, 2)])
    own = itk.MeshDistanceMapImageFilter.New(itk.image_from_array(np.zeros((2, 3, 4), np.uint8)), Signed=False)
    own.SetPoints(points.ravel().tolist())
    own.SetTriangles(triangles.ravel().tolist())
    own.Update()
    np.testing.assert_allclose(own.GetOutput(), np.broadcast_to([1.25, 0.25, 0.75, 1.75], (2, 3, 4)), atol=1e-5)


def test_filters_for_objects():
    image, line = itk.image_from_array(np.uint8([[1, 1, 0, 1, 0, 0, 2]] * 2)), np.uint8([[1, 0, 0, 0, 0, 1, 0]] * 2)
    lesions = itk.LesionMeasuresImageFilter.New(image, PredictionImage=itk.image_from_array(line))
    lesions.Update()
    assert (lesions.GetNumberOfFound(1), lesions.GetNumberOfFalse(1), lesions.GetDice(1)) == (1, 1, 0.4)
    assert lesions.GetLesionMean(1, "hausdorff", 10) == 7
    near = itk.ProximityMeasuresImageFilter.New(image, TargetImage=itk.image_from_array(line))
    near.Update()
    assert (near.GetLeastDistance(1), near.GetGreatestDistance(1)) == (-1, 2)
    gaps = itk.GapMeasuresImageFilter.New(image)
    gaps.Update()
    assert (gaps.GetNeighbor(2), gaps.GetDistance(2), gaps.GetNeighborPoint(2)[0]) == (1, 3, 3)
    assert_array_equal(itk.split_objects_image_filter(image), [[1, 1, 0, 2, 0, 0, 3]] * 2)
