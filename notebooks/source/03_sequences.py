# %% [markdown]
r"""
# 03 · Sequences

**How often is the reflex engaged, and how many sequences would chance give?**

The classical way to test the baroreflex is to inject a drug that raises pressure, and watch the heart slow.
But pressure rises and falls by itself, many times a minute. The **sequence method** treats each of those
little ramps as a free experiment, and asks whether the heart followed. It needs nothing harder than counting.
The hard part is knowing what the count means.

In this lesson you will:

1. find sequences by hand, and work out how many chance would give;
2. see what the lag, the thresholds and breathing do to the count and to the gain;
3. compare tilt, age and a real person with the findings of De Maria et al. (2023).

*Time: 70 minutes. Read first: [01 · The loop](01_the_loop.ipynb) and [02 · Beats](02_beats.ipynb).*

## A first result

Here is the person from the tour, standing, with one systolic pressure (SAP) and one heart period (HP) for
every beat.
"""

# %%
from math import factorial

import numpy as np
import pandas as pd

import barolab as bl
from barolab.methods.series import phase_randomised
from barolab.model.population import LOOPS
from barolab.plots import COLOURS
from barolab.teach import check
from barolab.teach.diagrams.sequences import four_patterns
from barolab.teach.explorers import sequences

bl.plots.use_style()
record = bl.datasets.load("posture/12755", stand_in=True)
lying, standing = bl.clean(record.phase("lying")), bl.clean(record.phase("standing"))
found = bl.sequences(standing)
found.plot()

# %% tags=["holds"]
assert record.simulated or 10 < found.summary()["brs_seq"] < 13
assert 0 < len(found.runs.start) < found.n_patterns / 5
assert len(np.unique(found.runs.start[:, None] + np.arange(4))) < len(standing) / 2

# %% [markdown]
r"""
The thick pieces are the **sequences**: stretches in which SAP and HP rise together or fall together. They lie
on the flanks of the slow waves, and most beats belong to none. On the right, each is drawn from its own first
beat. In the real recording, their mean slope says that HP changes by a little over 10 ms for each mmHg.

So the method gives two numbers. The slope estimates the **gain**: how *strongly* the heart answers. The
percentage says how *often* it is seen to answer. De Maria et al. (2023) call that the reflex's
**engagement**.

## What counts as a sequence

When pressure rises, the vagus nerve brakes the heart, and when it falls the brake comes off. So the reflex
moves HP in the *same* direction as SAP. One such step could be luck, so we ask for three in a row.
"""

# %%
four_patterns()

# %% [markdown]
r"""
Any four beats in a row are a **pattern**. Pressure makes a **ramp**, three steps the same way, in all four of
these, but only the first two are sequences. In the last, a quickening heart may be driving pressure up, which
is the feedforward of lesson 01 and not the reflex.

Patterns overlap: one starts at every beat $i$ except the last three, and a run of five rising beats counts
twice. So $N$ beats hold $N - 3$ patterns, and if $n_\text{up}$ of them are up sequences,

$$\text{up sequences (\%)} = 100\,\frac{n_\text{up}}{N - 3}$$

The paper writes this as %cSEQ++, with *c* for cardiac, and the down percentage as %cSEQ−−. It accepts a step
however small, but a step of zero is neither a rise nor a fall. Rises and falls are counted apart, because a
reflex might defend better against one than the other.

### By hand

`np.diff` gives the steps from each beat to the next. A pattern rises if one step, the next and the one after
that are all positive. A fall is a rise of the series turned upside down.
"""


# %%
def rises(series):
    step_up = np.diff(series) > 0
    return step_up[:-2] & step_up[1:-1] & step_up[2:]  # true or false, for each pattern


sap, hp = standing.sap_mmhg, standing.hp_ms
up, down = rises(sap) & rises(hp), rises(-sap) & rises(-hp)
print(f"{len(sap)} beats, {len(up)} patterns, {up.sum()} up and {down.sum()} down.")

# %% [markdown]
r"""
For the gain, fit a straight line to HP against SAP through the four beats of each sequence, and average the
slopes. `np.polyfit(x, y, 1)[0]` is the slope of the line that fits best.
"""

# %%
slopes = [np.polyfit(sap[i : i + 4], hp[i : i + 4], 1)[0] for i in np.flatnonzero(up | down)]
keys = ["cseq_up_pct", "cseq_down_pct", "brs_seq"]
table = bl.compare({"bl.sequences": found}, *keys)
table["by hand"] = [100 * up.mean(), 100 * down.mean(), np.mean(slopes)]
table.round(2)

# %% tags=["holds"]
assert np.allclose(table.iloc[:, 0], table["by hand"])

# %% [markdown]
r"""
The columns agree: that is all that `bl.sequences` does.

## How many would chance give?

Suppose that there is no reflex, and that every beat is a fresh random number. Such a series is called **white
noise**. Four different values can stand in $4 \times 3 \times 2 \times 1 = 24$ orders, all equally likely,
and only one order rises throughout. Two unrelated series must both have that luck, so the chance of an up
sequence is

$$\frac{1}{24} \times \frac{1}{24} = \frac{1}{576} \approx 0.17\,\%$$
"""

# %%
rng = np.random.default_rng(0)
first, second = rng.standard_normal((2, 1_000_000))
print(f"Simulated white noise: {100 * np.mean(rises(first) & rises(second)):.2f} % up sequences.")

# %% tags=["holds"]
assert np.isclose(np.mean(rises(first) & rises(second)), 1 / 576, rtol=0.1)
assert 100 * up.mean() > 10 * 100 / 576

# %% [markdown]
r"""
Our person has more than ten times that, which looks like overwhelming evidence. But a real beat is not a
fresh random number. It resembles the beat before, because pressure and heart period move in waves.

**Predict first.** The two series below are unrelated, and stay unrelated. The slider only averages each beat
with its neighbours. Will that change the count? Could it reach our person's?
"""

# %%
sequences.chance()

# %% tags=["holds"]
panel = sequences.chance()
means = [
    np.mean([panel.set(width=width, seed=seed).numbers["Up and down together (%)"] for seed in range(8)])
    for width in (0, 1, 3)
]
assert means[0] < 1
assert 5 < means[1] < 13
assert means[2] > 25 > 100 * np.mean(up | down)

# %% [markdown]
r"""
<details><summary>Answer</summary>

It changes enormously. At the far end of the slider more than a quarter of all patterns are sequences, which
beats our person. A smooth series is nearly always in the middle of a ramp, and two of them go the same way
about half the time. **Smoothness alone makes sequences.**

</details>

### A fair comparison

We need unrelated series that are exactly as smooth as the recording. Lesson 01 said that a series is a sum of
waves, and that its spectrum gives their sizes. Keep every wave's size, but slide each along in time by a
random amount, separately for SAP and HP. The result is a **surrogate**: the same two spectra, and no link.
`phase_randomised` makes one, and we count its sequences just as before.
"""


# %%
def percent(sap, hp):  # up and down together
    return 100 * np.mean(rises(sap) & rises(hp) | rises(-sap) & rises(-hp))


def by_chance(beats, draws=500):
    pair, rng = np.array([beats.sap_mmhg, beats.hp_ms]), np.random.default_rng(0)
    return np.array([percent(*phase_randomised(pair, rng)) for _ in range(draws)])


# %%
fig, axes = bl.plots.figure(1, 2, title="The count against chance", source=record, sharex=True, sharey=True)
for ax, name, beats in zip(axes, ("Lying", "Standing"), (lying, standing), strict=True):
    chance = by_chance(beats)
    edges = (np.arange(0, 0.26 * len(beats), 2) - 0.5) * 100 / (len(beats) - 3)  # two counts to a bar
    ax.hist(chance, edges, color=COLOURS["muted"], alpha=0.5, label="surrogates")
    ax.axvline(np.percentile(chance, 95), color=COLOURS["muted"], linestyle=":", label="95 % lie below")
    ax.axvline(percent(beats.sap_mmhg, beats.hp_ms), color=COLOURS["estimate"], lw=2, label="the recording")
    ax.set(title=name, xlabel="Sequences, up and down (% of patterns)")
axes[0].set_ylabel("Number of surrogates")
axes[0].legend()
fig

# %% tags=["holds"]
assert by_chance(standing).mean() > 2 * by_chance(lying).mean() > 4 * 200 / 576
for beats in (lying, standing):
    chance, seen = by_chance(beats), percent(beats.sap_mmhg, beats.hp_ms)
    assert seen > chance.mean()
    assert record.simulated or seen < np.percentile(chance, 95)
assert record.simulated or round(by_chance(standing).mean()) == 12

# %% [markdown]
r"""
The grey heap is what chance gives. A count to the right of the dotted line would arise by chance less than
one time in twenty, and is called **significant**.

Chance is far above the 0.35 % that white noise gives for up and down together: it is about 12 % for the real
recording, standing. And the heap moves to the right on standing, because both series become smoother. So
sequences can become more common with no closer link at all.

In the real recording both counts lie above the average surrogate, yet neither passes the dotted line. Three
minutes of counting are weak evidence, for or against. We will give this person more chances at the end.

## Lag and delay

So far we have paired SAP$(i)$ with HP$(i)$, the heart period in which that pulse falls. The vagus can be
quick enough for this, and it is the paper's choice. But if the reflex is slower, its answer is in a later
beat. Pairing SAP$(i)$ with HP$(i + 1)$ is a **lag** of 1. The *delay* belongs to the person, but this lag, in
whole beats, is a choice that you make.

To explore this we use the simplest simulated person, `bl.Model.pure_delay`. HP copies SAP after a delay, with
a little noise, and a beat lasts 1 s. Its **reflex gain**, what the nerves to the heart really do, is 10 ms/mmHg.

**Predict first.** Set the delay to 2 s. Which lag will find most sequences? Will lag 0 find none? What about a
delay of 1.5 s?
"""

# %%
sequences.lag_and_delay()


# %% tags=["holds"]
def by_lag(delay_s, seed):
    beats = bl.Model.pure_delay(10, delay_s).simulate(512, seed)
    return [len(bl.sequences(beats, lag=lag).runs.start) for lag in range(6)]


for seed in range(8):
    assert np.argmax(counts := by_lag(2, seed)) == 2
    assert 0.3 < counts[0] / counts[2] < 0.65
    assert set(np.argsort(by_lag(1.5, seed))[-2:]) == {1, 2}

# %% [markdown]
r"""
<details><summary>Answer</summary>

**Lag 2** finds most. Lag 0 still finds about half as many, because a long ramp overlaps its own late copy. A
delay of 1.5 s is shared between lags 1 and 2, so the method cannot time the reflex to better than a beat.

Notice that the gain never changed, yet the count at lag 0 halved. A reflex that has become *slower* can look
like one that is *less engaged*.

</details>

Choose your lag before you look. If you try several and keep the best, you must let every surrogate do the
same, or chance gets fewer tries than you did.

## The classical rules

Many studies define a sequence differently. A common recipe accepts three beats, and counts a run once however
long it lasts. To keep out noise, it wants at least 1 mmHg and 5 ms at each step. It also wants a
**correlation** of at least 0.85, where 1 means that the beats lie exactly on a straight line.

Such studies often add the **effectiveness index**, the share of pressure ramps that the heart answered:

$$\text{effectiveness} = \frac{\text{ramps that hold a sequence}}{\text{all pressure ramps}}$$

This separates "pressure seldom ramped" from "the heart seldom followed". Let us change the rules one at a time.
"""

# %%
rules = {"overlap": False, "length": 3, "min_sap_mmhg": 1, "min_hp_ms": 5, "min_r": 0.85}
results = {
    "the paper": found,
    "runs count once": bl.sequences(standing, overlap=False),
    "and 3 beats will do": bl.sequences(standing, overlap=False, length=3),
    "and thresholds": bl.sequences(standing, **rules),
}
bl.compare(results, "n_up", "n_down", "bei", "brs_seq").round(2)

# %% tags=["holds"]
counts, effective, gains = np.array(
    [(len(r.runs.start), r.summary()["bei"], r.summary()["brs_seq"]) for r in results.values()]
).T
assert counts[1] < counts[0]
assert counts[1] < counts[2] > counts[3]
assert effective.max() > 1.8 * effective.min()
assert gains.max() / gains.min() < 0.75 * min(each.max() / each.min() for each in (counts, effective))

# %% [markdown]
r"""
These are the same beats in every column. The gain moves, but the counts and the effectiveness index move
much more. Two papers' percentages can be compared only if their rules match. Always report the length, the
lag, the thresholds and whether runs overlap.

## Is the slope the gain?

Only a simulation can tell us. Our yardstick is the reflex gain, and not the **apparent gain**, which is what an
observer would find in an endless recording of the closed loop.

We start with the kindest case: no delay, and an open loop, in which HP does not act back on pressure. Then we
add breathing, which changes HP directly through the brainstem, and changes pressure by squeezing the chest.
Neither effect needs a baroreceptor.
"""

# %%
reflex_gains = np.arange(0, 21, 4)
fig, ax = bl.plots.figure(title="Sequence gain against the truth", source="simulated open loop")
for breathing_ms, marker, colour in [(0, "o", "estimate"), (30, "s", "resp")]:
    models = [bl.Model.pure_delay(gain, 0).replace(breathing_hp_ms=breathing_ms) for gain in reflex_gains]
    gains = [[bl.sequences(m.simulate(1024, seed)).summary()["brs_seq"] for m in models] for seed in range(8)]
    ax.plot(reflex_gains, np.transpose(gains), marker, color=COLOURS[colour], alpha=0.3)
    label = f"breathing moves HP by {breathing_ms} ms (SD)"
    ax.plot(reflex_gains, np.nanmedian(gains, axis=0), color=COLOURS[colour], label=label)
ax.plot(reflex_gains, reflex_gains, "--", color=COLOURS["truth"], label="truth")
ax.set(xlabel="Reflex gain (ms/mmHg)", ylabel="Sequence gain (ms/mmHg)", xticks=reflex_gains)
ax.legend()
fig

# %% tags=["holds"]
error = np.nanmedian(gains, axis=0) - reflex_gains
assert (error > 0).all()
assert error[0] > 5
assert error[:2].min() > error[-2:].max()
for gain in reflex_gains[1:]:
    runs = [bl.sequences(bl.Model.pure_delay(gain, 0).simulate(1024, seed)) for seed in range(3)]
    assert all(abs(run.summary()["brs_seq"] - gain) < 0.5 for run in runs)

# %% [markdown]
r"""
Each mark is one recording of 1,024 beats, and the lines join the medians. When breathing leaves HP alone, the
estimate sits on the truth for any working reflex. With breathing it is too high, and most of all where the
reflex is weak. At the far left there is **no reflex**, and the method still reports a healthy-looking gain.

The reason is built in. We keep only the runs in which HP goes the same way as SAP, so every slope is
positive. Whatever else moves HP is counted when it helps, and thrown away when it does not.

**Predict first.** Raise the breathing. Will there be more sequences or fewer? Do the classical rules rescue
the gain? Then reset, and try noise in place of breathing.
"""

# %%
sequences.breathing()


# %% tags=["holds"]
def typical(options, **changes):
    model = bl.Model.pure_delay(5, 0).replace(**changes)
    runs = [bl.sequences(model.simulate(1024, seed), **options).runs for seed in range(6)]
    return np.median([(len(run.start), run.mean_slope()) for run in runs], axis=0)


calm, deep = typical({}), typical({}, breathing_hp_ms=30)
assert deep[0] < calm[0] / 10
assert deep[1] > 2 * calm[1]
classical = typical(rules, breathing_hp_ms=30)
assert classical[0] > 5 * deep[0]
assert classical[1] > 10
assert typical(rules, breathing_hp_ms=30, vagal_gain=0)[0] > classical[0] / 2
assert typical({}, heart_noise_ms=30)[1] > 1.5 * calm[1]
assert 3 < 1 / bl.Model.pure_delay().breathing_hz < 4

# %% [markdown]
r"""
<details><summary>Answer</summary>

**Far fewer, and steeper.** A breath here lasts between three and four beats, so HP turns round before it can
take three steps one way. At 30 ms the few survivors give more than twice the reflex gain.

The classical rules find many more sequences, since two steps can fit into half a breath. But those are largely
the breaths themselves, and the gain is still more than double the truth. Noise also raises the slope, by the
same selection.

</details>

Now the whole simulated person, with the loop closed. Their reflex answers slow changes more than quick ones,
so it has no single gain. Sequences lie on the flanks of Mayer waves, so we take the reflex gain for a
ten-second wave. Long recordings take luck out of the comparison.
"""

# %%
young, rows = bl.Model.typical(age=25), {}
people = {
    "lying": young,
    "lying, no breathing": young.opened("breathing"),
    "standing": young.at(standing=True),
    "lying, no reflex to the heart": young.opened("vagal", "sympathetic"),
}
for name, person in people.items():
    beats = person.simulate(n_beats=10_000)
    rows[name] = {
        "Sequences (%)": percent(beats.sap_mmhg, beats.hp_ms),
        "Sequence gain (ms/mmHg)": bl.sequences(beats).summary()["brs_seq"],
        "Reflex gain (ms/mmHg)": person.truth().arm_gain(0.1),
    }
pd.DataFrame(rows).rename_axis(columns="Simulated").round(1)

# %% tags=["holds"]
share, estimate, truth = pd.DataFrame(rows).to_numpy()
assert (estimate > truth).all()
assert estimate[1] < estimate[0]
assert estimate[2] < estimate[0]
assert share[1] > 2 * share[0]
assert 1.3 < share[2] / share[0] < 1.8
assert truth[2] < truth[0]
assert truth[1] == truth[0]
assert share[3] < share[0] / 2
assert estimate[3] > 7
excess = {}
for loop in LOOPS:
    person = bl.Model.typical(loop=loop)
    runs = [each.simulate(10_000) for each in (person, person.opened("breathing"), person.at(standing=True))]
    shares = [percent(beats.sap_mmhg, beats.hp_ms) for beats in runs]
    slopes = [bl.sequences(beats).summary()["brs_seq"] for beats in runs]
    assert shares[1] > 2 * shares[0] and 1.3 < shares[2] / shares[0] < 1.8 and slopes[2] < slopes[0]
    excess[loop] = slopes[0] / person.truth().arm_gain(0.1)
assert 1.8 < excess["weak"] < 2.3 and 1 < excess["strong"] < 1.2

# %% [markdown]
r"""
The estimate is too high in every column, but it does notice that gain falls on standing. The size of the excess
is no fact about people. Two other loops fit the same data: lying, the slope is double the reflex gain with
`loop="weak"`, and only a little above it with `loop="strong"`.

Now read the top row. Taking breathing away more than doubles the sequences, with the very same reflex. Standing
adds about half, with a *weaker* one. The percentage tells you how far slow, shared waves dominate the two
series. It is not a second measure of gain.

## Tilt and age

De Maria et al. counted sequences in 256 beats from each of 100 healthy people aged 21 to 70, lying and
standing. They also tilted 12 young people in steps, up to 60°. We can run both protocols on typical simulated
people. The model was never fitted to sequences, though it was fitted to other measures, some from the research
group that recorded those 100 people.
"""


# %%
def draw(ax, xs, models, colour, label=""):
    runs = [[model.simulate(seed=seed) for seed in range(30)] for model in models]
    shares = [[percent(beats.sap_mmhg, beats.hp_ms) for beats in row] for row in runs]
    low, middle, high = np.percentile(shares, [25, 50, 75], axis=1)
    ax.fill_between(xs, low, high, color=COLOURS[colour], alpha=0.2, linewidth=0)
    ax.plot(xs, middle, "o-", color=COLOURS[colour], label=label)


# %%
angles, ages = [0, 20, 30, 40, 60], [25, 35, 45, 55, 65]
fig, (left, right) = bl.plots.figure(1, 2, title="Tilt and age", source="simulated", sharey=True)
draw(left, angles, [young.at(tilt_deg=angle) for angle in angles], "estimate")
draw(right, ages, [bl.Model.typical(age) for age in ages], "lying", "lying")
draw(right, ages, [bl.Model.typical(age, standing=True) for age in ages], "upright", "standing")
left.set(xlabel="Tilt angle at 25 years (°)", ylabel="Sequences, up and down (%)", ylim=(0, None))
right.set(xlabel="Age (years)", xticks=ages)
right.legend()
fig

# %% tags=["holds"]
import warnings

tilted, down_flat, upright = (line.get_ydata() for line in [*left.lines, *right.lines])
assert tilted.argmin() == 0 and tilted[-2:].min() > 1.25 * tilted[0]
assert upright[-2:].max() < 0.85 * upright[0]
assert np.ptp(down_flat) < 2
assert (upright > down_flat).all()
for loop in LOOPS:
    people = [bl.Model.typical(age, standing=up, loop=loop) for age in (25, 65) for up in (False, True)]
    runs = [person.simulate(10_000) for person in people]
    (young_flat, young_up, old_flat, old_up) = (percent(beats.sap_mmhg, beats.hp_ms) for beats in runs)
    assert old_up < 0.85 * young_up and abs(old_flat - young_flat) < 2
    assert 0 < old_up - old_flat < 0.7 * (young_up - young_flat)
if not record.simulated:
    with warnings.catch_warnings(action="ignore", category=bl.DataQualityWarning):
        runs = [bl.clean(bl.datasets.load(name).phase("lying")) for name in bl.datasets.names("posture")]
    assert 2.5 < down_flat[0] / np.median([percent(beats.sap_mmhg, beats.hp_ms) for beats in runs]) < 3.6

# %% [markdown]
r"""
The lines are medians of 30 recordings, and each band holds the middle half. Sequences grow with tilt. Standing
raises them more in the young than in the old. Here is what the paper found.

| Question | De Maria et al. | The simulation |
|---|---|---|
| Standing | More sequences, except at 61 to 70 years | More, and the gap narrows with age |
| Age, standing | Fewer in the oldest groups | Fewer |
| Age, lying | No change | Little change |
| Tilt | A rising trend, significant only for down sequences at 60° | A rise |

The main directions agree. The simulated rise with tilt is easier to see, since it comes from one typical person
measured many times, whereas only seven of the paper's volunteers completed 60°. Do not trust the levels: lying,
the model has about three times the median of the ten real people in our posture records. The paper also found
that up and down percentages were alike and correlated ($r \approx 0.7$), and that neither was related to mean
pressure.

## The real person again

Our volunteer went upright six times: twice by standing, and four times on a table tilted to 75°. We take each
of those spells and the lying spell before it. The paper used no surrogates, but we will add them.
"""

# %%
rows = {}
for name in record.phases:
    beats = bl.clean(record.phase(name))
    chance, gain = by_chance(beats), bl.sequences(beats).summary()["brs_seq"]
    rows[name] = percent(beats.sap_mmhg, beats.hp_ms), chance.mean(), np.percentile(chance, 95), gain
columns = ["Sequences (%)", "Chance, mean (%)", "Chance, 95 % limit (%)", "Gain (ms/mmHg)"]
spells = pd.DataFrame(rows, index=columns).T.rename_axis(columns=record.source)
spells.round(1)

# %% tags=["holds"]
flat, raised = spells.iloc[::2], spells.iloc[1::2]
assert all(name.startswith("lying") for name in flat.index)
assert len(raised) == 6
for column in ("Sequences (%)", "Chance, mean (%)"):
    assert (raised[column].to_numpy() > flat[column].to_numpy()).all()
assert raised["Gain (ms/mmHg)"].median() < flat["Gain (ms/mmHg)"].median()
if not record.simulated:
    assert (raised["Sequences (%)"] > raised["Chance, 95 % limit (%)"]).sum() == 5
    assert (flat["Sequences (%)"] < flat["Chance, 95 % limit (%)"] + 1).all()
    assert spells.loc["standing", "Sequences (%)"] < spells.loc["standing", "Chance, 95 % limit (%)"]
    odd = bl.clean(record.phase(spells["Gain (ms/mmHg)"].idxmax()))
    runs = bl.sequences(odd).runs
    assert runs.mean_slope() > 80
    start = runs.start[runs.slope.argmax()]
    assert np.ptp(odd.sap_mmhg[start : start + 4]) < 1
    filled_s = [repair.time_s for repair in odd.repairs if repair.channel == "sap_mmhg"]
    assert np.isin(odd.time_s[start : start + 4], filled_s).all()
    assert bl.sequences(odd, **rules).runs.mean_slope() < 30
    assert any("hold a repaired beat" in note for note in bl.sequences(odd).notes)

# %% [markdown]
r"""
Read the rows in pairs. Sequences rise all six times, as the paper would lead us to expect, and the gain is
usually lower upright. Chance rises all six times too.

In the real recording, five of the six upright spells pass their limit, and no lying spell clearly does. The
stand that we began with is the one upright miss. So upright there is a link beyond mere smoothness, though
one short spell can miss it.

The real recording also holds a warning: one lying gain is over 80 ms/mmHg. A few pressures were missing
there, and `bl.clean` bridged them with a smooth, almost level curve. That made a ramp of less than 1 mmHg,
and dividing by so little gave huge slopes. The classical thresholds would have thrown them out. Plot the
sequences before you report their mean, and read the result's `.notes`, which count those that hold a repair.

## Exercises

**Exercise 1.** Write a function that returns the percentage of *down* sequences by the paper's rules. The
check uses rounded values, so some steps are zero.
"""


# %%
def down_percent(sap, hp):
    ### BEGIN SOLUTION
    both_fall = (np.diff(sap) < 0) & (np.diff(hp) < 0)
    return 100 * np.mean(both_fall[:-2] & both_fall[1:-1] & both_fall[2:])
    ### END SOLUTION


check("03.1", down_percent)

# %% [markdown]
r"""
<details><summary>Hint</summary>

Mark the steps at which both series fall, and look for three marks in a row. The mean of an array of true and
false is the share that is true.

</details>
<details><summary>Worked answer</summary>

{{solution}}

The last array has $N - 3$ entries, so its mean has the right denominator. A device that rounds pressure to
whole mmHg makes ties, and every tie breaks a sequence.

</details>

**Exercise 2.** What percentage of patterns are up sequences in two unrelated white noises, if a pattern has
`length` beats? `factorial(4)` gives $4 \times 3 \times 2 \times 1$.
"""


# %%
def white_percent(length):
    ### BEGIN SOLUTION
    return 100 / factorial(length) ** 2
    ### END SOLUTION


check("03.2", white_percent)

# %% [markdown]
r"""
<details><summary>Hint</summary>

In how many orders can `length` values stand, and how many of those rise throughout? You need it twice.

</details>
<details><summary>Worked answer</summary>

{{solution}}

Three beats give 1/36, or 2.8 %, which is 16 times the figure for four. This is one reason why three-beat rules
come with thresholds.

</details>

**Exercise 3.** Write the effectiveness index for overlapping four-beat patterns, as a share between 0 and 1.
Count rises and falls together. You may use `rises`.
"""


# %%
def effectiveness(sap, hp):
    ### BEGIN SOLUTION
    ramps = rises(sap) | rises(-sap)
    answered = rises(sap) & rises(hp) | rises(-sap) & rises(-hp)
    return answered.sum() / ramps.sum()
    ### END SOLUTION


check("03.3", effectiveness)

# %% tags=["holds"]
assert np.isclose((up | down).sum() / (rises(sap) | rises(-sap)).sum(), found.summary()["bei"])
assert found.summary()["bei"] < 0.5

# %% [markdown]
r"""
<details><summary>Hint</summary>

The top of the fraction counts sequences. The bottom counts the patterns in which SAP ramps, whatever HP does.

</details>
<details><summary>Worked answer</summary>

{{solution}}

On the standing beats it matches the first column of the table of rules. Most ramps go unanswered even in a
healthy person, because the reflex is only one of the things that move the heart.

</details>

**Exercise 4.** A transplanted heart has had its nerves cut. Soon after the operation, a patient's recording
gives three sequences in 256 beats, with a mean slope of 2 ms/mmHg. What is the best reading?

- (a) A weak reflex still reaches the heart.
- (b) The arm to the vessels is changing the heart period.
- (c) With no reflex the slope would be negative, so there must be one.
- (d) Chance and breathing could give this.
"""

# %%
### BEGIN SOLUTION
letter = "d"
### END SOLUTION
check("03.4", letter)

# %% [markdown]
r"""
<details><summary>Hint</summary>

What did the method report for the simulated person with no reflex to the heart? Answer with a letter in quotes.

</details>
<details><summary>Worked answer</summary>

**(d).** Breathing stretches the heart and changes its period slightly even without nerves, and chance supplies
a few runs as well. Their slopes are positive by construction. Compare the count with surrogates first, and
remember that even a significant count shows a link, which need not be a reflex.

</details>

## Summary

- A sequence is four beats in which SAP and HP rise together or fall together. The percentage says how often,
  and the slope how strongly.
- White noise gives 1/576 in each direction, but smooth series give far more. Compare with surrogates.
- The count depends on the lag, the rules and breathing, so report them.
- The slope is positive by construction. Breathing and noise push it up, often well above the reflex gain.
- Sequences become more common upright, though less so in the old. Some of that rise is smoothness alone.

## References

- De Maria B et al. *Physiol Meas* 2023;44:114002. The definition used here, and the findings on age and tilt.
  Its sympathetic sequences are the subject of [lesson 08](08_sympathetic_arm.ipynb).
- Bertinieri et al. (1985) introduced the method, and Smyth et al. (1969) the drug test. Both are as cited by
  De Maria et al.
- The recording: Heldt, Oefinger, Hoshiyama and Mark, *Comput Cardiol* 2003;30:263, from PhysioNet
  (doi:10.13026/C2PC7R, ODC-By 1.0).

**Next:** [04 · Coherence](04_coherence.ipynb)
"""
