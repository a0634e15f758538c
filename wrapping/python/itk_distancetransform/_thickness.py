"""Local thickness, and its figures."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from numpy.typing import DTypeLike

from . import _core
from ._arguments import Array, Axes, PerAxis, choice, length, options_of, pixel_value
from ._calls import call_of
from ._containers import container_of, warn
from ._execution import Progress, execute, refuse_lazy
from ._grids import beside
from ._maps import Edge, Side
from ._running import run


def local_thickness(
    labels: Any,
    radius_to: Literal["centers", "faces"] = "centers",
    *,
    of: Side = "foreground",
    spacing: PerAxis | None = None,
    background: float = 0,
    max_distance: float | None = None,
    edge: Edge = "open",
    axes: Axes = None,
    dtype: DTypeLike | None = None,
    out: Array | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Any:
    """Measure the diameter of the largest ball that covers each pixel and fits in its label, all labels in one run.

    Balls are centred on pixels, and open: a pixel at the radius is outside. The other parameters are those of
    `distance`.

    Parameters
    ----------
    labels : array or image
        A mask or a label map.
    radius_to : {"centers", "faces"}
        Where a radius ends: at the centre of the nearest pixel of another value, or at that pixel's face.
    of : {"foreground", "background"}
        "background" measures the gaps: separation, or pore size.
    max_distance : float, optional
        A cap on the radius, so no thickness is above twice this. Dask arrays need it, unless each chunk spans the
        measured axes.

    Returns
    -------
    array or image
        Of the input's kind and geometry. 0 on the side that is not measured; infinity where nothing bounds a ball.

    Examples
    --------
    >>> dt.local_thickness(np.array([0, 1, 1, 1, 0, 1, 0]))
    array([0., 4., 4., 4., 0., 2., 0.], dtype=float32)
    >>> dt.local_thickness(np.array([0, 1, 1, 1, 0, 1, 0]), radius_to="faces")
    array([0., 3., 3., 3., 0., 1., 0.], dtype=float32)
    """
    source = container_of(labels, "labels")
    options = options_of(source, spacing, axes, background, edge, max_distance)
    call = call_of("local_thickness", source, options, radius_to=radius_to, of=of)
    return run(source, call, dtype, out, threads, progress)


class Bin(NamedTuple):
    """The pixels with a thickness from `low` up to, but without, `high`."""

    low: float
    high: float
    pixels: int


@dataclass(frozen=True)
class ThicknessMeasures:
    """The thicknesses within one label. Every pixel counts once, so they are weighted by volume.

    Attributes
    ----------
    pixels : int
        How many the label has.
    mean, sd, max : float
        The standard deviation is that of the population.
    histogram : tuple
        ``(low, high, pixels)`` for each bin that holds any pixel, ascending. A bin ends just short of `high`.
    """

    pixels: int
    mean: float
    sd: float
    max: float
    histogram: tuple[Bin, ...]


def granulometry(
    thickness: Any,
    labels: Any,
    bin_width: float | None = None,
    *,
    of: Side = "foreground",
    background: float = 0,
    threads: int | None = None,
) -> dict[Any, ThicknessMeasures]:
    """Sum up a map of `local_thickness` for each label.

    Parameters
    ----------
    thickness, labels : array or image
        The map, and what it was made from.
    bin_width : float, optional
        By default the finest spacing of the image, and 1 for arrays.
    of, background
        As they were given to `local_thickness`. The gaps come under the background's value.

    Returns
    -------
    dict
        `ThicknessMeasures` for each label, in ascending order.

    Examples
    --------
    >>> labels = np.array([0, 1, 1, 1, 0, 1, 0])
    >>> dt.granulometry(dt.local_thickness(labels), labels)[1].mean
    3.5
    """
    sizes, objects = container_of(thickness, "thickness"), container_of(labels, "labels")
    for source in (sizes, objects):
        refuse_lazy(source, "granulometry")
    placed = sizes if sizes.spacing else objects
    finest = min(placed.spacing[axis] for axis in placed.axes or range(placed.array.ndim)) if placed.spacing else 1
    arguments = (sizes.array, beside(sizes, objects, "thickness", "labels"), pixel_value("background", background))
    extra = (choice("of", of, _core.SIDES), finest if bin_width is None else length("bin_width", bin_width))
    figures = {
        label: ThicknessMeasures(pixels, mean, sd, largest, tuple(Bin(*own) for own in bins))
        for label, (pixels, mean, sd, largest), bins in execute(_core.granulometry, arguments, extra, threads, None)
    }
    if any(own.max == 0 for own in figures.values()):
        warn("a label has a thickness of 0, so the map is of something else: pass the same labels, of and background")
    return figures
