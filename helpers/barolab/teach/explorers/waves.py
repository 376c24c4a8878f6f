"""Adding waves, finding them again, and comparing the timing of two."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.signal import periodogram

from barolab.bands import band_masks
from barolab.plots.style import COLOURS
from barolab.results import Array
from barolab.teach.diagrams.waves import spectrum_axes
from barolab.teach.drawing import legend, plot, plot_arrow, plot_sticks
from barolab.teach.explorer import Slider, Update, explorer, heading

BEATS_S = np.arange(100.0)  # one beat a second, so a wave at any multiple of 0.01 Hz fits in whole cycles
SHOWN_S = np.linspace(0, 40, 401)
MAYER_HZ = 0.1
PIECES = 20


def wave(time_s: Array, amplitude: float, freq_hz: float, phase: float = 0) -> Array:
    """A sine wave. A negative phase makes it late."""
    return amplitude * np.sin(2 * np.pi * freq_hz * time_s + phase)


def dial(ax: Axes, title: str) -> None:
    """A circle on which an arrow's direction is a phase."""
    turn = np.linspace(0, 2 * np.pi, 100)
    ax.plot(np.cos(turn), np.sin(turn), color=COLOURS["muted"], linewidth=0.7)
    ax.set(xlim=(-1.7, 1.7), ylim=(-1.5, 1.5), aspect="equal", title=title)
    ax.axis("off")
    labels = {
        "0\nin step": (1.4, 0),
        "−π/2: HP trails": (0, -1.2),
        "±π\nopposite": (-1.45, 0),
        "+π/2: HP leads": (0, 1.2),
    }
    for text, (x, y) in labels.items():
        ax.text(x, y, text, ha="center", va="center", size=8.5)


@explorer(
    Slider("slow_ms", "Slow wave (ms)", 0, 40, 5, 20),
    Slider("breath_ms", "Breathing wave (ms)", 0, 40, 5, 20),
    Slider("breathing_hz", "Breathing rate (Hz)", 0.12, 0.4, 0.01, 0.25),
    Slider("noise_ms", "Noise (ms)", 0, 40, 5, 0),
    height=3.7,
    noise=False,
    shown=["LF power (ms²)", "HF power (ms²)", "Variance (ms²)"],
)
def mix(figure: Figure) -> Update:
    """Two waves and some noise, their sum, and the spectrum of 100 beats of it."""
    heading(figure, "Build a heart period", "simulated")
    axes = figure.subplot_mosaic([["parts", "power"], ["sum", "power"]], width_ratios=[1.5, 1])
    axes["parts"].set(xlim=(0, 40), ylim=(-45, 45), ylabel="ms", title="The slow wave and the breathing wave")
    axes["sum"].set(xlim=(0, 40), ylim=(870, 1130), xlabel="Time (s)", ylabel="HP (ms)")
    axes["sum"].set_title("Added to 1,000 ms, with the noise. A dot is a beat")
    spectrum_axes(axes["power"])
    axes["power"].set_ylim(0, 1000)
    jitter = np.random.default_rng(0).normal(size=len(BEATS_S))

    def update(slow_ms: int, breath_ms: int, breathing_hz: float, noise_ms: int) -> dict[str, float]:
        noise = noise_ms * jitter
        hp = 1000 + wave(BEATS_S, slow_ms, MAYER_HZ) + wave(BEATS_S, breath_ms, breathing_hz) + noise
        freq_hz, power = periodogram(hp, scaling="spectrum")
        plot(axes["parts"], SHOWN_S, wave(SHOWN_S, slow_ms, MAYER_HZ), "map", lw=2)
        plot(axes["parts"], SHOWN_S, wave(SHOWN_S, breath_ms, breathing_hz), "resp")
        plot(axes["sum"], BEATS_S, hp, "hp", ".-")
        plot_sticks(axes["power"], (freq_hz, 0), (freq_hz, power), "hp", lw=3, solid_capstyle="butt")
        bands = band_masks(freq_hz)
        return {
            "LF power (ms²)": round(power[bands["lf"]].sum(), 1),
            "HF power (ms²)": round(power[bands["hf"]].sum(), 1),
            "Variance (ms²)": round(hp.var(), 1),
        }

    return update


@explorer(Slider("test_hz", "Test wave (Hz)", 0.02, 0.4, 0.01, 0.07), height=3.9, noise=False)
def search(figure: Figure) -> Update:
    """A test wave laid over a sum of two hidden waves, and their products."""
    heading(figure, "Find the two hidden waves", "simulated")
    above, below = figure.subplots(2, sharex=True)
    time_s = np.arange(0, 100, 0.2)
    hp = wave(time_s, 30, MAYER_HZ) + wave(time_s, 20, 0.27)
    above.plot(time_s, hp, color=COLOURS["hp"])
    above.set(xlim=(0, 100), ylim=(-55, 55), ylabel="HP − mean (ms)")
    above.set_title("HP in blue, and the test wave in grey (enlarged)")
    below.set(ylim=(-55, 55), xlabel="Time (s)", ylabel="Product (ms)")
    below.set_title("The two multiplied: above zero where they agree. The line is the average")
    (agree,) = below.fill([0], [0], color=COLOURS["up"], lw=0, animated=True)
    (disagree,) = below.fill([0], [0], color=COLOURS["down"], lw=0, animated=True)

    def update(test_hz: float) -> dict[str, float]:
        product = hp * wave(time_s, 1, test_hz)
        plot(above, time_s, wave(time_s, 30, test_hz), "muted", lw=1)
        for patch, part in ((agree, product.clip(min=0)), (disagree, product.clip(max=0))):
            patch.set_xy(np.column_stack([np.append(time_s, 100), np.append(part, 0)]))
        plot(below, [0, 100], product.mean(), "black")
        found = abs(round(product.mean(), 1))  # rounding error can leave a "-0"
        return {"Average product (ms)": found, "Twice that, the amplitude (ms)": 2 * found}

    return update


def _waves_and_dial(figure: Figure, waves_title: str, dial_title: str) -> tuple[Axes, Axes]:
    """Axes for 20 s of SAP and HP, drawn to the same height, beside a `dial`."""
    left, right = figure.subplots(1, 2, width_ratios=[1.8, 1])
    left.set(xlim=(0, 20), ylim=(-1.15, 1.55), xlabel="Time (s)", ylabel="Each on its own scale")
    left.set(yticks=[], title=waves_title)
    dial(right, dial_title)
    return left, right


@explorer(
    Slider("shift_s", "HP trails by (s)", 0.0, 5.0, 0.25, 1.0),
    Slider("freq_hz", "Frequency (Hz)", 0.05, 0.4, 0.05, 0.1),
    height=3.2,
    noise=False,
)
def shift(figure: Figure) -> Update:
    """One time shift between two waves, and the phase that it makes at each frequency."""
    heading(figure, "A time shift as a phase", "simulated")
    left, right = _waves_and_dial(figure, "The black bar is the shift, from crest to crest", "Phase (rad)")
    time_s = np.linspace(0, 20, 400)

    def update(shift_s: float, freq_hz: float) -> dict[str, float]:
        cycles = shift_s * freq_hz
        phase = 2 * np.pi * (round(cycles) - cycles)  # whole cycles cannot be seen
        plot(left, time_s, wave(time_s, 1, freq_hz, phase), "hp", lw=2, label="HP")
        plot(left, time_s, wave(time_s, 1, freq_hz), "sap", lw=2.5, label="SAP")
        legend(left, "upper right", reverse=True, borderaxespad=0)
        crest_s = 0.25 / freq_hz
        plot(left, [crest_s, crest_s + shift_s], 1.12, "black", "|-", ms=9)
        plot_arrow(right, np.cos(phase), np.sin(phase))
        return {"One cycle (s)": 1 / freq_hz, "Shift (cycles)": cycles, "Phase (rad)": phase}

    return update


@explorer(
    Slider("wander", "Phase wanders by (± rad)", 0.0, 3.1, 0.1, 0.5),
    Slider("phase", "Usual phase (rad)", -3.0, 3.0, 0.1, -0.6),
    height=3.2,
)
def steady_phase(figure: Figure) -> Update:
    """The phase in each piece of a recording, and the coherence that their agreement gives."""
    heading(figure, "A steady phase, or a wandering one", "simulated")
    title = f"{PIECES} pieces of a recording, lined up on their SAP waves"
    left, right = _waves_and_dial(figure, title, "Their arrows, and the average")
    time_s = np.append(np.linspace(0, 20, 41), np.nan)  # the gap keeps the pieces apart in one line

    def update(wander: float, phase: float, seed: int) -> dict[str, float]:
        phases = phase + wander * np.random.default_rng(seed).uniform(-1, 1, PIECES)
        pieces = [wave(time_s, 1, MAYER_HZ, one) for one in phases]
        hp = plot(left, np.tile(time_s, PIECES), np.concatenate(pieces), "hp", lw=2, label="HP")
        plot(left, SHOWN_S, wave(SHOWN_S, 1, MAYER_HZ), "sap", lw=2.5, label="SAP")
        legend(left, "upper right", reverse=True, borderaxespad=0)
        hp.set(linewidth=0.7, alpha=0.7)  # thin in the picture, but not in the legend
        x, y = np.cos(phases), np.sin(phases)
        plot_sticks(right, (0, 0), (x, y), "muted", lw=0.7)
        plot_arrow(right, x.mean(), y.mean())
        length = np.hypot(x.mean(), y.mean())
        return {"Length of the average arrow": length, "Its square, the coherence": length**2}

    return update
