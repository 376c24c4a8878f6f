"""The house style: one colour per signal throughout the course, and figures that name their source."""

import functools
import io
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from PIL import Image

from barolab.bands import LF_HZ
from barolab.beats import CHANNELS
from barolab.recording import Recording
from barolab.results import Array

# Okabe and Ito's palette, with Paul Tol's indigo and wine: both sets survive colour blindness.
COLOURS = {
    "hp": "#0072B2",
    "sap": "#D55E00",
    "dap": "#E69F00",
    "map": "#882255",
    "resp": "#009E73",
    "msna": "#CC79A7",
    "co": "#56B4E9",
    "pvr": "#117733",
    "ecg": "#333333",
    "pressure": "#D55E00",
    "estimate": "#332288",  # anything computed from two signals
    "truth": "#000000",  # always dashed
    "up": "#44AA99",
    "down": "#882255",
    "lying": "#56B4E9",
    "upright": "#E69F00",
    "flag": "#000000",
    "muted": "#777777",
    "band": "#EEEEEE",
}
CYCLE = ["#332288", "#44AA99", "#AA4499", "#999933", "#88CCEE", "#777777"]  # for lines of no one signal
DOTTED: dict[str, Any] = {"color": COLOURS["muted"], "linewidth": 0.7, "linestyle": ":"}  # events and zeros
WIDTH_IN = 9.0
STYLE: dict[Any, Any] = {
    "figure.dpi": 100,
    "figure.figsize": (WIDTH_IN, 3.2),
    "figure.constrained_layout.use": True,
    "figure.facecolor": "white",
    "figure.titlesize": 11,
    "figure.titleweight": "bold",
    "font.size": 9.5,
    "axes.titlesize": 10,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "axes.prop_cycle": cycler(color=CYCLE),
    "lines.linewidth": 1.4,
    "lines.markersize": 4,
    "legend.frameon": False,
    "legend.fontsize": 8.5,
}

P = ParamSpec("P")
T = TypeVar("T")


def use_style() -> None:
    """Give every later figure the house style. The kit's own figures have it without this."""
    mpl.rcParams.update(STYLE)


def styled(function: Callable[P, T]) -> Callable[P, T]:
    """Run a drawing function in the house style, leaving the user's own settings alone."""

    @functools.wraps(function)
    def wrapper(*args: P.args, **options: P.kwargs) -> T:
        with mpl.rc_context(STYLE):
            return function(*args, **options)

    return wrapper


def plain(text: str) -> str:
    """Text from a user's file, kept from being typeset as mathematics."""
    return text.replace("$", r"\$")


def small_png(image: Image.Image) -> bytes:
    """A PNG of 256 colours, a third of the size of a full-colour one."""
    full = image.convert("RGB")
    reduced = full.quantize(256, Image.Quantize.MAXCOVERAGE)
    # Give each palette entry the commonest true colour that fell into it, so that flat areas stay exact.
    pairs = Image.merge("RGBA", (*full.split(), Image.frombytes("L", full.size, reduced.tobytes())))
    palette = np.zeros((256, 3), np.uint8)
    counted: Any = pairs.getcolors(full.width * full.height)
    for _, (*colour, entry) in sorted(counted):
        palette[entry] = colour
    reduced.putpalette(palette.tobytes())
    buffer = io.BytesIO()
    reduced.save(buffer, "png", optimize=True)
    return buffer.getvalue()


class HouseFigure(Figure):
    """A figure that a notebook shows once, whether or not it is the cell's last value."""

    def png(self) -> bytes:
        """The figure as a small PNG."""
        buffer = io.BytesIO()
        self.savefig(buffer, format="png", pil_kwargs={"compress_level": 1})
        return small_png(Image.open(buffer))

    def _ipython_display_(self) -> None:
        import matplotlib.pyplot as plt
        from IPython.display import display

        number = self.canvas.manager.num if self.canvas.manager else 0
        for earlier in [plt.figure(n) for n in plt.get_fignums() if n < int(number)]:
            display(earlier)
            plt.close(earlier)
        title = self.get_suptitle() or "Figure"
        display(
            {"image/png": self.png(), "text/plain": title}, raw=True, metadata={"image/png": {"alt": title}}
        )
        plt.close(self)


@styled
def figure(
    rows: int = 1,
    columns: int = 1,
    *,
    title: str = "",
    source: Any = "",
    height: float | None = None,
    **options: Any,
) -> tuple[HouseFigure, Any]:
    """A figure and its axes, as from ``plt.subplots``, at the course's width.

    ``source`` is the beats, waveforms or result drawn, or a text. It joins the title, so that a simulation
    or a stand-in is always named as one. ``height`` is in inches. ``mosaic=`` lays the axes out as
    ``plt.subplot_mosaic`` does.
    """
    import matplotlib.pyplot as plt

    size = (WIDTH_IN, height or 1.2 + 1.9 * rows)
    fig = plt.figure(figsize=size, FigureClass=HouseFigure)
    axes = fig.subplot_mosaic(**options) if "mosaic" in options else fig.subplots(rows, columns, **options)
    assert isinstance(fig, HouseFigure)
    heading = ": ".join(filter(None, [title, plain(getattr(source, "source", source))]))
    if heading:
        fig.suptitle(heading, x=0.01, ha="left", wrap=True)
    return fig, axes


def stacked(rows: int, **options: Any) -> tuple[HouseFigure, np.ndarray]:
    """A `figure` whose panels lie one above another and share their x. Even one panel comes in an array."""
    fig, axes = figure(rows, sharex=True, squeeze=False, **options)
    return fig, axes[:, 0]


def beside_series(title: str, source: Any, panels: int = 1, **options: Any) -> tuple[Figure, list[Axes]]:
    """A `figure` and its axes: the upper and lower of two series in time, then one or two panels beside."""
    layout = [["upper", "first"], ["lower", "second" if panels == 2 else "first"]]
    fig, axes = figure(title=title, source=source, mosaic=layout, **options)
    axes["upper"].tick_params(labelbottom=False)
    axes["lower"].set_xlabel("Time (s)")
    fig.align_ylabels()
    return fig, [axes[name] for name in ("upper", "lower", "first", "second") if name in axes]


def label_edges(axes: np.ndarray, xlabel: str, *ylabels: str) -> None:
    """Label the x of the lowest panels and, given a label for each row, the y of the leftmost."""
    for ax in axes.flat:
        place = ax.get_subplotspec()
        if place.is_last_row():
            ax.set_xlabel(xlabel)
        if ylabels and place.is_first_col():
            ax.set_ylabel(ylabels[place.rowspan.start])
    ax.figure.align_ylabels()


def with_legend(fig: Figure, ncols: int = 5, loc: Any = "outside lower center", **look: Any) -> Figure:
    """The figure, with one legend for all its panels if any has a label. A repeated label is shown once."""
    shown: dict[str, Any] = {}
    for ax in fig.axes:
        handles, labels = ax.get_legend_handles_labels()
        shown.update(zip(labels, handles, strict=True))
    if shown:
        fig.legend(shown.values(), shown, loc=loc, ncols=ncols, **look)
    return fig


def colour_of(channel: str) -> str:
    """The colour of a channel or a signal, such as "hp_ms"."""
    return COLOURS[channel.split("_")[0]]


def axis_label(channel: str) -> str:
    """A channel's name and unit, such as "HP (ms)"."""
    return f"{CHANNELS[channel].name} ({CHANNELS[channel].unit})"


def broken_after(gaps: np.ndarray, x: Array, y: Array) -> tuple[Array, Array]:
    """A line's points, with a NaN to break it after each point at which ``gaps`` is true."""
    places = np.flatnonzero(gaps) + 1
    return np.insert(x, places, np.nan), np.insert(y, places, np.nan)


def write_above(ax: Axes, x: float, text: str, y: float = 1.03, **look: Any) -> None:
    """Write over a value of x. ``y`` is a share of the axes' height."""
    ax.text(x, y, text, ha="center", transform=ax.get_xaxis_transform(), **look)


def shade(
    axes: Any, start: float, stop: float, colour: str = COLOURS["band"], edge: float = 0, **look: Any
) -> None:
    """Shade a span of x on one or several axes, behind all else. A white ``edge`` parts spans that touch."""
    for ax in np.atleast_1d(axes):
        ax.axvspan(start, stop, facecolor=colour, edgecolor="white", linewidth=edge, zorder=0, **look)


def shade_lf(ax: Axes) -> None:
    """Shade the low-frequency band on axes whose x is in Hz."""
    shade(ax, *LF_HZ)


def mark_events(axes: Any, recording: Recording, *, most_labels: int = 8) -> None:
    """Rule a line at each event, and name them above the first axes if there are few enough to read."""
    axes = np.atleast_1d(axes)
    left, right = axes[0].get_xlim()
    free_from = [-np.inf] * 3  # where the last label in each of three rows ends
    for time_s, label in recording.events:
        for ax in axes:
            ax.axvline(time_s, **DOTTED)
        row = next((row for row, free in enumerate(free_from) if free <= time_s), None)
        if len(recording.events) <= most_labels and row is not None:
            text = label[:30]
            free_from[row] = time_s + (right - left) * (len(text) + 1) / 125
            position = {"xycoords": ("data", "axes fraction"), "textcoords": "offset points"}
            axes[0].annotate(plain(text), (time_s, 1), (0, 3 + 10 * row), fontsize=8, **position)
