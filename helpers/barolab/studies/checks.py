"""Each paper's own way of testing a claim, as a part that holds or does not."""

import math
from typing import Any, NamedTuple, Self

import numpy as np
import pandas as pd

from barolab.studies.repeated import RepeatedAnova, repeated_anova
from barolab.studies.statistics import (
    ALPHA,
    GroupComparison,
    by_condition,
    correlation,
    is_normal,
    many_groups,
    paired,
    two_groups,
)
from barolab.studies.tables import DECADES

UP, DOWN, NONE = 1, -1, 0
YOUNGEST, OLDEST = DECADES[0], DECADES[-1]
CHANGE = "lying minus standing"

# The measures of a part's size. The root of Kendall's W grows in step with the effect, as the others do.
R, MEDIANS, ROOT_W, Z_ROOT_N, SDS = "r", "difference of medians", "√W", "Z/√n", "SDs"


class _Test(NamedTuple):
    part: str
    expected: int
    effect: float
    p: float


class Part(_Test):
    """One test of a finding: what it measures, the sign that the paper found, and our effect and p value.

    It is a tuple of those four, with three more attributes that unpacking and ``_replace`` pass over.
    ``left_out`` counts the values that were missing from the rows tested. People whom the design leaves out
    of a condition have no row, and do not count. ``size`` is the effect in the ``measure`` in which it can
    be set against the paper's, with its sign.
    """

    left_out: int = 0
    size: float = math.nan
    measure: str = ""

    def noting(self, left_out: int, size: float = math.nan, measure: str = "") -> Self:
        """This part, with those three set."""
        self.left_out, self.size, self.measure = left_out, size, measure
        return self

    @property
    def holds(self) -> bool:
        """An effect needs p < 0.05 and the paper's sign. A null needs p >= 0.05. NaN gives neither."""
        if self.expected == NONE:
            return bool(self.p >= ALPHA)
        return bool(self.p < ALPHA and self.effect * self.expected > 0)


def rows(table: pd.DataFrame, condition: Any, sex: str | None = None) -> pd.DataFrame:
    """The rows of one condition, and of one sex if it is given."""
    chosen = table[table["condition"] == condition]
    return chosen if sex is None else chosen[chosen["sex"] == sex]


def who(key: str, condition: Any, sex: str | None = None) -> str:
    """An index, a condition and a sex, as they appear in the name of a part."""
    return f"{key} {condition}" + {None: "", "male": " in men", "female": " in women"}[sex]


def _missing(values: pd.Series | pd.DataFrame) -> int:
    return int(values.isna().to_numpy().sum())


def with_age(table: pd.DataFrame, key: str, posture: str, expected: int, sex: str | None = None) -> Part:
    """Milan-Mattos: Pearson's correlation with age."""
    chosen = rows(table, posture, sex)
    found = correlation(chosen["age"], chosen[key])
    label = f"r of {who(key, posture, sex)}"
    return Part(label, expected, found.effect, found.p).noting(_missing(chosen[key]), found.effect, R)


def _oldest_p(found: GroupComparison) -> float:
    return max(found.p, found.pairs.loc[(YOUNGEST, OLDEST), "p"])


def oldest(table: pd.DataFrame, key: str, posture: str, expected: int) -> Part:
    """Milan-Mattos: the test over the decades, and then 61-70 against 21-30 as the control."""
    chosen = rows(table, posture)
    decades = dict(list(chosen.groupby("group")[key]))
    found = many_groups(decades, control=YOUNGEST)
    size = decades[OLDEST].median() - decades[YOUNGEST].median()
    effect = np.copysign(size, found.pairs.loc[(YOUNGEST, OLDEST), "difference"])
    label = f"median {key} {posture}, {OLDEST} minus {YOUNGEST}"
    return Part(label, expected, effect, _oldest_p(found)).noting(_missing(chosen[key]), size, MEDIANS)


def trend(table: pd.DataFrame, key: str, posture: str, expected: int, sex: str | None = None) -> Part:
    """Catai: a correlation with age counts only if 61-70 also differs from 21-30 among all pairs."""
    found = many_groups(dict(list(rows(table, posture, sex).groupby("group")[key])), check="kolmogorov")
    line = with_age(table, key, posture, expected, sex)
    p = float(np.max([line.p, _oldest_p(found)]))
    return line._replace(p=p).noting(line.left_out, line.size, line.measure)


def delta(table: pd.DataFrame, key: str) -> pd.DataFrame:
    """Catai: one row per person, whose ``key`` is lying minus standing."""
    both, people = by_condition(table, key), rows(table, "lying").set_index("person")
    return people.assign(**{key: both["lying"] - both["standing"]}, condition=CHANGE)


def women(
    table: pd.DataFrame, key: str, condition: str, expected: int, check: str | None = "shapiro"
) -> Part:
    """Women against men. Milan-Mattos prints medians, and Krohova (``check=None``) prints Z/√n."""
    male, female = (rows(table, condition, sex)[key] for sex in ("male", "female"))
    found = two_groups(male, female, check=check)
    if check is None:
        size, measure = math.copysign(found.size, found.effect), Z_ROOT_N
    else:
        size, measure = female.median() - male.median(), MEDIANS
    label, left_out = f"{key} {condition}, women minus men", _missing(male) + _missing(female)
    return Part(label, expected, found.effect, found.p).noting(left_out, size, measure)


def _wilcoxon(label: str, expected: int, before: pd.Series, after: pd.Series, left_out: int) -> Part:
    """The size is the root of Kendall's W, signed by the way that most people move."""
    found = paired(before, after)
    size = math.copysign(math.sqrt(found.size), (after > before).sum() - (after < before).sum())
    return Part(label, expected, found.effect, found.p).noting(left_out, size, ROOT_W)


def change(table: pd.DataFrame, key: str, before: str, after: str, expected: int) -> Part:
    """Krohova: Wilcoxon's test between two phases."""
    both = by_condition(table, key)
    left_out = _missing(rows(table, before)[key]) + _missing(rows(table, after)[key])
    return _wilcoxon(f"{key}, {after} minus {before}", expected, both[before], both[after], left_out)


def arms(table: pd.DataFrame, condition: str) -> Part:
    """Krohova: Wilcoxon's test between the two couplings."""
    both = rows(table, condition)[["coupling_hp", "coupling_pvr"]]
    label = f"coupling_pvr minus coupling_hp, {condition}"
    return _wilcoxon(label, UP, both["coupling_hp"], both["coupling_pvr"], _missing(both))


def provoked(table: pd.DataFrame, key: str, *conditions: str, effect: str, expected: int) -> Part:
    """Reimann: repeated measures against rest by age group and sex, on logarithms unless normal.

    ``effect`` is "condition", "group" or "group:condition". Effects are in the index's own unit, so that
    cohorts can be pooled, and take their sign from the scale that was tested. The size is in SDs at rest.
    """
    chosen = table[table["condition"].isin(["rest", *conditions])]
    factors = [name for name in ("group", "sex") if chosen[name].nunique() > 1]
    tested = plain = repeated_anova(chosen, key, between=factors)
    left_out = _missing(chosen[key])
    if not is_normal(*(values for _, values in chosen.groupby("condition")[key]), check="kolmogorov"):
        logged = chosen.assign(**{key: np.log(chosen[key].where(chosen[key] > 0))})
        tested, left_out = repeated_anova(logged, key, between=factors), _missing(logged[key])

    def size(found: RepeatedAnova) -> float:
        means = found.means
        values = means.mean(axis=1) if effect == "group" else means[conditions[0]] - means["rest"]
        young = values.index.str.startswith("young")
        return float(values.mean() if effect == "condition" else values[~young].mean() - values[young].mean())

    step = f"{conditions[0]} minus rest" if "group" in factors else f"{conditions[0]} minus rest in the young"
    names = {"condition": step, "group": "middle-aged minus young"}
    label = f"{key}, " + names.get(effect, f"({step}), middle-aged minus young")
    signed, sd = np.copysign(size(plain), size(tested)), rows(chosen, "rest")[key].std()
    return Part(label, expected, signed, tested.effects.loc[effect, "p"]).noting(left_out, signed / sd, SDS)


def on_standing(table: pd.DataFrame, key: str) -> Part:
    """De Maria: the effect of posture over all decades, and within the youngest."""
    found = repeated_anova(table, key, between="group")
    effect, p = found.changes.loc[(YOUNGEST, "standing")]
    label = f"{key} at {YOUNGEST}, standing minus lying"
    return Part(label, UP, effect, max(p, found.effects["p"]["condition"])).noting(_missing(table[key]))


def standing_old(table: pd.DataFrame, key: str) -> Part:
    """De Maria: standing, the oldest decade against the youngest."""
    effect, p = repeated_anova(table, key, between="group").contrasts.loc[("standing", OLDEST)]
    return Part(f"{key} standing, {OLDEST} minus {YOUNGEST}", DOWN, effect, p).noting(_missing(table[key]))


def _directions(table: pd.DataFrame, arm: str, other: str) -> pd.DataFrame:
    """A row for each direction. A person counts anew at each level of ``other``, the unrepeated factor."""
    keys = [f"{arm}_up_pct", f"{arm}_down_pct"]
    long = table.melt(["person", "group", "condition"], keys, "direction", "pct")
    long = long.sort_values("condition", kind="stable")
    return long.assign(person=long["person"].astype(str) + " " + long[other].astype(str))


def at_angle(table: pd.DataFrame, key: str, angle: int) -> Part:
    """De Maria: one angle against 0, with angle as the repeated factor and direction as the other."""
    long = _directions(table, key.split("_")[0], "direction")
    effect, p = repeated_anova(long, "pct", between="direction").changes.loc[(key, angle)]
    return Part(f"{key}, {angle}° minus 0°", UP, effect, p).noting(_missing(long["pct"]))


def alike(table: pd.DataFrame, arm: str, other: str, where: str) -> Part:
    """De Maria: down against up, with direction as the repeated factor. The size is in SDs of all values."""
    long = _directions(table, arm, other)
    found = repeated_anova(long, "pct", within="direction", between=other)
    effect, p = found.changes["difference"].mean(), found.effects["p"]["direction"]
    label = f"{arm} down minus up, {where}"
    return Part(label, NONE, effect, p).noting(_missing(long["pct"]), effect / long["pct"].std(), SDS)


def pooled(table: pd.DataFrame, key: str, other: str, expected: int, where: str) -> Part:
    """De Maria: Pearson's correlation over all people and conditions, as if each row were a new person."""
    found = correlation(table[other], table[key])
    label = f"r of {key} with {other}, {where}"
    return Part(label, expected, found.effect, found.p).noting(_missing(table[[key, other]]), found.effect, R)
