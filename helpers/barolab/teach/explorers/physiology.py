"""Explorers for the physiology primer: pump and pipes, the sigmoid, and nerves blocked or cut."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.text import Text
from scipy.signal import lfilter

import barolab as bl
from barolab.plots.style import COLOURS
from barolab.results import Array
from barolab.teach.diagrams.anatomy import AFFERENT, SYMPATHETIC, VAGAL
from barolab.teach.drawing import legend, plot
from barolab.teach.explorer import Slider, Toggle, Update, explorer, heading
from barolab.teach.simulated import quiet_tilt

COMPLIANCE = 1.2  # ml that the large arteries take up for each mmHg, at their usual stiffness
_EJECTION_S = 0.28
_STEPS = 120  # in one beat


def pulse(stroke_ml: float, rate: float, resistance: float, stiffness: float = 1) -> Array:
    """Pressure through one beat, in an elastic chamber that the heart fills and a resistance drains.

    ``rate`` is in beats a minute, and ``resistance`` in mmHg for each litre a minute.
    """
    step_s, compliance = 60 / rate / _STEPS, COMPLIANCE / stiffness
    inflow = np.sin(np.pi * np.minimum(np.arange(_STEPS) * step_s / _EJECTION_S, 1))
    rise_mmhg = stroke_ml * inflow / inflow.sum() / compliance
    keep = 1 - step_s / (resistance * 60 / 1000 * compliance)  # the share that outlasts one step
    from_this_beat = lfilter([1], [1, -keep], rise_mmhg)
    start_mmhg = from_this_beat[-1] / (1 - keep**_STEPS)  # so that the beat ends where it began
    return np.asarray(from_this_beat + start_mmhg * keep ** np.arange(1, _STEPS + 1))


def _beat_after_beat(one_beat: Array, rate: float) -> tuple[Array, Array]:
    pressure = np.tile(one_beat, int(4 * rate / 60) + 1)
    return np.arange(len(pressure)) * 60 / rate / _STEPS, pressure


@explorer(
    Slider("stroke_ml", "Stroke volume (ml)", 45, 90, 1, 75),
    Slider("rate", "Heart rate (a minute)", 50, 100, 1, 70),
    Slider("resistance", "Resistance (mmHg·min/l)", 12.0, 22.0, 0.5, 17.0),
    Slider("stiffness", "Stiffness (times usual)", 1.0, 2.0, 0.1, 1.0),
    height=3.6,
    noise=False,
)
def pump_and_pipes(figure: Figure) -> Update:
    """The arterial pulse with no reflex, as the heart and the vessels are set by hand."""
    heading(figure, "Pump and pipes", "simulated, with no reflex")
    ax = figure.subplots()
    ax.set(xlim=(0, 4), ylim=(0, 250), xlabel="Time (s)", ylabel="Arterial pressure (mmHg)")
    time_s, usual = _beat_after_beat(pulse(75, 70, 17), 70)
    ax.plot(time_s, usual, color=COLOURS["muted"], linewidth=1, label="at the start")

    def update(stroke_ml: int, rate: int, resistance: float, stiffness: float) -> dict[str, float]:
        pressure = pulse(stroke_ml, rate, resistance, stiffness)
        plot(ax, *_beat_after_beat(pressure, rate), "pressure", lw=2, label="with your settings")
        plot(ax, [0, 4], pressure.mean(), "map", ":", label="its mean")
        legend(figure)
        return {
            "Cardiac output (l/min)": stroke_ml * rate / 1000,
            "Mean pressure (mmHg)": pressure.mean(),
            "SAP (mmHg)": pressure.max(),
            "DAP (mmHg)": pressure.min(),
        }

    return update


@explorer(
    Slider("sap_mmhg", "Hold SAP at (mmHg)", 60, 200, 1, 112),
    Slider("reset_mmhg", "Reset the curve by (mmHg)", -20, 50, 1, 0),
    Slider("stiffness", "Stiffness (times usual)", 1.0, 2.0, 0.1, 1.0),
    height=3.8,
    noise=False,
)
def sigmoid(figure: Figure) -> Update:
    """The receptors' firing and the heart period at each held pressure, on a curve that can be moved."""
    heading(figure, "The reflex curve", "simulated, age 25")
    receptors, heart = figure.subplots(1, 2, sharex=True)
    receptors.set(title="What the receptors report", ylabel="Firing (% of fastest)", ylim=(-8, 108))
    heart.set(title="What the heart does", ylabel="HP (ms)", ylim=(400, 1280))
    person, held = bl.Model.typical(25), np.arange(50.0, 221.0)
    curve = person.curve()
    panels = [(receptors, curve.firing_pct, AFFERENT), (heart, curve.hp_ms, "hp")]
    for ax, values, _ in panels:
        ax.set(xlim=held[[0, -1]], xlabel="SAP (mmHg)")
        ax.plot(held, np.interp(held, curve.sap_mmhg, values), COLOURS["muted"], lw=1, label="usual curve")
    arrow: dict[str, Any] = {"arrowprops": {"arrowstyle": "-", "lw": 0.7}, "textcoords": "offset points"}

    def update(sap_mmhg: int, reset_mmhg: int, stiffness: float) -> dict[str, float]:
        # A stiff wall needs more pressure for the same stretch.
        pressures = person.sap_mmhg + stiffness * (curve.sap_mmhg - person.sap_mmhg) + reset_mmhg
        for ax, values, colour in panels:
            plot(ax, held, np.interp(held, pressures, values), colour, lw=2)
            here = np.interp(sap_mmhg, pressures, values)
            plot(ax, sap_mmhg, here, "sap", "o", ms=9, zorder=4, label="held pressure")
        for word, level_pct, aside in (("threshold", 5, 28), ("saturation", 95, -75)):
            place = np.interp(level_pct, curve.firing_pct, pressures), level_pct
            receptors.annotate(word, place, (aside, -3), animated=True, **arrow)
        firing = np.interp(sap_mmhg, pressures, curve.firing_pct)
        below, hp, above = np.interp([sap_mmhg - 0.5, sap_mmhg, sap_mmhg + 0.5], pressures, curve.hp_ms)
        gain, reach = above - below, np.array([-18, 18])
        plot(heart, sap_mmhg + reach, hp + gain * reach, "black", lw=1, zorder=3, label="slope there")
        legend(figure)
        return {"Firing (%)": round(firing), "HP (ms)": round(hp), "Gain there (ms/mmHg)": round(gain, 1)}

    return update


def _wiring(ax: Axes) -> dict[str, Text]:
    """A small map of the nerves. Returns, for each control, the cross that marks its work."""
    ax.set(xlim=(0, 10), ylim=(0, 10))
    ax.set_axis_off()
    box = {"boxstyle": "round,pad=0.4", "facecolor": "white", "edgecolor": COLOURS["ecg"]}
    parts = {
        "Baroreceptors": (5, 9.4),
        f"{'Medulla':^44}": (5, 6),
        f"{'Heart':^24}": (3, 0.6),
        "Vessels": (8.4, 0.6),
    }
    for name, place in parts.items():
        ax.text(*place, name, ha="center", va="center", bbox=box)
    nerves = {
        "afferents": ("afferents", 5, 8.9, 6.5, AFFERENT),
        "atropine": ("vagus", 1.7, 5.5, 1.1, VAGAL),
        "propranolol": ("sympathetic", 4.4, 5.5, 1.1, SYMPATHETIC),
        "vessels": ("sympathetic", 8.4, 5.5, 1.1, SYMPATHETIC),
    }
    crosses = {}
    for control, (name, x, top, bottom, colour) in nerves.items():
        ax.annotate("", (x, bottom), (x, top), arrowprops={"arrowstyle": "-|>", "color": colour, "lw": 2})
        middle = (top + bottom) / 2
        ax.text(x - 0.55, middle, name, rotation=90, ha="right", va="center", color=colour, size=9)
        crosses[control] = ax.text(x, middle, "×", size=26, ha="center", va="center", animated=True)
    return crosses


@explorer(
    Toggle("atropine", "Give atropine (blocks the vagus)"),
    Toggle("propranolol", "Give propranolol (blocks the sympathetic, at the heart)"),
    Toggle("afferents", "Cut the afferent nerves"),
    Toggle("vessels", "Cut the nerves to the vessels"),
    Slider("tilt_deg", "Tilt angle (°)", 0, 75, 15, 60),
    height=4.0,
    noise=False,
)
def block_and_cut(figure: Figure) -> Update:
    """A head-up tilt under drugs and with nerves cut, beside the same tilt untreated."""
    heading(figure, "Drugs and cuts", "simulated, age 25, without noise or breathing")
    axes = figure.subplot_mosaic([["map", "sap"], ["map", "rate"]], width_ratios=[1, 2.3])
    crosses = _wiring(axes["map"])
    axes["sap"].set(ylim=(55, 125), ylabel="SAP (mmHg)")
    axes["sap"].tick_params(labelbottom=False)
    axes["rate"].set(ylim=(45, 195), ylabel="Heart rate (a minute)")
    axes["rate"].set_xlabel("Time (s); the table rises in the shaded stretch")
    for name in ("sap", "rate"):
        axes[name].set_xlim(-10, 60)
        axes[name].axvspan(0, 10, color=COLOURS["band"], linewidth=0)
    figure.align_ylabels()

    def update(tilt_deg: int, **done: bool) -> dict[str, float]:
        drugs = tuple(drug for drug in ("atropine", "propranolol") if done[drug])
        arms: tuple[str, ...] = ("vessels",) if done["vessels"] else ()
        if done["afferents"]:  # no arm hears of the pressure
            arms = ("vagal", "sympathetic", "vessels")
        usual, treated = quiet_tilt(tilt_deg, 52, (), ()), quiet_tilt(tilt_deg, 52, drugs, arms)
        sap, rate = treated.channel("sap_mmhg"), 60_000 / treated.hp_ms
        plot(axes["sap"], usual.time_s - 10, usual.channel("sap_mmhg"), "muted", lw=1, label="untreated")
        plot(axes["rate"], usual.time_s - 10, 60_000 / usual.hp_ms, "muted", lw=1)
        plot(axes["sap"], treated.time_s - 10, sap, "sap", lw=2, label="with your drugs and cuts")
        plot(axes["rate"], treated.time_s - 10, rate, "hp", lw=2)
        legend(figure, "outside lower right")
        for control, cross in crosses.items():
            cross.set_visible(done[control])
        return {
            "Rate lying (a minute)": round(rate[0]),
            "Rise in rate (a minute)": round(rate[-1] - rate[0]),
            "Fall in SAP (mmHg)": round(sap[0] - sap[-1]),
        }

    return update
