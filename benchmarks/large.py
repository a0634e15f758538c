"""Volumes that do not fit the memory they are given."""

from __future__ import annotations

import logging
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import dask.array as da
import images
import itk_distancetransform as dt
import numpy as np
import psutil
from distributed import Client
from timing import BUILD, header, race, row

WORKER_MEMORY = 800 << 20
CHUNK = 150
#: As the manual advises: at least fourteen halos wide.
CHUNK_WITH_HALO = 160
SITES = np.random.default_rng(7).random((60, 3))


def _sites(side: int) -> Any:
    return (SITES * side).astype(int)


def _chunk_of_mask(side: int, block_info: Any = None) -> Any:
    low, high = np.transpose(block_info[None]["array-location"])
    chunk, sites = np.zeros(high - low, bool), _sites(side)
    chunk[tuple((sites[((sites >= low) & (sites < high)).all(axis=1)] - low).T)] = True
    return chunk


def _worst_error(chunk: Any, side: int, limit: float, block_info: Any = None) -> Any:
    """Checks a chunk's diagonal against the known sites."""
    steps = np.arange(min(chunk.shape))
    points = np.transpose(block_info[0]["array-location"])[0] + steps[:, None]
    known = np.minimum(np.linalg.norm(points[:, None] - _sites(side), axis=2).min(axis=1), limit)
    return np.full((1, 1, 1), np.max(np.abs(chunk[steps, steps, steps] - known) / np.maximum(known, 1)))


def _on_workers(side: int, limit: float) -> None:
    mask = da.map_blocks(
        _chunk_of_mask,
        side,
        chunks=da.core.normalize_chunks(CHUNK if np.isinf(limit) else CHUNK_WITH_HALO, (side,) * 3),
        dtype=bool,
        meta=np.empty((0, 0, 0), bool),
    )
    with Client(
        n_workers=2,
        threads_per_worker=1,
        memory_limit=WORKER_MEMORY,
        host="127.0.0.1",
        dashboard_address=None,
        silence_logs=50,
    ) as client:
        errors = dt.distance(mask, max_distance=limit).map_blocks(
            _worst_error, side, limit, chunks=(1, 1, 1), dtype=float, meta=np.empty((0, 0, 0))
        )
        workers = [psutil.Process(process) for process in client.run(lambda: psutil.Process().pid).values()]
        start, peak = time.perf_counter(), 0
        future = client.compute(errors.max())
        while not future.done():
            peak = max(peak, *(worker.memory_info().rss for worker in workers))
            time.sleep(0.05)
        seconds = time.perf_counter() - start
        if future.result() > 5e-7:
            raise AssertionError(f"sampled voxels are off by {future.result()}")
    row(f"{limit:g}", f"{side}^3", 4 * side**3 / (2 * WORKER_MEMORY), seconds / side**3 * 1e9, peak / 2**20)


def _streamed(folder: Path, slices: int) -> None:
    source, target = folder / "in.mha", folder / "out.mha"
    with source.open("wb") as file:
        file.write(f"NDims = 3\nDimSize = 400 400 {slices}\nElementSpacing = 1 1 1\n".encode())
        file.write(b"ElementType = MET_UCHAR\nElementDataFile = LOCAL\n")
        block = (~images.noise(1e-4, 100, 400, 400)).tobytes()
        file.writelines([block] * (slices // 100))
    # From a small parent, as a child's peak starts at its parent's size.
    measure = "import resource, subprocess, sys; subprocess.check_call(sys.argv[1:]); print(resource.getrusage(-1)[2])"
    command = [BUILD / "bin/distancetransform", "distance", source, target, "--max-distance=10", "--memory=200MB", "-q"]
    start = time.perf_counter()
    peak = int(subprocess.check_output([sys.executable, "-S", "-c", measure, *map(str, command)]))
    row(f"400x400x{slices}", (time.perf_counter() - start) / (160_000 * slices) * 1e9, peak / 1024)


def _in_chunks(mask: images.Mask, chunks: tuple[int, ...]) -> None:
    lazy = da.from_array(mask, chunks)
    times = race(
        {
            "memory": lambda: dt.distance(mask, max_distance=10, threads=2),
            "persist": lambda: dt.distance(lazy, max_distance=10).persist(num_workers=2),
            "compute": lambda: dt.distance(lazy, max_distance=10).compute(num_workers=2),
            "cast": lambda: lazy.astype(np.float32).compute(num_workers=2),
        },
        mask.size,
    )
    in_memory = times.pop("memory")
    row(f"Chunks of {'x'.join(map(str, chunks))}", *(value / in_memory for value in times.values()))


def large() -> None:
    logging.disable(logging.INFO)  # A peer of an earlier suite turns on the logs of all packages.
    header(
        "Two Dask workers of 800 MiB: max_distance",
        "Size",
        "Output over their memory",
        "ns per voxel",
        "Peak of a worker, MiB",
    )
    for limit in (np.inf, 10):
        for side in (557, 1200):
            _on_workers(side, limit)
    header("--memory 200MB", "ns per voxel", "Peak, MiB")
    with tempfile.TemporaryDirectory() as folder:
        for slices in (300, 3000):
            _streamed(Path(folder), slices)
    header(
        "Bounded, on two threads: time over that in memory",
        "Result left in chunks",
        "Result joined",
        "Only casting the mask, and joining",
    )
    for chunks in ((151, 185, 316), (160, 160, 160)):
        _in_chunks(images.template("ch2better") > 0, chunks)
