"""Lazy, exact transforms of Dask arrays. This only builds graphs: Dask schedules, shuffles and retries."""

from __future__ import annotations

import functools
import math
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _core
from ._arguments import EUCLIDEAN, Array, Options
from ._calls import OPERATIONS, Beside, Call, call_of
from ._chunks import Chunks, Stage, halo_is_small, rechunked, stages_of
from ._containers import Container, unmasked, warn
from ._execution import Progress, execute

# The core's Target: the zeros of a partial map are its sites.
_SITES = 0


@dataclass(frozen=True)
class _OnChunk:
    """A call on one chunk. If that is of the user's own pixels, the core may warn of them."""

    call: Call
    dtype: np.dtype[Any]
    threads: int
    is_input: bool = True
    #: Of the further images whose chunks come with it.
    names: tuple[str, ...] = ()

    def __call__(self, chunk: Array, *others: Array) -> Array:
        result = np.empty(chunk.shape, self.dtype)
        beside = Beside(**{name: unmasked(other, name) for name, other in zip(self.names, others, strict=True)})
        extra = (beside, False if self.is_input else None)
        for message in execute(
            _core.transform, (unmasked(chunk, "image"), result, self.call), extra, self.threads, None
        ):
            warn(message)
        return result


def _advance(
    options: Options, extra: tuple[int, bool], kind: np.dtype[Any], threads: int, chunk: Array, partial: Array
) -> Array:
    result = np.empty(chunk.shape, kind)
    execute(_core.continue_distance, (unmasked(chunk, "image"), result, options), (partial, *extra), threads, None)
    return result


def _plain_distance(options: Options) -> Call:
    return call_of("distance", Container(None), options)


def _map(function: Callable[..., Array], dtype: np.dtype[Any], first: Any, *others: Any) -> Any:
    return first.map_blocks(function, *others, dtype=dtype, meta=np.empty((0,) * first.ndim, dtype))


def _advance_labels(options: Options, axes: Sequence[int], threads: int, state: Array) -> Array:
    for axis in axes:
        previous, state = state, state.copy()
        execute(
            _core.continue_nearest_label,
            (previous["label"], state["label"], options),
            (state["rank"], axis),
            threads,
            None,
        )
    return state


def _seed_labels(near_sites: _OnChunk, dtype: np.dtype[Any], labels: Array) -> Array:
    state = np.empty(labels.shape, dtype)
    state["label"] = unmasked(labels, "labels")
    state["rank"] = np.where(near_sites(labels) == 0, 0, np.inf)
    return state


class Lazy:
    """Builds the graph of one transform of one array."""

    def __init__(self, array: Any, call: Call, out: Array | None, threads: int | None, progress: Progress) -> None:
        if out is not None or progress:
            raise TypeError(
                "out and progress do not apply to Dask arrays: store the result, and use Dask's own progress"
            )
        if any(math.isnan(length) for length in array.shape):
            raise ValueError("the Dask array's chunk sizes are unknown: call its compute_chunk_sizes() first")
        if any(0 in chunks for chunks in array.chunks):
            array = array.rechunk(tuple(tuple(length for length in chunks if length) for chunks in array.chunks))
        self.array = array
        self.call, self.options = call, call.options
        # Dask's workers fill the cores already.
        self.threads = 1 if threads is None else threads
        self.size = array.shape[::-1]
        self.halo, self.target, messages = _core.describe(call, self.size)
        for message in messages:
            warn(message)

    def result(self, dtype: np.dtype[Any], beside: Beside | None) -> Any:
        """Goes axis by axis where the operation can and its halo is large, and else by overlapping chunks."""
        operation = OPERATIONS[self.call.place]
        if self.target >= 0:
            return self._distance_map(dtype)
        if operation.name == "nearest_label":
            return self._nearest_label()
        is_cut = any(depth and blocks > 1 for depth, blocks in zip(self.halo[::-1], self.array.numblocks, strict=True))
        if is_cut and operation.takes_max_distance and math.isinf(self.options.max_distance):
            raise ValueError(
                f"{operation.name} needs max_distance for a Dask array that is cut along a measured axis: "
                "give a bound, or pass its .compute()"
            )
        if is_cut and self.call.least_cost == 0:
            raise ValueError("with a cost of 0 a way has no bound, as a Dask array needs: pass its .compute()")
        return self._overlapping(self.call, dtype, beside)

    def _check(self, dtype: np.dtype[Any], names: tuple[str, ...] = ()) -> None:
        """Has bad options fail now, not in a worker."""
        pixel = np.zeros((1,) * self.array.ndim, self.array.dtype)
        _OnChunk(self.call, dtype, self.threads, names=names)(pixel, *[pixel] * len(names))

    def _overlapping(self, call: Call, dtype: np.dtype[Any], beside: Beside | None = None) -> Any:
        """Runs the whole transform on each chunk with a halo around it, and on those of the images beside it."""
        dask = sys.modules["dask.array"]
        others = {name: other for name, other in (beside or Beside())._asdict().items() if other is not None}
        self._check(dtype, tuple(others))
        depths = dict(enumerate(_core.describe(call, self.size)[0][::-1]))
        array = self.array.rechunk({axis: -1 for axis, depth in depths.items() if 2 * depth >= self.array.shape[axis]})
        depths = {axis: depth if array.numblocks[axis] > 1 else 0 for axis, depth in depths.items()}
        meta = np.empty((0,) * array.ndim, dtype)
        arrays = [array, *(dask.asarray(own, chunks=array.chunks).rechunk(array.chunks) for own in others.values())]
        on_chunk = _OnChunk(call, dtype, self.threads, names=tuple(others))
        result = dask.map_overlap(on_chunk, *arrays, depth=depths, boundary="none", dtype=dtype, meta=meta)
        return result.rechunk(self.array.chunks)

    def _has_small_halo(self) -> bool:
        return math.isfinite(self.options.max_distance) and halo_is_small(self.array.chunks, self.halo[::-1])

    def _stages(self) -> list[Stage]:
        """Returns the stages, with their axes in the core's order."""
        last = self.array.ndim - 1
        measured = [last - axis for axis in self.options.axes or range(self.array.ndim)]
        return [
            Stage([last - axis for axis in axes], chunks) for axes, chunks in stages_of(self.array.chunks, measured)
        ]

    def _rechunk(self, array: Any, chunks: Chunks | None = None) -> Any:
        return rechunked(array, chunks or self.array.chunks, self.array.chunks)

    def _separable(self, source: Any, call: Call, dtype: np.dtype[Any]) -> Any:
        """Runs the core's passes, and rechunks the squared distances between them."""
        options, target = call.options, self.target
        own = dict(zip((parameter[0] for parameter in OPERATIONS[call.place].parameters), call.values, strict=True))
        extra = (target, bool(own.get("inside_is_positive")))
        fits_float = dtype == np.float32 and all(1e-12 < step < 1e9 for step in options.spacing)
        between = np.dtype(np.float32 if fits_float else np.float64)
        stages = self._stages()
        result = None
        for number, (axes, chunks) in enumerate(stages, 1):
            last = number == len(stages)
            # Rounding must not bring a capped square below the last cap.
            cap = options.max_distance * (1 if last else 1.001)
            stage = options._replace(axes=axes, squared=options.squared or not last, max_distance=cap)
            stage_dtype = dtype if last else between
            if result is None:
                first = _OnChunk(call._replace(options=stage), stage_dtype, self.threads, source is self.array)
                result = _map(first, stage_dtype, self._rechunk(source, chunks))
                continue
            partial = self._rechunk(result, chunks)
            if target == _SITES:
                # The sites are the zeros of the partial map, so the input need not travel.
                stage = stage._replace(background=0)
            advance = functools.partial(_advance, stage, extra, stage_dtype, self.threads)
            result = _map(advance, stage_dtype, partial if target == _SITES else self._rechunk(source, chunks), partial)
        assert result is not None
        return self._rechunk(result)

    def _just_off_sites(self) -> Options:
        """Returns options under which a map tells no more than which pixels are at distance 0."""
        return self.options._replace(squared=False, max_distance=min(self.options.spacing or (1,)) / 2)

    def _distance_map(self, dtype: np.dtype[Any]) -> Any:
        """Returns an unsigned, label or signed map."""
        call, method = self.call, self.call.method
        bounded = math.isfinite(self.options.max_distance)
        if method.algorithm != EUCLIDEAN.algorithm or (method != EUCLIDEAN and not bounded):
            raise ValueError(
                "Dask arrays take only algorithm='auto' and metric='euclidean'; with max_distance, any Minkowski metric"
            )
        if method != EUCLIDEAN or self._has_small_halo():
            return self._overlapping(call, dtype)
        self._check(dtype)
        if OPERATIONS[call.place].name != "signed_distance" or self.target != _SITES:
            return self._separable(self.array, call, dtype)
        # Zero on the contour: find it with a halo of one pixel, measure to it, and put the sign back.
        near = self._overlapping(call._replace(options=self._just_off_sites()), np.dtype(np.float64))
        sides = _map(_signs, np.dtype(np.int8), near)
        to_contour = self.options._replace(
            background=0, to=_core.SIDES.index("background"), edge=_core.EDGES.index("open")
        )
        wide = dtype if dtype.kind == "f" else np.dtype(np.float64)
        unsigned = self._separable(sides, _plain_distance(to_contour), wide)
        return _map(functools.partial(_with_sign, dtype), dtype, unsigned, sides)

    def _nearest_label(self) -> Any:
        """Returns the Voronoi map."""
        if self._has_small_halo():
            return self._overlapping(self.call, self.array.dtype)
        self._check(self.array.dtype)
        dtype = np.dtype([("rank", np.float64), ("label", self.array.dtype)])
        near_sites = _OnChunk(_plain_distance(self._just_off_sites()), np.dtype(np.float64), self.threads, False)
        state = None
        for axes, chunks in self._stages():
            if state is None:
                state = _map(
                    functools.partial(_seed_labels, near_sites, dtype), dtype, self._rechunk(self.array, chunks)
                )
            state = _map(
                functools.partial(_advance_labels, self.options, axes, self.threads),
                dtype,
                self._rechunk(state, chunks),
            )
        assert state is not None
        return self._rechunk(_map(_labels_of, self.array.dtype, state))


def _labels_of(state: Array) -> Array:
    return state["label"].copy()


def _signs(values: Array) -> Array:
    return np.sign(values).astype(np.int8)


def _with_sign(dtype: np.dtype[Any], distances: Array, signs: Array) -> Array:
    result = np.empty(distances.shape, dtype)
    execute(_core.convert, (distances * signs, result), (), 1, None)
    return result
