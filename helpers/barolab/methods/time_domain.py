"""Means and variances, as in Tables 1 and 2 of Milan-Mattos et al. (2018)."""

from typing import Any

import numpy as np

from barolab.beats import Beats
from barolab.methods import gaps
from barolab.methods.series import check_beats, detrend, gap_after, quality_notes
from barolab.results import draw, index, result_class


@result_class(time_left_out_pct=gaps.LEFT_OUT)
class TimeDomain(gaps.OverGaps):
    """The mean and variance of HP, and of SAP where it was recorded."""

    title = "Time domain"

    hp_mean: float = index("HP mean", "ms")
    hp_var: float = index("HP variance", "ms²")
    sap_mean: float = index("SAP mean", "mmHg")
    sap_var: float = index("SAP variance", "mmHg²")

    beats: Beats
    detrended: bool

    def plot(self, **options: Any) -> Any:
        """Draw the series."""
        return draw("beats.plot_beats", self.beats, **options)


def time_domain(beats: Beats, *, detrended: bool = True) -> TimeDomain:
    """The mean of each series, and its variance about a straight line (about the mean if not ``detrended``).

    The variance divides by N - 1; the paper does not say which divisor it uses. Beats that lack either value
    are left out, and one line is fitted through all the rest, each in its own place.

    >>> beats = Beats(hp_ms=[800, 830, 800], sap_mmhg=[118, 120, 122])
    >>> time_domain(beats).summary()
    {'hp_mean': 810.0, 'hp_var': 300.0, 'sap_mean': 120.0, 'sap_var': 0.0}
    """
    check_beats(beats)
    names = [name for name in ("hp_ms", "sap_mmhg") if name in beats.channels]
    gaps.usable_stretches(beats, *names, min_beats=3, varying=False)
    coverage = gaps.step_over(beats, *names, min_beats=1, varying=False)  # even a lone beat counts
    # Each beat's number, counting also the beats that would have filled each jump in the clock.
    steps = np.where(gap_after(beats), 1000 * np.diff(beats.time_s) / coverage.take(beats.hp_ms).mean(), 1.0)
    position = coverage.take(np.append(0.0, np.cumsum(steps)))
    values: dict[str, Any] = {"sap_mean": float("nan"), "sap_var": float("nan")}
    for name in names:
        series, short = coverage.take(beats.channel(name)), name.split("_")[0]
        values[f"{short}_mean"] = float(series.mean())
        values[f"{short}_var"] = float(np.var(detrend(series, position) if detrended else series, ddof=1))
    notes = quality_notes(beats) + coverage.notes
    if "sap_mmhg" not in names:
        notes += ("These beats have no pressure.",)
    return TimeDomain(
        **values, beats=beats, coverage=coverage, detrended=detrended, source=beats.source, notes=notes
    )
