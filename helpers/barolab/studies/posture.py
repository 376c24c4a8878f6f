"""The indexes of the ten real posture records, and what they say about the papers' findings."""

import warnings
from itertools import product
from typing import Any

import pandas as pd

import barolab as bl
from barolab.beats import Beats
from barolab.errors import DataQualityWarning, check_choice
from barolab.methods import causal
from barolab.methods.series import PAPER_BEATS, count_repaired
from barolab.studies import cohorts
from barolab.studies.statistics import by_condition, correlation, paired

# Each upright phase, and the supine phase that goes before it.
MOVES = {"standing": "lying", "slow tilt": "lying before slow tilt", "rapid tilt": "lying before rapid tilt"}
UNUSABLE = {("posture/13960", "standing 2")}  # the pressure signal had faded, which cleaning cannot tell
# The warnings for which repaired_pct stands in. One about the rhythm is still given.
_ABOUT_REPAIRS = r"[\d.]+% of the beats were repaired|\d+ of \d+ values of"


def record_indexes(record: Beats, *, skip: tuple[str, ...] = ()) -> pd.DataFrame:
    """The indexes of one posture record, "lying" and "upright", for each move and its repeat.

    The two segments of a pair have the same length, because NCI and coherence depend on it: the last beats
    lying and the first upright, at most 256. They are cleaned, and ``repaired_pct`` is that of the whole
    phase. Nothing is left out for it, nor tested for stationarity. ``skip`` names upright phases to omit.
    Causal indexes are NaN where the method has no answer, or the pair is too short for it.
    """
    rows = []
    for (move, supine), (repeat, suffix) in product(MOVES.items(), [(1, ""), (2, " 2")]):
        if move + suffix not in skip:
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", _ABOUT_REPAIRS, DataQualityWarning)
                pair = _pair(*(bl.clean(record.phase(name + suffix)) for name in (supine, move)))
            rows += [{"move": move, "repeat": repeat} | row for row in pair]
    return pd.DataFrame(rows)


def _pair(before: Beats, after: Beats) -> list[dict[str, Any]]:
    n, rows = min(len(before), len(after), PAPER_BEATS), []
    for condition, whole, beats in (("lying", before, before[-n:]), ("upright", after, after[:n])):
        row: dict[str, Any] = {"condition": condition, "simulated": beats.simulated, "n_beats": n}
        row["repaired_pct"] = 100 * count_repaired(whole) / len(whole)
        row |= cohorts.resting_indexes(beats) | cohorts.pick(bl.trs(beats), "brs_trs", "hp_lf_hf_trs")
        rows.append(row | (cohorts.causal_indexes(beats, "hp") if n >= causal.MIN_BEATS else {}))
    return rows


def posture_indexes(*, progress: bool = True) -> pd.DataFrame:
    """`record_indexes` of all ten records, which are downloaded if need be. It never takes a stand-in."""
    listing, tables = bl.datasets.listing(), []
    for name in cohorts.with_progress(bl.datasets.names("posture"), "Records", progress):
        skip = tuple(phase for record, phase in UNUSABLE if record == name)
        table = record_indexes(bl.datasets.load(name), skip=skip)
        who = {"person": int(name.split("/")[1]), "age": listing["age"][name], "sex": listing["sex"][name]}
        tables.append(table.assign(**who)[[*who, *table]])
    return pd.concat(tables, ignore_index=True)


def upright_changes(table: pd.DataFrame, *keys: str, move: str = "standing") -> pd.DataFrame:
    """Each index's medians, how many people it rises in, and Wilcoxon's p. A person's repeats are averaged.

    ``table`` is that of `posture_indexes`. ``move`` is "standing", "slow tilt", "rapid tilt" or "tilt",
    which is both.
    """
    check_choice("move", move, *MOVES, "tilt")
    rows = {}
    for key in keys:
        both = by_condition(table[table["move"].str.endswith(move)], key).dropna()
        rises, test = (both["upright"] > both["lying"]).sum(), paired(both["lying"], both["upright"])
        rows[key] = (*both[["lying", "upright"]].median(), rises, test.n, test.p, test.size)
    return pd.DataFrame.from_dict(rows, "index", columns=["lying", "upright", "rises in", "of", "p", "W"])


def real_evidence(table: pd.DataFrame) -> dict[str, str]:
    """A phrase for each finding on which ten young people, without MSNA or cardiac output, can speak."""

    def count(key: str, move: str, name: str = "") -> str:
        row = upright_changes(table, key, move=move).loc[key]
        return f"{name} rises in {row['rises in']:.0f} of {row['of']:.0f} (p = {row['p']:.2g})".strip()

    # One row per person and posture, as in the paper.
    means = table.groupby(["person", "condition"]).mean(numeric_only=True)
    up, down, sap = means["cseq_up_pct"], means["cseq_down_pct"], means["sap_mean"]
    own = means.groupby("person").mean()
    gap, both = paired(own["cseq_up_pct"], own["cseq_down_pct"]), correlation(up, down)
    levels = [correlation(sap, side) for side in (up, down)]
    return {
        "C5": count("nci_hp", "standing", "standing, NCI"),
        "R3": count("brs_trs", "tilt", "at 75°, gain"),
        "R5": count("hp_lf_hf_trs", "tilt", "at 75°, LF/HF"),
        "D1": f"{count('cseq_up_pct', 'standing', 'up')}; {count('cseq_down_pct', 'standing', 'down')}",
        "D3": f"{count('cseq_up_pct', 'tilt', 'at 75°, up')}; {count('cseq_down_pct', 'tilt', 'down')}",
        "D5": f"down minus up {gap.effect:+.2f} (p = {gap.p:.2g}); r = {both.effect:+.2f} (p = {both.p:.2g})",
        "D6": " and ".join(f"r = {level.effect:+.2f} (p = {level.p:.2g})" for level in levels),
        "K2": count("coupling_hp", "tilt", "at 75°, cardiac coupling"),
        "K4": count("gain_hp", "tilt", "at 75°, cardiac gain"),
    }
