"""Granger causality: does the past of one series help to predict the other?"""

import math
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.special import fdtrc, fdtri

from barolab.beats import CHANNELS, Beats
from barolab.errors import InputError, check_choice, check_count
from barolab.methods import gaps
from barolab.methods.series import SAP_AND_HP, check_beats, detrend, quality_notes
from barolab.results import Array, index, result_class

BEATS_PER_WEIGHT = 2
ROUNDING_SHARE = 1e-16  # a smaller share of the variance left over is rounding error
STRONG_SAME_BEAT_R = 0.3


class Direction(NamedTuple):
    """One direction's test.

    Attributes
    ----------
    log_ratio : float
        The Granger index: the logarithm of the variance left without the source, over that left with it.
    f, p : float
        The F statistic, and the chance of one so large if the source adds nothing.
    df : tuple of int
        Its degrees of freedom: the weights tested, and the beats to spare.
    errors_without, errors_with : array
        The error of each prediction, without the source and with it, in the target's unit.
    """

    log_ratio: float
    f: float
    p: float
    df: tuple[int, int]
    errors_without: Array
    errors_with: Array

    @property
    def chance_level(self) -> float:
        """The index that chance alone passes one time in twenty."""
        tested, spare = self.df
        return math.log1p(fdtri(tested, spare, 0.95) * tested / spare)


@result_class(granger_left_out_pct=gaps.LEFT_OUT)
class Granger(gaps.OverGaps):
    """The index and the F test in each direction.

    Attributes
    ----------
    to_hp, to_sap : Direction
        The evidence for SAP to HP, which is the reflex's direction, and for HP to SAP.
    same_beat_r : float
        The correlation of the two prediction errors: what the series share within a beat.
    """

    title = "Granger causality"
    figure = "granger.plot_granger"

    sap_to_hp: float = index("Granger index, SAP to HP")
    sap_to_hp_f: float = index("F, SAP to HP")
    sap_to_hp_p: float = index("p, SAP to HP")
    hp_to_sap: float = index("Granger index, HP to SAP")
    hp_to_sap_f: float = index("F, HP to SAP")
    hp_to_sap_p: float = index("p, HP to SAP")

    to_hp: Direction
    to_sap: Direction
    same_beat_r: float
    given: str | None
    order: int
    zero_lag: bool
    detrended: bool


def granger(
    beats: Beats, given: str | None = None, order: int = 8, *, zero_lag: bool = False, detrended: bool = True
) -> Granger:
    """Predict each of HP and SAP from its own past, then add the other's past, and see how much that helps.

    The index is the logarithm of the variance left without the other's past, over that left with it. So 0 is
    no help, and 0.69 halves the variance. An F test says whether useless weights would have helped as much.

    Parameters
    ----------
    beats : Beats
        Steady beats. No prediction reaches across a gap.
    given : str, optional
        A channel whose past joins every prediction, so that neither series gets the credit for it.
        ``"resp"`` holds breathing fixed.
    order : int
        How many beats of the past are used.
    zero_lag : bool
        Let SAP(i) help to predict HP(i), since the pulse comes before the end of its beat. The present value
        of ``given`` then joins every prediction too.
    detrended : bool
        First take a straight line out of each series.

    Notes
    -----
    Each regression has a constant, and the test is statsmodels' ``ssr_ftest``. Without ``zero_lag``, a reflex
    that acts within the beat is not counted from SAP to HP, and can even appear from HP to SAP.

    Examples
    --------
    >>> sap, noise = np.random.default_rng(0).standard_normal((2, 5000))
    >>> found = granger(Beats(hp_ms=900 + 10 * (np.roll(sap, 1) + noise), sap_mmhg=120 + sap))
    >>> round(found.sap_to_hp, 1), round(found.hp_to_sap, 1)
    (0.7, 0.0)
    """
    check_beats(beats)
    check_choice("given", given, None, *(name for name in CHANNELS if name not in SAP_AND_HP))
    order = check_count("order (beats)", order, 1, 50)
    channels = SAP_AND_HP if given is None else (*SAP_AND_HP, given)
    coverage = gaps.step_over(beats, *channels, min_beats=order + 1)
    sap, hp, *others = (_rows(beats.channel(name), coverage, order, detrended) for name in channels)
    if len(hp) < (needed := BEATS_PER_WEIGHT * len(channels) * (order + 1)):
        raise InputError(
            f"At order {order} this needs {needed} beats that each follow {order} others with no gap, "
            f"but there are {len(hp)}. Take a longer stretch, or a lower order."
        )

    past, present = slice(0, -1), -1
    known = slice(None) if zero_lag else past
    held = [np.ones((len(hp), 1)), *(other[:, known] for other in others)]
    to_hp = _test(hp[:, present], np.hstack([hp[:, past], *held]), sap[:, known])
    to_sap = _test(sap[:, present], np.hstack([sap[:, past], *held]), hp[:, past])

    notes = quality_notes(beats, paper_beats=0) + coverage.notes
    for found, source, target in ((to_hp, "SAP", "HP"), (to_sap, "HP", "SAP")):
        if math.isnan(found.log_ratio):
            notes += (
                f"{target} is predicted exactly without {source}, as a pure wave or a line is, so there is "
                f"no index from {source} to {target}. The method needs some noise.",
            )
        elif math.isinf(found.log_ratio):
            notes += (f"With {source}, {target} is predicted exactly, so that index is infinite.",)
    same_beat_r = math.nan
    if math.isfinite(to_hp.log_ratio + to_sap.log_ratio):
        same_beat_r = float(np.corrcoef(to_hp.errors_with, to_sap.errors_with)[0, 1])
    if abs(same_beat_r) > max(STRONG_SAME_BEAT_R, 2 / math.sqrt(to_hp.df[1])):
        notes += (
            f"SAP and HP also move together within the beat (r = {same_beat_r:.2f}), which neither index "
            "counts. zero_lag=True credits that to SAP.",
        )
    if given is not None:
        notes += (f"Every prediction also uses {given}, so neither series gets the credit for it.",)
    return Granger(
        coverage=coverage,
        to_hp=to_hp,
        to_sap=to_sap,
        sap_to_hp=to_hp.log_ratio,
        sap_to_hp_f=to_hp.f,
        sap_to_hp_p=to_hp.p,
        hp_to_sap=to_sap.log_ratio,
        hp_to_sap_f=to_sap.f,
        hp_to_sap_p=to_sap.p,
        same_beat_r=same_beat_r,
        given=given,
        order=order,
        zero_lag=zero_lag,
        detrended=detrended,
        source=beats.source,
        notes=notes,
    )


def _rows(values: Array, coverage: gaps.Coverage, order: int, detrended: bool) -> Array:
    """A row for each beat that can be predicted: the ``order`` values before it, and then its own."""
    used = coverage.take(np.arange(len(values)))
    centred = values - values[used].mean()
    if detrended:
        centred[used] = detrend(values[used], used)
        if np.ptp(centred[used]) <= 1e-9 * np.ptp(values[used]):  # a straight line leaves only rounding error
            centred[used] = 0
    return np.vstack([sliding_window_view(centred[stretch], order + 1) for stretch in coverage.stretches])


def _test(target: Array, own: Array, source: Array) -> Direction:
    """Compare the regression of ``target`` on the columns of ``own`` with that on ``source``'s as well."""
    errors_without, rank_without = _errors(target, own)
    errors_with, rank_with = _errors(target, np.hstack([own, source]))
    left_without, left_with = float(errors_without @ errors_without), float(errors_with @ errors_with)
    df = (max(rank_with - rank_without, 1), len(target) - rank_with)
    if left_without <= ROUNDING_SHARE * (target @ target):
        ratio = math.nan
    elif left_with <= ROUNDING_SHARE * (target @ target):
        ratio = math.inf
    else:
        ratio = max(left_without / left_with, 1.0)
    f = (ratio - 1) * df[1] / df[0]
    return Direction(math.log(ratio), f, float(fdtrc(*df, f)), df, errors_without, errors_with)


def _errors(target: Array, columns: Array) -> tuple[Array, int]:
    """What least squares leaves of ``target``, and how many of the columns are independent."""
    sizes = np.linalg.norm(columns, axis=0)
    columns = columns[:, sizes > 0] / sizes[sizes > 0]  # so that no channel's unit matters
    weights, _, rank, _ = np.linalg.lstsq(columns, target, rcond=1e-10)
    return target - columns @ weights, int(rank)
