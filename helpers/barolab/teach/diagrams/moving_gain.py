"""TRS in three loops, the phases of a Valsalva manoeuvre, and a recorded manoeuvre beside a simulated one."""

import numpy as np
from matplotlib.figure import Figure

import barolab as bl
from barolab.methods.trs import Trs
from barolab.plots.beats import draw_channel
from barolab.plots.style import COLOURS, figure, label_edges, shade, stacked, styled, with_legend, write_above

PHASES_S = {"I": (0, 3), "II": (3, 15), "III": (15, 18), "IV": (18, 26)}


@styled
def own_and_stranger(
    people: dict[str, bl.Model], own: dict[str, list[Trs]], other: dict[str, list[Trs]]
) -> Figure:
    """Each loop's TRS gains, from its own SAP and from another run's, beside the reflex gain."""
    title = "TRS gain in recordings of 2 min"
    fig, axes = figure(1, 2, title=title, source="simulated, age 25, lying", sharex=True, sharey=True)
    rows = np.arange(len(people))
    reflex = np.array([person.truth().arm_gain(0.1) for person in people.values()])
    sides = [("Own SAP", own, reflex), ("A stranger's SAP", other, np.zeros(len(people)))]
    for ax, (name, found, exact) in zip(axes, sides, strict=True):
        for row, loop in enumerate(people):
            gains = [one.brs_trs for one in found[loop]]
            ax.plot(gains, [row] * len(gains), "o", color=COLOURS["estimate"], alpha=0.6, markersize=6)
        ax.vlines(exact, rows - 0.35, rows + 0.35, COLOURS["truth"], "--", label="reflex gain at 0.1 Hz")
        paired = np.mean([one.summary()["paired_pct"] for group in found.values() for one in group])
        ax.set(title=f"{name}: pairs in {paired:.0f} % of windows", xlabel="Gain (ms/mmHg)")
    axes[0].set_yticks(rows, [f"{loop} loop" for loop in people])
    return with_legend(fig)


@styled
def stages(record: bl.Beats, parts: dict[str, bl.Beats]) -> Figure:
    """SAP, HP and each window's TRS gain, with a column for each named stage of ``record``."""
    fig, axes = figure(
        3, len(parts), title="Stage by stage", source=record, height=4.8, sharex="col", sharey="row"
    )
    for (sap, hp, gain), (name, beats) in zip(np.reshape(axes, (3, -1)).T, parts.items(), strict=True):
        found = bl.trs(beats)
        draw_channel(sap, beats, "sap_mmhg")
        draw_channel(hp, beats, "hp_ms")
        gain.plot(found.time_s, found.gain, ".", color=COLOURS["estimate"])
        sap.set_title(name.capitalize())
        gain.set(xlabel="Time (s)", ylabel="TRS gain (ms/mmHg)")
    for ax in fig.axes:
        ax.label_outer()
    fig.align_ylabels()
    return fig


def quiet_strain(*cut: str) -> bl.Beats:
    """A typical young person's manoeuvre without noise, breathing or the arms ``cut``. It starts at 0 s."""
    person = bl.Model.typical().quiet()
    beats = (person.opened(*cut) if cut else person).run(bl.protocols.valsalva(before_s=8, after_s=25))
    return beats.replace(time_s=beats.time_s - 8, events=(), phases={})


@styled
def valsalva_phases() -> Figure:
    """SAP and HP through the manoeuvre, with the reflex at work and with it cut."""
    whole, cut = quiet_strain(), quiet_strain("vagal", "sympathetic", "vessels")
    fig, axes = stacked(2, title="The four phases, without noise or breathing", source=whole, height=4.4)
    for ax, channel in zip(axes, ("sap_mmhg", "hp_ms"), strict=True):
        draw_channel(ax, whole, channel, label="with the reflex")
        ax.plot(cut.time_s, cut.channel(channel), color=COLOURS["muted"], linewidth=1, label="reflex cut")
        ax.legend(loc="lower right")
    for name, span in PHASES_S.items():
        shade(axes, *span, edge=2)
        write_above(axes[0], sum(span) / 2, name, weight="bold")
    label_edges(axes, "Time from the start of the strain (s); the release is at 15 s")
    return fig


@styled
def overlay(
    title: str, recorded: bl.Beats, simulated: bl.Beats, start_s: float, simulated_start_s: float
) -> Figure:
    """SAP and HP of both people, as changes from their means 60 to 10 s before the manoeuvre starts."""
    fig, axes = stacked(2, title=title, source=f"{recorded.source} beside a simulated person")
    for ax, name, channel in zip(axes, ("sap", "hp"), ("sap_mmhg", "hp_ms"), strict=True):
        for beats, at_s, colour in [(simulated, simulated_start_s, "muted"), (recorded, start_s, name)]:
            change = beats.channel(channel) - np.nanmean(beats.between(at_s - 60, at_s - 10).channel(channel))
            width = 0.8 if colour == "muted" else 1.5
            ax.plot(beats.time_s - at_s, change, color=COLOURS[colour], linewidth=width, label=beats.source)
        ax.axvline(0, color=COLOURS["muted"], linestyle=":")
        ax.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=2, borderpad=0)
    label_edges(axes, "Time from the start of the manoeuvre (s)", "Change in SAP (mmHg)", "Change in HP (ms)")
    return fig
