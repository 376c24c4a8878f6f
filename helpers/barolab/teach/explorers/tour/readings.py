"""The person whom the four sliders describe, and what is read from that person's beats."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

import barolab as bl
from barolab.bands import Peak
from barolab.methods.cross_spectrum import CrossSpectrum
from barolab.methods.sequences import Sequences
from barolab.model import engine
from barolab.model.truth import Truth

RUNS = 8  # recordings behind each point of a sweep
NUDGE_MMHG = 1.0


class Sliders(NamedTuple):
    """Where the four sliders stand. A delay or a coherence of None is the person's own."""

    age: float
    tilt_deg: float
    delay_s: float | None
    coherence: float | None


class Recorded(NamedTuple):
    """One simulated recording, analysed. ``lf`` is its spectrum at the frequency of the true LF peak."""

    spectrum: CrossSpectrum
    found: Sequences
    lf: Peak


def person(at: Sliders) -> bl.Model:
    """The typical person of this age and tilt, with the delay and, if the loop is stable, the coherence."""
    model = bl.Model.typical(at.age, tilt_deg=at.tilt_deg)
    if at.delay_s is not None:
        model = model.with_delay(at.delay_s)
    if at.coherence is None or not model.stable:
        return model
    try:
        noisy = model.with_coherence(at.coherence)
        believable = noisy.truth().variance("sap_mmhg") ** 0.5 <= model.sap_mmhg / 4
    except bl.InputError:
        believable = False
    if believable:
        return noisy
    if at.coherence > model.truth().lf.k2:
        raise bl.InputError("Even with no noise, this loop is not so coherent. Lower the coherence.")
    raise bl.InputError(
        "This loop rings so strongly that no believable noise could hide it. "
        "Raise the coherence or shorten the delay."
    )


def record(model: bl.Model, truth: Truth, seed: int) -> Recorded:
    """Simulate 256 beats and analyse them.

    A recording's own peak of coherence jumps about from run to run, and latency changes with frequency.
    So the estimate is read where the truth is read, and the two differ by the estimate's error alone.
    """
    beats = model.simulate(seed=seed)
    spectrum = bl.cross_spectrum(beats)
    at = np.argmin(abs(spectrum.freq_hz - truth.lf.freq))
    lf = Peak(truth.lf.freq, float(spectrum.k2[at]), float(spectrum.gain[at]), float(spectrum.phase[at]))
    return Recorded(spectrum, bl.sequences(beats), lf)


def estimates(run: Recorded, truth: Truth) -> dict[str, float]:
    """What the sweep draws of one recording. Its phase is taken in the turn nearest to the true phase."""
    phase = np.unwrap([truth.lf.phase, run.lf.phase])[1]
    summary = run.found.summary()
    return {
        "up": summary["cseq_up_pct"],
        "down": summary["cseq_down_pct"],
        "gain": run.lf.brs,
        "phase": phase,
        "latency": -phase / (2 * np.pi * run.lf.freq),
    }


def truths(truth: Truth) -> dict[str, float]:
    """The exact values to set beside `estimates`. No formula gives the share of sequences."""
    return {
        "gain": truth.lf.brs,
        "reflex gain": truth.arm_gain(truth.lf.freq),
        "phase": truth.lf.phase,
        "latency": -truth.lf.shifts_s[0],
        "delay": truth.vagal_delay_s,
    }


class Point(NamedTuple):
    """One point of a sweep: the truth, and the estimates from each of `RUNS` recordings."""

    true: dict[str, float]
    runs: list[dict[str, float]]


@lru_cache(maxsize=2048)
def sweep_point(at: Sliders) -> Point | None:
    """The point at these settings, or None if no steady loop has them."""
    try:
        model = person(at)
        truth = model.truth()
    except bl.InputError:
        return None
    seeds = range(1000, 1000 + RUNS)  # far from the seeds that "New noise" reaches
    return Point(truths(truth), [estimates(record(model, truth, seed), truth) for seed in seeds])


def nudged(model: bl.Model) -> bl.Beats:
    """Four minutes with no noise or breathing, after one small push on the pressure at 10 s."""
    model = model.quiet()
    rest = engine.resting_inputs(model)
    push = rest._replace(thoracic_mmhg=NUDGE_MMHG)
    channels = engine.run(lambda time_s: (model, push if 10 <= time_s < 12 else rest), seed=0, duration_s=240)
    return bl.Beats(hp_ms=channels["hp_ms"], sap_mmhg=channels["sap_mmhg"], simulated=True)
