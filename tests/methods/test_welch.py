"""Welch gain and the alpha index against hand-worked cases, SciPy, the model's truth and a real recording."""

import numpy as np
import pytest
from scipy import signal

import barolab as bl

BOTH = pytest.mark.parametrize("method", [bl.welch_gain, bl.alpha_index])


def test_two_waves_give_their_amplitude_ratios_and_phase():
    # At 1 s a beat the waves lie at 0.094 and 0.25 Hz, with ratios 24 / 2 and 5 / 1.
    slow, fast = 2 * np.pi * 6 / 64 * np.arange(256), 2 * np.pi / 4 * np.arange(256)
    beats = bl.Beats(1000 + 24 * np.cos(slow - 1) + 5 * np.cos(fast), 120 + 2 * np.cos(slow) + np.cos(fast))
    assert list(bl.alpha_index(beats).summary().values()) == pytest.approx([12, 5], rel=0.002)
    found = bl.welch_gain(beats)
    assert found.gain[[24, 64]] == pytest.approx([12, 5], rel=0.002)
    assert found.phase[24] == pytest.approx(-1, abs=0.002)
    assert np.trapezoid(found.power_sap, found.freq_hz) == pytest.approx(2**2 / 2 + 1 / 2, rel=0.01)


def test_a_real_recording_matches_scipy(recordings):
    beats = bl.datasets.load("rest")[:256]
    how = {"fs": 1000 / beats.hp_ms.mean(), "nperseg": 64, "nfft": 256, "detrend": "linear"}
    freq_hz, cross = signal.csd(beats.sap_mmhg, beats.hp_ms, **how)
    sap, hp = (signal.welch(series, **how)[1] for series in (beats.sap_mmhg, beats.hp_ms))
    k2, found = abs(cross) ** 2 / (sap * hp), bl.welch_gain(beats).summary() | bl.alpha_index(beats).summary()
    for band, low, high in [("lf", 0.04, 0.15), ("hf", 0.15, 0.4)]:
        inside = (freq_hz >= low) & (freq_hz <= high)
        assert found[f"brs_welch_{band}"] == pytest.approx((abs(cross) / sap)[inside & (k2 >= 0.5)].mean())
        assert found[f"k2_welch_{band}"] == pytest.approx(k2[inside].mean())
        assert found[f"alpha_{band}"] == pytest.approx(np.sqrt(hp[inside].sum() / sap[inside].sum()))


@pytest.mark.parametrize("gain", [2, 5, 10, 20, 30])
def test_an_open_loop_gives_its_gain(gain):
    # A delay would fall between beats as HP swings, which smooths away some of the true HF gain.
    beats = bl.Model.pure_delay(gain, 0, noise_ms=gain / 4).simulate(2000)
    found = bl.welch_gain(beats).summary() | bl.alpha_index(beats).summary()
    for key in ("brs_welch_lf", "brs_welch_hf", "alpha_lf", "alpha_hf"):
        assert found[key] == pytest.approx(gain, rel=0.03)


@pytest.mark.parametrize("age", [25, 65])
def test_a_closed_loop_gives_what_its_exact_spectra_say(age):
    model = bl.Model.typical(age)
    truth, beats = model.truth(), model.simulate(40_000)
    lf = (truth.freq_hz >= 0.04) & (truth.freq_hz <= 0.15)
    assert bl.welch_gain(beats, min_k2=0).brs_welch_lf == pytest.approx(truth.gain[lf].mean(), rel=0.05)
    ratio = truth.power("hp_ms")[lf].sum() / truth.power("sap_mmhg")[lf].sum()
    assert bl.alpha_index(beats).alpha_lf == pytest.approx(np.sqrt(ratio), rel=0.05)


def test_unrelated_series_have_no_transfer_gain_but_an_alpha_index():
    hp, sap = np.random.default_rng(0).normal(size=(2, 5000))
    beats = bl.Beats(1000 + 30 * hp, 120 + 3 * sap)
    gain, alpha = bl.welch_gain(beats), bl.alpha_index(beats)
    assert np.isnan([gain.brs_welch_lf, gain.brs_welch_hf]).all()
    assert alpha.alpha_lf == pytest.approx(30 / 3, rel=0.1)
    assert bl.welch_gain(beats, min_k2=0).brs_welch_lf < 1.5
    for found in (gain, alpha):
        assert sum("never reaches 0.5" in note for note in found.notes) == 2
        assert found.plot().axes


@pytest.mark.parametrize(("n", "length", "segments"), [(64, 32, 3), (111, 55, 4), (256, 64, 7), (280, 64, 8)])
def test_the_segments_reach_the_last_beat(n, length, segments):
    beats = bl.Model.typical().simulate(n)
    found = bl.welch_gain(beats)
    assert (found.segment_beats, found.n_segments) == (length, segments)
    assert bool(found.notes and "segments" in found.notes[0]) == (segments < 7)
    moved = beats.replace(hp_ms=beats.hp_ms + np.r_[np.zeros(n - 2), 50, -50])
    assert not np.allclose(bl.welch_gain(moved).power_hp, found.power_hp, rtol=1e-6)


@BOTH
def test_bad_input_is_refused(method):
    beats = bl.Model.typical().simulate(100)
    for data, options, words in [
        (beats[:63], {}, "at least 64 beats"),
        (beats, {"segment_beats": 64}, "from 32 to 50"),
        (beats.replace(sap_mmhg=np.linspace(110, 120, 100)), {}, "sap_mmhg is a straight line"),
        (bl.Beats(beats.hp_ms), {}, "needs sap_mmhg"),
    ]:
        with pytest.raises(bl.InputError, match=words):
            method(data, **options)


@BOTH
def test_the_figure_names_its_source_and_shows_the_truth(method):
    model = bl.Model.typical()
    fig = method(model.simulate()).plot(truth=model.truth())
    assert "simulated" in fig.get_suptitle()
    assert fig.axes[-1].lines[-1].get_ydata() == pytest.approx(abs(model.truth().arms["reflex"]))
