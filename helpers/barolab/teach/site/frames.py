"""Draw every frame of the web edition with the explorers themselves, so that a page only shows pictures.

A frame is the explorer's background and what is drawn over it. Each image is named after its content,
so that equal ones are stored once. ``frames.js`` gives each setting's images and its numbers.
"""

import hashlib
import io
import json
import re
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from joblib import Parallel, delayed
from PIL import Image
from tqdm import tqdm

from barolab.files import make_folder, write_file
from barolab.teach import readout
from barolab.teach.explorer import Control, Explorer, Slider, Toggle
from barolab.teach.explorers import catalogue
from barolab.teach.explorers.tour.sweep import SWEEP_OF
from barolab.teach.site.grids import TOUR, Grid, Setting, grid

_BATCH = 70  # frames that a process draws before it reports


class Opening(NamedTuple):
    """An explorer as it first appears."""

    controls: list[Control]
    start: Setting
    size: tuple[int, int]
    title: str


@lru_cache(maxsize=2)
def _explorer(name: str) -> Explorer:
    return catalogue()[name]()


def write_frames(site: Path, names: Iterable[str]) -> dict[str, dict[str, Any]]:
    """Fill ``frames/`` for the named explorers, on every core. Returns what a page must know of each."""
    names = list(names)
    work = Parallel(n_jobs=-1, return_as="generator")
    opened = tqdm(work(map(delayed(_opening), names)), "Opening explorers", len(names), unit=" explorers")
    openings = dict(zip(names, opened, strict=True))
    grids = {name: grid(name, opening.controls, opening.start) for name, opening in openings.items()}
    folders = {name: make_folder(site / "frames" / name) for name in names}
    batches = [
        (name, plan.settings[first : first + _BATCH])
        for name, plan in grids.items()
        for first in range(0, len(plan.settings), _BATCH)
    ]

    tables: dict[str, dict[str, Any]] = defaultdict(dict)
    total = sum(len(settings) for _, settings in batches)
    with tqdm(desc="Drawing frames", total=total, unit=" frames", smoothing=0) as progress:
        drawn = work(delayed(_draw)(name, settings, folders[name]) for name, settings in batches)
        for (name, settings), frames in zip(batches, drawn, strict=True):
            for setting, frame in zip(settings, frames, strict=True):
                tables[name][_key(grids[name], setting)] = frame
            progress.update(len(frames))

    for name, table in tables.items():
        script = f"barolabFrames({json.dumps(name)}, {json.dumps(table, separators=(',', ':'))});\n"
        write_file(folders[name] / "frames.js", script, overwrite=True)
        _remove_stale(folders[name], {image for frame in table.values() for image in frame["images"]})
    return {name: _described(name, grids[name], openings[name]) for name in names}


def _opening(name: str) -> Opening:
    explorer = catalogue()[name]()
    size = int(explorer.image.width), int(explorer.image.height)
    return Opening(list(explorer.controls.values()), explorer.values, size, explorer.figure.get_suptitle())


def _key(plan: Grid, setting: Setting) -> str:
    """Each control's place among its values."""
    return ",".join(str(values.index(setting[name])) for name, values in plan.values.items())


def _draw(name: str, settings: list[Setting], folder: Path) -> list[dict[str, Any]]:
    explorer = _explorer(name)
    frames, last, behind = [], np.empty(0), ""
    for setting in settings:
        background, picture = explorer.set(**setting).layers()
        if not np.array_equal(background, last):
            last, behind = background, _save(background, folder)
        drawn = np.where((picture != background).any(axis=2, keepdims=True), picture, 0)
        overlays = _halves(drawn) if name == TOUR else [drawn]
        frames.append(
            {
                "images": [behind, *(_save(overlay, folder) for overlay in overlays)],
                "numbers": readout.tiles(explorer.numbers, explorer.shown),
                "error": explorer.error,
                "own": {key: explorer.inputs[key].value for key, value in setting.items() if value is None},
            }
        )
    return frames


def _halves(pixels: np.ndarray) -> list[np.ndarray]:
    """The upper and the lower half, each on a clear sheet. The tour's four sweeps share one upper half."""
    upper, lower, middle = pixels.copy(), pixels.copy(), len(pixels) // 2
    upper[middle:], lower[:middle] = 0, 0
    return [upper, lower]


def _save(pixels: np.ndarray, folder: Path) -> str:
    """Write RGBA pixels as a small image, unless it is there already, and give its name."""
    name = hashlib.sha256(pixels.tobytes()).hexdigest()[:12]
    if not (folder / f"{name}.webp").exists():
        buffer = io.BytesIO()
        coarse = Image.fromarray(pixels).point(lambda level: round(level / 17) * 17)  # 16 levels pack better
        coarse.save(buffer, "webp", lossless=True, method=1, quality=25)
        write_file(folder / f"{name}.webp", buffer.getvalue(), overwrite=True)
    return name


def _remove_stale(folder: Path, wanted: set[str]) -> None:
    """Remove the images that an earlier export made and this one does not use."""
    for path in folder.glob("*.webp"):
        if re.fullmatch("[0-9a-f]{12}", path.stem) and path.stem not in wanted:
            path.unlink()


def _described(name: str, plan: Grid, opening: Opening) -> dict[str, Any]:
    """An explorer as explorers.js builds it."""
    known = {control.name: control for control in opening.controls}
    sweeps = SWEEP_OF if name == TOUR else {}
    controls = []
    for key, values in plan.values.items():
        control = known.get(key)
        kind = (
            "noise" if control is None else {Slider: "slider", Toggle: "toggle"}.get(type(control), "choice")
        )
        controls.append(
            {
                "name": key,
                "label": "New noise" if control is None else control.label,
                "kind": kind,
                "values": values,
                "start": values.index(opening.start[key]),
                "sweep": sweeps.get(key),
            }
        )
    return {
        "name": name,
        "title": opening.title,
        "size": opening.size,
        "note": plan.note,
        "controls": controls,
    }
