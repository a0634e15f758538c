"""Scores of label maps and segmentations."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Literal

import itk_distancetransform as dt

from .. import _core
from .._arguments import Axes, PerAxis, choice, flag
from .._containers import warn
from .._execution import Progress, execute
from .._surfaces import Scoring, measures_of, tolerance_of
from ._model import Model
from ._nodes import LABELMAP, grid_of, is_segmentation, require_labelmaps, segment_ids, volume_image, voxels_of


def _is_empty(node: Any) -> bool:
    require_labelmaps(node)
    segmentation = node.GetSegmentation()
    images = (segmentation.GetSegment(key).GetRepresentation(LABELMAP) for key in segmentation.GetSegmentIDs())
    return not any(
        image and image.GetPointData().GetScalars() and not image.IsEmpty() and voxels_of(image).any()
        for image in images
    )


def _score_segments(
    nodes: tuple[Any, Any],
    regions: Mapping[Any, Any] | None,
    pair_by: int | None,
    *,
    surface: str = "voxels",
    ignore: str | Sequence[str] | None = None,
    tolerance: float | Mapping[Any, float] = 1.0,
    pooled: bool = False,
    spacing: PerAxis | None = None,
    background: float = 0,
    axes: Axes = None,
    threads: int | None = None,
    progress: Progress = None,
) -> dict[Any, dt.SurfaceMeasures]:
    if background != 0:
        warn("background is ignored: that of a segmentation is all that lies in no segment")
    # An empty segmentation may lie anywhere, or nowhere.
    filled = [node for node in nodes if not _is_empty(node)] or nodes[:1]
    sides = [
        Model(node, node.GetSegmentation().GetSegmentIDs(), grid_of(node if node in filled else filled[0]))
        for node in nodes
    ]
    placed = sides[nodes.index(filled[0])]
    names = list(dict.fromkeys(name for side in sides for name, _, _ in side.segments))
    if not isinstance(ignore, str | list | tuple | None):
        raise TypeError(f"for segmentations, ignore must name segments of the reference, not be {ignore!r}")
    segment = nodes[0].GetSegmentation().GetSegment
    ignored = [segment(key).GetName() for key in segment_ids(nodes[0], ignore)] if ignore else []
    by_value = pair_by == _core.PAIRINGS.index("value")
    groups = (
        regions if regions is not None else {} if by_value else {name: [name] for name in names if name not in ignored}
    )
    wanted = []
    for region, given in groups.items():
        members = [given] if isinstance(given, str) else list(given)
        if unknown := [name for name in members if name not in names]:
            raise ValueError(f"regions names {unknown[0]!r}, but the segments are {names}")
        # To the core, no members would mean all.
        wanted.append(((str(region), str(region), (), regions is not None), members or ["\0"]))
    if not wanted and not (by_value and regions is None):
        return {}
    options = placed.options(spacing, axes)
    extra = (Scoring(choice("surface", surface, _core.SURFACES)), ignored, pair_by, wanted)
    rows, messages = execute(
        _core.score_segments, (sides[0].for_core, sides[1].for_core, options), extra, threads, progress
    )
    scores: dict[Any, dt.SurfaceMeasures] = {}
    for place, (label, name, score) in enumerate(rows):
        key = list(groups)[place] if groups else int(label) if name in scores else name
        is_absent = score[2][0]
        if regions is not None or not is_absent:
            scores[key] = measures_of(score, tolerance_of(tolerance, key), flag("pooled", pooled), placed.sample.grid())
    for message in messages:
        warn(message)
    return scores


def surface_distances(
    reference: Any,
    prediction: Any,
    *,
    regions: Mapping[Any, Any] | None = None,
    pair_by: Literal["name", "value"] | None = None,
    **options: Any,
) -> dict[Any, dt.SurfaceMeasures]:
    """Score two label maps by label, or two segmentations by segment name. There, regions are lists of names.

    With ``pair_by="value"`` segments are paired by their label values, and come under the reference's names.
    `ignore` names segments of the reference; for label maps it is a label, or a volume node.
    """
    pairing = None if pair_by is None else choice("pair_by", pair_by, _core.PAIRINGS)
    if is_segmentation(reference) != is_segmentation(prediction):
        raise TypeError("reference and prediction must both be label maps, or both be segmentations")
    if reference.GetTransformNodeID() != prediction.GetTransformNodeID():
        raise ValueError("reference and prediction are under different transforms: harden those first")
    if is_segmentation(reference):
        return _score_segments((reference, prediction), regions, pairing, **options)
    if pair_by == "name":
        raise ValueError("pair_by='name' needs two segmentations: a label map has no names")
    if hasattr(options.get("ignore"), "GetIJKToRASMatrix"):
        options["ignore"] = volume_image(options["ignore"])
    return dt.surface_distances(volume_image(reference), volume_image(prediction), regions=regions, **options)
