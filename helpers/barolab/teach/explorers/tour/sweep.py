"""The lower row of the four-slider explorer: the measures as curves against one slider."""

import asyncio
from collections.abc import Iterator, Sequence
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes

from barolab.plots.cross_spectrum import TRUTH
from barolab.plots.style import COLOURS, styled
from barolab.teach.drawing import plot
from barolab.teach.explorer import Explorer
from barolab.teach.explorers.tour.panels import REFLEX, SMALL, plot_readings
from barolab.teach.explorers.tour.readings import Sliders, sweep_point


class Sweep(NamedTuple):
    """A slider's name, its axis label, and the values at which its curves are worked out."""

    slider: str
    label: str
    values: tuple[float, ...]


SWEEPS = {
    "delay": Sweep("delay_s", "Vagal delay (s)", (0.0, 0.5, 1.0, 1.5, 2.0, 2.5)),
    "age": Sweep("age", "Age (years)", (18, 25, 35, 50, 65, 80)),
    "tilt": Sweep("tilt_deg", "Tilt angle (°)", (0, 15, 30, 45, 60, 90)),
    "coherence": Sweep("coherence", "True LF coherence", (0.4, 0.5, 0.65, 0.8, 0.95)),
}
SWEEP_OF = {sweep.slider: word for word, sweep in SWEEPS.items()}  # by the slider's name
_PANELS = {  # title, limits and ticks
    "sequences": ("Sequences (%), up and down", (0, 12), [0, 5, 10]),
    "latency": ("Latency (s)", (-0.5, 5), [0, 2, 4]),
    "gain": ("LF gain (ms/mmHg)", (0, 20), [0, 10, 20]),
    "phase": ("LF phase (rad)", (-3.2, 0.4), [-3, -2, -1, 0]),
}
_ESTIMATED = {"up": "sequences", "down": "sequences", "latency": "latency", "gain": "gain", "phase": "phase"}
_EXACT = {"latency": "latency", "delay": "latency", "gain": "gain", "reflex gain": "gain", "phase": "phase"}


def settings(sweep: str, at: Sliders) -> list[Sliders]:
    """The points of a sweep: one slider goes from end to end, and the other three stay."""
    slider, _, values = SWEEPS[sweep]
    return [at._replace(**{slider: value}) for value in values]


class Curves:
    """The four panels. Their curves belong to the fixed background, and only the present position moves."""

    def __init__(self, axes: dict[str, Axes]) -> None:
        self.axes = axes
        self.drawn: list[Sliders] = []  # the settings that the background now shows
        for name, (title, limits, ticks) in _PANELS.items():
            axes[name].set(title=title, ylim=limits, yticks=ticks)
            axes[name].set(xlim=(-0.055, 0.055), xlabel="Slider")  # to leave room for any slider's scale

    @styled
    def draw(self, sweep: str, at: Sliders) -> None:
        """Put the curves for these sliders in the background, in place of the last ones."""
        _, label, values = SWEEPS[sweep]
        margin = 0.03 * (values[-1] - values[0])
        for ax in self.axes.values():
            for artist in [*ax.lines, *ax.collections, *ax.texts]:
                artist.remove()
            ax.set(xlim=(values[0] - margin, values[-1] + margin), xlabel=label)
        self.drawn = settings(sweep, at)
        every = dict(zip(values, map(sweep_point, self.drawn), strict=True))
        points = {value: point for value, point in every.items() if point}
        x = list(points)
        for name, panel in _ESTIMATED.items():
            runs = [[run[name] for run in point.runs] for point in points.values()]
            ax, colour = self.axes[panel], COLOURS.get(name, COLOURS["estimate"])
            ax.fill_between(x, list(map(min, runs)), list(map(max, runs)), facecolor=colour, alpha=0.18)
            ax.plot(x, [np.mean(each) for each in runs], color=colour)
        for name, panel in _EXACT.items():
            look = REFLEX if name in ("delay", "reflex gain") else TRUTH
            self.axes[panel].plot(x, [point.true[name] for point in points.values()], **look)
        if missing := [value for value in values if value not in points]:
            upright: dict[str, Any] = {"ha": "center", "va": "center", "rotation": 90}
            self.axes["sequences"].text(fmean(missing), 6, "no steady loop", **upright, **SMALL)

    def mark(self, sweep: str, at: Sliders, x: float | None, runs: Sequence[dict[str, float]] = ()) -> None:
        """Show the position and the runs' estimates, unless the curves are still those of other settings."""
        if x is None or settings(sweep, at) != self.drawn:
            return
        if runs:
            for name, panel in _ESTIMATED.items():
                ax, values = self.axes[panel], [run[name] for run in runs]
                values[0] = np.clip(values[0], *ax.get_ylim())
                plot_readings(ax, x, values, COLOURS.get(name, "estimate"), clip_on=False)
        for ax in self.axes.values():
            plot(ax, x, ax.get_ylim(), "muted", lw=0.8)


class SweepingExplorer(Explorer):
    """An explorer whose curves follow the slider last moved.

    The curves do not change while that slider is dragged, so they are worked out once. In a notebook that
    happens after the picture, a point at a time, so that the drag goes on meanwhile.
    """

    _update: Any  # the tour's `Picture`
    _working: asyncio.Task[None] | None = None

    def set(self, **values: Any) -> Explorer:
        super().set(**values)
        for _ in self._catching_up():
            pass
        return self

    def _moved(self, name: str, value: Any) -> None:
        self.values["sweep"] = SWEEP_OF.get(name, self.values["sweep"])
        super()._moved(name, value)
        try:
            loop = asyncio.get_running_loop()
        except RuntimeError:  # a script, in which nobody is dragging
            self.set()
        else:
            if self._working is None or self._working.done():
                self._working = loop.create_task(self._between_moves())

    async def _between_moves(self) -> None:
        for _ in self._catching_up():
            await asyncio.sleep(0.02)

    def _catching_up(self) -> Iterator[None]:
        """Bring the curves up to date, pausing before each point."""
        curves = self._update.curves
        while (wanted := settings(*self._sweep())) != curves.drawn:
            for there in wanted:
                yield
                sweep_point(there)
            if settings(*self._sweep()) == wanted:  # no other slider has moved meanwhile
                curves.draw(*self._sweep())
                self._keep_background()
                self._draw()

    def _sweep(self) -> tuple[str, Sliders]:
        return self.values["sweep"], Sliders(*(self.values[name] for name in Sliders._fields))
