"""Against MONAI, panoptica and CC-Metrics, and within PyTorch."""

import itk_distancetransform as dt
import monai.metrics
import monai.transforms.utils
import numpy as np
import panoptica
import pytest
import torch
from CCMetrics import CCDiceMetric, CCHausdorffDistanceMetric
from itk_distancetransform.compat import monai as ours
from numpy.testing import assert_allclose
from scipy import ndimage

pytestmark = pytest.mark.filterwarnings("ignore")


def masks(seed, shape=(22, 24, 26), level=1.3):
    fields = [ndimage.gaussian_filter(own, 1.5) for own in np.random.default_rng(seed).standard_normal((2, *shape))]
    return [own > level * own.std() for own in (fields[0], fields[0] + 0.4 * fields[1])]


def batch(seed, shape):
    """Of five classes. One is empty in the truth, one in the prediction, and one in both."""
    sides = np.zeros((2, 2, 5, *shape), np.float32)
    for image, channel in np.ndindex(2, 4):
        sides[:, image, channel] = masks(seed + 10 * image + channel, shape, 0.8)
    sides[0, :, 2] = sides[1, :, 3] = 0
    return torch.from_numpy(sides[1]), torch.from_numpy(sides[0])


@pytest.mark.parametrize("shape", [(30, 33), (12, 14, 15)])
@pytest.mark.parametrize(
    ("name", "options"),
    [
        *(("compute_hausdorff_distance", {"percentile": own}) for own in (None, 0, 50, 95)),
        ("compute_hausdorff_distance", {"directed": True, "include_background": True, "ignore_index": 1}),
        ("compute_hausdorff_distance", {"distance_metric": "taxicab", "percentile": 90}),
        ("compute_average_surface_distance", {}),
        ("compute_average_surface_distance", {"symmetric": True, "distance_metric": "chessboard"}),
        ("compute_surface_dice", {"class_thresholds": [1.4, 1, 1, 1]}),
        ("compute_surface_dice", {"class_thresholds": [0.7] * 5, "include_background": True, "ignore_index": 3}),
        ("compute_surface_dice", {"class_thresholds": [1.1] * 4, "use_subvoxels": True}),
    ],
)
def test_the_metrics_equal_monais(name, options, shape):
    pair = batch(0, shape)
    if options.get("use_subvoxels"):
        # There MONAI fails on empty masks.
        pair, options = [own[:, :2] for own in pair], {**options, "class_thresholds": [1.1]}
    for spacing in (None, [0.7, 1.0, 2.5][: len(shape)], [[1.0] * len(shape), [0.7] * len(shape)]):
        result = getattr(ours, name)(*pair, **options, spacing=spacing)
        expected = getattr(monai.metrics, name)(*pair, **options, spacing=spacing)
        assert result.dtype == expected.dtype
        assert_allclose(result, expected, rtol=1e-5)


def test_the_mean_by_component_is_monais_but_for_ties():
    pair = batch(1, (12, 14, 15))
    expected = monai.metrics.compute_average_surface_distance(*pair, per_component=True)
    assert_allclose(ours.compute_average_surface_distance(*pair, per_component=True), expected, rtol=0.05)


def test_the_map_equals_monais():
    image = batch(2, (12, 14, 15))[0][0].requires_grad_()
    result = ours.distance_transform_edt(image, [0.7, 1, 2.5])
    expected = monai.transforms.utils.distance_transform_edt(image.detach(), [0.7, 1, 2.5])
    assert result.dtype == expected.dtype
    assert_allclose(result, expected, rtol=1e-6)
    distances, indices = ours.distance_transform_edt(image, return_indices=True)
    assert_allclose(np.linalg.norm(indices.numpy() - np.indices(image.shape[1:]), axis=1), distances, rtol=1e-6)


@pytest.mark.parametrize("seed", range(5))
def test_pairing_by_iou_equals_panoptica(seed):
    reference, prediction = map(np.uint8, masks(seed))
    evaluator = panoptica.Panoptica_Evaluator(
        expected_input=panoptica.InputType.SEMANTIC,
        instance_approximator=panoptica.ConnectedComponentsInstanceApproximator(),
        instance_matcher=panoptica.NaiveThresholdMatching(),
    )
    theirs = evaluator.evaluate(prediction, reference, verbose=False)["ungrouped"]
    own = dt.lesion_scores(reference, prediction, match="iou")[1]
    assert (own.found, own.missed, own.false) == (theirs.tp, theirs.fn, theirs.fp)
    assert (own.f1, own.panoptic_quality) == pytest.approx((theirs.rq, theirs.pq))
    assert np.mean([lesion.scores.dice for lesion in own.lesions if lesion.found]) == pytest.approx(theirs.sq_dsc)


@pytest.mark.parametrize("seed", range(3))
def test_cells_equal_cc_metrics(seed):
    reference, prediction = masks(seed, level=1.8)
    # SciPy settles ties in another way, so no predicted pixel may be as near to two lesions.
    pieces, count = ndimage.label(reference, np.ones((3, 3, 3)))
    ways = np.sort([ndimage.distance_transform_edt(pieces != own) for own in range(1, count + 1)], axis=0)
    prediction &= ways[0] < ways[1]
    own = dt.lesion_scores(reference, prediction, match="voronoi")[1]
    pair = [torch.from_numpy(np.float32([[~mask, mask]])) for mask in (prediction, reference)]
    for metric, mean in (
        (CCDiceMetric(), own.mean("dice")),
        (CCHausdorffDistanceMetric(metric_worst_score=30), own.mean("hausdorff", penalty=30)),
    ):
        metric(*pair)
        assert metric.cc_aggregate().item() == pytest.approx(mean, rel=1e-5)


class Targets(torch.utils.data.Dataset):
    def __len__(self):
        return 4

    def __getitem__(self, number):
        return dt.class_distances(
            torch.from_numpy(masks(number, (70, 70, 70))[0]).long(), [1, 2], max_distance=9, threads=2
        )


@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_a_data_loaders_workers(start):
    # The threads of these calls are still alive when the workers fork.
    expected = [Targets()[number] for number in range(4)]
    loader = torch.utils.data.DataLoader(
        Targets(), batch_size=None, num_workers=2, multiprocessing_context=start, timeout=120
    )
    assert all(map(torch.equal, loader, expected))


def test_a_meta_tensor():
    labels = torch.from_numpy(masks(0)[0])[None]
    with pytest.warns(UserWarning, match="spacing"):
        maps = dt.class_distances(monai.data.MetaTensor(labels, affine=torch.diag(torch.tensor([2.0, 1, 1, 1]))), [1])
    assert torch.equal(maps, dt.class_distances(labels.bfloat16(), torch.tensor([1])))
