"""Lesion scores and ignored pixels, against their definitions in SciPy."""

import pickle

import itk_distancetransform as dt
import numpy as np
import pytest
import SimpleITK as sitk
from scipy import ndimage
from scipy.sparse.csgraph import connected_components
from scipy.spatial.distance import cdist


def blobs(random, shape, labels=1):
    field = ndimage.gaussian_filter(random.standard_normal(shape), random.choice([0, 0.6, 1.2]))
    values = random.integers(1, labels + 1, shape) if random.random() < 0.3 else 1 + np.indices(shape)[0] // 3 % labels
    return np.uint8((field > np.quantile(field, random.uniform(0.6, 0.95))) * values)


def surface_of(mask, ignored):
    return mask & ndimage.binary_dilation(~mask & ~ignored, border_value=1)


def hausdorff(first, second, ignored, spacing):
    points = [np.argwhere(surface_of(own, ignored)) * spacing for own in (first, second)]
    if not all(map(len, points)):
        return np.inf if any(map(len, points)) else 0
    apart = cdist(*points)
    return max(apart.min(0).max(), apart.min(1).max())


def pieces_of(image, rule, join, spacing):
    """Masks, in the raster order of their first pixels."""
    structure = ndimage.generate_binary_structure(image.ndim, 1 if rule["connectivity"] == "faces" else image.ndim)
    numbers = image if rule["instances"] else ndimage.label(image, structure)[0]
    masks = [numbers == number for number in np.unique(numbers[numbers > 0])]
    if join and masks:
        points = [np.argwhere(mask) * spacing for mask in masks]
        groups = connected_components(np.array([[cdist(a, b).min() <= join for a in points] for b in points]))[1]
        masks = [np.any(np.array(masks)[groups == group], axis=0) for group in np.unique(groups)]
    return sorted(masks, key=np.argmax)


def partners_of(lesions, pieces, rule, spacing):
    """What each lesion is scored against."""
    nothing = np.zeros_like(lesions[0])
    if rule["match"] == "overlap":
        return [np.any([nothing, *(own for own in pieces if (own & lesion).any())], axis=0) for lesion in lesions]
    if rule["match"] == "voronoi":
        sites = np.argwhere(np.any(lesions, axis=0))
        squares = cdist(np.argwhere(~nothing) * spacing, sites * spacing, "sqeuclidean").round(9)
        cells = np.argmax(lesions, axis=0)[tuple(sites[squares.argmin(1)].T)].reshape(nothing.shape)
        return [(cells == number) & np.any([nothing, *pieces], axis=0) for number in range(len(lesions))]
    pairs = [(-(a & b).sum() / (a | b).sum(), i, j) for i, a in enumerate(lesions) for j, b in enumerate(pieces)]
    paired = {}
    for iou, i, j in sorted(pairs):
        if -iou >= rule["min_iou"] and iou and i not in paired and j not in paired.values():
            paired[i] = j
    return [pieces[paired[i]] if i in paired else nothing for i in range(len(lesions))]


def check(result, reference, prediction, ignored, rule, spacing):
    lesions = pieces_of(reference * ~ignored, rule, rule["join"], spacing)
    pieces = pieces_of(prediction * ~ignored, rule, 0, spacing)
    partners = partners_of(lesions, pieces, rule, spacing) if lesions else []
    kept = [(a, b) for a, b in zip(lesions, partners, strict=True) if a.sum() * np.prod(spacing) >= rule["min_volume"]]
    false = [own for own in pieces if not any((own & partner).any() for partner in partners)]
    counted = [own for own in pieces if any((own & partner).any() for _, partner in kept)]
    found = sum(partner.any() for _, partner in kept)
    assert (result.found, result.missed, result.false) == (found, len(kept) - found, len(false))
    assert result.predicted == len(false) + len(counted)
    for own, mask in zip((*result.lesions, *result.false_lesions), [mask for mask, _ in kept] + false, strict=True):
        assert own.volume == pytest.approx(mask.sum() * np.prod(spacing))
        assert own.center == pytest.approx(np.argwhere(mask).mean(0) * spacing)
    dices = [2 * (a & b).sum() / (a.sum() + b.sum()) for a, b in kept]
    assert [own.scores.dice for own in result.lesions] == pytest.approx(dices)
    distances = [hausdorff(a, b, ignored, spacing) if b.any() else np.inf for a, b in kept]
    assert [own.scores.hausdorff for own in result.lesions] == pytest.approx(distances)
    if kept and pieces and result.predicted:
        assert result.mean("dice") == pytest.approx(np.mean(dices + [0] * len(false)))
        capped = [own if b.any() else 99 for own, (_, b) in zip(distances, kept, strict=True)]
        assert result.mean("hausdorff", penalty=99) == pytest.approx(np.mean(capped + [99] * len(false)))
        assert (result.precision, result.recall) == pytest.approx((len(counted) / result.predicted, found / len(kept)))
        ious = sum((a & b).sum() / (a | b).sum() for a, b in kept)
        assert result.panoptic_quality == pytest.approx(2 * ious / (found + len(kept) + len(false)))
    return kept


@pytest.mark.filterwarnings("ignore:(Ignored pixels cut|Only the reference|The minimum IoU)")
@pytest.mark.parametrize("seed", range(90))
def test_random_images(seed):
    random = np.random.default_rng(seed)
    shape = [(60,), (14, 17), (6, 7, 9), (2, 9, 8), (3, 4, 4, 5)][seed % 5]
    spacing = random.choice([0.5, 1, 1.25], len(shape))
    reference = blobs(random, shape, 3)
    prediction = np.where(random.random(shape) < random.choice([0.1, 0.9]), blobs(random, shape, 3), reference)
    ignored = blobs(random, shape) > (seed % 4 > 0)
    rule = {
        "match": ("overlap", "iou", "voronoi")[seed % 3],
        "connectivity": random.choice(["faces", "full"]).item(),
        "instances": seed % 7 == 0,
        "join": random.choice([0, 0, 2.0]),
        "min_volume": random.choice([0, 0, 2.1]),
        "min_iou": random.choice([0, 0.3, 0.5]),
    }
    images = [np.asarray(own, order="CF"[seed % 2]) for own in (reference, prediction)]
    options = {"spacing": spacing, "ignore": ignored}
    if rule["instances"]:
        check(dt.lesion_scores(*images, **rule, **options), reference, prediction, ignored, rule, spacing)
        return
    present = np.setdiff1d([reference[~ignored], prediction[~ignored]], 0).tolist()
    regions = {"all": present, "first": present[:1]} if seed % 8 < 3 else None
    results = dt.lesion_scores(*images, **rule, **options, regions=regions)
    assert list(results) == list(regions or present)
    for key, result in results.items():
        masks = [np.isin(own, regions[key] if regions else key) for own in (reference, prediction)]
        kept = check(result, *masks, ignored, rule, spacing)
        if len(shape) in (2, 3):
            by_area = dt.lesion_scores(*masks, **rule, **options, surface="area")[1]
            for own, (lesion, partner) in zip(by_area.lesions[:4], kept, strict=False):
                alone = dt.surface_distances(lesion, partner, **options, surface="area")[1]
                assert own.scores.as_dict() == pytest.approx(alone.as_dict())


@pytest.mark.parametrize("seed", range(20))
def test_what_is_ignored_changes_no_score(seed):
    random = np.random.default_rng(seed)
    shape = [(15, 16), (7, 8, 9)][seed % 2]
    reference, prediction, ignored = blobs(random, shape, 2), blobs(random, shape, 2), blobs(random, shape) > 0
    for label, own in dt.surface_distances(reference, prediction, ignore=ignored).items():
        first, second = ((image == label) & ~ignored for image in (reference, prediction))
        assert own.dice == pytest.approx(2 * (first & second).sum() / (first.sum() + second.sum()))
        assert own.hausdorff == pytest.approx(hausdorff(first, second, ignored, 1))
    other = np.where(ignored, blobs(random, shape, 4), prediction)
    for surface in ("voxels", "area"):
        by_mask = dt.surface_distances(reference, prediction, ignore=ignored, surface=surface)
        assert by_mask == dt.surface_distances(np.where(ignored, 9, reference), other, ignore=9, surface=surface)


@pytest.mark.parametrize("surface", ["voxels", "area"])
def test_a_rod_that_is_drawn_in_two_slices(surface):
    rod = np.pad(np.ones((7, 3, 3), np.uint8), 2)
    reference = np.full_like(rod, 4)
    reference[[3, 7]] = rod[[3, 7]]
    own = dt.surface_distances(reference, rod, ignore=4, surface=surface)
    assert list(own) == [1]
    assert (own[1].dice, own[1].hausdorff, own[1].surface_dice) == (1, 0, 1)


def test_one_bar_over_two_lesions():
    reference, bar = np.zeros((2, 6, 6, 18), bool)
    reference[1:5, 1:5, 1:5] = reference[1:5, 1:5, 13:17] = bar[1:5, 1:5, 1:17] = True
    image = sitk.GetImageFromArray(np.uint8(reference))
    other = sitk.GetImageFromArray(np.uint8(bar))
    for own in (image, other):
        own.SetOrigin((100, 0, 0))
    result = pickle.loads(pickle.dumps(dt.lesion_scores(image, other)[1]))
    assert (result.found, result.predicted, result.false, result.f1) == (2, 1, 0, 1)
    assert [own.scores.dice for own in result.lesions] == [0.4, 0.4]
    assert result.lesions[1].center == (114.5, 2.5, 2.5)


def test_nothing_and_bad_input():
    empty, dot = np.zeros((3, 3), np.uint8), np.pad([[5]], 1)
    assert dt.lesion_scores(empty, empty) == {}
    both = dt.lesion_scores(empty, empty, instances=True)
    assert (both.f1, both.panoptic_quality, both.mean("dice"), both.mean("hausdorff")) == (1, 1, 1, 0)
    missed = dt.lesion_scores(dot, empty, instances=True)
    assert (missed.precision, missed.recall, missed.f1, missed.mean("masd")) == (0, 0, 0, np.inf)
    assert missed.lesions[0].label == 5
    for options, cause in (({"min_iou": 2}, "IoU"), ({"join": -1}, "join"), ({"ignore": empty[1:]}, "shape")):
        with pytest.raises(ValueError, match=cause):
            dt.lesion_scores(dot, dot, **options)
    with pytest.raises(ValueError, match="hausdorff95"):
        missed.mean("hd95")


def test_rules_that_mislead_draw_a_warning():
    image = np.array([[1, 0, 1, 0, 0]])
    for options, cause in (
        ({"ignore": 4, "min_volume": 2}, "cut a lesion"),
        ({"match": "iou", "join": 2}, "Only the reference"),
        ({"min_iou": 0.9}, "no effect"),
    ):
        with pytest.warns(UserWarning, match=cause):
            dt.lesion_scores(image, image, **options)


def test_the_label_to_ignore_is_not_scored_where_it_is_predicted():
    assert list(dt.surface_distances(np.array([1, 0, 3, 0]), np.array([1, 0, 0, 3]), ignore=3)) == [1]
