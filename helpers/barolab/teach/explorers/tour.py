"""The main explorer: delay, coherence, tilt and age together."""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from barolab.bands import LATENCY_S
from barolab.beats import CHANNELS, Beats
from barolab.errors import InputError
from barolab.methods.cross_spectrum import CrossSpectrum, cross_spectrum
from barolab.methods.sequences import Sequences, sequences
from barolab.model.loop import Model
from barolab.model.truth import Truth
from barolab.plots.cross_spectrum import TRUTH, break_wraps, frequency_axes
from barolab.plots.sequences import DIRECTIONS, run_paths
from barolab.plots.style import COLOURS
from barolab.teach.explorer import Slider, Toggle, Update, explorer, heading

DRAWS = 20
_LIMITS = {"sap_mmhg": (80, 150), "hp_ms": (520, 1180)}
_JITTER = np.linspace(-0.22, 0.22, DRAWS)
_DOTS: dict[str, Any] = {
    "marker": ".",
    "linestyle": "",
    "color": COLOURS["muted"],
    "alpha": 0.6,
    "animated": True,
}


@explorer(
    Slider("age", "Age (years)", 18, 80, 1, 25),
    Slider("delay_s", "Vagal delay (s)", 0.0, 2.5, 0.05, None),
    Slider("tilt_deg", "Tilt angle (°)", 0, 90, 5, 0),
    Slider("coherence", "True LF coherence", 0.4, 0.95, 0.01, None),
    Toggle("spread", f"Show the spread over {DRAWS} noise draws"),
    height=5.6,
)
def four_sliders(figure: Figure) -> Update:
    """How phase, latency and sequences answer delay, coherence, tilt and age.

    Age and tilt choose a typical person. The delay and coherence sliders show that person's own values, and
    move with them, until you touch one. It then stays where you put it, until you press Reset.
    """
    heading(figure, "The baroreflex in 256 beats")
    layout: Any = [["sap"] * 4, ["hp"] * 4, ["k2", "phase", "latency", "sequences"]]
    axes = figure.subplot_mosaic(layout, height_ratios=[1, 1, 1.6], width_ratios=[1.5, 1.5, 1, 0.9])
    who = axes["sap"].text(0, 1.06, "", transform=axes["sap"].transAxes, animated=True)
    draw_series = _series_panels(axes)
    draw_spectra = _spectrum_panels(axes)
    draw_latency = _latency_panel(axes["latency"])
    draw_counts = _sequence_panel(axes["sequences"])
    figure.legend(loc="outside lower center", ncols=6)
    figure.align_ylabels()

    def update(
        age: int, tilt_deg: int, delay_s: float | None, coherence: float | None, spread: bool, seed: int
    ) -> dict[str, float]:
        model = Model.typical(age, tilt_deg=tilt_deg)
        model = model if delay_s is None else model.with_delay(delay_s)
        model = model if coherence is None else model.with_coherence(coherence)
        truth, beats = model.truth(), model.simulate(seed=seed)
        if coherence is not None and truth.variance("sap_mmhg") ** 0.5 > model.sap_mmhg / 4:
            raise InputError(
                "This loop rings so strongly that no believable noise could hide it. "
                "Raise the coherence or shorten the delay."
            )
        spectrum, found = cross_spectrum(beats), sequences(beats)
        others = [model.simulate(seed=seed + 1 + draw) for draw in range(DRAWS * spread)]
        spectra = [cross_spectrum(other) for other in others]

        owner = ["the person's own" if value is None else "set by you" for value in (delay_s, coherence)]
        who.set_text(f"{str(model.setting).capitalize()}. Delay: {owner[0]}. Coherence: {owner[1]}.")
        draw_series(beats, found)
        draw_spectra(spectrum, truth, spectra)
        draw_latency(spectrum, truth, spectra)
        draw_counts(found, [sequences(other) for other in others])
        return {
            "delay_s": model.vagal_delay_s,
            "coherence": truth.lf.k2,
            "LF gain (ms/mmHg)": spectrum.lf.brs,
            "apparent gain": truth.lf.brs,
            "LF coherence": spectrum.lf.k2,
            "true coherence": truth.lf.k2,
            "LF phase (rad)": spectrum.lf.phase,
            "true phase": truth.lf.phase,
            "LF latency (s)": spectrum.lf.latency,
            "true latency": truth.lf.latency,
            "Up sequences (%)": found.summary()["cseq_up_pct"],
            "Down sequences (%)": found.summary()["cseq_down_pct"],
        }

    return update


def _series_panels(axes: dict[str, Axes]) -> Callable[[Beats, Sequences], None]:
    lines = {}
    for name, (channel, limits) in zip(("sap", "hp"), _LIMITS.items(), strict=True):
        ax = axes[name]
        ax.set(xlim=(0, 256), ylim=limits, ylabel=f"{CHANNELS[channel].name} ({CHANNELS[channel].unit})")
        (lines[channel, 0],) = ax.plot([], color=COLOURS[name], linewidth=1, animated=True)
        for word, direction in DIRECTIONS.items():
            label = f"{word} sequence" * (name == "hp")
            (lines[channel, direction],) = ax.plot(
                [], color=COLOURS[word], lw=2.4, label=label, animated=True
            )
    axes["sap"].set_title(" ")  # room for the line that says who this is
    axes["sap"].tick_params(labelbottom=False)
    axes["hp"].set_xlabel("Beat", labelpad=0)
    note = axes["sap"].text(1, 1.06, "", ha="right", transform=axes["sap"].transAxes, animated=True)

    def draw(beats: Beats, found: Sequences) -> None:
        off = any((beats.channel(c).clip(*limits) != beats.channel(c)).any() for c, limits in _LIMITS.items())
        note.set_text("Some beats are off the scale." * off)
        for (channel, direction), line in lines.items():
            xy = np.arange(len(beats), dtype=float), beats.channel(channel)
            line.set_data(
                *(run_paths(found.runs, direction, values) if direction else values for values in xy)
            )

    return draw


def _spectrum_panels(axes: dict[str, Axes]) -> Callable[[CrossSpectrum, Truth, list[CrossSpectrum]], None]:
    artists = {}
    for kind in ("k2", "phase"):
        ax, named = axes[kind], kind == "k2"
        frequency_axes(ax, kind)
        artists[kind] = (
            ax.plot([], color=COLOURS["estimate"], label="estimate" * named, animated=True)[0],
            ax.plot([], **TRUTH, label="truth" * named, animated=True)[0],
            ax.plot(
                [], "o", color=COLOURS["estimate"], ms=6, label="read at the LF peak" * named, animated=True
            )[0],
            ax.plot([], **_DOTS, label="other noise draws" * named)[0],
        )
    axes["k2"].set_title("Do they move together?")
    axes["phase"].set_title("Which one leads?")

    def draw(spectrum: CrossSpectrum, truth: Truth, others: list[CrossSpectrum]) -> None:
        for kind, (estimated, exact, peak, dots) in artists.items():
            estimated.set_data(spectrum.freq_hz, break_wraps(getattr(spectrum, kind)))
            exact.set_data(truth.freq_hz, break_wraps(getattr(truth, kind)))
            peak.set_data([spectrum.lf.freq], [getattr(spectrum.lf, kind)])
            dots.set_data([other.lf.freq for other in others], [getattr(other.lf, kind) for other in others])

    return draw


def _latency_panel(ax: Axes) -> Callable[[CrossSpectrum, Truth, list[CrossSpectrum]], None]:
    limits = (-1.5, 7)
    ax.set(xlim=(-0.6, 1.6), ylim=limits, ylabel="LF lag of HP (s)", title="By how long?")
    ax.set_xticks([0, 1], ["from\nphase", "vagal\ndelay"])
    ax.axhspan(*LATENCY_S, color=COLOURS["band"])
    ax.text(
        1.55,
        LATENCY_S[1] + 0.1,
        "window:\n0.24 to 4 s",
        ha="right",
        va="bottom",
        size=8,
        color=COLOURS["muted"],
    )
    (dots,) = ax.plot([], **_DOTS)
    (exact,) = ax.plot([], **TRUTH, animated=True)
    (point,) = ax.plot([], "o", color=COLOURS["estimate"], markersize=7, animated=True)

    def lag(result: CrossSpectrum | Truth) -> float:
        return float(np.clip(-result.lf.shifts_s[0], *limits))

    def draw(spectrum: CrossSpectrum, truth: Truth, others: list[CrossSpectrum]) -> None:
        dots.set_data(_JITTER[: len(others)], [lag(other) for other in others])
        exact.set_data([-0.4, 0.4, np.nan, 0.6, 1.4], [lag(truth)] * 3 + [truth.vagal_delay_s] * 2)
        point.set_data([0], [lag(spectrum)])

    return draw


def _sequence_panel(ax: Axes) -> Callable[[Sequences, list[Sequences]], None]:
    ax.set(xlim=(-0.6, 1.6), ylim=(0, 20), ylabel="Sequences (% of patterns)", title="How often?")
    bars = ax.bar(list(DIRECTIONS), [0, 0], 0.7, color=[COLOURS[word] for word in DIRECTIONS], animated=True)
    ax.set_yticks(range(0, 21, 5))
    (dots,) = ax.plot([], **_DOTS)
    dots.set(color="black", markeredgecolor="white", markersize=7, markeredgewidth=0.5)

    def draw(found: Sequences, others: list[Sequences]) -> None:
        keys = [f"cseq_{word}_pct" for word in DIRECTIONS]
        for bar, key in zip(bars, keys, strict=True):
            bar.set_height(found.summary()[key])
        places = np.r_[_JITTER[: len(others)], 1 + _JITTER[: len(others)]]
        dots.set_data(places, [other.summary()[key] for key in keys for other in others])

    return draw
