"""The windows of xBRS through time, and the delays that they chose."""

import numpy as np
from matplotlib.figure import Figure

from barolab.methods.xbrs import MAX_DELAY_S, Xbrs
from barolab.plots.style import COLOURS, beside_series, broken_after, styled, with_legend


@styled
def plot_xbrs(result: Xbrs) -> Figure:
    """Each window's best correlation and its gain, and how often each delay was the best."""
    fig, (r, gain, delay) = beside_series(result.title, result, height=4, width_ratios=[3, 1])
    kept, colour = np.isfinite(result.gain), COLOURS["estimate"]
    line = broken_after(np.diff(result.time_s) > 1.5, result.time_s, result.r)  # windows are 1 s apart
    r.plot(*line, color=colour, linewidth=0.9)
    r.axhline(result.min_r, color=COLOURS["muted"], linestyle=":", label="least correlation")
    r.set_ylabel("Best correlation")

    label = f"windows accepted ({result.xbrs_accepted_pct:.0f} %)"
    gain.sharex(r)
    gain.plot(result.time_s, result.gain, ".", color=colour, label=label)
    if kept.any():
        gain.axhline(result.xbrs, color=COLOURS["up"], label=f"geometric mean {result.xbrs:.1f} ms/mmHg")
    gain.set(ylabel="Gain (ms/mmHg)", ylim=(0, None))

    delays = np.arange(MAX_DELAY_S + 1)
    delay.bar(delays, np.bincount(result.delay_s[kept], minlength=len(delays)), color=colour)
    delay.set(xlabel="Best delay (s)", ylabel="Windows accepted", xticks=delays)
    return with_legend(fig)
