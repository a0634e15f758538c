"""Draws the manual's pictures, but for the benchmark's plots: make_pictures.py BUILD_FOLDER OUTPUT_FOLDER"""

import os
import subprocess
import sys
from pathlib import Path
from typing import Any

import itk_distancetransform as dt
import matplotlib.pyplot as plt
import numpy as np
import vtk

TEMPLATES = Path(os.environ.get("MRICRON_TEMPLATES", "/usr/share/mricron/templates"))
EXAMPLES = Path(__file__).parents[1] / "examples"


def panels_of(maps: dict[str, Any], height: float) -> tuple[Any, list[tuple[Any, Any]]]:
    figure, panels = plt.subplots(1, len(maps), figsize=(11, height), layout="constrained")
    for panel, title in zip(panels, maps, strict=True):
        panel.set(title=title, xticks=[], yticks=[])
    return figure, list(zip(panels, maps.values(), strict=True))


def draw_numbers(path: Path, mask: Any, maps: dict[str, Any]) -> None:
    figure, panels = panels_of(maps, 3)
    for panel, values in panels:
        panel.imshow(mask, cmap="Oranges", vmin=0, vmax=2.5)
        for (row, column), value in np.ndenumerate(values):
            panel.text(column, row, f"{round(float(value), 1):g}", ha="center", va="center", fontsize=9)
    figure.savefig(path, dpi=80)


def draw_conventions(folder: Path) -> None:
    mask = np.zeros((6, 8), bool)
    mask[1:6, 2:7] = True
    sides = {
        'to="foreground"': dt.distance(mask),
        'to="background"': dt.distance(mask, to="background"),
        'to="background", edge="background"': dt.distance(mask, to="background", edge="background"),
    }
    draw_numbers(folder / "sides.png", mask, sides)
    zeros: Any = ("contour", "centers", "faces")
    draw_numbers(
        folder / "zeros.png", mask, {f'zero_at="{zero}"': dt.signed_distance(mask, zero_at=zero) for zero in zeros}
    )
    dot = np.pad([[True]], ((2, 2), (3, 3)))
    axes = {
        "spacing=(2, 1): rows first": dt.distance(dot, spacing=(2, 1)),
        "spacing=(1, 2)": dt.distance(dot, spacing=(1, 2)),
        "axes=1: along each row": dt.distance(dot, axes=1),
    }
    draw_numbers(folder / "axes.png", dot, axes)


def draw_methods(folder: Path) -> None:
    dot = np.pad([[True]], 100)
    metrics: Any = ("cityblock", 1.5, "euclidean", "chamfer", 4, "chessboard")
    figure, panels = panels_of({f"metric={metric!r}": dt.distance(dot, metric=metric) for metric in metrics}, 2.2)
    for panel, values in panels:
        panel.contourf(values, range(0, 121, 15), cmap="viridis", extend="max")
        panel.set_aspect(1)
    figure.savefig(folder / "metrics.png", dpi=80)

    sites = np.random.default_rng(3).random((300, 300)) < 0.004
    methods: dict[str, Any] = {
        "PSN": {"algorithm": "psn"},
        "Danielsson, faces": {"algorithm": "vector_propagation"},
        "Danielsson, full": {"algorithm": "vector_propagation", "fully_connected": True},
        "Chamfer 3-4": {"metric": "chamfer"},
    }
    errors = {name: dt.distance(sites, **options) - dt.distance(sites) for name, options in methods.items()}
    figure, panels = panels_of(errors, 3.4)
    for panel, error in panels:
        wrong = np.abs(error) > 1e-4
        panel.imshow(error, cmap="coolwarm", vmin=-1, vmax=1)
        if wrong.mean() < 0.01:
            panel.scatter(*np.nonzero(wrong)[::-1], s=8, color="darkred")
        panel.set_xlabel(f"{wrong.sum()} pixels wrong, by up to {np.abs(error).max():.2f}")
    figure.savefig(folder / "errors.png", dpi=80)


def draw_normals(folder: Path) -> None:
    offsets = np.indices((64, 64, 64)) - np.reshape((32, 31.6, 31.3), (3, 1, 1, 1))
    radius = np.linalg.norm(offsets, axis=0)
    probability = 1 / (1 + np.exp((radius - 20) / 2))
    ball = vtk.vtkSphereSource(radius=20, center=(31.3, 31.6, 32), theta_resolution=90, phi_resolution=90)
    ball.Update()
    grid = vtk.vtkImageData(dimensions=radius.shape)
    maps = {
        "signed_distance, of a mask": dt.signed_distance(probability >= 0.5, zero_at="faces"),
        "level_distance": dt.level_distance(probability, 0.5),
        "mesh_distance": np.reshape(dt.mesh_distance(ball.GetOutput(), grid).GetPointData().GetScalars(), radius.shape),
    }
    figure, panels = panels_of(maps, 3.8)
    near = np.abs(radius - 20) < 6
    for panel, values in panels:
        slopes = np.array(np.gradient(values))
        cosines = (slopes * offsets).sum(0) / (np.linalg.norm(slopes, axis=0) * radius).clip(1e-9)
        degrees = np.where(near, np.degrees(np.arccos(cosines.clip(-1, 1))), np.nan)
        shown = panel.imshow(degrees[40], vmin=0, vmax=15, cmap="magma_r")
        panel.set_xlabel(f"{np.nanmean(degrees):.1f} degrees off in the mean")
    figure.colorbar(shown, label="The normal's error, in degrees")
    figure.savefig(folder / "normals.png", dpi=80)


def main(build: Path, folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    draw_conventions(folder)
    draw_methods(folder)
    draw_normals(folder)
    brain = ["signed", TEMPLATES / "ch2better.nii.gz", build / "brain.nrrd", "--preview", folder / "brain.png"]
    commands: list[Any] = [
        [build / "bin/distancetransform", *brain],
        [sys.executable, EXAMPLES / "separate_cells.py", folder / "cells.png"],
        [sys.executable, EXAMPLES / "bone_thickness.py", folder / "thickness.png"],
        [sys.executable, EXAMPLES / "margin_round_bone.py", folder / "geodesic.png"],
        [sys.executable, EXAMPLES / "skeletons.py", folder / "skeletons.png"],
        [sys.executable, EXAMPLES / "prostate_margin.py", folder / "prostate.png"],
        [sys.executable, EXAMPLES / "grow_and_score.py", TEMPLATES / "aal.nii.gz", folder / "margin.png"],
    ]
    for command in commands:
        subprocess.run(command, check=True)
    (build / "brain.nrrd").unlink()


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
