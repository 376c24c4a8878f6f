"""The calibration against the published tables, on seeds that the fit never used (it keeps below 1000)."""

import itertools
import re

import numpy as np
import pandas as pd
import pytest

import barolab as bl
from barolab.files import DATA
from barolab.model.parameters import PARAMETERS
from barolab.model.population import LOOPS

MILAN = pd.read_csv(DATA / "published" / "milan_mattos_2018.csv").query(
    "sex == 'all' and index != 'freq_resp'"
)
MILAN = MILAN.set_index(["posture", "ages", "index"])
KROHOVA = pd.read_csv(DATA / "published" / "krohova_2020.csv").set_index(["index", "condition"])["mean"]


def quartiles(make, draws):
    """The quartiles of 256-beat estimates in each of the paper's 100 cells."""
    cells = {}
    for cell, (posture, ages) in enumerate(MILAN.index.droplevel("index").unique()):
        rows = []
        for seed in range(5000 + cell * draws, 5000 + (cell + 1) * draws):
            beats = make(int(ages[:2]) + 4.5, seed).at(standing=posture == "standing").simulate(256, seed)
            rows.append(bl.time_domain(beats).summary() | bl.cross_spectrum(beats).summary())
        cells[posture, ages] = pd.DataFrame(rows).quantile([0.25, 0.5, 0.75]).T
    return pd.concat(cells).loc[MILAN.index]


@pytest.mark.parametrize("loop", LOOPS)
def test_typical_medians_lie_inside_the_published_quartiles(loop):
    median = quartiles(lambda age, seed: bl.Model.typical(age, loop=loop), 100)[0.5].to_numpy()
    inside = (MILAN["q1"] <= median) & (median <= MILAN["q3"])
    print(f"{inside.sum()} of {len(inside)} inside; outside: {list(MILAN.index[~inside])}")
    assert len(inside) == 100
    assert inside.sum() >= 90


def test_cohorts_spread_within_a_factor_of_two_of_the_published_ranges():
    """Each published range comes from 22 people and is itself rough, so a few single cells may stray."""
    found = quartiles(lambda age, seed: bl.Model.person(age, seed=seed), 80)
    ratio = (found[0.75] - found[0.25]).to_numpy() / (MILAN["q3"] - MILAN["q1"])
    typical = ratio.groupby("index").median()
    print(
        f"{ratio.between(0.5, 2).sum()} of 100 within a factor of two", typical, ratio[~ratio.between(0.5, 2)]
    )
    assert typical.between(0.5, 2).all()
    assert ratio.between(0.5, 2).sum() >= 90


@pytest.mark.parametrize(
    ("change", "before", "after"),
    [({"tilt_deg": 45}, "rest", "tilt"), ({"arithmetic": True}, "recovery", "arithmetic")],
)
def test_the_means_change_as_in_krohovas_table(change, before, after):
    model = bl.Model.typical(19)
    first, second = (m.simulate(5000, 5000).to_frame().mean() for m in (model, model.at(**change)))
    for channel in ("hp_ms", "sap_mmhg", "dap_mmhg", "map_mmhg", "co_l_min", "pvr"):
        key = channel.split("_")[0] + "_mean"
        assert second[channel] / first[channel] == pytest.approx(
            KROHOVA[key, after] / KROHOVA[key, before], abs=0.02
        )


@pytest.mark.parametrize("loop", LOOPS)
def test_every_typical_person_is_stable_and_physiological(loop):
    postures = [{"standing": True}, *({"tilt_deg": tilt} for tilt in (0, 30, 90))]
    for sex, posture in itertools.product([None, "female", "male"], postures):
        models = [bl.Model.typical(age, sex, **posture, loop=loop) for age in range(18, 81, 2)]
        assert all(model.stable for model in models)
        assert (np.diff([model.vagal_gain for model in models]) < 0).all()
        assert (np.diff([model.vagal_delay_s for model in models]) > 0).all()
        assert all(0.24 < m.vagal_delay_s < 2 and 2 <= m.vessel_delay_s <= 3.05 for m in models)
        assert all(55 < 60000 / m.hp_ms < 110 and 95 < m.sap_mmhg < 150 for m in models)


def test_the_three_loops_differ_twofold_in_reflex_gain():
    weak, middle, strong = (bl.Model.typical(loop=loop).truth().arm_gain(0.1) for loop in LOOPS)
    assert weak < middle < strong
    assert strong > 2 * weak


def test_what_travels_through_the_vagus_follows_its_tone():
    models = [bl.Model.typical(age, standing=up) for age in (25, 65) for up in (False, True)]
    assert (np.diff([model.vagal_tone_ms for model in models]) < 0).all()
    for name in ("breathing_hp_ms", "heart_noise_ms"):
        shares = [getattr(model, name) / model.vagal_tone_ms for model in models]
        assert shares == pytest.approx([shares[0]] * 4)


def test_sympathetic_sensitivity_falls_with_tilt():
    """De Maria et al. (2023), section 4.4, whose sensitivity is in bursts per second."""
    models = [bl.Model.typical(23, tilt_deg=angle) for angle in (0, 20, 40, 60)]
    assert (np.diff([model.burst_gain / model.hp_ms for model in models]) < 0).all()


@pytest.mark.parametrize(("age", "extrapolated"), [(18, True), (21, False), (70, False), (71, True)])
def test_ages_outside_the_papers_are_marked(age, extrapolated):
    model = bl.Model.typical(age)
    for made in (model.simulate(), model.truth()):
        assert ("extrapolated" in made.source) == extrapolated


def test_a_person_keeps_their_traits_across_conditions():
    people = [bl.Model.person(30, "female", seed=seed) for seed in range(40)]
    assert people[0] == bl.Model.person(30, "female", seed=0) != people[1]
    for name in ("vagal_gain", "hp_ms"):
        lying, standing = ([getattr(p.at(standing=up), name) for p in people] for up in (False, True))
        assert np.corrcoef(lying, standing)[0, 1] > 0.8
    assert people[0].at(tilt_deg=60).at().vagal_gain == pytest.approx(people[0].vagal_gain)
    assert bl.Model.typical(30).at(tilt_deg=60).hp_ms == pytest.approx(
        bl.Model.typical(30, tilt_deg=60).hp_ms
    )


def test_the_manual_lists_every_parameter_with_todays_values():
    manual = (DATA.parent / "docs" / "model.md").read_text(encoding="utf-8")
    corners = [bl.Model.typical(age, standing=up) for age in (25, 65) for up in (False, True)]
    for name in PARAMETERS:
        row = re.search(rf"^\| `{name}` \|(.*)\|$", manual, re.MULTILINE)[1].split("|")
        assert [float(cell) for cell in row[-4:]] == pytest.approx(
            [getattr(m, name) for m in corners], rel=0.006
        )
