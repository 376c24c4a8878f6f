"""One test's traces and numbers, beside those of a healthy person of the same age."""

import math
from dataclasses import dataclass
from typing import Any

from matplotlib.figure import Figure

from barolab.beats import Beats
from barolab.plots.style import COLOURS, HouseFigure, figure, plain, styled
from barolab.results import html_table
from barolab.teach.cases.reasoning import capital
from barolab.teach.cases.signs import SIGNS, Order

# The axes always span this much, so that a heart that hardly moves is seen to be flat.
_PRESSURE_MMHG, _RATE_BPM = (50, 160), (50, 110)


@dataclass(frozen=True, repr=False)
class Reading:
    """What a test showed. In a notebook it displays its figure and its table.

    Attributes
    ----------
    beats, healthy_beats : Beats
        The two recordings, which any method of the kit will take.
    numbers, healthy_numbers : dict
        What was read from each.
    """

    order: Order
    who: str
    age: int
    beats: Beats
    healthy_beats: Beats
    numbers: dict[str, float]
    healthy_numbers: dict[str, float]

    @property
    def title(self) -> str:
        """The test and the patient."""
        return f"{capital(self.order)}: simulated, {self.who}"

    def rows(self) -> list[tuple[str, ...]]:
        """The table as text: a heading, the patient and the healthy person, with a column for each number."""
        people = {"This patient": self.numbers, f"Healthy, aged {self.age}": self.healthy_numbers}
        rows = [("", *(SIGNS[key].label for key in self.numbers))]
        for name, numbers in people.items():
            cells = ["unreadable" if math.isnan(v) else SIGNS[key].shown(v) for key, v in numbers.items()]
            rows.append((name, *cells))
        return rows

    def plot(self) -> HouseFigure:
        """Pressure and heart rate, with the patient on the left and the healthy person on the right."""
        fig, _ = figure(height=3.6)
        fig.clear()
        self.draw(fig)
        return fig

    @styled
    def draw(self, fig: Figure) -> None:
        """Draw the traces on an empty figure."""
        axes: Any = fig.subplots(2, 2, sharex=True, sharey="row")
        fig.suptitle(plain(self.title), x=0.01, ha="left")
        people = {"This patient": self.beats, f"A typical healthy person of {self.age}": self.healthy_beats}
        for (top, bottom), (name, beats) in zip(axes.T, people.items(), strict=True):
            top.plot(beats.time_s, beats.sap_mmhg, color=COLOURS["sap"], linewidth=1.1, label="SAP")
            top.plot(beats.time_s, beats.dap_mmhg, color=COLOURS["dap"], linewidth=1.1, label="DAP")
            bottom.plot(beats.time_s, 60_000 / beats.hp_ms, color=COLOURS["hp"], linewidth=1.1)
            top.set_title(name)
            bottom.set(xlabel="Time (s)", xmargin=0)
            top.set_xmargin(0)
            for time_s, label in beats.events:
                for ax in (top, bottom):
                    ax.axvline(time_s, color=COLOURS["muted"], linewidth=0.7, linestyle=":")
                where = {"xycoords": ("data", "axes fraction"), "textcoords": "offset points"}
                bottom.annotate(label, (time_s, 1), (2, 0), fontsize=8, **where)
        for ax, (low, high) in zip(axes[:, 0], (_PRESSURE_MMHG, _RATE_BPM), strict=True):
            ax.set_ylim(min(low, ax.get_ylim()[0]), max(high, ax.get_ylim()[1]))
        axes[0, 0].set_ylabel("Pressure\n(mmHg)")
        axes[1, 0].set_ylabel("Heart rate\n(a minute)")
        fig.legend(handles=axes[0, 0].lines[:2], loc="upper right", ncols=2)

    def __repr__(self) -> str:
        columns = list(zip(*self.rows(), strict=True))[1:]
        return "\n".join(
            [self.title, *(f"  {what}: {own} (healthy: {usual})" for what, own, usual in columns)]
        )

    def _ipython_display_(self) -> None:
        from IPython.display import display

        display(self.plot())
        display({"text/html": html_table("", self.rows()), "text/plain": repr(self)}, raw=True)
