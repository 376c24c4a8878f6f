"""Print the table of docs/model.md that sets the three loops beside real people. It needs the recordings.

The simulated people come from seeds that the calibration never used.
"""

import warnings

import numpy as np
import pandas as pd

import barolab as bl
from barolab.model.population import LOOPS
from barolab.studies.features import dap_after_burst, dynamics

SEEDS = range(20_000, 20_300)
N_BEATS, LEAST_BEATS = 300, 170
EXTRA = ["pressure_leads", "brs_lf", "k2_lf", "phase_lf", "sequences_pct", "causal_k2_lf"]


def features(beats: bl.Beats) -> dict[str, float]:
    core = dynamics(beats)
    found = core | bl.cross_spectrum(beats).summary() | bl.sequences(beats).summary()
    found["sequences_pct"] = found["cseq_up_pct"] + found["cseq_down_pct"]
    found["causal_k2_lf"] = bl.causal_spectrum(beats).causal_k2_lf
    found["pressure_leads"] = float(found["sap_to_hp"] > found["hp_to_sap"])
    return {key: found[key] for key in [*core, *EXTRA]}


def real_spells() -> pd.DataFrame:
    """The last 300 beats of every lying and tilted spell of the posture records that is long enough."""
    rows = []
    for name in bl.datasets.names("posture"):
        record = bl.datasets.load(name)
        for phase in record.phases:
            beats = bl.clean(record.phase(phase))[-N_BEATS:]
            if len(beats) >= LEAST_BEATS and not phase.startswith("standing"):
                posture = "lying" if phase.startswith("lying") else "tilted"
                rows.append({"person": name, "posture": posture} | features(beats))
    return pd.DataFrame(rows)


def middle(table: pd.DataFrame) -> pd.Series:
    """Medians, but for the share in whom pressure leads."""
    return table.median().where(table.columns != "pressure_leads", table.mean())


def hourly_sd(loop: str) -> float:
    """The SD of log LF gain within a person, over six lying spells of an hour."""
    variances = []
    for seed in SEEDS[:60]:
        hour = bl.Model.person(25, seed=seed, loop=loop).run(bl.protocols.lie(3600), seed)
        gains = [bl.cross_spectrum(hour.between(at, at + 230)).lf.brs for at in range(0, 3600, 600)]
        variances.append(np.var(np.log(gains), ddof=1))
    return float(np.sqrt(np.mean(variances)))


def main() -> None:
    warnings.simplefilter("ignore", bl.DataQualityWarning)
    spells, columns = real_spells(), {}
    for posture, tilt_deg in (("lying", 0), ("tilted", 70)):
        people = spells[spells["posture"] == posture].drop(columns="posture").groupby("person").apply(middle)
        columns[posture, "real"] = middle(people)
        columns[posture, "q1"], columns[posture, "q3"] = people.quantile(0.25), people.quantile(0.75)
        for loop in LOOPS:
            models = {seed: bl.Model.person(25, seed=seed, loop=loop).at(tilt_deg=tilt_deg) for seed in SEEDS}
            runs = [model.simulate(N_BEATS, seed) for seed, model in models.items()]
            columns[posture, loop] = middle(pd.DataFrame(map(features, runs)))
    print(pd.DataFrame(columns).round(3).to_string())

    lying = spells[spells["posture"] == "lying"]
    real_sd = np.sqrt(np.log(lying["brs_lf"]).groupby(lying["person"]).var().mean())
    print(f"real: SD of log LF gain {real_sd:.2f}; DAP after a burst", end=" ")
    print(dap_after_burst(bl.datasets.load("msna")).round(1))
    for loop in LOOPS:
        rise = dap_after_burst(bl.Model.typical(loop=loop).simulate(20_000, SEEDS[0]))
        print(f"{loop}: SD of log LF gain {hourly_sd(loop):.2f}; DAP after a burst {rise.round(1)}")


if __name__ == "__main__":
    main()
