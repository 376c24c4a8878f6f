"""The scoreboard as a Markdown page."""

import math

import pandas as pd

from barolab.results import show_number
from barolab.studies import verdicts as v
from barolab.studies.checks import NONE
from barolab.studies.findings import ASSUMED, FINDINGS, FITTED, IN_EFFECT, PREDICTED
from barolab.studies.posture import real_evidence
from barolab.studies.reasons import CAUTIONS, REASONS
from barolab.studies.scoring import tally
from barolab.studies.tables import saved

PAPERS = {
    "M": "Milan-Mattos et al. 2018: 110 people",
    "C": "Catai et al. 2014: the same 110",
    "R": "Reimann et al. 2010: 45 people",
    "D": "De Maria et al. 2023: 100 people, and 12 on the tilt table",
    "K": "Krohova et al. 2020: 39 people, and 36 for arithmetic",
}
STATUSES = {
    FITTED: "The calibration aimed at the tables or the values that it rests on. No evidence for the model",
    IN_EFFECT: (
        "Close kin to a target of the calibration: the fall of gain with age and posture (R1, R3), or the "
        "rise upright of HP's LF share (R5) or of the Granger index (K2's cardiac part). No evidence either"
    ),
    ASSUMED: (
        "Not fitted, but it leans on our choice of a Mayer wave that grows upright (D1, D3), of the burst "
        "rate and burst gain (D4, K1), or of the strain's size and the receptors' range (R4)"
    ),
    PREDICTED: "Neither fitted nor assumed",
}
RULES = """\
- Each finding is tested in each cohort with its paper's statistics and sample size. The tests, in
  `studies/findings.py`, were fixed before any cohort was run. [Studies](studies.md) lists our choices.
- An effect needs p < 0.05 and the paper's sign. A null ("unrelated to age") needs p ≥ 0.05. **Nulls pass
  easily:** a weak study passes them too, and Catai's most easily, since a trend there must pass three
  tests.
- A finding comes out only if all its parts hold in the same cohort, and is reproduced if it comes out in
  more than half the cohorts. Many parts make that harder: six independent true nulls hold together only
  74 % of the time. A count near half could fall either way with other seeds.
- A value with no answer, such as a coupling with no LF pole, is left out of its test, and in a paired test
  so is its partner. *Left out* counts the missing values over all cohorts. They need not be missing at
  random, so distrust a part that loses many.
- **D5 and D6 pool repeated rows as if they were people**, as the paper's correlations do: each person counts
  once for each posture or angle. So does our test that up and down are alike on the tilt table. Their
  p values claim more than so few people can show.
- *Real records* are ten people of 22 to 34 years, standing or at 75°, from `data/posture_indexes.csv`,
  with Wilcoxon's p. They say nothing of age, sex, MSNA or resistance, and do not count in the score."""
SIZE_RULES = f"""\
- *Effect* is our median over the cohorts, in the index's unit or as r. Its sign is the one judged. A median
  near zero could have either sign with other seeds.
- *Our size* is the median in the measure that the paper prints. It is about right **within a factor of
  {v.FACTOR}** of the paper's size, or of the nearer end where the paper prints a range.
- Where the paper gives only a figure or a p value there is no size published, and the sign alone is judged.
  A miss there may be the model's or the study's.
- A null's effect is small, and so about right, **below {v.SMALL}** either way: as r, as √W, or in SDs of the
  index. That limit is ours.
- √W is the root of Krohova's Kendall's W, with a sign. Without ties it is the share of people who go up minus
  the share who go down. Like r and Z/√n, it shrinks with scatter between people as well as with the effect.
  Krohova's tests include people with zeros, some of whom we would leave out.
- A published size is one study's estimate, and one that reached significance tends to be too large.
- A finding that misses takes the gravest fault of its parts, in the order of the table of verdicts."""
EXPERIMENTS = """\
`tests/studies/test_reasons.py` holds the experiments behind this table and the next. Like the cohorts they
use the middle loop, unless they name the others. *The pool* is the 1,100 virtual people of the ageing study,
or the 240 of the tilt study. *Chance* is the count that remains when one series is slid along the other.
*Reflex gain* is what the arms to the heart really do, here at 0.1 Hz."""


def _table(*rows: tuple[object, ...]) -> str:
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in rows]
    return "\n".join([lines[0], "|---" * len(rows[0]) + "|", *lines[1:]])


def _number(value: float) -> str:
    return "none" if math.isnan(value) else show_number(float(f"{value:.2g}")).replace("-", "−")


def _paper_size(part: pd.Series) -> str:
    if part["expected"] == NONE:
        return "null"
    if part["match"] == v.UNPUBLISHED:
        return v.UNPUBLISHED
    low, high = (show_number(part[end]).replace("-", "−") for end in ("paper low", "paper high"))
    return low if low == high else f"{low} to {high}"


def _our_size(part: pd.Series) -> str:
    if part["match"] == v.UNPUBLISHED:
        return ""
    if part["match"] == v.UNRECORDED:
        return v.UNRECORDED
    return f"{_number(part['size'])} ({part['measure']}): {part['match']}"


def _parts_table(parts: pd.DataFrame) -> str:
    rows = []
    for (finding, name), part in parts.iterrows():
        left_out = "not counted" if math.isnan(part["left out"]) else int(part["left out"])
        ours = (_number(part["effect"]), f"{part['holds']} of {part['of']}", left_out, _our_size(part))
        rows.append((finding, name, *ours, _paper_size(part), part["verdict"]))
    head = ("", "Part", "Effect (simulated)", "Holds", "Left out", "Our size", "Paper's size", "Verdict")
    return _table(head, *rows)


def page(results: pd.DataFrame) -> str:
    """The page for the results of `scoreboard`."""
    board, real, seeds = tally(results), real_evidence(saved("posture_indexes")), results["cohort"].unique()
    won, parts = board[board["reproduced"]], v.tally_parts(results)
    verdicts = [
        (verdict, ", ".join(board.index[board["verdict"] == verdict]) or "none", meaning)
        for verdict, meaning in v.VERDICTS.items()
    ]
    counts = [
        (status, f"{(won['status'] == status).sum()} of {(board['status'] == status).sum()}", meaning)
        for status, meaning in STATUSES.items()
    ]
    blocks = [
        "# Scoreboard",
        f"**{len(won)} of the papers' {len(board)} findings come out in most of {len(seeds)} simulated "
        f"cohorts.** Of those, {won['null'].sum()} claim only that there is no effect. A miss counts against "
        "the model or the study's power, and is no evidence against the paper. The verdicts say which, "
        "where the paper prints enough to tell. Nor is a pass always evidence for the model: see its "
        "status, and [why it passes](#why-the-passes-pass).",
        f"This page and `data/scoreboard.csv` are written by `barolab scoreboard --cohorts {len(seeds)} "
        f"--seed {seeds.min()} --overwrite`.",
        _table(("Status", "Reproduced", "Meaning"), *counts),
        _table(("Verdict", "Findings", "Meaning"), *verdicts),
        "## How a finding is judged",
        RULES,
        "## How sign and size are judged",
        SIZE_RULES,
    ]
    for letter, paper in PAPERS.items():
        rows = []
        for name, row in board[board.index.str.startswith(letter)].iterrows():
            count = f"**{'yes' if row['reproduced'] else 'no'}**, {row['comes out']} of {row['of']}"
            ours = (count, row["verdict"], row["status"])
            rows.append((name, row["claim"], FINDINGS[name].paper, *ours, real.get(name, "")))
        head = ("", "Finding", "Paper", "Reproduced (simulated)", "Verdict", "Status", "Real records")
        its_parts = parts[parts.index.get_level_values("finding").str.startswith(letter)]
        blocks += [f"## {paper}", _table(head, *rows), _parts_table(its_parts)]
    passes = [(name, CAUTIONS.get(name, "Not investigated.")) for name in won.index]
    misses = [(name, REASONS.get(name, "Not investigated.")) for name in board.index[~board["reproduced"]]]
    blocks += [
        "## Why the passes pass",
        EXPERIMENTS,
        _table(("", "What was checked, and found"), *passes),
        "## Why the misses miss",
        _table(("", "Reason"), *misses),
    ]
    return "\n\n".join(blocks) + "\n"
