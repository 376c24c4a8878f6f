# %% [markdown]
r"""
# 06 · Complexity

**How predictable is the next beat?**

Cover a heart period series with your hand, uncover it one beat at a time, and try to guess each value before
you see it. With some hearts you will do well, and with others you may as well throw a die. How well you can do
says something about how many influences are steering that heart.

In this lesson you will:

1. turn "hard to guess" into a number, and compute it by hand;
2. see why that number needs a correction, and what else can move it;
3. measure what standing up does to it in ten people.

*Time: 60 minutes. Read first: [01 · The loop](01_the_loop.ipynb) and [02 · Beats](02_beats.ipynb).*

## A heart that becomes easier to guess

Here is one person's heart period (HP), lying and then standing. We keep the same number of beats from each
posture, for a reason that you will find later.
"""

# %%
import warnings
from collections import Counter

import numpy as np
import pandas as pd

import barolab as bl
from barolab.model.population import LOOPS
from barolab.plots import COLOURS
from barolab.teach import check
from barolab.teach.diagrams.complexity import words
from barolab.teach.explorers import complexity as explore

bl.plots.use_style()


# %%
def both_postures(record):
    lying, standing = bl.clean(record.phase("lying")), bl.clean(record.phase("standing"))
    n = min(len(lying), len(standing), 256)
    return lying[:n], standing[:n]


record = bl.datasets.load("posture/12755", stand_in=True)
lying, standing = both_postures(record)

# %%
fig, axes = bl.plots.figure(1, 2, title="Heart period", source=record, sharey=True)
for ax, name, beats in zip(axes, ["Lying", "Standing"], [lying, standing], strict=True):
    ax.plot(beats.hp_ms - beats.hp_ms.mean(), color=COLOURS["hp"])
    ax.set(xlabel="Beat", title=f"{name}: SD {beats.hp_ms.std():.0f} ms, NCI {bl.complexity(beats).nci:.2f}")
axes[0].set_ylabel("HP about its mean (ms)")
fig

# %% tags=["holds"]
assert bl.delta_nci(lying, standing).delta_nci > (0 if record.simulated else 0.05)
assert np.diff(lying.hp_ms).std() / lying.hp_ms.std() > np.diff(standing.hp_ms).std() / standing.hp_ms.std()

# %% [markdown]
r"""
Lying, the line is jagged. Standing, it rolls in smoother waves, and once a wave has begun you can tell where
the next beat will fall. The **normalised complexity index (NCI)** above each panel puts a number on that. It is
0 if the last few beats give the next one away, and 1 if they are no help at all. Standing has lowered it.

## Why the heart is hard to guess

The heart's pacemaker takes orders from many sources at once: breathing, the baroreflex, the sensors of oxygen
and carbon dioxide, temperature, your thoughts. Each has its own pace. Their sum never quite repeats.

The orders arrive by two routes. The vagus nerve acts within a beat or so, and passes on even the quickest of
them. The sympathetic nerves take several seconds, and smooth quick changes away.

Lying down, the vagus is busy and HP is full of quick detail. When you stand, it withdraws and the sympathetic
nerves do more. The detail fades, and the ten-second waves of [lesson 01](01_the_loop.ipynb) take over. One
rhythm is easier to guess than many.

The standard deviation (SD) cannot see any of this. Shuffle the beats like a pack of cards and the SD stays
exactly as it was, though every pattern has gone. SD measures the *size* of the changes, and complexity
depends on the *order* in which they come.

## From guessing to a number

### Bins and words

We do not try to guess the next beat to the millisecond. We take away any straight-line trend, cut the range
from the lowest value to the highest into six equal **bins**, and guess only the bin. A run of $L$ successive
bin numbers is a **word** of length $L$.
"""

# %%
words()

# %% [markdown]
r"""
The bold digits are the bins. A word starts at every beat, so words overlap; three are shaded. The pair 1 3 is
followed twice by 5 and once by 2. So if you have just seen 1 3, then 5 is a good guess, but not a sure one.

### Entropy

Suppose that each possible outcome makes up a share $p$ of all that you saw. The **Shannon entropy** is

$$E = -\sum p \ln p,$$

where the sum runs over the outcomes and $\ln$ is the natural logarithm. Its unit is the **nat**. If one outcome
always happens, $E = 0$: there is no doubt. For a fair die, $E = \ln 6 = 1.79$, the most that six outcomes
allow.

Write $E(L)$ for the entropy of the words of length $L$. Then $E(1)$ is your doubt about one beat when you know
nothing of those before it.

### Conditional entropy

Your doubt about a whole word is your doubt about its beginning, plus whatever doubt is left about its last
beat once you know that beginning. What is left is the **conditional entropy**:

$$CE(L) = E(L) - E(L-1).$$

If the earlier $L-1$ beats settle the next one, $CE$ is 0. If they say nothing about it, $CE$ equals $E(1)$.

Let us compute it for 256 beats of a simulated young person, lying. First come the bins.
"""

# %%
beats = bl.Model.typical(age=25).simulate(n_beats=256, seed=0)
i = np.arange(256)
hp = beats.hp_ms - np.polyval(np.polyfit(i, beats.hp_ms, 1), i)  # take away the straight line
symbols = np.minimum(6 * (hp - hp.min()) / np.ptp(hp), 5).astype(int).tolist()  # the maximum joins bin 5
print(*symbols[:40])

# %% [markdown]
r"""
`Counter` counts how often each word occurs, and the rest is the two formulas. Note that $-\ln p = \ln(1/p)$,
and that `word[:-1]` is a word without its last beat.
"""


# %%
def entropy(things):
    p = np.array(list(Counter(things).values())) / len(things)
    return np.sum(p * np.log(1 / p))


def words_of(symbols, length):
    return [tuple(symbols[i : i + length]) for i in range(len(symbols) - length + 1)]


def conditional(symbols, length):
    found = words_of(symbols, length)
    return entropy(found) - entropy([word[:-1] for word in found])


# %%
shuffled = np.random.default_rng(0).permutation(symbols).tolist()
fig, ax = bl.plots.figure(title="Conditional entropy", source=beats)
for series, name, colour in [(symbols, "as they came", "hp"), (shuffled, "shuffled", "muted")]:
    ax.plot(range(1, 11), [conditional(series, n) for n in range(1, 11)], "o-", c=COLOURS[colour], label=name)
ax.set(xlabel="Word length L (beats)", ylabel="CE (nats)")
ax.legend()
fig

# %% tags=["holds"]
assert conditional(symbols, 10) < 0.05 and conditional(shuffled, 10) < 0.05
assert conditional(symbols, 2) < conditional(shuffled, 2)
assert np.mean([count == 1 for count in Counter(words_of(shuffled, 6)).values()]) > 0.9

# %% [markdown]
r"""
Both curves fall to zero, and that should worry you. Shuffled beats cannot be predicted, however many of them
you remember. The grey curve ought to be flat.

### The correction

We have run out of data. There are $6^6 = 46\,656$ possible words of six beats, and we have only 251 words to
look at. Nearly every one turns up once. A beginning that was seen once was followed by only one thing, so it
*seems* to predict its ending perfectly. It is like meeting one Norwegian, who plays the tuba, and concluding
that all Norwegians do.

Porta et al. (1998) proposed a cautious remedy: where a word was seen only once, assume that you have learnt
nothing, and charge the full doubt $E(1)$. With $\mathrm{perc}(L)$ for the share of words seen just once, the
**corrected conditional entropy** is

$$CCE(L) = CE(L) + \mathrm{perc}(L)\,E(1).$$

As words get longer, the first term falls and the second rises. The lowest point of their sum is the best
guessing that these data can support. That minimum is the **complexity index (CI)**. Dividing it by the doubt
that we started with gives

$$NCI = CI / E(1).$$
"""

# %%
corrected = []
for length in range(1, 11):
    counts = list(Counter(words_of(symbols, length)).values())
    corrected.append(conditional(symbols, length) + counts.count(1) / sum(counts) * entropy(symbols))
print(f"CI = {min(corrected):.2f} nats, NCI = {min(corrected) / entropy(symbols):.2f}")

# %% [markdown]
r"""
`bl.complexity` takes the same steps. Give it an array, or give it beats and it takes their HP.
"""

# %%
bl.complexity(beats).plot()

# %% tags=["holds"]
assert np.allclose(bl.complexity(beats).corrected, corrected)
assert 2 <= bl.complexity(beats).best_length <= 4

# %% [markdown]
r"""
The numbers agree with ours. On the right, the thick curve dips and then climbs back to where it began, and the
ring marks CI. Notice that we never chose how many past beats to use: the dip chose for us.

## Predict, then explore

The first explorer mixes a perfectly regular wave with **white noise**, in which every value is independent of
all the others.

1. What shape will the thick curve have with no noise? And with nothing but noise?
2. Set the noise to 10 % and shuffle the beats. What happens to the SD, and to NCI?
"""

# %%
explore.rhythm_in_noise()

# %% tags=["holds"]
mix = explore.rhythm_in_noise()
for seed in range(3):
    assert mix.set(noise_pct=0, shuffle=False, seed=seed).numbers["NCI"] < 0.01
    assert mix.set(noise_pct=100).numbers["NCI"] > 0.9
    ordered, mixed = mix.set(noise_pct=10).numbers, mix.set(shuffle=True).numbers
    assert ordered["NCI"] < 0.7 and mixed["NCI"] > 0.9 and np.isclose(ordered["SD (ms)"], mixed["SD (ms)"])

# %% [markdown]
r"""
<details><summary>Answer</summary>

1. With no noise it **falls to zero and stays there**: every word recurs, so there is nothing to correct. With
   pure noise it is **nearly flat**, because the correction gives back what the conditional entropy loses. In
   between it has a dip.
2. The SD stays at 40 ms, and **NCI jumps to nearly 1**. The values are the same, and only their order has gone.

</details>

Now a simulated person on a tilt table. The light blue curve belongs to the same person lying.

3. What will tilt do to NCI?
4. Will it do more at 25 years or at 65? Press **New noise** several times before you decide.
"""

# %%
explore.tilt_and_age()


# %% tags=["holds"]
def fall(age):
    models = bl.Model.typical(age), bl.Model.typical(age, tilt_deg=60)
    return np.array([bl.delta_nci(*(m.simulate(seed=seed) for m in models)).delta_nci for seed in range(30)])


young, old = fall(25), fall(65)
assert (young > 0).mean() > 0.9 and (old > 0).mean() > 0.9 and 0.02 < old.std() < 0.06
assert abs(young.mean() - old.mean()) < old.std()

# %% [markdown]
r"""
<details><summary>Answer</summary>

3. **It falls.** The quick ripple of breathing fades from HP, and the slow waves dominate.
4. **About as much at both, in this model.** The fall changes by a few hundredths from one draw of noise to the
   next, which is more than age does to it. In real people it shrinks with age, as you will see.

Answer 3 is no prediction: the model was fitted to the NCI of young people, lying and tilted.

</details>

## Estimate against truth

To test the method we need a series whose true conditional entropy is known. Here is one. Throw a die; then, at
each beat, keep the number with probability `keep`, and otherwise throw again. Each of the five other numbers
comes next with probability $r = (1 - \mathrm{keep})/6$, and the same number with $1 - 5r$. The entropy of
those six shares is the truth.
"""


# %%
def sticky_die(keep, n, seed):
    rng = np.random.default_rng(seed)
    series = rng.integers(6, size=n)
    for i in np.flatnonzero(rng.random(n - 1) < keep):
        series[i + 1] = series[i]
    return series


keeps = np.linspace(0, 0.9, 10)
r = (1 - keeps) / 6
true_ci = -5 * r * np.log(r) - (1 - 5 * r) * np.log(1 - 5 * r)

# %%
ci = np.array([[bl.complexity(sticky_die(k, 256, s), detrend=False).ci for k in keeps] for s in range(30)])
fig, ax = bl.plots.figure(title="CI of a sticky die", source="simulated, 30 runs of 256 throws")
ax.errorbar(keeps, ci.mean(axis=0), ci.std(axis=0), color=COLOURS["estimate"], label="estimate, mean and SD")
ax.plot(keeps, true_ci, "--", color=COLOURS["truth"], label="truth")
ax.set(xlabel="Probability of keeping the number", ylabel="Entropy (nats)", ylim=(0, 1.9))
ax.legend()
fig

# %% tags=["holds"]
assert abs(ci.mean(axis=0) - true_ci).max() < 0.1
assert (ci.mean(axis=0) - true_ci).mean() < 0

# %% [markdown]
r"""
The estimate follows the truth to within 0.1 nats on average, and runs a little low. Even the corrected curve
finds a few patterns that are only luck.

A simulated person has no single true NCI, because the bins depend on the extremes of each recording. But the
model's equations do say what share of HP's variance the best weighted sum of past beats would fail to
forecast. (The next cell gets it from the exact spectrum, by a formula that you may take on trust.) If NCI
does its job, the two should rise together.
"""

# %%
rows = []
for age in (25, 65):
    for tilt_deg in (0, 20, 40, 60, 90):
        model = bl.Model.typical(age, tilt_deg=tilt_deg)
        power = model.truth().power("hp_ms")
        nci = [bl.complexity(model.simulate(seed=seed)).nci for seed in range(20)]
        missed = 100 * np.exp(np.log(power).mean()) / power.mean()
        rows.append((age, missed, np.mean(nci), np.std(nci)))
table = pd.DataFrame(rows, columns=["age", "missed", "nci", "sd"])

# %%
fig, ax = bl.plots.figure(title="NCI against true unpredictability", source="simulated, tilts of 0 to 90°")
for (age, part), marker in zip(table.groupby("age"), "os", strict=True):
    ax.errorbar(part.missed, part.nci, part.sd, fmt=marker, markersize=6, label=f"{age} years, mean and SD")
ax.set(xlabel="True share of HP variance that cannot be forecast (%)", ylabel="NCI of HP")
ax.legend()
fig

# %% tags=["holds"]
assert table.missed.corr(table.nci) > 0.9
assert 0.035 < table.sd.mean() < 0.045
assert np.diff(table.groupby("age").nci.first())[0] < -0.03
for _, part in table.groupby("age"):
    assert part.missed.is_monotonic_decreasing

# %% [markdown]
r"""
They do. Each age runs from upright on the left to lying on the right. Look at the
bars too: the *same* person's NCI has an SD of about 0.04 from one recording to the next. A difference of that
size between two recordings means little.

## Break it

In this explorer the heart never changes. Only the analysis does. The left panel always stretches the series to
fill the frame, since that is all the bins see of it.

5. Will more beats raise NCI or lower it? And more bins?
6. A detector that misses one R peak makes one beat about 900 ms too long. Does that make the series look more
   complex or less?
"""

# %%
explore.same_heart()

# %% tags=["holds"]
runs = [bl.Model.typical().simulate(1024, seed).hp_ms for seed in range(20)]
usual = pd.DataFrame([bl.complexity(x[:256]).summary() for x in runs]).mean()
spoilt = pd.DataFrame([bl.complexity(x[:256] + 900 * (i == 40)).summary() for x in runs]).mean()
assert 0.025 < usual.nci - np.mean([bl.complexity(x).nci for x in runs]) < 0.035
assert np.mean([bl.complexity(x[:256], levels=12).nci for x in runs]) > usual.nci + 0.02
assert spoilt.ci < usual.ci / 2 and 0.8 * usual.nci < spoilt.nci < usual.nci
first = explore.same_heart().set(outlier_ms=900).numbers
assert first["NCI"] > first["NCI by the paper's recipe"]

# %% [markdown]
r"""
<details><summary>Answer</summary>

5. **More beats tend to lower it, and more bins to raise it.** With more beats, fewer words are seen only once,
   so the correction is smaller. More bins do the opposite. This is why we cut both postures to one length.
6. **Less**, by CI, which surprises most people. The bins stretch to reach the bad beat, and all the others crowd
   into two or so, where they are easy to guess. CI typically falls by more than half. $E(1)$ shrinks too, so
   NCI usually falls only a little, and in this first recording it even rises. But it now describes a far
   coarser series. Clean the beats first.

</details>

So an NCI can be compared only with another that was found in the same way. Catai et al. (2014) used 256
clean, detrended beats and six bins. Check the software too: some programs use $\mathrm{perc}(L-1)$ in the
correction, and give much lower values.

## Ten people stand up

Catai et al. measured each person's response as **ΔNCI**, NCI at rest minus NCI standing. It is positive if
standing makes the series more predictable. Here it is for the person we began with.
"""

# %%
bl.delta_nci(lying, standing).plot()

# %% [markdown]
r"""
Each curve is divided by its own $E(1)$, so both start at 1. The standing curve dips further, and the difference
in height between the rings is ΔNCI.

One person proves little. Here are all ten posture records, with systolic pressure (SAP) too. Two of the
twenty real stretches need over 5 % of their beats repaired; we keep them, and silence that warning.
"""

# %%
with warnings.catch_warnings(action="ignore", category=bl.DataQualityWarning):
    records = [bl.datasets.load(name, stand_in=True) for name in bl.datasets.names("posture")]
    people = [both_postures(each) for each in records]
source = "simulated stand-ins" if any(each.simulated for each in records) else "ten posture records"

# %%
fig, axes = bl.plots.figure(1, 2, title="Complexity lying and standing", source=source, sharey=True)
for ax, name, channel in zip(axes, ["HP", "SAP"], ["hp_ms", "sap_mmhg"], strict=True):
    nci = np.array([[bl.complexity(part, channel=channel).nci for part in person] for person in people])
    delta = nci[:, 0] - nci[:, 1]
    ax.plot(["lying", "standing"], nci.T, "o-", color=COLOURS[name.lower()], linewidth=1)
    ax.set(xmargin=0.3, title=f"{name}: falls in {sum(delta > 0)} of 10, mean ΔNCI {delta.mean():+z.2f}")
axes[0].set_ylabel("NCI")
fig

# %% tags=["holds"]
heart, pressure = (
    np.array([bl.delta_nci(*person, channel=channel).delta_nci for person in people])
    for channel in ("hp_ms", "sap_mmhg")
)
assert (heart > 0).sum() >= 6 and heart.mean() > 0.04
if not any(each.simulated for each in records):
    assert (heart > 0).sum() == 7 and abs(pressure.mean()) < 0.02
    assert sum(len(person[0]) < 256 for person in people) >= 6
    whole = [each.phase(name) for each in records for name in ("lying", "standing")]
    with warnings.catch_warnings(record=True, action="always") as caught:
        [bl.clean(part) for part in whole]
    assert len(caught) == 2
for loop in LOOPS:
    models = [bl.Model.typical(age, standing=up, loop=loop) for age in (25, 65) for up in (False, True)]
    runs = [[model.simulate(seed=seed) for seed in range(30)] for model in models]
    of_hp, of_sap = (
        np.reshape([[bl.complexity(b, channel=channel).nci for b in row] for row in runs], (2, 2, -1)).mean(2)
        for channel in ("hp_ms", "sap_mmhg")
    )  # a row for each age, and a column for each posture
    young_fall, old_fall = of_hp[:, 0] - of_hp[:, 1]
    assert young_fall > 0.05 and abs(of_sap[0, 0] - of_sap[0, 1]) < 0.02
    assert (old_fall < 0.6 * young_fall) == (loop == "weak")
    assert (of_hp[0] > of_hp[1] + 0.02).all() and of_sap[0, 0] > of_sap[1, 0] + 0.02

# %% [markdown]
r"""
Each line is a person. The complexity of HP falls in most of them. In the real recordings it falls in seven and
rises in three, while that of SAP hardly changes on average. Most of these stretches are shorter than 256 beats,
so trust the changes more than the levels.

Catai et al. studied 110 healthy people of 21 to 70 years.

| The paper | Here |
|---|---|
| In the young, ΔNCI of HP is positive | So it is in the real recordings (22 to 34 years). The model was fitted to the same fall on tilting |
| In the young, ΔNCI of SAP is about 0 | So it is in the real recordings. The model was fitted to this too |
| ΔNCI of HP shrinks with age | The recordings span too few years to say. **The model mostly misses this:** of its three loops, which fit the same data, only `loop="weak"` shows it clearly |
| At rest, NCI of HP and of SAP falls with age | Both fall in the model, but the fall for HP was fitted |
| Standing, neither falls with age | **The model misses this:** its NCI of HP still falls. [Lesson 10](10_ageing_study.ipynb) has more |

The trends with age came from the women. The authors suggest that the fall in oestrogen at menopause is the
cause, but their study did not test that.

Be careful with the word *complexity*. Here it means only "hard to predict", and white noise scores highest of
all. A high NCI need not be a sign of health: a noisy measurement gives one too.

## Exercises

**Exercise 1.** A series spends half of its beats in one bin, and a quarter in each of two others. What is its
Shannon entropy, in nats?
"""

# %%
### BEGIN SOLUTION
p = np.array([0.5, 0.25, 0.25])
shannon = -np.sum(p * np.log(p))
### END SOLUTION
check("06.1", shannon)

# %% [markdown]
r"""
<details><summary>Hint</summary>

Add up $-p \ln p$ for the three shares. `np.log` is the natural logarithm.

</details>
<details><summary>Worked answer</summary>

{{solution}}

That is $0.5 \ln 2 + 2 \times 0.25 \ln 4 = 1.04$ nats. Empty bins add nothing.

</details>

**Exercise 2.** Write $\mathrm{perc}(L)$: the share, from 0 to 1, of a list's words that occur exactly once. You
may use `words_of`.
"""


# %%
def seen_once(symbols, length):
    ### BEGIN SOLUTION
    counts = list(Counter(words_of(symbols, length)).values())
    return counts.count(1) / sum(counts)
    ### END SOLUTION


check("06.2", seen_once)

# %% [markdown]
r"""
<details><summary>Hint</summary>

The list 0 1 0 1 2 has four words of length 2: 01, 10, 01 and 12. Two of the four occur once, so the share is
0.5.

</details>
<details><summary>Worked answer</summary>

{{solution}}

The divisor counts every word, repeats included.

</details>

**Exercise 3.** You are given two arrays, $E(L)$ and $\mathrm{perc}(L)$, for $L = 1, 2, 3, \ldots$ Write a
function that returns NCI. Take $E(0) = 0$.
"""


# %%
def nci_from(entropies, once):
    ### BEGIN SOLUTION
    corrected = np.diff(entropies, prepend=0) + once * entropies[0]
    return corrected.min() / entropies[0]
    ### END SOLUTION


check("06.3", nci_from)

# %% [markdown]
r"""
<details><summary>Hint</summary>

`np.diff(entropies, prepend=0)` gives every $E(L) - E(L-1)$, and `entropies[0]` is $E(1)$.

</details>
<details><summary>Worked answer</summary>

{{solution}}

$E(1)$ appears twice: as the charge for a single word, and as the scale.

</details>

**Exercise 4.** Atropine blocks the vagus nerve's action on the heart, and leaves the sympathetic nerves
working. If HP is measured precisely, what should happen to its NCI?

- (a) It falls, because the changes in HP become smaller.
- (b) It rises, because the heart has lost a controller.
- (c) It falls, because the changes that remain are slow.
"""

# %%
### BEGIN SOLUTION
atropine = "c"
### END SOLUTION
check("06.4", atropine)

# %% tags=["holds"]
assert bl.complexity(bl.Model.typical().with_drug("atropine").simulate()).nci < bl.complexity(beats).nci - 0.1

# %% [markdown]
r"""
<details><summary>Hint</summary>

Would halving every change in HP move any beat to another bin? Which nerve carries the quick changes?

</details>
<details><summary>Worked answer</summary>

**(c).** The changes do become smaller, but the bins shrink with them. What matters is that the quick ones have
gone, and a series that drifts slowly is easy to guess.

</details>

**Exercise 5.** A study finds a mean NCI of 0.80 in patients, from 1,000 beats each, and 0.85 in healthy people,
from 256 beats each. What should its authors do next?

- (a) Report that the disease lowers complexity.
- (b) Analyse 256 beats of everyone.
- (c) Use more bins for the patients.
"""

# %%
### BEGIN SOLUTION
next_step = "b"
### END SOLUTION
check("06.5", next_step)

# %% [markdown]
r"""
<details><summary>Hint</summary>

Move the *Beats* slider of the last explorer from 256 to 1024.

</details>
<details><summary>Worked answer</summary>

**(b).** Length alone takes about 0.03 off the NCI of our simulated heart, which is over half of this difference.

</details>

## Summary

- Conditional entropy is the doubt left about the next beat when you know the last few. It depends on the
  order of the beats, and not on the size of their changes.
- In a short series, long words only seem predictable. The correction charges for them, and the minimum of the
  corrected curve is CI.
- NCI runs from 0 for a periodic series to about 1 for white noise. It depends on the number of beats, the
  number of bins and any outlier.
- In most young people, standing makes HP more predictable.

## References

- Catai AM et al. Effect of the postural challenge on the dependence of the cardiovascular control complexity on
  age. *Entropy* 2014;16:6686–6704.
- Porta A et al. Measuring regularity by means of a corrected conditional entropy in sympathetic outflow.
  *Biol Cybern* 1998;78:71–78, as cited by Catai et al.
- The recordings: Heldt, Oefinger, Hoshiyama and Mark, *Comput Cardiol* 2003;30:263, from PhysioNet
  (doi:10.13026/C2PC7R, ODC-By 1.0).

**Next:** [07 · Moving gain](07_moving_gain.ipynb)
"""
