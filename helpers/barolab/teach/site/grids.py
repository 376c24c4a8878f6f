"""Which settings of an explorer the web edition offers. Each costs a picture, so there must not be many."""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from barolab.teach.explorer import Choice, Control, Slider
from barolab.teach.explorers.tour.sweep import SWEEPS
from barolab.teach.site.routes import ROUTES

MOST_FRAMES = 260  # for one explorer, apart from the tour's
NOISE_DRAWS = 5
TOUR = "tour.four_sliders"
TOUR_GRID: dict[str, Sequence[Any]] = {  # a delay or a coherence of None is the person's own
    "age": (25, 35, 50, 65, 80),
    "delay_s": (None, 0.0, 0.5, 1.0, 1.5, 2.0, 2.5),
    "tilt_deg": (0, 30, 60, 90),
    "coherence": (None, 0.4, 0.65, 0.8, 0.95),
}
_COSTLY = ("seed", "spread")  # these would multiply the frames, or make each one many times dearer
_ALONE = "On this page the {} move one at a time, so moving one puts the others back."

Setting = dict[str, Any]


class Grid(NamedTuple):
    """The values that each control may take, the combinations that are drawn, and what to tell the reader."""

    values: dict[str, list[Any]]
    settings: list[Setting]
    note: str


def positions(control: Control, most: int, asked: Any = None) -> list[Any]:
    """A control's values. A slider's are thinned to round ones, and keep its ends, start and ``asked``."""
    if not isinstance(control, Slider):
        return list(control.options) if isinstance(control, Choice) else [False, True]
    count = round((control.high - control.low) / control.step) + 1
    steps = [round(control.low + i * control.step, 9) for i in range(count)]
    always = {control.low, control.high, control.value, asked} - {None}
    for stride in (1, 2, 5, 10, 20, 50, 100):
        chosen = always | {value for value in steps if round(value / control.step) % stride == 0}
        if len(chosen) <= most:
            break
    return sorted(chosen)  # type: ignore[type-var]


def grid(name: str, controls: Sequence[Control], start: Setting) -> Grid:
    """The richest plan for an explorer that stays within `MOST_FRAMES`, or else the poorest."""
    route = ROUTES.get(name, {})
    cheap = [control for control in controls if control.name not in _COSTLY]
    for plan in [_tour()] if name == TOUR else _plans(cheap, start, route):
        whole = _completed(plan, controls, start, route)
        if len(whole.settings) <= MOST_FRAMES + NOISE_DRAWS:
            break
    return whole


def _plans(controls: Sequence[Control], start: Setting, route: Setting) -> Iterator[Grid]:
    """Plans from the richest to the poorest."""

    def thinned(most: int) -> dict[str, list[Any]]:
        return {control.name: positions(control, most, route.get(control.name)) for control in controls}

    finest = thinned(61)
    for values in map(thinned, (61, 41, 31, 21, 16, 12, 9)):
        fine_enough = all(len(values[key]) >= min(6, len(finest[key])) for key in values)
        if fine_enough and math.prod(map(len, values.values())) <= MOST_FRAMES:
            yield Grid(values, _every(values), "")
    sliders = [control.name for control in controls if isinstance(control, Slider)]
    for values in map(thinned, (41, 26, 16, 9)):
        switches = _every({key: options for key, options in values.items() if key not in sliders})
        moves = _one_at_a_time({key: start[key] for key in sliders}, {key: values[key] for key in sliders})
        note = _ALONE.format("sliders") if len(sliders) > 1 else ""
        yield Grid(values, [switch | move for switch in switches for move in moves], note)
    yield Grid(thinned(26), _one_at_a_time(start, thinned(26)), _ALONE.format("controls"))


def _completed(plan: Grid, controls: Sequence[Control], start: Setting, route: Setting) -> Grid:
    """A plan with its costly controls and the lesson's route added, and a note on what still is missing."""
    offered: dict[str, list[Any]] = {"seed": list(range(NOISE_DRAWS)), "spread": [False, True]}
    costly = {key: offered[key] for key in _COSTLY if key in start}
    values = plan.values | costly
    settings = [start | setting for setting in plan.settings]
    if "seed" in start and len(settings) * NOISE_DRAWS <= MOST_FRAMES:
        settings = [setting | {"seed": seed} for seed in values["seed"] for setting in settings]

    alone = [setting for setting in _one_at_a_time(start, costly) if setting not in settings]
    labels = {control.name: control.label for control in controls} | {"seed": "New noise"}
    names = [f"“{labels[key]}”" for key in costly if any(each[key] != start[key] for each in alone)]
    note = f"{plan.note} Using {' or '.join(names)} puts the other controls back." if names else plan.note
    settings += alone

    here = start
    asked: list[Setting] = []
    for key, value in route.items():
        track = [here | {key: passed} for passed in values[key]]
        asked += [setting for setting in track if setting not in settings + asked]
        here = here | {key: value}
    if asked:
        note += " The lesson's own steps, taken in its order, are the exception."
    return Grid(values, settings + asked, note.strip())


def _every(values: dict[str, Any]) -> list[Setting]:
    return [dict(zip(values, chosen, strict=True)) for chosen in itertools.product(*values.values())]


def _one_at_a_time(start: Setting, values: dict[str, list[Any]]) -> list[Setting]:
    moved = [start | {key: value} for key in values for value in values[key] if value != start[key]]
    return [start, *moved]


def _tour() -> Grid:
    """All four sliders together, under each sweep. The swept one changes fastest, as its curves then stay."""
    settings = []
    for word, sweep in SWEEPS.items():
        others = {key: values for key, values in TOUR_GRID.items() if key != sweep.slider}
        settings += _every({"sweep": [word], **others, sweep.slider: TOUR_GRID[sweep.slider]})
    values = {key: list(values) for key, values in TOUR_GRID.items()} | {"sweep": list(SWEEPS)}
    return Grid(values, settings, "")
