"""Figures and tables for the lesson on the clinic's tests."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy.stats import pearsonr, wilcoxon

from barolab.methods.orthostatic import Orthostatic
from barolab.methods.valsalva import Valsalva
from barolab.model.population import LOOPS
from barolab.plots import COLOURS, figure
from barolab.plots.style import DOTTED, axis_label, colour_of, label_edges, shade, styled, with_legend

GAINS = {"brs_lf": "LF gain", "brs_hf": "HF gain", "brs_seq": "Sequences", "brs_trs": "TRS", "xbrs": "xBRS"}
_STAND_S = np.arange(-15, 60, 0.5)


@styled
def strains(results: Mapping[str, Valsalva]) -> Figure:
    """Several strains side by side, on the same scales."""
    fig, axes = figure(2, len(results), title="Valsalva strains", height=4.6, sharex=True, sharey="row")
    for (top, bottom), (name, found) in zip(np.reshape(axes, (2, -1)).T, results.items(), strict=True):
        beats = found.beats.between(found.start_s - 15, found.start_s + 50)
        time_s = beats.time_s - found.start_s
        top.plot(time_s, beats.channel("sap_mmhg") - found.valsalva_baseline_mmhg, color=COLOURS["sap"])
        top.axhline(0, **DOTTED)
        top.set_title(f"{name} ({_whose([found])})")
        bottom.plot(time_s, beats.hp_ms, color=COLOURS["hp"])
        shade([top, bottom], 0, found.stop_s - found.start_s)
    label_edges(axes, "Time (s); the strain is shaded", "Change in SAP (mmHg)", "HP (ms)")
    return fig


@styled
def stands(results: Sequence[Orthostatic], model: Orthostatic) -> Figure:
    """Each person's first minute of standing, with their median and a simulated person."""
    fig, axes = figure(1, 2, title=f"{len(results)} people stand up", source=_whose(results), height=3.6)
    for ax, channel in zip(axes, ("sap_mmhg", "hp_ms"), strict=True):
        changes, colour = np.array([_change(found, channel) for found in results]), colour_of(channel)
        ax.plot(_STAND_S, changes.T, color=colour, linewidth=0.7, alpha=0.35)
        ax.plot(_STAND_S, np.nanmedian(changes, axis=0), color=colour, linewidth=2.4, label="their median")
        ax.plot(_STAND_S, _change(model, channel), "--", color=COLOURS["truth"], label="simulated, no noise")
        ax.set(xlabel="Time from standing up (s)", ylabel=f"Change in {axis_label(channel)}")
    axes[0].legend(loc="lower right")
    return fig


def _change(found: Orthostatic, channel: str) -> np.ndarray:
    beats = found.beats
    return np.interp(_STAND_S, beats.time_s - found.start_s, beats.channel(channel)) - found.baseline[channel]


def _whose(results: Sequence[Valsalva | Orthostatic]) -> str:
    if any("stand-in" in found.source for found in results):
        return "simulated stand-in"
    return "simulated" if any(found.beats.simulated for found in results) else "recorded"


def limits_of_agreement(people: pd.DataFrame, key: str, reference: str = "brs_oxford") -> np.ndarray:
    """The lower limit, the geometric mean and the upper limit of a gain's ratio to a reference gain."""
    logs = np.log(people[key] / people[reference])
    return np.asarray(np.exp(logs.mean() + np.array([-1.96, 0, 1.96]) * logs.std()))


def worded_limits(low: float, middle: float, high: float) -> str:
    """The `limits_of_agreement` as text, such as "1.2 (0.8 to 1.9)"."""
    return f"{middle:.1f} ({low:.1f} to {high:.1f})"


@styled
def against_the_drugs(cohort: pd.DataFrame, key: str = "brs_trs") -> Figure:
    """A spontaneous gain against the drug test's on each loop, with the limits of agreement."""
    title = f"{GAINS[key]} against the drug test"
    fig, axes = figure(1, 3, title=title, source="simulated people", height=3.9, sharex=True, sharey=True)
    ends, ticks = np.array([1, 60]), [1, 2, 5, 10, 20, 50]
    for ax, loop in zip(axes, LOOPS, strict=True):
        people = cohort[cohort["loop"] == loop]
        low, middle, high = limits_of_agreement(people, key)
        ax.fill_between(ends, low * ends, high * ends, color=COLOURS["band"], label="limits of agreement")
        ax.loglog(ends, ends, color=COLOURS["muted"], linewidth=1, label="the two are equal")
        ax.plot(people["brs_oxford"], people[key], "o", color=COLOURS["estimate"], label="one person")
        r = people[key].corr(people["brs_oxford"])
        ax.set_title(f"{loop.capitalize()} loop: r = {r:.2f}\nratio {worded_limits(low, middle, high)}")
    ax.set(xlim=ends, ylim=ends, xticks=ticks, xticklabels=ticks, yticks=ticks, yticklabels=ticks)
    ax.minorticks_off()
    label_edges(axes, "Drug test (ms/mmHg)", f"{GAINS[key]} at rest (ms/mmHg)")
    return with_legend(fig)


def agreement(cohort: pd.DataFrame) -> pd.DataFrame:
    """Each spontaneous gain's correlation with the drug test, and its ratio to it, on each loop."""
    columns = {}
    for loop in LOOPS:
        people = cohort[cohort["loop"] == loop]
        columns[loop, "r"] = [f"{people[key].corr(people['brs_oxford']):.2f}" for key in GAINS]
        columns[loop, "ratio (limits)"] = [worded_limits(*limits_of_agreement(people, key)) for key in GAINS]
    return pd.DataFrame(columns, index=list(GAINS.values())).rename_axis(columns=["Simulated loop", ""])


def beside_gasch(cohort: pd.DataFrame) -> pd.DataFrame:
    """The findings in the abstract of Gasch et al. (2011), and whether each loop shows them."""
    columns = {loop: _findings(cohort[cohort["loop"] == loop]) for loop in LOOPS}
    return pd.DataFrame(columns).rename_axis(columns="Gasch et al. found; the simulated loop")


def _findings(people: pd.DataFrame) -> dict[str, str]:
    drug, rest = people["brs_oxford"], people["brs_trs"]
    r, r_during = rest.corr(drug), people["brs_trs_phenylephrine"].corr(drug)
    # The wider limit of agreement of the differences, as a share of the mean gain.
    apart = (abs((rest - drug).mean()) + 1.96 * (rest - drug).std()) / ((rest + drug) / 2).mean()
    correlated = r > 0 and pearsonr(rest, drug).pvalue < 0.05
    found = {
        "TRS at rest correlates with the drug test": (correlated, f"r = {r:.2f}"),
        "They can differ by as much as the gain": (apart >= 1, f"by {apart:.0%} of it"),
    }
    for verb, name, side in (("falls", "nitroprusside", "less"), ("rises", "phenylephrine", "greater")):
        ratio = (people[f"brs_trs_{name}"] / rest).dropna()
        significant = wilcoxon(np.log(ratio), alternative=side).pvalue < 0.025  # 0.05 over both sides
        found[f"TRS {verb} under {name}"] = (significant, f"{ratio.median() - 1:+.0%}")
    found["TRS during the drugs correlates better"] = (r_during > r, f"r = {r_during:.2f}")
    return {claim: f"{'Yes' if met else 'MISS'}: {size}" for claim, (met, size) in found.items()}
