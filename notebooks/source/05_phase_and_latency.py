# %% [markdown]
r"""
# 05 · Phase and latency

**How does a phase become a delay, and when does that mislead?**

In lesson 01 a late reflex made waves, and a later one made the loop unstable. So how late is a real
person's? One way to find out is to squeeze or suck on the neck and time the
heart's reply. Milan-Mattos et al. (2018) used a gentler way: watch the natural waves in systolic pressure
(SAP), and see how far the waves in heart period (HP) trail behind.

In this lesson you will:

1. turn a phase into a latency by hand, and choose among its multiples;
2. recover a known delay from a simulated recording;
3. find out why a person's latency is not the delay of their vagus nerve.

*Time: 60 minutes. Read first: [04 · Coherence](04_coherence.ipynb).*

## A first result

We return to the 256 resting beats of the last lesson. To see the slow waves alone, we keep the Fourier
arrows of the low-frequency (LF) band, 0.04 to 0.15 Hz, and set the rest to zero.
"""

# %%
import numpy as np
import pandas as pd

import barolab as bl
from barolab.plots import COLOURS
from barolab.studies import quartiles
from barolab.teach import check
from barolab.teach.explorers import phase

bl.plots.use_style()
beats = bl.clean(bl.datasets.load("rest", stand_in=True))[:256]
beat_s = beats.hp_ms.mean() / 1000
result = bl.cross_spectrum(beats)

# %%
freq_hz = np.fft.rfftfreq(256) / beat_s
fig, ax = bl.plots.figure(title="The slow waves alone", source=beats)
for name, series in [("sap", beats.sap_mmhg), ("hp", beats.hp_ms)]:
    slow = np.fft.irfft(np.fft.rfft(series) * (freq_hz >= 0.04) * (freq_hz <= 0.15))
    ax.plot(beats.time_s[40:140], (slow / slow.std())[40:140], color=COLOURS[name], label=name.upper())
ax.set(xlabel="Time (s)", ylabel="LF wave (standard deviations)")
fig.legend(loc="outside right center")
fig

# %%
bl.compare({"rest": result}, "freq_lf", "k2_lf", "phase_lf", "latency_lf").round(2)

# %% tags=["holds"]
assert 0.24 < result.lf.latency < 2
assert beats.simulated or round(result.lf.latency, 1) == 1.5
assert result.lf.phase < 0

# %% [markdown]
r"""
Look at the large crests of pressure: a crest of heart period tends to follow a moment later. The gap varies
from wave to wave, and the table sums it up in one number, 1.5 s in the real recording. That is the
**latency**, and this lesson is about what it means.

## What takes the time?

The reflex reaches the heart along two arms. The **vagal** arm is quick: its transmitter opens channels in the
pacemaker almost directly. The **sympathetic** arm takes seconds, because it works through a chain of
messengers inside the cells.

Each arm is late in two ways. For a while nothing happens at all: that is its **delay**. Then the response
builds up gradually, and the time it needs to get about two thirds of the way is its **time constant**.

We will keep *delay* for that property of an arm, and *latency* for the number that comes from a phase.

## From phase to time

Think of a wave as a hand going round a clock, once per cycle. A whole turn is $2\pi$ radians (rad). The
**phase** $\varphi$ is the angle between HP's hand and SAP's, and it is negative when HP trails. It is the
angle of the cross-spectrum, the average arrow of the last lesson.

A wave of frequency $f$ makes $f$ turns a second. If HP trails by a **lag** of $L$ seconds (measured this
time, where lesson 03 chose one in beats), then

$$\varphi = -2\pi f L \qquad\text{and so}\qquad L = -\frac{\varphi}{2\pi f}$$

A phase of $-\pi/2$ is a quarter of a turn. At 0.1 Hz a turn takes 10 s, so the lag is 2.5 s. At 0.25 Hz the
same phase is only 1 s. A phase without its frequency is not a time.

Let us make two waves 1.5 s apart, and get the lag back. Here `@` multiplies two arrays and adds up the
products, which gives a wave's arrow.
"""

# %%
time_s, f = np.arange(100), 0.1
sap, hp = np.cos(2 * np.pi * f * time_s), np.cos(2 * np.pi * f * (time_s - 1.5))
probe = np.exp(-2j * np.pi * f * time_s)  # a cosine and a sine in one
angle = np.angle((hp @ probe) * (sap @ probe).conj())
print(f"Phase: {angle:.2f} rad. Lag: {-angle / (2 * np.pi * f):.2f} s.")

# %% tags=["holds"]
assert np.isclose(-angle / (2 * np.pi * f), 1.5)

# %% [markdown]
r"""
We recovered a lag of one and a half samples from one sample a second. Phase can resolve less than a beat,
because it uses the shape of the whole wave.

## A clock does not count its turns

There is a catch. Move a wave by one whole cycle and it looks the same. A computed phase always lies between
$-\pi$ and $\pi$, and the real angle could be that plus any whole number $k$ of turns. These are the **phase
multiples**, and each gives a lag:

$$L_k = -\frac{\varphi + 2\pi k}{2\pi f}$$

Mathematics cannot choose among them, so physiology must. After a brief stimulus to the neck, the heart takes
at least 0.24 s to respond (Eckberg, 1976), and the effect has gone by about 4 s. The paper tries $k = 0$,
$-1$ and $1$, and calls a lag a latency if it falls in that **window of 0.24 to 4 s**.

Where two fit, the paper gives no rule. This kit reports $k = 0$, and tells you of the other. The paper also
plots the *time shift* $-L$, so its latencies are negative numbers.
"""

# %%
lags = {}
for name, peak in [("LF lag (s)", result.lf), ("HF lag (s)", result.hf)]:
    lags[name] = {f"k = {k}": -(peak.phase + 2 * np.pi * k) / (2 * np.pi * peak.freq) for k in (-1, 0, 1)}
    lags[name]["the kit's latency"] = peak.latency
pd.DataFrame(lags).round(2)

# %% tags=["holds"]
assert np.isclose(result.lf.latency, -result.lf.phase / (2 * np.pi * result.lf.freq))
assert np.isclose(result.hf.latency, -(result.hf.phase - 2 * np.pi) / (2 * np.pi * result.hf.freq))
assert (list(result.lf.latencies_s), list(result.hf.latencies_s)) == ([0], [-1])
assert abs(result.hf.phase) < 0.1
assert 3 < result.hf.latency < 3.6

# %% [markdown]
r"""
In each column just one lag fits the window, and the kit reports that one. In LF it is $k = 0$. In the
high-frequency (HF) band, where breathing lives, the phase is almost zero, and the rule picks $k = -1$: more
than three seconds. Be suspicious of that number. We will come back to it.

**Predict first.** Keep the true lag at 1.5 s, and raise the frequency. Can the phase turn positive, as if HP
came first? Then set 0.3 Hz and try true lags of 0.1 s and 3.8 s.
"""

# %%
phase.two_waves()

# %% tags=["holds"]
panel = phase.two_waves()
assert panel.set(freq_hz=0.33).numbers["Phase (rad)"] < 0 < panel.set(freq_hz=0.34).numbers["Phase (rad)"]
assert np.isclose(panel.numbers["Latency reported (s)"], 1.5)
assert round(panel.set(freq_hz=0.3, lag_s=0.1).numbers["Latency reported (s)"], 1) == 3.4
assert round(panel.set(lag_s=3.8).numbers["Latency reported (s)"], 1) == 0.5
assert panel.numbers["Lags in the window"] == 2

# %% [markdown]
r"""
<details><summary>Answer</summary>

Yes. Above 0.33 Hz, 1.5 s is more than half a cycle, and the phase **wraps** from $-\pi$ to $\pi$. The window
rescues the answer, with $k = -1$.

It cannot always. At 0.3 Hz a lag of 0.1 s is too short for the window, so the rule adds a cycle and reports
3.4 s. For 3.8 s, two lags fit, and the one reported is 0.5 s. In LF the multiples are more than 6 s apart,
so two can never fit.

</details>

## A known delay, given back

Now for noisy beats in place of perfect waves. `Model.pure_delay` is the simplest simulated person: HP copies
SAP after a fixed delay, with a little noise, and nothing acts back on the pressure.
"""

# %%
rows = {}
for delay_s in (0.5, 1.0, 2.0, 3.0):
    found = bl.cross_spectrum(bl.Model.pure_delay(delay_s=delay_s).simulate(seed=0))
    rows[delay_s] = {"LF latency (s)": found.lf.latency, "HF latency (s)": found.hf.latency}
pd.DataFrame(rows).rename_axis(columns="Simulated delay (s)").round(2)

# %% tags=["holds"]
for delay_s in rows:
    assert np.allclose(list(rows[delay_s].values()), delay_s, atol=0.1)
    runs = [bl.cross_spectrum(bl.Model.pure_delay(delay_s=delay_s).simulate(seed=seed)) for seed in range(15)]
    assert np.median([abs(run.lf.latency - delay_s) for run in runs]) < 0.1

# %% [markdown]
r"""
Both bands give the delay back, to within about a tenth of a second, from 256 beats. The method works when
its assumption holds.

**Predict first.** What shape is the graph of phase against frequency for a pure delay? What will each band
report for a delay of 4.5 s? And what does noise do?
"""

# %%
phase.pure_delay()

# %% tags=["holds"]
late = bl.Model.pure_delay(delay_s=4.5).truth()
assert np.isnan(late.lf.latency)
assert 1 < late.hf.latency < 1.5
quiet, noisy = (bl.Model.pure_delay(noise_ms=noise_ms) for noise_ms in (5, 100))
assert np.isclose(quiet.truth().lf.latency, noisy.truth().lf.latency)
spreads = [
    np.std([bl.cross_spectrum(m.simulate(seed=s)).lf.phase for s in range(15)]) for m in (quiet, noisy)
]
assert spreads[1] > 2 * spreads[0]

# %% [markdown]
r"""
<details><summary>Answer</summary>

A straight line through zero, steeper for a longer delay, which wraps at $-\pi$. (A delay that is not a whole
number of beats bends it at the right.) At 4.5 s, LF rightly reports no latency, while HF offers a believable
and wrong one of just over a second. Noise leaves the dashed truth where it is, and makes the estimate wander
about it.

</details>

## Break it: latency is not the vagal delay

A person is not a pure delay. Here is a typical simulated 25-year-old. We use the exact answers, so none of
what follows can be blamed on a short recording.
"""

# %%
model = bl.Model.typical(age=25)
truth = model.truth()
bl.compare({"25 years": truth}, "vagal_delay_s", "latency_lf", "phase_hf", "latency_hf").round(2)

# %% [markdown]
r"""
The LF latency is more than twice the vagal delay, and the HF latency is longer still. Where does the extra
time come from? The explorer starts with a bare vagal delay, and lets you put the rest of the person back.

**Predict first.** Which of these will lengthen the LF latency, and which will upset HF? Set the time constant
to 0.9 s, which is this person's own, and then tick the boxes in turn.
"""

# %%
phase.rebuild_the_loop()

# %% tags=["holds"]
assert truth.hf.latency > truth.lf.latency > 2 * model.vagal_delay_s
assert round(model.vagal_tau_s, 1) == 0.9
panel = phase.rebuild_the_loop()
steps = [
    {},
    {"tau_s": 0.9},
    *({name: True} for name in ("sympathetic", "feedforward", "breathing", "resetting")),
]
seen = [dict(panel.set(**step).numbers) for step in steps]
lf = [numbers["LF latency (s)"] for numbers in seen]
assert abs(lf[0] - 0.5) < 0.02
assert lf[0] < lf[1] < lf[2]
assert lf[5] > lf[4] + 0.1
assert abs(lf[4] - lf[3]) < 0.05
assert 0 < lf[2] - lf[3] < 0.1 and seen[3]["read at (Hz)"] > seen[2]["read at (Hz)"] + 0.02
assert seen[3]["HF latency (s)"] < 1.5
assert seen[4]["HF latency (s)"] > 3
assert abs(seen[4]["HF phase (rad)"]) < 0.2

# %% [markdown]
r"""
<details><summary>Answer</summary>

At first the latency equals the delay. The time constant, the sympathetic arm and the resetting each lengthen
the LF latency, and the feedforward shortens it a little. Breathing hardly touches it, but it pulls the HF
phase to nearly zero, and the HF latency leaps to over 3 s.

</details>

The feedforward seemed to save time, but it also moved the peak at which the phase is read. For a fair
account, we read every step at one frequency: the whole person's LF peak.
"""

# %%
at = np.argmin(abs(truth.freq_hz - truth.lf.freq))
turn = 2 * np.pi * truth.lf.freq
steady = model.opened("breathing").replace(set_point_drift_mmhg=0).truth()
account = {
    "the vagal delay": model.vagal_delay_s,
    "with its time constant": -np.angle(truth.arms["vagal"][at]) / turn,
    "with the sympathetic arm": -np.angle(truth.arms["reflex"][at]) / turn,
    "with the feedforward": -steady.phase[at] / turn,
    "with resetting: as observed": truth.lf.latency,
}

# %%
fig, ax = bl.plots.figure(title="Where the LF latency comes from", source=truth, height=2.7)
ax.bar_label(ax.barh(list(account), list(account.values()), color=COLOURS["muted"]), fmt="%.2f s", padding=4)
ax.set(xlabel="Lag of HP (s)", xlim=(0, 1.5))
ax.invert_yaxis()
fig

# %% tags=["holds"]
assert (np.diff(list(account.values())) > 0.03).all()
opened = model.opened("feedforward", "breathing").replace(set_point_drift_mmhg=0).truth()
assert np.isclose(opened.phase[at], np.angle(truth.arms["reflex"][at]))
assert abs(model.opened("breathing").truth().phase[at] - truth.lf.phase) / turn < 0.01
assert abs(truth.hf.latency * model.breathing_hz - 1) < 0.05
for name in ("weak", "middle", "strong"):
    person = bl.Model.typical(age=25, loop=name)
    exact, slower = person.truth(), person.with_delay(2 * person.vagal_delay_s).truth()
    unreset = person.opened("breathing").replace(set_point_drift_mmhg=0).truth()
    here = np.argmin(abs(exact.freq_hz - exact.lf.freq))
    vagal, reflex = (np.angle(exact.arms[arm][here]) for arm in ("vagal", "reflex"))
    assert vagal > reflex > unreset.phase[here] > exact.lf.phase
    assert exact.lf.latency > 2 * person.vagal_delay_s
    assert slower.lf.latency > exact.lf.latency + 0.2
    assert abs(slower.hf.latency - exact.hf.latency) < 0.1
    assert abs(person.opened("vagal", "sympathetic").truth().hf.latency - exact.hf.latency) < 0.25

# %% [markdown]
r"""
Each bar adds one cause to the bar above it.

**The time constant.** A response that builds up gradually reaches its crest late. At one frequency, phase
cannot tell that from a delay.

**The sympathetic arm.** The heart receives the sum of a quick wave and a slow one. The crest of the sum lies
between theirs, nearer to the stronger.

**The feedforward.** HP also acts on the next pressure. The cross-spectrum mixes both directions into one
angle, so this step is no property of the reflex at all. The paper names this among its limitations, and
[lesson 09](09_cause_and_effect.ipynb) separates the two directions.

**Resetting.** The brain keeps shifting the pressure that it defends, and so moves heart and vessels together.
That is no answer to pressure, but it enters the angle too. How much it adds in real people is not known.

HF has a worse problem: **breathing** moves both series, here almost in step. A phase near zero fails the
window at $k = 0$, so the rule adds a cycle. The "latency" is then simply the length of one breath. Double
this person's vagal delay, or cut the reflex altogether, and it barely moves. That is the likely story
of the three seconds in our recording.

## Three more traps

### Low coherence

Arrows that disagree still have an average, and that average has an angle. Here are 100 recordings each of
our person, of a noisier one, and of one with no link between the series.
"""

# %%
unlinked = model.opened("vagal", "sympathetic", "feedforward", "breathing")
people = {"Intact": model, "Coherence 0.4": model.with_coherence(0.4), "Every link cut": unlinked}
runs = {name: [bl.cross_spectrum(p.simulate(seed=seed)) for seed in range(100)] for name, p in people.items()}

# %%
fig, axes = bl.plots.figure(1, 3, title="LF lags of 100 recordings", source="simulated", sharey=True)
for ax, (name, results) in zip(axes, runs.items(), strict=True):
    ax.plot([r.lf.k2 for r in results], [-r.lf.shifts_s[0] for r in results], ".", color=COLOURS["estimate"])
    ax.axhspan(0.24, 4, color=COLOURS["band"])
    inside = sum(np.isfinite(r.lf.latency) for r in results)
    ax.set(title=f"{name}: {inside} have a latency", xlabel="Estimated K²", xlim=(0, 1))
axes[0].set_ylabel("Lag for k = 0 (s)")
fig

# %% tags=["holds"]
spread = [np.std([r.lf.shifts_s[0] for r in results]) for results in runs.values()]
assert spread[0] < spread[1] < spread[2]
assert 20 < sum(np.isfinite(r.lf.latency) for r in runs["Every link cut"]) < 42
assert sum(np.isfinite(r.hf.latency) for r in runs["Every link cut"]) > 75

# %% [markdown]
r"""
As coherence falls, the lags scatter. With no link at all, about three in ten still land in the shaded window,
and in HF most do. So a plausible latency is no evidence of a reflex. Test the coherence first, with
`bl.cross_spectrum(beats, surrogates=200)`.

### A maximum that is not a peak

The phase is read where coherence is highest. If that is the **edge** of the band, the curve was still
climbing, and the frequency was chosen by our definition of the band. The top edge of HF, the Nyquist
frequency, is worse. A wave of two beats can only go up-down or down-up, so its phase is 0 or $\pi$ whatever
the reflex does. The kit notes both cases.
"""

# %%
at_the_top = [r for r in runs["Every link cut"] if "Nyquist" in r.hf.edge]
print(
    f"With no link, HF coherence is highest there in {len(at_the_top)} of 100 simulated recordings. One says:"
)
print(*at_the_top[0].notes, sep="\n")

# %% tags=["holds"]
assert all(abs(np.sin(r.hf.phase)) < 1e-6 for r in at_the_top)
assert all(min(abs(r.hf.latency * 2 * r.hf.freq - n) for n in (1, 2)) < 1e-6 for r in at_the_top)

# %% [markdown]
r"""
Such a "latency" is always exactly one or two beats. Read a result's notes before its numbers.

### Which beat is beat *i*?

As in [lesson 02](02_beats.ipynb), SAP($i$) is the peak *inside* HP($i$), and a lag of zero means that those
two go together. At rest the period ends more than half a second after that peak, so a quick vagus can
lengthen the very same beat. That real reflex would show a lag of zero, and fail the window. The simulator
counts its delays in the same way.

Some devices write each pressure beside the period that has just *ended*. Let us do that on purpose.
"""

# %%
shifted = bl.Beats(hp_ms=beats.hp_ms[:-1], sap_mmhg=beats.sap_mmhg[1:], simulated=beats.simulated)
pairings = {"the paper's pairing": result, "the period before": bl.cross_spectrum(shifted)}
print(f"One beat lasts {beat_s:.2f} s.")
bl.compare(pairings, "k2_lf", "brs_lf", "latency_lf").round(2)

# %% tags=["holds"]
moved = pairings["the period before"].lf
assert abs(moved.latency - result.lf.latency - beat_s) < 0.2
assert abs(moved.k2 - result.lf.k2) < 0.05
assert abs(moved.brs / result.lf.brs - 1) < 0.1

# %% [markdown]
r"""
Coherence and gain barely notice, but the latency grows by about one beat. Check the pairing before you
compare your latencies with anyone else's.

## What latency is good for: age

With all these traps, why measure it? Because, with the method held fixed, a slower reflex still gives a
longer LF latency. In the paper's 110 people, the LF phase grew more negative with age and the latency
lengthened, both lying and standing. The HF latency showed no trend.
"""

# %%
ages = np.arange(25, 66, 10)
truths = [bl.Model.typical(age).truth() for age in ages]
q1, median, q3 = np.array([quartiles(age).loc["phase_lf"] for age in ages]).T

# %%
fig, (left, right) = bl.plots.figure(1, 2, title="Age, lying", source="the paper and simulated people")
bars = [median - q1, q3 - median]
left.errorbar(ages, median, bars, fmt="o", color=COLOURS["muted"], label="paper: median, quartiles")
left.plot(ages, [t.lf.phase for t in truths], "--", color=COLOURS["truth"], label="simulated")
right.plot(ages, [t.lf.latency for t in truths], "--", color=COLOURS["truth"], label="simulated LF latency")
right.plot(ages, [t.vagal_delay_s for t in truths], color=COLOURS["hp"], label="simulated vagal delay")
left.set(xlabel="Age (years)", ylabel="LF phase (rad)")
right.set(xlabel="Age (years)", ylabel="Time (s)", ylim=(0, 2.8))
left.legend()
right.legend()
fig

# %% tags=["holds"]
assert (median[0], median[-1]) == (-0.82, -1.32)
gaps = [t.lf.latency - t.vagal_delay_s for t in truths]
assert (np.diff(gaps) > 0).all()
assert (np.diff([t.vagal_delay_s for t in truths]) > 0).all()
weak = model.replace(vagal_gain=model.vagal_gain / 2).truth()
assert weak.lf.latency > truth.lf.latency + 0.1
assert np.angle(weak.arms["reflex"][at]) < np.angle(truth.arms["reflex"][at])

# %% [markdown]
r"""
On the left, the paper's median phase goes from −0.82 to −1.32 rad. The model follows because it was
*fitted* to these values, so that is no prediction. On the right, its latency grows by more than its vagal
delay does. A longer latency says that the loop as a whole answers later. It does not say which part has
changed.

## A real person, lying and standing

Here is the 32-year-old from the tour, beside the `rest` recording. The paper tabulates phase and not latency,
so we compare phases, with its group aged 31 to 40.
"""

# %%
record = bl.datasets.load("posture/12755", stand_in=True)
postures = {name: bl.cross_spectrum(bl.clean(record.phase(name))) for name in ("lying", "standing")}
keys = ["freq_lf", "k2_lf", "phase_lf", "latency_lf", "phase_hf", "latency_hf"]
table = bl.compare({"rest": result} | postures, *keys).map("{:.2f}".format).replace("nan", "none")
for name in postures:
    paper = quartiles(32, posture=name).apply("{0[median]:.2f} ({0[q1]:.2f} to {0[q3]:.2f})".format, axis=1)
    table[f"paper, {name}"] = paper.reindex(keys, fill_value="").to_numpy()
table

# %%
print("Standing:", *postures["standing"].notes, sep="\n")

# %% tags=["holds"]
assert all(list(found.lf.latencies_s) == [0] for found in postures.values())
if not record.simulated:
    q1, _, q3 = quartiles(32).loc["phase_lf"]
    assert all(q1 < found.lf.phase < q3 for found in (result, postures["lying"]))
    q1, _, q3 = quartiles(32, posture="standing").loc["phase_lf"]
    assert q1 < postures["standing"].lf.phase < q3
    assert all(abs(found.lf.phase + 1) < 0.1 for found in (result, *postures.values()))
    assert abs(result.lf.latency - 1.5) < 0.05
    assert all(abs(found.lf.latency - 2) < 0.15 for found in postures.values())
    assert postures["lying"].lf.freq < result.lf.freq
    assert "edge" in postures["standing"].hf.edge
    assert np.isnan(postures["standing"].hf.latency)
    assert postures["lying"].hf.latency > 3

# %% [markdown]
r"""
The paper's columns give the median, with the quartiles in brackets. All three LF phases are negative, and
give a latency with $k = 0$. The paper found such a latency in 87 % of its people lying and 97 % standing, so
a missing one is no sign of disease.

In the real recordings the three LF phases are close to −1 rad, inside the paper's quartiles. Yet the latency
is about 2 s in both postures and 1.5 s in `rest`, because this person's phase was read at a lower frequency.
Their HF results show two of our traps. Lying, the latency is over 3 s, probably one breath. Standing, the
maximum is on the band's edge, and there is no latency at all.

## Exercises

**Exercise 1.** HP trails SAP by 2.5 s, in a wave of 0.25 Hz. What phase, between $-\pi$ and $\pi$, will the
cross-spectrum show?
"""

# %%
### BEGIN SOLUTION
phase_rad = -2 * np.pi * 0.25 * 2.5 + 2 * np.pi
### END SOLUTION
check("05.1", phase_rad)

# %% [markdown]
r"""
<details><summary>Hint</summary>

Start from $\varphi = -2\pi f L$. If that is below $-\pi$, add a whole turn.

</details>
<details><summary>Worked answer</summary>

{{solution}}

Trailing by five eighths of a turn looks like leading by three eighths: $+2.36$ rad.

</details>

**Exercise 2.** Write the whole rule. Try $k = 0$, $-1$ and $1$ in that order, and return the first lag in the
window. If none fits, return `np.nan`, which stands for "not a number".
"""


# %%
def latency(phase_rad, freq_hz):
    ### BEGIN SOLUTION
    for k in (0, -1, 1):
        lag_s = -(phase_rad + 2 * np.pi * k) / (2 * np.pi * freq_hz)
        if 0.24 <= lag_s <= 4:
            return lag_s
    return np.nan
    ### END SOLUTION


check("05.2", latency)

# %% [markdown]
r"""
<details><summary>Hint</summary>

Loop over the three values of `k`, and `return` from inside the loop as soon as a lag fits.

</details>
<details><summary>Worked answer</summary>

{{solution}}

In fact $k = 1$ never fits. It makes the angle positive, which means that HP leads.

</details>

**Exercise 3.** A colleague finds an LF latency of 2.1 s in a young person whose mean HP is 850 ms. Their file
pairs each pressure with the period that ended just before it. What is the latency, in seconds, under the
paper's convention?
"""

# %%
### BEGIN SOLUTION
corrected_s = 2.1 - 0.85
### END SOLUTION
check("05.3", corrected_s)

# %% [markdown]
r"""
<details><summary>Hint</summary>

In their file, each period appears one row later than it would in ours.

</details>
<details><summary>Worked answer</summary>

{{solution}}

That is 1.25 s. The slip is nearly as large as forty years of ageing in the model.

</details>

**Exercise 4.** A drug halves the gain of the vagal arm. It changes no delay or time constant, and leaves the
sympathetic arm alone. What happens to the LF latency?

- (a) It lengthens.
- (b) Nothing, since only a delay can change it.
- (c) It shortens, since the response is smaller.
"""

# %%
### BEGIN SOLUTION
letter = "a"
### END SOLUTION
check("05.4", letter)

# %% tags=["holds"]
assert 0.7 < 0.85 / (truths[-1].lf.latency - truths[0].lf.latency) < 1

# %% [markdown]
r"""
<details><summary>Hint</summary>

The heart receives the sum of a quick wave and a slow one. Which now counts for more? Answer with a letter in
quotes.

</details>
<details><summary>Worked answer</summary>

**(a).** The sum moves towards the slow sympathetic wave, although no nerve conducts more slowly. Try
`model.replace(vagal_gain=model.vagal_gain / 2).truth()`. Milan-Mattos et al. also look to the
sympathetic side: they put their finding down to its growing activity with age.

</details>

## Summary

- A phase becomes a lag when you divide by $-2\pi f$, but it is known only up to whole turns.
- The window of 0.24 to 4 s chooses among the multiples. Falling inside it proves nothing.
- For a pure delay in an open loop, latency is the delay. In a person it also includes time constants, the
  sympathetic arm, the feedforward and the brain's own drive. In HF it is often just one breath.
- Report a latency with its frequency, its coherence, its $k$ and your pairing of the beats.

## References

- Milan-Mattos JC et al. Influence of age and gender on the phase and strength of the relation between heart
  period and systolic blood pressure spontaneous fluctuations. *J Appl Physiol* 2018;124:791–804.
- Eckberg DL. Temporal response patterns of the human sinus node to brief carotid baroreceptor stimuli. *J
  Physiol* 1976;258:769–782. Milan-Mattos et al. cite it for the 0.24 s, and Baskerville et al. (1979) for the
  4 s.
- The recordings: `rest` from github.com/mapi1/Cardio.jl (MIT); `posture/12755` from Heldt, Oefinger,
  Hoshiyama and Mark, *Comput Cardiol* 2003;30:263, PhysioNet (doi:10.13026/C2PC7R, ODC-By 1.0).

**Next:** [06 · Complexity](06_complexity.ipynb)
"""
