"""Cleaning, judged against the sound beats into which each fault was put."""

import warnings

import numpy as np
import pytest

import barolab as bl
from barolab.errors import DataQualityWarning
from barolab.methods.series import usable
from barolab.model import artefacts

FAULTS = {
    "ectopic": artefacts.add_ectopic,
    "missed": artefacts.drop_beat,
    "extra": artefacts.add_extra_beat,
    "plateau": artefacts.add_plateau,
    "gap": artefacts.add_gap,
}


@pytest.fixture(scope="module")
def sound():
    """A slow wave in every channel, which interpolation can follow closely."""
    wave = np.sin(2 * np.pi * np.arange(300) / 31.7)
    return bl.Beats(
        hp_ms=900 + 40 * wave,
        sap_mmhg=120 + 5 * wave,
        dap_mmhg=70 + 3 * wave,
        map_mmhg=88 + 4 * wave,
        co_l_min=5 + 0.3 * wave,
        pvr=17 + wave,
        resp=wave,
        msna_hz=0.3 + 0.1 * wave,
        msna_burst=wave > 0.5,
    )


def changed(beats, name, where, value):
    series = beats.channel(name).copy()
    series[where] = value
    return beats.replace(**{name: series})


def same(first, second):
    return first.to_frame().equals(second.to_frame())


@pytest.mark.parametrize("kind", FAULTS)
def test_a_fault_is_named_and_undone(sound, kind):
    cleaned = bl.clean(FAULTS[kind](sound, 94))
    assert list(cleaned.repair_counts()) == [kind]
    assert f" {kind}." in cleaned.notes[-1]
    np.testing.assert_allclose(cleaned.time_s, sound.time_s, atol=0.002)
    untouched = np.r_[:93, 98:300]
    for name in sound.channels:
        truth = sound.channel(name)
        # DAP is still 6 % low in the beat after an ectopic's pause, and MAP 1.2 %. That beat is kept.
        left = {"dap_mmhg": 0.061, "map_mmhg": 0.013}.get(name, 0) * (kind == "ectopic")
        np.testing.assert_allclose(cleaned.channel(name), truth, rtol=left, atol=0.02 * np.ptp(truth))
        assert (cleaned.channel(name)[untouched] == truth[untouched]).all()


def test_an_ectopic_beat_keeps_its_recorded_values_on_record(sound):
    faulty = artefacts.add_ectopic(sound, 94)
    cleaned = bl.clean(faulty)
    for name, beats in [("hp_ms", [94, 95]), ("sap_mmhg", [95, 96]), ("dap_mmhg", [94, 95]), ("resp", [])]:
        found = [(r.time_s, r.original) for r in cleaned.repairs if r.channel == name]
        assert found == [(cleaned.time_s[i], faulty.channel(name)[i]) for i in beats]


def test_split_and_merged_periods_add_up(sound):
    split = bl.clean(artefacts.drop_beat(artefacts.drop_beat(sound, 101), 100))
    assert split.hp_ms[100:103].sum() == pytest.approx(sound.hp_ms[100:103].sum())
    for share in (0.04, 0.5, 0.9):
        assert bl.clean(artefacts.add_extra_beat(sound, 100, share=share)).hp_ms == pytest.approx(sound.hp_ms)


@pytest.mark.parametrize(
    "periods", [[540, 900], [450, 450, 1500], [450, 1350, 520, 1280], [1250, 550], [450, 1800]], ids=str
)
def test_other_rhythms_leave_no_trace(sound, periods):
    hp = np.r_[sound.hp_ms[:94], periods, sound.hp_ms[94 + len(periods) :]]
    cleaned = bl.clean(bl.Beats(hp_ms=hp))
    assert 860 <= cleaned.hp_ms.min() < cleaned.hp_ms.max() <= 940
    assert len(usable(cleaned, "hp_ms", min_beats=1)[0]) == 300


def test_a_long_bigeminy_is_not_invented(sound):
    cleaned = bl.clean(bl.Beats(hp_ms=np.r_[sound.hp_ms[:100], [500, 1300] * 10, sound.hp_ms[120:]]))
    assert np.flatnonzero(np.isnan(cleaned.hp_ms)).tolist() == list(range(100, 120))


def doubled(beats, first, count):
    for beat in range(first, first + count):
        beats = artefacts.drop_beat(beats, beat)
    return beats


@pytest.mark.parametrize("count", [3, 6, 12, 30])
def test_a_run_of_doubled_periods_becomes_a_gap(sound, count):
    cleaned = bl.clean(doubled(bl.Beats(sound.hp_ms, sound.sap_mmhg), 100, count))
    assert len(cleaned) == 300
    assert np.flatnonzero(np.isnan(cleaned.hp_ms)).tolist() == list(range(100, 100 + 2 * count))


@pytest.mark.parametrize(("first", "count"), [(100, 50), (180, 60), (0, 60)])
def test_a_doubling_that_lasts_is_left_with_a_caution(sound, first, count):
    faulty = doubled(sound, first, count)
    with pytest.warns(DataQualityWarning, match=f"doubles or halves at {faulty.time_s[first or count]:.0f}"):
        cleaned = bl.clean(faulty)
    assert same(cleaned, faulty)
    assert "doubles" in bl.time_domain(cleaned).notes[0]


@pytest.mark.parametrize("factor", [1.35, 1.45, 1.55])
def test_one_long_period_is_repaired(sound, factor):
    cleaned = bl.clean(changed(sound, "hp_ms", 94, factor * sound.hp_ms[94]).replace(time_s=None))
    assert cleaned.repair_counts() == {"pause": 1}
    assert cleaned.hp_ms == pytest.approx(sound.hp_ms, abs=1)


@pytest.mark.parametrize(
    ("name", "value", "kind"),
    [
        ("sap_mmhg", 0, "implausible"),
        ("sap_mmhg", 190, "implausible"),
        ("hp_ms", 0, "implausible"),
        ("co_l_min", 15, "implausible"),
        ("hp_ms", np.nan, "missing"),
        ("resp", np.nan, "missing"),
    ],
)
def test_one_bad_value(sound, name, value, kind):
    cleaned = bl.clean(changed(sound, name, 94, value))
    assert [(r.time_s, r.channel, r.kind) for r in cleaned.repairs] == [(sound.time_s[94], name, kind)]
    assert cleaned.channel(name)[94] == pytest.approx(sound.channel(name)[94], rel=0.01)


def test_no_overshoot_and_no_extrapolation():
    sap = [np.nan, 100, 101, 130, np.nan, np.nan, 131, 130.5] + [129.0, 131.0] * 50 + [np.nan]
    cleaned = bl.clean(bl.Beats(hp_ms=[800] * len(sap), sap_mmhg=sap), keep="implausible").sap_mmhg
    assert 130 < cleaned[4] < cleaned[5] < 131
    assert (cleaned[0], cleaned[-1]) == (100, 131)


def test_four_in_a_row_are_filled_and_five_are_not(sound):
    faulty = changed(sound, "sap_mmhg", np.r_[50:54, 200:205], np.nan)
    cleaned = bl.clean(faulty)
    assert np.flatnonzero(np.isnan(cleaned.sap_mmhg)).tolist() == [200, 201, 202, 203, 204]
    assert f"1 in SAP (first at {sound.time_s[200]:.1f} s)" in cleaned.notes[-1]
    assert len(usable(cleaned[:200], "sap_mmhg", min_beats=1)[0]) == 200
    with pytest.raises(bl.InputError, match="max_run"):
        usable(cleaned, "sap_mmhg", min_beats=1)
    bolder = bl.clean(cleaned, max_run=5)
    assert bolder.repair_counts() == {"missing": 9}
    assert "departure" in bolder.notes[-1]
    assert "unfilled" not in " ".join(bolder.notes)


def test_long_faults_of_every_kind_stay_open(sound):
    plateau = bl.clean(artefacts.add_plateau(sound, 94, n_beats=5))
    assert np.isnan(plateau.sap_mmhg).sum() == 5
    gap = artefacts.add_gap(sound, 94, n_beats=5)
    assert same(bl.clean(gap), gap)
    assert "1 in the clock" in bl.clean(gap).notes[-1]
    long_beat = bl.clean(bl.Beats(hp_ms=np.r_[sound.hp_ms[:94], 9000, sound.hp_ms[104:]]))
    assert np.isnan(long_beat.hp_ms[94])
    assert plateau.repairs == long_beat.repairs == ()


@pytest.mark.parametrize("lost", [0, 1, 2])
def test_an_extra_beat_at_a_gap_in_the_clock_leaves_periods_that_fit_the_clock(lost):
    hp = np.tile([800.0, 820, 810, 790], 20)
    time_s = np.r_[0, np.cumsum(hp)[:-1]] / 1000
    hp[40:42] = 400
    if lost:  # two halves of one beat, and then some beats that are not there
        time_s[41] -= 0.4
        time_s[42:] += 0.8 * lost - 0.82
    cleaned = bl.clean(bl.Beats(hp_ms=hp, time_s=time_s))
    assert len(cleaned) == (79 + lost if lost else 80)
    assert cleaned.hp_ms == pytest.approx(805, abs=20)
    assert 1000 * np.diff(cleaned.time_s) == pytest.approx(cleaned.hp_ms[:-1])


def test_a_blank_period_that_spans_two_beats(sound):
    cleaned = bl.clean(changed(artefacts.drop_beat(sound, 94), "hp_ms", 94, np.nan))
    assert cleaned.hp_ms == pytest.approx(sound.hp_ms, abs=1)


def test_plateaus_with_shifted_diastolic_values_or_a_flat_pulse(sound):
    held = changed(
        changed(sound, "sap_mmhg", np.s_[94:97], sound.sap_mmhg[93]),
        "dap_mmhg",
        np.s_[93:96],
        sound.dap_mmhg[92],
    )
    cleaned = bl.clean(held.replace(map_mmhg=None))
    assert cleaned.dap_mmhg == pytest.approx(sound.dap_mmhg, abs=0.1)
    flat = changed(changed(sound, "sap_mmhg", [94, 95], [96, 99]), "dap_mmhg", [94, 95], [94, 95])
    assert bl.clean(flat).repair_counts() == {"plateau": 2}


def test_rounded_pressures_that_repeat_by_chance_are_no_plateau():
    sap = np.random.default_rng(0).normal(120, 2, 2000).round()
    assert ((sap[2:] == sap[1:-1]) & (sap[2:] == sap[:-2])).sum() > 20
    assert bl.clean(bl.Beats(hp_ms=[800] * 2000, sap_mmhg=sap)).repairs == ()


def test_the_warning_starts_above_five_per_cent(sound):
    assert len(bl.clean(changed(sound, "sap_mmhg", np.s_[10:160:10], np.nan)).repairs) == 15
    with pytest.warns(DataQualityWarning, match="5.3%"):
        bl.clean(changed(sound, "sap_mmhg", np.s_[10:170:10], np.nan))


@pytest.mark.parametrize("kind", FAULTS)
def test_keep_spares_one_fault_whole(sound, kind):
    faulty = FAULTS[kind](changed(sound, "sap_mmhg", 200, np.nan), 94)
    time_s = round(sound.time_s[94 + (kind == "gap")], 1)
    for keep in (time_s, [time_s], [(80, 90)], kind):
        cleaned = bl.clean(faulty, keep=keep)
        assert same(cleaned[:150], faulty[:150])
        assert cleaned.repair_counts() == {"missing": 1}


def test_repair_adds_to_the_findings(sound):
    faulty = changed(sound, "sap_mmhg", 94, 125)
    time_s = sound.time_s[94]
    cleaned = bl.clean(faulty, repair={"sap_mmhg": [time_s]})
    assert cleaned.repairs == (bl.Repair(time_s, "sap_mmhg", "manual", 125),)
    assert cleaned.sap_mmhg == pytest.approx(sound.sap_mmhg, abs=0.05)
    assert bl.clean(cleaned, repair={"sap_mmhg": [time_s]}).repairs == cleaned.repairs
    assert bl.clean(sound, repair=[(time_s, time_s + 2)], keep=[time_s]).repair_counts() == {"manual": 3}


def test_a_keep_that_can_do_nothing_is_reported(sound):
    assert "no fault to keep at 20.0 s" in bl.clean(sound, keep=[20]).notes[-1]
    with pytest.raises(bl.InputError, match="already been repaired"):
        bl.clean(bl.clean(artefacts.add_ectopic(sound, 94)), keep=[sound.time_s[94]])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"keep": "ectopics"}, "'ectopic'"),
        ({"keep": (10, 20)}, "two beats or a stretch"),
        ({"keep": [290]}, "beats.time_s"),
        ({"keep": np.zeros(300, bool)}, "must be a number"),
        ({"repair": [(20, 10)]}, "pairs"),
        ({"repair": ["ectopic"]}, "must be a number"),
        ({"repair": {"sbp": [10]}}, "have only"),
        ({"max_run": 0}, "max_run"),
    ],
)
def test_bad_options(sound, options, message):
    with pytest.raises(bl.InputError, match=message):
        bl.clean(sound, **options)


@pytest.mark.parametrize("seed", [*range(60), 73, 149])
def test_any_damage_gives_a_faithful_record_and_a_fixed_point(sound, seed):
    rng = np.random.default_rng(seed)
    faulty = sound.replace(hp_ms=sound.hp_ms + rng.normal(0, 25, 300), time_s=None)[: rng.choice([60, 300])]
    for _ in range(rng.integers(1, 13)):
        faulty = FAULTS[rng.choice(list(FAULTS))](faulty, int(rng.integers(1, len(faulty) - 4)))
    for name in rng.choice(sound.channels, 4):
        first = rng.integers(len(faulty))
        faulty = changed(faulty, name, np.s_[first : first + rng.integers(1, 7)], rng.choice([np.nan, 0, -1]))
    with warnings.catch_warnings(action="ignore", category=DataQualityWarning):
        once = bl.clean(faulty)
        twice = bl.clean(once)
    assert same(once, twice)
    assert (repr(once.repairs), once.notes) == (repr(twice.repairs), twice.notes)
    assert once.time_s[0] == faulty.time_s[0]
    for name in once.channels:
        on_record = np.isin(once.time_s, [r.time_s for r in once.repairs if r.channel == name])
        values = once.channel(name)
        assert not np.isnan(values[on_record]).any()
        assert np.isin(values[~on_record & ~np.isnan(values)], faulty.channel(name)).all()


@pytest.mark.parametrize("hp", [[800], [800, 810], [np.nan] * 20, [800] * 20], ids=str)
def test_beats_with_nothing_to_go_on_come_back_unchanged(hp):
    beats = bl.Beats(hp_ms=hp, sap_mmhg=[120] * len(hp), dap_mmhg=[np.nan] * len(hp))
    assert same(bl.clean(beats), beats)
