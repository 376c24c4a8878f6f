"""Test every finding in many fresh cohorts, and count how often each comes out."""

import pandas as pd

from barolab.errors import check_count
from barolab.studies import cohorts
from barolab.studies.findings import FINDINGS, Cohort
from barolab.studies.verdicts import finding_verdict, tally_parts


def draw_cohort(seed: int) -> Cohort:
    """Run every experiment once, at its paper's size."""
    return Cohort(
        cohorts.ageing(seed=seed, progress=False),
        cohorts.ageing(seed=seed, paper="de_maria", progress=False),
        cohorts.autonomic_tests(seed=seed, progress=False),
        cohorts.graded_tilt(seed=seed, progress=False),
        cohorts.stress(seed=seed, progress=False),
    )


def judge(cohort: Cohort) -> pd.DataFrame:
    """A row for each part of each finding: the sign ``expected``, our ``effect``, ``p`` and ``holds``.

    Then come the number of missing values ``left_out``, and the effect's ``size`` in the paper's ``measure``.
    """
    columns = ("part", "expected", "effect", "p", "holds", "left_out", "size", "measure")
    return pd.DataFrame(
        {"finding": name} | {column: getattr(part, column) for column in columns}
        for name, finding in FINDINGS.items()
        for part in finding.test(cohort)
    )


def scoreboard(n_cohorts: int = 20, *, seed: int = 1, progress: bool = True) -> pd.DataFrame:
    """Test the 30 findings in each of ``n_cohorts`` cohorts, whose seeds count up from ``seed``.

    There is a row for each cohort and part of a finding, and `tally` sums them up. A cohort takes about
    15 s. ``saved("scoreboard")`` is the default run.
    """
    seeds = range(check_count("seed", seed), seed + check_count("n_cohorts", n_cohorts, 1, 10_000))
    judged = {each: judge(draw_cohort(each)) for each in cohorts.with_progress(seeds, "Cohorts", progress)}
    return pd.concat(judged, names=["cohort"]).reset_index("cohort").reset_index(drop=True)


def tally(results: pd.DataFrame) -> pd.DataFrame:
    """For each finding of a `scoreboard`, in how many cohorts all its parts hold, and whether that is most.

    ``null`` marks a finding that claims only the absence of effects. ``verdict`` adds whether our effects
    have the paper's sign and about its size; `tally_parts` gives that part by part.
    """
    parts = tally_parts(results)  # which refuses a table that is no scoreboard
    whole = results.groupby(["finding", "cohort"], sort=False)["holds"].all().groupby("finding", sort=False)
    table = pd.DataFrame({"comes out": whole.sum(), "of": whole.size()})
    table.insert(0, "claim", [FINDINGS[name].claim for name in table.index])
    table.insert(1, "status", [FINDINGS[name].status for name in table.index])
    table["null"] = ~results.groupby("finding")["expected"].any()
    table["reproduced"] = 2 * table["comes out"] > table["of"]
    table["verdict"] = [finding_verdict(parts.loc[name], won) for name, won in table["reproduced"].items()]
    return table
