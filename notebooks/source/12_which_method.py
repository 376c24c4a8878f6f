# %% [markdown]
r"""
# 12 · Which method?

**Why do methods disagree, and which should I use on how many beats?**

You now know several ways to measure gain, the change in heart period (HP) for each mmHg of systolic pressure
(SAP). Papers call them all baroreflex sensitivity, or BRS. Are they one quantity?

In this lesson you will:

1. meet four more methods, and race ten estimators on three simulated loops;
2. put an interval round an estimate, and test a recording against chance;
3. choose a method, a length of recording and a number of people for a study.

*Time: 75 minutes. Read first: [04 · Coherence](04_coherence.ipynb) and
[09 · Cause and effect](09_cause_and_effect.ipynb).* Run All takes under half a minute.

## One recording, ten answers

Here are 256 beats from one person, lying still.
"""

# %%
import warnings

import numpy as np
import pandas as pd
from scipy.interpolate import CubicSpline

import barolab as bl
from barolab.plots import COLOURS
from barolab.teach import check, race
from barolab.teach.diagrams import which_method as draw
from barolab.teach.diagrams.coherence import routes
from barolab.teach.explorers import which_method as explore

bl.plots.use_style()

# %%
lying = bl.clean(bl.datasets.load("posture/12754", stand_in=True).phase("lying"))[:256]
answers = race.gains(lying)

fig, ax = bl.plots.figure(title="Ten gains from the same beats", source=lying, height=3.4)
ax.bar_label(ax.barh(answers.index, answers, color=COLOURS["estimate"]), fmt="%.1f", padding=3)
ax.set(xlabel="Gain (ms/mmHg)", ylim=(9.6, -0.6))
fig

# %% tags=["holds"]
assert len(lying) == 256
assert len(answers) == 10
assert answers.max() > 2 * answers.min()
assert lying.simulated or 9 < answers.max() / answers.min() < 11

# %% [markdown]
r"""
In the real recording the largest answer is about ten times the smallest, and none is a mistake in arithmetic.
The cross-spectrum (lesson 04) gives **LF gain** and **HF gain**, at low and high frequency. You also know the
sequences (03), TRS (07) and the two causal gains (09). The rest are new.

## Why they disagree

A doctor who injects a drug to raise the pressure knows what caused the heart to slow. We only watch, and what
we see can come by three routes.
"""

# %%
routes()

# %% [markdown]
r"""
Only the first is the reflex, and what it really does is the **reflex gain**. An observer sees all three, and
noise, so even an endless recording gives only an **apparent gain**. Each method bets on what to ignore.

The deepest split is between a **slope** and a **ratio**. The regression line of HP on SAP asks how much
HP changes *with* pressure. The ratio of the two standard deviations (SD) asks only how much each one changes.
With $r$ for their correlation,

$$\text{slope} = r \times \frac{\text{SD of HP}}{\text{SD of SAP}}.$$

The same holds at each frequency of a spectrum, with the square root of the coherence $K^2$ in place of $r$.

**Predict first, then drag.**

1. Add noise to HP. Which line leaves the reflex gain?
2. Take that noise away, and add noise to SAP. Which way do the lines go?
3. Press Reset, and set the reflex gain to zero. What does each line report?
"""

# %%
explore.slope_or_ratio()

# %% tags=["holds"]
cloud = explore.slope_or_ratio()
for seed in range(3):
    slope, ratio, _ = cloud.set(gain=10, heart_ms=40, finger_mmhg=0, seed=seed).numbers.values()
    assert abs(slope - 10) < 2
    assert ratio > 14
    slope, ratio, _ = cloud.set(heart_ms=0, finger_mmhg=3).numbers.values()
    assert slope < ratio < 8
    slope, ratio, _ = cloud.set(gain=0, heart_ms=10, finger_mmhg=0).numbers.values()
    assert abs(slope) < 1
    assert ratio > 2.5

# %% [markdown]
r"""
<details><summary>Answer</summary>

1. **The ratio rises.** It credits all of HP's movement to pressure. The slope only becomes less certain.
2. **Both fall**, and the slope falls further. Pressure seems to move with no answer from the heart.
3. **The slope is near zero, and the ratio is not.** Any two things that vary have a ratio.

</details>

That sorts our estimators into three families.

| Family | Members | The bet |
|---|---|---|
| Slopes | Cross-spectrum, Welch, sequences, PRSA | Whatever moves with pressure is reflex |
| Ratios | Alpha, xBRS, TRS | Whatever HP does is reflex |
| Causal | The pole gain and the closed-loop gain of lesson 09 | Whatever pressure predicts is reflex |

Every method keeps its default settings, except that the closed-loop gain gets its zero-lag term.

## Four more methods, by hand

We try each on a simulated person of 25.

**Welch's method** gets a spectrum without fitting a model. Cut the series into overlapping segments, fade each
in and out, and take its Fourier arrows, as in lesson 04. Then average over the segments. The **Welch gain** is
the slope, averaged over the frequencies at which $K^2$ is at least 0.5. The **alpha index** is the ratio: the
square root of HP's power in the band over SAP's.
"""

# %%
person = bl.Model.typical(age=25)
beats = person.simulate(n_beats=256, seed=0)
hp, sap = beats.hp_ms, beats.sap_mmhg


def lf_arrows(series):
    segments = np.array([series[start : start + 64] for start in range(0, 193, 32)])
    faded = (segments - segments.mean(axis=1, keepdims=True)) * np.hanning(64)
    f = np.fft.rfftfreq(256, hp.mean() / 1000)
    return np.fft.rfft(faded, 256)[:, (f >= 0.04) & (f <= 0.15)]  # a row for each segment


# %%
H, S = lf_arrows(hp), lf_arrows(sap)
hp_power, sap_power = np.mean(abs(H) ** 2, axis=0), np.mean(abs(S) ** 2, axis=0)
cross = abs(np.mean(H * S.conj(), axis=0))
k2 = cross**2 / (hp_power * sap_power)

welch = np.mean((cross / sap_power)[k2 >= 0.5])
alpha = np.sqrt(hp_power.sum() / sap_power.sum())
# The kit also removes each segment's trend, so its last digit can differ.
print(f"Welch gain: {welch:.1f} by hand, {bl.welch_gain(beats).brs_welch_lf:.1f} ms/mmHg from the kit")
print(f"Alpha index: {alpha:.1f} by hand, {bl.alpha_index(beats).alpha_lf:.1f} ms/mmHg from the kit")

# %%
bl.welch_gain(beats).plot(truth=person.truth())

# %% tags=["holds"]
assert abs(welch / bl.welch_gain(beats).brs_welch_lf - 1) < 0.02
assert abs(alpha / bl.alpha_index(beats).alpha_lf - 1) < 0.02
assert bl.welch_gain(beats).brs_welch_hf > 2 * person.truth().arm_gain(person.breathing_hz)
assert bl.welch_gain(beats).k2_welch_hf > 0.5
assert 0.7 < welch / race.reflex_gain(person) < 1.2

# %% [markdown]
r"""
The dashed line is the reflex gain, which falls as the waves get quicker. In the shaded LF band the
estimate lies near it. Around the breathing rate, 0.3 Hz, it is far too high, although the coherence
is good.

**xBRS** resamples both series once a second and slides a 10 s window along them. In each window it delays HP by
0 to 5 s, and keeps the delay that correlates best. If that correlation is high enough, the window's gain is the
ratio of the SDs. The result is the geometric mean of the windows, which is a mean taken on logarithms. It needs
many, because a single one can be wild. Here is the first that is kept.
"""

# %%
windows = bl.xbrs(beats).gain  # one for each second, and NaN where the correlation is too low
start = np.flatnonzero(windows > 0)[0]
sap_at, hp_at, seconds = CubicSpline(beats.time_s, sap), CubicSpline(beats.time_s, hp), start + np.arange(10)
delay = np.argmax([np.corrcoef(sap_at(seconds), hp_at(seconds + d))[0, 1] for d in range(6)])
first_window = hp_at(seconds + delay).std() / sap_at(seconds).std()
print(f"First window: {first_window:.1f} by hand, {windows[start]:.1f} ms/mmHg from the kit")
print(
    f"All windows: {bl.xbrs(beats).xbrs:.1f} ms/mmHg, from {np.nanmin(windows):.0f} to {np.nanmax(windows):.0f}"
)

# %% [markdown]
r"""
**Phase-rectified signal averaging (PRSA)** marks every beat $i$ at which pressure rose, and averages HP around
those beats. Whatever is not tied to the rises cancels, and a step remains. Compare the two beats from $i$ on with
the two before. The pairs lie two beats apart, so halve the difference, and then divide by the mean rise.
"""

# %%
i = np.array([i for i in range(2, len(sap) - 1) if sap[i] > sap[i - 1]])
step = (np.mean([hp[i], hp[i + 1]]) - np.mean([hp[i - 2], hp[i - 1]])) / 2
print(f"By hand: {step / np.mean(sap[i] - sap[i - 1]):.1f} ms/mmHg")
bl.prsa(beats).plot()

# %% tags=["holds"]
assert np.nanmax(windows) > 2 * bl.xbrs(beats).xbrs
assert np.isclose(first_window, windows[start])
assert np.isclose(step / np.mean(sap[i] - sap[i - 1]), bl.prsa(beats).brs_prsa)
assert np.mean((sap[i - 1] > sap[i - 2]) & (sap[i + 1] > sap[i])) < 0.5
assert bl.prsa(bl.Model.pure_delay(gain=10, delay_s=1).simulate()).brs_prsa < 6

# %% [markdown]
r"""
The large dots on the right are those four beats, and the ripple around them is breathing. The recipe is exact
if pressure climbs steadily through all four. Most rises are briefer, so PRSA reads low even for a perfect reflex.

## The race

Our finishing line is **the reflex gain at 0.1 Hz**. Methods that draw on quicker waves, where the reflex is
weaker, have an excuse for reading low but none for reading high.

But resting recordings do not say how much of HP's movement is reflex. So the kit has three **loops**, weak,
middle and strong, which fit the data of Milan-Mattos et al. (2018) about equally. **We shall believe only what
holds in all three.** Even that is no proof, since they share one design.

We load 100 saved runs of each trial on each loop. **Bias** is how far their median lies from the line.
"""

# %%
runs = race.saved()
bias = {f"Age {age}": race.biases(runs, age) for age in (25, 65)}
draw.plot_ranges(bias, title="Bias on three loops", xlabel="Bias (%)", aim="reflex gain")

# %% tags=["holds"]
young, old = bias.values()
every = pd.concat(bias)
assert list(every.columns[every.min() > 5]) == ["Cross-spectrum, HF", "Sequences"]
assert list(every.columns[every.max() < -5]) == ["PRSA", "Causal, poles"]
either = young.drop(columns=["Cross-spectrum, HF", "Sequences", "PRSA", "Causal, poles"])
assert either.loc["weak"].min() > 10
assert either.loc["strong"].max() < 2
assert either.loc["strong"].min() < -15
assert young[["Cross-spectrum, LF", "Welch, LF"]].abs().max().max() < 27
assert set(young.abs().max().nsmallest(2).index) == {"Cross-spectrum, LF", "Welch, LF"}
assert (old - young)[["Cross-spectrum, LF", "Welch, LF"]].min().min() > 5

# %% [markdown]
r"""
Only four estimators keep to one side of the line. HF gain and sequences read high, and PRSA and the pole gain
read low. At 25 the other six read high on the weak loop, and on or below the line on the strong one.
**For these six we cannot tell you even the sign of the bias in a real person.**

LF gain and Welch stay nearest at 25, within about a quarter. Both read higher against the line at 65, so they
understate what age does.

**Predict first, then drag.** Only *Loop* changes the reflex, and the rings stay where the dots began. Press Reset
between questions.

1. Double breathing's pull on HP. Which estimators move?
2. Slow the breathing to 0.1 Hz, which also deepens it. Is LF gain still safe?
3. Raise the noise in SAP. Which way does it push, and on every loop?
4. Add three ectopic (premature) beats. Does cleaning undo the damage?
5. Show the spread, and go from 128 beats to 512. Which shrinks, the bias or the spread?
"""

# %%
explore.the_race()

# %% [markdown]
r"""
<details><summary>Answer</summary>

1. **Those that use quick waves rise:** HF gain, sequences, PRSA, xBRS and TRS. LF gain hardly moves.
2. **No.** Breathing now lies inside its band, and it rises.
3. **Down**, because pressure seems to move with no answer. On the weak loop most of them barely move.
4. **Nearly.** HF gain leaps, PRSA and the closed-loop gain fall, and cleaning brings all three back.
5. **Only the spread.**

</details>

Here is how each median shifts in the saved runs, as a range over the loops. A perfect method would have a row of
zeros.
"""

# %%
shifts = {trial: race.shifts(runs, trial) for trial in race.DISTURBANCES}
draw.plot_shifts(shifts, title="Shift in each estimate (%), with the reflex unchanged", source="simulated")

# %% tags=["holds"]
pull, slow, heart, finger, forward, left_in, cleaned = shifts.values()
lf, hf, closed = "Cross-spectrum, LF", "Cross-spectrum, HF", "Causal, closed loop"
assert pull[[hf, "Sequences", "PRSA", "xBRS", "TRS"]].min().min() > 15
assert pull[lf].abs().max() < 6
assert slow[lf].between(90, 150).all()
assert slow.min().idxmax() == lf
assert list(slow.columns[slow.abs().max() < 20]) == [closed]
assert heart[lf].abs().max() < 15
assert 20 < -finger[lf].min() < 30
assert finger.drop("weak").max().max() < -5
assert (finger.loc["weak"].abs() < 8).sum() > 5
assert left_in[hf].min() > 100
assert left_in["PRSA"].max() < -20
assert left_in[closed].between(-70, -40).all()
assert cleaned.abs().max().max() < 10
assert pd.concat(shifts).abs().max().min() > 30
track = explore.the_race()
start = dict(track.values)
dots = next(line for line in track.figure.axes[1].lines if line.get_label().startswith("now"))


def moved(loop, **controls):
    track.set(**start | {"loop": loop})
    before = dots.get_xdata()
    track.set(**controls)
    return pd.Series(dots.get_xdata() / before, pull.columns)


for loop in pull.index:
    person_here = bl.Model.typical(loop=loop)
    quiet = person_here.replace(heart_noise_ms=0, heart_drift_ms=0)
    assert quiet.truth().variance("hp_ms") > 0.9 * person_here.truth().variance("hp_ms")
    assert moved(loop, rate_hz=0.1)[lf] > 1.3
    assert moved(loop, finger=3.0).median() < 1
assert moved("middle", breathing=2.0)[[hf, "Sequences", "PRSA", "xBRS", "TRS"]].min() > 1.1
assert abs(moved("middle", breathing=2.0)[lf] - 1) < 0.1
assert moved("middle", ectopics=3)[hf] > 1.5
assert moved("middle", ectopics=3)[["PRSA", closed]].max() < 0.85
assert moved("middle", ectopics=3, repair=True)[[hf, "PRSA", closed]].between(0.85, 1.15).all()

# %% [markdown]
r"""
No method is safe from everything. **Slow, deep breathing (lesson 07) about doubles LF gain.**
The pale last column shows that cleaning pays.

Three ectopics more than double HF gain, but do not count on the direction. Here is a single one, in each of
40 segments.
"""


# %%
def ectopic_effect(segment):
    return bl.cross_spectrum(race.with_ectopics(segment, 1)).hf.brs / bl.cross_spectrum(segment).hf.brs


effects = np.array([ectopic_effect(person.simulate(256, seed)) for seed in range(40)])
print(f"Simulated: HF gain is multiplied by {effects.min():.1f} to {effects.max():.1f}")

# %% tags=["holds"]
for loop in ("weak", "middle", "strong"):
    segments = [bl.Model.typical(loop=loop).simulate(256, seed) for seed in range(40)]
    factors = np.array([ectopic_effect(segment) for segment in segments])
    assert factors.min() < 0.9
    assert factors.max() > 2
    peaks = [[bl.cross_spectrum(race.with_ectopics(one, n)).hf for n in (0, 1)] for one in segments]
    assert all(after.k2 < before.k2 for before, after in peaks)
    assert np.mean([abs(after.freq - before.freq) > 0.1 for before, after in peaks]) > 0.3

# %% [markdown]
r"""
**It depends on the segment.** HF gain is read at the peak of coherence. An ectopic lowers that peak, and often
moves it to another frequency, where the gain may be higher or lower.

## A gain with no reflex

First we play the pressure **backwards**. It keeps its size and its rhythms, but cannot
drive HP. Then we **cut the reflex** to the heart, and leave the rest running.
"""

# %%
left = {trial: 100 + race.shifts(runs, trial) for trial in ("Pressure played backwards", "Reflex cut")}
draw.plot_ranges(left, title="The right answer is zero", xlabel="Gain (% of its usual value)", aim="zero")

# %% tags=["holds"]
backwards, cut = left.values()
assert (backwards[["Alpha, LF", "xBRS", "TRS"]] - 100).abs().max().max() < 10
assert backwards[["Cross-spectrum, LF", "Cross-spectrum, HF", "Welch, LF", "Sequences"]].min().min() > 50
assert list(backwards.columns[backwards.abs().max() < 10]) == ["PRSA"]
assert runs.xs("Pressure played backwards")["Welch, LF"].isna().groupby("loop").mean().min() > 0.3
assert runs.xs("Reflex cut")["Welch, LF"].isna().groupby("loop").mean().min() > 0.3
assert cut["Cross-spectrum, HF"].min() > 80
assert cut["PRSA"].min() > 15
assert set(cut.max().nsmallest(2).index) == {"Cross-spectrum, LF", "Causal, poles"}

# %% [markdown]
r"""
On the left, the three ratios are almost where they were. Wessel et al. (2020) found the same of xBRS in real
recordings. Even most of the slopes give a respectable gain, because they pick out the frequencies or the runs
where chance made the series agree. (Welch often gives no answer.) Only PRSA, which picks by
pressure alone, centres on zero.

On the right, breathing still moves both series. That fools PRSA too, and HF gain hardly notices that the
reflex has gone. LF gain and the pole gain stay nearest to zero.

## How sure can you be?

So a gain is no evidence of a reflex. Ask first whether the two series are related at all, with the surrogates
of lessons 03 and 04. The **p value** is the share of these unrelated pairs whose coherence is at least as high
as the recording's.
"""

# %%
tests = {
    "forwards": bl.surrogate_test(bl.cross_spectrum, beats),
    "backwards": bl.surrogate_test(bl.cross_spectrum, beats.replace(sap_mmhg=sap[::-1])),
}
bl.compare(tests).round(3)

# %% tags=["holds"]
assert max(tests["forwards"].p.values()) < 0.05
assert min(tests["backwards"].p.values()) > 0.05
no_reflex = race.with_reflex(person, 0).simulate()
assert bl.surrogate_test(bl.cross_spectrum, no_reflex, surrogates=39).p["k2_hf"] < 0.05

# %% [markdown]
r"""
Forwards, both p values are below 0.05, and backwards neither is. But the test
shows a relation, and not its route: with the reflex cut, breathing still passes in HF.

How far would the estimate move if you recorded again? A
**bootstrap** fits an autoregression to your one recording, runs it a hundred times with fresh noise, and applies the method
to each run. Their spread gives a **95 % interval**.
"""

# %%
interval = bl.interval(bl.xbrs, beats)
fig = interval.plot()
fig.axes[0].axvline(race.reflex_gain(person), color=COLOURS["truth"], linestyle="--")
fig

# %% tags=["holds"]
assert interval.limits["xbrs"][0] > race.reflex_gain(person)

# %% [markdown]
r"""
The interval is narrow, and this person's reflex gain (dashed) lies outside it. **An interval never shows bias.**

## Ten real people

We return to the posture records of lesson 11, and take up to 256 beats before and during the first stand. Do two
methods agree? A **Bland–Altman plot** sets the difference between
two answers against their mean. Errors grow with the gain, so we take the difference of logarithms, which is a
ratio. The **limits of agreement** lie 1.96 SD either side of its mean, and should hold about 95 % of recordings.
Each posture has its own.
"""

# %%
records = [bl.datasets.load(name, stand_in=True) for name in bl.datasets.names("posture")]
with warnings.catch_warnings():
    warnings.simplefilter("ignore", bl.DataQualityWarning)  # two real stretches need over 5 % repaired
    real = {p: race.table(bl.clean(r.phase(p))[:256] for r in records) for p in ("lying", "standing")}
source = "simulated stand-ins" if any(r.simulated for r in records) else "ten posture records"
draw.plot_agreement(real, "Cross-spectrum, LF", "Welch, LF", "xBRS", "Cross-spectrum, HF", source=source)

# %% tags=["holds"]
others = ["Welch, LF", "xBRS", "Cross-spectrum, HF"]
logs = {p: np.log(gains[others].div(gains["Cross-spectrum, LF"], axis=0)) for p, gains in real.items()}
assert all(abs(each["Welch, LF"].mean()) < 0.2 for each in logs.values())
assert logs["lying"].mean()[["xBRS", "Cross-spectrum, HF"]].min() > 0
if source == "ten posture records":
    welch_logs = logs["lying"]["Welch, LF"]
    assert list(np.exp(welch_logs.mean() + np.array([-1.96, 1.96]) * welch_logs.std()).round(1)) == [0.6, 2.0]
    assert [round(np.exp(each["Cross-spectrum, HF"].mean()), 1) for each in logs.values()] == [2.3, 1.2]

# %% [markdown]
r"""
On average Welch agrees with LF gain, while lying down xBRS and HF gain read higher. In the real records HF gain
is 2.3 times LF gain lying but only 1.2 times standing, and even Welch's limits, lying, run from 0.6 to 2.0. So
never compare your value with a normal range from another method.

## How many beats?

**Scatter** is the SD from one recording to the next, as a percentage of the median. An average's scatter falls with
the square root of the length: four times the beats for half the scatter. Do our estimators obey?
"""

# %%
lengths = {128: "128 beats", 256: "Age 25", 512: "512 beats"}
scatter = {n: race.scatters(runs, trial) for n, trial in lengths.items()}
spans = pd.DataFrame({n: race.span(each) for n, each in scatter.items()})
spans.rename_axis(columns="Scatter (%) by beats, simulated")

# %% tags=["holds"]
assert (scatter[128] / scatter[512]).median(axis=1).between(1.7, 2.5).all()
assert scatter[256]["Cross-spectrum, LF"].between(10, 14).all()
assert all((scatter[n].idxmax(axis=1) == "Causal, poles").all() for n in (256, 512))
assert (scatter[256].rank(axis=1)["xBRS"] <= 3).all()

# %% [markdown]
r"""
Most do, roughly. At the customary 256 beats LF gain scatters by about 12 %. The pole gain scatters most, even
on 512. xBRS is among the tightest, but repeatable is not the same as right.

## How many people?

Our simulated person never changes, and a real one does. The ten real people each lay down about six times in one
session, for some three minutes, and the kit carries their gains even offline. An SD of logarithms, times 100, is
roughly a scatter in percent.
"""

# %%
three = {key: name for name, key in race.ESTIMATORS.items() if key in ("brs_lf", "brs_hf", "brs_trs")}
spells = bl.studies.saved("posture_indexes").query("condition == 'lying'").set_index("person")
logs = np.log(spells[list(three)].rename(columns=three))
within, overall = logs.groupby("person").var().mean() ** 0.5, logs.std()
pd.DataFrame({"within one person": within, "over everyone": overall}).round(2).rename_axis(columns="Real SD")

# %% [markdown]
r"""
Real LF gain scatters by about 36 %, three times the simulator's figure.

Suppose that a drug weakens the reflex by 30 %. How many people would give a t test 80 % **power** (lesson 10)?
That depends on the fall that a method sees, which we simulate, divided by a real SD. For two groups it is the SD
over everyone. For people measured twice it is $\sqrt{2}$ times that within one person.
"""

# %%
seen = -race.shifts(runs, "Reflex 30 % weaker")[logs.columns]
fall = -np.log(1 - seen / 100)
twice = (fall / (within * np.sqrt(2))).map(race.people_needed, paired=True)
groups = (fall / overall).map(race.people_needed, paired=False)
study = {
    "fall seen (%), simulated": seen,
    "people, each measured twice": twice,
    "people, in two groups": groups,
}
pd.DataFrame({name: race.span(each) for name, each in study.items()}).rename_axis(columns="With the real SDs")

# %% tags=["holds"]
lf = "Cross-spectrum, LF"
assert not spells["simulated"].any()
assert spells.groupby("person").size().between(5, 6).all()
assert 2.5 < (spells.n_beats * spells.hp_mean / 60_000).median() < 3.5
assert round(within[lf], 2) == 0.36
assert (100 * within[lf] / scatter[256][lf]).between(2.6, 3.4).all()
assert (scatter[256][lf] * (256 / spells.n_beats).mean() ** 0.5).max() < 19
assert seen[lf].between(21, 29).all()
assert seen["Cross-spectrum, HF"].max() < 8
assert twice[lf].between(20, 31).all()
assert groups[lf].between(120, 180).all()
naive = (fall[lf] / (scatter[256][lf] / 100 * np.sqrt(2))).map(race.people_needed, paired=True)
assert naive.max() < 10
assert list(explore.study_size(fall_pct=50, within_pct=5, between_pct=0).numbers.values()) == [4, 4]
plan = explore.study_size()
assert plan.inputs["within_pct"].value == round(100 * within[lf])
assert abs(np.hypot(36, plan.inputs["between_pct"].value) - 100 * overall[lf]) < 3
usual = list(plan.numbers.values())
steadier = list(plan.set(within_pct=18).numbers.values())
assert steadier[0] < usual[0] / 2.5
assert 0.7 < steadier[1] / usual[1] < 0.8

# %% [markdown]
r"""
LF gain falls by about a quarter. Finding that takes **about 25 people measured twice, or some 150 in two groups**.
The simulator's scatter would have promised fewer than ten, and visits on different days may need still more. HF
gain feeds on breathing's pull on HP, and hardly sees this drug.

**Predict first, then drag.** Halve the scatter in one person, as the mean of several spells might.
Which design gains?
"""

# %%
explore.study_size()

# %% [markdown]
r"""
<details><summary>Answer</summary>

**Measuring twice**, which now needs about a third as many people. Two groups save only a quarter. Most of their
SD is real differences between people.

</details>

## Which method when

A tick means that a method cleared our bar **on all three loops**, and a blank that it failed on at least one. A
question mark is too close to call.
"""

# %%
advice = race.advice(runs)
advice

# %% tags=["holds"]
marks = advice.droplevel("The bar")
lf, closed = marks["Cross-spectrum, LF"], marks["Causal, closed loop"]
assert (marks == "").any().all()
assert not (marks.loc["The reflex gain itself"] == "✓").any()
assert (lf[["A change in the reflex", "The reflex may be absent", "Sinus arrhythmia varies"]] == "✓").all()
assert lf["A noisy heart"] == "✓"
alike = ["Welch, LF", "Alpha, LF"]
assert (marks.loc[["A change in the reflex", "Sinus arrhythmia varies"], alike] == "✓").all(axis=None)
backwards = left["Pressure played backwards"]
assert (backwards[alike].min(axis=1) > backwards["Cross-spectrum, LF"] + 20).all()
assert lf["Slow, deep breathing"] == ""
assert lf["A poor pressure signal"] != "✓"
assert (closed[["A change in the reflex", "Slow, deep breathing"]] == "✓").all()
assert (closed[["A poor pressure signal", "A few ectopics slip through"]] == "").all()
assert marks.loc["A change in the reflex", "Cross-spectrum, HF"] == ""
assert marks.loc["A change in the reflex", ["Sequences", "PRSA", "xBRS"]].ne("✓").all()
real_ratio = np.log(real["lying"]["Causal, closed loop"] / real["lying"]["Cross-spectrum, LF"])
assert source != "ten posture records" or (real_ratio.mean() < -0.2 and real_ratio.std() > 0.4)
assert (bias["Age 25"]["Causal, closed loop"] > bias["Age 25"]["Cross-spectrum, LF"]).all()

# %% [markdown]
r"""
No method clears every bar, and none clears the first. So compare only like with like.

- **For a steady recording with free breathing, LF gain is a sound default.** It follows a change in the reflex,
  and ignores the size of sinus arrhythmia. Report it with its coherence, its interval and the breathing rate.
  Welch and alpha do about as well, but the pressure played backwards fools them more.
- **Mind the noise.** A poor pressure signal can lower LF gain by a quarter. Tripled HP noise moves it by under
  15 %, but all three loops give the heart little noise to begin with, so an erratic heart may do worse.
- **Do not use LF gain with slow breathing** (under 9 a minute, which is inside its band). It can double.
- **The closed-loop gain** alone withstands slow breathing, but needs clean signals. And the simulator may flatter
  it: there it reads above LF gain, but in the real records usually below.

Choose your method before you see your results.

## Exercises

**Exercise 1.** At one frequency the alpha index is 12 ms/mmHg and $K^2$ is 0.64. What is the Welch gain there?
"""

# %%
### BEGIN SOLUTION
gain = 12 * 0.64**0.5
### END SOLUTION
check("12.1", gain)

# %% [markdown]
r"""
<details><summary>Hint</summary>

One is a slope and the other a ratio. What takes the place of $r$?

</details>
<details><summary>Worked answer</summary>

{{solution}}

The slope is the ratio times $\sqrt{K^2}$, which is 12 × 0.8 = 9.6 ms/mmHg.

</details>

**Exercise 2.** Write a function that takes two methods' gains for the same recordings, and returns the low and
the high limit of agreement for the ratio `first / second`. Use the sample SD, `std(ddof=1)`.
"""


# %%
def limits(first, second):
    ### BEGIN SOLUTION
    logs = np.log(first / second)
    reach = 1.96 * logs.std(ddof=1)
    return np.exp(logs.mean() - reach), np.exp(logs.mean() + reach)
    ### END SOLUTION


check("12.2", limits)

# %% [markdown]
r"""
<details><summary>Hint</summary>

Take logarithms of the ratios, go 1.96 SD either side of their mean, and come back with `np.exp`.

</details>
<details><summary>Worked answer</summary>

{{solution}}

On logarithms, twice as large and half as large are equally far from agreement.

</details>

**Exercise 3.** After a course of breathing exercises, people breathe more deeply at their usual rate. Their xBRS
and HF gain rise, and their LF gain does not. What is the simplest explanation?

- (a) The reflex is stronger, and LF gain missed it.
- (b) Breathing now acts more strongly on the heart.
- (c) The recordings were not cleaned.
"""

# %%
### BEGIN SOLUTION
letter = "b"
### END SOLUTION
check("12.3", letter)

# %% [markdown]
r"""
<details><summary>Hint</summary>

Look for that pattern in the columns of the table of shifts.

</details>
<details><summary>Worked answer</summary>

**(b).** Breathing changes vagal traffic directly, without the baroreceptors. That raised both indexes in our
simulated person with no change in the reflex, though it cannot rule one out.

</details>

**Exercise 4.** An estimator has a scatter of 12 % on 256 beats. How many beats would bring it down to 4 %?
"""

# %%
### BEGIN SOLUTION
n_beats = 256 * (12 / 4) ** 2
### END SOLUTION
check("12.4", n_beats)

# %% [markdown]
r"""
<details><summary>Hint</summary>

Half the scatter takes four times the beats. What does a third take?

</details>
<details><summary>Worked answer</summary>

{{solution}}

Nine times as many, which is 2,304.

</details>

**Exercise 5.** A patient's alpha index is 6 ms/mmHg, with a 95 % interval of 5 to 7. What follows?

- (a) Over many such recordings, the index would probably average between 5 and 7.
- (b) The patient's reflex gain probably lies between 5 and 7.
- (c) The reflex is working, since zero lies far outside the interval.
"""

# %%
### BEGIN SOLUTION
letter = "a"
### END SOLUTION
check("12.5", letter)

# %% [markdown]
r"""
<details><summary>Hint</summary>

What did the alpha index give when the pressure ran backwards?

</details>
<details><summary>Worked answer</summary>

**(a).** The interval knows nothing of bias. To learn whether the series are related, test their coherence.

</details>

## Summary

- Methods disagree because breathing, feedforward and noise also tie HP to SAP, and each method ignores
  different ones.
- For most methods even the sign of the bias depends on the loop. Ratios give a gain even for unrelated series.
- LF gain follows a change in the reflex on every loop, but slow breathing doubles it.
- A surrogate test shows a relation, and an interval shows scatter. Neither shows bias.
- Clean the beats, record the breathing, keep to one method, and size a study from real people's scatter.

## References

- Milan-Mattos JC et al. *J Appl Physiol* 2018;124:791–804.
- Wessel N et al. *Front Neurosci* 2020;14:547433 (the abstract).
- The four new methods, cited at second hand: Robbe et al., 1987 (Welch gain); Pagani et al., 1988 (alpha index);
  Westerhof et al., *J Hypertens* 2004;22:1371 (xBRS); Bauer et al., *J Electrocardiol* 2010;43:649 (PRSA).
- The recordings: Heldt, Oefinger, Hoshiyama and Mark, *Comput Cardiol* 2003;30:263, from PhysioNet
  (doi:10.13026/C2PC7R, ODC-By 1.0).

**Next:** [13 · Your recording](13_your_recording.ipynb)
"""
