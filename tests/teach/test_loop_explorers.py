"""The explorers of the tour and of the loop, where their sliders push the simulator hardest."""

import pytest

from barolab.teach.explorers import loop, tour


@pytest.mark.parametrize("age", [18, 80])
@pytest.mark.parametrize("tilt_deg", [0, 90])
def test_the_lowest_coherence_is_within_reach_at_a_persons_own_delay(age, tilt_deg):
    panel = tour.four_sliders(age=age, tilt_deg=tilt_deg, coherence=0.4, spread=True)
    assert panel.numbers["true coherence"] == pytest.approx(0.4, abs=0.005)


def test_a_coherence_that_needs_impossible_noise_says_which_sliders_to_move():
    panel = tour.four_sliders(age=18, tilt_deg=90, delay_s=1.9, coherence=0.4)
    assert "Raise the coherence or shorten the delay" in panel.error


def test_the_stability_map_divides_stable_from_unstable_loops():
    for delay_s, gain in zip(*loop._edge(), strict=True):
        assert gain < 3  # the slider can cross it
        assert loop.vessels(0.98 * gain, delay_s).stable
        assert not loop.vessels(1.02 * gain, delay_s).stable


@pytest.mark.parametrize("heart", [False, True])
@pytest.mark.parametrize("vessels", [False, True])
def test_the_steepest_tilt_stays_inside_the_axes(heart, vessels):
    for ax in loop.cut_the_arms(tilt_deg=75, heart=heart, vessels=vessels).figure.axes:
        low, high = ax.get_ylim()
        assert all(low < min(line.get_ydata()) and max(line.get_ydata()) < high for line in ax.lines)
