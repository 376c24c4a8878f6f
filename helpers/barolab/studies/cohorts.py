"""The papers' experiments, rerun on virtual people.

Each study returns a table with one row per person and condition: ``person``, ``age``, ``sex``, ``group``,
``condition``, ``simulated`` and the methods' summary keys. ``n_people`` keeps the paper's proportions of age
and sex. Another ``seed`` recruits other people. Ages are drawn evenly within each group's limits.
"""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
import pandas as pd

import barolab as bl
from barolab.beats import Beats
from barolab.errors import check_choice, check_count
from barolab.model import protocols
from barolab.model.loop import Model
from barolab.studies.tables import DECADES

ANGLES = (0, 20, 30, 40, 60)
FRESH_SEEDS = (1000, 2**31)  # the calibration used those below 1000
# The numbers of men and women in each decade.
_MEN_WOMEN = {"milan_mattos": [(11, 11)] * 5, "de_maria": [(10, 10), (11, 9), (10, 10), (10, 10), (13, 7)]}

# Each group's youngest and oldest age, and its numbers of men and women.
Design = dict[str, tuple[int, int, int, int]]
Visit = Callable[[Model, Any, int], dict[str, float]]  # a person's indexes, given a condition and a seed


def pick(result: Any, *keys: str) -> dict[str, float]:
    """Some of a result's indexes."""
    summary = result.summary()
    return {key: summary[key] for key in keys}


def sequence_indexes(beats: Beats) -> dict[str, float]:
    """Means, variances and De Maria's cardiac sequences."""
    return bl.time_domain(beats).summary() | pick(bl.sequences(beats), "cseq_up_pct", "cseq_down_pct")


def resting_indexes(beats: Beats) -> dict[str, float]:
    """Those, with Milan-Mattos's cross-spectral indexes and Catai's NCI."""
    keys = ("brs_lf", "phase_lf", "k2_lf", "latency_lf", "brs_hf", "phase_hf", "k2_hf")
    nci = {"nci_hp": bl.complexity(beats.hp_ms).nci, "nci_sap": bl.complexity(beats.channel("sap_mmhg")).nci}
    return sequence_indexes(beats) | pick(bl.cross_spectrum(beats), *keys) | nci


def causal_indexes(beats: Beats, target: str) -> dict[str, float]:
    """Krohova's coupling and gain from SAP to ``target``. NaN where the poles give no answer."""
    found = bl.causal_spectrum(beats, target=target).summary()
    return {f"coupling_{target}": found["coupling_lf"], f"gain_{target}": found["gain_lf"]}


def ageing(
    n_people: int | None = None, *, seed: int = 0, paper: str = "milan_mattos", progress: bool = True
) -> pd.DataFrame:
    """Five decades of men and women, for 256 beats "lying" and 256 "standing".

    The default cohort is the 110 people of Milan-Mattos et al. (2018) and Catai et al. (2014).
    ``paper="de_maria"`` gives the 100 of De Maria et al. (2023).

    >>> ageing(20, progress=False).groupby("condition").size().to_dict()
    {'lying': 20, 'standing': 20}
    """
    check_choice("paper", paper, *_MEN_WOMEN)
    sizes = zip(DECADES, _MEN_WOMEN[paper], strict=True)
    design: Design = {name: (int(name[:2]), int(name[3:]), men, women) for name, (men, women) in sizes}

    def visit(person: Model, posture: str, seed: int) -> dict[str, float]:
        return resting_indexes(person.at(standing=posture == "standing").simulate(256, seed))

    return _study(f"ageing, {paper}", design, ("lying", "standing"), visit, n_people, seed, progress)


def autonomic_tests(n_people: int | None = None, *, seed: int = 0, progress: bool = True) -> pd.DataFrame:
    """Reimann et al. (2010): 23 "young" and 22 "middle-aged" people, analysed by TRS.

    The conditions are "rest", "paced 0.1 Hz", "paced 0.2 Hz", "strain" (40 mmHg for 15 s) and "tilt" (the
    last 2 min of 5 at 60 degrees). One rest is the baseline of them all, and there is one strain. The age
    limits give the paper's 25 ± 2 and 56 ± 4 years.
    """
    manoeuvres = {
        "rest": protocols.lie(120, name="rest"),
        "paced 0.1 Hz": protocols.lie(20) + protocols.paced_breathing(0.1),
        "paced 0.2 Hz": protocols.lie(20) + protocols.paced_breathing(0.2),
        "strain": protocols.valsalva(before_s=20, after_s=5),
        "tilt": protocols.lie(20) + protocols.tilt(60, 300, ramp_s=15, name="tilt"),
    }
    keys = ("brs_trs", "hp_lf_trs", "hp_hf_trs", "hp_lf_hf_trs", "hp_var_trs", "sap_lf_trs", "sap_lf_hf_trs")

    def visit(person: Model, name: str, seed: int) -> dict[str, float]:
        start_s, stop_s = manoeuvres[name].phases[name]
        beats = person.run(manoeuvres[name], seed).between(max(start_s, stop_s - 120), stop_s)
        return pick(bl.time_domain(beats), "hp_mean", "sap_mean") | pick(bl.trs(beats), *keys)

    design: Design = {"young": (22, 28, 13, 10), "middle-aged": (50, 62, 9, 13)}
    return _study("autonomic tests", design, manoeuvres, visit, n_people, seed, progress)


def graded_tilt(
    n_people: int | None = None, *, seed: int = 0, missing: bool = True, progress: bool = True
) -> pd.DataFrame:
    """De Maria et al. (2023): 12 young people with MSNA, for 256 beats at 0, 20, 30, 40 and 60 degrees.

    ``condition`` is the angle. With ``missing``, 5 in 12 lack 60 degrees and 1 in 12 lacks 30 and 40, as in
    the paper. Here they are chosen by lot; real people may drop out because of how they respond.
    """

    def visit(person: Model, angle: int, seed: int) -> dict[str, float]:
        beats = person.at(tilt_deg=angle).simulate(256, seed)
        means = {"dap_mean": beats.channel("dap_mmhg").mean(), "msna_mean": beats.channel("msna_hz").mean()}
        nerve = pick(bl.sympathetic_sequences(beats), "sseq_up_pct", "sseq_down_pct")
        return sequence_indexes(beats) | means | nerve

    table = _study("graded tilt", {"young": (20, 26, 9, 3)}, ANGLES, visit, n_people, seed, progress)
    if not missing:
        return table
    lot, people = np.random.default_rng([seed, 12]), table["person"].unique()
    for angles, share in [([60], 5 / 12), ([30, 40], 1 / 12)]:
        absent = lot.choice(people, round(share * len(people)), replace=False)
        table = table[~(table["person"].isin(absent) & table["condition"].isin(angles))]
    return table.reset_index(drop=True)


def stress(n_people: int | None = None, *, seed: int = 0, progress: bool = True) -> pd.DataFrame:
    """Krohova et al. (2020): 39 people, for 300 beats of "rest", "tilt" (45°), "recovery" and "arithmetic".

    Two men and one woman lack the last two, which leaves the paper's 36. Their ages, 18 to 20, lie below
    those that the model was fitted to. Recovery is a second rest: the model has no after-effect of tilt.
    """
    phases = ("rest", "tilt", "recovery", "arithmetic")

    def visit(person: Model, phase: str, seed: int) -> dict[str, float]:
        model = person.at(tilt_deg=45 if phase == "tilt" else 0, arithmetic=phase == "arithmetic")
        beats = model.simulate(300, seed)
        means = pick(bl.time_domain(beats), "hp_mean", "sap_mean")
        return means | causal_indexes(beats, "hp") | causal_indexes(beats, "pvr")

    table = _study("stress", {"young": (18, 20, 17, 22)}, phases, visit, n_people, seed, progress)
    for sex, share in (("male", 2 / 17), ("female", 1 / 22)):
        people = table.loc[table["sex"] == sex, "person"].unique()
        absent = table["person"].isin(people[: round(share * len(people))])
        table = table[~(absent & table["condition"].isin(["recovery", "arithmetic"]))]
    return table.reset_index(drop=True)


def with_progress(items: Iterable[Any], name: str, shown: bool) -> Iterable[Any]:
    """The items, behind a progress bar if it is to be shown."""
    from tqdm import tqdm

    return tqdm(items, desc=name, leave=False) if shown else items


def _study(
    name: str,
    design: Design,
    conditions: Iterable[Any],
    visit: Visit,
    n_people: int | None,
    seed: int,
    progress: bool,
) -> pd.DataFrame:
    cells = [(group, sex) for group in design for sex in ("male", "female")]
    sizes = np.array([size for *_, men, women in design.values() for size in (men, women)])
    if n_people is not None:
        check_count("n_people", n_people, max(4, 2 * len(cells)), 100_000)
        sizes = np.diff(np.round(sizes.cumsum() * n_people / sizes.sum()).astype(int), prepend=0)
    recruits = [cell for cell, size in zip(cells, sizes, strict=True) for _ in range(size)]
    lot = np.random.default_rng([check_count("seed", seed), *name.encode()])
    rows = []
    for number, (group, sex) in enumerate(with_progress(recruits, f"Simulating: {name}", progress), 1):
        age = int(lot.integers(*design[group][:2], endpoint=True))
        person = Model.person(age, sex, seed=int(lot.integers(*FRESH_SEEDS)))
        who = {"person": number, "age": age, "sex": sex, "group": group}
        for condition in conditions:
            found = visit(person, condition, int(lot.integers(*FRESH_SEEDS)))
            rows.append(who | {"condition": condition, "simulated": True} | found)
    return pd.DataFrame(rows)
