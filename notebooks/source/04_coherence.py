# %% [markdown]
r"""
# 04 · Coherence

**At which rhythms do pressure and heart period move together, and when is coherence significant?**

Listen to a choir and you can follow the basses and the sopranos separately, although one stream of air
reaches your ear. Heart period (HP) and systolic pressure (SAP) are mixtures too, of a slow rhythm and a
quick one. **Spectral analysis** pulls them apart, so that we can ask of each rhythm whether the heart is
following the pressure.

In this lesson you will:

1. build a power spectrum, a coherence and a gain by hand;
2. find out how much coherence chance alone gives;
3. see a high coherence in a person who has no reflex to the heart.

*Time: 75 minutes. Read first: [01 · The loop](01_the_loop.ipynb) and [02 · Beats](02_beats.ipynb).*

## A first result

Here are 256 beats from a person at rest, the length that Milan-Mattos et al. (2018) used.
"""

# %%
import numpy as np
import pandas as pd
from scipy.signal import detrend

import barolab as bl
from barolab.plots import COLOURS
from barolab.studies import quartiles
from barolab.teach import check
from barolab.teach.diagrams.coherence import routes
from barolab.teach.explorers import coherence

bl.plots.use_style()
beats = bl.clean(bl.datasets.load("rest", stand_in=True))[:256]
beats.plot()

# %% [markdown]
r"""
Both series have a quick ripple, three or four beats long, riding on slower waves. Do the waves match? It is
hard to say by eye. One call answers for every rhythm at once.
"""

# %%
result = bl.cross_spectrum(beats)
result.plot()

# %% tags=["holds"]
assert 3 <= 1000 / beats.hp_ms.mean() / result.hf.freq <= 4.2
assert 0.7 < result.lf.k2 < 0.85 < result.hf.k2
assert 0.27 < result.hf.freq < 0.33

# %% [markdown]
r"""
Along each horizontal axis runs the frequency $f$, in waves per second (Hz). The top panels show how much of
each rhythm the series contain.

The bottom left panel is the **coherence**, from 0 for unrelated to 1 for perfectly locked. It reaches nearly
0.8 among the slow waves, and more at the ripple near 0.3 Hz. Beside it, the **gain** says how many ms the HP
moves per mmHg. The last panel, phase, is the subject of the
next lesson.

## Two rhythms, three routes

The ripple is breathing. Its home is the **high-frequency (HF)** band, above 0.15 Hz. The Mayer waves of
lesson 01, about ten seconds long, live in the shaded **low-frequency (LF)** band, from 0.04 to 0.15 Hz.

A rhythm can reach both series by three routes.
"""

# %%
routes()

# %% [markdown]
r"""
Only route 1 is the baroreflex. Route 2 is the feedforward of lesson 01, and in route 3 breathing drives both.
The brain can take breathing's place there, when it resets heart and vessels together. Coherence responds to
all three routes.

## The power spectrum

Any series of beats can be written exactly as a sum of smooth waves, each with its own frequency, size and
timing. The **Fourier transform** finds them. For each frequency it multiplies the series by a cosine wave
and by a sine wave, and adds up the products. If the series holds that rhythm, the products pile up.
Otherwise they cancel.

Draw the two sums as the two coordinates of an **arrow**. Its length is the size of the wave, and its angle
says when the crests come. NumPy keeps an arrow as a *complex number*: `abs` gives the length, and `np.angle`
the angle.

We have one value per beat, so frequency first comes out in **cycles per beat**. To get hertz, divide by the
mean heart period in seconds, $T$:

$$f = \frac{\text{cycles per beat}}{T}$$

A wave needs at least two beats, one up and one down. So the spectrum stops at half a cycle per beat, the
**Nyquist frequency**.

First we remove each series' straight-line drift with `detrend`. The **power** is then the squared length of
each arrow, scaled so that the area under the curve is the variance of the series.
"""

# %%
sap, hp = detrend(beats.sap_mmhg), detrend(beats.hp_ms)
beat_s = beats.hp_ms.mean() / 1000
freq_hz = np.fft.rfftfreq(len(hp)) / beat_s  # from cycles per beat to Hz
power = 2 * beat_s * abs(np.fft.rfft(hp)) ** 2 / len(hp)
print(f"Area under the spectrum: {np.trapezoid(power, freq_hz):.0f} ms². Variance: {hp.var():.0f} ms².")

# %%
fig, ax = bl.plots.figure(title="The power spectrum of HP, by hand", source=beats)
ax.plot(freq_hz, power, color=COLOURS["hp"])
ax.set(xlabel="Frequency (Hz)", ylabel="HP power (ms²/Hz)", xlim=(0, freq_hz[-1]))
bl.plots.shade_lf(ax)
fig

# %% tags=["holds"]
assert np.isclose(np.trapezoid(power, freq_hz), hp.var())
assert power[abs(freq_hz - 0.3) < 0.03].mean() > 3 * power[freq_hz > 0.4].mean()

# %% [markdown]
r"""
The spectrum shares out the variance among the rhythms: slow drifts at the far left, then the LF waves, then
breathing near 0.3 Hz. It is far more ragged than our first result, because each point rests on one arrow.
(That figure also used a logarithmic scale, which lifts the small values into view.)

## From two spectra to coherence

At one frequency, call the pressure's arrow $X$ and the heart period's arrow $Y$. The product $YX^*$ is a new
arrow. The star, `.conj()` in NumPy, mirrors $X$, so that the two lengths multiply and the two angles
*subtract*. The new arrow's angle is therefore the gap in timing between the two waves.

Now cut the recording into pieces, and make that arrow for each. If HP follows SAP, the gap is the same every
time. The arrows point one way, and their average is long. If the two are unrelated, the arrows point
anywhere, and their average is short. That average is the **cross-spectrum**, $S_{yx}$. With the average
powers $S_{xx}$ of SAP and $S_{yy}$ of HP,

$$K^2 = \frac{|S_{yx}|^2}{S_{xx}\,S_{yy}} \qquad\qquad \text{gain} = \frac{|S_{yx}|}{S_{xx}}$$

where the bars mean length. Think of fitting a straight line to HP against SAP, a **regression**, at just one
frequency. The gain is the size of its slope. $K^2$, strictly the *squared* coherence, is its $r^2$: the share
of HP's power that pressure accounts for.

**Predict first.** Set the true coherence to 0. What will the estimate be from forty pieces? And from one?
"""

# %%
coherence.arrows()

# %% tags=["holds"]
panel = coherence.arrows(k2=0.0)
found = {
    pieces: [panel.set(pieces=pieces, seed=seed).numbers["Estimated coherence"] for seed in range(12)]
    for pieces in (1, 40)
}
assert np.allclose(found[1], 1)
assert np.mean(found[40]) < 0.06
x, y = np.random.default_rng(0).normal(size=(2, 4000, 8, 2)) @ [1, 1j]
eight = abs((y * x.conj()).sum(1)) ** 2 / (abs(x) ** 2).sum(1) / (abs(y) ** 2).sum(1)
assert abs(eight.mean() - 1 / 8) < 0.01

# %% [markdown]
r"""
<details><summary>Answer</summary>

From forty, nearly 0: the grey arrows cancel and their indigo average shrinks. From one, **exactly 1**,
whatever the truth. One arrow always agrees with itself, just as a line through the origin always fits one
point. With $M$ pieces, unrelated series give $1/M$ on average.

</details>

Try it on the recording, whole and then in eight pieces of 32 beats.
"""

# %%
fig, ax = bl.plots.figure(title="Coherence needs averaging", source=beats)
for pieces, colour in [(1, COLOURS["muted"]), (8, COLOURS["estimate"])]:
    x, y = (np.fft.rfft(series.reshape(pieces, -1))[:, 1:] for series in (sap, hp))  # a row per piece
    k2 = abs((y * x.conj()).mean(0)) ** 2 / ((abs(x) ** 2).mean(0) * (abs(y) ** 2).mean(0))
    size = 256 // pieces
    ax.plot(np.fft.rfftfreq(size)[1:] / beat_s, k2, ".-", color=colour, label=f"{pieces} × {size} beats")
ax.set(xlabel="Frequency (Hz)", ylabel="Squared coherence K²", ylim=(0, 1.05))
bl.plots.shade_lf(ax)
fig.legend(loc="outside right center")
fig

# %% tags=["holds"]
coarse = np.fft.rfftfreq(32) / beat_s
assert ((coarse >= 0.04) & (coarse <= 0.15)).sum() <= 3
assert beats.simulated or k2[coarse[1:] <= 0.15].max() < result.lf.k2 - 0.2

# %% [markdown]
r"""
One piece gives 1 everywhere, which tells us nothing. Eight give a real answer, at a price: short pieces
cannot tell close frequencies apart, and no more than three points fall in the LF band. They also blur
the peaks: in the real recording, LF coherence is much lower here than in our first result.

## A model in place of pieces

Milan-Mattos et al. take another way. They predict each beat from the ten before it, in both series:

$$\mathbf{v}(i) = A_1\,\mathbf{v}(i-1) + \dots + A_{10}\,\mathbf{v}(i-10) + \mathbf{w}(i)$$

Here $\mathbf{v}(i)$ is the pair (SAP, HP) at beat $i$. Each $A$ is a 2 × 2 table of weights, and
$\mathbf{w}(i)$ is the surprise, the part that the past could not predict. This is a **bivariate
autoregression**, and ten is its **order**. The same 40 weights must serve the whole recording, and that does
the averaging. *Least squares* finds the weights that make the surprises smallest. In the code, `@` multiplies
matrices and `.T` swaps rows and columns.
"""

# %%
pairs = np.column_stack([sap, hp])
past = np.hstack([pairs[10 - lag : -lag] for lag in range(1, 11)])  # a row per beat: its 20 predictors
weights = np.linalg.lstsq(past, pairs[10:])[0]
surprise = pairs[10:] - past @ weights
sigma = surprise.T @ surprise / len(surprise)

# %% [markdown]
r"""
The table `sigma`, written $\Sigma$, holds the variances of the two surprises and their *covariance*, which
says how far they move together. The covariance carries whatever pressure does to the heart *within* a beat.

Surprises contain all frequencies equally, as a tap on a bell does. The weights say which of them ring on, as
the toy loop did in lesson 01.

The step from weights to spectra needs matrices. If they are new to you, run the next cell and carry on. Going
back $m$ beats turns a wave's arrow back by the angle $2\pi f T m$, which is written as multiplying by
$e^{-2\pi j f T m}$ (Python's `1j` is $j$). So the model's response $H$ to a surprise, and the spectra $S$,
are

$$H = \Big(I - \sum_{m=1}^{10} A_m\, e^{-2\pi j f T m}\Big)^{-1} \qquad\qquad S \propto H\,\Sigma\,H^*$$

$I$ is the identity matrix, and the star now also swaps rows and columns. $S$ is a 2 × 2 table with the two
powers on its diagonal and the cross-spectrum off it. The sign $\propto$ means "proportional to": the scale
cancels in coherence and gain.
"""


# %%
def coherence_and_gain(f):
    turns = np.exp(-2j * np.pi * f * beat_s * np.arange(1, 11))
    summed = sum(turn * a.T for turn, a in zip(turns, weights.reshape(10, 2, 2), strict=True))
    h = np.linalg.inv(np.eye(2) - summed)
    s = abs(h @ sigma @ h.conj().T)
    return s[1, 0] ** 2 / (s[0, 0] * s[1, 1]), s[1, 0] / s[0, 0]


# %% [markdown]
r"""
The paper reads each band where its coherence is highest. We do the same in LF.
"""

# %%
best_hz = max(np.arange(40, 151) / 1000, key=lambda f: coherence_and_gain(f)[0])
table = pd.DataFrame(index=["Frequency (Hz)", "Coherence", "Gain (ms/mmHg)"])
table["by hand"] = [best_hz, *coherence_and_gain(best_hz)]
table["bl.cross_spectrum"] = [result.lf.freq, result.lf.k2, result.lf.brs]
table.round(3)

# %% tags=["holds"]
assert np.allclose([best_hz, *coherence_and_gain(best_hz)], [result.lf.freq, result.lf.k2, result.lf.brs])

# %% [markdown]
r"""
The answers agree: you have written the core of `bl.cross_spectrum`.

## Estimate against truth

Is it *right*? For that we need a simulated person, whose exact spectra are known. They give the **apparent
gain**, the one that an endless recording would show.
"""

# %%
model = bl.Model.typical(age=25)
bl.cross_spectrum(model.simulate(seed=0)).plot(truth=model.truth())

# %% [markdown]
r"""
The solid estimates follow the dashed truth, with wiggles of their own. The wiggles matter, because we read
the *highest* point. Let us repeat the experiment 100 times: on this person, on one with weak coherence, and
on one with all three routes cut by `model.opened`, whose true coherence is zero.
"""

# %%
unlinked = model.opened("vagal", "sympathetic", "feedforward", "breathing")
people = {"Every link cut": unlinked, "Weak coherence": model.with_coherence(0.4), "Intact": model}
peaks = {
    name: np.array([bl.cross_spectrum(person.simulate(seed=seed)).lf.k2 for seed in range(100)])
    for name, person in people.items()
}

# %%
fig, axes = bl.plots.figure(1, 3, title="100 recordings of 256 beats", source="simulated", sharey=True)
for ax, (name, person) in zip(axes, people.items(), strict=True):
    ax.hist(peaks[name], np.linspace(0, 1, 26), color=COLOURS["estimate"])
    ax.axvline(person.truth().lf.k2, color=COLOURS["truth"], linestyle="--")
    ax.set(title=f"{name}: mean {peaks[name].mean():.2f}", xlabel="LF peak of K²")
axes[0].set_ylabel("Recordings")
fig

# %% tags=["holds"]
bias = [peaks[name].mean() - person.truth().lf.k2 for name, person in people.items()]
assert bias[0] > bias[1] > bias[2] > 0
assert unlinked.truth().k2.max() < 1e-9
assert 0.2 < bias[0] < 0.3
assert bias[2] < 0.05

# %% [markdown]
r"""
Each heap lies mostly to the right of its dashed truth. The estimate is **biased** upwards, a little when
coherence is strong and a lot when it is weak. With no link at all it averages about 0.25. There are two
reasons. A squared length cannot be negative, so errors near zero cannot cancel. And the maximum of a wiggly
curve picks out the luckiest wiggle.

## How high is high enough?

By custom, a coherence above 0.5 is taken to show a link.

**Predict first.** Can unrelated series pass 0.5? Will a shorter recording make that more likely or less?
And a higher order? Press *New noise* several times at each setting.
"""

# %%
coherence.length_and_order()

# %% tags=["holds"]
runs = [unlinked.simulate(seed=seed) for seed in range(150)]
passed = {
    (n, order): np.mean([bl.cross_spectrum(run[:n], order).lf.k2 > 0.5 for run in runs])
    for n, order in [(256, 10), (128, 10), (256, 20)]
}
assert passed[256, 10] < 0.08
assert 0.25 < passed[128, 10] < 0.5
assert 0.25 < passed[256, 20] < 0.5
assert np.mean([bl.cross_spectrum(unlinked.simulate(1024, seed)).lf.k2 for seed in range(20)]) < 0.1
long = model.simulate(5000)
assert bl.cross_spectrum(long, 2).hf.k2 < bl.cross_spectrum(long).hf.k2 - 0.05

# %% [markdown]
r"""
<details><summary>Answer</summary>

With 256 beats and order 10 they seldom do. Halve the length, or double the order, and they pass between a
quarter and a half of the time. What counts is the number of beats per weight: spare weights fit noise. With
1,024 beats, chance gives under 0.1 on average, and 0.5 would throw real links away. A very low order is no
cure, since it flattens true peaks: look at the intact person's breathing at order 2.

</details>

So no fixed number can serve, and it is better to ask the recording itself (Faes et al., 2004). Keep the
length of every Fourier arrow, but spin each to a random angle, separately for the two series. The result is a
**surrogate**, as in lesson 03: a pair with the same power spectra and no link. Analyse many surrogates just
as you analysed the recording, maximum and all.
"""

# %%
rng = np.random.default_rng(0)


def surrogate(series):
    arrows = np.fft.rfft(series)
    arrows[1:-1] *= np.exp(2j * np.pi * rng.random(len(arrows) - 2))  # the two ends have no angle to spin
    return np.fft.irfft(arrows)


fakes = [bl.Beats(hp_ms=1000 * beat_s + surrogate(hp), sap_mmhg=120 + surrogate(sap)) for _ in range(200)]
chance = np.array([bl.cross_spectrum(fake).lf.k2 for fake in fakes])
print(f"95 % of the surrogates stay below {np.percentile(chance, 95):.2f}.")

# %% [markdown]
r"""
That level is the **threshold**: unrelated series pass it one time in twenty, and a peak above it is called
**significant**. `bl.cross_spectrum` finds it for both bands. Its random angles are not ours, so its answer
differs a little.
"""

# %%
tested = bl.cross_spectrum(beats, surrogates=200)
bl.compare({"rest": tested}, "k2_lf", "k2_threshold_lf", "k2_hf", "k2_threshold_hf").round(2)

# %% tags=["holds"]
assert abs(np.percentile(chance, 95) - tested.k2_threshold["lf"]) < 0.1
assert tested.lf.k2 > tested.k2_threshold["lf"]
assert tested.hf.k2 > tested.k2_threshold["hf"]
assert beats.simulated or 0.75 < tested.k2_threshold["hf"] < 0.85

# %% [markdown]
r"""
Both peaks pass. In the real recording the HF threshold is about 0.8, far above the customary 0.5: two regular
rhythms of the same frequency stay in step for a long time, linked or not.

Milan-Mattos et al. used no threshold, and kept everyone's gain whatever the
coherence.

## Break it: coherence with no reflex

Passing the threshold makes chance unlikely. It does not say which route is at work. Below, the feedforward is
cut, which leaves the reflex and breathing. The blue line is the **reflex gain**: what the arms to the heart
really do.

**Predict first.** Turn the reflex down to 0. What happens to the LF peak, the HF peak and the HF gain? Then
slow the breathing to 0.1 Hz.
"""

# %%
coherence.common_cause()

# %% tags=["holds"]
bare = model.opened("vagal", "sympathetic", "feedforward")
assert bare.truth().lf.k2 < 0.1 and bare.truth().lf.edge  # only the foot of the breathing peak is left
assert 0.85 < bare.truth().hf.k2 < 0.95
assert 18 < bare.truth().hf.brs < 20
assert bare.replace(breathing_hz=0.1).truth().lf.k2 > 0.4
assert bare.opened("breathing").truth().k2.max() < 1e-9

# %% [markdown]
r"""
<details><summary>Answer</summary>

The true LF peak vanishes, and the estimate keeps little but what chance gives. The HF peak stays above 0.8,
with a gain of nearly 20 ms/mmHg, in a person who has no reflex. That number is just breathing's effect on HP
divided by its effect on SAP. Slow breathing carries a false peak into LF. Only when you turn breathing off
too is the truth zero everywhere.

</details>

Breathing is a **common cause**, and it misleads in the intact person too. Compare the apparent gain with
the reflex gain.
"""

# %%
cases = {"intact": model.truth(), "no reflex": model.opened("vagal", "sympathetic").truth()}
table = bl.compare(cases, "k2_lf", "brs_lf", "reflex_gain_lf", "k2_hf", "brs_hf", "reflex_gain_hf")
rows = ["squared coherence", "apparent gain (ms/mmHg)", "reflex gain (ms/mmHg)"]
table.set_axis([f"{band} {row}" for band in ("LF", "HF") for row in rows]).round(2)

# %% tags=["holds"]
assert abs(cases["intact"].hf.k2 - cases["no reflex"].hf.k2) < 0.05
assert cases["no reflex"].lf.k2 < 0.1
assert abs(cases["intact"].lf.brs / cases["intact"].summary()["reflex_gain_lf"] - 1) < 0.02
exact = [bl.Model.typical(age=25, loop=name).truth().summary() for name in ("weak", "middle", "strong")]
lf, hf = ([each[f"brs_{band}"] / each[f"reflex_gain_{band}"] for each in exact] for band in ("lf", "hf"))
assert 1.1 < lf[0] < 1.2 and 0.8 < lf[2] < 0.9
assert round(hf[1]) == 4 and min(hf) > 2

# %% [markdown]
r"""
Intact, the two gains agree in LF, while in HF the apparent gain is four times the reflex gain. So close a
match in LF is luck: the weak and strong loops of lesson 01 miss by 10 to 20 %, one each way. But in HF all
three read more than double. With no reflex, LF coherence collapses and HF coherence hardly changes. How much
of a real person's HF gain is reflex is less certain than in a model. Still, this is why we lean on LF, and
why you should record breathing.

## A person whose breathing was recorded

Now we can check that the HF peak really is breathing.
"""

# %%
breather = bl.clean(bl.datasets.load("respiration", stand_in=True))
second = bl.cross_spectrum(breather, surrogates=200)
print(f"Breathing rate: {second.freq_resp:.2f} Hz. HF peak of coherence: {second.hf.freq:.2f} Hz.")
second.plot()

# %% [markdown]
r"""
The HF peak sits at the breathing rate, well clear of LF. The dotted lines are the thresholds. Here are both
recordings beside the paper's medians for 22 people in each age group, lying. We do not know the age or
posture of our two.
"""

# %%
keys = ["k2_lf", "brs_lf", "k2_hf", "brs_hf"]
table = bl.compare({"rest": tested, "respiration": second}, *keys)
for age, name in [(25, "paper, 21 to 30"), (65, "paper, 61 to 70")]:
    table[name] = quartiles(age).loc[keys, "median"].to_numpy()
table.round(2)

# %% tags=["holds"]
assert abs(second.freq_resp - second.hf.freq) < 0.02
assert second.freq_resp > 0.2
assert breather.simulated or second.lf.k2 < 0.5
assert breather.simulated or abs(second.lf.k2 - second.k2_threshold["lf"]) < 0.08
fall = quartiles(25)["median"] - quartiles(65)["median"]
assert fall["k2_lf"] > 0.1 > 0.05 > fall["k2_hf"]
assert min(fall["brs_lf"], fall["brs_hf"]) > 0

# %% [markdown]
r"""
In the paper, gain and LF coherence fall with age. HF coherence stays high, as you would expect if breathing
keeps it up. (Our simulated people were fitted to these medians, so their agreeing would prove nothing.)

In the real `respiration` recording, LF coherence is below 0.5 and close to its own threshold. Its LF gain
looks perfectly normal, yet there is little evidence behind it. Always report a gain with its coherence, and
with the length and order that you used.

## Exercises

**Exercise 1.** A wave repeats every `beats_per_wave` beats, and the mean heart period is `hp_ms`. Return its
frequency in Hz.
"""


# %%
def to_hz(beats_per_wave, hp_ms):
    ### BEGIN SOLUTION
    return (1 / beats_per_wave) / (hp_ms / 1000)
    ### END SOLUTION


check("04.1", to_hz)

# %% [markdown]
r"""
<details><summary>Hint</summary>

Ten beats of 800 ms last 8 s. How much of that wave fits in one second?

</details>
<details><summary>Worked answer</summary>

{{solution}}

A wave of eight beats is LF at 1000 ms (0.125 Hz) and HF at 600 ms (0.21 Hz).

</details>

**Exercise 2.** The arrays `x` and `y` hold the arrows of SAP and HP at one frequency, one for each piece.
Return the gain.
"""


# %%
def gain(x, y):
    ### BEGIN SOLUTION
    return abs(np.mean(y * x.conj())) / np.mean(abs(x) ** 2)
    ### END SOLUTION


check("04.2", gain)

# %% [markdown]
r"""
<details><summary>Hint</summary>

The gain is $|S_{yx}| / S_{xx}$. Both are averages over the pieces; `np.mean` can average arrows.

</details>
<details><summary>Worked answer</summary>

{{solution}}

Averaging comes before `abs`, so that the part of HP that has nothing to do with pressure can cancel.

</details>

**Exercise 3.** A p value says how often chance does at least as well as the recording. Given the
recording's peak `k2` and an array `chance` of surrogate peaks, return the share of all the peaks, the
recording's own included, that reach `k2`.
"""


# %%
def p_value(k2, chance):
    ### BEGIN SOLUTION
    return (1 + np.sum(chance >= k2)) / (1 + len(chance))
    ### END SOLUTION


check("04.3", p_value)

# %% [markdown]
r"""
<details><summary>Hint</summary>

`np.sum(chance >= k2)` counts surrogates. The recording adds one to that count, and one to the total.

</details>
<details><summary>Worked answer</summary>

{{solution}}

With 99 surrogates the smallest possible value is 0.01. No number of them can show that chance is impossible.

</details>

**Exercise 4.** A volunteer breathes six times a minute at rest. Her LF coherence is 0.95,
with a threshold of 0.7. What can you conclude?

- (a) Something links the series, perhaps only breathing.
- (b) It is a reflex, because the peak lies in LF.
- (c) It is probably chance, because the threshold is so high.
- (d) Her gain must be high, because her coherence is.
"""

# %%
### BEGIN SOLUTION
letter = "a"
### END SOLUTION
check("04.4", letter)

# %% [markdown]
r"""
<details><summary>Hint</summary>

Turn six breaths a minute into hertz, and look at the three routes again.

</details>
<details><summary>Worked answer</summary>

**(a).** Six breaths a minute is 0.1 Hz, so the common cause has moved into LF. Her reflex may well be at work
too, but this coherence cannot show it.

</details>

## Summary

- A power spectrum shares out the variance among rhythms. Hertz are cycles per beat over the mean period.
- Coherence is the share of HP's power that goes with pressure at one frequency, and gain is the slope.
- Coherence needs averaging, by pieces or by a model. Its peak is biased upwards.
- Chance depends on length, order and the spectra. Test against surrogates, not against 0.5.
- A significant coherence shows a link. It does not show a reflex, least of all at the breathing rate.

## References

- Milan-Mattos JC et al. Influence of age and gender on the phase and strength of the relation between heart
  period and systolic blood pressure spontaneous fluctuations. *J Appl Physiol* 2018;124:791–804.
- Faes L, Pinna GD, Porta A, Maestri R, Nollo G. Surrogate data analysis for assessing the significance of
  the coherence function. *IEEE Trans Biomed Eng* 2004;51:1156–1166.
- The recordings: `rest` from github.com/mapi1/Cardio.jl and `respiration` from github.com/YuriAntonacci/HOP,
  both under the MIT licence.

**Next:** [05 · Phase and latency](05_phase_and_latency.ipynb)
"""
