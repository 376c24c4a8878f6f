"""Explorers for the loop: a toy, gain and delay in the simulator, and its arms cut one by one."""

import functools

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.optimize import brentq
from scipy.signal import lfilter

import barolab as bl
from barolab.plots.style import COLOURS, shade_lf
from barolab.results import Array
from barolab.teach.drawing import legend, plot, plot_signals, signal_axes
from barolab.teach.explorer import Slider, Toggle, Update, explorer, heading
from barolab.teach.simulated import quiet_tilt, scaled

KEEP = 0.6  # the share of a pressure error that the toy carries into the next beat
_PUSH_MMHG = -5.0
_MOST_POWER = 1000  # mmHg²/Hz, at the top of the spectrum's axis
_MOST_SAP_MMHG = 190


def quiet(model: bl.Model) -> bl.Model:
    """The released name of `Model.quiet`, which notebooks use."""
    return model.quiet()


def _period_beats(pole: complex) -> float:
    """How many beats one swing of a pole lasts, or NaN if it does not swing."""
    turn = abs(np.angle(pole))
    return 2 * np.pi / turn if turn > 1e-6 else np.nan


@explorer(
    Slider("gain", "Gain", 0.0, 1.0, 0.02, 0.3),
    Slider("delay", "Lag (beats)", 1, 8, 1, 3),
    height=3.6,
    shown=["Level at which the held push settles (mmHg)", "Period (beats)"],
)
def toy(figure: Figure) -> Update:
    """The toy loop's answer to a push that is held, and to small random pushes."""
    heading(figure, "A toy loop")
    held_ax, noise_ax = figure.subplots(1, 2)
    held_ax.set(title="A held push of −5 mmHg a beat", ylabel="Pressure error (mmHg)", ylim=(-20, 8))
    noise_ax.set(title="Random pushes of about 1 mmHg", ylim=(-10, 10), yticks=range(-10, 11, 5))
    beat = np.arange(80)
    for ax in (held_ax, noise_ax):
        ax.set(xlabel="Beat", xlim=(0, len(beat)))

    def update(gain: float, delay: int, seed: int) -> dict[str, float]:
        memory = np.r_[1, -KEEP, np.zeros(delay - 1)]
        memory[delay] += gain
        noise = np.random.default_rng(seed).standard_normal(len(beat))
        for ax, push in ((held_ax, np.where(beat >= 5, _PUSH_MMHG, 0)), (noise_ax, noise)):
            plot(ax, beat, lfilter([1], memory, push), "sap", label="with the reflex", zorder=3)
            plot(ax, beat, lfilter([1], [1, -KEEP], push), "muted", lw=1, label="without")
        legend(figure)
        pole = max(np.roots(memory), key=abs)
        settled_mmhg = _PUSH_MMHG / memory.sum() if abs(pole) < 1 else np.nan
        return {
            "Level at which the held push settles (mmHg)": settled_mmhg,
            "Size of the largest pole": abs(pole),
            "Period (beats)": _period_beats(pole),
        }

    return update


def vessels(gain: float, delay_s: float) -> bl.Model:
    """A standing 25-year-old whose arm to the vessels has ``gain`` times its usual gain, and this delay."""
    return scaled(bl.Model.typical(25, standing=True), resistance_gain=gain).replace(vessel_delay_s=delay_s)


@functools.cache
def _edge() -> tuple[Array, Array]:
    """Delays, and at each the gain that puts the largest pole on the unit circle."""
    delays_s = np.linspace(1.9, 6.1, 22)
    gains = [brentq(lambda g, d: abs(vessels(g, d).poles[0]) - 1, 0.5, 8, (d,), 1e-3) for d in delays_s]
    return delays_s, np.array(gains)


def _stability_map(ax: Axes) -> None:
    ax.fill_between(*_edge(), 3.2, facecolor=COLOURS["band"], edgecolor="black")
    ax.text(4.7, 2.5, "unstable", ha="center")
    ax.text(4.7, 0.4, "stable", ha="center")
    ax.set(xlim=(1.9, 6.1), ylim=(-0.15, 3.15), title="Stability map")
    ax.set(xlabel="Delay (s)", ylabel="Gain (times usual)")


@explorer(
    Slider("gain", "Vessel gain (times usual)", 0.0, 3.0, 0.05, 1.0),
    Slider("delay_s", "Vessel delay (s)", 2.0, 6.0, 0.1, 3.0),
    height=4.6,
    shown=["SD of SAP (mmHg)", "Period of the ringing (s)"],
)
def gain_and_delay(figure: Figure) -> Update:
    """Mayer waves, their spectrum and the edge of stability, as the arm to the vessels changes."""
    heading(figure, "Gain and delay", vessels(1, 3).label)
    axes = figure.subplot_mosaic([["sap", "sap"], ["power", "map"]], height_ratios=[1, 1.2])
    axes["sap"].set(xlim=(0, 120), ylim=(60, _MOST_SAP_MMHG), xlabel="Time (s)", ylabel="SAP (mmHg)")
    axes["power"].set(xlim=(0, 0.4), ylim=(0, _MOST_POWER), title="True spectrum of SAP")
    axes["power"].set(xlabel="Frequency (Hz)", ylabel="Power (mmHg²/Hz)")
    shade_lf(axes["power"])
    _stability_map(axes["map"])
    note = axes["power"].text(0.39, 0.93 * _MOST_POWER, "", ha="right", va="top", animated=True)
    figure.align_ylabels()

    def update(gain: float, delay_s: float, seed: int) -> dict[str, float]:
        model = vessels(gain, delay_s)
        beats = model.simulate(220, seed, allow_unstable=True)
        plot_signals(axes, beats.time_s, beats)
        plot(axes["map"], delay_s, gain, "sap", "o", ms=9)
        if model.stable:
            truth = model.truth()
            plot(axes["power"], truth.freq_hz, truth.power("sap_mmhg"), "truth", "--")
            top = truth.power("sap_mmhg").max()
            note.set_text(f"off the scale:\nreaches {top:,.0f}" if top > _MOST_POWER else "")
        else:
            highest = beats.channel("sap_mmhg").max()
            off = f"\n\nSAP is off the scale:\nreaches {highest:.0f}" if highest > _MOST_SAP_MMHG else ""
            note.set_text("unstable:\nno steady spectrum" + off)
        pole = model.poles[0]
        period_s = _period_beats(pole) * model.hp_ms / 1000
        return {
            "SD of SAP (mmHg)": float(beats.channel("sap_mmhg").std()),
            "Size of the largest pole": abs(pole),
            "Its period (s)": period_s,
            "Period of the ringing (s)": period_s,
        }

    return update


@explorer(
    Slider("tilt_deg", "Tilt angle (°)", 0, 75, 5, 60),
    Toggle("heart", "Cut both arms to the heart"),
    Toggle("vessels", "Cut the arm to the vessels"),
    height=4.2,
    noise=False,
)
def cut_the_arms(figure: Figure) -> Update:
    """A tilt with parts of the loop cut, beside the same tilt with the loop whole."""
    heading(figure, "A tilt without noise or breathing", "simulated, age 25")
    axes = figure.subplot_mosaic([["sap"], ["hp"]])
    time_label = "Time from the start of the tilt (s); the table moves in the shaded stretch"
    signal_axes(axes, (-10, 80), time_label, sap=(65, 120), hp=(450, 950))
    for ax in axes.values():
        ax.axvspan(0, 10, color=COLOURS["band"], linewidth=0)
    person = bl.Model.typical(25)

    def update(tilt_deg: int, heart: bool, vessels: bool) -> dict[str, float]:
        arms = ["vagal", "sympathetic"] if heart else []
        if vessels:
            arms.append("vessels")
        whole, cut = quiet_tilt(tilt_deg, 72, cut=()), quiet_tilt(tilt_deg, 72, cut=tuple(arms))
        plot_signals(axes, whole.time_s - 10, whole, "muted", lw=1, label="whole loop")
        plot_signals(axes, cut.time_s - 10, cut, lw=2, label="with your cuts")
        legend(figure)
        end = cut.between(67, 92)
        return {
            "Change in SAP (mmHg)": end.channel("sap_mmhg").mean() - person.sap_mmhg,
            "Change in HP (ms)": round(end.hp_ms.mean() - person.hp_ms),
        }

    return update
