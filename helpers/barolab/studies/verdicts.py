"""Whether our effects have the papers' sign and about their size, and so why a finding misses."""

import math

import pandas as pd

from barolab.errors import check_columns
from barolab.studies.checks import MEDIANS, NONE, R
from barolab.studies.sizes import Size, published_sizes

FACTOR = 2  # an effect has about the paper's size if it lies within this factor of it
SMALL = 0.2  # a null's effect is small below this: r, the root of W, or SDs of the index

ABOUT_RIGHT, TOO_SMALL, TOO_LARGE = "about right", "too small", "too large"
OPPOSITE, UNPUBLISHED, UNRECORDED = "opposite", "no size published", "not recorded"
OFF = (TOO_SMALL, TOO_LARGE, OPPOSITE)

REPRODUCED = "reproduced"
REPRODUCED_OFF = "reproduced, wrong size"
WRONG_SIGN = "wrong sign"
UNWANTED = "an effect where the paper has none"
WRONG_SIZE = "right sign, wrong size"
NO_ANSWER = "no answer"
SIGN_ONLY = "right sign, size unknown"
LOW_POWER = "right sign and size, too little power"
ALARMS = "small, but too often significant"
# What each means. Of the misses, the gravest comes first.
VERDICTS = {
    REPRODUCED: "It comes out in most cohorts, and no size that can be judged is off",
    REPRODUCED_OFF: "It comes out, but an effect is too small or too large, or a null's is not small",
    WRONG_SIGN: "Our effect goes the other way. Counts against the model",
    UNWANTED: "The paper finds nothing where our effect is not small. Counts against the model",
    WRONG_SIZE: "Our effect is too small or too large. Counts against the model",
    NO_ANSWER: "No cohort gave an effect",
    SIGN_ONLY: "With no size to compare, a weak model and a weak study look alike",
    LOW_POWER: "The model agrees with the paper, but a study of this size shows it too seldom",
    ALARMS: "A null's effect is small, but its tests raise an alarm in half the cohorts or more",
}


def compare_size(expected: int, ours: float, paper: Size | None) -> str:
    """How our size stands to the paper's, or for a null to `SMALL`.

    >>> [compare_size(-1, r, Size(-0.4, -0.4)) for r in (-0.1, -0.3, -0.9)]
    ['too small', 'about right', 'too large']
    """
    if expected != NONE and paper is None:
        return UNPUBLISHED
    if math.isnan(ours):
        return UNRECORDED
    if expected == NONE or paper is None:
        return ABOUT_RIGHT if abs(ours) < SMALL else TOO_LARGE
    if ours * expected < 0:
        return OPPOSITE
    least, most = sorted(abs(end) for end in paper)
    if abs(ours) < least / FACTOR:
        return TOO_SMALL
    return TOO_LARGE if abs(ours) > most * FACTOR else ABOUT_RIGHT


def why_it_fails(expected: int, effect: float, match: str) -> str:
    """What it means when a part does not hold, given its median effect and `compare_size`'s answer."""
    if math.isnan(effect):
        return NO_ANSWER
    if expected == NONE:
        return ALARMS if match == ABOUT_RIGHT else UNWANTED
    if effect * expected <= 0:
        return WRONG_SIGN
    if match in OFF:
        return WRONG_SIZE
    return LOW_POWER if match == ABOUT_RIGHT else SIGN_ONLY


def tally_parts(results: pd.DataFrame) -> pd.DataFrame:
    """A row for each finding and part of a `scoreboard`, with its ``verdict``.

    ``effect`` and ``size`` are medians over the cohorts, and the part ``holds`` in so many ``of`` them.
    ``paper low`` and ``paper high`` give the published size in the same ``measure``, and ``match`` says how
    ours stands to it. ``left out`` counts the missing values of all cohorts, and is NaN if the run did not.
    """
    check_columns(results.columns, "finding", "cohort", "expected", "holds")
    runs = _with_all_columns(results).groupby(["finding", "part"], sort=False)
    table = runs.agg({"expected": "first", "effect": "median", "holds": "sum"})
    table["of"] = runs.size()
    table["left out"] = runs["left_out"].agg(lambda counts: counts.sum(skipna=False))
    table["measure"] = runs["measure"].first(skipna=False).fillna("")
    table["size"] = runs["size"].median()

    sizes = published_sizes()
    papers = [None if sign == NONE else sizes.get(part) for (_, part), sign in table["expected"].items()]
    table[["paper low", "paper high"]] = [paper or (math.nan, math.nan) for paper in papers]
    table["match"] = list(map(compare_size, table["expected"], table["size"], papers))
    table["verdict"] = table.apply(_part_verdict, axis=1)
    return table


def _part_verdict(part: pd.Series) -> str:
    if 2 * part["holds"] > part["of"]:
        return REPRODUCED_OFF if part["match"] in OFF else REPRODUCED
    return why_it_fails(part["expected"], part["effect"], part["match"])


def finding_verdict(parts: pd.DataFrame, reproduced: bool) -> str:
    """One verdict from a finding's rows of `tally_parts`. A miss takes the gravest of its parts' faults."""
    if reproduced:
        return REPRODUCED_OFF if parts["match"].isin(OFF).any() else REPRODUCED
    at_fault = parts[parts["verdict"] != REPRODUCED]
    if at_fault.empty:  # each part holds in most cohorts, but seldom all in the same one
        at_fault = parts[parts["holds"] < parts["of"]]
    faults = map(why_it_fails, at_fault["expected"], at_fault["effect"], at_fault["match"])
    return min(faults, key=list(VERDICTS).index)


def _with_all_columns(results: pd.DataFrame) -> pd.DataFrame:
    """Complete a run that was saved without sizes and counts. An r or a step in medians is its own size."""
    table = results.copy()
    if "part" not in table:
        table["part"] = table.groupby(["finding", "cohort"]).cumcount().astype(str)
    for column in ("effect", "left_out"):
        if column not in table:
            table[column] = math.nan
    if "measure" not in table:
        first_word = table["part"].str.split().str[0]
        table["measure"] = first_word.map({"r": R, "median": MEDIANS})
    if "size" not in table:
        table["size"] = table["effect"].where(table["measure"].notna())
    return table
