"""The modified Oxford test: heart period against pressure, while two drugs sweep it from low to high."""

import math

import numpy as np
from scipy.ndimage import median_filter
from scipy.stats import linregress

from barolab.beats import Beats
from barolab.errors import InputError, check_count, check_number
from barolab.methods import manoeuvres
from barolab.methods.series import SAP_AND_HP, check_beats, gap_after, quality_notes, unusable, usable
from barolab.methods.sigmoid import Sigmoid, pinned_sigmoid
from barolab.results import Array, Result, index, result_class

Doses = tuple[manoeuvres.Manoeuvre, ...]
DRUGS = ("nitroprusside", "phenylephrine")
ACTS_FOR_S = 180  # beats this soon after a dose are not rest
REST_S = 60  # before the test, for the operating point
PEAK_WITHIN_S = 120  # of the phenylephrine
MEDIAN_BEATS = 5  # so that one odd pulse is taken for neither the nadir nor the peak
LEAST_BEATS = 5
LEAST_RISE_MMHG = 15
LEAST_R = 0.7
RAMP_R = 0.9  # unmarked beats are taken to be the rise itself if SAP correlates this well with time
SLOW_HEART_NOTE = (
    "The sigmoid describes this one rise. A heart that is still answering the fall can mimic a lower "
    "plateau, which puts the threshold and the greatest gain too high."
)


@result_class()
class Oxford(Result):
    """The line through the rise in pressure, and the sigmoid if the beats pin one down.

    Attributes
    ----------
    start_s, stop_s, nadir_s, peak_s : float
        Where the rise was looked for, and where it was found.
    sap_mmhg, hp_ms : array
        The pairs that were fitted.
    intercept_ms : float
        The line is HP = ``intercept_ms`` + ``brs_oxford`` × SAP.
    sigmoid : Sigmoid or None
        The curve, with ``.hp_ms(sap)`` and ``.gain(sap)``. If it is None, a note says why.
    """

    title = "Oxford drug test"
    figure = "oxford.plot_oxford"

    brs_oxford: float = index("Gain, slope of the line", "ms/mmHg")
    oxford_r: float = index("Correlation of HP with SAP")
    oxford_rise_mmhg: float = index("Rise in SAP, nadir to peak", "mmHg")
    threshold_mmhg: float = index("Threshold of the sigmoid", "mmHg")
    centre_mmhg: float = index("Centre of the sigmoid", "mmHg")
    saturation_mmhg: float = index("Saturation of the sigmoid", "mmHg")
    hp_range_ms: float = index("Range of HP between its plateaus", "ms")
    max_gain: float = index("Greatest gain, at the centre", "ms/mmHg")
    operating_mmhg: float = index("Operating point: SAP at rest", "mmHg")
    operating_hp_ms: float = index("HP at rest", "ms")
    operating_gain: float = index("Gain at the operating point", "ms/mmHg")

    beats: Beats
    start_s: float
    stop_s: float
    nadir_s: float
    peak_s: float
    sap_mmhg: Array
    hp_ms: Array
    intercept_ms: float
    sigmoid: Sigmoid | None
    lag: int


def oxford(
    beats: Beats, start_s: float | None = None, stop_s: float | None = None, *, lag: int = 0
) -> Oxford:
    """Fit a line and a sigmoid to HP against SAP, from the nadir of pressure to its peak.

    Nitroprusside lowers the pressure, and phenylephrine, a minute later, drives it up through the reflex's
    range. The slope of the line over that rise is the gain. The sigmoid is a logistic curve whose threshold
    and saturation lie at 5 and 95 % of its range. The operating point is the mean of the minute before.

    Parameters
    ----------
    beats : Beats
        With no gap in the rise. Beats that hold nothing but a steady rise need no times.
    start_s, stop_s : float, optional
        Where to look for the rise. By default from the event or phase "nitroprusside" (without one, from
        "phenylephrine") until 2 min after "phenylephrine".
    lag : int
        Each SAP is paired with the HP this many beats later, 0 to 5. At 0 that is the beat which holds it.

    Notes
    -----
    Every beat counts once: pressures are not binned, and no straight part is picked by eye. So the line
    includes any plateau, and is then shallower than the steepest part of the curve. Each value of the
    sigmoid rests on both plateaus, so all are NaN unless the beats pin down the whole curve.

    Examples
    --------
    >>> sap = np.linspace(90, 150, 61)
    >>> found = oxford(Beats(sap_mmhg=sap, hp_ms=700 + 400 / (1 + np.exp(-(sap - 120) / 5))))
    >>> round(found.centre_mmhg), round(found.max_gain), round(found.brs_oxford, 1)
    (120, 20, 9.0)
    """
    check_beats(beats)
    lag = check_count("lag (beats)", lag, 0, 5)
    doses = manoeuvres.find(beats, *DRUGS)
    start_s, stop_s = _test_span(beats, doses, start_s, stop_s)
    test = beats.between(start_s, stop_s)
    nadir, peak = _nadir_and_peak(test)
    notes = list(quality_notes(test, paper_beats=0) + _check_gaps(test, nadir, peak + lag))
    if doses:
        notes += [f"No {drug} is marked." for drug in DRUGS if drug not in {dose.kind for dose in doses}]
    if later_s := [dose.start_s for dose in doses if dose.start_s >= stop_s]:
        notes.append(f"Another dose is marked at {later_s[0]:g} s. To analyse it, give that as start_s.")
    if doses and peak == len(test) - 1:
        notes.append("Pressure is still rising at the last beat, so the peak may come later.")

    hp = test.hp_ms[nadir + lag : peak + lag + 1]
    sap = test.channel("sap_mmhg")[nadir : nadir + len(hp)]
    rise_mmhg = float(test.channel("sap_mmhg")[peak] - test.channel("sap_mmhg")[nadir])
    slope, intercept, r = _line(sap, hp)

    sigmoid = None
    if math.isnan(slope):
        why = f"pressure does not rise over {LEAST_BEATS} beats or more"
        notes.append(f"There is no slope, since {why}. Check that start_s and stop_s enclose the rise.")
    elif rise_mmhg < LEAST_RISE_MMHG:
        why = f"pressure rose by only {rise_mmhg:.1f} mmHg, and a curve needs {LEAST_RISE_MMHG}"
        notes.append("So small a rise makes the slope uncertain.")
    elif math.isnan(r):
        why = "HP does not change"
        notes.append("HP is the same in every beat, so the slope is 0 and there is no correlation.")
    elif r < LEAST_R:
        why = "HP does not follow pressure"
        notes.append(f"r is {r:.2f}, below {LEAST_R}: the reflex is weak or absent, or noise hides it.")
    else:
        sigmoid, why = pinned_sigmoid(sap, hp)
    if sigmoid is None:
        notes.append(f"The sigmoid is not pinned down, so its values are NaN: {why}.")
    else:
        notes.append(SLOW_HEART_NOTE)
        if slope < sigmoid.gain(sigmoid.centre_mmhg) / 2:
            notes.append("The line runs across the plateaus, so its slope is under half the greatest gain.")

    rest_mmhg, rest_ms = _resting_means(beats, doses, start_s)
    if math.isnan(rest_mmhg):
        notes.append(f"There is no operating point: it needs {LEAST_BEATS} beats of rest before the test.")
    curve = sigmoid or Sigmoid(math.nan, math.nan, math.nan, math.nan)
    return Oxford(
        beats=beats,
        start_s=start_s,
        stop_s=stop_s,
        nadir_s=float(test.time_s[nadir]),
        peak_s=float(test.time_s[peak]),
        sap_mmhg=sap,
        hp_ms=hp,
        brs_oxford=slope,
        intercept_ms=intercept,
        oxford_r=r,
        oxford_rise_mmhg=rise_mmhg,
        sigmoid=sigmoid,
        threshold_mmhg=curve.threshold_mmhg,
        centre_mmhg=curve.centre_mmhg,
        saturation_mmhg=curve.saturation_mmhg,
        hp_range_ms=curve.range_ms,
        max_gain=curve.gain(curve.centre_mmhg),
        operating_mmhg=rest_mmhg,
        operating_hp_ms=rest_ms,
        operating_gain=curve.gain(rest_mmhg),
        lag=lag,
        source=beats.source,
        notes=tuple(notes),
    )


def _test_span(
    beats: Beats, doses: Doses, start_s: float | None, stop_s: float | None
) -> tuple[float, float]:
    """The times between which the rise is looked for: those given, or else those of the first test."""
    if stop_s is not None:
        stop_s = check_number("stop_s", stop_s)
    if start_s is None:
        start_s = doses[0].start_s if doses else _start_of_ramp(beats, stop_s)
    start_s = check_number("start_s", start_s)
    if stop_s is None:
        ends_s = [dose.start_s + PEAK_WITHIN_S for dose in doses if dose.kind == "phenylephrine"]
        ends_s += [dose.start_s + ACTS_FOR_S for dose in doses]  # for want of a phenylephrine
        stop_s = next((end_s for end_s in ends_s if end_s > start_s), math.inf)
    elif stop_s <= start_s:
        raise InputError(f"stop_s ({stop_s:g}) must come after start_s ({start_s:g}). Both are in s.")
    return start_s, stop_s


def _start_of_ramp(beats: Beats, stop_s: float | None) -> float:
    """The first beat's time, if unmarked beats hold nothing but a rise in pressure."""
    ramp = beats if stop_s is None else beats.between(-math.inf, stop_s)
    sap = ramp.channel("sap_mmhg")
    *_, r = _line(ramp.time_s[sap > 0], sap[sap > 0])
    if not r >= RAMP_R:
        raise InputError(
            "No event or phase names nitroprusside or phenylephrine, and these beats are not one steady rise "
            f"in pressure. {manoeuvres.marks_in_words(beats)} Give the test's start_s and stop_s."
        )
    return float(beats.time_s[0])


def _nadir_and_peak(test: Beats) -> tuple[int, int]:
    """The beats at the foot and the top of the greatest rise in SAP."""
    sap = test.channel("sap_mmhg")
    known = np.flatnonzero(~unusable("sap_mmhg", sap))
    if len(known) < LEAST_BEATS:
        usable(test, *SAP_AND_HP, min_beats=LEAST_BEATS)  # which says what is missing
    smooth = median_filter(sap[known], MEDIAN_BEATS, mode="nearest")
    peak = int(np.argmax(smooth - np.minimum.accumulate(smooth)))
    nadir = peak - int(np.argmin(smooth[peak::-1]))
    if peak - nadir >= MEDIAN_BEATS - 1:  # the median blunts a sharp turn, so look for it close by
        nearby = np.arange(MEDIAN_BEATS) - MEDIAN_BEATS // 2
        nadir = min(np.clip(nadir - nearby, 0, peak), key=lambda beat: sap[known[beat]])
        peak = max(np.clip(peak + nearby, 0, len(known) - 1), key=lambda beat: sap[known[beat]])
    return int(known[nadir]), int(known[peak])


def _check_gaps(test: Beats, first: int, last: int) -> tuple[str, ...]:
    """Refuse a gap in the rise or next to it, where it may hide the nadir or the peak. Note any other."""
    rise = test[max(first - MEDIAN_BEATS, 0) : last + MEDIAN_BEATS + 1]
    try:
        usable(rise, *SAP_AND_HP, min_beats=1, varying=False)
    except InputError as error:
        raise InputError(f"The rise in pressure has a gap in it or next to it. {error}") from None
    if gap_after(test).any() or unusable("sap_mmhg", test.channel("sap_mmhg")).any():
        return ("The test has a gap outside the rise. Check that it hides no lower nadir or higher peak.",)
    return ()


def _line(x: Array, y: Array) -> tuple[float, float, float]:
    """The least-squares slope and intercept, and the correlation."""
    if len(x) < LEAST_BEATS or np.ptp(x) == 0:
        return math.nan, math.nan, math.nan
    if np.ptp(y) < 1e-6:
        return 0.0, float(y[0]), math.nan
    line = linregress(x, y)
    return float(line.slope), float(line.intercept), float(line.rvalue)


def _resting_means(beats: Beats, doses: Doses, start_s: float) -> tuple[float, float]:
    """Mean SAP and HP in the minute before the test, or before a drug that is still acting then."""
    until_s = min([start_s, *(dose.start_s for dose in doses if dose.start_s > start_s - ACTS_FOR_S)])
    sap, hp = beats.channel("sap_mmhg"), beats.hp_ms
    resting = (beats.time_s >= until_s - REST_S) & (beats.time_s < until_s) & (sap > 0) & (hp > 0)
    if resting.sum() < LEAST_BEATS:
        return math.nan, math.nan
    return float(sap[resting].mean()), float(hp[resting].mean())
