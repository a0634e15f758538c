"""The distance maps."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Literal, TypeAlias

from numpy.typing import DTypeLike

from ._arguments import Array, Axes, PerAxis, method_of, options_of
from ._calls import call_of
from ._containers import container_of
from ._execution import Progress
from ._running import run

Side: TypeAlias = Literal["foreground", "background"]
Edge: TypeAlias = Literal["open", "background"]
Metric: TypeAlias = Literal["euclidean", "cityblock", "chessboard", "chamfer"] | float
Algorithm: TypeAlias = Literal[
    "auto", "bisector", "pmn", "psn", "line_scan", "in_place", "meijster", "direct_search", "vector_propagation"
]


def distance(
    image: Any,
    *,
    to: Side = "foreground",
    spacing: PerAxis | None = None,
    background: float = 0,
    squared: bool = False,
    max_distance: float | None = None,
    edge: Edge = "open",
    axes: Axes = None,
    dtype: DTypeLike | None = None,
    out: Array | None = None,
    threads: int | None = None,
    progress: Progress = None,
    metric: Metric = "euclidean",
    algorithm: Algorithm = "auto",
    chamfer_weights: str | Sequence[float] | None = None,
    fully_connected: bool = False,
    pmn_radius: int | None = None,
) -> Any:
    """Measure the distance from each pixel to the nearest site.

    Parameters
    ----------
    image : array or image
        Any real dtype. Pixels that differ from `background` are the foreground.
    to : {"foreground", "background"}
        Which pixels are the sites. SciPy and edt measure to the background.
    spacing : float or sequence of float, optional
        The size of a pixel: in array order for arrays and nibabel, x first for other images.
        By default the image's own, or 1.
    background : number
        The value of the background. NaN is allowed in the image only if it is this value.
    squared : bool
        Return squared distances.
    max_distance : float, optional
        Larger distances come out as this value, and cost less. It is never given squared.
    edge : {"open", "background"}
        What lies beyond the image: nothing, or background one pixel beyond every face.
    axes : int or sequence of int, optional
        The axes to measure along, numbered like `spacing`. By default all; for nibabel, the first three.
    dtype : dtype, optional
        By default float32, or that of `out`. Integers round to nearest and saturate.
    out : ndarray, optional
        Takes the result, and is returned. It must not overlap the input, but may be the input with "in_place".
    threads : int, optional
        By default the cores that the process is allowed; one per chunk for Dask.
    progress : bool or callable, optional
        True draws a bar. A callable gets the fraction done, and may raise to abort.
    metric : {"euclidean", "cityblock", "chessboard", "chamfer"} or float
        A number is a Minkowski exponent, from 1 to infinity.
    algorithm : str
        "auto" is exact and the fastest. The published methods are "bisector", "pmn", "line_scan", "in_place",
        "meijster" and "direct_search", and the approximate "psn" and "vector_propagation".
    chamfer_weights : {"3-4", "root2", "1.351"} or sequence of float, optional
        For "chamfer": the weights of steps along 1, 2, 3... axes. By default "3-4".
    fully_connected : bool
        For "vector_propagation": propagate across corners too.
    pmn_radius : int, optional
        For "pmn": the radius of the largest neighbourhood, which makes it the approximate PMN-i. 0 is PSN.

    Returns
    -------
    array or image
        Of the input's kind and geometry. Infinity where there is no site.

    Examples
    --------
    >>> dt.distance(np.array([1, 0, 0, 0]), spacing=0.5)
    array([0. , 0.5, 1. , 1.5], dtype=float32)
    >>> dt.distance(np.array([[0, 1, 1], [1, 1, 1]]), to="background", squared=True, dtype="int32")
    array([[0, 1, 4],
           [1, 2, 5]], dtype=int32)
    """
    source = container_of(image, "image")
    options = options_of(source, spacing, axes, background, edge, max_distance, squared, to)
    call = call_of(
        "distance", source, options, method_of(metric, algorithm, chamfer_weights, fully_connected, pmn_radius)
    )
    return run(source, call, dtype, out, threads, progress)


def signed_distance(
    image: Any,
    *,
    zero_at: Literal["contour", "centers", "faces"] = "contour",
    inside_is_positive: bool = False,
    spacing: PerAxis | None = None,
    background: float = 0,
    squared: bool = False,
    max_distance: float | None = None,
    edge: Edge = "open",
    axes: Axes = None,
    dtype: DTypeLike | None = None,
    out: Array | None = None,
    threads: int | None = None,
    progress: Progress = None,
    metric: Metric = "euclidean",
    algorithm: Algorithm = "auto",
    chamfer_weights: str | Sequence[float] | None = None,
    fully_connected: bool = False,
    pmn_radius: int | None = None,
) -> Any:
    """Measure the distance to the boundary of the foreground, negative inside.

    With defaults it equals ITK's SignedMaurer. The other parameters are those of `distance`.

    Parameters
    ----------
    zero_at : {"contour", "centers", "faces"}
        "contour" is zero on the foreground pixels that touch the background, corners included. "centers" measures
        to the nearest pixel of the other side. "faces" measures to the pixel faces between the sides.
    inside_is_positive : bool
        Turn the sign around.

    Returns
    -------
    array or image
        Of the input's kind and geometry. Squared distances keep their sign.

    Examples
    --------
    >>> dt.signed_distance(np.array([0, 0, 1, 1, 1, 0]))
    array([ 2.,  1.,  0., -1.,  0.,  1.], dtype=float32)
    >>> dt.signed_distance(np.array([0, 0, 1, 1, 1, 0]), zero_at="faces")
    array([ 1.5,  0.5, -0.5, -1.5, -0.5,  0.5], dtype=float32)
    """
    source = container_of(image, "image")
    options = options_of(source, spacing, axes, background, edge, max_distance, squared)
    method = method_of(metric, algorithm, chamfer_weights, fully_connected, pmn_radius)
    call = call_of("signed_distance", source, options, method, zero_at=zero_at, inside_is_positive=inside_is_positive)
    return run(source, call, dtype, out, threads, progress)


def label_distance(
    labels: Any,
    *,
    spacing: PerAxis | None = None,
    background: float = 0,
    squared: bool = False,
    max_distance: float | None = None,
    edge: Edge = "open",
    axes: Axes = None,
    dtype: DTypeLike | None = None,
    out: Array | None = None,
    threads: int | None = None,
    progress: Progress = None,
    metric: Metric = "euclidean",
) -> Any:
    """Measure the distance from each labelled pixel to the nearest pixel of any other value, all labels in one run.

    The parameters are those of `distance`.

    Returns
    -------
    array or image
        Of the input's kind and geometry. Background gets 0.

    Examples
    --------
    >>> dt.label_distance(np.array([0, 1, 1, 1, 2, 2]))
    array([0., 1., 2., 1., 1., 2.], dtype=float32)
    """
    source = container_of(labels, "labels")
    options = options_of(source, spacing, axes, background, edge, max_distance, squared)
    call = call_of("label_distance", source, options, method_of(metric, "auto"))
    return run(source, call, dtype, out, threads, progress)


def sampled_distance(
    costs: Any,
    *,
    spacing: PerAxis | None = None,
    max_distance: float | None = None,
    edge: Edge = "open",
    axes: Axes = None,
    dtype: DTypeLike | None = None,
    out: Array | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Any:
    """Find, for each pixel p, the least of ``costs[q] + distance(p, q) ** 2`` over all pixels q.

    The other parameters are those of `distance`.

    Parameters
    ----------
    costs : array or image
        Real numbers of either sign. Infinity marks a pixel that is no source.
    max_distance : float, optional
        Results above its square come out as its square.
    edge : {"open", "background"}
        With "background", pixels of cost 0 lie one pixel beyond every face.

    Returns
    -------
    array or image
        Of the input's kind and geometry. No root is taken.

    Examples
    --------
    >>> dt.sampled_distance(np.array([-1.0, np.inf, 9.0, 2.0]))
    array([-1.,  0.,  3.,  2.], dtype=float32)
    """
    source = container_of(costs, "costs")
    call = call_of("sampled_distance", source, options_of(source, spacing, axes, 0, edge, max_distance))
    return run(source, call, dtype, out, threads, progress)
