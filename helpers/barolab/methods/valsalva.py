"""The Valsalva manoeuvre: what pressure and heart period do during a forced breath out, and after it."""

import math
from typing import NamedTuple

import numpy as np

from barolab.beats import Beats
from barolab.errors import InputError
from barolab.methods import manoeuvres
from barolab.methods.bedside import Bedside, Point, Trace, check_inside, trace_of
from barolab.methods.normal_ranges import range_notes
from barolab.methods.series import check_beats
from barolab.recording import CAUTION
from barolab.results import index, result_class

USUAL_STRAIN_S = 15
STRAIN_S = (5, 45)  # the shortest and the longest that are analysed
STANDARD_STRAIN_S = (10, 20)  # those to which the normal ranges apply
BASELINE_S = (30, 3)  # before the strain; the last seconds hold the breath in
MARK_ERROR_S = 1  # a beat that begins this long before a mark may already feel the change
PHASE_I_S = 4
JUST_AFTER_S = 5  # after release: phase III, and the shortest period
OVERSHOOT_S = 20
SLOWING_S = 30
RECOVERY_S = 120
FASTER_LATER = 0.85  # a heart this much faster well after release shows that the times are wrong


class Phases(NamedTuple):
    """The beat that marks each phase, as its time in s and its SAP in mmHg."""

    one: Point = Point()
    two_early: Point = Point()
    two_late: Point = Point()
    three: Point = Point()
    four: Point = Point()


@result_class()
class Valsalva(Bedside):
    """The phases of one strain, and the indexes read from them.

    Attributes
    ----------
    phases : Phases
        The peak of I, the trough of early II, the peak of late II, the trough of III and the peak of IV.
    shortest, longest : Point
        The two heart periods of the ratio, in ms.
    """

    title = "Valsalva manoeuvre"
    figure = "valsalva.plot_valsalva"

    valsalva_ratio: float = index("Valsalva ratio", "ratio")
    prt_s: float = index("Pressure recovery time", "s")
    valsalva_baseline_mmhg: float = index("SAP before the strain", "mmHg")
    phase1_mmhg: float = index("SAP at the peak of phase I", "mmHg")
    phase2_early_mmhg: float = index("SAP at the trough of early phase II", "mmHg")
    phase2_late_mmhg: float = index("SAP at the peak of late phase II", "mmHg")
    phase3_mmhg: float = index("SAP at the trough of phase III", "mmHg")
    phase4_mmhg: float = index("SAP at the peak of phase IV", "mmHg")
    phase2_recovery_mmhg: float = index("Recovery in late phase II", "mmHg")
    overshoot_mmhg: float = index("Overshoot in phase IV", "mmHg")

    phases: Phases
    shortest: Point
    longest: Point


def valsalva(
    beats: Beats, start_s: float | None = None, stop_s: float | None = None, *, age: float | None = None
) -> Valsalva:
    """Find the four phases of a Valsalva strain, the Valsalva ratio and the pressure recovery time.

    The ratio is the longest heart period in the 30 s after release, over the shortest in the strain or
    the 5 s after it. The recovery time runs from the trough of phase III until SAP is back at baseline.

    Parameters
    ----------
    beats : Beats
        The ratio needs only heart period. The other indexes need SAP, and are NaN without it.
    start_s, stop_s : float, optional
        When the strain began and when it was released. By default they come from the beats' events or
        phases. Of several strains the first is taken, and a note lists the others. If nothing gives the
        release, the strain is taken to last 15 s, and a note says so.
    age : float, optional
        In years. It adds the normal ranges to the notes.

    Notes
    -----
    The recovery time is after Vogel et al. (2005). The windows are ours, and so is the setting aside of
    ectopic beats. The pressure that the person blew against is not checked.

    Examples
    --------
    >>> hp_ms = [1000] * 30 + [750] * 20 + [1200] * 10 + [1000] * 30
    >>> valsalva(Beats(hp_ms=hp_ms), start_s=30, stop_s=45).valsalva_ratio
    1.6
    """
    check_beats(beats)
    start_s, stop_s, assumed, notes = _times(beats, start_s, stop_s)
    trace = trace_of(beats, start_s - BASELINE_S[0], stop_s + RECOVERY_S)
    shortest, longest, phases = Point(), Point(), Phases()
    baseline = prt_s = math.nan

    doubt = _doubt_about_times(trace, start_s, stop_s)
    if doubt and assumed:
        trace.notes.append(f"No index was read. {doubt}")
    else:
        if doubt:
            trace.notes.append(CAUTION + doubt)
        shortest, longest = _periods(trace, start_s, stop_s)
        if "sap_mmhg" in trace.values:
            before_s = [start_s - seconds for seconds in BASELINE_S]
            baseline = trace.mean("baseline pressure", "sap_mmhg", *before_s)
            phases = _phases(trace, start_s, stop_s)
            prt_s = _recovery_time(trace, phases.three, baseline)
        else:
            trace.notes.append("The phases and the recovery time need sap_mmhg, which these beats lack.")
    if phases.four.value <= baseline:
        trace.notes.append("Pressure does not overshoot, so the longest period is no answer to an overshoot.")

    span_s = (start_s, stop_s + SLOWING_S)
    return Valsalva(
        beats=trace.beats,
        set_aside_s=trace.set_aside_s(*span_s),
        start_s=start_s,
        stop_s=stop_s,
        age=age,
        phases=phases,
        shortest=shortest,
        longest=longest,
        valsalva_ratio=longest.value / shortest.value,
        prt_s=prt_s,
        valsalva_baseline_mmhg=baseline,
        phase1_mmhg=phases.one.value,
        phase2_early_mmhg=phases.two_early.value,
        phase2_late_mmhg=phases.two_late.value,
        phase3_mmhg=phases.three.value,
        phase4_mmhg=phases.four.value,
        phase2_recovery_mmhg=phases.two_late.value - phases.two_early.value,
        overshoot_mmhg=phases.four.value - baseline,
        source=beats.source,
        notes=notes + trace.all_notes(*span_s) + range_notes(Valsalva.indexes, age),
    )


def _periods(trace: Trace, start_s: float, stop_s: float) -> tuple[Point, Point]:
    """The shortest period in or just after the strain, and the longest after release."""
    shortest = trace.lowest("shortest period", "hp_ms", trace.within(start_s, stop_s + JUST_AFTER_S))
    if trace.end_s < stop_s + SLOWING_S - MARK_ERROR_S:
        trace.notes.append(
            f"No Valsalva ratio: it needs {SLOWING_S} s after release, but the beats end after "
            f"{trace.end_s - stop_s:.0f} s. Give the whole recording, or record for longer."
        )
        return shortest, Point()
    return shortest, trace.highest("longest period", "hp_ms", trace.within(stop_s, stop_s + SLOWING_S))


def _phases(trace: Trace, start_s: float, stop_s: float) -> Phases:
    """Each phase is the next turning point of SAP."""

    def after(point: Point, earliest_s: float, until_s: float) -> slice:
        return trace.within(float(np.fmax(point.time_s, earliest_s)), until_s)

    sap, easing_s = "sap_mmhg", stop_s - MARK_ERROR_S
    one = trace.highest("peak of phase I", sap, trace.within(start_s - MARK_ERROR_S, start_s + PHASE_I_S))
    falling_s = start_s + PHASE_I_S if math.isnan(one.value) else start_s
    early = trace.lowest("trough of early phase II", sap, after(one, falling_s, easing_s))
    late = Point()
    if math.isnan(early.value):
        trace.notes.append("Late phase II is measured from that trough, so it is missing too.")
    else:
        late = trace.highest("peak of late phase II", sap, trace.within(early.time_s, stop_s))
    three = trace.lowest("trough of phase III", sap, after(late, easing_s, stop_s + JUST_AFTER_S))
    rows = after(three, stop_s, stop_s + OVERSHOOT_S)
    four = trace.highest("peak of phase IV", sap, rows, first_wave=True)
    if trace.end_s < stop_s + OVERSHOOT_S and trace.end_s - four.time_s < JUST_AFTER_S:
        trace.notes.append("No peak of phase IV: the beats end before it has passed. Record for longer.")
        four = Point()
    return Phases(one, early, late, three, four)


def _recovery_time(trace: Trace, trough: Point, baseline: float) -> float:
    """From the trough of phase III until the line between two beats crosses the baseline."""
    if math.isnan(trough.value) or math.isnan(baseline):
        trace.notes.append("No recovery time: it needs both the baseline and the trough of phase III.")
        return math.nan
    if trough.value >= baseline:
        trace.notes.append("Phase III does not fall below the baseline, so the recovery time is 0.")
        return 0.0
    rows = trace.within(trough.time_s, math.inf)
    time_s, sap = trace.time_s[rows], trace.values["sap_mmhg"][rows]
    reached = np.flatnonzero(sap >= baseline - 1e-9)
    if not reached.size:
        seen_s = time_s[~np.isnan(sap)][-1] - trough.time_s
        trace.notes.append(
            f"No recovery time: SAP is not seen back at its baseline in the {seen_s:.0f} s after phase III. "
            "Recovery takes longer than that, or the pressure signal has drifted or been lost."
        )
        return math.nan
    back = int(reached[0])
    for first, stop in trace.gaps("sap_mmhg", slice(rows.start, rows.start + back)):
        if stop == rows.start + back or trace.lasts_s(first, stop) > JUST_AFTER_S:
            trace.lose_to_gap("recovery time", "sap_mmhg", first, stop)
            return math.nan
    pair = [int(np.flatnonzero(~np.isnan(sap[:back]))[-1]), back]
    return float(np.interp(baseline, sap[pair], time_s[pair]) - trough.time_s)


def _times(
    beats: Beats, start_s: float | None, stop_s: float | None
) -> tuple[float, float, bool, tuple[str, ...]]:
    """The start, the release, whether the release had to be assumed, and the notes on both."""
    strain, notes = manoeuvres.choose(beats, "strain", start_s, stop_s)
    if strain is None:
        raise InputError(
            f"No event or phase marks the start of a strain. {manoeuvres.marks_in_words(beats)} "
            "Give the times, as in bl.valsalva(beats, start_s=60, stop_s=75), "
            'or add the events "strain" and "release".'
        )
    release_s = strain.start_s + USUAL_STRAIN_S if strain.stop_s is None else strain.stop_s
    check_inside(beats, "strain", strain.start_s, release_s)
    length_s = release_s - strain.start_s
    if not STRAIN_S[0] <= length_s <= STRAIN_S[1]:
        raise InputError(
            f"A strain lasts {STRAIN_S[0]} to {STRAIN_S[1]} s, but this one runs from {strain.start_s:g} to "
            f"{release_s:g} s. Give start_s and stop_s for the blowing alone."
        )
    if strain.stop_s is None:
        notes += (
            f"Nothing marks the release, so the strain is taken to last {USUAL_STRAIN_S} s. Give stop_s.",
        )
    elif not STANDARD_STRAIN_S[0] <= length_s <= STANDARD_STRAIN_S[1]:
        notes += (f"The strain lasts {length_s:.0f} s, where normal ranges are for {USUAL_STRAIN_S} s.",)
    return strain.start_s, release_s, strain.stop_s is None, notes


def _doubt_about_times(trace: Trace, start_s: float, stop_s: float) -> str:
    """Words for a heart that races when it should be slowing, as when a comment was typed early."""
    hp = trace.values["hp_ms"]
    racing = trace.within(start_s, stop_s + JUST_AFTER_S)
    slowing = trace.within(stop_s + JUST_AFTER_S, stop_s + SLOWING_S)
    if np.isnan(hp[racing]).all() or trace.gaps("hp_ms", racing):
        return ""
    if np.count_nonzero(hp[slowing] < FASTER_LATER * np.nanmin(hp[racing])) < 3:
        return ""
    fastest_s = trace.time_s[slowing][np.nanargmin(hp[slowing])]
    return (
        f"The heart is fastest at {fastest_s:.0f} s, well after a release at {stop_s:.0f} s, "
        "so the strain probably came later. Give start_s and stop_s as .plot() shows them."
    )
