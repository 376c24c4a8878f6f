"""From a series to its bins, its words and the doubt about its next beat."""

from collections.abc import Sequence
from functools import cache

import numpy as np
from matplotlib.figure import Figure
from scipy.stats import entropy

import barolab as bl
from barolab.methods.complexity import quantise
from barolab.methods.series import count_repaired
from barolab.plots.complexity import length_axes
from barolab.plots.style import COLOURS, figure, styled
from barolab.prepare.stationarity import Segment
from barolab.results import Array


@styled
def words() -> Figure:
    """Sixteen invented heart periods in six bins, with one word that recurs and one that ends differently."""
    hp = np.array([870, 910, 950, 960, 905, 865, 840, 868, 912, 946, 925, 885, 872, 908, 892, 850.0])
    symbols, beat = quantise(hp, 6), np.arange(1, len(hp) + 1)
    fig, ax = figure(title="From beats to words", source="invented values", height=3.1)
    edges = np.linspace(hp.min(), hp.max(), 7)
    ax.hlines(edges, 0.4, 16.6, color=COLOURS["muted"], linewidth=0.5)
    ax.plot(beat, hp, "o-", color=COLOURS["hp"])
    for number, low in enumerate(edges[:-1]):
        ax.text(16.7, low + 10, f"bin {number}", va="center", color=COLOURS["muted"])
    for at, symbol in zip(beat, symbols, strict=True):
        ax.text(at, 824, str(symbol), ha="center", va="center", size=12, weight="bold")
    for first in (0, 7, 12):
        ax.axvspan(first + 0.6, first + 3.4, color=COLOURS["band"], zorder=0)
        word = " ".join(map(str, symbols[first : first + 3]))
        ax.text(first + 2, 968, f"the word {word}", ha="center")
    ax.set(xlim=(0.4, 17.6), ylim=(812, 982), xticks=beat, yticks=edges, xlabel="Beat", ylabel="HP (ms)")
    return fig


@styled
def doubt() -> Figure:
    """Three ways to share the beats among six bins, each with its entropy."""
    cases = {
        "Certain": np.array([0, 0, 0, 1, 0, 0]),
        "A favourite": np.array([0, 0, 0.1, 0.8, 0.1, 0]),
        "Like a fair die": np.full(6, 1 / 6),
    }
    fig, axes = figure(1, 3, title="Doubt about the next bin", source="invented", height=2.4, sharey=True)
    for ax, (name, shares) in zip(axes, cases.items(), strict=True):
        ax.bar(range(6), shares, color=COLOURS["hp"])
        ax.set(title=f"{name}: {entropy(shares):.2f}", xlabel="Bin", xticks=range(6))
    axes[0].set_ylabel("Share of the beats")
    return fig


@styled
def doubt_left(in_order: Sequence[float], shuffled: Sequence[float]) -> Figure:
    """The conditional entropy of simulated beats and of the same beats shuffled, from a word length of 1."""
    fig, ax = figure(title="The doubt left about a word's last beat", source="simulated")
    for values, label, colour in [(in_order, "as they came", "hp"), (shuffled, "shuffled", "muted")]:
        ax.plot(range(1, len(values) + 1), values, "o-", color=COLOURS[colour], label=label)
    length_axes(ax, "Conditional entropy (nats)")
    ax.legend()
    return fig


@cache
def sticky_die_runs() -> tuple[Array, Array, Array]:
    """Ten chances that a die keeps its number, the true CI of each, and its estimates in 30 runs."""
    keeps = np.linspace(0, 0.9, 10)
    # A new throw gives each number a sixth of the time, so that is the share of each of the five others.
    truth = [entropy([1 - 5 * other] + [other] * 5) for other in (1 - keeps) / 6]
    found = [[bl.complexity(_throws(keep, seed), detrend=False).ci for keep in keeps] for seed in range(30)]
    return keeps, np.array(truth), np.array(found)


def _throws(keep: float, seed: int) -> Array:
    generator = np.random.default_rng(seed)
    series = generator.integers(6, size=256)
    for i in np.flatnonzero(generator.random(255) < keep):
        series[i + 1] = series[i]
    return series.astype(float)


@styled
def sticky_die() -> Figure:
    """The estimates of `sticky_die_runs` against their truth."""
    keeps, truth, found = sticky_die_runs()
    fig, ax = figure(title="CI of a sticky die", source="simulated, 30 runs of 256 throws")
    ax.errorbar(
        keeps, found.mean(axis=0), found.std(axis=0), color=COLOURS["estimate"], label="CI, mean and SD"
    )
    ax.plot(keeps, truth, "--", color=COLOURS["truth"], label="truth")
    ax.set(xlabel="Chance of keeping the number", ylabel="Entropy (nats)", ylim=(0, 1.9))
    ax.legend()
    return fig


@styled
def side_by_side(record: bl.Beats, segments: dict[str, Segment], nci: bool = True) -> Figure:
    """The HP of each named segment of ``record``, with its repairs, its verdict and, if wanted, its NCI."""
    fig, _ = figure(1, len(segments), title="Heart period", source=record, sharey=True)
    for ax, (name, beats) in zip(fig.axes, segments.items(), strict=True):
        hp = beats.hp_ms
        ax.plot(hp - hp.mean(), color=COLOURS["hp"])
        index = f", NCI {bl.complexity(beats).nci:.2f}" if nci else ""
        verdict = "passes" if beats.stationarity else "fails"
        ax.set_title(f"{name}: mean {hp.mean():.0f} ms, SD {hp.std():.0f} ms{index}")
        ax.set_xlabel(
            f"Beat\n{count_repaired(beats) / len(beats):.1%} repaired; {verdict} the test of steadiness"
        )
    fig.axes[0].set_ylabel("HP about its mean (ms)")
    return fig


@styled
def postures(people: Sequence[Sequence[Segment]]) -> Figure:
    """Each person's NCI of HP and of SAP, lying and standing. Dotted if either segment is unsteady."""
    simulated = any(lying.simulated for lying, _ in people)
    source = "simulated stand-ins" if simulated else "the posture records"
    fig, axes = figure(1, 2, title="Complexity lying and standing", source=source, sharey=True)
    styles = ["o-" if all(part.stationarity for part in person) else "o:" for person in people]
    for ax, name, channel in zip(axes, ["HP", "SAP"], ["hp_ms", "sap_mmhg"], strict=True):
        nci = np.array([[bl.complexity(part, channel=channel).nci for part in person] for person in people])
        for pair, style in zip(nci, styles, strict=True):
            ax.plot(["lying", "standing"], pair, style, color=COLOURS[name.lower()], linewidth=1.2)
        fall = nci[:, 0] - nci[:, 1]
        ax.set_title(f"{name}: falls in {sum(fall > 0)} of {len(people)}, mean ΔNCI {fall.mean():+z.2f}")
        ax.margins(x=0.3)
    axes[0].set_ylabel("NCI")
    return fig
