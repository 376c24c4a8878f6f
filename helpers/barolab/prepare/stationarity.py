"""Whether a segment's mean and variance hold steady, and the search for a segment in which they do."""

import warnings
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from barolab.beats import CHANNELS, Beats
from barolab.errors import DataQualityWarning, InputError, check_count
from barolab.methods.series import (
    PAPER_BEATS,
    check_beats,
    gap_after,
    is_repaired,
    quality_notes,
    rhythm_advice,
    runs,
    unusable,
    usable,
)
from barolab.prepare.clean import PAPER_SHARE
from barolab.prepare.faults import find_faults, in_episodes
from barolab.prepare.stretches import (
    ALPHA,
    ChannelTest,
    Stationarity,
    compare_stretches,
    draw_stretches,
    unsteadiness,
)
from barolab.prepare.surrogates import SURROGATES, ChannelSteps, compare_with_surrogates
from barolab.results import Array, show_number

MIN_BEATS = 120
MOST_WINDOWS = 2000
FLAT_BEATS = 50  # so many equal values in a row are a dead sensor


def stationarity(
    beats: Beats, *, channels: str | tuple[str, ...] = (), seed: int = 0, calibrated: bool = False
) -> Stationarity:
    """Test whether mean and variance hold steady, as the papers do or against surrogates.

    The papers' test detrends each series and draws 8 stretches of 50 beats. If the series is normal, or its
    logarithm is, they are compared by Bartlett's test and ANOVA; otherwise by Levene's and Kruskal and
    Wallis's. These assume independent beats, so they reject most steady series that have slow rhythms.

    The calibrated test finds each series' clearest step in mean and in spread, and asks how often steady
    surrogates with the same autocorrelation show as clear a one. It does not detrend, so a trend can fail it.

    Parameters
    ----------
    beats : Beats
        At least 120.
    channels : tuple of str, optional
        By default ``"hp_ms"``, and ``"sap_mmhg"`` if it is there.
    seed : int
        Places the stretches, or draws the surrogates. A verdict near the limit changes with it.
    calibrated : bool
        Use the calibrated test, which passes most steady series.

    Notes
    -----
    Catai et al. (2014) and Milan-Mattos et al. (2018) use the test of Magagnin et al. (Physiol Meas 2011).
    This recipe has not been checked against that paper, and Shapiro and Wilk's normality test is the kit's
    choice. The calibrated test is the kit's own: docs/segments.md says how often it is right.

    Examples
    --------
    >>> hp = np.random.default_rng(0).normal(900, 20, 256)
    >>> stationarity(Beats(hp_ms=hp)).stationary
    True
    >>> stepped = Beats(hp_ms=np.where(np.arange(256) > 128, hp + 60, hp))
    >>> stationarity(stepped).stationary
    False
    >>> stationarity(stepped, calibrated=True).verdict
    'Fails the calibrated stationarity test: HP changes in mean.'
    """
    names = _check_options(beats, channels, seed, calibrated)
    series = dict(zip(names, usable(beats, *names, min_beats=MIN_BEATS), strict=True))
    starts = np.array([], dtype=int) if calibrated else draw_stretches(len(beats), seed)
    tests, steps, notes = {}, {}, list(quality_notes(beats))
    for name, values in series.items():
        label = CHANNELS[name].name
        if not calibrated:
            tests[name] = test = compare_stretches(values, starts)
            if test.failed:
                notes.append(f"{label} fails on its {' and its '.join(test.failed)} ({test.tests}).")
        elif any(stop - first + 1 >= FLAT_BEATS for first, stop in runs(np.diff(values) == 0)):
            tests[name] = ChannelTest(values, np.nan, np.nan, "no test")
        else:
            mean, spread = steps[name] = compare_with_surrogates(values, seed)
            tests[name] = ChannelTest(values, spread.p, mean.p, f"against {SURROGATES} surrogates")
            notes += _describe_steps(name, steps[name], beats.time_s)
        if np.isnan(tests[name].p_mean):
            notes.append(f"{label} does not vary in some stretch, so it cannot be tested.")
    p_variance, p_mean = np.min([(test.p_variance, test.p_mean) for test in tests.values()], axis=0).tolist()
    if not calibrated and (p_variance < ALPHA or p_mean < ALPHA):
        notes.append("The test assumes independent beats, so slow rhythms alone can fail it: see the plot.")
    return Stationarity(
        stationary=p_variance >= ALPHA and p_mean >= ALPHA,
        p_variance=p_variance,
        p_mean=p_mean,
        channels=tests,
        starts=starts,
        time_s=beats.time_s,
        seed=int(seed),
        calibrated=bool(calibrated),
        steps=steps,
        source=beats.source,
        notes=tuple(notes),
    )


def _describe_steps(name: str, steps: ChannelSteps, time_s: Array) -> list[str]:
    """A note on each step that fails the calibrated test, with its place and size."""
    channel = CHANNELS[name]
    return [
        f"{channel.name} fails on its {what}: the {measure} is {show_number(step.before)} {channel.unit} "
        f"before {time_s[step.at]:.0f} s, and {show_number(step.after)} {channel.unit} after."
        for what, measure, step in (("variance", "SD", steps.spread), ("mean", "mean", steps.mean))
        if step.p < ALPHA
    ]


def _check_options(
    beats: Beats, channels: str | tuple[str, ...], seed: int, calibrated: bool
) -> tuple[str, ...]:
    """Check the test's arguments, and return the channels asked for, or else HP and SAP."""
    check_beats(beats)
    check_count("seed", seed)
    if calibrated not in (True, False):
        raise InputError(f"calibrated must be True or False, but got {calibrated!r}.")
    return tuple(np.ravel(channels).tolist()) or core_channels(beats)


def core_channels(beats: Beats) -> tuple[str, ...]:
    """HP, and SAP if it is there: the channels whose gaps decide which beats are analysed."""
    return tuple(name for name in ("hp_ms", "sap_mmhg") if name in beats.channels)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Segment(Beats):
    """`Beats` chosen by `stationary_segment`, which remember how they were tested."""

    tested: tuple[str, ...] = ()
    seed: int = 0
    calibrated: bool = False

    @cached_property
    def stationarity(self) -> Stationarity:
        """The test of these very beats: a slice or a changed copy is tested anew."""
        return stationarity(self, channels=self.tested, seed=self.seed, calibrated=self.calibrated)

    def _caption(self) -> str:
        try:
            verdict = "passes" if self.stationarity else "fails"
        except InputError:  # a slice too short to test
            return super()._caption()
        return f"{super()._caption()} ({verdict} the {self.stationarity.test_name})"


def stationary_segment(
    beats: Beats,
    n_beats: int = PAPER_BEATS,
    *,
    channels: str | tuple[str, ...] = (),
    seed: int = 0,
    calibrated: bool = False,
) -> Segment:
    """The steadiest window of consecutive beats, with its verdict from `stationarity`.

    Up to 2000 evenly spread windows are ranked by how little their mean and variance move.
    Windows with a missing value or a gap are skipped. So are those that touch one of ``beats.episodes``,
    where the rhythm is not sinus, and then those with more than 5 % of their beats repaired, unless there is
    no other. Nothing is cleaned here.

    Parameters
    ----------
    beats : Beats
        One condition, such as ``beats.phase("lying")``. The test detrends, so a slow tilt can pass it.
    n_beats : int
        If no usable stretch is this long, the longest is returned with a note, down to 120 beats.
    channels, seed
        As in `stationarity`. These channels must be complete in the window; others need not be.
    calibrated : bool
        Give the verdict of the calibrated test. The window is the same either way.

    Returns
    -------
    Segment
        `Beats` that any method takes, with their verdict in ``.stationarity``.

    Notes
    -----
    The papers draw windows until one passes. In many real recordings none does, so the kit takes the
    steadiest, which may fail: report the verdict. It does not rank by p value, since that would favour a
    window whose disturbance the random stretches happen to miss.

    Examples
    --------
    >>> hp = np.random.default_rng(0).normal(900, 20, 600)
    >>> hp[100:200] += 150
    >>> segment = stationary_segment(Beats(hp_ms=hp))
    >>> len(segment), segment.stationarity.stationary, bool(segment.hp_ms.max() < 1000)
    (256, True, True)
    """
    names = _check_options(beats, channels, seed, calibrated)
    wanted = check_count("n_beats", n_beats, MIN_BEATS)
    stretches = usable_stretches(beats, names)
    length = min(wanted, max((stop - first for first, stop in stretches), default=0))
    if length < MIN_BEATS:
        fix = rhythm_advice(beats) or (
            "Repair short faults with bl.clean(beats); its max_run=8 fills more than the papers' 4."
        )
        raise InputError(
            f"A segment needs at least {MIN_BEATS} beats in a row with no gap in {' or '.join(names)}, "
            f"but the longest run in these {len(beats)} is {length}. "
            + (fix if len(beats) >= MIN_BEATS else "Take a longer recording.")
        )
    firsts = np.concatenate([np.arange(first, stop - length + 1) for first, stop in stretches])

    not_sinus = in_episodes(beats)
    overlap = sliding_window_view(not_sinus, length).sum(axis=1)[firsts]
    firsts = firsts[overlap == overlap.min()]

    share = sliding_window_view(is_repaired(beats, *names), length).mean(axis=1)[firsts]
    if share.min() > PAPER_SHARE:
        which = "window with the most sinus rhythm" if np.ptp(overlap) else "window"
        warnings.warn(
            f"Every usable {which} has {share.min():.1%} or more of its beats repaired, "
            f"and the papers accept {PAPER_SHARE:.0%}.",
            DataQualityWarning,
            stacklevel=2,
        )
    else:
        firsts = firsts[share <= PAPER_SHARE]
    firsts = firsts[np.linspace(0, len(firsts) - 1, min(MOST_WINDOWS, len(firsts))).round().astype(int)]

    series = [beats.channel(name) for name in names]
    best = firsts[np.argmin([sum(unsteadiness(x[i : i + length]) for x in series) for i in firsts])]
    window = beats[best : best + length]
    usable(window, *names, min_beats=MIN_BEATS)  # refuses a constant channel
    notes = []
    if len(firsts) > 1:
        notes.append(f"Cut from the steadiest of {len(firsts)} windows of {length} beats.")
    if length < wanted:
        notes.append(f"The longest usable stretch had {length} beats, not the {wanted} asked for.")
    if overlap.max():
        notes.append(_describe_overlap(not_sinus, stretches, overlap.min()))
    if len(window.phases) > 1:
        notes.append(f"The window spanned {' and '.join(window.phases)}: choose one first with .phase().")
    if kinds := sorted({fault.kind for fault in find_faults(window) if set(fault.spans) & set(names)}):
        notes.append(f"The window held unrepaired faults ({', '.join(kinds)}): see bl.clean(beats).")
    content: dict[str, Any] = {name: getattr(window, name) for name in Beats.__dataclass_fields__}
    content["notes"] += tuple(notes)
    return Segment(**content, tested=names, seed=seed, calibrated=calibrated)


def _describe_overlap(not_sinus: np.ndarray, stretches: list[tuple[int, int]], least: int) -> str:
    """Whether the episodes were avoided, and if not, whether a shorter window could avoid them."""
    if not least:
        return "Windows that were not all sinus rhythm were passed over."
    note = f"No window was all sinus rhythm: the best had {least} beats that were not."
    sinus = [stop - first for a, b in stretches for first, stop in runs(~not_sinus[a:b])]
    if (longest := max(sinus, default=0)) >= MIN_BEATS:
        return f"{note} A window of {longest} beats would avoid them."
    return note


def usable_stretches(beats: Beats, names: tuple[str, ...]) -> list[tuple[int, int]]:
    """The first beat, and one past the last, of each run that has no gap in these channels."""
    sound = ~np.any([unusable(name, beats.channel(name)) for name in names], axis=0)
    return [(first, stop + 1) for first, stop in runs(sound[:-1] & sound[1:] & ~gap_after(beats))]
