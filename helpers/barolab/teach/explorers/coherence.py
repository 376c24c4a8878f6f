"""Why coherence needs averaging, what chance gives, and what breathing adds."""

import functools

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

import barolab as bl
from barolab.plots.cross_spectrum import TRUTH, frequency_axes
from barolab.plots.style import COLOURS
from barolab.teach.drawing import legend, plot, plot_arrow, plot_sticks
from barolab.teach.explorer import Slider, Update, explorer, heading
from barolab.teach.simulated import scaled, with_reflex

MOST_PIECES = 40
MOST_BEATS = 1024


def estimate_and_truth(ax: Axes, kind: str, *, named: bool) -> tuple[Line2D, Line2D, Line2D]:
    """Frequency axes with empty lines for an estimate, the truth, and the points that are read."""
    frequency_axes(ax, kind)
    labels = ("estimate", "truth", "read at the peak of K²") if named else ("", "", "")
    return (
        plot(ax, [], [], "estimate", label=labels[0]),
        plot(ax, [], [], **TRUTH, label=labels[1]),
        plot(ax, [], [], "estimate", "o", ms=6, label=labels[2]),
    )


@explorer(
    Slider("pieces", "Pieces averaged", 1, MOST_PIECES, 1, 8),
    Slider("k2", "True coherence", 0.0, 1.0, 0.05, 0.8),
    height=3.7,
    shown=[("Estimated coherence", "true coherence")],
)
def arrows(figure: Figure) -> Update:
    """One frequency's cross-spectrum in each piece of a recording, and the coherence that they add up to."""
    heading(figure, "Averaging arrows", "simulated, at one frequency")
    plane, curve = figure.subplots(1, 2, width_ratios=[1, 1.6])
    plane.set(xlim=(-2.5, 2.5), ylim=(-2.5, 2.5), aspect="equal", title="One arrow for each piece")
    plane.set(xticks=[], yticks=[])
    plane.spines[["left", "bottom"]].set(position="zero", color=COLOURS["muted"], linewidth=0.6)
    for x, y, text in ((2.5, 0.1, "in step"), (-0.1, -2.45, "HP trails by\n¼ wave")):
        plane.text(x, y, text, ha="right", va="bottom", size=8, color=COLOURS["muted"])
    curve.set(xlim=(0, MOST_PIECES + 1), ylim=(-0.03, 1.05), title="Coherence from their average")
    curve.set(xlabel="Pieces averaged", ylabel="Squared coherence K²")

    def update(pieces: int, k2: float, seed: int) -> dict[str, float]:
        real, imaginary = np.random.default_rng(seed).normal(0, np.sqrt(0.5), (2, 2, MOST_PIECES))
        sap, noise = (real + 1j * imaginary)[:, :pieces]
        hp = np.sqrt(k2) * np.exp(-0.9j) * sap + np.sqrt(1 - k2) * noise
        cross = hp * sap.conj()
        estimates = abs(cross.cumsum()) ** 2 / ((abs(sap) ** 2).cumsum() * (abs(hp) ** 2).cumsum())
        plot_sticks(plane, (0, 0), (cross.real, cross.imag), "muted", ".-", lw=0.7, markevery=(1, 3))
        plot_arrow(plane, cross.mean().real, cross.mean().imag, head=7)
        plot(curve, np.arange(1, pieces + 1), estimates, "estimate", ".-", label="estimate")
        plot(curve, curve.get_xlim(), k2, **TRUTH, label="truth")
        legend(figure, "outside lower right")
        return {"Estimated coherence": estimates[-1], "true coherence": k2}

    return update


@explorer(
    Slider("n_beats", "Length (beats)", 128, MOST_BEATS, 32, 256),
    Slider("order", "Order (past beats)", 2, 20, 1, 10),
    height=3.5,
    shown=[("Every link cut, LF peak", "every link cut, truth"), ("Intact, LF peak", "intact, truth")],
)
def length_and_order(figure: Figure) -> Update:
    """The same estimator on a person with every link cut, and on the same person intact."""
    heading(figure, "Coherence by chance", "simulated, 25 years, lying")
    intact = bl.Model.typical(25)
    models = {
        "Every link cut": intact.opened("vagal", "sympathetic", "feedforward", "breathing"),
        "Intact": intact,
    }
    lines = {}
    for ax, (name, model) in zip(figure.subplots(1, 2), models.items(), strict=True):
        estimated, exact, peak = estimate_and_truth(ax, "k2", named=True)
        ax.set(title=name, ylim=(-0.03, 1.03))
        ax.axhline(0.5, color=COLOURS["muted"], linestyle=":", label="the customary 0.5")
        truth = model.truth()
        exact.set_data(truth.freq_hz, truth.k2)
        lines[name] = estimated, peak, truth.lf.k2
    legend(figure)

    @functools.lru_cache(maxsize=len(models))
    def recording(name: str, seed: int) -> bl.Beats:
        return models[name].simulate(MOST_BEATS, seed)

    def update(n_beats: int, order: int, seed: int) -> dict[str, float]:
        numbers: dict[str, float] = {}
        for name, (estimated, peak, true_k2) in lines.items():
            result = bl.cross_spectrum(recording(name, seed)[:n_beats], order)
            estimated.set_data(result.freq_hz, result.k2)
            peak.set_data([result.lf.freq], [result.lf.k2])
            numbers |= {f"{name}, LF peak": result.lf.k2, f"{name.lower()}, truth": round(true_k2, 2)}
        return numbers

    return update


@explorer(
    Slider("reflex_pct", "Reflex to the heart (%)", 0, 100, 5, 100),
    Slider("breath_pct", "Effect of breathing (%)", 0, 200, 10, 100),
    Slider("breathing_hz", "Breathing rate (Hz)", 0.08, 0.4, 0.01, 0.3),
    height=3.5,
    shown=["LF coherence", "HF coherence", ("HF gain (ms/mmHg)", "reflex gain there")],
)
def common_cause(figure: Figure) -> Update:
    """Coherence and gain as the reflex is turned down and breathing goes on. HP does not act on pressure."""
    heading(figure, "Breathing as a common cause", "simulated, no feedforward")
    axes = figure.subplot_mosaic([["k2", "gain"]])
    lines = {kind: estimate_and_truth(ax, kind, named=True) for kind, ax in axes.items()}
    axes["gain"].set(ylim=(-1, 40), title="Dashed: the apparent gain")
    person = bl.Model.typical(25).opened("feedforward")

    def update(reflex_pct: int, breath_pct: int, breathing_hz: float, seed: int) -> dict[str, float]:
        model = with_reflex(person, reflex_pct / 100).replace(breathing_hz=breathing_hz)
        model = scaled(model, breathing_hp_ms=breath_pct / 100, breathing_stroke=breath_pct / 100)
        truth, result = model.truth(), bl.cross_spectrum(model.simulate(seed=seed))
        for kind, (estimated, exact, peaks) in lines.items():
            estimated.set_data(result.freq_hz, getattr(result, kind))
            exact.set_data(truth.freq_hz, getattr(truth, kind))
            read_hz = [result.lf.freq, result.hf.freq]
            peaks.set_data(read_hz, np.interp(read_hz, result.freq_hz, getattr(result, kind)))
        plot(axes["gain"], truth.freq_hz, abs(truth.arms["reflex"]), "hp", lw=2.2, label="reflex gain")
        legend(figure)
        return {
            "LF coherence": result.lf.k2,
            "HF coherence": result.hf.k2,
            "HF gain (ms/mmHg)": result.hf.brs,
            "reflex gain there": truth.arm_gain(result.hf.freq),
        }

    return update
