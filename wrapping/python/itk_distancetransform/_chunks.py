"""Plans the chunks in which a Dask array goes through the passes. Axes are in array order here."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

Chunks: TypeAlias = tuple[tuple[int, ...], ...]

#: Each piece is a task. For more, Dask's own plans are better, and its peer-to-peer shuffle on a cluster.
_MOST_PIECES = 100_000
#: Chunks may grow by this factor.
_SLACK = 1.5


class Stage(NamedTuple):
    """Some of the measured axes, and chunks that span them whole."""

    axes: list[int]
    chunks: Chunks


def _largest(chunks: Sequence[Sequence[int]]) -> int:
    return math.prod(map(max, chunks))


def _split(lengths: Sequence[int], longest: int) -> tuple[int, ...]:
    counts = [math.ceil(length / longest) for length in lengths]
    return tuple((length + i) // count for length, count in zip(lengths, counts, strict=True) for i in range(count))


def _rods(chunks: Chunks, along: Sequence[int]) -> Chunks:
    """Joins the chunks along these axes, and cuts them along others so that they keep their size."""
    rods = [(sum(lengths),) if axis in along else lengths for axis, lengths in enumerate(chunks)]
    excess = _largest(rods) / _largest(chunks)
    for axis, lengths in enumerate(chunks):
        if axis not in along and excess > _SLACK:
            rods[axis] = _split(lengths, math.ceil(max(lengths) / excess))
            excess *= max(rods[axis]) / max(lengths)
    return tuple(rods)


def _fit_one_stage(chunks: Chunks, axes: Sequence[int]) -> bool:
    in_pieces = sum(len(chunks[axis]) > 1 for axis in axes)
    return in_pieces <= 1 and _largest(_rods(chunks, axes)) <= _SLACK * _largest(chunks)


def stages_of(chunks: Chunks, measured: Sequence[int]) -> list[Stage]:
    """Groups the measured axes, in the order given. At most one axis of a stage is in pieces in the input.

    Every stage keeps the input's cuts, so a rechunk exchanges data only within one row of the input's chunks. Between
    unrelated chunks, Dask would copy the array many times, and through blocks far larger than the input's.
    """
    groups: list[list[int]] = []
    for axis in measured:
        if groups and _fit_one_stage(chunks, [*groups[-1], axis]):
            groups[-1].append(axis)
        else:
            groups.append([axis])
    return [Stage(axes, _rods(chunks, axes)) for axes in groups]


def halo_is_small(chunks: Chunks, halo: Sequence[int]) -> bool:
    """Tells whether the chunks with this halo need no merging, and stay within the size that stages may reach."""
    padded = []
    for lengths, depth in zip(chunks, halo, strict=True):
        if len(lengths) > 1 and (2 * depth >= sum(lengths) or depth > min(lengths[:-1])):
            return False
        # Dask joins a last chunk that is shorter than the halo to the one before.
        own = (*lengths[:-2], sum(lengths[-2:])) if lengths[-1] < depth else lengths
        padded.append([length + depth * ((i > 0) + (i < len(own) - 1)) for i, length in enumerate(own)])
    return _largest(padded) <= _SLACK * _largest(chunks)


def _pieces_per_chunk(old: Chunks, new: Chunks) -> float:
    return math.prod(max(1, len(before) / len(after)) for before, after in zip(old, new, strict=True))


def rechunked(array: Any, chunks: Chunks, original: Chunks) -> Any:
    """Goes by way of the input's chunks if that takes far fewer pieces."""
    detour = _pieces_per_chunk(array.chunks, original) + _pieces_per_chunk(original, chunks)
    steps = (original, chunks) if 2 * detour < _pieces_per_chunk(array.chunks, chunks) else (chunks,)
    # With array.query-planning an array is an expression, for which Dask may choose a shuffle that it does not have.
    method = "tasks" if hasattr(array, "expr") else None
    for step in steps:
        # Below the threshold, in pieces for each old and new chunk, Dask makes no copies on the way.
        threshold = _MOST_PIECES // (math.prod(array.numblocks) + math.prod(map(len, step)))
        array = array.rechunk(step, threshold=threshold if threshold > 4 else None, method=method)
    return array
