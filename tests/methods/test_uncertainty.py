"""Intervals and surrogate tests. scripts/measure_uncertainty.py measures their rates at length."""

from collections import Counter

import numpy as np
import pytest

import barolab as bl
from barolab.methods import resampling
from barolab.methods.main_indexes import PLANS

MODEL = bl.Model.typical(standing=True)
BEATS = MODEL.simulate(160)
TESTED = [name for name, plan in PLANS.items() if plan.tested]


def unrelated(seed):
    return MODEL.simulate(128, seed).replace(sap_mmhg=MODEL.simulate(128, 1000 + seed).sap_mmhg)


def test_no_two_methods_share_a_summary_key():
    keys = Counter(key for name in [*PLANS, "time_domain"] for key in getattr(bl, name)(BEATS).indexes)
    assert [key for key, count in keys.items() if count > 1] == []


@pytest.mark.parametrize("name", PLANS)
def test_every_method_gets_limits_around_its_own_estimate(name):
    found, plain = bl.interval(getattr(bl, name), BEATS, draws=20), getattr(bl, name)(BEATS).summary()
    known = [key for key in found.limits if np.isfinite(plain[key])]
    assert known
    for key in known:
        assert found.summary()[f"{key}_low"] <= plain[key] < found.summary()[f"{key}_high"]
    assert "95 % interval" in found._repr_html_()
    assert "simulated" in found.plot().get_suptitle()


@pytest.mark.parametrize("name", TESTED)
def test_every_test_finds_a_strong_reflex(name):
    # At lag 0 sympathetic sequences are no commoner than chance: see docs/methods/uncertainty.md.
    options = {"lag": 2} if name == "sympathetic_sequences" else {}
    found = bl.surrogate_test(name, MODEL.simulate(1000), surrogates=19, **options)
    assert min(found.summary().values()) == 1 / 20
    assert "simulated" in found.plot().get_suptitle()


def test_the_seed_decides_the_draws():
    first, again, other = (bl.interval(bl.prsa, BEATS, draws=20, seed=seed).limits for seed in (1, 1, 2))
    assert first == again != other
    first, again, other = (
        bl.surrogate_test(bl.prsa, BEATS, seed=s).draws["prsa_ms"].tolist() for s in (1, 1, 2)
    )
    assert first == again != other


@pytest.mark.parametrize(("level", "z"), [(0.95, 1.96), (0.8, 1.282)])
def test_the_width_is_that_of_the_true_scatter(level, z):
    scatter = np.std([np.log(bl.alpha_index(MODEL.simulate(256, seed)).alpha_lf) for seed in range(100)])
    limits = [
        bl.interval(bl.alpha_index, MODEL.simulate(256, seed), level=level, draws=40).limits
        for seed in range(8)
    ]
    assert np.mean([np.diff(np.log(one["alpha_lf"])) for one in limits]) == pytest.approx(
        2 * z * scatter, rel=0.25
    )


def test_a_phase_at_the_wrap_keeps_a_narrow_interval():
    beats = bl.Model.pure_delay(10, 0).simulate()
    found = bl.interval(bl.cross_spectrum, beats.replace(hp_ms=2000 - beats.hp_ms), level=0.999)
    low, high = sorted(np.abs(found.limits["phase_lf"]))
    assert np.pi - 0.3 < low < np.pi < high < np.pi + 0.3


def test_a_latency_near_its_window_is_not_cut_off_by_it():
    runs = (bl.Model.pure_delay(10, 0.3, noise_ms=15).simulate(seed=seed) for seed in range(50))
    found = bl.interval(bl.cross_spectrum, next(b for b in runs if bl.cross_spectrum(b).lf.latency < 0.35))
    assert np.isfinite(found.draws["latency_lf"]).all()
    assert found.draws["latency_lf"].min() < 0.24


def test_a_coherence_maximum_has_its_low_limit_lowered():
    found = bl.interval(bl.cross_spectrum, MODEL.with_coherence(0.6).simulate(128))
    low, estimate, high = np.arctanh(np.sqrt(np.insert(found.limits["k2_lf"], 1, found.estimates["k2_lf"])))
    assert estimate - low > 1.1 * (high - estimate)


def test_an_index_with_no_value_has_no_limits_and_no_p():
    beats = bl.Model.typical().simulate(100)
    found = bl.interval(bl.sequences, beats, draws=20, length=12)
    assert np.isnan(found.limits["brs_seq"]).all()
    assert "There is no brs_seq" in " ".join(found.notes)
    assert "none" in repr(found)
    assert found.plot().axes[2].get_title("left") == "No interval"
    falling = beats.replace(sap_mmhg=130 - np.arange(100) ** 2 / 1000)
    assert np.isnan(bl.surrogate_test(bl.prsa, falling, surrogates=19).p["prsa_ms"])


def test_draws_with_no_value_are_counted():
    found = bl.interval(
        bl.welch_gain, MODEL.simulate(), min_k2=bl.welch_gain(MODEL.simulate()).k2[:27].max() - 0.01
    )
    missing = np.isnan(found.draws["brs_welch_lf"]).sum()
    assert f"{missing} of the 100 draws gave no brs_welch_lf" in " ".join(found.notes)


@pytest.mark.parametrize("name", ["cross_spectrum", "sequences", "xbrs", "prsa"])
def test_unrelated_series_seldom_fire(name):
    # At a true rate of 5 %, more than 6 of 40 has a chance of 0.003.
    p = [
        next(iter(bl.surrogate_test(name, unrelated(s), surrogates=19, seed=s).p.values())) for s in range(40)
    ]
    assert np.sum(np.array(p) <= 0.05) <= 6


def test_ties_count_against_the_recording_and_no_shift_is_used_twice():
    found = bl.surrogate_test(bl.sequences, BEATS[:64], length=30)
    assert found.p["cseq_up_pct"] == 1
    assert len(found.draws["cseq_up_pct"]) == 64 - 2 * 16 + 1


def test_complexity_takes_one_series_or_a_channel():
    plain = bl.interval(bl.complexity, BEATS.sap_mmhg, draws=20)
    assert plain.limits == bl.interval(bl.complexity, BEATS, draws=20, channel="sap_mmhg").limits
    p = [
        bl.surrogate_test(bl.complexity, x, surrogates=19).p["nci"]
        for x in np.random.default_rng(0).normal(size=(20, 100))
    ]
    assert np.median(p) > 0.2


def test_resistance_may_come_from_pressure_and_flow():
    given, made = (
        bl.interval(bl.causal_spectrum, b, draws=20, target="pvr") for b in (BEATS, BEATS.replace(pvr=None))
    )
    assert made.summary() == pytest.approx(given.summary(), nan_ok=True)
    assert given.indexes["gain_lf_low"][1] == "min/l"


def test_the_burst_rate_may_come_from_the_bursts():
    found = bl.interval(bl.sympathetic_sequences, BEATS.replace(msna_hz=None), draws=20)
    assert found.limits["sbrs"][0] < found.estimates["sbrs"] < 0


def test_lookalikes_keep_the_mean_the_memory_and_the_link():
    noise = np.random.default_rng(0).normal(size=(2, 3000))
    series = np.array([noise[0] + 100, 2 * np.roll(noise[0], 2) + noise[0] + noise[1]])
    runs, steady = resampling.lookalikes(series, 3, 10, np.random.default_rng(1))
    first, second = runs[:, 0] - 100, runs[:, 1]
    links = [np.mean(np.roll(first, lag, axis=1) * second) for lag in range(4)]
    assert steady
    assert links == pytest.approx([1, 0, 2, 0], abs=0.15)


def test_a_growing_swing_is_damped_and_noted():
    beat = np.arange(200)
    swing = 1.03**beat * np.sin(0.6 * beat) / 20 + np.random.default_rng(0).normal(size=(2, 200)) / 10
    found = bl.interval(bl.alpha_index, bl.Beats(900 + 8 * swing[0], 120 + swing[1]), draws=20)
    assert "not steady" in found.notes[0]
    assert np.isfinite(found.limits["alpha_lf"]).all()


def test_a_real_recording_is_coherent_beyond_chance(recordings):
    beats = bl.datasets.load("rest")
    first, second = (
        bl.interval(bl.cross_spectrum, part).limits["brs_lf"] for part in (beats[:256], beats[256:512])
    )
    assert first[0] < 16.64 < first[1]  # the value from a separate implementation
    assert max(first[0], second[0]) < min(first[1], second[1])
    assert bl.surrogate_test(bl.cross_spectrum, beats[:256]).p["k2_lf"] < 0.05


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: bl.surrogate_test(bl.trs, BEATS), "no test against chance"),
        (lambda: bl.surrogate_test(bl.alpha_index, BEATS), "no test against chance"),
        (lambda: bl.interval(bl.time_domain, BEATS), "exist for cross_spectrum"),
        (lambda: bl.interval(bl.sequences(BEATS), BEATS), "no brackets"),
        (lambda: bl.interval(BEATS, bl.sequences), "got 'Beats'"),
        (lambda: bl.interval(bl.sequences, BEATS.hp_ms), "Expected Beats"),
        (lambda: bl.interval(bl.sequences, BEATS[:63]), "at least 64 beats"),
        (lambda: bl.interval(bl.sequences, BEATS, lags=1), "no option 'lags'"),
        (lambda: bl.interval(bl.sequences, BEATS, level=95), "level must be"),
        (lambda: bl.interval(bl.sequences, BEATS, draws=5), "draws must be"),
        (lambda: bl.surrogate_test(bl.sequences, BEATS, surrogates=10), "surrogates must be"),
        (lambda: bl.surrogate_test(bl.sequences, BEATS, seed=None), "seed must be"),
    ],
)
def test_refusals_name_the_cause(call, words):
    with pytest.raises(bl.InputError, match=words):
        call()
