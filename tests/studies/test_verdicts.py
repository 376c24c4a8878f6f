"""Sizes are the papers', and each verdict follows from the stated rule."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import barolab as bl
from barolab import studies
from barolab.studies import verdicts as v
from barolab.studies.page import page
from barolab.studies.sizes import Size, published_sizes

RELEASED = ["cohort", "finding", "part", "expected", "effect", "p", "holds"]
K2 = "r of k2_lf lying"  # the paper has −0.331
UNSIZED = "r of nci_hp lying"
NULL = "r of k2_hf lying"


def run(*parts, finding="M3"):
    """Four cohorts. Each part is its name, the expected sign, our r, and the cohorts in which it holds."""
    return pd.DataFrame(
        {"cohort": cohort, "finding": finding, "part": name, "expected": expected, "effect": r}
        | {"p": 0.5, "holds": cohort in holds, "left_out": cohort, "size": r, "measure": "r"}
        for cohort in range(4)
        for name, expected, r, holds in parts
    )


@pytest.mark.parametrize(
    ("part", "low", "high"),
    [
        ("r of phase_lf lying", -0.457, -0.457),
        ("r of latency_lf standing", 0.483, 0.483),
        ("r of k2_lf standing in women", -0.4, -0.4),
        ("phase_lf lying, women minus men", -1.20 + 1.05, -1.20 + 1.05),
        ("median hp_var lying, 61-70 minus 21-30", 897 - 2316, 897 - 2316),
        ("r of sseq_up_pct with sseq_down_pct, tilt", 0.78, 0.78),
        ("coupling_pvr, tilt minus rest", 0.109**0.5, 0.109**0.5),
        ("coupling_pvr minus coupling_hp, recovery", 0.522**0.5, 0.694**0.5),
        ("gain_hp rest, women minus men", -0.336, -0.336),
        ("gain_pvr arithmetic, women minus men", 0.492, 0.522),
    ],
)
def test_sizes_are_those_that_the_papers_print(part, low, high):
    assert published_sizes()[part] == approx((low, high))


def test_every_effect_has_a_size_of_its_sign_unless_the_paper_gives_only_figures():
    effects = studies.tally_parts(studies.saved("scoreboard")).query("expected != 0").reset_index()
    in_figures = effects["finding"].str.match("C|R|D[1-4]")
    assert (effects["match"] == "no size published").tolist() == in_figures.tolist()
    assert (effects["paper low"] * effects["expected"] > 0)[~in_figures].all()


@pytest.mark.parametrize(
    ("expected", "ours", "paper", "match"),
    [
        (1, 0.19, Size(0.4, 0.5), "too small"),
        (1, 0.2, Size(0.4, 0.5), "about right"),
        (1, 1.0, Size(0.4, 0.5), "about right"),
        (1, 1.01, Size(0.4, 0.5), "too large"),
        (-1, -0.2, Size(-0.5, -0.4), "about right"),
        (-1, 0.45, Size(-0.5, -0.4), "opposite"),
        (1, 0.45, None, "no size published"),
        (1, np.nan, Size(0.4, 0.5), "not recorded"),
        (0, -0.19, None, "about right"),
        (0, -0.2, None, "too large"),
    ],
)
def test_the_limits_of_about_right(expected, ours, paper, match):
    assert v.compare_size(expected, ours, paper) == match


MOST, HALF = (0, 1, 2), (0, 1)


@pytest.mark.parametrize(
    ("part", "verdict"),
    [
        ((K2, -1, -0.3, MOST), "reproduced"),
        ((K2, -1, -0.7, MOST), "reproduced, wrong size"),
        ((K2, -1, -0.2, HALF), "right sign and size, too little power"),
        ((K2, -1, -0.1, HALF), "right sign, wrong size"),
        ((K2, -1, 0.3, ()), "wrong sign"),
        ((K2, -1, np.nan, ()), "no answer"),
        ((UNSIZED, -1, -0.9, MOST), "reproduced"),
        ((UNSIZED, -1, -0.1, HALF), "right sign, size unknown"),
        ((UNSIZED, -1, 0.1, ()), "wrong sign"),
        ((NULL, 0, 0.1, MOST), "reproduced"),
        ((NULL, 0, 0.25, MOST), "reproduced, wrong size"),
        ((NULL, 0, 0.1, HALF), "small, but too often significant"),
        ((NULL, 0, -0.25, HALF), "an effect where the paper has none"),
    ],
)
def test_a_finding_of_one_part_takes_its_verdict(part, verdict):
    assert studies.tally_parts(run(part))["verdict"].tolist() == [verdict]
    assert studies.tally(run(part))["verdict"].tolist() == [verdict]
    assert f"| {verdict} | M3 | {v.VERDICTS[verdict]} |" in page(run(part))


@pytest.mark.parametrize(
    ("parts", "verdict"),
    [
        ([(K2, -1, -0.2, HALF), (UNSIZED, -1, 0.1, ())], "wrong sign"),
        ([(K2, -1, -0.2, HALF), (UNSIZED, -1, -0.5, MOST)], "right sign and size, too little power"),
        ([(K2, -1, -0.2, HALF), (NULL, 0, 0.25, MOST)], "an effect where the paper has none"),
        ([(K2, -1, -0.2, MOST), (NULL, 0, 0.1, (1, 2, 3))], "right sign and size, too little power"),
        ([(K2, -1, -0.3, MOST), (NULL, 0, 0.25, MOST)], "reproduced, wrong size"),
    ],
)
def test_a_finding_takes_the_gravest_fault_of_its_parts(parts, verdict):
    assert studies.tally(run(*parts))["verdict"].tolist() == [verdict]


def test_the_page_shows_each_parts_count_and_sizes_and_states_the_rules():
    text = page(run((K2, -1, -0.7, MOST), (UNSIZED, -1, -0.1, HALF)))
    assert (
        f"| M3 | {K2} | −0.7 | 3 of 4 | 6 | −0.7 (r): too large | −0.331 | reproduced, wrong size |" in text
    )
    assert "| no size published | right sign, size unknown |" in text
    for words in ("factor of\n  2", "below 0.2", "D5 and D6 pool repeated rows as if they were people"):
        assert words in text
    assert "aims for" not in text


def test_a_run_saved_without_sizes_or_counts_still_opens():
    results = studies.saved("scoreboard")[RELEASED]
    board, parts = studies.tally(results), studies.tally_parts(results)
    assert list(board) == ["claim", "status", "comes out", "of", "null", "reproduced", "verdict"]
    assert board["verdict"].str.startswith("reproduced").tolist() == board["reproduced"].tolist()
    assert parts["left out"].isna().all()
    assert parts.loc["M8", "size"].tolist() == parts.loc["M8", "effect"].tolist()
    assert (parts.loc["K2", "match"] == "not recorded").all()
    assert "| not counted |" in page(results)


def test_a_table_that_is_no_scoreboard_is_refused():
    with pytest.raises(bl.InputError, match="column"):
        studies.tally_parts(studies.published())
