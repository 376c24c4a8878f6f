import numpy as np
import pandas as pd
import pytest

import barolab as bl

HP, SAP = np.full(20, 1000.0), np.arange(110.0, 130.0)
BEATS = bl.Beats(
    HP,
    SAP,
    events=[(12.5, "late"), (3, "early")],
    phases={"first": (0, 8), "second": (10, 20)},
    repairs=[
        (4.0, "hp_ms", "ectopic", 600),
        (4.0, "sap_mmhg", "plateau", 90),
        (15.0, "hp_ms", "missing", np.nan),
    ],
    label="me",
)


def test_a_slice_keeps_its_clock_and_what_happened_in_it():
    part = BEATS[5:14]
    assert (len(part), part.time_s[0], part.sap_mmhg[0]) == (9, 5, 115)
    assert part.events == ((12.5, "late"),)
    assert part.phases == {"first": (5, 8), "second": (10, 14)}
    assert part.repairs == ()
    assert BEATS.repair_counts() == {"ectopic": 1, "missing": 1}


def test_between_includes_its_start_and_not_its_stop():
    assert BEATS.between(3, 6).time_s.tolist() == [3, 4, 5]
    assert BEATS.between(12.2, np.inf).events == ((12.5, "late"),)
    assert (len(BEATS.phase("first")), BEATS.phase("first").label) == (8, "me, first")


def test_beats_are_a_frozen_copy():
    mine = SAP.copy()
    beats = bl.Beats(pd.Series(HP), mine)
    mine[0] = 0
    assert beats.sap_mmhg[0] == 110
    with pytest.raises(ValueError, match="read-only"):
        beats.sap_mmhg[0] = 0
    assert list(beats.to_frame()) == ["time_s", "hp_ms", "sap_mmhg"]


def test_missing_values_stay_missing_and_the_clock_runs_on():
    beats = bl.Beats([800, None, 800, 800], np.ma.masked_equal([120, 0, 121, 122], 0))
    assert np.isnan([beats.hp_ms[1], beats.sap_mmhg[1]]).all()
    assert beats.time_s == pytest.approx([0, 0.8, 1.6, 2.4])


def test_a_simulation_is_named_whatever_its_label():
    assert BEATS.replace(simulated=True).source == "simulated, me"
    assert (
        BEATS.replace(simulated=True, label="$x$").plot().get_suptitle() == r"Beat series: simulated, \$x\$"
    )


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: bl.Beats(HP / 1000, SAP), "Multiply seconds by 1000"),
        (lambda: bl.Beats([0.8, 0.9]), "Multiply seconds by 1000"),
        (lambda: bl.Beats(60000 / HP, SAP), "heart rate"),
        (lambda: bl.Beats(SAP, HP), "hp_ms has a median of 119.5"),
        (lambda: bl.Beats(HP, SAP / 7.5), "kPa"),
        (lambda: bl.Beats(HP, co_l_min=HP * 5), "ml/min"),
        (lambda: bl.Beats(HP, SAP[1:]), "19 values but hp_ms has 20"),
        (lambda: bl.Beats([]), "one row"),
        (lambda: bl.Beats([HP, HP]), "one row"),
        (lambda: bl.Beats(["800", "x"]), "numbers only"),
        (lambda: bl.Beats([800, np.inf]), "infinite"),
        (lambda: bl.Beats(HP, time_s=np.zeros(20)), "must rise"),
        (lambda: bl.Beats(HP, time_s=np.cumsum(HP)), "not in seconds"),
        (lambda: bl.Beats(HP, events=["tilt"]), "Give events as"),
        (lambda: BEATS[3], "consecutive"),
        (lambda: BEATS[::2], "consecutive"),
        (lambda: BEATS[30:40], "there are 20 beats"),
        (lambda: BEATS.between(50, 60), "run from 0.0 to 19.0 s"),
        (lambda: BEATS.phase("third"), "'first', 'second'"),
        (lambda: BEATS.plot("resp"), "only hp_ms, sap_mmhg"),
        (lambda: bl.Waveforms(fs_hz=0, ecg_mv=HP), "fs_hz"),
        (lambda: bl.Waveforms(fs_hz=100), "at least one"),
        (lambda: bl.Waveforms(fs_hz=10, ecg_mv=HP).between(np.nan, 1), "A time must be a number"),
        (lambda: bl.Waveforms(fs_hz=100, ecg_mv=HP, resp=HP[1:]), "differ in length"),
    ],
)
def test_bad_input_names_its_cause(make, message):
    with pytest.raises(bl.InputError, match=message):
        make()
