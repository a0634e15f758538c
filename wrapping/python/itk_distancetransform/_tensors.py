"""PyTorch's tensors, to arrays and back. It is never imported here: whoever has a tensor has done that."""

from __future__ import annotations

import sys
from typing import Any

from numpy.typing import NDArray


def is_tensor(value: object) -> bool:
    return "torch" in sys.modules and isinstance(value, sys.modules["torch"].Tensor) and hasattr(value, "detach")


def array_of(tensor: Any) -> NDArray[Any]:
    """Returns the values on the CPU, with no gradient."""
    torch = sys.modules["torch"]
    plain = tensor.detach().as_subclass(torch.Tensor).cpu()
    array: NDArray[Any] = (plain.float() if plain.dtype == torch.bfloat16 else plain).numpy()
    return array


def beside_tensor(array: NDArray[Any], like: Any) -> Any:
    """Returns a tensor on the device of `like`, if that is one; else the array."""
    return sys.modules["torch"].from_numpy(array).to(like.device) if is_tensor(like) else array
