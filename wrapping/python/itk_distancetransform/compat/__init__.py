"""Stand-ins for the distance transforms of ``scipy.ndimage``, with its arguments, results, dtypes and errors.

They differ from SciPy's in three ways. Of equally near zeros, the indices may name another. An input with no zero
gives infinity (-1 from the chamfer function, as in SciPy) and indices of -1, where SciPy invents a zero. And spacing
that is not positive and finite is refused.

`surface_distance` stands in for the package of that name, and `monai` for four of MONAI's functions.
"""

from . import monai, surface_distance
from ._scipy import distance_transform_cdt, distance_transform_edt

__all__ = ["distance_transform_cdt", "distance_transform_edt", "monai", "surface_distance"]
