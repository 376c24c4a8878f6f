"""Deep breathing at six a minute: how far the heart speeds up and slows down with each breath."""

import math
from itertools import pairwise

import numpy as np

from barolab.beats import Beats
from barolab.errors import InputError
from barolab.methods import breaths, manoeuvres
from barolab.methods.bedside import Bedside, Trace, check_inside, end_of, trace_of
from barolab.methods.normal_ranges import range_notes
from barolab.methods.series import check_beats
from barolab.results import Array, index, result_class

USUAL_PER_MIN = 6
NEAR_USUAL_PER_MIN = 0.5
USUAL_S = 60
FEWEST_BREATHS = 3
SLOW_PER_MIN = 10.5  # with no mark, faster breathing is not taken for the test
PLAIN_WAVE, UNMISTAKABLE_WAVE = 0.5, 0.65  # shares of the heart period's variance at one rate
EVEN_BREATHS = 0.3  # how far a breath's length may be from the median, in an even run
TWO_BREATHS = 1.7  # a cycle this many times the median has lost an edge
MARGIN_S = 10  # of beats kept on either side, to judge the faults by and to draw
RESPIRATION, PACE, OWN_WAVE = "respiration", "the paced rate", "the heart period's own wave"


@result_class()
class DeepBreathing(Bedside):
    """Each breath's longest and shortest heart period, and the indexes averaged over the breaths.

    Attributes
    ----------
    cycles_s : array
        A row for each breath used, with its start and end.
    shortest, longest : array
        A row for each breath used, with that period's time in s and its length in ms.
    cycles_from : str
        "respiration", "the paced rate" or "the heart period's own wave".
    """

    title = "Deep breathing"
    figure = "deep_breathing.plot_deep_breathing"

    ei_ratio: float = index("E:I ratio", "ratio")
    hr_range_bpm: float = index("Range of heart rate in a breath", "beats/min")
    deep_breaths: int = index("Breaths used", "count")
    deep_breaths_per_min: float = index("Rate of breathing", "breaths/min")

    cycles_s: Array
    shortest: Array
    longest: Array
    cycles_from: str


def deep_breathing(
    beats: Beats, start_s: float | None = None, stop_s: float | None = None, *, age: float | None = None
) -> DeepBreathing:
    """Measure sinus arrhythmia in slow, deep breathing: the E:I ratio and the range of heart rate.

    For each breath, the ratio is its longest heart period (in expiration) over its shortest (in
    inspiration), and the range is its highest rate less its lowest. Both are averaged over the breaths.

    Parameters
    ----------
    beats : Beats
        Only heart period is needed. The breaths come from ``resp`` if it is there; otherwise from a rate
        that the event or phase states, from the heart period's own wave, or else from six a minute.
    start_s, stop_s : float, optional
        When the deep breathing began and ended. By default they come from the beats' events or phases. Of
        several spells the first is taken, and a note lists the others. A spell with no end is taken to last
        a minute. With no time and no mark, all the beats are used if they plainly hold slow breathing.
    age : float, optional
        In years. It adds the normal ranges to the notes.

    Notes
    -----
    A breath with a gap is left out, and ectopic beats are set aside. Some laboratories average only the
    best three or five breaths, which gives more. The depth of breathing is not checked.

    Examples
    --------
    >>> breath = [1000, 900, 800, 800, 900, 1000, 1100, 1200, 1200, 1100]
    >>> found = deep_breathing(Beats(hp_ms=breath * 6))
    >>> found.ei_ratio, found.hr_range_bpm, found.deep_breaths
    (1.5, 25.0, 6)
    """
    check_beats(beats)
    spell, notes = _spell(beats, start_s, stop_s)
    start_s, stop_s = float(beats.time_s[0]), end_of(beats)
    if spell is not None:
        start_s, stop_s = max(spell.start_s, start_s), min(spell.stop_s or stop_s, stop_s)
    trace = trace_of(beats, start_s - MARGIN_S, stop_s + MARGIN_S)
    edges_s, cycles_from = _breaths(trace, spell, start_s, stop_s)
    if len(edges_s) <= FEWEST_BREATHS:
        raise InputError(
            f"This needs at least {FEWEST_BREATHS} whole breaths, but {cycles_from} gives "
            f"{max(len(edges_s) - 1, 0)} from {start_s:g} to {stop_s:g} s. Give start_s and stop_s "
            "around a minute of deep breathing."
        )
    per_min = 60 / float(np.median(np.diff(edges_s)))
    if abs(per_min - USUAL_PER_MIN) > NEAR_USUAL_PER_MIN:
        notes += (
            f"The rate is {per_min:.1f} breaths a minute, not six. Sinus arrhythmia depends on the rate, "
            "so the normal ranges do not apply.",
        )

    cycles_s, shortest, longest = _extremes(trace, edges_s)
    ei_ratio = hr_range_bpm = math.nan
    if len(cycles_s) >= FEWEST_BREATHS:
        ei_ratio = float(np.mean(longest[:, 1] / shortest[:, 1]))
        hr_range_bpm = float(np.mean(60_000 / shortest[:, 1] - 60_000 / longest[:, 1]))
    else:
        trace.notes.append(
            f"No index: it takes {FEWEST_BREATHS} breaths with no gap. "
            "bl.clean(beats) fills up to 4 beats; otherwise repeat the test."
        )
    return DeepBreathing(
        beats=trace.beats,
        set_aside_s=trace.set_aside_s(start_s, stop_s),
        start_s=start_s,
        stop_s=stop_s,
        age=age,
        cycles_s=cycles_s,
        shortest=shortest,
        longest=longest,
        cycles_from=cycles_from,
        ei_ratio=ei_ratio,
        hr_range_bpm=hr_range_bpm,
        deep_breaths=len(cycles_s),
        deep_breaths_per_min=per_min,
        source=beats.source,
        notes=notes + trace.all_notes(start_s, stop_s) + range_notes(DeepBreathing.indexes, age),
    )


def _extremes(trace: Trace, edges_s: Array) -> tuple[Array, Array, Array]:
    """For each breath with no gap: its span, and the time and length of its shortest and longest period."""
    hp, cycles_s, shortest, longest = trace.values["hp_ms"], [], [], []
    usual_s = np.median(np.diff(edges_s))
    for span_s in pairwise(edges_s):
        rows = trace.within(*span_s)
        if span_s[1] - span_s[0] > TWO_BREATHS * usual_s:
            continue
        if trace.gaps("hp_ms", rows) or np.count_nonzero(hp[rows] > 0) < 2:
            continue
        cycles_s.append(span_s)
        shortest.append(rows.start + int(np.nanargmin(hp[rows])))
        longest.append(rows.start + int(np.nanargmax(hp[rows])))
    if lost := len(edges_s) - 1 - len(cycles_s):
        trace.notes.append(
            f"{lost} of the {len(edges_s) - 1} breaths were left out, for a gap or an unclear edge."
        )
    if 60 / usual_s <= SLOW_PER_MIN:  # in a quick breath every peak stands alone
        for at in shortest + longest:
            if trace.check_beat("longest or shortest period of a breath", "hp_ms", at):
                break
    points = np.column_stack([trace.time_s, hp])
    return np.reshape(cycles_s, (-1, 2)), points[shortest], points[longest]


def _spell(
    beats: Beats, start_s: float | None, stop_s: float | None
) -> tuple[manoeuvres.Manoeuvre | None, tuple[str, ...]]:
    """The spell that the times or the marks give, if any. Paced breathing stands in for deep breathing."""
    kind = "deep breathing"
    if not manoeuvres.find(beats, kind) and manoeuvres.find(beats, "paced breathing"):
        kind = "paced breathing"
    spell, notes = manoeuvres.choose(beats, kind, start_s, stop_s)
    if spell is None and stop_s is not None:
        spell, notes = manoeuvres.choose(beats, kind, float(beats.time_s[0]), stop_s)
    if spell is None:
        return None, ("Nothing marks the deep breathing, so all the beats were used.",)
    if spell.stop_s is None:
        spell = spell._replace(stop_s=spell.start_s + USUAL_S)
        notes += (f"Nothing marks the end, so up to {USUAL_S} s were used. For another length give stop_s.",)
    elif spell.stop_s > end_of(beats) + MARGIN_S > spell.start_s:
        notes += (f"The beats end at {end_of(beats):.0f} s, before the deep breathing does.",)
    if start_s is not None or spell.start_s > end_of(beats) or (spell.stop_s or 0) <= beats.time_s[0]:
        check_inside(beats, "start of deep breathing", spell.start_s)
    return spell, notes


def _breaths(
    trace: Trace, spell: manoeuvres.Manoeuvre | None, start_s: float, stop_s: float
) -> tuple[Array, str]:
    """The times that part one breath from the next, and what gave them."""
    wave = breaths.main_wave(trace.time_s, trace.values["hp_ms"], start_s, stop_s)
    if trace.beats.resp is not None:
        edges_s = breaths.from_respiration(trace.beats.time_s, trace.beats.resp, start_s, stop_s)
        if edges_s is not None:
            if spell is None and not _slow_and_even(edges_s, stop_s - start_s):
                raise _nothing_marks_it(
                    trace.beats, "respiration does not show slow, even breaths throughout"
                )
            return breaths.clear_of_peaks(edges_s, wave), RESPIRATION
        trace.notes.append("Respiration is flat, unclear or has gaps, so it was not used.")
    if spell is not None and spell.per_min:
        trace.notes.append(f"The breaths are timed by the rate in {spell.label!r}.")
        return breaths.paced(spell.per_min, start_s, stop_s), PACE

    if spell is None and not (wave.share >= UNMISTAKABLE_WAVE and wave.per_min <= SLOW_PER_MIN):
        raise _nothing_marks_it(trace.beats, "heart period does not show one slow, even wave throughout")
    if wave.share < PLAIN_WAVE:
        trace.notes.append("With no respiration and no plain wave in heart period, six a minute is assumed.")
        return breaths.paced(USUAL_PER_MIN, start_s, stop_s), PACE
    trace.notes.append("With no respiration, the heart period's own wave is taken for the breathing.")
    if abs(wave.per_min - USUAL_PER_MIN) <= NEAR_USUAL_PER_MIN / 2:
        return breaths.paced(USUAL_PER_MIN, start_s, stop_s), OWN_WAVE
    return breaths.from_heart_period(wave), OWN_WAVE


def _slow_and_even(edges_s: Array, duration_s: float) -> bool:
    lengths_s = np.diff(edges_s)
    if not lengths_s.size:
        return False
    usual_s = np.median(lengths_s)
    even = np.abs(lengths_s / usual_s - 1) <= EVEN_BREATHS
    return bool(
        60 / usual_s <= SLOW_PER_MIN and even.mean() >= 0.9 and lengths_s.sum() >= duration_s - 2 * usual_s
    )


def _nothing_marks_it(beats: Beats, finding: str) -> InputError:
    return InputError(
        f"No event or phase marks deep breathing, and {finding}. {manoeuvres.marks_in_words(beats)} Give the "
        'times, as in bl.deep_breathing(beats, start_s=60, stop_s=120), or add the phase "deep breathing".'
    )
