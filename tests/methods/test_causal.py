"""Causal coupling and gain: by hand, against the simulator, on unrelated series and on a real person."""

import numpy as np
import pytest
from scipy.linalg import solve
from scipy.signal import lfilter

import barolab as bl
from barolab.bands import band_masks
from barolab.model.parameters import PARAMETERS

YOUNG = bl.Model.typical(25)
FELT = YOUNG.replace(finger_noise_mmhg=0, pulse_drift_mmhg=0, set_point_drift_mmhg=0)
CLEAN = FELT.opened("breathing")  # nothing but the loop links HP and SAP
BEATS = YOUNG.simulate(300)


def lf_mean(freq_hz, values):
    return abs(values[band_masks(freq_hz)["lf"]]).mean()


def true_gain(model, arm="reflex"):
    truth = model.truth()
    return lf_mean(truth.freq_hz, truth.arms[arm])


def faint(model):
    """A tenth of every disturbance, so that no nerve falls silent and the linear truth is exact."""
    names = [name for name in PARAMETERS if "noise" in name or "drift" in name]
    names += ["breathing_hp_ms", "breathing_stroke"]
    return model.replace(**{name: getattr(model, name) / 10 for name in names})


def medians(runs, *arguments, **options):
    found = [bl.causal_spectrum(beats, *arguments, **options).summary() for beats in runs]
    return {key: np.nanmedian([summary[key] for summary in found]) for key in found[0]}


def draws(model, count=12):
    return [model.simulate(300, seed) for seed in range(count)]


def said(result, words):
    return any(words in note for note in result.notes)


def test_a_case_worked_by_hand():
    # SAP rings at 0.1 Hz, driven by noise of SD 1. HP is 8 times the last SAP, plus the same ringing driven
    # by noise of SD 6. At every frequency 8² of 8² + 6² parts of HP come from SAP.
    noise = np.random.default_rng(0).standard_normal((2, 40_000))
    sap, own = lfilter([1], [1, -1.8 * np.cos(0.2 * np.pi), 0.81], noise)
    result = bl.causal_spectrum(bl.Beats(hp_ms=1000 + 8 * np.roll(sap, 1) + 6 * own, sap_mmhg=120 + sap))
    expected = {"coupling_lf": 0.64, "gain_lf": 8, "causal_k2_lf": 0.64, "closed_loop_gain_lf": 8}
    assert result.summary() == pytest.approx(expected, rel=0.03)
    assert result.closed_loop_phase[100] == pytest.approx(-0.2 * np.pi, abs=0.03)
    strongest = result.components.power[1, 0].argmax()
    assert result.components.freq_hz[strongest] == pytest.approx(0.1, abs=0.01)


@pytest.mark.parametrize("options", [{}, {"zero_lag": True}, {"target": "pvr"}])
@pytest.mark.parametrize("order", [1, 4, 9, 16])
def test_the_powers_sum_to_each_partial_spectrums_integral(order, options):
    result = bl.causal_spectrum(BEATS, order=order, **options)
    beat_s = BEATS.hp_ms.mean() / 1000
    cycles = np.linspace(0, 0.5, 2001)
    unmix = np.array([[1, 0], [-result.same_beat_gain, 1]])
    transfer = np.linalg.inv(unmix @ (np.eye(2) - result.fit.polynomial(cycles)))
    partial = 2 * abs(transfer) ** 2 * np.diag(unmix @ result.fit.covariance @ unmix.T)
    power = result.components.power.sum(axis=-1)
    assert power == pytest.approx(np.trapezoid(partial, cycles, axis=0), rel=1e-9)
    assert power == pytest.approx(np.trapezoid(result.partial, result.freq_hz), rel=1e-3)
    assert result.freq_hz[-1] == pytest.approx(0.5 / beat_s)


def test_with_a_zero_lag_term_the_parts_add_up_to_the_variance():
    result = bl.causal_spectrum(YOUNG.simulate(3000), zero_lag=True)
    assert result.components.power.sum(axis=(1, 2)) == pytest.approx(result.series.var(axis=1), rel=0.02)
    assert result.checks.same_beat == pytest.approx(0, abs=1e-3)


@pytest.mark.parametrize("gain", [2, 5, 10, 20])
@pytest.mark.parametrize("delay_s", [0, 1, 2])
def test_both_gains_recover_an_open_loop(gain, delay_s):
    found = medians(draws(bl.Model.pure_delay(gain, delay_s)), zero_lag=delay_s == 0)
    assert [found["gain_lf"], found["closed_loop_gain_lf"]] == pytest.approx([gain, gain], rel=0.05)


@pytest.mark.parametrize("vagal_gain", [3, 8, 14, 20])
def test_closed_loop_gain_recovers_the_cardiac_arm(vagal_gain):
    model = CLEAN.replace(vagal_gain=vagal_gain)
    found = medians(draws(model, 50), zero_lag=True)  # one estimate scatters by about 0.6 ms/mmHg at any gain
    assert found["closed_loop_gain_lf"] == pytest.approx(true_gain(model), rel=0.1)


def test_feedforward_misleads_ordinary_and_pole_gain_but_not_closed_loop_gain():
    model = CLEAN.replace(feedforward=3)
    runs, truth = draws(model), true_gain(model)
    ordinary = np.median([lf_mean(found.freq_hz, found.gain) for found in map(bl.cross_spectrum, runs)])
    found = medians(runs, zero_lag=True)
    assert found["closed_loop_gain_lf"] == pytest.approx(truth, rel=0.05)
    assert max(ordinary, found["gain_lf"]) < 0.85 * truth


def test_the_lagged_model_misses_a_vagus_that_acts_within_the_beat():
    model = CLEAN.with_delay(0)
    runs, truth = draws(model), true_gain(model)
    assert medians(runs)["closed_loop_gain_lf"] < 0.9 * truth
    assert medians(runs, zero_lag=True)["closed_loop_gain_lf"] == pytest.approx(truth, rel=0.05)
    assert said(bl.causal_spectrum(runs[0]), "zero_lag=True")


def test_pressure_that_no_receptor_sees_lowers_the_gain():
    noisy = CLEAN.replace(finger_noise_mmhg=3)
    assert medians(draws(noisy), zero_lag=True)["closed_loop_gain_lf"] < 0.8 * true_gain(noisy)


@pytest.mark.parametrize("strength", [0.5, 1, 1.5, 2])
def test_closed_loop_gain_recovers_the_vascular_arm_from_its_true_input_and_output(strength):
    model = faint(FELT.replace(burst_gain=strength * YOUNG.burst_gain))
    runs = []
    for seed in range(3):
        beats = model.simulate(20_000, seed)
        run_off = beats.hp_ms / np.log(beats.sap_mmhg / beats.dap_mmhg)  # resistance times compliance
        runs.append(beats.replace(sap_mmhg=beats.dap_mmhg, pvr=run_off * beats.pvr.mean() / run_off.mean()))
    assert medians(runs, "pvr")["closed_loop_gain_lf"] == pytest.approx(true_gain(model, "vessels"), rel=0.1)


@pytest.mark.parametrize("strength", [0, 1, 2])
@pytest.mark.parametrize(("target", "channel"), [("hp", "hp_ms"), ("pvr", "pvr")])
def test_a_long_run_gives_the_model_that_the_exact_spectra_imply(target, channel, strength):
    # Yule and Walker's equations on the exact, filtered covariances: nothing here is simulated or fitted.
    model, order = faint(YOUNG.replace(burst_gain=strength * YOUNG.burst_gain)), 6
    truth, names = model.truth(), ("sap_mmhg", channel)
    turn = np.exp(2j * np.pi * truth.freq_hz * model.hp_ms / 1000)
    spectra = np.array([[truth.cross(a, b) for b in names] for a in names])
    spectra *= (1 - abs(0.0423 / (1 - 0.9577 * turn)) ** 2) ** 2
    cov = {k: np.trapezoid((spectra * turn**k).real, truth.freq_hz) for k in range(-order, order + 1)}
    lags = range(1, order + 1)
    weights = solve(np.block([[cov[j - i] for j in lags] for i in lags]), np.vstack([cov[k].T for k in lags]))
    from_sap, from_self = (sum(weights[2 * k - 2 + j, 1] / turn**k for k in lags) for j in (0, 1))
    runs = [model.simulate(20_000, seed) for seed in range(8)]  # one such run scatters by up to 7 %
    found = np.mean([bl.causal_spectrum(beats, target, order).closed_loop_gain_lf for beats in runs])
    assert found == pytest.approx(lf_mean(truth.freq_hz, from_sap / (1 - from_self)), 0.08)


def with_a_strangers_sap(runs):
    return [beats.replace(sap_mmhg=runs[i - 1].sap_mmhg) for i, beats in enumerate(runs)]


@pytest.mark.parametrize("loop", ["weak", "middle"])  # in the strong loop the leak is hardly above chance
def test_map_over_co_follows_pressure_with_the_vessels_arm_cut_and_the_result_says_so(loop):
    runs = draws(bl.Model.typical(25, loop=loop).opened("vessels"), 31)
    chance = medians(with_a_strangers_sap(runs), "pvr")
    assert medians(runs, "pvr")["causal_k2_lf"] > 3 * chance["causal_k2_lf"]
    assert said(bl.causal_spectrum(runs[0], "pvr"), "no reflex to the vessels")


@pytest.mark.parametrize("target", ["hp", "pvr"])
def test_unrelated_series_have_little_coupling(target):
    runs = draws(YOUNG, 31)
    chance, real = medians(with_a_strangers_sap(runs), target), medians(runs, target)
    for key in ("coupling_lf", "causal_k2_lf"):
        assert chance[key] < min(0.06, real[key] / 3)


def test_a_drive_from_hp_to_sap_is_coherent_but_not_causal():
    runs = draws(CLEAN.opened("vagal", "sympathetic").replace(feedforward=3, heart_noise_ms=60))
    assert np.median([bl.cross_spectrum(beats).lf.k2 for beats in runs]) > 0.7
    assert medians(runs)["causal_k2_lf"] < 0.06


def test_pvr_is_map_over_co_when_it_is_absent():
    derived = bl.causal_spectrum(BEATS.replace(pvr=None), "pvr")
    assert derived.summary() == pytest.approx(bl.causal_spectrum(BEATS, "pvr").summary())
    doubled = bl.causal_spectrum(BEATS.replace(pvr=None, co_l_min=2 * BEATS.co_l_min), "pvr")
    assert (doubled.gain_lf, doubled.coupling_lf) == pytest.approx((derived.gain_lf / 2, derived.coupling_lf))


def test_aic_finds_a_long_delay_and_a_given_order_is_kept():
    beats = bl.Model.pure_delay(delay_s=7).simulate(600)
    assert 7 <= bl.causal_spectrum(beats).order <= 10
    short = bl.causal_spectrum(beats, order=4)
    assert (short.order, short.aic) == (4, {})
    assert said(short, "not white")


def test_no_lf_pole_gives_nan_and_a_reason():
    noise = np.random.default_rng(0).standard_normal((2, 1000))
    sap, hp = lfilter([1], [1, 0, 0.8], noise)  # both ring at 0.25 Hz only
    result = bl.causal_spectrum(bl.Beats(hp_ms=1000 + 10 * hp, sap_mmhg=120 + sap), order=2)
    assert np.isnan([result.coupling_lf, result.gain_lf]).all()
    assert said(result, "no pole in LF")
    assert np.isfinite(result.closed_loop_gain_lf)
    assert result.plot().png()


def lf_powers(result):
    """The target's LF power that pressure causes, and its own."""
    return result.components.power[1][:, result.in_lf].sum(axis=-1)


def known_case(gain, noise_ms, seed, ringing=True):
    """HP is ``gain`` times the last SAP, plus white noise. SAP rings at 0.1 Hz, or has no LF peak."""
    noise = np.random.default_rng(seed).standard_normal((2, 300))
    sap = lfilter([1], [1, -1.6 * np.cos(0.2 * np.pi), 0.64] if ringing else [1, -0.6], noise[0])
    return bl.Beats(hp_ms=1000 + gain * np.roll(sap, 1) + noise_ms * noise[1], sap_mmhg=120 + sap)


def known_results(gain, noise_ms, ringing=True):
    return [bl.causal_spectrum(known_case(gain, noise_ms, seed, ringing)) for seed in range(150)]


@pytest.mark.parametrize("noise_ms", [0, 5])
def test_a_target_wholly_driven_by_pressure_has_a_coupling_near_one(noise_ms):
    results = [bl.causal_spectrum(b) for b in draws(bl.Model.pure_delay(10, 2, noise_ms=noise_ms), 50)]
    couplings = np.array([result.coupling_lf for result in results])
    assert ((couplings > 0.8) & (couplings <= 1)).all()
    assert np.median(couplings) > 0.97
    assert any(lf_powers(result)[1] < 0 for result in results)
    for result in results:
        assert (lf_powers(result)[1] <= 0) == (result.coupling_lf == 1) == said(result, "bounded at 1")


def test_a_target_that_pressure_does_not_drive_is_bounded_at_zero():
    results = known_results(0, 3, ringing=False)
    bounded = [result for result in results if said(result, "Coupling is bounded")]
    assert len(bounded) > 3
    for result in bounded:
        assert lf_powers(result)[0] < 0
        assert (result.coupling_lf, result.gain_lf) == (0, 0)
        assert said(result, "gain is bounded at 0")
    assert bounded[0].plot().png()


def test_a_negative_own_power_is_no_coupling_of_one_when_the_target_is_mostly_its_own():
    # The true coupling is 0. White noise has no pole of its own, so its LF power can take either sign.
    results = [bl.causal_spectrum(beats) for beats in draws(bl.Model.pure_delay(0, 2), 100)]
    above_one = [result for result in results if lf_powers(result)[1] < 0 < lf_powers(result).sum()]
    assert above_one
    for result in above_one:
        assert np.isnan(result.coupling_lf)
        assert said(result, "larger part of the LF spectrum")


@pytest.mark.parametrize("gain", [0, 8])
def test_two_negative_powers_arise_with_no_coupling_and_with_much_and_so_give_nan(gain):
    both = [result for result in known_results(gain, 3, ringing=False) if (lf_powers(result) < 0).all()]
    assert both
    assert np.isnan([(result.coupling_lf, result.gain_lf) for result in both]).all()


@pytest.mark.parametrize(("gain", "noise_ms"), [(0, 3), (1, 10), (8, 3)])
@pytest.mark.parametrize("ringing", [True, False])
def test_an_index_is_in_range_or_nan_with_its_reason(gain, noise_ms, ringing):
    results = known_results(gain, noise_ms, ringing)
    assert sum(said(result, "negative power") for result in results) > 5
    for result in results:
        assert said(result, "No coupling") != (0 <= result.coupling_lf <= 1)
        assert said(result, "pole gain:") != (result.gain_lf >= 0)


def test_aic_passes_over_an_unstable_fit_and_says_so():
    runs = draws(bl.Model.pure_delay(10, 2, noise_ms=0), 50)
    moved = [(b, found) for b in runs if said(found := bl.causal_spectrum(b), "best stable one")]
    assert moved
    for beats, found in moved:
        assert found.gain_lf == pytest.approx(10, rel=0.05)
        for order in [order for order, aic in found.aic.items() if aic < found.aic[found.order]]:
            assert said(bl.causal_spectrum(beats, order=order), "No indexes")


def test_gains_bounded_at_zero_do_not_blow_up_an_interval():
    results = known_results(0, 3, ringing=False)
    seed = next(seed for seed, result in enumerate(results) if result.gain_lf == 0)
    found = bl.interval(bl.causal_spectrum, known_case(0, 3, seed, ringing=False), draws=40)
    assert np.isnan(found.limits["gain_lf"]).all()
    assert said(found, "no logarithm")

    found = bl.interval(bl.causal_spectrum, known_case(0, 3, 0, ringing=False), draws=100)
    drawn, (low, high) = found.draws["gain_lf"], found.limits["gain_lf"]
    assert (drawn == 0).any()
    assert high / low < np.nanmax(drawn) / drawn[drawn > 0].min()


def test_a_growing_swing_gives_nan_and_a_reason():
    beat, noise = np.arange(300), np.random.default_rng(0).standard_normal((2, 300))
    swing = 30 * 1.03 ** (beat - 300.0) * np.sin(0.6 * beat)
    result = bl.causal_spectrum(
        bl.Beats(hp_ms=900 + 9 * swing + noise[0], sap_mmhg=120 + swing + noise[1] / 9)
    )
    assert np.isnan(list(result.summary().values())).all()
    assert said(result, "unstable")


def with_holes(at):
    return BEATS.replace(pvr=None, co_l_min=np.where(np.isin(np.arange(300), at), np.nan, BEATS.co_l_min))


def test_gaps_are_never_filled_silently():
    with pytest.raises(bl.InputError, match=r"co_l_min is missing.*bl\.clean"):
        bl.causal_spectrum(with_holes([50]), "pvr")
    with pytest.raises(bl.InputError, match="in 5 of 300"):
        bl.causal_spectrum(bl.clean(with_holes(range(50, 55))), "pvr")


def test_the_gap_rule_allows_15_of_300_and_4_in_a_row():
    result = bl.causal_spectrum(bl.clean(with_holes([50, 51, 52, 53, *range(100, 210, 10)])), "pvr")
    assert said(result, "15 of the 300 beats")
    assert not said(result, "excludes")


@pytest.mark.filterwarnings("ignore:.*of the beats were repaired")
@pytest.mark.parametrize(("at", "words"), [(range(20, 180, 10), "16 of 300"), (range(50, 55), "5 in a row")])
def test_the_gap_rule_flags_more_in_the_series_that_it_uses(at, words):
    beats = bl.clean(with_holes(at), max_run=8)
    with pytest.warns(bl.DataQualityWarning, match=words):
        assert said(bl.causal_spectrum(beats, "pvr"), "The paper excludes")
    assert not said(bl.causal_spectrum(beats, "hp"), "The paper excludes")


@pytest.mark.parametrize(
    ("beats", "options", "words"),
    [
        (BEATS, {"target": "PVR"}, "'hp', 'pvr'"),
        (BEATS, {"target": "pvr", "zero_lag": True}, "computed from the same beat's pressure"),
        (BEATS, {"zero_lag": "no"}, "zero_lag must be"),
        (BEATS, {"order": 0}, "order must be"),
        (BEATS, {"order": 6.5}, "order must be"),
        (BEATS[:99], {}, "at least 100 beats"),
        (BEATS[:110], {"order": 20}, "at least 120 beats"),
        (BEATS.hp_ms, {}, "Expected Beats"),
        (BEATS.replace(pvr=None, co_l_min=None), {"target": "pvr"}, "both map_mmhg and co_l_min"),
        (BEATS.replace(pvr=np.r_[0, BEATS.pvr[1:]]), {"target": "pvr"}, "zero or negative"),
        (BEATS.replace(hp_ms=np.r_[np.nan, BEATS.hp_ms[1:]]), {"target": "pvr"}, "hp_ms is missing"),
        (BEATS.replace(pvr=BEATS.sap_mmhg / 8), {"target": "pvr"}, "follow exactly"),
        (BEATS.replace(sap_mmhg=np.full(300, 120)), {}, "in every beat"),
        (BEATS.replace(sap_mmhg=np.linspace(110, 130, 300)), {}, "straight line"),
    ],
)
def test_bad_input_is_refused(beats, options, words):
    with pytest.raises(bl.InputError, match=words):
        bl.causal_spectrum(beats, **options)


@pytest.mark.parametrize(
    ("target", "unit", "other"), [("hp", "ms/mmHg", "min/l"), ("pvr", "min/l", "ms/mmHg")]
)
def test_tables_and_figures_name_the_arm_its_unit_and_the_source(target, unit, other):
    result = bl.causal_spectrum(BEATS, target)
    figure = result.plot()
    for text in (repr(result), result._repr_html_(), figure.get_suptitle() + figure.get_supxlabel()):
        assert all(word in text for word in (f"SAP to {target.upper()}", unit, "simulated"))
        assert other not in text
    for shown in (result, bl.causal_spectrum(BEATS, target, 8)):
        assert "Whiteness" in shown.plot(show="checks").get_supxlabel()
    with pytest.raises(bl.InputError, match="'decomposition', 'checks'"):
        result.plot(show="poles")


@pytest.mark.parametrize(("target", "channel"), [("hp", "hp_ms"), ("pvr", "pvr")])
def test_the_real_recording_agrees_with_statsmodels_and_beats_chance(recordings, target, channel):
    from statsmodels.tsa.api import VAR

    record = bl.clean(bl.datasets.load("cardiac-output")[:1200])
    result = bl.causal_spectrum(record[:300], target)
    assert result.fit.coefficients == pytest.approx(VAR(result.series.T).fit(result.order, trend="n").coefs)
    assert 0 < result.coupling_lf < 1
    for start in (300, 600, 900):
        mixed = record[:300].replace(**{channel: record.channel(channel)[start : start + 300]})
        assert bl.causal_spectrum(mixed, target).causal_k2_lf < result.causal_k2_lf / 2
