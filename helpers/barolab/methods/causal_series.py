"""The two series that Krohova et al. (2020) analyse: chosen, held to the gap rule, and high-passed."""

import warnings

import numpy as np

from barolab.beats import CHANNELS, Beats
from barolab.errors import DataQualityWarning, InputError
from barolab.methods.high_pass import high_pass
from barolab.methods.series import check_beats, is_repaired, quality_notes, runs, usable
from barolab.results import Array

PAPER_BEATS, PAPER_FILLED, PAPER_RUN = 300, 15, 4


def causal_series(beats: Beats, target: str, min_beats: int) -> tuple[Array, tuple[str, ...]]:
    """SAP and the target ("hp" or "pvr") after the filter, as two rows, and notes on their quality."""
    check_beats(beats)
    names: tuple[str, ...] = ("hp_ms",) if target == "hp" else ("pvr",)
    if target == "pvr" and beats.pvr is None:
        names = ("map_mmhg", "co_l_min")
        if not set(names) <= set(beats.channels):
            raise InputError(
                "target='pvr' needs pvr, or both map_mmhg and co_l_min, "
                f"but these beats have only {', '.join(beats.channels)}."
            )
    sap, *others = usable(beats, "sap_mmhg", *names, min_beats=min_beats)
    usable(beats, "hp_ms", min_beats=min_beats, varying=False)  # it sets the frequency scale
    values = others[0] / others[1] if len(others) == 2 else others[0]
    notes = quality_notes(beats, PAPER_BEATS) + _gap_rule(beats, "sap_mmhg") + _gap_rule(beats, *names)

    recorded = np.array([sap, values])
    series = high_pass(recorded)
    if (series.std(axis=1) < 1e-9 * recorded.mean(axis=1)).any():
        raise InputError(
            f"SAP or {target.upper()} is a straight line, so the filter leaves nothing of it. "
            "Check that it is a recorded channel."
        )
    return series, notes


def _gap_rule(beats: Beats, *names: str) -> tuple[str, ...]:
    """A note and a warning, if more of the series from these channels was filled than the paper allows."""
    filled = is_repaired(beats, *names)
    longest = max((stop - start for start, stop in runs(filled)), default=0)
    if filled.sum() * PAPER_BEATS <= PAPER_FILLED * len(beats) and longest <= PAPER_RUN:
        return ()
    note = (
        f"{filled.sum()} of {len(beats)} values of {' or '.join(CHANNELS[name].name for name in names)} "
        f"were filled, up to {longest} in a row. The paper excludes a segment with more than "
        f"{PAPER_FILLED} of {PAPER_BEATS}, or more than {PAPER_RUN} in a row: take another stretch."
    )
    warnings.warn(note, DataQualityWarning, stacklevel=4)
    return (note,)
