"""Slicer's segmentations, as pynrrd writes and reads them."""

import nrrd
import numpy as np


def write_segmentation(name, layers, segments, start=(0, 0, 0), reference=None):
    """`segments` has each name's layer and value. The voxels are 1 mm, and `start` is the index of the first."""
    header = {
        "space": "left-posterior-superior",
        "space directions": [[np.nan] * 3, *np.diag([-1.0, -1, 1])],
        "space origin": np.multiply(start, (-1, -1, 1)),
        "kinds": ["list", "domain", "domain", "domain"],
        "Segmentation_ReferenceImageExtentOffset": " ".join(map(str, start)),
    }
    if reference:
        numbers = [*np.eye(4).ravel(), *(end for length in reference for end in (0, length - 1))]
        header["Segmentation_ConversionParameters"] = f"Reference image geometry|{';'.join(map(str, numbers))};|&"
    for number, (segment, (layer, value)) in enumerate(segments.items()):
        header |= {
            f"Segment{number}_{key}": str(own)
            for key, own in (("ID", segment), ("Name", segment), ("Layer", layer), ("LabelValue", value))
        }
    nrrd.write(name, np.asarray(layers, np.uint8), header)


def read_segmentation(name):
    """Returns each segment's set of indices."""
    voxels, header = nrrd.read(name)
    start = np.array(header["Segmentation_ReferenceImageExtentOffset"].split(), int)
    np.testing.assert_allclose(header["space origin"], start * (-1, -1, 1))
    layers = voxels.reshape(-1, *voxels.shape[-3:])
    prefixes = [key.removesuffix("Name") for key in header if key.endswith("_Name")]
    return {
        header[prefix + "Name"]: set(
            map(
                tuple,
                (
                    np.argwhere(layers[int(header[prefix + "Layer"])] == int(header[prefix + "LabelValue"])) + start
                ).tolist(),
            )
        )
        for prefix in prefixes
    }
