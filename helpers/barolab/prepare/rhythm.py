"""Whether the beats are sinus rhythm, judged from the heart periods alone. The rules are the kit's own."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.ndimage import maximum_filter1d
from scipy.spatial.distance import cdist

from barolab.beats import CHANNELS, Beats
from barolab.episodes import RHYTHMS, Episode, rhythm_caution, seconds_by_kind
from barolab.methods.series import check_beats, runs
from barolab.prepare.premature import premature_runs, sinus_course
from barolab.prepare.samples import Mask, lasting
from barolab.results import Array, Result

MIN_BEATS = 30
WINDOW, STEP = 96, 16  # beats: each step is judged by the window around it
MARGIN = 32  # beats added to each end of fibrillation or a fixed rate
SHORTEST_EPISODE = 48  # beats of fibrillation or of a fixed rate
ZIGZAG_R, WAVE_R = -0.3, 0.4  # correlations of neighbouring periods; that of fibrillation lies between
FAST_MS = 700.0
PATTERNLESS = 0.8  # the error of a guess from the past, as a share of a blind guess's
FIXED_MS = 12.0  # at a fixed rate the middle 80 % of the periods lie within this
BIGEMINY_PAIRS = 6
FREQUENT, FREQUENT_WINDOW, FREQUENT_LEAST = 0.05, 256, 6  # premature beats: share, of how many, least count


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Rhythm(Result):
    """The verdict of `rhythm`, with its evidence.

    Attributes
    ----------
    episodes : tuple of Episode
        Each stretch that does not look like sinus rhythm, with its kind and times.
    time_s, hp_ms : array
        The periods that were judged: those recorded, even if `barolab.clean` has replaced them.
    premature : array of bool
        Which of them end in a premature beat. None is marked in fibrillation.
    sinus_pct, premature_pct : float
        The beats outside every episode, and the premature ones, in % of all.
    irregularity_pct : float
        How far a period typically lies from the earlier period that is most like it.
    spread_ms : float
        The range of the middle 80 % of the periods.
    """

    title: ClassVar[str] = "Rhythm"
    figure: ClassVar[str] = "rhythm.plot_rhythm"
    indexes: ClassVar[dict[str, tuple[str, str]]] = {
        "sinus": ("Looks like sinus rhythm throughout", "(1 is yes)"),
        "sinus_pct": ("Beats in what looks like sinus rhythm", "%"),
        "premature_pct": ("Premature beats", "%"),
        "irregularity_pct": ("Irregularity that does not repeat", "%"),
        "spread_ms": ("Range of the middle 80 % of periods", "ms"),
    }

    episodes: tuple[Episode, ...]
    time_s: Array
    hp_ms: Array
    premature: Mask
    sinus_pct: float
    premature_pct: float
    irregularity_pct: float
    spread_ms: float

    @property
    def sinus(self) -> bool:
        """Whether no episode of another rhythm was found."""
        return not self.episodes

    @property
    def kind(self) -> str:
        """The main finding: "sinus", or the gravest kind that fills a quarter of the episodes' time."""
        seconds = seconds_by_kind(self.episodes)
        main = (kind for kind in RHYTHMS if kind in seconds and seconds[kind] >= sum(seconds.values()) / 4)
        return next(main, "sinus")

    @property
    def caution(self) -> str:
        """What was found and what it means for the indexes. Empty for sinus rhythm."""
        return rhythm_caution(self.episodes)

    @property
    def verdict(self) -> str:
        """The finding in a few words."""
        if self._unjudged:
            return "cannot be judged from so few beats"
        return "looks like sinus rhythm" if self.sinus else f"suggests {RHYTHMS[self.kind]}"

    @property
    def _unjudged(self) -> bool:
        return self.sinus and bool(np.count_nonzero(~np.isnan(self.hp_ms)) < MIN_BEATS)

    def summary(self) -> dict[str, float]:
        """The indexes as a flat dictionary. They are NaN if the beats are too few to judge."""
        return dict.fromkeys(self.indexes, np.nan) if self._unjudged else super().summary()

    def _caption(self) -> str:
        return f"{super()._caption()}. It {self.verdict}."


def rhythm(beats: Beats) -> Rhythm:
    """Say whether the beats look like sinus rhythm, which every baroreflex index assumes.

    Four other rhythms are looked for, each in any part of the recording:

    - ``"fibrillation"``: periods that differ widely, and that the earlier periods do not predict. The deep
      sinus arrhythmia of a young person is as wide, but repeats with the breath.
    - ``"bigeminy"``: every second beat premature, six times or more in a row.
    - ``"premature"``: more than 5 % of 256 beats premature, or short and long periods in turn at a fast rate.
    - ``"paced"``: hardly any variation, as with a pacemaker, a transplant or a full nerve blockade.

    This is a caution about the indexes, and no diagnosis. Only an ECG shows where a beat began, and wrong
    beat marks can look like any of these.

    Parameters
    ----------
    beats : Beats
        Recorded or cleaned. Missing periods are passed over.

    Examples
    --------
    >>> breathing = 1000 + 200 * np.sin(2 * np.pi * np.arange(300) / 4.7)
    >>> rhythm(Beats(hp_ms=breathing)).kind, rhythm(Beats(hp_ms=[550, 1150] * 150)).kind
    ('sinus', 'bigeminy')
    """
    check_beats(beats)
    hp_ms = _as_recorded(beats)
    known = np.flatnonzero(~np.isnan(hp_ms))
    premature = np.zeros(len(beats), bool)
    for first, stop in premature_runs(hp_ms, sinus_course(hp_ms)):
        premature[first:stop] = True

    kinds = np.full(len(beats), "sinus", dtype=object)
    enough = len(known) >= MIN_BEATS
    if enough:
        # A missing period takes the verdict of the known one before it.
        before = (np.searchsorted(known, np.arange(len(beats)), side="right") - 1).clip(min=0)
        kinds = _name_each_beat(hp_ms[known], premature[known])[before]
    # Cleaning blanks a long bigeminy, so what it found earlier cannot be found again.
    for kind, start_s, stop_s in beats.episodes:
        kinds[(beats.time_s >= start_s) & (beats.time_s < stop_s)] = kind
    premature &= kinds != "fibrillation"

    edges_s = np.r_[beats.time_s, beats.time_s[-1] + np.fmax(hp_ms[-1], 1) / 1000].tolist()
    found = [Episode(kind, edges_s[a], edges_s[b]) for kind in RHYTHMS for a, b in runs(kinds == kind)]
    episodes = tuple(sorted(found, key=lambda episode: episode.start_s))
    notes = [rhythm_caution(episodes)] if episodes else []
    if not enough:
        notes.append(f"Judging the rhythm takes {MIN_BEATS} heart periods, and there are {len(known)}.")
    return Rhythm(
        episodes=episodes,
        time_s=beats.time_s,
        hp_ms=hp_ms,
        premature=premature,
        sinus_pct=100 * float(np.mean(kinds == "sinus")),
        premature_pct=100 * float(np.mean(premature)),
        irregularity_pct=100 * _irregularity(hp_ms[known]) if enough else np.nan,
        spread_ms=_spread_ms(hp_ms[known]) if enough else np.nan,
        source=beats.source,
        notes=tuple(notes),
    )


def _as_recorded(beats: Beats) -> Array:
    """The periods before any repair of their timing, with NaN for those that no human has."""
    hp_ms = beats.hp_ms.copy()
    for repair in beats.repairs:
        if repair.channel == "hp_ms" and repair.kind in ("ectopic", "pause", "manual"):
            hp_ms[min(int(beats.time_s.searchsorted(repair.time_s)), len(beats) - 1)] = repair.original
    human = CHANNELS["hp_ms"]
    return np.where((hp_ms >= human.low) & (hp_ms <= human.high), hp_ms, np.nan)


def _name_each_beat(hp_ms: Array, premature: Mask) -> np.ndarray:
    """The rhythm at each of a series of known periods. A later finding overrules an earlier one."""
    looks = np.empty(len(hp_ms), dtype=object)
    for first in range(0, len(hp_ms), STEP):
        start = max(0, min(first + (STEP - WINDOW) // 2, len(hp_ms) - WINDOW))
        looks[first : first + STEP] = _look(hp_ms[start : start + WINDOW])
    too_short = min(SHORTEST_EPISODE, len(hp_ms)) - 1
    # A window shows these only if nearly all of it does, so they begin before its middle and end after it.
    fixed = maximum_filter1d(lasting(looks == "fixed", too_short), 2 * MARGIN + 1)
    fibrillating = maximum_filter1d(lasting(looks == "patternless", too_short), 2 * MARGIN + 1)

    kinds = np.full(len(hp_ms), "sinus", dtype=object)
    kinds[fixed] = "paced"
    kinds[_frequent(premature & ~fibrillating) | lasting(looks == "zigzag", too_short)] = "premature"
    kinds[_alternating(premature)] = "bigeminy"
    kinds[fibrillating] = "fibrillation"
    return kinds


def _look(hp_ms: Array) -> str:
    """Whether one window's periods look "fixed", "zigzag", "patternless" or "ordinary"."""
    if _spread_ms(hp_ms) <= FIXED_MS:
        return "fixed"
    # The irregularity that a sinus node stays under. A slow one, under strong vagal drive, has the most.
    sinus_limit = np.interp(np.median(hp_ms), [650, 1000], [0.07, 0.115])
    if np.median(np.abs(np.diff(np.log(hp_ms)))) <= sinus_limit:
        return "ordinary"
    neighbours_r = np.corrcoef(hp_ms[:-1], hp_ms[1:])[0, 1]
    # A fast heart's weak vagal drive cannot make its periods go short and long in turn.
    if np.median(hp_ms) < FAST_MS and neighbours_r < ZIGZAG_R:
        return "zigzag"
    if ZIGZAG_R < neighbours_r < WAVE_R and _irregularity(hp_ms) >= sinus_limit and _unpredictable(hp_ms):
        return "patternless"
    return "ordinary"


def _spread_ms(hp_ms: Array) -> float:
    low, high = np.percentile(hp_ms, [10, 90])
    return float(high - low)


def _irregularity(hp_ms: Array) -> float:
    """The median relative difference between periods 1 to 12 beats apart, at the distance where it is least.

    Breathing and patterns of premature beats repeat, so at some distance the periods are alike.
    """
    logs = np.log(hp_ms)
    return float(min(np.median(np.abs(logs[lag:] - logs[:-lag])) for lag in range(1, 13)))


def _unpredictable(hp_ms: Array) -> bool:
    # In any pattern, similar pasts lead to similar periods. So guess each period from those that followed the
    # five most similar pairs of periods. In fibrillation that is hardly better than guessing blind.
    rows = sliding_window_view(np.log(hp_ms), 3)
    pasts_apart, periods_apart = cdist(rows[:, :2], rows[:, :2]), cdist(rows[:, 2:], rows[:, 2:])
    similar = np.argsort(pasts_apart, axis=1)[:, 1:6]  # the nearest of all is the pair itself
    misses = np.take_along_axis(periods_apart, similar, axis=1)
    return bool(np.median(misses) > PATTERNLESS * np.median(periods_apart))


def _alternating(premature: Mask) -> Mask:
    """The beats of each long run of premature beats two apart."""
    early = np.flatnonzero(premature)
    alternating = np.zeros_like(premature)
    for first, stop in runs(np.diff(early) == 2):
        if stop - first + 1 >= BIGEMINY_PAIRS:
            alternating[early[first] : early[stop] + 2] = True
    return alternating


def _frequent(premature: Mask) -> Mask:
    """From the first to the last of any premature beats that are too many for one window."""
    early = np.flatnonzero(premature)
    window = min(FREQUENT_WINDOW, len(premature))
    too_many = max(int(FREQUENT * window) + 1, FREQUENT_LEAST)
    frequent = np.zeros_like(premature)
    for first, last in zip(early, early[too_many - 1 :], strict=False):
        if last - first < window:
            frequent[first : last + 2] = True
    return frequent
