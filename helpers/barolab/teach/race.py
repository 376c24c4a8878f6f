"""Every estimator of cardiac gain, run on the same beats, for lesson 12."""

import functools
from collections.abc import Iterable

import numpy as np
import pandas as pd
from numpy.typing import NDArray

import barolab as bl
from barolab.beats import Beats
from barolab.errors import check_choice
from barolab.files import DATA
from barolab.model.artefacts import add_ectopic
from barolab.model.loop import Model
from barolab.model.population import LOOPS
from barolab.model.protocols import paced_breathing
from barolab.results import Array

YARDSTICK_HZ = 0.1
SAVED = DATA / "race.csv"
RUNS = 100
ESTIMATORS = {
    "Cross-spectrum, LF": "brs_lf",
    "Cross-spectrum, HF": "brs_hf",
    "Welch, LF": "brs_welch_lf",
    "Sequences": "brs_seq",
    "PRSA": "brs_prsa",
    "Alpha, LF": "alpha_lf",
    "xBRS": "xbrs",
    "TRS": "brs_trs",
    "Causal, poles": "gain_lf",
    "Causal, closed loop": "closed_loop_gain_lf",
}
# The trials that leave the reflex as it was.
DISTURBANCES = (
    "Breathing's pull × 2",
    "Slow, deep breathing",
    "HP noise × 3",
    "SAP noise × 3",
    "Feedforward × 2",
    "Ectopics left in",
    "Ectopics cleaned",
)


def gains(beats: Beats) -> pd.Series:
    """Each estimator's gain, in ms/mmHg. The closed loop has the zero-lag term; all else is by default."""
    found: dict[str, float] = {}
    for method in ("cross_spectrum", "welch_gain", "sequences", "prsa", "alpha_index", "xbrs", "trs"):
        found |= getattr(bl, method)(beats).summary()
    lagged = bl.causal_spectrum(beats)
    found |= lagged.summary()
    same_beat = bl.causal_spectrum(beats, order=lagged.order, zero_lag=True)
    found["closed_loop_gain_lf"] = same_beat.closed_loop_gain_lf
    return pd.Series({name: found[key] for name, key in ESTIMATORS.items()})


def table(recordings: Iterable[Beats]) -> pd.DataFrame:
    """The `gains` of several recordings, one to a row."""
    return pd.DataFrame([gains(beats) for beats in recordings])


def reflex_gain(model: Model) -> float:
    """The gain of the reflex itself for a wave of 0.1 Hz, in ms/mmHg."""
    return model.truth().arm_gain(YARDSTICK_HZ)


true_gain = reflex_gain  # the name in notebooks that students have copied


def with_ectopics(beats: Beats, count: int) -> Beats:
    """The beats with ``count`` premature ones, evenly spaced."""
    for at in np.linspace(0, len(beats), count + 2)[1:-1]:
        beats = add_ectopic(beats, int(at))
    return beats


def with_reflex(model: Model, share: float) -> Model:
    """The same person with both arms to the heart scaled by ``share``, and nothing else changed."""
    return model.replace(vagal_gain=share * model.vagal_gain, sympathetic_gain=share * model.sympathetic_gain)


def recordings(loop: str, seed: int) -> dict[str, Beats]:
    """One recording for each trial of the race. All are of a typical person lying, and share their noise."""
    person = Model.typical(age=25, loop=loop)
    beats = person.simulate(256, seed)

    def scaled(factor: float, *names: str) -> Beats:
        return person.replace(**{name: factor * getattr(person, name) for name in names}).simulate(256, seed)

    return {
        "Age 25": beats,
        "Age 65": Model.typical(age=65, loop=loop).simulate(256, seed),
        "Breathing's pull × 2": scaled(2, "breathing_hp_ms"),
        "Slow, deep breathing": person.run(paced_breathing(0.1, 300), seed)[:256],
        "HP noise × 3": scaled(3, "heart_noise_ms", "heart_drift_ms"),
        "SAP noise × 3": scaled(3, "finger_noise_mmhg"),
        "Feedforward × 2": scaled(2, "feedforward"),
        "Ectopics left in": with_ectopics(beats, 3),
        "Ectopics cleaned": bl.clean(with_ectopics(beats, 3)),
        "Pressure played backwards": beats.replace(sap_mmhg=beats.channel("sap_mmhg")[::-1]),
        "Reflex cut": with_reflex(person, 0).simulate(256, seed),
        "Reflex 30 % weaker": with_reflex(person, 0.7).simulate(256, seed),
        "128 beats": person.simulate(128, seed),
        "512 beats": person.simulate(512, seed),
    }


def run(seeds: Iterable[int] = range(RUNS)) -> pd.DataFrame:
    """The `gains` of all `recordings`, by trial, loop and seed. Each seed takes a few seconds."""
    rows = {
        (trial, loop, seed): gains(beats)
        for seed in seeds
        for loop in LOOPS
        for trial, beats in recordings(loop, seed).items()
    }
    return pd.DataFrame(rows).T.rename_axis(["trial", "loop", "seed"])


@functools.cache
def _read() -> pd.DataFrame:
    return pd.read_csv(SAVED, encoding="utf-8", index_col=["trial", "loop", "seed"])


def saved() -> pd.DataFrame:
    """The simulated gains of `run`, as ``scripts/run_race.py`` saved them."""
    return _read().copy()


def bias(runs: pd.DataFrame, truth: float | pd.Series) -> pd.Series:
    """How far each estimator's median lies above ``truth``, in percent."""
    return 100 * (runs.median() / truth - 1)


def scatter(runs: pd.DataFrame) -> pd.Series:
    """Each estimator's SD, in percent of its own median."""
    return 100 * runs.std() / runs.median().abs()


def biases(runs: pd.DataFrame, age: int) -> pd.DataFrame:
    """Each estimator's `bias` against the reflex gain, at 25 or 65, with a row for each loop."""
    return _by_loop(_biases(_cube(runs, f"Age {age}"), age))


def shifts(runs: pd.DataFrame, trial: str) -> pd.DataFrame:
    """How far a trial moves each estimator's median from that at "Age 25", in percent, for each loop."""
    return _by_loop(_shifts(_cube(runs, trial), _cube(runs, "Age 25")))


def scatters(runs: pd.DataFrame, trial: str) -> pd.DataFrame:
    """Each estimator's `scatter` in one trial, for each loop."""
    return _by_loop(_scatters(_cube(runs, trial)))


def span(by_loop: pd.DataFrame) -> pd.Series:
    """Each column's range over the loops, in words. Infinity is what `people_needed` means by it.

    >>> span(pd.DataFrame([[-3.2, 5.0, np.inf], [8.0, 5.1, 40.0]])).tolist()
    ['−3 to 8', '5', '40 to over 200']
    """

    def words(column: pd.Series) -> str:
        ends = ["over 200" if np.isinf(end) else str(round(end)) for end in (column.min(), column.max())]
        return " to ".join(dict.fromkeys(ends)).replace("-", "−")

    return by_loop.apply(words)


def advice(runs: pd.DataFrame) -> pd.DataFrame:
    """Which estimators clear each bar in every loop: "✓", "" for no, or "?" if it is too close to call.

    The runs are drawn again 400 times, with replacement, and a verdict must stand in 99 % of the draws.
    """
    n_runs = len(runs.index.unique("seed"))
    draws = np.random.default_rng(0).integers(n_runs, size=(400, n_runs))

    def drawn(trial: str) -> Array:
        return _cube(runs, trial)[:, draws].swapaxes(0, 1)

    young = drawn("Age 25")

    def shift(trial: str) -> Array:
        return _shifts(drawn(trial), young)

    def steady(trial: str) -> NDArray[np.bool_]:
        return abs(shift(trial)) < 20

    errors = np.maximum(abs(_biases(young, 25)), abs(_biases(drawn("Age 65"), 65)))
    cut = _shifts(np.nan_to_num(drawn("Reflex cut")), young)
    cleared = {
        ("The reflex gain itself", "bias under 20 % at both ages"): errors < 20,
        ("A change in the reflex", "sees 20 % of a 30 % fall"): shift("Reflex 30 % weaker") < -20,
        ("The reflex may be absent", "falls by 75 %, or no answer"): cut < -75,
        ("Only two minutes", "scatter under 20 %"): _scatters(drawn("128 beats")) < 20,
        ("Sinus arrhythmia varies", "shift under 20 %"): steady("Breathing's pull × 2"),
        ("Slow, deep breathing", "shift under 20 %"): steady("Slow, deep breathing"),
        ("A noisy heart", "shift under 20 %"): steady("HP noise × 3"),
        ("A poor pressure signal", "shift under 20 %"): steady("SAP noise × 3"),
        ("Feedforward varies", "shift under 20 %"): steady("Feedforward × 2"),
        ("A few ectopics slip through", "shift under 20 %"): steady("Ectopics left in"),
    }
    shares = np.array([each.all(axis=1).mean(axis=0) for each in cleared.values()])
    index = pd.MultiIndex.from_tuples(cleared, names=["Your situation", "The bar"])
    marks = np.select([shares >= 0.99, shares <= 0.01], ["✓", ""], "?")
    return pd.DataFrame(marks, index, pd.Index(runs.columns, name="Simulated"))


def _cube(runs: pd.DataFrame, trial: str) -> Array:
    """One trial's gains by loop, seed and estimator. The three scores below reduce it over the seeds."""
    check_choice("The trial", trial, *runs.index.unique("trial"))
    return np.array([runs.xs(trial).xs(loop).sort_index() for loop in LOOPS])


def _biases(cube: Array, age: int) -> Array:
    reflex = np.array([[reflex_gain(Model.typical(age, loop=loop))] for loop in LOOPS])
    return 100 * (np.nanmedian(cube, axis=-2) / reflex - 1)


def _shifts(cube: Array, before: Array) -> Array:
    return 100 * (np.nanmedian(cube, axis=-2) / np.nanmedian(before, axis=-2) - 1)


def _scatters(cube: Array) -> Array:
    return 100 * np.nanstd(cube, axis=-2, ddof=1) / abs(np.nanmedian(cube, axis=-2))


def _by_loop(scores: Array) -> pd.DataFrame:
    return pd.DataFrame(scores, list(LOOPS), list(ESTIMATORS))


def power(effect: float, people: np.ndarray, *, paired: bool) -> np.ndarray:
    """The chance that a t test finds a fall of ``effect`` SDs at p < 0.05, with ``people`` in all.

    They are each measured twice if ``paired``, and otherwise make two equal groups.
    """
    from statsmodels.stats.power import TTestIndPower, TTestPower

    test, size = (TTestPower(), people) if paired else (TTestIndPower(), people / 2)
    # Only a fall counts. The other tail adds next to nothing, and for a large effect comes out as NaN.
    return test.power(effect, size, alpha=0.025, alternative="larger")


def people_needed(effect: float, *, paired: bool) -> float:
    """The fewest people in all who give a `power` of 80 %, or infinity if 200 are too few.

    >>> people_needed(0.5, paired=False)  # the textbook's 64 in each group
    128.0
    """
    people = np.arange(3.0, 201) if paired else np.arange(4.0, 201, 2)
    return float(min(people[power(effect, people, paired=paired) >= 0.8], default=np.inf))
