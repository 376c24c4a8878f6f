"""The main explorer: delay, coherence, tilt and age together."""

from typing import Any

from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from barolab.plots.cross_spectrum import TRUTH
from barolab.plots.style import COLOURS
from barolab.teach.explorer import Choice, NoNumbers, Slider, Toggle, Update, explorer, heading
from barolab.teach.explorers.tour import panels, readings
from barolab.teach.explorers.tour.sweep import SWEEPS, Curves, SweepingExplorer

DRAWS = 20


@explorer(
    Slider("age", "Age (years)", 18, 80, 1, 25),
    Slider("delay_s", "Vagal delay (s)", 0.0, 2.5, 0.05, None),
    Slider("tilt_deg", "Tilt angle (°)", 0, 90, 5, 0),
    Slider("coherence", "True LF coherence", 0.4, 0.95, 0.01, None),
    Choice("sweep", "Lower row against", tuple(SWEEPS)),
    Toggle("spread", f"Show the spread over {DRAWS} noise draws"),
    height=4.1,
    shown=[
        ("LF gain (ms/mmHg)", "apparent gain"),
        ("LF coherence", "true coherence"),
        ("LF phase (rad)", "true phase"),
        ("LF latency (s)", "true latency"),
        ("Up sequences (%)", "down"),
    ],
    kind=SweepingExplorer,
)
def four_sliders(figure: Figure) -> Update:
    """How phase, latency and sequences answer delay, coherence, tilt and age.

    Age and tilt choose a typical person. The delay and coherence sliders show that person's own values, and
    move with them, until you touch one. It then stays where you put it, until you press Reset.
    The upper row is one recording. The lower row sweeps the slider that you moved last from end to end.
    """
    return Picture(figure)


class Picture:
    """The eight panels. Call it with the controls' values to redraw what moves."""

    def __init__(self, figure: Figure) -> None:
        heading(figure, "The baroreflex in 256 beats")
        self.who = figure.text(0.99, 0.965, "", ha="right", animated=True)
        upper, lower = figure.subplots(2, 4, width_ratios=[1.65, 1, 1, 1])
        self.upper = dict(zip(["beats", "k2", "gain", "phase"], upper, strict=True))
        panels.upper_axes(self.upper)
        self.draw_unstable = panels.unstable_panel(figure)
        self.curves = Curves(dict(zip(["sequences", "latency", "gain", "phase"], lower, strict=True)))
        for ax in [*upper, *lower]:
            ax.xaxis.labelpad = 1
        _legend(figure)

    def __call__(self, sweep: str, spread: bool, seed: int, **sliders: Any) -> dict[str, float]:
        at = readings.Sliders(**sliders)
        model = readings.person(at)
        self.draw_unstable(None if model.stable else readings.nudged(model))
        swept, place = SWEEPS[sweep].slider, {**sliders, "delay_s": model.vagal_delay_s}
        if not model.stable:
            self.who.set_text(f"{str(model.setting).capitalize()}.")
            self.curves.mark(sweep, at, place[swept])
            raise NoNumbers(
                "The loop is unstable, so it has no steady gain, phase or coherence to measure. "
                "Shorten the vagal delay, or press Reset."
            )

        truth = model.truth()
        runs = [readings.record(model, truth, seed + draw) for draw in range(1 + DRAWS if spread else 1)]
        run, estimates = runs[0], [readings.estimates(each, truth) for each in runs]
        self.who.set_text(
            f"{str(model.setting).capitalize()}. Estimate and truth are both read at {truth.lf.freq:.3f} Hz."
        )
        panels.plot_overlay(self.upper["beats"], run.found)
        panels.plot_spectra(self.upper, runs, truth, model.breathing_hz)
        place["coherence"] = truth.lf.k2
        self.curves.mark(sweep, at, place[swept], estimates)
        return {
            "delay_s": model.vagal_delay_s,
            "coherence": truth.lf.k2,
            "Read at (Hz)": truth.lf.freq,
            "LF gain (ms/mmHg)": run.lf.brs,
            "apparent gain": truth.lf.brs,
            "reflex gain": truth.arm_gain(truth.lf.freq),
            "LF coherence": run.lf.k2,
            "true coherence": truth.lf.k2,
            "LF phase (rad)": run.lf.phase,
            "true phase": truth.lf.phase,
            "LF latency (s)": run.lf.latency,
            "true latency": truth.lf.latency,
            "Up sequences (%)": estimates[0]["up"],
            "Down sequences (%)": estimates[0]["down"],
            "down": estimates[0]["down"],
        }


def _legend(figure: Figure) -> None:
    keys = {
        "estimate": Line2D([], [], color=COLOURS["estimate"]),
        "this recording": Line2D([], [], color=COLOURS["estimate"], marker="o", ms=6, ls=""),
        f"range of {readings.RUNS} others": Patch(facecolor=COLOURS["estimate"], alpha=0.18),
        "truth": Line2D([], [], **TRUTH),
        "the reflex's own gain or delay": Line2D([], [], **panels.REFLEX),
        "up": Line2D([], [], color=COLOURS["up"], linewidth=3),
        "down": Line2D([], [], color=COLOURS["down"], linewidth=3),
    }
    figure.legend(
        keys.values(),
        keys,
        loc="outside lower center",
        ncols=7,
        columnspacing=1.4,
        borderpad=0,
        borderaxespad=0.2,
    )
