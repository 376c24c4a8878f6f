"""Figures for the physiology primer: the anatomy, the nerves' speeds, and people standing up."""

from collections.abc import Mapping

import numpy as np
from matplotlib.figure import Figure

import barolab as bl
from barolab.plots.style import COLOURS, DOTTED, figure, label_edges, styled
from barolab.teach.diagrams.anatomy import SYMPATHETIC, VAGAL, anatomy

__all__ = ["anatomy", "patients", "speeds", "standing_up", "stood_s"]

ILLNESSES = ("autonomic_failure", "hypertension", "heart_failure")


def stood_s(beats: bl.Beats) -> float:
    """When the person got up, for the phase called "standing"."""
    settled_s = beats.phases["standing"][0]
    return max(time_s for time_s, label in beats.events if label == "stand up" and time_s < settled_s)


@styled
def standing_up(people: Mapping[str, bl.Beats]) -> Figure:
    """SAP and heart rate from a minute before standing to two minutes after, with a column for each."""
    fig, axes = figure(2, len(people), title="Standing up", height=4.4, sharex=True, sharey="row")
    for (top, bottom), (name, whole) in zip(np.reshape(axes, (2, -1)).T, people.items(), strict=True):
        start_s = stood_s(whole)
        beats = whole.between(start_s - 60, start_s + 120)
        top.plot(beats.time_s - start_s, beats.channel("sap_mmhg"), color=COLOURS["sap"])
        bottom.plot(beats.time_s - start_s, 60_000 / beats.hp_ms, color=COLOURS["hp"])
        top.set_title(f"{name}\n{whole.source}")
    for ax in fig.axes:
        ax.axvline(0, **DOTTED)
    label_edges(axes, "Time from standing up (s)", "SAP (mmHg)", "Heart rate (a minute)")
    return fig


@styled
def speeds(person: bl.Model) -> Figure:
    """How soon each efferent nerve takes effect after a step in pressure, with the loop open."""
    fig, ax = figure(title="After a sudden, held change in pressure", source=person.label, height=2.9)
    time_s = np.linspace(-2, 25, 541)
    nerves = (
        ("vagus, on the heart", person.vagal_delay_s, person.vagal_tau_s, VAGAL, "-"),
        ("sympathetic, on the heart", person.sympathetic_delay_s, person.sympathetic_tau_s, SYMPATHETIC, "-"),
        ("sympathetic, on the vessels", person.vessel_delay_s, person.vessel_tau_s, SYMPATHETIC, "-."),
    )
    for name, delay_s, tau_s, colour, style in nerves:
        reached = 1 - np.exp(-np.maximum(time_s - delay_s, 0) / tau_s)
        ax.plot(time_s, 100 * reached, style, color=colour, linewidth=2, label=name)
    ax.axvline(0, **DOTTED)
    ax.set(xlim=(-2, 25), xlabel="Time from the change (s)", ylabel="Effect (% of its full size)")
    ax.legend(loc="lower right")
    return fig


@styled
def patients(age: float = 65) -> Figure:
    """The reflex curve and a stand for three illnesses, each over a healthy person of the same age."""
    source = f"simulated caricatures, age {age:g}, without noise; grey is healthy"
    fig, axes = figure(3, 3, title="Three patients", source=source, height=5.8, sharex="row", sharey="row")
    protocol = bl.protocols.lie(15) + bl.protocols.stand(60)
    healthy = bl.Model.typical(age)
    usual = healthy.quiet().run(protocol)
    for (curve_ax, sap_ax, rate_ax), illness in zip(axes.T, ILLNESSES, strict=True):
        patient = bl.Model.patient(illness, age)
        drawn = (
            (healthy, usual, COLOURS["muted"], COLOURS["muted"], 1),
            (patient, patient.quiet().run(protocol), COLOURS["hp"], COLOURS["sap"], 2),
        )
        for person, beats, heart_colour, sap_colour, width in drawn:
            curve = person.curve()
            curve_ax.plot(curve.sap_mmhg, curve.hp_ms, color=heart_colour, linewidth=width)
            curve_ax.plot(person.sap_mmhg, person.hp_ms, "o", color=heart_colour, markersize=6)
            sap_ax.plot(beats.time_s - 15, beats.channel("sap_mmhg"), color=sap_colour, linewidth=width)
            rate_ax.plot(beats.time_s - 15, 60_000 / beats.hp_ms, color=heart_colour, linewidth=width)
        curve_ax.set(title=illness.replace("_", " ").capitalize(), xlabel="Held SAP (mmHg)")
        sap_ax.set_xlabel("Time from standing up (s)")
    label_edges(axes, "Time from standing up (s)", "HP (ms)", "SAP (mmHg)", "Rate (a minute)")
    return fig
