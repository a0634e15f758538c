"""Exact distance transforms in any dimension, in physical units.

The functions take a NumPy array, an ``itk.Image``, a SimpleITK or nibabel image, a ``vtkImageData`` or a Dask array,
and return the same kind. `distance` describes the arguments that they share.
"""

from importlib.metadata import version as _version

from . import compat
from ._distances import Directions
from ._execution import instruction_set
from ._geodesics import geodesic_distance, geodesic_label, geodesic_path
from ._lesions import Lesion, LesionScores, Piece, lesion_scores
from ._maps import distance, label_distance, sampled_distance, signed_distance
from ._margins import close, grow, hollow, margin_padding, open, shrink
from ._nearest import medial_axis, nearest_index, nearest_label
from ._objects import Gap, Proximity, gaps, proximity, split
from ._studies import score_summary, score_table
from ._subpixel import level_distance, mesh_distance
from ._surfaces import DirectedMeasures, SurfaceMeasures, surface_distances
from ._thickness import ThicknessMeasures, granulometry, local_thickness
from ._training import class_distances

__version__ = _version("itk-distancetransform")

__all__ = [
    "DirectedMeasures",
    "Directions",
    "Gap",
    "Lesion",
    "LesionScores",
    "Piece",
    "Proximity",
    "SurfaceMeasures",
    "ThicknessMeasures",
    "class_distances",
    "close",
    "compat",
    "distance",
    "gaps",
    "geodesic_distance",
    "geodesic_label",
    "geodesic_path",
    "granulometry",
    "grow",
    "hollow",
    "instruction_set",
    "label_distance",
    "lesion_scores",
    "level_distance",
    "local_thickness",
    "margin_padding",
    "medial_axis",
    "mesh_distance",
    "nearest_index",
    "nearest_label",
    "open",
    "proximity",
    "sampled_distance",
    "score_summary",
    "score_table",
    "shrink",
    "signed_distance",
    "split",
    "surface_distances",
]
