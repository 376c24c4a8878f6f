"""Explorers for the clinic's tests: the two drugs, the Valsalva strain, deep breathing and standing."""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from matplotlib.figure import Figure

import barolab as bl
from barolab.model import protocols
from barolab.plots.style import COLOURS
from barolab.results import Array
from barolab.teach.drawing import Limits, legend, plot, plot_signals, signal_axes
from barolab.teach.explorer import Explorer, Slider, Toggle, Update, explorer, heading
from barolab.teach.nerves import with_nerves

AGE = Slider("age", "Age (years)", 20, 80, 1, 25)
VAGUS = Slider("vagus", "Vagus (%)", 0, 100, 5, 100)
HEART = Slider("heart", "Sympathetic to heart (%)", 0, 100, 5, 100)
VESSELS = Slider("vessels", "Sympathetic to vessels (%)", 0, 100, 5, 100)
HEIGHT_IN = 3.7

_BREATH_S = 10


class _Gauge(NamedTuple):
    """An index that is shown as a bar."""

    key: str
    title: str
    limits: Limits
    base: float = 0  # its value when nothing happens


@explorer(
    Slider("nitroprusside", "Nitroprusside (µg)", 0, 200, 10, 100),
    Slider("phenylephrine", "Phenylephrine (µg)", 0, 250, 10, 150),
    AGE,
    VAGUS,
    Toggle("calm", "Take away noise and breathing"),
    height=HEIGHT_IN,
)
def two_drugs(figure: Figure) -> Update:
    """The drug test's beats and line, beside the person's true curve. The doses are no guide to real ones."""
    heading(figure, "The drug test")
    layout: Any = [["sap", "curve"], ["hp", "curve"]]
    axes = figure.subplot_mosaic(layout, width_ratios=[1.2, 1], gridspec_kw={"wspace": 0.05})
    limits = {"sap": (60.0, 210.0), "hp": (350.0, 1350.0)}
    signal_axes(axes, (-20, 130), "Time from the first drug (s)", **limits)
    for time_s, drug in ((0, "nitroprusside"), (60, "phenylephrine")):
        axes["sap"].text(time_s, 1.03, drug, transform=axes["sap"].get_xaxis_transform(), size=8.5)
        for name in limits:
            axes[name].axvline(time_s, color=COLOURS["muted"], linewidth=0.7, linestyle=":")
    ax = axes["curve"]
    ax.set(xlim=limits["sap"], ylim=limits["hp"], xlabel="SAP (mmHg)", ylabel="HP (ms)")

    def update(
        nitroprusside: int, phenylephrine: int, age: int, vagus: int, calm: bool, seed: int
    ) -> dict[str, float]:
        person = with_nerves(age, vagus=vagus / 100)
        person = person.quiet() if calm else person
        beats = person.run(protocols.oxford(nitroprusside, phenylephrine, before_s=20, after_s=70), seed)
        found, curve = bl.oxford(beats), person.curve()
        plot_signals(axes, beats.time_s - 20, beats)
        plot(ax, found.sap_mmhg, found.hp_ms, "muted", ".", label="beats of the rise")
        sap = np.linspace(found.sap_mmhg.min(), found.sap_mmhg.max())
        plot(ax, sap, found.intercept_ms + found.brs_oxford * sap, "estimate", label="line")
        fitted = found.sigmoid.hp_ms(sap) if found.sigmoid else np.nan
        plot(ax, sap, fitted, "up", lw=2, label="sigmoid, if pinned down")
        plot(ax, curve.sap_mmhg, curve.hp_ms, "truth", "--", label="true curve")
        legend(figure, "upper right")
        return {
            "Slope of the line (ms/mmHg)": found.brs_oxford,
            "True slope at rest": curve.held_gain,
            "Steepest slope of the sigmoid": found.max_gain,
        }

    return update


@explorer(AGE, VAGUS, HEART, VESSELS, height=HEIGHT_IN)
def strain(figure: Figure) -> Update:
    """A Valsalva strain of 15 s at 40 mmHg, at any age and with any share of each nerve."""
    heading(figure, "Valsalva strain")
    gauges = [
        _Gauge("valsalva_ratio", "Valsalva\nratio", (1, 2.8), base=1),
        _Gauge("phase2_recovery_mmhg", "Late recovery\n(mmHg)", (0, 30)),
        _Gauge("overshoot_mmhg", "Overshoot\n(mmHg)", (-15, 60)),
    ]
    time_label = "Time from the start of the strain, which is shaded (s)"
    axes = _panels(figure, gauges, (-15, 46), time_label, shaded_s=(0, 15), sap=(35, 180), hp=(350, 1300))
    return _bedside(axes, gauges, protocols.valsalva(before_s=30, after_s=32), bl.valsalva)


@explorer(AGE, VAGUS, HEART, VESSELS, height=HEIGHT_IN)
def deep_breaths(figure: Figure) -> Update:
    """Deep breaths at six a minute, at any age and with any share of each nerve."""
    heading(figure, "Deep breathing")
    gauges = [
        _Gauge("ei_ratio", "E:I\nratio", (1, 1.8), base=1),
        _Gauge("hr_range_bpm", "Range of rate\n(a minute)", (0, 35)),
    ]
    time_label = "Time (s); the upper line rises as the lungs fill"
    axes = _panels(figure, gauges, (10, 70), time_label, shaded_s=(0, 0), resp=(-7, 7), hp=(400, 1400))
    axes["resp"].set(ylabel="Breath", yticks=[-5, 5], yticklabels=["out", "in"])
    return _bedside(axes, gauges, protocols.deep_breathing(8, before_s=5, after_s=5), bl.deep_breathing)


@explorer(AGE, VAGUS, HEART, VESSELS, height=HEIGHT_IN)
def stand_up(figure: Figure) -> Update:
    """Standing for a minute and a half, at any age and with any share of each nerve."""
    heading(figure, "Standing up")
    gauges = [
        _Gauge("ratio_30_15", "30:15\nratio", (0.8, 1.8), base=1),
        _Gauge("hr_rise_bpm", "Rise in rate\n(a minute)", (-5, 90)),
        _Gauge("sap_fall_mmhg", "Fall in SAP\n(mmHg)", (-20, 70)),
    ]
    time_label = "Time from standing up (s); the held changes are read in the shade"
    axes = _panels(figure, gauges, (-20, 120), time_label, shaded_s=(60, 120), sap=(45, 165), hp=(350, 1250))
    return _bedside(axes, gauges, protocols.lie(60) + protocols.stand(117), bl.orthostatic)


def over_noise(panel: Explorer, draws: int = 6, **controls: Any) -> Array:
    """Is a change more than noise? A row for each of an explorer's numbers, and a column for each draw."""
    start = dict(panel.values)
    rows = [list(panel.set(**start | controls | {"seed": seed}).numbers.values()) for seed in range(draws)]
    panel.set(**start)
    return np.transpose(rows)


def _panels(
    figure: Figure, gauges: list[_Gauge], span_s: Limits, time_label: str, shaded_s: Limits, **traces: Limits
) -> dict[str, Any]:
    """Axes for two traces and for each gauge. Times are counted from the protocol's first event."""
    keys = [gauge.key for gauge in gauges]
    axes = figure.subplot_mosaic([[trace, *keys] for trace in traces], width_ratios=[6] + [1] * len(keys))
    signal_axes(axes, span_s, time_label, **traces)
    for trace in traces:
        axes[trace].axvspan(*shaded_s, color=COLOURS["band"], linewidth=0)
    for key, title, limits, base in gauges:
        axes[key].set(xlim=(-1, 1), ylim=limits, xticks=[])
        axes[key].set_title(title, loc="center", size=9)
        axes[key].spines["bottom"].set_position(("data", base))
        axes[key].bar(0, 0, 1, bottom=base, color=COLOURS["estimate"], animated=True)
    return axes


def _bedside(
    axes: dict[str, Any],
    gauges: list[_Gauge],
    protocol: protocols.Protocol,
    method: Callable[[bl.Beats], Any],
) -> Update:
    """Draw a test's traces and a bar for each index, each over the same for a healthy person of 25."""

    @cache
    def when_healthy(seed: int) -> tuple[bl.Beats, Any]:
        beats = with_nerves().run(protocol, seed)
        return beats, method(beats)

    def update(age: int, vagus: int, heart: int, vessels: int, seed: int) -> dict[str, float]:
        person = with_nerves(age, vagus=vagus / 100, heart=heart / 100, vessels=vessels / 100)
        beats = person.run(protocol, seed)
        found, zero_s = method(beats), _zero_s(beats)
        usual, healthy = when_healthy(seed)
        usual_s = usual.time_s - _zero_s(usual)
        plot_signals(axes, usual_s, usual, "muted", alpha=0.55, lw=1, label="healthy, age 25")
        plot_signals(axes, beats.time_s - zero_s, beats)
        at_s, hp = np.vstack([found.shortest, found.longest]).T
        plot(axes["hp"], at_s - zero_s, hp, "flag", "o", mfc="none", ms=7, label="the periods in the ratio")
        legend(axes["hp"].figure, "upper center")
        numbers = {}
        for key, title, _, base in gauges:
            axes[key].patches[0].set_height(np.nan_to_num(getattr(found, key) - base))
            plot(axes[key], [-0.9, 0.9], getattr(healthy, key), "muted", lw=2)
            numbers[title.replace("\n", " ")] = getattr(found, key)
        return numbers | {"Resting rate (a minute)": 60_000 / person.hp_ms}

    return update


def _zero_s(beats: bl.Beats) -> float:
    """When the test begins. Paced breaths are lined up, so that they hold still while a slider moves."""
    start_s = beats.events[0].time_s
    if "deep breathing" not in beats.phases:
        return start_s
    paced = beats.phase("deep breathing")
    turns = np.exp(2j * np.pi * (paced.time_s - start_s) / _BREATH_S)
    empty = -np.sum(paced.channel("resp") * paced.hp_ms * turns)  # points to where the lungs are emptiest
    return start_s + float(np.angle(empty)) / (2 * np.pi) * _BREATH_S
