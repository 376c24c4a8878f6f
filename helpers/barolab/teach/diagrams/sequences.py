"""What a sequence is, how many chance gives, and how tilt and age change the count."""

from collections.abc import Callable, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from barolab.beats import Beats
from barolab.methods.sequences import Sequences, sequences
from barolab.methods.sympathetic import SympatheticSequences
from barolab.model.loop import Model
from barolab.plots.style import COLOURS, figure, label_edges, styled
from barolab.results import Array

PATTERNS = {
    "Up sequence:\nboth rise three times": ([112, 114, 117, 118], [880, 895, 930, 945]),
    "Down sequence:\nboth fall three times": ([119, 117, 114, 112], [950, 935, 895, 880]),
    "Not a sequence:\nHP misses one step": ([112, 114, 117, 118], [885, 920, 905, 940]),
    "Not a sequence:\nthey go opposite ways": ([112, 114, 117, 118], [945, 925, 900, 885]),
}


@styled
def four_patterns() -> Figure:
    """Four patterns of four beats. Pressure ramps in all of them, and two are sequences."""
    fig, axes = figure(2, 4, title="Four patterns", source="a sketch", height=3.4, sharex=True, sharey="row")
    for (top, bottom), (name, (sap, hp)) in zip(axes.T, PATTERNS.items(), strict=True):
        top.plot(sap, "o-", color=COLOURS["sap"], markersize=6)
        bottom.plot(hp, "o-", color=COLOURS["hp"], markersize=6)
        top.set(title=name, ylim=(110, 121))
        bottom.set(xlim=(-0.4, 3.4), ylim=(865, 965))
        bottom.set_xticks(range(4), ["i", "i + 1", "i + 2", "i + 3"])
    label_edges(axes, "Beat", "SAP (mmHg)", "HP (ms)")
    return fig


@styled
def against_chance(parts: dict[str, Beats], by_chance: Callable[[Beats], Array], source: Beats) -> Figure:
    """Each part's percentage of sequences, among those that ``by_chance`` gives for its surrogates."""
    fig, _ = figure(1, len(parts), title="The count against chance", source=source, sharex=True, sharey=True)
    for ax, (name, beats) in zip(fig.axes, parts.items(), strict=True):
        chance, one_count = by_chance(beats), 100 / (len(beats) - 3)
        edges = np.arange(-0.5, chance.max() / one_count + 2, 2) * one_count  # two counts to a bar
        ax.hist(chance, list(edges), color=COLOURS["muted"], alpha=0.5, label="surrogates")
        ax.axvline(np.percentile(chance, 95), color=COLOURS["muted"], linestyle=":", label="95 % lie below")
        found = sequence_pct(sequences(beats))
        ax.axvline(found, color=COLOURS["estimate"], linewidth=2, label="the recording")
        ax.set(title=name, xlabel="Sequences, up and down (% of patterns)")
    fig.axes[0].set_ylabel("Number of surrogates")
    fig.axes[0].legend()
    return fig


@styled
def tilt_and_age() -> Figure:
    """The percentage of sequences in typical simulated people: the median and middle half of 30 runs."""
    angles, ages = [0, 20, 30, 40, 60], [25, 35, 45, 55, 65]
    fig, (left, right) = figure(1, 2, title="Tilt and age", source="simulated", sharey=True)
    _band(left, angles, [Model.typical(25).at(tilt_deg=angle) for angle in angles], "estimate")
    _band(right, ages, [Model.typical(age) for age in ages], "lying", "lying")
    _band(right, ages, [Model.typical(age, standing=True) for age in ages], "upright", "standing")
    left.set(xlabel="Tilt angle at 25 years (°)", ylabel="Sequences, up and down (%)", ylim=(0, None))
    right.set(xlabel="Age (years)", xticks=ages)
    right.legend()
    return fig


def _band(ax: Axes, places: Sequence[int], models: Sequence[Model], colour: str, label: str = "") -> None:
    shares = [[sequence_pct(sequences(model.simulate(seed=seed))) for seed in range(30)] for model in models]
    low, middle, high = np.percentile(shares, [25, 50, 75], axis=1)
    ax.fill_between(places, low, high, color=COLOURS[colour], alpha=0.2, linewidth=0)
    ax.plot(places, middle, "o-", color=COLOURS[colour], label=label)


def sequence_pct(found: Sequences | SympatheticSequences) -> float:
    """The sequences, up and down together, as a percentage of the patterns."""
    return 100 * len(found.runs.start) / found.n_patterns
