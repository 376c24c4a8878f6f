"""Sliders above a picture that follows them while they are dragged.

The axes are built once. After that only the artists made with ``animated=True`` are drawn, over a saved
background, into an image of fixed size. That is quick, and the page never jumps.
"""

from __future__ import annotations

import contextlib
import functools
import math
import textwrap
from collections.abc import Callable
from typing import Any, NamedTuple

import ipywidgets as widgets
import numpy as np
from matplotlib import font_manager
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image, ImageDraw, ImageFont

from barolab.errors import InputError, check_choice, check_number
from barolab.plots.style import WIDTH_IN, plain, small_png, styled
from barolab.results import show_number
from barolab.teach import readout
from barolab.teach.quick_png import quick_png
from barolab.teach.saving import Bundle, live_and_still

Update = Callable[..., dict[str, float]]
_INVITATION = "Run this cell to move the controls."


class Slider(NamedTuple):
    """A number. With ``value=None`` it follows the update's answer under its own name until it is moved."""

    name: str
    label: str
    low: float
    high: float
    step: float
    value: float | None


class Choice(NamedTuple):
    """One of a few options. The first is chosen at the start."""

    name: str
    label: str
    options: tuple[Any, ...]


class Toggle(NamedTuple):
    """Yes or no."""

    name: str
    label: str
    value: bool = False


Control = Slider | Choice | Toggle


class NoNumbers(InputError):
    """Raised by an update whose picture stands, so that the message takes the place of the numbers alone."""


class Explorer:
    """Controls, a picture and a few numbers. Make one with the `explorer` decorator.

    Attributes
    ----------
    values : dict
        What the controls are set to, and the noise ``seed`` if there is one.
    numbers : dict
        The answer's numbers, of which a few stand under the picture. Empty while ``error`` holds a message.
    """

    @styled
    def __init__(
        self,
        setup: Callable[[Figure], Update],
        controls: tuple[Control, ...],
        height: float,
        noise: bool,
        shown: readout.Shown | None = None,
    ) -> None:
        self.shown = shown
        self.setup, self.controls = setup, {control.name: control for control in controls}
        self._start = {c.name: c.options[0] if isinstance(c, Choice) else c.value for c in controls}
        self._start |= {"seed": 0} if noise else {}
        self.values: dict[str, Any] = dict(self._start)
        self.numbers: dict[str, float] = {}
        self.error = ""
        self._syncing = False

        self.figure = Figure(figsize=(WIDTH_IN, height))
        self._canvas = FigureCanvasAgg(self.figure)
        self._update = setup(self.figure)
        self._lasting = self.figure.findobj(Artist.get_animated)
        box = {"facecolor": "white", "edgecolor": "black", "pad": 12}
        self._message = self.figure.text(
            0.5, 0.5, "", ha="center", va="center", size=11, bbox=box, animated=True
        )
        # A rehearsal, so that the layout has room for the update's legend. The real draw reports any error.
        with contextlib.suppress(Exception):
            self._update(**self.values)
        self._keep_background()
        self.figure.set_layout_engine("none")

        label_px = 20 + 7 * max((len(c.label) for c in controls if not isinstance(c, Toggle)), default=0)
        self.inputs = {control.name: _input(control, label_px) for control in controls}
        for name, widget in self.inputs.items():
            widget.observe(functools.partial(self._heard, name), "value")
        self.buttons = {
            text: widgets.Button(description=text, layout={"width": "auto", "flex": "none"})
            for text in (["New noise", "Reset"] if noise else ["Reset"])
        }
        self.buttons["Reset"].on_click(lambda _: self.set(**self._start))
        if noise:
            self.buttons["New noise"].on_click(lambda _: self.set(seed=self.values["seed"] + 1))
        width, height_px = self._canvas.get_width_height()
        size = {"width": f"{width}px", "max_width": "100%"}
        self.image = widgets.Image(
            format="png", width=width, height=height_px, layout=size | {"flex": "none"}
        )
        self.readout = widgets.HTML(
            layout={"height": f"{readout.HEIGHT_PX}px", "overflow": "auto", "flex": "1 1 0"}
        )
        panel = widgets.Box(list(self.inputs.values()), layout=size | {"flex_flow": "row wrap"})
        foot = widgets.HBox([self.readout, *self.buttons.values()], layout=size)
        self.widget = widgets.VBox([panel, self.image, foot])

    def set(self, **values: Any) -> Explorer:
        """Move controls from code, and draw once."""
        for name, value in values.items():
            check_choice("The control", name, *self.values)
            control = self.controls.get(name)
            if isinstance(control, Slider) and not (value is None and control.value is None):
                check_number(name, value, control.low, control.high)
            elif isinstance(control, Choice | Toggle):
                check_choice(name, value, *getattr(control, "options", (False, True)))
        self.values |= values
        self._draw()
        return self

    def _heard(self, name: str, change: dict[str, Any]) -> None:
        rounding = isinstance(change["new"], float) and math.isclose(change["new"], change["old"])
        if not (self._syncing or rounding):
            self._moved(name, change["new"])

    def _moved(self, name: str, value: Any) -> None:
        self.values[name] = value
        self._draw()

    @styled
    def _keep_background(self) -> None:
        self._canvas.draw()
        self._background = self._canvas.copy_from_bbox(self.figure.bbox)
        self._background_pixels = np.array(self._canvas.buffer_rgba())

    def _passing(self) -> list[Artist]:
        """The animated artists that the last update added. They last for one picture."""
        artists = [artist for ax in self.figure.axes for artist in ax.get_children()]
        return [artist for artist in artists if artist.get_animated() and artist not in self._lasting]

    @styled
    def _draw(self) -> None:
        for artist in self._passing():
            artist.remove()
        try:
            answers, self.error, stands = self._update(**self.values), "", True
        except InputError as error:
            answers, self.error, stands = {}, str(error), isinstance(error, NoNumbers)
            self._message.set_text(plain(textwrap.fill(self.error, 80)))
        self._canvas.restore_region(self._background)
        artists = self._lasting + self._passing() if stands else [self._message]
        for artist in sorted(artists, key=Artist.get_zorder):
            self.figure.draw_artist(artist)
        self.numbers = {name: value for name, value in answers.items() if name not in self.inputs}

        self.image.value = quick_png(self._picture())
        self.readout.value = readout.as_html(readout.tiles(self.numbers, self.shown), self.error)
        self._syncing = True
        try:
            for name, widget in self.inputs.items():
                value = self.values[name]
                value = answers.get(name, widget.value) if value is None else value
                if isinstance(widget, widgets.FloatSlider):
                    # The browser would snap it to a step and send it back, as if the reader had moved it.
                    value = round(widget.min + round((value - widget.min) / widget.step) * widget.step, 9)
                widget.value = value
        finally:
            self._syncing = False

    def _picture(self) -> Image.Image:
        size = self._canvas.get_width_height()
        return Image.frombuffer("RGBX", size, self._canvas.buffer_rgba(), "raw", "RGBX", 0, 1)

    def layers(self) -> tuple[np.ndarray, np.ndarray]:
        """The fixed background and the whole picture, as RGBA pixels."""
        return self._background_pixels, np.array(self._canvas.buffer_rgba())

    def snapshot(self) -> bytes:
        """The picture with the settings and numbers written beneath, for readers with no running Python."""
        settings = {self.controls[name].label: _shown(widget.value) for name, widget in self.inputs.items()}
        numbers = readout.as_text(readout.tiles(self.numbers, self.shown))
        texts = [self.error or _in_a_row(numbers), f"{_INVITATION}  {_in_a_row(settings)}"]
        lines = [(line, grey) for grey, text in enumerate(texts) for line in textwrap.wrap(text, 132)]
        picture = self._picture().convert("RGB")
        page = Image.new("RGB", (picture.width, picture.height + 18 * len(lines) + 10), "white")
        page.paste(picture)
        pen, font = ImageDraw.Draw(page), ImageFont.truetype(font_manager.findfont("DejaVu Sans"), 12)
        for row, (line, grey) in enumerate(lines):
            pen.text((10, picture.height + 6 + 18 * row), line, "#666666" if grey else "black", font)
        return small_png(page)

    def _repr_mimebundle_(self, **_: Any) -> Bundle:
        title = self.figure.get_suptitle()
        return live_and_still(self.widget, self.snapshot(), f"{title}. {_INVITATION}", alt=title)


def explorer(
    *controls: Control,
    height: float = 4.0,
    noise: bool = True,
    shown: readout.Shown | None = None,
    kind: type[Explorer] = Explorer,
) -> Callable[[Callable[..., Update]], Callable[..., Explorer]]:
    """Turn ``setup(figure, *data)`` into a function that makes an `Explorer`.

    ``setup`` draws the fixed axes and returns ``update``, which takes each control by name (and ``seed`` if
    there is ``noise``), draws what moves, and returns the numbers to print, by their captions. Animated
    artists that it adds, as with `barolab.teach.drawing.plot`, last for one picture. Those that ``setup``
    made stay, and it may change them. It is first called with the controls at their declared values.
    The finished function takes ``data``, and starting values for any control by name.

    ``shown`` names the numbers to print, if not all: at most five captions, or pairs of an estimate's and its
    truth's. To fit a laptop, ``height`` is at most 4.7 inches, less 0.3 for each further row of two controls.
    """

    def decorate(setup: Callable[..., Update]) -> Callable[..., Explorer]:
        def make(*data: Any, **values: Any) -> Explorer:
            made = kind(lambda figure: setup(figure, *data), controls, height, noise, shown).set(**values)
            made._start |= values
            return made

        functools.update_wrapper(make, setup)
        make.__dict__.pop("__wrapped__")  # its arguments are not those of setup
        make.__dict__["controls"] = controls
        return make

    return decorate


def heading(figure: Figure, title: str, source: Any = "simulated") -> None:
    """Title an explorer, naming what it shows: beats, a result or a text."""
    figure.suptitle(f"{title}: {plain(getattr(source, 'source', source))}", x=0.01, ha="left")


def _input(control: Control, label_px: int) -> Any:
    look = {
        "description": control.label,
        "style": {"description_width": f"{label_px}px"},
        "layout": {"width": "440px"},
    }
    if isinstance(control, Choice):
        return widgets.Dropdown(options=control.options, **look)
    if isinstance(control, Toggle):
        return widgets.Checkbox(value=control.value, indent=False, **look)
    look |= {"min": control.low, "max": control.high, "step": control.step}  # type: ignore[dict-item]
    if all(isinstance(number, int) for number in (control.low, control.high, control.step)):
        return widgets.IntSlider(**look)
    decimals = len(f"{control.step:f}".rstrip("0").partition(".")[2])
    return widgets.FloatSlider(readout_format=f".{decimals}f", **look)


def _shown(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return show_number(value) if isinstance(value, float) else str(value)


def _in_a_row(pairs: dict[str, str]) -> str:
    return "  ·  ".join(
        f"{name}: {value}".replace(" ", "\N{NO-BREAK SPACE}") for name, value in pairs.items()
    )
