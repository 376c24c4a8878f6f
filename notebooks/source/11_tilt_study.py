# %% [markdown]
r"""
# 11 · A tilt study

**What do graded tilt and mental stress do?**

You cannot make someone older for an afternoon, but you can tilt them. Each
person is measured before and after, and serves as their own control, so a few people can show what would
otherwise take many. We start with ten real people. Then we rerun two published experiments on virtual
ones: a table raised in steps, and mental arithmetic.

In this lesson you will:

1. test a change within people, between two conditions or across several;
2. see when pairing adds power, and how dropouts and repeats can mislead;
3. compare the response to tilt with the response to mental stress.

*Time: 70 minutes. Read first: [10 · An ageing study](10_ageing_study.ipynb),
[08 · The sympathetic arm](08_sympathetic_arm.ipynb) and [09 · Cause and effect](09_cause_and_effect.ipynb).*

## Ten real people

Each of the ten posture records lasts about an hour. In it the person stands up twice, and is tilted to 75°
four times, twice slowly and twice fast. `studies.posture_indexes` analyses equal stretches of beats before and after
every move. Without a network we read the kit's saved copy of that table, so the results are real either way.
"""

# %%
from itertools import product

import numpy as np
import pandas as pd
from scipy import stats

import barolab as bl
from barolab import studies
from barolab.teach import check
from barolab.teach.explorers import tilt

bl.plots.use_style()
pd.set_option("display.max_colwidth", None)

# %%
try:
    real = studies.posture_indexes(progress=False)
except bl.datasets.UnavailableError:
    real = studies.saved("posture_indexes")
tilts = real[real.move != "standing"]
studies.plot_people(tilts, "hp_mean", "brs_lf", "cseq_down_pct", title="Tilt to 75°")

# %% tags=["holds"]
rises = studies.upright_changes(real, "hp_mean", "brs_lf", "cseq_down_pct", move="tilt")["rises in"]
assert rises.tolist() == [0, 0, 9] and not real.simulated.any()
hp = studies.by_condition(tilts, "hp_mean")
assert hp.upright.max() > hp.lying.min()

# %% [markdown]
r"""
Each grey line is one person, averaged over their four tilts, and the thick line joins the medians. Heart
period (HP) shortens and low-frequency (LF) gain falls in all ten. Down sequences, in which systolic pressure
(SAP) and HP fall together, become more common in nine.

Look at how the people overlap. One person's HP upright can be longer than another's lying. Rub out the lines
and the effect would be much harder to see. A **paired** test keeps them: it compares each person with themselves.

## What tilt does

Head-up, gravity draws blood into the legs and abdomen, so each beat ejects less and pressure at the neck falls.
The reflex withdraws the vagus, which quickens the heart, and sends more sympathetic bursts to narrow the vessels.

A table lets you choose the dose. At an angle $\theta$ from level, the share of gravity that acts along the
body is $\sin\theta$, so 30° already gives half. Tilt is also *passive*. When you stand, your leg muscles
squeeze the veins and help blood back. On a table they rest.

The figure holds a puzzle: the gain falls, yet sequences rise. Gain says how far HP moves for each mmHg.
Sequences say how often the two move the same way. Upright, slow waves dominate both series, and
[lesson 03](03_sequences.ipynb) showed that smoother series make more sequences even by chance.

## A paired test, by hand

Take each person's **change**, upright minus lying. **Wilcoxon's signed-rank test** ranks the changes by
size, ignoring sign, from 1 for the smallest to $n$ for the largest. Then it puts the signs back and adds up:

$$S = \sum_j \operatorname{sign}(d_j)\,\operatorname{rank}|d_j| ,$$

where $d_j$ is the change in person $j$ of $n$. If tilt did nothing, each sign would be a coin toss, and $S$
would lie near zero. Ten coins can fall in $2^{10} = 1024$ ways, few enough to list. The p value is the share
of those ways that give a sum at least as far from zero as ours.
"""

# %%
down = studies.by_condition(tilts, "cseq_down_pct")
change = down.upright - down.lying
ranks = stats.rankdata(abs(change))
ours = np.sum(np.sign(change) * ranks)
chance = np.array(list(product([-1, 1], repeat=10))) @ ranks
print(f"By hand: S = {ours:.0f}, p = {np.mean(abs(chance) >= abs(ours)):.2g}")
print(studies.paired(down.lying, down.upright))

# %% tags=["holds"]
helper = studies.paired(down.lying, down.upright)
assert np.isclose(helper.p, np.mean(abs(chance) >= abs(ours))) and helper.p < 0.01
assert np.isclose(helper.size, 0.64)

# %% [markdown]
r"""
The helper gives the same $p$, with the typical change in percentage points. Its **effect size** is **Kendall's
W**, which says how well people agree on the direction of the change:

$$W = \left(\frac{n_\text{rise} - n_\text{fall}}{n}\right)^2 .$$

It is 1 if everyone moves the same way and 0 if they split evenly. Nine rises and one fall give 0.64. Here is
the same test for more indexes, with their medians. *Causal gain*, in this lesson, is the pole gain of lesson 09.
"""

# %%
names = {"hp_mean": "HP (ms)", "sap_mean": "SAP (mmHg)", "brs_lf": "LF gain (ms/mmHg)"}
names |= {"brs_hf": "HF gain (ms/mmHg)", "k2_lf": "LF coherence"}
names |= {"nci_hp": "Complexity (NCI) of HP", "gain_hp": "Causal gain (ms/mmHg)"}
changes = studies.upright_changes(real, *names, move="tilt")
changes.rename(index=names).round({"lying": 2, "upright": 2, "p": 3, "W": 2})

# %% tags=["holds"]
assert (changes.p[["hp_mean", "brs_lf", "brs_hf", "nci_hp"]] < 0.05).all()
assert (changes.p[["sap_mean", "k2_lf", "gain_hp"]] > 0.05).all()
assert len(changes) == 7 and changes["rises in"]["sap_mean"] == 6
assert (changes.upright < changes.lying)[["brs_lf", "brs_hf", "nci_hp", "gain_hp"]].all()

# %% [markdown]
r"""
SAP rises in six and falls in four: the reflex is holding it. Gain falls in LF and in the high-frequency (HF)
band, and HP becomes more predictable. Coherence and causal gain show no significant change, but with ten
people that is weak evidence that they stay the same. These are also seven tests, none corrected for the
others. Try `move="standing"` to see which results come again.

## Raising the table in steps

De Maria et al. (2023) held 12 young people at 0°, 20°, 30°, 40° and 60°, with an electrode in a leg nerve to
record muscle sympathetic nerve activity (MSNA). Only seven completed 60°, and one person's recordings at 30°
and 40° were too poor to use. Our virtual cohort has the same gaps.
"""

# %%
steps = studies.graded_tilt(seed=0, progress=False)
studies.plot_people(steps, "msna_mean", "cseq_down_pct", "sseq_down_pct", title="Graded tilt")

# %% tags=["holds"]
assert steps.groupby("condition").size().tolist() == [12, 12, 11, 11, 7]
middle = steps.groupby("condition")[["msna_mean", "cseq_down_pct", "sseq_down_pct"]].median()
assert (middle.loc[60] > 1.4 * middle.loc[0]).all()
for loop in ("weak", "middle", "strong"):
    shares, level = [], bl.Model.typical(23, loop=loop)
    for angle in (0, 60):
        run = level.at(tilt_deg=angle).simulate(20_000, 0)
        slid = [run.replace(msna_hz=np.roll(run.msna_hz, by)) for by in range(0, 20_000, 2000)]
        counts = pd.DataFrame(bl.sympathetic_sequences(beats).summary() for beats in slid)
        shares.append(counts.sseq_up_pct + counts.sseq_down_pct)
    rise, *by_chance = np.diff(shares, axis=0)[0]
    assert rise > 0 and 0.35 < np.mean(by_chance) / rise < 0.7
    assert 0.62 < level.at(tilt_deg=60).burst_gain / level.burst_gain < 0.72

# %% [markdown]
r"""
Bursts grow more frequent with the angle, and both kinds of sequence more common. The lines for sequences are
ragged, because 256 beats hold only a handful, and the median at 60° is of seven people only.

Do not read the right-hand panel as a stronger reflex. The model's **burst gain**, from diastolic pressure to
bursts, *falls* by a third at 60°: De Maria et al. cite such a fall, and we chose its size. Taking up and down
sequences together, about half of the rise is a rise in *chance*, as in [lesson 08](08_sympathetic_arm.ipynb):
upright, both series make more ramps, so more of them coincide. The paper did not measure chance.

Five angles call for **repeated-measures analysis of variance**. It writes each value as the person's own
level, plus an effect of the angle, plus an error. The statistic $F$ compares the variation between angles
with the error, and is near 1 if angle does nothing. Someone who misses an angle still counts at the others.
Each angle is then compared with 0°, and the **Holm-Šidák** correction raises the four p values to allow for
there being four. We try it on the cardiac sequences.
"""

# %%
anova = studies.repeated_anova(steps, "cseq_down_pct")
print(f"Angle: F = {anova.effects.F['condition']:.1f}, p = {anova.effects.p['condition']:.1g}")
anova.changes.loc["all"].rename_axis("angle (simulated)").map("{:.2g}".format)

# %% tags=["holds"]
assert anova.effects.p["condition"] < 0.05
assert (anova.changes.p < 0.05).all() and (anova.changes.difference > 0).all()
usual = studies.by_condition(studies.saved("virtual_tilt"), "cseq_down_pct").mean()
assert (
    usual.is_monotonic_increasing
    and (anova.changes.difference > 1.4 * (usual - usual[0])[1:].to_numpy()).all()
)
assert studies.tally(studies.saved("scoreboard"))["comes out"]["D3"] == 10

# %% [markdown]
r"""
All four differences, in percentage points, are significant. This cohort was lucky: with the paper's own test,
only half of our cohorts find a rise even at 60°. In the paper only 60° was significant. That need not mean that
the real reflex has a threshold: a smooth rise looks like one when the small effects are lost in the noise.

**Predict first.**

1. Does HP shorten more from 0° to 30°, or from 60° to 90°?
2. Will a person of 70 answer the tilt more than a person of 23, or less?
3. Press *New noise* a few times. Which is steadier, the mean HP or the count of sequences?
"""

# %%
tilt.angle()


# %% tags=["holds"]
def average(age, angle):
    runs = [bl.Model.typical(age, "male", angle).simulate(256, seed) for seed in range(12)]
    counts = [bl.sequences(beats).summary() for beats in runs]
    return np.array(
        [[b.hp_ms.mean(), c["cseq_up_pct"] + c["cseq_down_pct"]] for b, c in zip(runs, counts, strict=True)]
    )


level, low, high, top = (average(23, angle) for angle in (0, 30, 60, 90))
assert (level - low)[:, 0].mean() > 3 * (high - top)[:, 0].mean()
assert (abs((average(70, 60) - average(70, 0)).mean(axis=0)) < abs((high - level).mean(axis=0))).all()
spread = high.std(axis=0) / high.mean(axis=0)
assert spread[1] > 10 * spread[0]

# %% [markdown]
r"""
<details><summary>Answer</summary>

1. **From 0° to 30°.** That adds half of gravity, and the last 30° add only 13 %. The model assumes that its
   load follows $\sin\theta$.
2. **Less**, in both HP and sequences. The smaller change in HP was fitted to the ageing study.
3. **The mean HP, by far.** A count of rare events is noisy, and noise costs power.

</details>

## What pairing buys

The next explorer runs 400 studies in two designs. One measures the same people level and tilted. The other
tilts a second, separate group. Both use a t test, which compares a mean difference with its uncertainty.

**Predict first.**

1. Which design will find the rise in cardiac sequences more often, with 12 people at 20°?
2. Change the index to mean HP. For which of the two indexes is pairing enough to reach 80 % power?
"""

# %%
tilt.pairing()

# %% tags=["holds"]
explorer = tilt.pairing()
for seed in range(3):
    found = explorer.set(index="mean HP", seed=seed).numbers
    assert found["Power, same people (%)"] > 97 and 53 < found["Power, two groups (%)"] < 68
    found = explorer.set(index="cardiac sequences, down").numbers
    assert 6 < found["Power, two groups (%)"] < 16 and 26 < found["Power, same people (%)"] < 41

# %% [markdown]
r"""
<details><summary>Answer</summary>

1. **The same people**, in about one study of three, against one of ten for two groups. Subtracting each
   person's own level removes the differences between people.
2. **Only for mean HP.** Nearly every paired study finds that change, and two groups miss it four times in ten.
   People differ widely in HP, but each one's mean is steady. Much of the scatter in sequences is fresh noise
   in each recording, which pairing cannot remove.

</details>

## Break it: who is missing?

Our virtual people missed 60° by lot, which costs power and nothing else. Real people may stop for a reason:
perhaps those who respond most strongly feel faint. The paper does not say why five did not finish. Our
pool of 240 virtual people shows what such a reason would do.
"""

# %%
hp = studies.by_condition(studies.saved("virtual_tilt"), "hp_mean")
response = (hp[60] - hp[0]).to_numpy()
recruits = np.random.default_rng(0).choice(len(hp), (400, 12))
ranked = np.take_along_axis(recruits, response[recruits].argsort(), axis=1)  # strongest response first
orders = {"5 of 12 leave by lot": recruits, "the 5 who respond most leave": ranked}
kept = {name: response[people[:, 5:]] for name, people in orders.items()}

# %%
fig, ax = bl.plots.figure(title="400 studies with dropouts", source="simulated")
for (name, values), colour in zip(kept.items(), ["muted", "estimate"], strict=True):
    ax.hist(values.mean(axis=1), range(-320, -120, 5), color=bl.plots.COLOURS[colour], alpha=0.6, label=name)
ax.axvline(response.mean(), color=bl.plots.COLOURS["truth"], linestyle="--", label="truth")
ax.set(xlabel="Mean change in HP at 60° (ms)", ylabel="Studies")
ax.legend()
fig

# %% tags=["holds"]
by_lot, selected = (values.mean() / response.mean() for values in kept.values())
assert abs(by_lot - 1) < 0.02 and selected < 0.9
assert (kept["the 5 who respond most leave"].mean(axis=1) > response.mean()).mean() > 0.95
assert all(-320 < mean < -125 for values in kept.values() for mean in values.mean(axis=1))

# %% [markdown]
r"""
Studies that lose people by lot scatter around the truth. Studies that lose their strongest responders find
too small a change, nearly every time. The seven values at 60° give no sign of this. But those who left were
measured at 40°, so you can ask whether they already differed from those who stayed.
"""

# %%
earlier = (hp[40] - hp[0]).to_numpy()
for name, people in orders.items():
    p = stats.ttest_ind(earlier[people[:, :5]], earlier[people[:, 5:]], axis=1).pvalue
    print(f"If {name}, they differ at 40° in {np.mean(p < 0.05):.0%} of simulated studies.")

# %% tags=["holds"]
assert np.mean(p < 0.05) > 0.85
assert (
    np.mean(stats.ttest_ind(earlier[recruits[:, :5]], earlier[recruits[:, 5:]], axis=1).pvalue < 0.05) < 0.08
)

# %% [markdown]
r"""
Here the check nearly always works, because a virtual person who responds strongly at 60° does so at 40° too. A
real faint may come with no such warning, and then no test will reveal the bias. So compare those who left with
those who stayed, and also record why each person stopped.

## Mental stress

Krohova et al. (2020) took 39 young people through rest and 45° of tilt, and 36 through recovery and mental
arithmetic. Both challenges quicken the heart. Their Table 1 shows how they differ: compare tilt with rest,
and arithmetic with the recovery just before it.
"""

# %%
table = studies.published("krohova_2020").pivot(index="index", columns="condition", values="mean")
rows = {"hp_mean": "HP (ms)", "sap_mean": "SAP (mmHg)", "co_mean": "Cardiac output (l/min)"}
table.loc[list(rows), ["rest", "tilt", "recovery", "arithmetic"]].rename(index=rows).round(1)

# %% tags=["holds"]
assert (table.tilt < table.rest)[list(rows)].all()
assert (table.arithmetic > table.recovery)[list(rows)].tolist() == [False, True, True]

# %% [markdown]
r"""
In tilt, output and pressure fall, and the quick heart is the reflex's answer. In arithmetic, pressure
*rises* and the heart still quickens. The reflex alone would have slowed it. The usual explanation is
**resetting**: the brain has raised the pressure that the reflex defends.

The paper then measured causal **coupling**: the share of a signal's LF waves that pressure drives. It found
stronger coupling to peripheral vascular resistance (PVR) than to HP. Both rose with tilt and neither with
arithmetic, and the causal gains did not change significantly. Here is our rerun. A few recordings give no
answer. We leave those out and count them: scored as zero, they could make a change where there is none.
"""

# %%
stress = studies.stress(seed=0, progress=False)
keys = ["coupling_hp", "coupling_pvr", "gain_hp"]
print(f"No answer, of {len(stress)} recordings:", stress[keys].isna().sum().to_dict())
studies.plot_boxes(stress, *keys, title="Tilt and arithmetic")

# %%
gain = studies.by_condition(stress, "gain_hp")
person = bl.Model.typical(19)
tilted = person.at(tilt_deg=45)
print("Causal gain, tilt minus rest.", studies.paired(gain.rest, gain.tilt))
before, after = (model.truth().arm_gain(0.1) for model in (person, tilted))
print(f"Reflex gain at 0.1 Hz: {before:.1f} ms/mmHg lying, {after:.1f} at 45°")

# %% tags=["holds"]
found = studies.paired(gain.rest, gain.tilt)
assert found.effect < 0 and found.p < 0.05 and found.n < 39
assert after < 0.8 * before and gain.rest.median() < before and gain.tilt.median() < after
assert 0 < stress[keys].isna().mean().max() < 0.1
middle = stress.groupby("condition")[keys[:2]].median()
assert (middle.loc["rest"].round(1) == 0.2).all() and (middle.loc["tilt"] > 1.5 * middle.loc["rest"]).all()
assert (middle.loc["arithmetic"] > middle.loc["recovery"] + 0.05).all()
assert round(real.coupling_hp[real.condition == "lying"].median(), 1) == 0.1
assert person.at(arithmetic=True).vagal_tone_ms < 0.75 * person.vagal_tone_ms

# %% [markdown]
r"""
In the model, recovery is the same state as rest, so the gap between those two boxes shows how noisy these
indexes are. Both couplings rise with tilt, as in the paper. But our rerun disagrees with it in three ways.

**At rest, coupling to PVR is not the stronger.** Both are near 0.2. In our ten real people, that to HP is near 0.1.

**Both couplings also rise with arithmetic.** The model withdraws the vagus and shortens the beat, which
changes the loop as well as resetting it.

**Causal gain falls with tilt.** So does the **reflex gain**, which is what the model's arms to the heart really
do. The estimates run below it, but their direction is right. The model was fitted to a study in which young
people's ordinary gain halves on standing. Krohova et al. suggest that such falls come from ignoring the
direction of cause. A model with the fall built in cannot settle that. Nor can our ten real people.

## The score

Here are De Maria's (D) and Krohova's (K) findings, each tested in 20 fresh virtual cohorts. The model was fitted to
the *means* in the table above, and to no sequence or coupling. But it was fitted to a close relative of
coupling to HP, so K2 is "fitted in effect". Rows "with an assumption" lean on our choices for slow waves and bursts.
"""

# %%
board = studies.tally(studies.saved("scoreboard"))
rows = board.filter(regex="^D[3-6]|^K", axis=0)
rows[["claim", "status", "comes out", "verdict"]].rename(columns={"comes out": "of 20 simulated"})

# %% tags=["holds"]
assert (board["of"] == 20).all() and rows.index[rows.reproduced].tolist() == ["D4", "K2"]
assert board.status["K2"] == "fitted in effect"
assert board.verdict[["D3", "K1"]].tolist() == ["right sign, size unknown", "wrong sign"]
assert (board.verdict[["K3", "K4"]] == "an effect where the paper has none").all()
assert (board.verdict[["D5", "D6"]] == "small, but too often significant").all()
assert tilt.pairing().set(n_people=30, tilt_deg=60).numbers["Power, same people (%)"] > 95
opened = [model.opened("vessels") for model in (person, tilted)]
runs = [[bl.causal_spectrum(m.simulate(300, seed), target="pvr") for seed in range(30)] for m in opened]
for key in ("coupling_lf", "causal_k2_lf"):
    assert np.diff([np.nanmedian([getattr(run, key) for run in each]) for each in runs]) > 0.1

# %% [markdown]
r"""
The misses are of different kinds. D3 goes the right way, and more people would mend it: try 30 at 60° in the
pairing explorer. No number of people would mend K1, K3 or K4, where the model itself disagrees with the paper.
D5 and D6 count each person once for every posture or angle, as the paper's correlations do, which raises false
alarms (exercise 5).

Both successes are thin. About half of D4 is chance. And in K2, coupling to PVR rises even if we open the
model's arm to the vessels, because PVR is worked out from pressure itself. Before you count a success, ask how
it could have failed.

## Exercises

**Exercise 1.** During arithmetic, pressure and heart rate rise together. Why?

- (a) The reflex is answering a fall in pressure.
- (b) The brain has reset the reflex to a higher pressure.
- (c) Blood has pooled in the legs.
"""

# %%
### BEGIN SOLUTION
letter = "b"
### END SOLUTION
check("11.1", letter)

# %% [markdown]
r"""
<details><summary>Hint</summary>

What would an unchanged reflex do about a rise in pressure?

</details>
<details><summary>Worked answer</summary>

**(b).** The reflex still corrects each small swing, but around a new level. That is why a change in mean
heart rate tells you nothing certain about gain.

</details>

**Exercise 2.** You want equal steps of load, not of angle. Write a function that gives the angle, in
degrees, at which a given share of gravity acts along the body.
"""


# %%
def angle_for(share):
    ### BEGIN SOLUTION
    return np.degrees(np.arcsin(share))
    ### END SOLUTION


check("11.2", angle_for)

# %% [markdown]
r"""
<details><summary>Hint</summary>

`np.arcsin` undoes the sine, and answers in radians.

</details>
<details><summary>Worked answer</summary>

{{solution}}

Quarters of gravity need 14°, 30°, 49° and 90°.

</details>

**Exercise 3.** Write Kendall's W for two arrays, with one value per person in each. Nobody's two values are
equal.
"""


# %%
def kendalls_w(before, after):
    ### BEGIN SOLUTION
    return np.mean(np.sign(after - before)) ** 2
    ### END SOLUTION


check("11.3", kendalls_w)

# %% [markdown]
r"""
<details><summary>Hint</summary>

`np.sign` turns each rise into +1 and each fall into −1.

</details>
<details><summary>Worked answer</summary>

{{solution}}

Krohova et al. report 0.632 for the rise of coupling to HP. That is what 35 rises and 4 falls give.

</details>

**Exercise 4.** Suppose that everyone in your study changes in the same direction. What is the smallest
number of people for which Wilcoxon's test gives $p < 0.05$?
"""

# %%
### BEGIN SOLUTION
fewest = 6
### END SOLUTION
check("11.4", fewest)

# %% [markdown]
r"""
<details><summary>Hint</summary>

Of the $2^n$ patterns of signs, two are that extreme: all up and all down.

</details>
<details><summary>Worked answer</summary>

**Six.** The p value is $2/2^n$, which is 0.0625 for five people and 0.031 for six. For ten it is 0.002, the
smallest in our table.

</details>

**Exercise 5.** Each of ten people is tilted four times. What goes into the paired test?

- (a) All 40 pairs.
- (b) Each person's clearest tilt.
- (c) Each person's average, making ten pairs.
"""

# %%
### BEGIN SOLUTION
letter = "c"
### END SOLUTION
check("11.5", letter)

# %% [markdown]
r"""
<details><summary>Hint</summary>

The test treats each pair as a separate toss of a coin.

</details>
<details><summary>Worked answer</summary>

**(c).** Four tilts of one person tend to agree, so counting them as four people makes $p$ too small. The
mistake is called *pseudoreplication*. `studies.by_condition` averages the repeats for you.

</details>

## Summary

- In ten real people, tilt shortens HP, lowers gain and complexity, and makes sequences more common.
- Pairing removes the differences between people, but not the noise of a short recording.
- Dropouts by chance cost power. Dropouts for a reason bias the answer, and earlier steps may show it.
- Tilt quickens the heart through the reflex, and arithmetic by resetting it.
- The model's sequences rise with tilt, much of that by chance. It misses most of the causal findings, and more
  people would not mend that.

## References

- De Maria B et al. *Physiol Meas* 2023;44:114002.
- Krohova J et al. *J Appl Physiol* 2020, on the vascular resistance arm of the baroreflex.
- Milan-Mattos JC et al. *J Appl Physiol* 2018;124:791–804.
- The posture records: Heldt, Oefinger, Hoshiyama and Mark, *Comput Cardiol* 2003;30:263, from PhysioNet
  (doi:10.13026/C2PC7R, ODC-By 1.0).

**Next:** [12 · Which method?](12_which_method.ipynb)
"""
