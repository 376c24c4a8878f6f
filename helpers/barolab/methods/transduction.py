"""Sympathetic transduction: what pressure does, on average, in the beats after a burst."""

import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from barolab.beats import Beats
from barolab.errors import InputError, check_choice, check_count
from barolab.methods import gaps
from barolab.methods.series import check_beats, quality_notes
from barolab.methods.sympathetic import check_bursts
from barolab.results import Array, index, result_class

PRESSURES = ("dap_mmhg", "map_mmhg", "sap_mmhg")
PAST_BEATS = 8
BEATS_PER_WEIGHT = 2
FEW_BURSTS = 30


@result_class(transduction_left_out_pct=gaps.LEFT_OUT)
class Transduction(gaps.OverGaps):
    """The course of pressure after a burst and after none, and the peak of their difference.

    Attributes
    ----------
    offsets : array
        Beats after the burst's own, from 0.
    after_burst, after_none : array
        At each offset, the mean change in pressure since offset 0, in mmHg.
    adjusted, adjusted_se : array
        How much higher pressure is after a burst than after none, for the same last 8 beats of pressure and
        of bursts; and the standard error of that.
    pressure : str
        The channel that was followed.
    """

    title = "Sympathetic transduction"
    figure = "transduction.plot_transduction"

    transduction_mmhg: float = index("Peak rise after a burst, against none", "mmHg")
    transduction_beat: float = index("Time of that peak", "beats")
    transduction_adjusted_mmhg: float = index("Peak rise, allowing for what came before", "mmHg")
    transduction_bursts: int = index("Bursts followed", "count")

    offsets: np.ndarray
    after_burst: Array
    after_none: Array
    adjusted: Array
    adjusted_se: Array
    pressure: str

    @property
    def difference(self) -> Array:
        """The course after a burst less that after none, in mmHg."""
        return self.after_burst - self.after_none


def transduction(beats: Beats, *, pressure: str | None = None, span_beats: int = 12) -> Transduction:
    """Follow pressure from every beat, and compare the mean course after a burst with that after none.

    ``transduction_mmhg`` is the peak of the difference. It is not all the burst's doing: bursts come when
    pressure is low, and a low pressure tends to rise anyway. ``transduction_adjusted_mmhg`` allows for that,
    by a regression on the last 8 beats of pressure and of bursts.

    Parameters
    ----------
    beats : Beats
        With ``msna_burst`` and a pressure. No course reaches across a gap.
    pressure : str, optional
        "dap_mmhg", "map_mmhg" or "sap_mmhg". By default, the first of these that the beats have.
    span_beats : int
        How many beats to follow. Laboratories use 10 to 15.

    Notes
    -----
    Every burst counts alike, whatever its height and whether or not others follow. The adjustment is ours.

    Examples
    --------
    >>> dap, bursts = [70, 71, 73, 72, 70], [1, 0, 0, 0, 0]
    >>> found = transduction(Beats(hp_ms=[1000] * 5, dap_mmhg=dap, msna_burst=bursts), span_beats=2)
    >>> found.after_burst.tolist(), found.after_none.tolist(), found.transduction_mmhg
    ([0.0, 1.0, 3.0], [0.0, 0.5, -1.0], 4.0)
    """
    check_beats(beats)
    span_beats = check_count("span_beats", span_beats, 1, 30)
    if beats.msna_burst is None:
        raise InputError(
            f"This needs msna_burst, but these beats have only {', '.join(beats.channels)}. Give 1 for each "
            "beat with a burst and 0 for the rest, or mark a neurogram with bl.detect_bursts(waves, beats)."
        )
    check_bursts(beats.msna_burst)
    if pressure is None:
        pressure = next((name for name in PRESSURES if name in beats.channels), PRESSURES[0])
    check_choice("pressure", pressure, *PRESSURES)
    coverage = gaps.step_over(beats, "msna_burst", pressure, "hp_ms", min_beats=span_beats + 1, varying=False)
    mmhg, bursts = coverage.spaced(beats.channel(pressure)), coverage.spaced(beats.msna_burst)
    offsets = np.arange(span_beats + 1)

    courses = sliding_window_view(mmhg, span_beats + 1)
    whole = ~np.isnan(courses).any(axis=1)
    changes, fired = courses[whole] - courses[whole, :1], bursts[:-span_beats][whole] == 1
    after_burst, after_none = _mean_course(changes[fired]), _mean_course(changes[~fired])
    peak_mmhg, peak_beat = _peak(after_burst - after_none)
    adjusted, adjusted_se = np.transpose([adjusted_rise(mmhg, bursts, later) for later in offsets.tolist()])

    notes = quality_notes(beats, paper_beats=0) + coverage.notes
    return Transduction(
        coverage=coverage,
        offsets=offsets,
        after_burst=after_burst,
        after_none=after_none,
        adjusted=adjusted,
        adjusted_se=adjusted_se,
        transduction_mmhg=peak_mmhg,
        transduction_beat=peak_beat,
        transduction_adjusted_mmhg=_peak(adjusted)[0],
        transduction_bursts=int(fired.sum()),
        pressure=pressure,
        source=beats.source,
        notes=notes + _notes(fired, adjusted, adjusted_se),
    )


def adjusted_rise(
    mmhg: Array, bursts: Array, later: int, *, across_gaps: bool = False
) -> tuple[float, float]:
    """How much a burst adds to the pressure ``later`` beats on, given the last 8 of both; and its SE.

    NaN marks a gap. ``across_gaps`` lets one lie between the burst and the later pressure. The answer is NaN
    if the beats are too few, or if the past foretells every burst.
    """
    n_weights = 2 * PAST_BEATS + 2  # with the burst's own, and a constant
    width, least = PAST_BEATS + 1 + later, BEATS_PER_WEIGHT * n_weights
    if len(mmhg) < width + least:
        return math.nan, math.nan
    pressures, marks = sliding_window_view(mmhg, width), sliding_window_view(bursts, width)
    past = np.hstack([pressures[:, :PAST_BEATS], marks[:, :PAST_BEATS]])
    both = np.column_stack([marks[:, PAST_BEATS], pressures[:, -1]])
    whole = ~np.isnan(past.sum(axis=1) + both.sum(axis=1))
    if not across_gaps:
        whole &= ~np.isnan(pressures.sum(axis=1) + marks.sum(axis=1))
    past, both = past[whole], both[whole]
    if len(past) < least:
        return math.nan, math.nan

    # Take from the burst and from the later pressure all that the past foretells, and relate what is left.
    past -= past.mean(axis=0)
    both -= both.mean(axis=0)
    weights = np.linalg.lstsq(past.T @ past, past.T @ both, rcond=1e-12)[0]
    burst, rise = (both - past @ weights).T
    if burst @ burst < 1e-6:
        return math.nan, math.nan
    slope = burst @ rise / (burst @ burst)
    variance = np.sum((rise - slope * burst) ** 2) / (len(past) - n_weights)
    return float(slope), math.sqrt(variance / (burst @ burst))


def _mean_course(changes: Array) -> Array:
    return changes.mean(axis=0) if len(changes) else np.full(changes.shape[1], math.nan)


def _peak(course: Array) -> tuple[float, float]:
    """The highest value after the burst's own beat, and its offset."""
    if np.isnan(course).any():
        return math.nan, math.nan
    at = 1 + int(np.argmax(course[1:]))
    return float(course[at]), float(at)


def _notes(fired: np.ndarray, adjusted: Array, adjusted_se: Array) -> tuple[str, ...]:
    if fired.all() or not fired.any():
        which = "Every" if fired.all() else "No"
        return (f"{which} beat that can be followed has a burst, so there is nothing to compare.",)
    notes = [
        "Bursts come when pressure is low, and a low pressure tends to rise anyway. "
        "transduction_mmhg includes that rise; the adjusted value allows for it."
    ]
    if (fewer := min(fired.sum(), (~fired).sum())) < FEW_BURSTS:
        kind = "a burst" if fewer == fired.sum() else "none"
        notes.append(f"The beats with {kind} number only {fewer}: expect much scatter.")
    if np.isnan(adjusted).any():
        notes.append("There is no adjusted value: the beats are too few, or the bursts perfectly regular.")
    elif not (adjusted > 2 * adjusted_se)[1:].any():
        notes.append("The adjusted rise stays within two standard errors of 0, or below: it may be chance.")
    return tuple(notes)
