"""Fit the model to tables and recordings, and write data/calibration.json: ``python scripts/calibrate.py``.

The papers report what estimators made of 256 beats, and estimators are biased. So each round simulates
every cell, measures how far the median estimate lies from the exact answer, and refits the exact answers
plus that bias. Seeds below FIT_SEEDS are used here and nowhere else that judges the fit.
"""

import dataclasses
import json
import math

import numpy as np
import pandas as pd
from assumptions import CHOSEN, DYNAMICS, FITTED, REFLEX_GAINS, SOFT_TARGETS, SPREAD
from expected import expected
from joblib import Parallel, delayed
from scipy.optimize import least_squares

import barolab as bl
from barolab.files import DATA, write_file
from barolab.model.population import TRAITS, Setting, calibration, typical_values
from barolab.studies.features import dap_after_burst, dynamics

FIT_SEEDS = 1000
ROUNDS, DRAWS, PEOPLE = 4, 40, 400
INDEXES = "hp_mean hp_var sap_mean sap_var freq_resp phase_lf k2_lf brs_lf phase_hf k2_hf brs_hf".split()  # noqa: SIM905
FEATURES = list(DYNAMICS[25, 0])
LOGGED = [*INDEXES, *SOFT_TARGETS, "reflex_gain"]
KEYS = [*LOGGED, *FEATURES, "pole", "pole_without_heart"]
MILAN = pd.read_csv(DATA / "published" / "milan_mattos_2018.csv").query("ages != '21-70'")
KROHOVA = pd.read_csv(DATA / "published" / "krohova_2020.csv").set_index(["index", "condition"])["mean"]
KROHOVA_AGE = 19
CELLS = list(MILAN.groupby(["sex", "posture", "ages"]).groups)
EVERYONE = np.array([sex == "all" for sex, _, _ in CELLS])
SETTINGS = [
    Setting(int(ages[:2]) + 4.5, None if s == "all" else s, standing=p == "standing") for s, p, ages in CELLS
]
RECORDED = [Setting(age, tilt_deg=tilt_deg) for age, tilt_deg in DYNAMICS]
CORNERS = [Setting(age, sex, tilt) for age in (18, 80) for sex in ("female", "male") for tilt in (0, 90)]
FREE = [(name, term) for name, prior in FITTED.items() for term in prior.terms]


def even(key: str, value: np.ndarray) -> np.ndarray:
    """Put an index on a scale on which its scatter is about the same at every level."""
    if key.startswith("k2"):
        return np.arctanh(np.sqrt(value))
    return value if key.startswith("phase") else np.log(value)


def published(column: str) -> np.ndarray:
    """One column of the paper's tables, as cells by indexes."""
    table = MILAN.pivot(index=["sex", "posture", "ages"], columns="index", values=column).loc[CELLS]
    return np.column_stack([even(key, table[key].to_numpy()) for key in INDEXES])


def assemble(free: np.ndarray) -> dict:
    """The whole calibration: the fitted weights, the chosen ones, and those that Krohova's means fix."""
    weights = {name: dict(terms) for name, terms in CHOSEN.items()}
    for (name, term), weight in zip(FREE, free, strict=True):
        weights.setdefault(name, {})[term] = float(weight)
    age, upright = (KROHOVA_AGE - 45) / 20, math.sin(math.radians(45))

    def change(key: str, after: str = "tilt", before: str = "rest") -> float:
        return math.log(KROHOVA[key, after] / KROHOVA[key, before])

    def on_standing(name: str) -> float:
        return weights[name].get("load", 0) + age * weights[name].get("age*load", 0)

    tilt_load = change("hp_mean") / on_standing("hp_ms") / upright
    weights["dap_mmhg"] = dict(weights["sap_mmhg"])
    weights["dap_mmhg"]["base"] += math.log(KROHOVA["dap_mean", "rest"] / KROHOVA["sap_mean", "rest"])
    weights["dap_mmhg"]["load"] += (change("dap_mean") - change("sap_mean")) / (tilt_load * upright)
    weights["co_l_min"]["base"] = math.log(KROHOVA["co_mean", "rest"]) - age * weights["co_l_min"]["age"]
    weights["co_l_min"]["load"] = change("co_mean") / (tilt_load * upright)
    for name in ("sap_mmhg", "dap_mmhg"):
        weights[name]["passive"] = change("sap_mean") / upright - tilt_load * on_standing("sap_mmhg")
    means = {"hp_ms": "hp_mean", "sap_mmhg": "sap_mean", "dap_mmhg": "dap_mean", "co_l_min": "co_mean"}
    for name, key in (means | {"breathing_hz": "freq_resp"}).items():
        weights[name]["arithmetic"] = change(key, "arithmetic", "recovery")
    return {"tilt_load": tilt_load, "weights": weights, "spread": dict(SPREAD)}


def exact(values: dict[str, float]) -> np.ndarray:
    """The expected value of each of KEYS, on its own scale."""
    found = expected(values)
    return np.array([even(key, found[key]) if key in LOGGED else found[key] for key in KEYS])


def columns(keys: list[str]) -> list[int]:
    return [KEYS.index(key) for key in keys]


def estimates(models: list[bl.Model], first_seed: int) -> np.ndarray:
    """What the paper's methods make of 256 beats of each model."""
    rows = []
    for seed, model in enumerate(models, first_seed):
        beats = model.simulate(256, seed % FIT_SEEDS)
        found = bl.time_domain(beats).summary() | bl.cross_spectrum(beats).summary()
        rows.append([even(key, found[key]) for key in INDEXES])
    return np.array(rows)


def people(setting: Setting, fitted: dict, count: int) -> list[bl.Model]:
    """Individuals, drawn with a calibration that has not been saved yet."""
    calibration(setting.loop).update(fitted)  # in this process only, until the file is written
    drawn = [bl.Model.person(setting.age, seed=seed) for seed in range(count)]
    return [person.at(tilt_deg=setting.tilt_deg, standing=setting.standing) for person in drawn]


def median_features(setting: Setting, fitted: dict) -> np.ndarray:
    """The median of each of FEATURES over 300 beats of many people."""
    runs = [person.simulate(300, seed) for seed, person in enumerate(people(setting, fitted, PEOPLE))]
    rows = [dynamics(beats) | {"dap_after_burst": dap_after_burst(beats).mean()} for beats in runs]
    return pd.DataFrame(rows)[FEATURES].median().to_numpy()


def fit_weights(free: np.ndarray, bias: np.ndarray, feature_bias: np.ndarray, loop: str) -> np.ndarray:
    """One least-squares fit of the exact answers plus their bias to the data, held near the assumptions."""
    median, low, high = published("median"), published("q1"), published("q3")
    everyone = EVERYONE[:, None]
    width = np.median(high - low, axis=0)
    error = width * np.where(everyone, 0.25, 0.4)  # about the standard error of a median of 22 or of 11
    prior, slack = np.array([FITTED[name].terms[term] for name, term in FREE]).T
    lying, standing, soft_slack = np.array(list(SOFT_TARGETS.values())).T
    soft = np.log([standing if setting.standing else lying for setting in SETTINGS])
    limits = np.log([(FITTED[name].low, FITTED[name].high) for name in FITTED]).T
    young_gain, share = REFLEX_GAINS[loop]
    aimed_gain = median[:, [INDEXES.index("brs_lf")]] + math.log(share)
    targets = np.array([[aims.get(key, (0, np.inf)) for key in FEATURES] for aims in DYNAMICS.values()])

    def logs(free: np.ndarray) -> np.ndarray:
        fitted = assemble(free)
        return np.log([list(typical_values(s, fitted).values()) for s in SETTINGS + RECORDED + CORNERS])

    names = list(typical_values(SETTINGS[0], assemble(free)))

    def answers(row: np.ndarray) -> np.ndarray:
        return exact(dict(zip(names, np.exp(row), strict=True)))

    def misfit(free: np.ndarray, values: np.ndarray, found: np.ndarray) -> np.ndarray:
        cells, recorded = found[: len(CELLS)], found[len(CELLS) : len(CELLS) + len(RECORDED)]
        estimated = cells[:, columns(INDEXES)] + bias
        margin = 0.12 * (high - low)
        outside = np.maximum(low + margin - estimated, estimated - high + margin).clip(min=0)
        bounded = values[:, [names.index(name) for name in FITTED]]
        too_strong = (cells[:, columns(["reflex_gain"])] - aimed_gain)[EVERYONE]
        parts = [
            (estimated - median) / error,
            everyone * outside / (0.06 * width),
            everyone * (cells[:, columns(list(SOFT_TARGETS))] - soft) / soft_slack,
            (recorded[:, columns(FEATURES)] + feature_bias - targets[..., 0]) / targets[..., 1],
            too_strong / 0.06,
            (recorded[0, columns(["reflex_gain"])] - math.log(young_gain)) / 0.01,
            (found[:, columns(["pole"])] - 0.94).clip(min=0) / 0.005,
            (found[:, columns(["pole_without_heart"])] - 0.968).clip(min=0) / 0.005,
            np.maximum(limits[0] - bounded, bounded - limits[1]).clip(min=0) / 0.02,
            (free - prior) / slack,
        ]
        return np.concatenate([part.ravel() for part in parts])

    def residuals(free: np.ndarray) -> np.ndarray:
        values = logs(free)
        try:
            return misfit(free, values, np.array([answers(row) for row in values]))
        except bl.InputError:  # a trial step left the parameters' range
            return misfit(free, values, np.full((len(values), len(KEYS)), 1e3))

    def jacobian(free: np.ndarray, step: float = 1e-5) -> np.ndarray:
        # A cell depends on the weights only through its own few parameters, so use the chain rule.
        values = logs(free)
        found = np.array([answers(row) for row in values])
        moving = [name in FITTED or name in ("dap_mmhg", "burst_gain", "burst_chance") for name in names]
        nudges = step * np.eye(len(names))[moving]
        slopes = (
            np.array([[answers(row + nudge) for nudge in nudges] for row in values]) - found[:, None]
        ) / step
        here, by_weight = misfit(free, values, found), []
        for nudge in step * np.eye(len(free)):
            moved = logs(free + nudge)
            changed = found + np.einsum("cp,cpk->ck", (moved - values)[:, moving], slopes)
            by_weight.append((misfit(free + nudge, moved, changed) - here) / step)
        return np.array(by_weight).T

    return least_squares(residuals, free, jacobian, x_scale=slack, max_nfev=12, ftol=2e-3).x


def fit_spread(fitted: dict) -> dict[str, float]:
    """The SD of each trait that gives cohorts the published quartile ranges, held near the assumptions."""
    settings = [setting for setting, everyone in zip(SETTINGS, EVERYONE, strict=True) if everyone]
    target = np.log(np.median((published("q3") - published("q1"))[EVERYONE], axis=0))

    def effect(setting: Setting, trait: str) -> np.ndarray:
        moved = dataclasses.replace(setting, traits=((trait, math.exp(0.05)),))
        change = exact(typical_values(moved, fitted)) - exact(typical_values(setting, fitted))
        return change[columns(INDEXES)] / 0.05

    effects = np.mean([[effect(setting, trait) ** 2 for trait in TRAITS] for setting in settings], axis=0)
    assumed, spread = (np.array([table[trait] for trait in TRAITS]) for table in (SPREAD, fitted["spread"]))
    cohorts = [estimates(people(setting, fitted, DRAWS), int(setting.age) * 10) for setting in settings]
    ranges = np.subtract(*np.percentile(cohorts, [75, 25], axis=1))
    rest = (np.median(ranges, axis=0) / 1.349) ** 2 - spread**2 @ effects

    def misfit(logs: np.ndarray) -> np.ndarray:
        variance = (np.exp(2 * logs) @ effects + rest).clip(min=1e-6)
        return np.r_[(np.log(1.349 * np.sqrt(variance)) - target) / 0.15, (logs - np.log(assumed)) / 0.2]

    return SPREAD | dict(zip(TRAITS, np.exp(least_squares(misfit, np.log(spread)).x).tolist(), strict=True))


def fit_loop(loop: str) -> dict:
    """One loop's calibration."""
    free, spread = np.array([FITTED[name].terms[term][0] for name, term in FREE]), dict(SPREAD)
    bias, feature_bias = np.zeros((len(CELLS), len(INDEXES))), np.zeros((len(RECORDED), len(FEATURES)))
    for round_ in range(ROUNDS):
        free = fit_weights(free, bias, feature_bias, loop)
        fitted = assemble(free) | {"spread": spread}
        if round_:
            spread = fitted["spread"] = fit_spread(fitted)
        values = [typical_values(setting, fitted) for setting in SETTINGS]
        runs = [estimates([bl.Model(**cell)] * DRAWS, round_ * DRAWS) for cell in values]
        medians = np.median(runs, axis=1)
        features = np.array([median_features(setting, fitted) for setting in RECORDED])
        exact_features = np.array([exact(typical_values(s, fitted))[columns(FEATURES)] for s in RECORDED])
        feature_bias += (features - exact_features - feature_bias) * (0.6 if round_ else 1)
        measured = medians - np.array([exact(cell)[columns(INDEXES)] for cell in values])
        bias += (measured - bias) / max(round_, 1)
        inside = ((published("q1") <= medians) & (medians <= published("q3")))[EVERYONE]
        print(f"{loop}, round {round_ + 1}: {inside.sum()} of {inside.size} medians inside the quartiles")
        print(pd.DataFrame(features, list(DYNAMICS), FEATURES).round(3).to_string(), flush=True)
    return assemble(fit_weights(free, bias, feature_bias, loop)) | {"spread": spread}


def main() -> None:
    fitted = dict(zip(REFLEX_GAINS, Parallel(3)(map(delayed(fit_loop), REFLEX_GAINS)), strict=True))
    rounded = json.loads(json.dumps(fitted), parse_float=lambda text: round(float(text), 4))
    write_file(DATA / "calibration.json", json.dumps(rounded, indent=1) + "\n", overwrite=True)


if __name__ == "__main__":
    main()
