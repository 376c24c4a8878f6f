"""The sigmoid that a learner draws."""

import numpy as np
import pytest

import barolab as bl

YOUNG = bl.Model.typical(25)


def test_threshold_operating_point_and_saturation_lie_at_5_50_and_95_percent():
    curve = YOUNG.curve()
    marks = [curve.threshold_mmhg, curve.operating_mmhg, curve.saturation_mmhg]
    assert np.interp(marks, curve.sap_mmhg, curve.firing_pct) == pytest.approx([5, 50, 95], abs=0.05)
    assert (np.diff(curve.firing_pct) > 0).all()


def test_the_slope_is_the_sum_of_the_gains_in_the_middle_and_flat_at_both_ends():
    curve = YOUNG.curve()
    slope = np.gradient(curve.hp_ms, curve.sap_mmhg)
    assert np.interp(YOUNG.sap_mmhg, curve.sap_mmhg, curve.hp_ms) == pytest.approx(YOUNG.hp_ms)
    assert slope[len(slope) // 2] == pytest.approx(YOUNG.vagal_gain + YOUNG.sympathetic_gain, rel=1e-3)
    assert max(slope[0], slope[-1]) < 0.1 * slope.max()


def test_a_tone_falls_to_zero_and_no_further():
    vagus_only = YOUNG.replace(vagal_gain=60, sympathetic_gain=0).curve()
    assert vagus_only.hp_ms.min() == pytest.approx(YOUNG.hp_ms - YOUNG.vagal_tone_ms)
    sympathetic_only = YOUNG.replace(vagal_gain=0, sympathetic_gain=10).curve()
    assert sympathetic_only.hp_ms.max() == pytest.approx(YOUNG.hp_ms + YOUNG.sympathetic_tone_ms)


def test_mental_arithmetic_resets_the_curve_upward():
    assert YOUNG.at(arithmetic=True).curve().threshold_mmhg > YOUNG.curve().threshold_mmhg + 5


def test_curves_are_drawn_together_and_labelled_simulated():
    figure = YOUNG.curve().plot(others=[bl.Model.patient("hypertension").curve()])
    assert "simulated" in figure.get_suptitle()
    assert "hypertension" in figure.legends[0].get_texts()[1].get_text()


def test_a_bare_loop_has_no_curve():
    with pytest.raises(bl.InputError, match="no sigmoid"):
        bl.Model.pure_delay().curve()
