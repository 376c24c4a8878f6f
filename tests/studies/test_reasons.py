"""The experiments behind the scoreboard's reasons. When one fails, its reason must be rewritten.

A value with no answer is left out, never scored as 0.
"""

import functools

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.optimize import brentq

import barolab as bl
from barolab import studies
from barolab.model.population import LOOPS, VAGAL
from barolab.studies import checks
from barolab.studies.reasons import CAUTIONS, REASONS
from barolab.teach.explorers.ageing import critical_r, repeat_study

typical = bl.Model.typical
SEED = 2000  # the calibration used those below 1000
POSTURES = ("lying", "standing")
RESULTS, AGEING, TILT = map(studies.saved, ("scoreboard", "virtual_ageing", "virtual_tilt"))
PARTS = studies.tally_parts(RESULTS)
REST = typical(19)
TILTED, ARITHMETIC = REST.at(tilt_deg=45), REST.at(arithmetic=True)


def pool(posture, sex=None):
    return checks.rows(AGEING, posture, sex)


def r(table, key):
    return table["age"].corr(table[key])


def found_by_r_alone(part):
    """In how many cohorts Pearson's r is significant, without Catai's two tests between decades."""
    return (RESULTS.query("part == @part")["effect"] < -critical_r(110)).sum()


def gain(model, arm="reflex"):
    return model.truth().arm_gain(0.1, arm)


def power(model, channel, low_hz, high_hz):
    truth = model.truth()
    band = (low_hz <= truth.freq_hz) & (truth.freq_hz < high_hz)
    return np.trapezoid(truth.power(channel)[band], truth.freq_hz[band])


def borrow(model, lender, *names):
    return model.replace(**{name: getattr(lender, name) for name in names})


@functools.cache
def sequences(model, arm="cseq"):
    """Up plus down sequences, in %: as recorded, and by chance."""
    method, channel = {"cseq": (bl.sequences, "hp_ms"), "sseq": (bl.sympathetic_sequences, "msna_hz")}[arm]
    beats = model.simulate(20_000, SEED)
    slid = (beats.replace(**{channel: np.roll(beats.channel(channel), by)}) for by in range(0, 20_000, 5000))
    found = pd.DataFrame(method(each).summary() for each in slid)
    recorded, *by_chance = found[f"{arm}_up_pct"] + found[f"{arm}_down_pct"]
    return np.array([recorded, np.mean(by_chance)])


@functools.cache
def causal(model):
    """The median of each causal index over the runs that give one."""
    runs = [model.simulate(300, seed) for seed in range(SEED, SEED + 60)]
    medians = {}
    for target in ("hp", "pvr"):
        found = pd.DataFrame(bl.causal_spectrum(beats, target=target).summary() for beats in runs)
        assert found["causal_k2_lf"].notna().all() and found["coupling_lf"].isna().mean() < 0.5
        medians |= {
            f"{key}_{target}": found[f"{key}_lf"].median() for key in ("coupling", "gain", "causal_k2")
        }
    return pd.Series(medians)


def trs(model, protocol, seed, start_s=0, stop_s=120):
    return bl.trs(model.run(protocol, seed).between(start_s, stop_s)).brs_trs


def test_every_pass_and_every_miss_has_its_own_text():
    board = studies.tally(RESULTS)
    assert list(CAUTIONS) == list(board.index[board["reproduced"]])
    assert list(REASONS) == list(board.index[~board["reproduced"]])


@pytest.mark.parametrize("loop", LOOPS)
@pytest.mark.parametrize("standing", [False, True])
def test_m1_m7_the_delay_lengthens_and_the_reflex_gain_falls_with_vagal_tone(loop, standing):
    young, old = (typical(age, standing=standing, loop=loop) for age in (25, 65))
    quick = borrow(old, young, "vagal_delay_s", "vagal_tau_s")
    before, after, undone = (model.truth().lf.phase for model in (young, old, quick))
    assert (undone - after) / (before - after) > 1 / 3
    assert 0.4 < gain(old) / gain(young) < 0.6
    assert np.log(old.vagal_tone_ms / young.vagal_tone_ms) / np.log(old.vagal_gain / young.vagal_gain) > 0.8


def test_m2_latency_is_the_phase_again_and_the_missing_work_against_the_trend():
    assert AGEING["phase_lf"].corr(AGEING["latency_lf"]) == approx(-0.9, abs=0.05)
    missing = AGEING["latency_lf"].isna()
    assert missing.mean() == approx(0.02, abs=0.005)
    assert AGEING["age"][missing].mean() > AGEING["age"].mean()
    assert AGEING["phase_lf"][missing].mean() < AGEING["phase_lf"].mean()


def test_m3_more_people_would_show_the_fall_in_coherence():
    lying = pool("lying")
    assert r(lying, "k2_lf") == approx(-0.14, abs=0.005)
    assert PARTS.loc["M3", "effect"].item() == approx(-0.19, abs=0.005)
    found, _ = repeat_study(*lying[["age", "k2_lf"]].to_numpy(float).T, 440, np.random.default_rng(SEED))
    assert (found < -critical_r(440)).mean() > 0.75


def test_m4_m5_the_sexes_hardly_differ():
    assert [r(pool("standing", sex), "k2_lf") for sex in ("female", "male")] == approx([-0.2] * 2, abs=0.03)
    for posture in POSTURES:
        gap = pool(posture, "male")["phase_lf"].mean() - pool(posture, "female")["phase_lf"].mean()
        assert gap == approx(0.05, abs=0.01) and gap < 0.2 * pool(posture)["phase_lf"].std()


@pytest.mark.parametrize(("posture", "sign"), [("lying", -1), ("standing", 1)])
def test_m6_the_hf_phase_follows_the_published_medians(posture, sign):
    young, old = (typical(age, standing=posture == "standing").truth().hf.phase for age in (25, 65))
    assert 0.15 < sign * (old - young) < 0.35
    medians = [studies.quartiles(age, None, posture)["median"]["phase_hf"] for age in range(25, 70, 10)]
    assert sign * (medians[-1] - medians[0]) > 0 and (sign * np.diff(medians) < 0).any()


def test_m8_the_young_have_too_much_slow_pressure():
    assert round(pool("lying").query("group == '21-30'")["sap_var"].median()) == 23
    assert round(studies.quartiles(25)["median"]["sap_var"]) == 14
    steady = typical(25).replace(pulse_drift_mmhg=0, set_point_drift_mmhg=0)
    assert steady.truth().variance("sap_mmhg") < typical(25).truth().variance("sap_mmhg") / 2


def test_c1_c2_c4_c6_catais_test_hides_trends_that_are_there():
    parts = ["nci_hp lying", "nci_sap lying", "nci_sap lying minus standing"]
    assert [found_by_r_alone(f"r of {part}") for part in parts] == [14, 16, 16]
    assert PARTS.loc["C1", "holds"].item() == 20 - 16
    assert [r(pool("standing"), key) for key in ("nci_hp", "nci_sap")] == approx([-0.1] * 2, abs=0.03)
    assert r(checks.delta(AGEING, "nci_sap"), "nci_sap") < -0.2


def test_c3_nci_falls_more_in_the_men():
    for key in ("nci_hp", "nci_sap"):
        assert r(pool("lying", "male"), key) < r(pool("lying", "female"), key) - 0.1
    men, women = (typical(65, s).vagal_tone_ms / typical(25, s).vagal_tone_ms for s in ("male", "female"))
    assert men < women


def test_c5_delta_nci_shrinks_because_nci_lying_falls():
    nci = AGEING.groupby(["group", "condition"])["nci_hp"].mean()
    change = nci["61-70"] - nci["21-30"]
    assert change["lying"] < change["standing"] < 0
    sd = checks.delta(AGEING, "nci_hp")["nci_hp"].std()
    assert (change["standing"] - change["lying"]) / sd == approx(1 / 3, abs=0.1)
    assert PARTS.loc["C5", "holds"].iloc[0] == 20
    assert found_by_r_alone("r of nci_hp lying minus standing") == 7


@pytest.mark.parametrize("loop", LOOPS)
def test_r1_r5_the_reflex_gain_falls_with_age_and_both_powers_with_tilt(loop):
    young, tilted = typical(25, loop=loop), typical(25, tilt_deg=60, loop=loop)
    assert gain(typical(56, loop=loop)) < 0.7 * gain(young)
    lf, hf = (power(tilted, "hp_ms", *hz) / power(young, "hp_ms", *hz) for hz in [(0.04, 0.15), (0.15, 0.4)])
    assert hf < lf < 1


def test_r2_the_rise_needs_the_direct_path_from_breathing():
    def rises(model):
        protocols = [bl.protocols.lie(120), *map(bl.protocols.paced_breathing, (0.1, 0.2))]
        rest, *paced = (np.median([trs(model, p, SEED + i) for i in range(12)]) for p in protocols)
        return np.array(paced) / rest

    assert rises(typical(25)).min() > 1.2 and rises(typical(25).replace(breathing_hp_ms=0)).max() < 1


def test_r3_tilt_takes_the_same_share_at_both_ages():
    assert PARTS.loc["R3", "holds"].iloc[0] == 20 and PARTS.loc["R3", "effect"].iloc[1] > 0
    for age in (25, 56):
        assert gain(typical(age, tilt_deg=60)) / gain(typical(age)) == approx(0.6, abs=0.05)


def test_r4_the_fall_in_the_strain_needs_the_sigmoid_and_depends_on_the_loop():
    @functools.cache
    def people(loop):
        drawn = {SEED + i: bl.Model.person((25, 56)[i % 2], seed=SEED + i, loop=loop) for i in range(40)}
        return [(person, seed, trs(person, bl.protocols.lie(120), seed)) for seed, person in drawn.items()]

    def share_of_rest(loop, pressure_mmhg=40, **changes):
        strain = bl.protocols.valsalva(pressure_mmhg, before_s=20, after_s=5)
        shares = [trs(m.replace(**changes), strain, seed, 20, 35) / rest for m, seed, rest in people(loop)]
        assert np.isnan(shares).mean() <= 0.1
        return np.nanmedian(shares)

    assert [share_of_rest(loop) for loop in LOOPS] == approx([0.5, 0.75, 1], abs=0.06)
    assert share_of_rest("middle", pressure_mmhg=0) > 0.9  # 15 s of quiet breathing
    assert share_of_rest("middle", pressure_mmhg=0.01) > 0.9  # 15 s of held breath
    assert share_of_rest("middle", receptor_range_mmhg=1000) > 1


@pytest.mark.parametrize("loop", LOOPS)
def test_d1_d3_about_half_the_rise_is_chance(loop):
    lying = typical(25, loop=loop)
    for upright, least, most in [(lying.at(standing=True), 0.4, 0.6), (lying.at(tilt_deg=60), 0.5, 0.8)]:
        rise, by_chance = sequences(upright) - sequences(lying)
        assert rise > 0 and least < by_chance / rise < most
        assert gain(upright) < gain(lying)


def test_d2_a_third_of_the_fall_is_a_fading_mayer_wave():
    def wave(model):
        return power(model, "sap_mmhg", 0.07, 0.13)

    young, old = typical(25, standing=True), typical(65, standing=True)
    assert r(pool("standing"), "cseq_down_pct") == approx(-0.3, abs=0.05)
    fall, by_chance = sequences(young) - sequences(old)
    assert by_chance < 0.2 * fall and wave(old) < 0.8 * wave(young)
    noise = brentq(lambda noise: wave(old.replace(nerve_noise=noise)) - wave(young), 0.01, 1)
    assert (sequences(old.replace(nerve_noise=noise)) - sequences(old))[0] / fall == approx(1 / 3, abs=0.1)
    catai = studies.published("catai_2014").query("posture == 'standing' and sex == 'all'")
    assert catai.query("index == 'sap_var' and against == 'age'")["significant"].item() == "no"


def test_d3_more_people_would_show_the_rise():
    found = [
        checks.at_angle(TILT[(TILT["person"] - 1) % 10 == tenth], "cseq_down_pct", 60).holds
        for tenth in range(10)
    ]
    assert sum(found) >= 9


@pytest.mark.parametrize("loop", LOOPS)
def test_d4_rises_by_chance_while_burst_gain_falls(loop):
    level, tilted = typical(23, loop=loop), typical(23, tilt_deg=60, loop=loop)
    rise, by_chance = sequences(tilted, "sseq") - sequences(level, "sseq")
    assert rise > 0 and 0.4 < by_chance / rise < 0.7
    assert tilted.burst_gain / level.burst_gain == approx(2 / 3, abs=0.05)
    recorded, chance = sequences(level, "sseq")
    late = bl.sympathetic_sequences(level.simulate(5000, SEED), lag=2).summary()
    assert recorded < chance < late["sseq_up_pct"] + late["sseq_down_pct"]


def test_d5_up_outnumbers_down_a_little_and_the_correlations_need_no_pooling():
    assert PARTS.loc["D5", "size"].iloc[:4].between(-0.15, -0.05).all()
    level = checks.rows(TILT, 0)
    for arm in ("cseq", "sseq"):
        assert level[f"{arm}_up_pct"].corr(level[f"{arm}_down_pct"]) > 0.7


@pytest.mark.parametrize(("key", "pressure"), [("cseq_down_pct", "sap_mean"), ("sseq_down_pct", "dap_mean")])
def test_d6_pooled_angles_raise_false_alarms(key, pressure):
    lot = np.random.default_rng(SEED)
    own, strangers = (
        lot.choice(studies.by_condition(TILT, name).to_numpy(), (400, 12)) for name in (key, pressure)
    )

    def alarms(rows):
        return np.mean(
            [studies.correlation(rows(x), rows(y)).p < 0.05 for x, y in zip(own, strangers, strict=True)]
        )

    assert 0.17 < alarms(np.ravel) < 0.38
    assert alarms(lambda angles: angles.mean(axis=1)) == approx(0.05, abs=0.025)


@pytest.fixture(scope="module")
def stress():
    return studies.stress(78, seed=SEED, progress=False)


def test_k1_no_loop_has_a_much_stronger_vascular_coupling(stress):
    at_rest = checks.rows(stress, "rest")[["coupling_hp", "coupling_pvr"]].median()
    assert at_rest.tolist() == approx([0.2, 0.2], abs=0.07)
    real = checks.rows(studies.saved("posture_indexes"), "lying")["coupling_hp"].median()
    assert 1.7 < at_rest["coupling_hp"] / real < 3
    found = [causal(typical(19, loop=loop)) for loop in LOOPS]
    weak, middle, strong = (each["coupling_pvr"] - each["coupling_hp"] for each in found)
    assert 0.05 > weak > middle > strong


@pytest.mark.parametrize("key", ["coupling_hp", "coupling_pvr"])
def test_k2_leans_on_no_missing_or_bounded_coupling(stress, key):
    plain = stress[key].where(stress[key].between(0, 1, inclusive="neither"))
    assert plain.isna().mean() < 0.06
    assert checks.change(stress.assign(**{key: plain}), key, "rest", "tilt", checks.UP).holds


def test_k2_k4_the_vascular_rise_needs_no_reflex():
    rise = causal(TILTED) - causal(REST)
    opened = causal(TILTED.opened("vessels")) - causal(REST.opened("vessels"))
    steady = causal(borrow(TILTED, REST, "stroke_noise", "breathing_stroke")) - causal(REST)
    assert opened["coupling_pvr"] > rise["coupling_pvr"] > 2 * steady["coupling_pvr"]
    assert opened["causal_k2_pvr"] > 0.8 * rise["causal_k2_pvr"] > 0
    assert rise["gain_pvr"] > 0.04 and gain(TILTED, "vessels") == approx(gain(REST, "vessels"), rel=0.02)
    assert rise["coupling_hp"] > 0.1 > causal(TILTED.opened("vagal", "sympathetic"))["causal_k2_hp"]


def test_k3_k4_the_cardiac_indexes_follow_the_vagus():
    rest, rise = causal(REST), causal(ARITHMETIC) - causal(REST)
    assert ARITHMETIC.vagal_tone_ms < 0.75 * REST.vagal_tone_ms
    restored = causal(borrow(ARITHMETIC, REST, *VAGAL)) - rest
    assert rise["coupling_hp"] > 0.06 > 2 * abs(restored["coupling_hp"])
    slow = causal(borrow(ARITHMETIC, REST, "hp_ms", "vagal_tone_ms")) - rest
    assert rise["coupling_pvr"] > 2 * abs(slow["coupling_pvr"])
    for model in (TILTED, ARITHMETIC):
        assert gain(model) / gain(REST) == approx(2 / 3, abs=0.05)
        assert causal(model)["gain_hp"] < 0.9 * rest["gain_hp"]
    assert causal(borrow(TILTED, REST, "vagal_gain"))["gain_hp"] > rest["gain_hp"]


def test_k5_only_the_vagal_gain_has_the_papers_difference():
    man, woman = (typical(19, sex) for sex in ("male", "female"))
    assert gain(woman, "vessels") <= gain(man, "vessels")
    assert man.vagal_gain / woman.vagal_gain == approx(1.2, abs=0.05)
