"""The features that set the model beside real people: first on known series, then on the three loops."""

import functools

import numpy as np
import pandas as pd
import pytest

import barolab as bl
from barolab.model.population import LOOPS
from barolab.studies import dap_after_burst, dynamics


def test_a_one_way_link_has_the_granger_index_of_its_variance_ratio():
    """HP is 10 times the last SAP, plus noise of the same size: its variance is halved, and ln 2 is 0.693."""
    sap, noise = np.random.default_rng(0).standard_normal((2, 20_000))
    found = dynamics(bl.Beats(900 + 10 * (np.roll(sap, 1) + noise), 120 + sap))
    assert found["sap_to_hp"] == pytest.approx(np.log(2), abs=0.03)
    assert found["hp_to_sap"] == pytest.approx(0, abs=0.005)
    assert found["correlation"] == pytest.approx(0, abs=0.03)
    assert found["sap_slow_share"] == pytest.approx(0.04 / (0.5 / 0.9), abs=0.01)  # white up to half a beat


def test_a_rise_that_was_put_after_each_burst_is_found_at_its_beat():
    generator = np.random.default_rng(0)
    bursts = (generator.random(20_000) < 0.3).astype(float)
    dap = 70 + 2 * np.roll(bursts, 4) + generator.standard_normal(20_000)
    beats = bl.Beats(np.full(20_000, 900), dap + 45, dap_mmhg=dap, msna_burst=bursts)
    assert dap_after_burst(beats) == pytest.approx([0, 0, 2, 0, 0, 0], abs=0.1)


@functools.cache
def people(loop, age, tilt_deg):
    """150 people, on seeds that the calibration never used."""
    models = {seed: bl.Model.person(age, seed=seed, loop=loop) for seed in range(30_000, 30_150)}
    return pd.DataFrame(dynamics(model.at(tilt_deg=tilt_deg).simulate(300, s)) for s, model in models.items())


@pytest.mark.parametrize("loop", LOOPS)
def test_young_people_lying_have_the_dynamics_of_real_ones(loop):
    """The limits are two laboratories' medians, widened by twice the standard error of our own median."""
    real = {
        "correlation": (0.07, 0.25),
        "sap_to_hp": (0.09, 0.10),
        "hp_to_sap": (0.27, 0.35),
        "sap_slow_share": (0.39, 0.68),
        "nci_hp": (0.72, 0.72),
        "nci_sap": (0.52, 0.63),
    }
    found = people(loop, 25, 0)
    for key, (low, high) in real.items():
        error = 2 * 1.25 * found[key].sem()
        assert low - error <= found[key].median() <= high + error, key


@pytest.mark.parametrize("loop", LOOPS)
def test_pressure_seldom_leads_lying_and_more_often_tilted(loop):
    lying, tilted = (people(loop, 25, tilt_deg).eval("sap_to_hp > hp_to_sap").mean() for tilt_deg in (0, 70))
    assert lying <= 0.2 < tilted < 0.45


@pytest.mark.parametrize("loop", LOOPS)
def test_heart_period_is_less_complex_with_age(loop):
    assert people(loop, 65, 0)["nci_hp"].median() < people(loop, 25, 0)["nci_hp"].median() - 0.03


@pytest.mark.parametrize("loop", LOOPS)
def test_a_burst_raises_pressure_through_the_vessels(loop):
    model = bl.Model.typical(loop=loop)
    assert 1.4 < dap_after_burst(model.simulate(20_000, 30_000)).max() < 2.9
    deaf = model.replace(resistance_gain=0, set_point_drift_mmhg=0)
    assert abs(dap_after_burst(deaf.simulate(20_000, 30_000))).max() < 0.2


def test_an_individuals_gain_wanders_over_an_hour_and_a_typical_persons_does_not():
    """In the posture records the SD of log LF gain within a person is 0.34."""

    def variance(model, seed):
        hour = model.run(bl.protocols.lie(3600), seed)
        return np.var(
            [np.log(bl.cross_spectrum(hour.between(t, t + 230)).lf.brs) for t in range(0, 3600, 600)], ddof=1
        )

    seeds = range(30_000, 30_020)
    assert 0.25 < np.mean([variance(bl.Model.person(seed=seed), seed) for seed in seeds]) ** 0.5 < 0.45
    assert np.mean([variance(bl.Model.typical(), seed) for seed in seeds]) ** 0.5 < 0.2
