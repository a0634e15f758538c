from collections.abc import Sequence
from typing import Any, TypeAlias

from ._arguments import Array, Method, Options
from ._calls import Beside, Call
from ._containers import Box, Placement
from ._distances import Margin, Pairs
from ._execution import How

Texts: TypeAlias = tuple[str, ...]
Score: TypeAlias = tuple[float, tuple[bytes, ...], tuple[bool, float, float, float], tuple[float, ...]]

CATALOG: tuple[tuple[Any, ...], ...]
SIDES: tuple[str, ...]
EDGES: tuple[str, ...]
PAIRINGS: tuple[str, ...]
OVERLAPS: tuple[str, ...]
SUMMARY: tuple[str, ...]
OPERATIONS: tuple[str, ...]
SURFACES: tuple[str, ...]
MEASURES: tuple[str, ...]
POINT_PREFIX: str
ALGORITHMS: tuple[str, ...]
METRICS: tuple[str, ...]

def method_of(named: tuple[str | float, str, str | list[float] | None, int | None, bool], /) -> tuple[Any, ...]: ...
def transform(
    image: Array, out: Array, call: Call, how: How, beside: Beside | None, is_whole: bool | None, /
) -> Texts: ...
def describe(call: Call, size: Sequence[int], /) -> tuple[tuple[int, ...], int, Texts]: ...
def geodesic_path(
    seeds: Array, end: Sequence[int], call: Call, how: How, beside: Beside, /
) -> tuple[tuple[tuple[float, ...], ...], Texts]: ...
def mesh_distance(
    mesh: tuple[Array, Array, Array],
    out: Array,
    options: Options,
    how: How,
    grid: Placement,
    sign: tuple[bool, bool],
    /,
) -> Texts: ...
def least_cost(cost: Array, how: How, /) -> float: ...
def world_around(crop: Placement, reference: Placement | None, /) -> Box: ...
def warnings_of_shear(grid: Placement, axes: Sequence[int], /) -> Texts: ...
def warnings_of_spacings(of_affine: Sequence[float], pixdim: Sequence[float], /) -> Texts: ...
def warnings_of_fourth_axis(size: Sequence[int], /) -> Texts: ...
def segment_margins(
    segmentation: tuple[Any, ...], options: Options, how: How, margins: tuple[Any, ...], /
) -> tuple[tuple[tuple[bytes, Box], ...], tuple[tuple[int, int, Box], ...]]: ...
def padding(image: Array, options: Options, how: How, margin: Margin, /) -> tuple[Box, Box]: ...
def distances_of(directions: Sequence[float], axes: Sequence[Sequence[float]], dimension: int, /) -> Pairs: ...
def describe_achieved(
    size: Sequence[int], options: Options, distances: Pairs, axes: Sequence[Sequence[float]], /
) -> str: ...
def nearest_index(image: Array, out: Array, options: Options, how: How, method: Method, /) -> Texts: ...
def score_surfaces(
    reference: Array,
    prediction: Array,
    options: Options,
    how: How,
    surface: int,
    regions: Sequence[Sequence[float]],
    names: Sequence[str],
    /,
) -> tuple[tuple[Score, ...], Texts]: ...
def score_segments(
    reference: tuple[Any, ...],
    prediction: tuple[Any, ...],
    options: Options,
    how: How,
    surface: int,
    pair_by: int | None,
    wanted: Sequence[Any],
    /,
) -> tuple[tuple[tuple[str, str, Score], ...], Texts]: ...
def tabulate(cases: Sequence[Any], summarizes: bool, /) -> tuple[tuple[str, str, tuple[float, ...], str], ...]: ...
def granulometry(
    thickness: Array, labels: Array, background: float, how: How, of: int, width: float, /
) -> tuple[Any, ...]: ...
def measures(distances: tuple[Any, ...], tolerance: float, pooled: bool, /) -> tuple[float, ...]: ...
def percentile(distances: tuple[Any, ...], percent: float, pooled: bool, /) -> float: ...
def directed(
    distances: tuple[Any, ...], from_reference: bool, percent: float, tolerance: float, /
) -> tuple[float, float, float]: ...
def align(
    first: Placement, second: Placement, first_name: str, second_name: str, any_extent: bool, /
) -> tuple[tuple[int, ...], tuple[int, ...], Box]: ...
def continue_distance(
    image: Array, out: Array, options: Options, how: How, partial: Array, target: int, inside_is_positive: bool, /
) -> None: ...
def continue_nearest_label(
    labels: Array, out: Array, options: Options, how: How, ranks: Array, axis: int, /
) -> None: ...
def convert(numbers: Array, out: Array, how: How, /) -> None: ...
def instruction_set() -> str: ...
def allowed_cores() -> int: ...
def has_vector_kernels() -> bool: ...
