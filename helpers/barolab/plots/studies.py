"""The papers' kinds of figure, drawn from a study's table. Call them through `barolab.studies`."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from barolab.errors import check_choice, check_columns
from barolab.plots.style import COLOURS, HouseFigure, figure, styled, with_legend

LABELS = {
    "age": "Age (years)",
    "hp_mean": "HP mean (ms)",
    "hp_var": "HP variance (ms²)",
    "sap_mean": "SAP mean (mmHg)",
    "sap_var": "SAP variance (mmHg²)",
    "dap_mean": "DAP mean (mmHg)",
    "msna_mean": "MSNA (bursts/s)",
    "brs_lf": "LF gain (ms/mmHg)",
    "brs_hf": "HF gain (ms/mmHg)",
    "phase_lf": "LF phase (rad)",
    "phase_hf": "HF phase (rad)",
    "k2_lf": "LF coherence",
    "k2_hf": "HF coherence",
    "latency_lf": "LF latency (s)",
    "nci_hp": "NCI of HP",
    "nci_sap": "NCI of SAP",
    "cseq_up_pct": "Cardiac sequences, up (%)",
    "cseq_down_pct": "Cardiac sequences, down (%)",
    "sseq_up_pct": "Sympathetic sequences, up (%)",
    "sseq_down_pct": "Sympathetic sequences, down (%)",
    "brs_trs": "TRS gain (ms/mmHg)",
    "hp_lf_hf_trs": "LF/HF of HP",
    "coupling_hp": "Coupling to HP",
    "coupling_pvr": "Coupling to PVR",
    "gain_hp": "Causal gain to HP (ms/mmHg)",
    "gain_pvr": "Causal gain to PVR (min/l)",
}
SHADES = {"lying": "lying", "rest": "lying", "recovery": "lying", "arithmetic": "up"}


def _whose(table: pd.DataFrame) -> str:
    source = "people"
    if "simulated" in table:
        source = "simulated people" if table["simulated"].any() else "real people"
    return f"{table['person'].nunique()} {source}" if "person" in table else source


def _panels(table: pd.DataFrame, keys: Sequence[str], title: str, *needed: str) -> HouseFigure:
    """A labelled panel for each key, once the table is known to have them and the ``needed`` columns."""
    check_columns(table.columns, *(keys or [""]), *needed)
    fig, _ = figure(1, len(keys), title=title, source=_whose(table), height=3.4)
    for ax, key in zip(fig.axes, keys, strict=True):
        ax.set_ylabel(LABELS.get(key, key))
    return fig


def _colour(condition: Any) -> str:
    return COLOURS[SHADES.get(condition, "upright" if condition != 0 else "lying")]


def _name_ticks(ax: Axes, names: Sequence[Any]) -> None:
    """Label the conditions or groups. Numbers are angles, and texts such as 21-30 are ages."""
    texts = [name.replace(" ", "\n", 1) if isinstance(name, str) else f"{name}°" for name in names]
    crowded = len(ax.figure.axes) * len(texts) * max(map(len, texts)) > 90
    slant: dict[str, Any] = {"rotation": 30, "ha": "right", "rotation_mode": "anchor"} if crowded else {}
    ax.set_xticks(range(len(names)), texts, **slant)
    if all(re.fullmatch(r"\d+(-\d+|°)", text) for text in texts):
        ax.set_xlabel(LABELS["age"] if isinstance(names[0], str) else "Tilt angle")


@styled
def scatter(table: pd.DataFrame, x: str, y: str, band: Any, title: str) -> HouseFigure:
    """Everyone, men and women. ``band`` gives two series' regression line, or None, and a caption."""
    check_columns(table.columns, x, y, "sex")
    fig, axes = figure(1, 3, title=title, source=_whose(table), height=3.4, sharex=True, sharey=True)
    for ax, (name, sex) in zip(axes, {"All": None, "Men": "male", "Women": "female"}.items(), strict=True):
        rows = table if sex is None else table[table["sex"] == sex]
        line, caption = band(rows[x], rows[y])
        ax.plot(rows[x], rows[y], "o", color=COLOURS["muted"], markerfacecolor="none")
        if line is not None:
            ax.plot(line["x"], line["line"], color=COLOURS["estimate"])
            ax.fill_between(line["x"], line["low"], line["high"], color=COLOURS["estimate"], alpha=0.2, lw=0)
        ax.set(title=f"{name}: {caption}", xlabel=LABELS.get(x, x))
    axes[0].set_ylabel(LABELS.get(y, y))
    return fig


@styled
def boxes(table: pd.DataFrame, keys: Sequence[str], by: str, title: str) -> HouseFigure:
    """Box plots."""
    fig = _panels(table, keys, title, by)
    for ax, key in zip(fig.axes, keys, strict=True):
        groups = {name: values.dropna() for name, values in table.groupby(by, sort=False)[key]}
        drawn = ax.boxplot(
            list(groups.values()),
            positions=range(len(groups)),
            whis=(10, 90),
            widths=0.55,
            patch_artist=True,
            medianprops={"color": "black"},
            flierprops={"marker": ".", "markerfacecolor": COLOURS["muted"], "markeredgewidth": 0, "ms": 7},
        )
        for box, name in zip(drawn["boxes"], groups, strict=True):
            box.set_facecolor(_colour(name) if by == "condition" else COLOURS["band"])
        _name_ticks(ax, list(groups))
    return fig


@styled
def bars(table: pd.DataFrame, keys: Sequence[str], by: str, error: str, title: str) -> HouseFigure:
    """Grouped bars with their errors."""
    check_choice("error", error, "sd", "sem")
    fig = _panels(table, keys, title, by, "condition")
    conditions, levels = table["condition"].unique(), table[by].unique()
    width = 0.8 / len(conditions)
    for ax, key in zip(fig.axes, keys, strict=True):
        for i, condition in enumerate(conditions):
            values = table[table["condition"] == condition].groupby(by)[key]
            means = values.mean().reindex(levels).to_numpy()
            spread = values.agg("std" if error == "sd" else "sem").reindex(levels).to_numpy()
            colour = _colour(condition) if len(conditions) == 2 else f"C{i}"
            places = np.arange(len(levels)) - 0.4 + width * (i + 0.5)
            upward = [np.zeros(len(levels)), spread]
            label = str(condition)
            ax.bar(places, means, width, yerr=upward, color=colour, label=label, error_kw={"lw": 0.8})
        _name_ticks(ax, list(levels))
    with_legend(fig, ncols=1, loc="outside right center", title=f"Mean + {error.upper()}")
    return fig


@styled
def people(table: pd.DataFrame, keys: Sequence[str], title: str) -> HouseFigure:
    """A line for each person."""
    fig = _panels(table, keys, title, "person", "condition")
    conditions = list(table["condition"].unique())
    if not isinstance(conditions[0], str):
        conditions.sort()
    for ax, key in zip(fig.axes, keys, strict=True):
        wide = table.groupby(["condition", "person"])[key].mean().unstack().loc[conditions]
        ax.plot(wide.to_numpy(), ".-", color=COLOURS["muted"], linewidth=0.7, alpha=0.6)
        ax.plot(wide.median(axis=1).to_numpy(), "o-", color=COLOURS["estimate"], linewidth=2.4, markersize=6)
        _name_ticks(ax, conditions)
        ax.set_xlim(-0.3, len(conditions) - 0.7)
    return fig
