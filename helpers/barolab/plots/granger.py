"""The Granger index in each direction, beside what chance would give."""

import math

from matplotlib.figure import Figure

from barolab.methods.granger import Direction, Granger
from barolab.plots.style import COLOURS, figure, styled, with_legend


def _verdict(found: Direction, unit: str) -> str:
    if math.isnan(found.log_ratio):
        return "no index: predicted exactly without it"
    p = "p < 0.001" if found.p < 0.001 else f"p = {found.p:.2g}"
    errors = f"{found.errors_without.std():.1f} to {found.errors_with.std():.1f} {unit}"
    return f"{found.log_ratio:.2f}, {p}\ntypical error falls from {errors}"


@styled
def plot_granger(result: Granger) -> Figure:
    """A bar for each direction, with a mark at the index that chance passes one time in twenty."""
    title = result.title if result.given is None else f"{result.title}, given {result.given}"
    fig, ax = figure(title=title, source=result, height=2.6)
    rows = [(1, result.to_hp, "sap", "ms"), (0, result.to_sap, "hp", "mmHg")]
    longest, label = 0.0, "chance passes this 1 time in 20"
    for y, found, source, unit in rows:
        chance = found.chance_level
        length = found.log_ratio if math.isfinite(found.log_ratio) else 0
        ax.barh(y, length, height=0.55, color=COLOURS[source])
        ax.vlines(chance, y - 0.38, y + 0.38, color=COLOURS["flag"], linestyle=":", label=label)
        end = max(length, chance)
        ax.annotate(_verdict(found, unit), (end, y), (8, 0), textcoords="offset points", va="center")
        longest = max(longest, end)
    ax.set(yticks=[1, 0], yticklabels=["SAP to HP", "HP to SAP"], xlim=(0, 1.6 * longest))
    ax.set_xlabel("Granger index (log of the ratio of error variances)")
    return with_legend(fig)
