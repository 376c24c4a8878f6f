"""One person's indexes beside the published values of each decade."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import barolab as bl
from barolab.plots.studies import LABELS
from barolab.plots.style import COLOURS, figure, styled, with_legend
from barolab.studies.tables import DECADES, quartiles

MIDDLES = np.arange(25.5, 70, 10)


def by_decade(sex: str | None = None, posture: str = "lying") -> pd.DataFrame:
    """The published `quartiles` of all decades in one table, which has five rows for each index."""
    return pd.concat([quartiles(age, sex, posture) for age in MIDDLES])


@styled
def against_published(lying: bl.Beats, age: float) -> Figure:
    """The LF gain, phase and coherence of beats recorded lying, on the quartiles of Milan-Mattos et al."""
    fig, axes = figure(1, 3, title="One person among the published decades, lying", source=lying, height=3.4)
    found = bl.cross_spectrum(lying).summary()
    for ax, key in zip(axes, ("brs_lf", "phase_lf", "k2_lf"), strict=True):
        q1, median, q3 = by_decade().loc[key].to_numpy().T
        ax.vlines(MIDDLES, q1, q3, color=COLOURS["down"], linewidth=2, label="published quartiles")
        ax.plot(MIDDLES, median, "D", color=COLOURS["down"], label="published median")
        ax.plot(age, found[key], "*", color=COLOURS["estimate"], markersize=14, label="this person")
        ax.set(xlim=(18, 73), xlabel=LABELS["age"], ylabel=LABELS[key])
        ax.set_xticks(MIDDLES, DECADES)
        ax.margins(y=0.1)
    return with_legend(fig)
