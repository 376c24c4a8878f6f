"""What makes a series predictable, and what moves NCI without changing the heart."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from matplotlib.figure import Figure

import barolab as bl
from barolab.methods.complexity import Complexity
from barolab.plots.complexity import CURVES, MINIMUM, bin_edges, length_axes
from barolab.results import Array
from barolab.teach.drawing import legend, plot, plot_sticks
from barolab.teach.explorer import Slider, Toggle, Update, explorer, heading
from barolab.teach.simulated import typical_beats


@explorer(
    Slider("noise_pct", "Noise (% of variance)", 0, 100, 2, 20),
    Slider("period", "Beats per wave", 3, 24, 1, 10),
    Toggle("shuffle", "Shuffle the beats"),
    height=3.6,
)
def rhythm_in_noise(figure: Figure) -> Update:
    """A steady wave plus white noise. The SD is always 40 ms."""
    heading(figure, "A rhythm in noise")
    draw = _panels(figure, (-150, 150))

    def update(noise_pct: int, period: int, shuffle: bool, seed: int) -> dict[str, float]:
        generator, share = np.random.default_rng(seed), noise_pct / 100
        wave = np.sqrt(2) * np.sin(2 * np.pi * np.arange(256) / period + 0.2)
        hp = np.sqrt(1 - share) * wave + np.sqrt(share) * generator.standard_normal(256)
        hp *= 40 / hp.std()
        return draw(bl.complexity(generator.permutation(hp) if shuffle else hp, detrend=False))

    return update


@explorer(
    Slider("tilt_deg", "Tilt angle (°)", 0, 90, 5, 60),
    Slider("age", "Age (years)", 21, 70, 1, 25),
    height=3.6,
    shown=["SD (ms)", "NCI lying", "NCI", "lying minus tilted"],
)
def tilt_and_age(figure: Figure) -> Update:
    """A typical person's heart period at any tilt, beside the same person's curve lying."""
    heading(figure, "Complexity of HP in 256 beats")
    draw = _panels(figure, (-200, 200), other="CCE lying")

    def update(tilt_deg: int, age: int, seed: int) -> dict[str, float]:
        lying, tilted = _tilted(age, 0, seed), _tilted(age, tilt_deg, seed)
        return draw(tilted, lying) | {"NCI lying": lying.nci, "lying minus tilted": lying.nci - tilted.nci}

    return update


@explorer(
    Slider("n_beats", "Beats", 64, 1024, 32, 256),
    Slider("levels", "Bins", 2, 12, 1, 6),
    Slider("outlier_ms", "One beat too long by (ms)", 0, 900, 50, 0),
    height=3.6,
    shown=["SD (ms)", "CI (nats)", "NCI", "NCI by Catai's recipe"],
)
def same_heart(figure: Figure) -> Update:
    """One recording of a young person lying, analysed in different ways."""
    heading(figure, "One heart, many answers")
    draw = _panels(figure, None, top=2.6, other="CCE of 256 clean beats in 6 bins")

    def update(n_beats: int, levels: int, outlier_ms: int, seed: int) -> dict[str, float]:
        hp, usual = _young_heart(max(n_beats, 256), seed)
        hp = hp[:n_beats].copy()
        hp[40] += outlier_ms
        numbers = draw(bl.complexity(hp, levels=levels), usual)
        # The second name is the one that older notebooks use.
        return numbers | {"NCI by Catai's recipe": usual.nci, "NCI by the paper's recipe": usual.nci}

    return update


@lru_cache(maxsize=32)
def _tilted(age: int, tilt_deg: int, seed: int) -> Complexity:
    return bl.complexity(typical_beats(age, seed=seed, tilt_deg=tilt_deg))


@lru_cache(maxsize=32)
def _young_heart(n_beats: int, seed: int) -> tuple[Array, Complexity]:
    """A recording's HP, and the complexity of its first 256 beats."""
    hp = typical_beats(25, n_beats, seed).hp_ms
    return hp, bl.complexity(hp[:256])


def _panels(
    figure: Figure, limits: tuple[float, float] | None, top: float = 2.0, other: str = ""
) -> Callable[..., dict[str, float]]:
    """The series over its bins, and the three curves. ``other`` labels a curve to compare them with.

    ``limits`` are in ms. Without them the series is stretched to fill its panel.
    """
    left, right = figure.subplots(1, 2, width_ratios=[1.6, 1])
    if limits:
        left.set(xlim=(0, 256), ylim=limits, xlabel="Beat", ylabel="HP about its trend (ms)")
    else:
        left.set(xlim=(0, 100), ylim=(-3, 103), xlabel="Beat (% of the series)", ylabel="HP (% of its range)")
    length_axes(right, "Entropy (nats)")
    right.set(xlim=(0.5, 10.5), ylim=(-0.08, top))

    def draw(found: Complexity, beside: Complexity | None = None) -> dict[str, float]:
        edges, hp = bin_edges(found), found.series
        if not limits:
            edges, hp = (100 * (values - hp.min()) / np.ptp(hp) for values in (edges, hp))
        _, width = left.get_xlim()
        plot_sticks(left, (0, edges), (width, edges), "muted", lw=0.5)
        plot(left, np.arange(len(hp)) / len(hp) * width, hp, "hp", lw=1)
        if beside:
            plot(right, beside.lengths, beside.corrected, "lying", lw=2.5, label=other)
        for field, look in CURVES.items():
            plot(right, found.lengths, getattr(found, field), **look)
        plot(right, found.best_length, found.ci, "flag", **MINIMUM, label="its minimum, CI")
        legend(figure)
        return {"SD (ms)": found.series.std(), "CI (nats)": found.ci, "NCI": found.nci}

    return draw
