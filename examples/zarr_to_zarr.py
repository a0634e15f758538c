"""The exact distance map of an OME-Zarr mask of any size, into another OME-Zarr store, on dask.distributed.

Usage: zarr_to_zarr.py INPUT.zarr OUTPUT.zarr [SCHEDULER]. With no scheduler's address it starts local workers.
"""

import sys

import dask.array as da
import itk_distancetransform as dt
import numpy as np
import zarr
from distributed import Client


def transform(source: str, target: str) -> None:
    group = zarr.open_group(source, mode="r")
    # OME-Zarr 0.5 keeps its metadata under "ome", and 0.4 at the top.
    image = group.attrs.get("ome", group.attrs)["multiscales"][0]
    finest = image["datasets"][0]
    steps = finest["coordinateTransformations"] + image.get("coordinateTransformations", [])
    spacing = np.prod([step["scale"] for step in steps if step["type"] == "scale"], axis=0)
    space = [number for number, axis in enumerate(image["axes"]) if axis.get("type") == "space"]
    if len({image["axes"][number].get("unit") for number in space}) != 1:
        raise ValueError("the axes of type 'space' must have one unit")

    # Dask works best on chunks of many stored ones.
    stored = group[finest["path"]]
    distances = dt.distance(da.from_array(stored, chunks="32 MiB"), spacing=spacing, axes=space)

    output = zarr.open_group(target, mode="w-", zarr_format=3)
    array = output.create_array(
        "0",
        shape=stored.shape,
        chunks=stored.chunks,
        dtype="float32",
        dimension_names=[axis["name"] for axis in image["axes"]],
    )
    distances.to_zarr(array)
    # Last, so that a store that was left half written is no image.
    output.attrs["ome"] = {"version": "0.5", "multiscales": [{**image, "datasets": [{**finest, "path": "0"}]}]}


if __name__ == "__main__":
    with Client(sys.argv[3]) if len(sys.argv) > 3 else Client(host="127.0.0.1", dashboard_address=None):
        transform(sys.argv[1], sys.argv[2])
