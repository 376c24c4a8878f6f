"""Lesson 12's saved race, and the scores that are worked out from it."""

import numpy as np
import pandas as pd
import pytest

import barolab as bl
from barolab.errors import InputError
from barolab.model.population import LOOPS
from barolab.teach import race
from barolab.teach.diagrams import which_method as draw


def test_the_saved_race_is_what_the_code_gives():
    saved, fresh = race.saved(), race.run([race.RUNS - 1])
    assert len(saved) == race.RUNS * len(fresh), "Run scripts/run_race.py"
    assert list(saved) == list(fresh)
    np.testing.assert_allclose(saved.loc[fresh.index], fresh, rtol=0.006, err_msg="Run scripts/run_race.py")


def test_slow_breathing_is_also_deeper():
    trials = race.recordings("middle", 0)
    assert trials["Slow, deep breathing"].resp.std() > 2 * trials["Age 25"].resp.std()


def made_up(shift_by_loop):
    """Runs in which each gain is 10, but for a noisy heart, where it moves by these percentages, ± 10."""
    runs = race.saved().fillna(0) * 0 + 10
    noisy = runs.index.get_level_values("trial") == "HP noise × 3"
    shift = runs.index.get_level_values("loop").map(dict(zip(LOOPS, shift_by_loop, strict=True)))
    wobble = np.linspace(-10, 10, race.RUNS)[runs.index.get_level_values("seed")]
    return runs.mul(np.where(noisy, 1 + (shift + wobble) / 100, 1), axis=0)


@pytest.mark.parametrize(
    ("shift_by_loop", "mark"), [((0, 10, -10), "✓"), ((0, 0, 30), ""), ((-30, 0, 0), ""), ((0, 20, 0), "?")]
)
def test_a_tick_needs_every_loop_and_a_clear_margin(shift_by_loop, mark):
    runs = made_up(shift_by_loop)
    assert race.shifts(runs, "HP noise × 3")["xBRS"].tolist() == pytest.approx(shift_by_loop, abs=1e-9)
    assert set(race.advice(runs).loc["A noisy heart"].iloc[0]) == {mark}


def test_no_tick_turns_blank_between_two_halves_of_the_runs():
    runs = race.saved()
    odd = runs.index.get_level_values("seed") % 2 == 1
    first, second = (race.advice(half) for half in (runs[odd], runs[~odd]))
    assert not ((first != second) & (first != "?") & (second != "?")).any(axis=None)


def test_each_loop_is_judged_against_its_own_reflex():
    runs = race.saved()
    for loop in LOOPS:
        own = runs.xs("Age 65").xs(loop)
        reflex = bl.Model.typical(age=65, loop=loop).truth().arm_gain(0.1)
        np.testing.assert_allclose(race.biases(runs, 65).loc[loop], race.bias(own, reflex))
        np.testing.assert_allclose(race.scatters(runs, "Age 65").loc[loop], race.scatter(own))


def test_an_unknown_trial_lists_the_known_ones():
    with pytest.raises(InputError, match="Reflex cut"):
        race.shifts(race.saved(), "Coughing")


def test_the_released_lessons_calls_still_work():
    runs = race.saved().xs("Age 25").xs("middle")
    truth = race.true_gain(bl.Model.typical())
    assert draw.plot_race({"Age 25": (runs, truth)}, title="Race", source="simulated").png()
    shifts = pd.DataFrame({"Breathing × 2": race.bias(runs, truth)})
    texts = draw.plot_shifts(shifts, title="Shifts", source="simulated").axes[0].texts
    assert [int(text.get_text().replace("−", "-")) for text in texts] == shifts.round().squeeze().tolist()
