"""Each kind of check finds a planted effect, with its sign, and finds none where there is none."""

import pickle

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from barolab.studies import checks as c
from barolab.studies.checks import DOWN, NONE, UP, Part
from barolab.studies.findings import FINDINGS, Cohort
from barolab.studies.scoring import tally
from barolab.studies.tables import DECADES


def people(groups, conditions):
    """Every cell holds the same ten values, in an order of its own, so there is no effect."""
    bell = stats.norm.ppf(np.linspace(0.05, 0.95, 10))
    return pd.DataFrame(
        {
            "person": f"{group} {sex} {i}",
            "age": 25 + 10 * g,
            "group": group,
            "sex": sex,
            "condition": condition,
        }
        | {
            key: 20 + bell[(i + k + 2 * j) % 10]
            for j, key in enumerate(["y", "cseq_up_pct", "cseq_down_pct"])
        }
        for g, group in enumerate(groups)
        for sex in ("male", "female")
        for i in range(10)
        for k, condition in enumerate(conditions)
    )


AGEING = people(DECADES, ["lying", "standing"])
TESTS = people(["young", "middle-aged"], ["rest", "tilt"])
TILT = people(["young"], [0, 20, 30, 40, 60])


def provoked(effect):
    return lambda t: c.provoked(t, "y", "tilt", effect=effect, expected=UP)


@pytest.mark.parametrize(
    ("table", "key", "where", "check"),
    [
        (AGEING, "y", "age > 50 and condition == 'lying'", lambda t: c.with_age(t, "y", "lying", UP)),
        (AGEING, "y", "age > 60", lambda t: c.oldest(t, "y", "lying", UP)),
        (AGEING, "y", "age > 50 and sex == 'male'", lambda t: c.trend(t, "y", "lying", UP, "male")),
        (
            AGEING,
            "y",
            "age > 50 and condition == 'lying'",
            lambda t: c.trend(c.delta(t, "y"), "y", c.CHANGE, UP),
        ),
        (AGEING, "y", "sex == 'female'", lambda t: c.women(t, "y", "lying", UP)),
        (AGEING, "y", "condition == 'standing'", lambda t: c.on_standing(t, "y")),
        (AGEING, "y", "age > 60 and condition == 'standing'", lambda t: c.standing_old(t, "y")),
        (TESTS, "y", "condition == 'tilt'", provoked("condition")),
        (TESTS, "y", "group != 'young'", provoked("group")),
        (TESTS, "y", "group != 'young' and condition == 'tilt'", provoked("group:condition")),
        (TILT, "cseq_down_pct", "condition == 60", lambda t: c.at_angle(t, "cseq_down_pct", 60)),
        (TILT, "cseq_down_pct", "age > 0", lambda t: c.alike(t, "cseq", "condition", "")),
        (TILT[:50], "y", "condition == 60", lambda t: c.change(t, "y", 0, 60, UP)),
    ],
)
def test_a_planted_effect_is_found_with_its_sign(table, key, where, check):
    assert check(table).p > 0.2
    for size in (3, -3):
        found = check(table.assign(**{key: table[key] + size * table.eval(where)}))
        assert found.p < 0.01
        assert found.effect * size > 0


@pytest.mark.parametrize(
    ("table", "key", "check"),
    [
        (AGEING, "y", lambda t: c.with_age(t, "y", "lying", UP)),
        (AGEING, "y", lambda t: c.oldest(t, "y", "lying", UP)),
        (AGEING, "y", lambda t: c.trend(c.delta(t, "y"), "y", c.CHANGE, UP)),
        (AGEING, "y", lambda t: c.women(t, "y", "lying", UP)),
        (AGEING, "y", lambda t: c.on_standing(t, "y")),
        (AGEING, "y", lambda t: c.standing_old(t, "y")),
        (AGEING, "y", lambda t: c.pooled(t, "y", "age", UP, "")),
        (TESTS, "y", provoked("condition")),
        (TILT, "cseq_down_pct", lambda t: c.at_angle(t, "cseq_down_pct", 60)),
        (TILT, "cseq_down_pct", lambda t: c.alike(t, "cseq", "condition", "")),
        (TILT, "y", lambda t: c.change(t, "y", 0, 60, UP)),
    ],
)
def test_missing_values_are_counted_and_absent_rows_are_not(table, key, check):
    first_two = table.index[table["condition"] == table["condition"][0]][:2]
    assert check(table).left_out == 0
    found = check(table.assign(**{key: table[key].drop(first_two)}))
    assert found.left_out == 2
    assert np.isfinite([found.effect, found.p]).all()
    assert c.change(TILT[1:], "y", 0, 60, UP).left_out == 0


def test_missing_couplings_make_no_rise():
    # Everyone's coupling falls a little on tilt. Read as 0, the 14 missing at rest would make it rise.
    table = people(["young"], ["rest", "tilt"])
    coupling = 0.7 - 0.01 * (table["condition"] == "tilt") * table["y"] / 20
    coupling[table.index[table["condition"] == "rest"][:14]] = np.nan
    cohort = Cohort(*[table.assign(coupling_hp=coupling, coupling_pvr=coupling)] * 5)
    for part in FINDINGS["K2"].test(cohort):
        assert (part.holds, part.left_out, part.size) == (False, 14, -1)
    assert c.change(cohort.zeroed, "coupling_pvr", "rest", "tilt", UP).holds


@pytest.mark.parametrize("sign", [UP, DOWN])
def test_the_size_of_a_paired_change_is_the_signed_root_of_krohovas_w(sign):
    # 35 of 39 one way and 4 the other give the W of 0.632 that the paper prints.
    moves = sign * np.r_[np.ones(35), -np.ones(4)] * np.arange(1, 40)
    table = pd.DataFrame({"condition": "rest", "sex": "male", "coupling_hp": 0.0, "coupling_pvr": moves})
    found = c.arms(table, "rest")
    assert (found.size, found.measure) == (pytest.approx(sign * 0.632**0.5, abs=5e-4), "√W")


def test_the_size_between_the_sexes_is_in_each_papers_measure():
    table = pd.DataFrame({"condition": "rest", "sex": ["male"] * 3 + ["female"] * 3, "y": [4, 5, 9, 1, 2, 3]})
    assert c.women(table, "y", "rest", DOWN).size == 2 - 5
    # U is 0, against a mean of 4.5 and a variance of 3 × 3 × 7 / 12.
    assert c.women(table, "y", "rest", DOWN, None).size == pytest.approx(-4.5 / 5.25**0.5 / 6**0.5)


def test_a_size_in_the_indexs_own_unit_is_in_sds():
    tilted = TESTS.assign(y=TESTS["y"] + 3 * (TESTS["condition"] == "tilt"))
    assert provoked("condition")(tilted).size == pytest.approx(3 / c.rows(TESTS, "rest")["y"].std())
    apart = TILT.assign(cseq_down_pct=TILT["cseq_down_pct"] + 3)
    sd = np.std([apart["cseq_up_pct"], apart["cseq_down_pct"]], ddof=1)
    assert c.alike(apart, "cseq", "condition", "").size == pytest.approx(3 / sd)


def test_catais_gate_stops_a_correlation_when_the_end_decades_agree():
    bump = AGEING["group"].map({"31-40": -3, "51-60": 3}).fillna(0)
    table = AGEING.assign(y=AGEING["y"] + bump)
    assert c.with_age(table, "y", "lying", UP).holds
    assert not c.trend(table, "y", "lying", UP).holds


@pytest.mark.parametrize(
    ("effect", "p", "holding"),
    [(1, 0.01, [UP]), (-1, 0.01, [DOWN]), (1, 0.05, [NONE]), (np.nan, np.nan, [])],
)
def test_what_holds(effect, p, holding):
    assert [sign for sign in (UP, DOWN, NONE) if Part("", sign, effect, p).holds] == holding


def test_a_part_is_a_tuple_of_four_that_carries_its_size():
    found = c.trend(AGEING, "y", "lying", UP)
    name, expected, effect, p = found
    assert found == Part(name, expected, effect, p) == (name, expected, effect, p)
    assert list(found._asdict()) == ["part", "expected", "effect", "p"]
    assert found._replace(effect=1, p=0).holds
    for each in (found, pickle.loads(pickle.dumps(found))):
        assert (each.left_out, each.size, each.measure) == (0, effect, "r")


def test_a_finding_needs_all_its_parts_in_more_than_half_the_cohorts():
    holds = {"M1": [(1, 1), (1, 1), (1, 0), (0, 1)], "M6": [(1, 1), (1, 1), (1, 1), (0, 0)]}
    results = pd.DataFrame(
        {"finding": name, "cohort": cohort, "expected": -(name == "M1"), "holds": bool(part)}
        for name, cohorts in holds.items()
        for cohort, parts in enumerate(cohorts)
        for part in parts
    )
    board = tally(results)[["comes out", "of", "null", "reproduced"]]
    assert board.to_numpy().tolist() == [[2, 4, False, False], [3, 4, True, True]]
