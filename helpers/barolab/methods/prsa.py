"""Bivariate phase-rectified signal averaging (PRSA): what HP does, on average, around a rise in pressure."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from barolab.beats import Beats
from barolab.methods import gaps
from barolab.methods.series import known_mean, quality_notes
from barolab.results import Array, index, result_class

SPAN_BEATS = 15
FEW_ANCHORS = 30


@result_class(prsa_left_out_pct=gaps.LEFT_OUT)
class Prsa(gaps.OverGaps):
    """The average course of both series around the anchors, and the step in HP.

    Attributes
    ----------
    anchors : array
        The beats whose SAP is higher than that of the beat before.
    offsets : array
        Beats from the anchor, -15 to 15.
    hp_curve, sap_curve : array
        At each offset, the mean difference from the beat before the anchor, in ms and mmHg. An anchor near an
        end of the series, or near a gap, counts as far as that.
    """

    title = "Phase-rectified averaging"
    figure = "prsa.plot_prsa"

    brs_prsa: float = index("HP step per mmHg of rise", "ms/mmHg")
    prsa_ms: float = index("HP step", "ms")
    prsa_rise_mmhg: float = index("Mean rise in SAP", "mmHg")
    prsa_anchors: int = index("Anchors", "count")

    anchors: np.ndarray
    offsets: np.ndarray
    hp_curve: Array
    sap_curve: Array


def prsa(beats: Beats) -> Prsa:
    """Line HP up on every rise in SAP, average, and measure the step that is left.

    With X(k) the mean HP k beats after a rise, the step is (X(0) + X(1) - X(-1) - X(-2)) / 4, in ms.
    ``brs_prsa`` is that over the mean rise.

    Notes
    -----
    After Bauer et al. (2010). Ours: an anchor needs only the four beats that the step uses, with no gap
    among them.

    ``brs_prsa`` has the unit of a gain but not its scale. If HP follows SAP at once, it equals the gain for
    slow waves, and a quarter of it for white noise. A late response lowers it further, and can make it
    negative.

    Examples
    --------
    >>> found = prsa(Beats(hp_ms=[800, 800, 820, 820], sap_mmhg=[120, 120, 122, 122]))
    >>> found.prsa_ms, found.brs_prsa
    (10.0, 5.0)
    """
    coverage = gaps.step_over(beats, "sap_mmhg", "hp_ms", min_beats=4)
    sap, hp, stretches = beats.channel("sap_mmhg"), beats.hp_ms, coverage.stretches
    rises = np.flatnonzero(np.diff(sap).round(9) > 0) + 1
    anchors = np.concatenate([rises[(rises >= one.start + 2) & (rises < one.stop - 1)] for one in stretches])
    sap_curve, hp_curve = _average(sap, anchors, stretches), _average(hp, anchors, stretches)
    step = float(hp_curve[SPAN_BEATS - 2 : SPAN_BEATS + 2] @ [-1, -1, 1, 1]) / 4
    rise = float(sap_curve[SPAN_BEATS])

    notes = quality_notes(beats, paper_beats=0) + coverage.notes
    if not anchors.size:
        notes += ("Pressure never rises, so there is nothing to average.",)
    elif anchors.size < FEW_ANCHORS:
        notes += (f"Pressure rises in only {anchors.size} of the beats: expect much scatter.",)
    if step < 0:
        notes += ("HP shortens around a rise in pressure. A late reflex, breathing or chance can do that.",)
    return Prsa(
        coverage=coverage,
        anchors=anchors,
        offsets=np.arange(-SPAN_BEATS, SPAN_BEATS + 1),
        hp_curve=hp_curve,
        sap_curve=sap_curve,
        brs_prsa=step / rise,
        prsa_ms=step,
        prsa_rise_mmhg=rise,
        prsa_anchors=anchors.size,
        source=beats.source,
        notes=notes,
    )


def _average(values: Array, anchors: np.ndarray, stretches: tuple[slice, ...]) -> Array:
    """The mean change from the beat before an anchor to each offset. NaN where no anchor reaches."""
    around = np.empty((len(values), 2 * SPAN_BEATS + 1))  # a row for each beat, with its neighbours
    for stretch in stretches:
        padded = np.pad(values[stretch], SPAN_BEATS, constant_values=np.nan)
        around[stretch] = sliding_window_view(padded, 2 * SPAN_BEATS + 1)
    changes = around[anchors] - values[anchors - 1, None]
    return np.array([known_mean(column) for column in changes.T])
