"""The explorer's machinery, and what the tour's four sliders do."""

import asyncio
import io

import numpy as np
import pytest
from PIL import Image

import barolab as bl
from barolab.teach.drawing import legend, plot
from barolab.teach.explorer import Slider, explorer
from barolab.teach.explorers.tour import four_sliders, panels, readings


@pytest.fixture
def tour():
    return four_sliders()


@explorer(Slider("count", "Lines", 1, 3, 1, 2), noise=False)
def drawn_afresh(figure):
    ax = figure.subplots()
    ax.set(xlim=(0, 4), ylim=(0, 1))

    def update(count):
        for x in range(1, count + 1):
            plot(ax, x, [0, 1], "hp", label="a line")
        legend(figure)
        return {"lines": len(ax.lines)}

    return update


@explorer(Slider("count", "Lines", 1, 3, 1, 2), noise=False)
def made_once(figure):
    """The same picture, in the released form."""
    ax = figure.subplots()
    ax.set(xlim=(0, 4), ylim=(0, 1))
    lines = [ax.plot([x, x], [0, 1], color="#0072B2", animated=True)[0] for x in (1, 2, 3)]
    figure.legend(lines[:1], ["a line"], loc="outside lower center")

    def update(count):
        for place, line in enumerate(lines):
            line.set_visible(place < count)
        return {"lines": count}

    return update


def test_what_an_update_draws_lasts_for_one_picture_and_what_the_setup_made_stays():
    afresh, once = drawn_afresh(), made_once()
    for count in (3, 1, 2):
        assert afresh.set(count=count).numbers == once.set(count=count).numbers
        assert bytes(afresh.image.value) == bytes(once.image.value)
    assert len(afresh.figure.legends) == 1


def test_an_explorer_need_not_work_at_a_declared_value_that_it_is_never_given():
    inverse = explorer(Slider("x", "X", 0, 4, 1, 0), noise=False)(lambda figure: lambda x: {"1/x": 1 / x})
    assert inverse(x=4).numbers == {"1/x": 0.25}


def test_delay_and_coherence_follow_the_person_until_they_are_touched(tour):
    old = bl.Model.typical(70)
    tour.inputs["age"].value = 70
    assert tour.inputs["delay_s"].value == pytest.approx(old.vagal_delay_s, abs=0.025)
    assert tour.inputs["coherence"].value == pytest.approx(old.truth().lf.k2, abs=0.005)
    tour.inputs["delay_s"].value = 0.3
    tour.inputs["age"].value = 40
    assert tour.inputs["delay_s"].value == 0.3
    assert tour.numbers["true phase"] == bl.Model.typical(40).with_delay(0.3).truth().lf.phase
    tour.buttons["Reset"].click()
    assert tour.inputs["delay_s"].value == pytest.approx(bl.Model.typical(25).vagal_delay_s, abs=0.025)


def test_an_unstable_loop_shows_in_the_panel_and_goes_away(tour):
    tour.inputs["delay_s"].value = 2.5
    assert "unstable" in tour.error
    assert "unstable" in tour.readout.value
    tour.inputs["delay_s"].value = 1.0
    assert not tour.error
    assert bytes(tour.image.value) == bytes(four_sliders(delay_s=1.0).image.value)


def test_the_quick_picture_equals_a_full_redraw(tour):
    quick = np.asarray(Image.open(io.BytesIO(tour.set(tilt_deg=45).image.value)))
    for artist in tour.figure.findobj():
        artist.set_animated(False)
    tour.figure.canvas.draw()
    full = np.asarray(tour.figure.canvas.buffer_rgba())[..., :3]
    assert (quick != full).any(axis=2).mean() < 0.003  # they differ only where a line crosses an axis


def test_values_outside_a_control_are_refused(tour):
    for values in ({"age": 5}, {"speed": 1}, {"spread": "yes"}, {"tilt_deg": None}):
        with pytest.raises(bl.InputError, match="must be"):
            tour.set(**values)


def test_estimate_and_truth_are_read_at_one_printed_frequency(tour):
    model = bl.Model.typical(25)
    truth, estimate = model.truth(), bl.cross_spectrum(model.simulate(seed=0))
    phase = np.interp(truth.lf.freq, estimate.freq_hz, estimate.phase)
    assert tour.numbers["LF latency (s)"] == pytest.approx(-phase / (2 * np.pi * truth.lf.freq))
    assert any(f"{truth.lf.freq:.3f} Hz" in text.get_text() for text in tour.figure.texts)


@pytest.mark.parametrize("seed", range(5))
def test_more_delay_lengthens_the_latency_shown(seed):
    shifts = []
    for delay_s in (0, 0.5, 1, 1.5, 2):
        model = readings.person(readings.Sliders(25, 0, delay_s, None))
        shifts.append(-readings.record(model, model.truth(), seed).lf.shifts_s[0])
    assert np.all(np.diff(shifts) > 0)


def test_the_slow_wave_keeps_its_size_and_time_and_loses_the_breath():
    beat, fine = np.arange(200), np.arange(800) / 4
    mixed = 3 * np.sin(2 * np.pi * 0.1 * beat) + np.sin(2 * np.pi * 0.25 * beat) + 120
    assert panels.slow_wave(mixed, beat_s=1) == pytest.approx(3 * np.sin(2 * np.pi * 0.1 * fine), abs=1e-9)


def test_a_nudge_grows_in_an_unstable_loop_and_dies_in_a_stable_one():
    for delay_s, least, most in [(2.5, 5, 50), (1.0, 0, 0.01)]:
        beats = readings.nudged(bl.Model.typical(25).with_delay(delay_s))
        early, late = (np.ptp(beats.between(start, start + 20).sap_mmhg) for start in (15, 220))
        assert least <= late / early < most


def test_the_unstable_loop_is_drawn_with_advice_that_the_reader_can_follow(tour):
    tour.inputs["delay_s"].value = 2.5
    assert "Shorten the vagal delay" in tour.error
    assert "Lower a gain" not in tour.error
    middle_of_upper_row = np.asarray(Image.open(io.BytesIO(tour.image.value)))[50:160, 600:880]
    assert (middle_of_upper_row == (0xD5, 0x5E, 0x00)).all(axis=2).any()  # SAP's colour, where phase was


def test_the_curves_follow_the_slider_last_moved_and_are_worked_out_once(tour):
    lines = tour._update.curves.axes["gain"].lines
    tour.inputs["coherence"].value = 0.6
    assert tour.inputs["sweep"].value == "coherence"
    (truth,) = [line for line in lines if line.get_linestyle() == "--"]
    coherence, gain = truth.get_data()
    assert gain[0] == bl.Model.typical(25).with_coherence(coherence[0]).truth().lf.brs
    asked = readings.sweep_point.cache_info()
    tour.inputs["coherence"].value = 0.5
    assert readings.sweep_point.cache_info() == asked
    assert lines[-1].get_xdata()[0] == pytest.approx(0.5, abs=0.005)


def test_in_a_notebook_the_picture_comes_before_the_curves(tour):
    async def drag():
        tour.inputs["age"].value = 60
        assert tour.numbers["true phase"] == bl.Model.typical(60).truth().lf.phase
        assert tour._update.curves.axes["phase"].get_xlabel() == "Vagal delay (s)"
        await asyncio.sleep(0)
        tour.inputs["tilt_deg"].value = 30  # a second slider, before the first one's curves are ready
        await tour._working

    asyncio.run(drag())
    assert bytes(tour.image.value) == bytes(four_sliders(age=60, tilt_deg=30, sweep="tilt").image.value)
