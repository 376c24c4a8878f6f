"""How far heart period trails pressure, and where that time comes from."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import barolab as bl
from barolab.bands import LATENCY_S, band_masks
from barolab.methods.cross_spectrum import CrossSpectrum
from barolab.plots.style import COLOURS, figure, styled, with_legend
from barolab.teach.diagrams.ageing import by_decade


@styled
def slow_waves(beats: bl.Beats) -> Figure:
    """A hundred beats of SAP and HP, with all but their LF waves taken out."""
    freq_hz = np.fft.rfftfreq(len(beats), beats.hp_ms.mean() / 1000)
    in_band, shown = band_masks(freq_hz)["lf"], slice(40, 140)
    fig, ax = figure(title="The slow waves alone", source=beats)
    for name, channel in [("sap", "sap_mmhg"), ("hp", "hp_ms")]:
        slow = np.fft.irfft(np.where(in_band, np.fft.rfft(beats.channel(channel)), 0), len(beats))
        ax.plot(beats.time_s[shown], slow[shown] / slow.std(), color=COLOURS[name], label=name.upper())
    ax.set(xlabel="Time (s)", ylabel="LF wave (standard deviations)")
    return with_legend(fig, ncols=1, loc="outside right center")


def latency_steps(person: bl.Model) -> dict[str, float]:
    """The time by which HP trails as each cause is added, all read at the whole person's LF peak."""
    truth = person.truth()
    at, rad_per_s = np.argmin(abs(truth.freq_hz - truth.lf.freq)), 2 * np.pi * truth.lf.freq
    without_resetting = person.replace(set_point_drift_mmhg=0).opened("breathing").truth()
    return {
        "the vagal delay": person.vagal_delay_s,
        "with its time constant": -np.angle(truth.arms["vagal"][at]) / rad_per_s,
        "with the sympathetic arm": -np.angle(truth.arms["reflex"][at]) / rad_per_s,
        "with the feedforward": -without_resetting.phase[at] / rad_per_s,
        "with resetting: the latency": truth.lf.latency,
    }


@styled
def latency_account(person: bl.Model) -> Figure:
    """A bar for each of the `latency_steps`."""
    steps = latency_steps(person)
    fig, ax = figure(title="Where the LF latency comes from", source="simulated, exact answers", height=2.7)
    ax.bar_label(ax.barh(list(steps), list(steps.values()), color=COLOURS["muted"]), fmt="%.2f s", padding=4)
    ax.set(xlabel="HP trails by (s)", xlim=(0, 1.15 * max(steps.values())))
    ax.invert_yaxis()
    return fig


@styled
def shifts_against_coherence(runs: dict[str, list[CrossSpectrum]]) -> Figure:
    """Each recording's LF time shift against its coherence, with a panel for each named person."""
    fig, _ = figure(1, len(runs), title="LF time shifts and the window", source="simulated", sharey=True)
    for ax, (name, results) in zip(fig.axes, runs.items(), strict=True):
        peaks = [result.lf for result in results]
        ax.plot([p.k2 for p in peaks], [-p.shifts_s[0] for p in peaks], ".", color=COLOURS["estimate"])
        ax.axhspan(*LATENCY_S, color=COLOURS["band"], zorder=0)
        inside = sum(np.isfinite(peak.latency) for peak in peaks)
        ax.set(title=f"{name}: {inside} of {len(peaks)} fit", xlabel="LF coherence", xlim=(0, 1))
    fig.axes[0].set_ylabel("HP trails by (s), for k = 0")
    return fig


@styled
def ageing() -> Figure:
    """Milan-Mattos's LF phase by decade beside the model's, and the model's latency and vagal delay."""
    ages = range(25, 66, 10)
    truths = [bl.Model.typical(age).truth() for age in ages]
    q1, median, q3 = by_decade().loc["phase_lf"].to_numpy().T
    fig, (left, right) = figure(1, 2, title="Age, lying", source="Milan-Mattos et al. and simulated people")
    bars = [median - q1, q3 - median]
    left.errorbar(ages, median, bars, fmt="o", color=COLOURS["muted"], label="people: median, middle half")
    left.plot(ages, [t.lf.phase for t in truths], "--", color=COLOURS["truth"], label="simulated")
    right.plot(ages, [t.lf.latency for t in truths], "--", color=COLOURS["truth"], label="simulated latency")
    right.plot(ages, [t.vagal_delay_s for t in truths], color=COLOURS["hp"], label="simulated vagal delay")
    left.set(xlabel="Age (years)", ylabel="LF phase (rad)")
    right.set(xlabel="Age (years)", ylabel="Time (s)", ylim=(0, 2.8))
    left.legend()
    right.legend()
    return fig


def band_table(result: CrossSpectrum) -> pd.DataFrame:
    """What was read in each band, with the coherence of surrogates if the result has any."""
    rows = {
        band.upper(): {
            "Frequency (Hz)": peak.freq,
            "Coherence": peak.k2,
            "Chance seldom exceeds": result.k2_threshold.get(band, np.nan),
            "Phase (rad)": peak.phase,
            "Latency (s)": peak.latency,
        }
        for band, peak in [("lf", result.lf), ("hf", result.hf)]
    }
    return pd.DataFrame(rows).T.round(2)
