"""Which way the loop drives, three gains, the poles as the order changes, and what MAP over CO measures."""

import functools
from typing import Any

import numpy as np
from matplotlib.figure import Figure

import barolab as bl
from barolab.bands import LF_HZ, band_masks
from barolab.methods.causal import ORDERS, CausalSpectrum
from barolab.methods.causal_series import PAPER_BEATS
from barolab.methods.cross_spectrum import CrossSpectrum
from barolab.model.population import LOOPS
from barolab.plots.cross_spectrum import TRUTH, frequency_axes
from barolab.plots.style import COLOURS, shade_lf
from barolab.results import Array
from barolab.teach.drawing import legend, plot, set_heights
from barolab.teach.explorer import Choice, Slider, Toggle, Update, explorer, heading
from barolab.teach.simulated import scaled, with_reflex

SHOWN_BEATS = 40
# How the lesson and the explorers draw each kind of gain.
GAINS: dict[str, dict[str, Any]] = {
    "ordinary": {"color": COLOURS["muted"], "marker": "s"},
    "closed-loop": {"color": COLOURS["estimate"], "marker": "o"},
    "pole": {"color": COLOURS["up"], "marker": "^"},
}


def lf_mean(freq_hz: Array, values: np.ndarray) -> float:
    """The mean size of ``values`` over the LF band."""
    return float(abs(values[band_masks(freq_hz)["lf"]]).mean())


def three_gains(beats: bl.Beats, *, zero_lag: bool = False) -> dict[str, float]:
    """Ordinary and closed-loop gain from SAP to HP, each as its mean over LF, and the pole gain."""
    return _gains(bl.cross_spectrum(beats), bl.causal_spectrum(beats, zero_lag=zero_lag))


def _gains(cross: CrossSpectrum, causal: CausalSpectrum) -> dict[str, float]:
    values = lf_mean(cross.freq_hz, cross.gain), causal.closed_loop_gain_lf, causal.gain_lf
    return dict(zip(GAINS, values, strict=True))


def reflex_gain(model: bl.Model, arm: str = "reflex") -> float:
    """The mean over LF of an arm's own gain."""
    truth = model.truth()
    return lf_mean(truth.freq_hz, truth.arms[arm])


true_gain = reflex_gain  # the name in notebooks that students have copied


def ideal(model: bl.Model, *, breathing: bool = False) -> bl.Model:
    """The same person with no unfelt pressure, no resetting by the brain and, unless asked, no breathing."""
    model = model.replace(finger_noise_mmhg=0, pulse_drift_mmhg=0, set_point_drift_mmhg=0)
    return model if breathing else model.opened("breathing")


def with_true_resistance(beats: bl.Beats) -> bl.Beats:
    """Simulated beats with the vessels' real resistance as ``pvr``.

    In the model, pressure falls from SAP to DAP with a time constant of resistance times compliance. That
    gives the resistance exactly, if there is no finger noise or pulse drift and the feedforward is natural.
    It is the model's own formula, and no measure of a real person's resistance.
    """
    run_off = beats.hp_ms / np.log(beats.channel("sap_mmhg") / beats.channel("dap_mmhg"))
    return beats.replace(pvr=run_off * beats.channel("pvr").mean() / run_off.mean())


def with_roads(model: bl.Model, reflex: float, feedforward: float) -> bl.Model:
    """The same person with the reflex to the heart scaled, and the feedforward set. 0 cuts a road."""
    return with_reflex(model, reflex).replace(feedforward=feedforward)


@explorer(
    Slider("reflex", "Reflex (1 is natural)", 0.0, 1.0, 0.05, 1.0),
    Slider("feedforward", "Feedforward (1 is natural)", 0.0, 3.0, 0.1, 2.0),
    Toggle("breathing", "Breathing"),
    height=3.6,
    shown=["Miss without SAP (ms)", "Miss with SAP (ms)", "SAP to HP", "HP to SAP"],
)
def two_ways(figure: Figure) -> Update:
    """Two guesses at each heart period, and the Granger index of each road as the roads are cut."""
    heading(figure, "Two guesses at each beat", "simulated ideal person, 300 beats")
    guesses, roads = figure.subplots(1, 2, width_ratios=[2, 1])
    guesses.set(xlim=(0, SHOWN_BEATS + 1), ylim=(-110, 110), xlabel="Beat", ylabel="HP minus its mean (ms)")
    guesses.set_title(f"The last {SHOWN_BEATS} beats")
    roads.set(ylim=(0, 1), ylabel="Granger index", title="Each road")
    names = ["SAP to HP", "HP to SAP"]
    bars = roads.bar(names, [0, 0], width=0.6, color=[COLOURS["sap"], COLOURS["hp"]], animated=True)
    person, beat = bl.Model.typical(25), np.arange(1, SHOWN_BEATS + 1)

    def update(reflex: float, feedforward: float, breathing: bool, seed: int) -> dict[str, float]:
        model = with_roads(ideal(person, breathing=breathing), reflex, feedforward)
        beats = model.simulate(PAPER_BEATS, seed)
        found = bl.granger(beats)
        hp, to_hp, last = beats.hp_ms - beats.hp_ms.mean(), found.to_hp, slice(-SHOWN_BEATS, None)
        plot(guesses, beat, hp[last] - to_hp.errors_without[last], "muted", label="guess from earlier HP")
        plot(guesses, beat, hp[last] - to_hp.errors_with[last], "sap", label="guess from earlier HP and SAP")
        plot(guesses, beat, hp[last], "hp", "o", label="HP")
        indexes = dict(zip(names, (found.sap_to_hp, found.hp_to_sap), strict=True))
        set_heights(bars, indexes.values())
        chance = to_hp.chance_level
        plot(roads, roads.get_xlim(), chance, "black", ":", label="chance passes this 1 time in 20")
        legend(figure)
        return indexes | {
            "Miss without SAP (ms)": to_hp.errors_without.std(),
            "Miss with SAP (ms)": to_hp.errors_with.std(),
        }

    return update


@explorer(
    Slider("feedforward", "Feedforward (1 is natural)", 0.0, 3.0, 0.1, 1.0),
    Toggle("zero_lag", "Zero-lag term", True),
    Toggle("lifelike", "Lifelike person"),
    height=3.6,
    shown=["Reflex gain (ms/mmHg)", "Ordinary", "Closed-loop", "Pole", "Peak LF coherence"],
)
def feedforward(figure: Figure) -> Update:
    """Three estimates of one unchanging reflex, as HP's effect on pressure grows."""
    heading(figure, "One reflex, three gains", "simulated, 25 years, 300 beats")
    curves, means = figure.subplots(1, 2, width_ratios=[2, 1], sharey=True)
    frequency_axes(curves, "gain", 0.25)
    curves.set(ylim=(0, 25), title="At each frequency")
    means.set(xlim=(-0.5, 2.5), title="In LF")
    means.set_xticks(range(3), list(GAINS))
    person = bl.Model.typical(25)
    truth, level = person.truth(), reflex_gain(person)
    (reflex,) = curves.plot(truth.freq_hz, abs(truth.arms["reflex"]), **TRUTH, label="reflex gain")
    means.axhline(level, **TRUTH)

    def update(feedforward: float, zero_lag: bool, lifelike: bool, seed: int) -> dict[str, float]:
        model = person if lifelike else ideal(person)
        beats = model.replace(feedforward=feedforward).simulate(PAPER_BEATS, seed)
        cross, causal = bl.cross_spectrum(beats), bl.causal_spectrum(beats, zero_lag=zero_lag)
        ordinary = plot(curves, cross.freq_hz, cross.gain, "muted", label="ordinary gain")
        closed = plot(curves, causal.freq_hz, causal.closed_loop_gain, "estimate", label="closed-loop gain")
        legend(figure, handles=[ordinary, closed, reflex])
        gains = _gains(cross, causal)
        for place, name in enumerate(gains):
            plot(means, place, gains[name], **GAINS[name], ms=9)
        named = {name.capitalize(): gain for name, gain in gains.items()}
        return {"Reflex gain (ms/mmHg)": level, **named, "Peak LF coherence": cross.lf.k2}

    return update


@explorer(
    Slider("order", "Model order", ORDERS[0], ORDERS[-1], 1, 10),
    Slider("start", "First beat", 0, PAPER_BEATS, 20, 0),
    height=3.8,
    noise=False,
    shown=["Coupling", "Pole gain", "Closed-loop gain", "Order that AIC picks"],
)
def model_order(figure: Figure, beats: bl.Beats | None = None) -> Update:
    """The poles and both causal gains at each order, for 300 of the first 600 ``beats``."""
    record = bl.Model.typical(25).simulate(2 * PAPER_BEATS) if beats is None else beats
    if len(record) < 2 * PAPER_BEATS:
        raise bl.InputError(f"This explorer needs {2 * PAPER_BEATS} beats, but got {len(record)}.")
    heading(figure, "The same beats at every order", record)
    plane, sweep = figure.subplots(1, 2)
    plane.set(xlim=(-0.01, 0.3), ylim=(0, 1), xlabel="Frequency (Hz)", title="The slower poles")
    plane.set_ylabel("Share of a swing left after one beat")
    shade_lf(plane)
    plane.text(np.mean(LF_HZ), 0.03, "LF", ha="center")
    top = 2 * bl.causal_spectrum(record[:PAPER_BEATS]).closed_loop_gain_lf
    sweep.set(xlim=(ORDERS[0] - 0.5, ORDERS[-1] + 0.5), ylim=(0, np.fmax(top, 18)), xlabel="Order (beats)")
    sweep.set(ylabel="Gain (ms/mmHg)", title="A gap means no answer")

    @functools.cache
    def fit(start: int, order: int | None = None) -> CausalSpectrum:
        return bl.causal_spectrum(record[start : start + PAPER_BEATS], order=order)

    def update(order: int, start: int) -> dict[str, float]:
        now, every = fit(start, order), [fit(start, tried) for tried in ORDERS]
        freq_hz, size = now.components.freq_hz, abs(now.components.poles)
        plot(plane, freq_hz[~now.in_lf], size[~now.in_lf], "muted", "x", ms=8, label="pole left out")
        plot(plane, freq_hz[now.in_lf], size[now.in_lf], "flag", "X", ms=9, label="pole counted")
        for name, key in (("closed-loop", "closed_loop_gain_lf"), ("pole", "gain_lf")):
            plot(sweep, ORDERS, [getattr(one, key) for one in every], **GAINS[name], label=f"{name} gain")
        plot(sweep, order, sweep.get_ylim(), "muted", lw=0.8)
        legend(figure)
        return {
            "Coupling": now.coupling_lf,
            "Pole gain": now.gain_lf,
            "Closed-loop gain": now.closed_loop_gain_lf,
            "Order that AIC picks": fit(start).order,
        }

    return update


@explorer(
    Slider("strength", "Vascular arm (1 is natural)", 0.0, 2.0, 0.1, 1.0),
    Choice("pair", "Signals", ("SAP to MAP / CO", "SAP to true resistance", "DAP to true resistance")),
    Choice("loop", "Loop", ("middle", *(loop for loop in LOOPS if loop != "middle"))),
    height=3.6,
    shown=[("Closed-loop gain", "Reflex gain (min/l)"), "Causal coherence", "Coupling"],
)
def vessels(figure: Figure) -> Update:
    """The vascular arm as MAP over CO shows it, and as the vessels' own resistance does."""
    heading(figure, "What PVR measures", "simulated, 25 years, no finger noise or resetting, 1,000 beats")
    gain, share = figure.subplots(1, 2)
    for ax in (gain, share):
        frequency_axes(ax, "k2", 0.25)
    gain.set(ylim=(-0.02, 0.5), ylabel="Closed-loop gain (min/l)")
    share.set_ylabel("Causal coherence")
    people = {loop: ideal(bl.Model.typical(25, loop=loop), breathing=True) for loop in LOOPS}

    def update(strength: float, pair: str, loop: str, seed: int) -> dict[str, float]:
        model = scaled(people[loop], burst_gain=strength)
        truth, beats = model.truth(), model.simulate(1000, seed)
        beats = with_true_resistance(beats) if "true" in pair else beats
        result = bl.causal_spectrum(beats.replace(sap_mmhg=beats.dap_mmhg) if "DAP" in pair else beats, "pvr")
        arm = abs(truth.arms["vessels"])
        plot(gain, result.freq_hz, result.closed_loop_gain, "estimate", label="estimate")
        plot(gain, truth.freq_hz, arm, **TRUTH, label="reflex gain of the vascular arm")
        plot(share, result.freq_hz, result.causal_k2, "estimate")
        legend(figure)
        return {
            "Reflex gain (min/l)": lf_mean(truth.freq_hz, arm),
            "Closed-loop gain": result.closed_loop_gain_lf,
            "Causal coherence": result.causal_k2_lf,
            "Coupling": result.coupling_lf,
        }

    return update
