# %% [markdown]
r"""
# 10 · An ageing study

**What do age and sex do, and could 110 people show it?**

So far you have measured one person at a time. A study measures many, and they differ: a healthy person of
25 can have a lower gain than a healthy person of 65. Milan-Mattos et al. (2018) looked for trends under that
scatter in 110 volunteers. Their recordings are not public, so we shall recruit 110 virtual people and do
what they did. Then we shall do what they could not, and repeat the whole study hundreds of times.

In this lesson you will:

1. test an index against age and between groups, as the papers do;
2. work out how many people a finding needs, and see why "significant in women only" is weak evidence;
3. tell what a model was fitted to from what it predicts.

*Time: 70 minutes. Read first: [05 · Phase and latency](05_phase_and_latency.ipynb) and
[06 · Complexity](06_complexity.ipynb).*

## The study in three lines

The **cohort**, the people studied, has 11 men and 11 women in each decade from 21 to 70 years. Each gives
256 beats lying and 256 standing. `studies.ageing` simulates them, runs the methods of the earlier lessons,
and returns a table with one row for each person and posture.
"""

# %%
import numpy as np
import pandas as pd
from scipy import stats

import barolab as bl
from barolab import studies
from barolab.teach import check
from barolab.teach.explorers import ageing

bl.plots.use_style()
pd.set_option("display.max_colwidth", None)

# %%
cohort = studies.ageing(seed=0, progress=False)
lying = cohort[cohort.condition == "lying"]
studies.plot_trend(lying, "phase_lf", title="LF phase, lying")

# %% tags=["holds"]
found = studies.correlation(lying.age, lying.phase_lf)
assert found.effect < -0.3 and found.p < 0.001
assert lying.phase_lf[lying.age > 60].max() > lying.phase_lf[lying.age < 31].min()
paper = studies.published("milan_mattos_2018_age").set_index(["index", "posture", "sex"]).r
assert round(paper["phase_lf", "lying", "all"], 2) == -0.46

# %% [markdown]
r"""
Each circle is a person. The phase of the low-frequency (LF) waves grows more negative with age: heart period
(HP) trails systolic pressure (SAP) further. The line is the best straight fit. Its band shows where the true
line probably lies, and most people are well outside it. The paper's Figure 1 is this plot for real people, with
$r = -0.46$ for everyone. We shall come to $r$ and $p$ in a moment. (A $p$ of 1e-06 means $10^{-6}$.)

## Why the reflex ages

Baroreceptors do not sense pressure. They sense how far the wall of an artery stretches. Arteries stiffen
with age, so each mmHg stretches them less, and the same change in pressure sends a smaller message. The
vagus nerve, the quick route to the heart, also loses influence, while sympathetic activity rises. (In our model the
fall in gain comes almost wholly from this loss of vagal tone.)

That suggests three changes. The gain (the paper's BRS) should fall. With less of the quick arm and more of the
slow one, the answer should come later, and the phase be more negative. And with the reflex doing less, other
influences should have a larger share in HP, so that coherence falls. Here are the paper's medians, lying.
"""

# %%
published = studies.published("milan_mattos_2018").query("posture == 'lying' and sex == 'all'")
medians = published.pivot(index="ages", columns="index", values="median")
medians[["brs_lf", "phase_lf", "k2_lf"]].set_axis(["Gain (ms/mmHg)", "Phase (rad)", "Coherence"], axis=1)

# %% tags=["holds"]
assert all(medians[key].is_monotonic_decreasing for key in ("brs_lf", "phase_lf", "k2_lf"))
assert medians.brs_lf.iloc[-1] < medians.brs_lf.iloc[0] / 2
young, old = bl.Model.typical(25), bl.Model.typical(65)
assert np.isclose(old.vagal_gain / young.vagal_gain, old.vagal_tone_ms / young.vagal_tone_ms, rtol=0.1)

# %% [markdown]
r"""
All three move as expected, and the gain falls by more than half. One caution: this is a **cross-sectional**
study, which compares different people at one time. Nobody was followed as they aged, and someone still free
of disease and medicines at 68 is not a typical 68-year-old.

## A trend, by hand

To put a number on a trend, first **standardise** both quantities: subtract the mean and divide by the
standard deviation (SD). Call the results $x_j$ for the age of person $j$, and $y_j$ for their index. With
$n$ people, **Pearson's correlation** is the mean product,

$$r = \frac{1}{n}\sum_j x_j\,y_j .$$

If older people mostly have lower values, the products are mostly negative. A perfect falling line gives
$-1$, no trend gives about 0, and a perfect rising line gives $+1$.

Chance alone never gives exactly 0. The **p value** is the probability of an $r$ at least this far from 0 if
there were no trend at all. It comes from

$$t = r\,\sqrt{\frac{n-2}{1-r^2}},$$

whose spread under chance is a known curve, Student's $t$ distribution. By custom, $p < 0.05$ is called
**significant**. Since $t$ grows with both $r$ and $n$, a small $p$ can mean a strong trend or just many people.
"""

# %%
x, y, n = stats.zscore(lying.age), stats.zscore(lying.phase_lf), len(lying)
r = np.mean(x * y)
t = r * np.sqrt((n - 2) / (1 - r**2))
print(f"By hand: r = {r:.3f}, p = {2 * stats.t.sf(abs(t), n - 2):.2g}")
print(studies.correlation(lying.age, lying.phase_lf))
print(studies.correlation(lying.age, lying.phase_lf, method="spearman"))

# %% tags=["holds"]
helper = studies.correlation(lying.age, lying.phase_lf)
assert np.isclose(helper.effect, r) and np.isclose(helper.p, 2 * stats.t.sf(abs(t), n - 2), atol=0)
assert abs(studies.correlation(lying.age, lying.phase_lf, method="spearman").effect - r) < 0.1

# %% [markdown]
r"""
**Spearman's** correlation does the same sum on ranks (1st, 2nd, 3rd and so on), so that
one wild value cannot steer it. Here it tells the same story, as it did in the paper.

## Comparing groups

The paper also compares each decade with the youngest. It first asks whether the values follow the
bell-shaped **normal** distribution. If so, **analysis of variance (ANOVA)** asks whether the groups' means
differ by more than the scatter within them would explain. If not, the **Kruskal-Wallis** test asks the same
of their ranks.

Four comparisons are four chances of a fluke, so their p values are raised to make up for it. `many_groups`
chooses the test and a correction to suit it, and names both.
"""

# %%
studies.plot_boxes(lying, "phase_lf", "brs_lf", by="group", title="By decade, lying")

# %%
decades = {name: people.phase_lf for name, people in lying.groupby("group")}
result = studies.many_groups(decades, control="21-30")
print(f"{result.test}: p = {result.p:.1g} over all five decades")
result.pairs.map("{:.2g}".format)

# %% tags=["holds"]
assert result.test.startswith("ANOVA")
assert (result.pairs.p < 0.05).tolist() == [False, True, True, True]
assert (result.pairs.difference < 0).all() and round(result.pairs.difference.iloc[0], 1) == -0.2
assert (np.diff([bl.Model.typical(age).truth().lf.phase for age in range(25, 70, 10)]) < 0).all()
gains = studies.many_groups({name: people.brs_lf for name, people in lying.groupby("group")}, control="21-30")
assert gains.test.startswith("Kruskal") and (gains.pairs.p < 0.05).tolist() == [False, False, False, True]
assert gains.p > 10 * studies.correlation(lying.age, lying.brs_lf).p

# %% [markdown]
r"""
Each box holds the middle half of a decade, between its **quartiles**, and the line across it is the median.
The whiskers leave out each outer tenth.

The phases passed as normal, so the table's differences are between means, in rad. The three oldest decades lie
clearly below the youngest. The thirties lie 0.2 rad below it and just miss significance, although the model's
phase changes steadily with age. *Not significant* does not mean *no different*.

Now put `brs_lf` in place of `phase_lf` in the last cell. Gains are not normal, so the differences are in mean
rank. Only the oldest decade stands out, and $p$ is over ten times that of the correlation with age. Cutting age
into groups ignores their order, and wastes information.

## Age and sex, explored

The explorers below draw on a saved pool of 1,100 virtual people. In the first, the dashed lines show what an
endless recording of a typical person would give. For gain, we call that the **apparent gain**.

**Predict first.**

1. Move the age from 25 to 65. Will the old people's dots lie clear of where the young people's were?
2. Which matters more to phase: forty years, or sex?
3. Do the coherence estimates centre on the dashed line?
"""

# %%
ageing.age_and_sex()

# %% tags=["holds"]
pool = studies.saved("virtual_ageing").query("condition == 'lying'")
young, old = (pool[abs(pool.age - age) <= 2] for age in (25, 65))
shifts = {}
for key in ("brs_lf", "phase_lf", "k2_lf"):
    shifts[key] = (young[key].median() - old[key].median()) / young[key].std()
    assert old[key].quantile(0.9) > young[key].quantile(0.1)
assert 0.5 < shifts["brs_lf"] < 1 and 0.5 < shifts["k2_lf"] < 1 and shifts["phase_lf"] > 2
sexes = pool.groupby("sex").phase_lf.mean()
assert round(sexes["male"] - sexes["female"], 2) == 0.05
assert 0.4 < young.phase_lf.median() - old.phase_lf.median() < 0.6
assert young.k2_lf.median() > bl.Model.typical(25).truth().lf.k2
assert old.k2_lf.median() > bl.Model.typical(65).truth().lf.k2

# %% [markdown]
r"""
<details><summary>Answer</summary>

1. **No.** Gain and coherence shift by less than one SD. Phase moves furthest, and even its two clouds
   overlap, so an index cannot tell you a person's age.
2. **Age.** Forty years move the phase by about 0.5 rad. Women lie only about 0.05 rad below men.
3. **No, they lie above it.** Reading the highest coherence of a short recording flatters it. More people
   would shrink the scatter of a median, but never remove a bias that they all share.

</details>

## Could 110 people show it?

The **statistical power** of a study is the chance that it finds an effect that is really there. (It has nothing
to do with the power in a spectrum.) Planners usually ask for 80 %. With virtual people you can simply count:
run the study 400 times and see how often $p < 0.05$.

**Predict first.** The fall of coherence with age is real in this pool.

1. What share of studies of 110 people find it? What share find the fall in LF gain?
2. When a study of 20 does find the fall in coherence, is its $r$ about right?
3. Shuffle the ages, so that there is nothing to find. Do more people give fewer false alarms?
"""

# %%
ageing.power()

# %% tags=["holds"]
explorer, share = ageing.power(), "Significant studies (%)"
for seed in range(3):
    for index in ("LF phase", "LF gain", "HF gain"):
        assert explorer.set(n_people=110, index=index, seed=seed).numbers[share] > 95
    assert 26 < explorer.set(index="LF coherence").numbers[share] < 41
    small = explorer.set(n_people=20).numbers
    assert 0.47 < small["Their mean size of r"] < 0.57 and round(small["r in the pool"], 2) == -0.14
for size in (20, 300):
    alarms = [explorer.set(n_people=size, shuffled=True, seed=seed).numbers[share] for seed in range(8)]
    assert 4 < np.mean(alarms) < 6.5

# %% [markdown]
r"""
<details><summary>Answer</summary>

1. **Only about a third** for coherence, but nearly all for gain, and for phase. Power belongs to a study and
   an effect together: the same 110 people are enough for one trend and too few for another.
2. **No, it is far too large:** about −0.5, where the pool has −0.14. A small study reaches significance
   only when luck exaggerates its effect. If only those are published, the literature exaggerates too.
3. **No.** False alarms stay near 5 % at any size. That is what the threshold of 0.05 means.

</details>

The difference between the sexes is harder still to find.
`two_groups` compares two sets of people, by Student's t test if they look normal and by the Mann-Whitney
test on ranks if not. Let us run it on 200 studies of 55 men and 55 women.
"""

# %%
pool = studies.saved("virtual_ageing").query("condition == 'lying'")
men, women = (pool.phase_lf[pool.sex == sex].to_numpy() for sex in ("male", "female"))
rng = np.random.default_rng(0)
p = [studies.two_groups(rng.choice(men, 55), rng.choice(women, 55)).p for _ in range(200)]
print(f"Women minus men in the pool: {women.mean() - men.mean():.2f} rad")
print(f"Studies that find a difference: {np.mean(np.array(p) < 0.05):.0%}")

# %% tags=["holds"]
assert women.mean() < men.mean() and np.mean(np.array(p) < 0.05) < 0.25
sizes = studies.tally_parts(studies.saved("scoreboard"))["paper low"]
assert round(sizes["M5", "phase_lf lying, women minus men"], 2) == -0.15

# %% [markdown]
r"""
The difference is real in the pool, yet most studies of this size miss it. The paper found a larger one, of
0.15 rad. If the truth lay nearer ours, a second team could repeat its protocol faultlessly and find nothing.

## Break it: significant in women, not in men

The paper reports that, standing, coherence falls with age in women and not in men. That sounds like a
difference between the sexes, but no test compared the two slopes. Each was tested against zero.

**Predict first.** Draw the 55 "men" and the 55 "women" from the very same people, so that no difference is
possible. How often will the fall be significant in just one group? Each dot below is one study.
"""

# %%
ageing.subgroups()

# %% tags=["holds"]
explorer = ageing.subgroups()
for seed in range(3):
    shares = explorer.set(n_each=55, seed=seed).numbers
    assert 35 < shares["Women only (%)"] + shares["Men only (%)"] < 50
    assert 0.27 < (shares["Women only (%)"] + shares["Both (%)"]) / 100 < 0.4
    assert 83 < explorer.set(n_each=300).numbers["Both (%)"] < 95

# %% [markdown]
r"""
<details><summary>Answer</summary>

**In about four studies of ten.** Each group has about one chance in three of reaching significance, and often
only one is lucky. With 300 of each sex, both groups show the fall in about nine studies of ten.

The paper may still be right, but this kind of evidence cannot show it. To claim
that two slopes differ, test their difference, which is called an **interaction**.

</details>

## Calibration is not evidence

Our first trend matched the paper's. It had to. The model was **calibrated**: its parameters were
adjusted to bring its estimates close to that paper's medians. Getting them back shows that the adjustment
worked, and nothing more. Even that has limits: lying, our youngest people's median gain is 12 ms/mmHg, and
the paper's is 17.

A fair test needs something that the model never saw. Largely the same volunteers were also analysed for
sequences (De Maria et al., 2023), which fell with age only when standing. The model was fitted to no
sequences, so what it says of them is a **prediction**.
"""

# %%
for posture, people in studies.saved("virtual_ageing").groupby("condition"):
    print(
        f"Down sequences and age, {posture}, simulated.",
        studies.correlation(people.age, people.cseq_down_pct),
    )

# %% tags=["holds"]
assert round(pool.brs_lf[pool.group == "21-30"].median()) == 12 and round(medians.brs_lf["21-30"]) == 17
found = studies.correlation(people.age, people.cseq_down_pct)
assert posture == "standing" and found.effect < -0.2 and found.p < 0.001
assert studies.correlation(pool.age, pool.cseq_down_pct).p > 0.05

# %% [markdown]
r"""
The prediction is right: sequences fall with age standing, and not lying.

## Too few people, or a wrong model?

Here are two findings that our cohorts of 110 miss more often than not. One is the fall in coherence. The other is
from Catai et al. (2014): lying, the normalised complexity index (NCI) of HP falls with age, and women account for
the fall. Our model was fitted to the fall, but not to who has it. To see why each misses, recruit more people.
"""

# %%
agree = {}
for n in (110, 440, 1760):
    samples = [pool.sample(n, replace=True, random_state=seed) for seed in range(200)]
    falls = [studies.correlation(s.age, s.k2_lf) for s in samples]
    by_sex = [{sex: g.age.corr(g.nci_hp) for sex, g in s.groupby("sex")} for s in samples]
    agree[f"{n} people"] = {
        "Coherence falls significantly": np.mean([f.effect < 0 and f.p < 0.05 for f in falls]),
        "NCI falls more clearly in women": np.mean([r["female"] < r["male"] for r in by_sex]),
    }
pd.DataFrame(agree).map("{:.0%}".format).rename_axis(columns="Simulated studies in which")

# %% tags=["holds"]
coherence, nci = pd.DataFrame(agree).to_numpy()
assert coherence[0] < 0.5 < 0.75 < coherence[1] < 0.99 < coherence[2]
assert 0.25 > nci[0] > nci[1] >= nci[2] == 0

# %% [markdown]
r"""
**More people mend a want of power, and expose a wrong model.** Coherence does fall in the model, and a large
study always sees it. But NCI falls more in the model's *men*, so only luck makes a small study agree with
Catai, and a large one never does. Real ageing does something that the model leaves out. Catai suggests the
menopause. No successful fit could have told us that.

The kit looks for 30 findings from five papers, each in 20 fresh cohorts. Here are those on ageing, lettered
by their first author. Each **verdict** also asks whether our effect has the paper's sign, and its size to
within a factor of two.
"""

# %%
board = studies.tally(studies.saved("scoreboard"))
rows = board.filter(regex="^M|^C|^D[12]", axis=0)
rows[["claim", "status", "comes out", "verdict"]].rename(columns={"comes out": "of 20 simulated"})

# %% tags=["holds"]
assert len(board) == 30 and (board["of"] == 20).all()
assert board.status["M1"] == board.status["C1"] == "fitted" and board.reproduced[["M1", "C4", "C6"]].all()
assert board.verdict["M3"] == "right sign and size, too little power"
m3 = studies.tally_parts(studies.saved("scoreboard")).loc["M3"].iloc[0]
assert round(m3["paper low"], 2) == -0.33 and 0.5 < m3["size"] / m3["paper low"] < 0.6
assert board.verdict["C3"] == "an effect where the paper has none" and board.null[["C4", "C6"]].all()
assert (board.verdict[["C1", "D2"]] == "right sign, size unknown").all()

# %% [markdown]
r"""
Read the status and the verdict before the count. M1 comes out and was fitted, which is no surprise. M3 lacks
power, though our $r$ is also only about half the paper's −0.33. C3 is the wrong model. C1 and D2 go the right way,
but their papers print no size, so we cannot tell a weak model from a weak study. And C4 and C6 claim only that
nothing changes, which a weak study passes easily.

## Real people

Do the published values hold in another laboratory? The ten posture records come from healthy adults of 22 to
34 years, and the kit keeps a table of their indexes. We set their LF gain beside the quartiles of the
paper's youngest decade.
"""

# %%
real = studies.saved("posture_indexes").query("move == 'standing'")
gain = studies.by_condition(real, "brs_lf")
fig, ax = bl.plots.figure(title="LF gain", source="ten real people, and the published quartiles at 21–30")
for row, (posture, column) in enumerate({"lying": "lying", "standing": "upright"}.items()):
    q1, median, q3 = studies.quartiles(25, posture=posture).loc["brs_lf"]
    ax.barh(posture, q3 - q1, left=q1, height=0.5, color=bl.plots.COLOURS[column], alpha=0.5)
    ax.vlines(median, row - 0.25, row + 0.25, color="black")
    ax.plot(gain[column], row + np.linspace(-0.15, 0.15, 10), "o", color=bl.plots.COLOURS["estimate"])
ax.set(xlabel="LF gain (ms/mmHg)", xlim=(0, 35), ylim=(1.5, -0.5))
fig

# %% tags=["holds"]
assert gain.max(axis=None) < 35 and (real.age.min(), real.age.max()) == (22, 34)
assert 0.5 < gain.upright.median() / gain.lying.median() < 0.7
for posture, column in {"lying": "lying", "standing": "upright"}.items():
    assert (gain[column] < studies.quartiles(25, posture=posture)["median"]["brs_lf"]).sum() > 5

# %% [markdown]
r"""
The dots are people. Each bar spans the published quartiles, with a line at the median. Gain falls on standing
in both studies, but most of these ten lie below the published median. Their recordings are shorter, and were
made with other equipment soon after each move. Besides, half of any healthy group lies outside its own
quartiles, so never read them as the limits of normal.

## Exercises

**Exercise 1.** Two people have identical nerves and hearts, but one has arteries that stretch half as much for
each mmHg. What do you expect of that person?

- (a) About half the gain.
- (b) About twice the gain.
- (c) The same gain, with twice the latency.
"""

# %%
### BEGIN SOLUTION
letter = "a"
### END SOLUTION
check("10.1", letter)

# %% [markdown]
r"""
<details><summary>Hint</summary>

What does a baroreceptor actually sense?

</details>
<details><summary>Worked answer</summary>

**(a).** The gain in ms/mmHg covers two steps: from pressure to stretch, and from stretch to heart period. It
falls if the first weakens, even when the nerves are perfect.

</details>

**Exercise 2.** $r$ says how tight a trend is, but not how steep. Write a function that returns the change in
an index per *decade* of age. `np.polyfit(x, y, 1)` returns a line's slope and then its intercept.
"""


# %%
def per_decade(age, values):
    ### BEGIN SOLUTION
    return 10 * np.polyfit(age, values, 1)[0]
    ### END SOLUTION


check("10.2", per_decade)

# %% [markdown]
r"""
<details><summary>Hint</summary>

Age is `x`. The slope is the change per year.

</details>
<details><summary>Worked answer</summary>

{{solution}}

Try `per_decade(lying.age, lying.brs_lf)`. Unlike $r$, a slope has a unit that a reader can judge.

</details>

**Exercise 3.** For 80 % power, a correlation $r$ needs about $n = (2.8 / \operatorname{artanh} r)^2 + 3$
people. Write this as a function that rounds up. NumPy calls artanh `np.arctanh`.
"""


# %%
def people_needed(r):
    ### BEGIN SOLUTION
    return np.ceil((2.8 / np.arctanh(r)) ** 2 + 3)
    ### END SOLUTION


check("10.3", people_needed)

# %% tags=["holds"]
assert round(pool.age.corr(pool.brs_lf), 2) == -0.36
assert np.ceil((2.8 / np.arctanh([-0.36, -0.14])) ** 2 + 3).tolist() == [59, 398]
assert 75 < ageing.power().set(index="LF gain", n_people=60).numbers["Significant studies (%)"] < 90

# %% [markdown]
r"""
<details><summary>Hint</summary>

Square first, add 3, and then use `np.ceil`.

</details>
<details><summary>Worked answer</summary>

{{solution}}

The pool's LF gain has $r = -0.36$, which needs 59 people. Choose it in the power explorer, set 60 and compare.
Its coherence, at −0.14, needs nearly 400.

</details>

**Exercise 4.** You test six indexes against age in two postures. Suppose that none is related to age, and
that the twelve tests are independent. What is the probability, from 0 to 1, that at least one gives
$p < 0.05$?
"""

# %%
### BEGIN SOLUTION
chance = 1 - 0.95**12
### END SOLUTION
check("10.4", chance)

# %% [markdown]
r"""
<details><summary>Hint</summary>

Each test stays quiet with probability 0.95. What is the chance that all twelve do?

</details>
<details><summary>Worked answer</summary>

{{solution}}

That is 0.46. Decide on your main test before you see the data, and report all the others.

</details>

**Exercise 5.** Which result is evidence for the model?

- (a) Its median gains lie inside the published quartiles.
- (b) Its sequences fall with age when standing, as real people's do.
- (c) Its trend in phase has $p < 10^{-20}$ in 1,100 virtual people.
"""

# %%
### BEGIN SOLUTION
letter = "b"
### END SOLUTION
check("10.5", letter)

# %% [markdown]
r"""
<details><summary>Hint</summary>

Which of the three could have come out otherwise?

</details>
<details><summary>Worked answer</summary>

**(b).** Only that was a prediction. Even so it is modest evidence: the volunteers were largely the same, and
sequences are related to the gain and coherence that were fitted.

</details>

## Summary

- With age, gain and coherence fall and the LF phase grows more negative. People of one age differ widely.
- In the model, 110 people are enough for gain and phase, and too few for coherence or the sexes.
- Small studies miss real effects, and exaggerate those that they find.
- Significant in one group and not in another is not a significant difference.
- A model's agreement with what it was fitted to is no evidence. Its predictions are, and some of ours fail.
- More people mend a want of power. They cannot mend a wrong model.

## References

- Milan-Mattos JC et al. Influence of age and gender on the phase and strength of the relation between heart
  period and systolic blood pressure spontaneous fluctuations. *J Appl Physiol* 2018;124:791–804.
- Catai AM et al. Effect of the postural challenge on the dependence of the cardiovascular control complexity
  on age. *Entropy* 2014;16:6686–6704.
- De Maria B et al. *Physiol Meas* 2023;44:114002.
- Reimann M et al. *PLoS ONE* 2010;5:e12187, whose Discussion reviews why gain falls with age.
- The posture records: Heldt, Oefinger, Hoshiyama and Mark, *Comput Cardiol* 2003;30:263, from PhysioNet
  (doi:10.13026/C2PC7R, ODC-By 1.0).

**Next:** [11 · A tilt study](11_tilt_study.ipynb)
"""
