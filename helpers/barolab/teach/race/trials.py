"""The simulated recordings on which the estimators are tried, and the saved gains of them all."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

import barolab as bl
from barolab.files import DATA
from barolab.model.artefacts import add_ectopic
from barolab.model.population import LOOPS
from barolab.teach.race.estimators import gains
from barolab.teach.simulated import scaled, with_reflex

SAVED = DATA / "race.csv"
RUNS = 100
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


def with_ectopics(beats: bl.Beats, count: int) -> bl.Beats:
    """The beats with ``count`` premature ones, evenly spaced."""
    for at in np.linspace(0, len(beats), count + 2)[1:-1]:
        beats = add_ectopic(beats, int(at))
    return beats


def recordings(loop: str, seed: int) -> dict[str, bl.Beats]:
    """One recording for each trial of the race. All are of a typical person lying, and share their noise."""
    person = bl.Model.typical(age=25, loop=loop)
    beats = person.simulate(256, seed)
    return {
        "Age 25": beats,
        "Age 65": bl.Model.typical(age=65, loop=loop).simulate(256, seed),
        "Breathing's pull × 2": scaled(person, breathing_hp_ms=2).simulate(256, seed),
        "Slow, deep breathing": person.run(bl.protocols.paced_breathing(0.1, 300), seed)[:256],
        "HP noise × 3": scaled(person, heart_noise_ms=3, heart_drift_ms=3).simulate(256, seed),
        "SAP noise × 3": scaled(person, finger_noise_mmhg=3).simulate(256, seed),
        "Feedforward × 2": scaled(person, feedforward=2).simulate(256, seed),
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


def saved() -> pd.DataFrame:
    """The simulated gains of `run`, as ``scripts/run_race.py`` saved them."""
    return pd.read_csv(SAVED, encoding="utf-8", index_col=["trial", "loop", "seed"])
