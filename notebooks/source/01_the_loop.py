# %% [markdown]
r"""
# 01 · The loop

**How do gain and delay make Mayer waves, and then instability? What does opening the loop change?**

Think of a shower with a long pipe. The water is cold, so you turn the tap. Nothing happens, so you turn it
further, and a moment later you are scalded. You turn it back, and soon you are cold again. Each correction
was sensible, but it arrived late, and the result is a wave. Your blood pressure has the same trouble.

In this lesson you will:

1. follow a change in pressure round the baroreflex, and build a loop in a few lines of code;
2. see how gain and delay make slow waves, and find the point at which the loop turns unstable;
3. cut the loop's arms one by one, and learn what each is for.

*Time: 60 minutes. Read first: [00 · A tour of the baroreflex](00_tour.ipynb).*

## A first result

Here is the person from the tour, standing still. We plot the systolic arterial pressure (SAP) and the heart
period (HP) of every beat.
"""

# %%
import numpy as np
import pandas as pd
from scipy.signal import welch

import barolab as bl
from barolab.model.protocols import lie, stand
from barolab.plots import COLOURS
from barolab.teach import check
from barolab.teach.diagrams.loop import the_loop
from barolab.teach.explorers import loop

bl.plots.use_style()
record = bl.datasets.load("posture/12755", stand_in=True)
lying, standing = bl.clean(record.phase("lying")), bl.clean(record.phase("standing"))
standing.plot("sap_mmhg", "hp_ms", title="Standing still")

# %% tags=["holds"]
from scipy.signal import find_peaks

crests, _ = find_peaks(standing.sap_mmhg, prominence=standing.sap_mmhg.std())
assert record.simulated or 8 < np.median(np.diff(standing.time_s[crests])) < 14

# %% [markdown]
r"""
Nothing is happening to this person, yet neither line is flat. Count the crests of pressure in one minute. In
the real recording they come roughly every ten seconds, and HP has waves to match. Breathing is too quick to
explain them, since a breath takes three to five seconds.

These are **Mayer waves**. Why would a system whose job is to hold pressure steady make it swing?

## Once round the loop
"""

# %%
the_loop()

# %% [markdown]
r"""
Start at the right, and suppose that pressure rises. The **baroreceptors**, nerve endings in the walls of the
carotid arteries and the aorta, are stretched and fire faster. The brainstem answers along three paths, which
we call **arms**.

- The **vagal arm** slows the heart. The vagus nerve is quick, and can lengthen this beat or the next.
- The **sympathetic arm** to the heart is a drive to beat faster, and the brainstem turns it down. That also
  lengthens HP, but it takes a couple of seconds to begin.
- The **arm to the vessels** is sympathetic too. With less drive the small arteries relax, and the peripheral
  vascular resistance (PVR), their opposition to flow, falls. This arm is the slowest. Lesson 08 listens in on
  its nerves.

Plumbing closes the loop. Between beats, blood drains from the large arteries and pressure sinks to its lowest
value, the diastolic pressure (DAP). A lower resistance or a longer wait lets it sink further: this is
**run-off**. A longer wait also fills the heart more, so that the next pulse is larger, which is **Starling's
law**. These two opposite effects of HP on pressure are together called the **feedforward**.

So a rise in pressure brings about a fall. That is **negative feedback**. Each arm has a **gain**, which says
how strongly it answers, and a **delay**, which says how long it waits. The two arms to the heart together
give the **reflex gain**, from SAP to HP. Papers call their estimates of it *baroreflex sensitivity*, or BRS.

## A loop by hand

Keep only the arm to the vessels. Let $x_i$ be the **error** at beat $i$: how far pressure is from where it
should be, in mmHg. Then

$$x_i = a\,x_{i-1} - g\,x_{i-d} + u_i$$

The first term is run-off. The arteries keep a share $a$ of the last beat's error, and since DAP is about 0.6
of SAP we take $a = 0.6$. The second term is the reflex. It pushes against the error with gain $g$, but it
knows only the error of $d$ beats ago. The last term, $u_i$, is any push from outside.
"""


# %%
def toy(push, gain, delay, keep=0.6):
    error = np.zeros(delay + len(push))  # the first few zeros are a calm past
    for i in range(delay, len(error)):
        error[i] = keep * error[i - 1] - gain * error[i - delay] + push[i - delay]
    return error[delay:]


# %%
kick = np.r_[5.0, np.zeros(44)]  # 5 mmHg on the first beat, and then nothing
fig, axes = bl.plots.figure(1, 3, title="One kick, with a delay of 3 beats", source="simulated", sharey=True)
for ax, gain in zip(axes, (0.0, 0.5, 0.8), strict=True):
    ax.plot(toy(kick, gain, delay=3), ".-", color=COLOURS["sap"])
    ax.set(title=f"Gain {gain}", xlabel="Beat")
axes[0].set_ylabel("Pressure error (mmHg)")
fig

# %% [markdown]
r"""
With no reflex, the error drains away. With a gain of 0.5 it overshoots, because the reflex is still answering
an error that has already gone. It then corrects its own overshoot, late again, and **rings** like a bell.
With a gain of 0.8 each swing is larger than the last. The loop is **unstable**.

### Two numbers that describe the ringing

We can foresee this without running the loop. Guess that, left alone, the error is multiplied by the same
number $p$ at every beat, so that $x_i = p^i$. Put that into the equation with no push, and divide by
$p^{i-d}$:

$$p^d - a\,p^{d-1} + g = 0$$

The solutions are the loop's **poles**. They can be complex numbers, which you may picture as arrows with a
size and an angle. Multiplying by an arrow stretches and turns, and steady turning traces out a wave.

- The **size** $|p|$ multiplies the swing at each beat. Below 1 the swing dies away, and above 1 it grows.
- The **angle** is the turn per beat. A whole turn is $2\pi$ radians, so one wave, the **period**, lasts
  $2\pi/\text{angle}$ beats.

The largest pole outlasts the others, so it is the one to watch.
"""

# %%
for gain in (0.5, 0.8):
    pole = max(np.roots([1, -0.6, 0, gain]), key=abs)  # p³ - 0.6 p² + 0 p + gain
    print(f"Gain {gain}: size {abs(pole):.3f}, period {2 * np.pi / abs(np.angle(pole)):.1f} beats")

# %% [markdown]
r"""
One size is below 1 and one above, as the figure showed, and the periods match the gaps between its crests.

So far the reflex has only made things worse, so why have one? Because life does not give single kicks.
Gravity pushes and keeps pushing, as on the left of the explorer below. On the right are small random pushes,
or **noise**, of the kind that a body gets all the time.

**Predict first.**

1. Raise the gain from 0. What happens to the error that the held push leaves?
2. Set the gain to 0.6. Do random pushes give a random-looking pressure?
3. At that gain, try delays of 1 and 6 beats. What changes, and what does not?
"""

# %% tags=["holds"]
# Stripped to one instant arm and given the toy's numbers, the simulator has the toy's pole.
bare = bl.Model.typical().opened("vagal", "sympathetic")
bare = bare.replace(hp_ms=1000, sap_mmhg=120, dap_mmhg=72, vessel_delay_s=3, vessel_tau_s=0)
per_unit = bare.burst_gain * 72 * np.log(120 / 72)  # the toy's g for each unit of resistance_gain
pole = bare.replace(resistance_gain=0.5 / per_unit).poles[0]
by_hand = max(np.roots([1, -0.6, 0, 0.5]), key=abs)
assert np.isclose(abs(pole), abs(by_hand))
assert np.isclose(abs(np.angle(pole)), abs(np.angle(by_hand)))
assert abs(by_hand) < 1 < max(abs(np.roots([1, -0.6, 0, 0.8])))
assert toy(kick, 0, 3).min() >= 0 > toy(kick, 0.5, 3).min()
assert abs(toy(kick, 0.8, 3)[-10:]).max() > 5
crossings = np.flatnonzero(np.diff(np.sign(toy(kick, 0.5, 3))))
assert abs(2 * np.diff(crossings).mean() - 2 * np.pi / abs(np.angle(pole))) < 0.3
assert round(bl.Model.typical().dap_mmhg / bl.Model.typical().sap_mmhg, 1) == 0.6

# %%
loop.toy()

# %% tags=["holds"]
panel = loop.toy()
left, size, period = panel.numbers
assert np.isclose(panel.set(gain=0).numbers[left], -12.5)
assert np.isclose(panel.set(gain=0.6).numbers[left], -5)
assert np.isclose(toy(np.full(400, -5.0), 0.6, 3)[-1], -5)
assert round(panel.numbers[period]) == 8
assert np.isclose(panel.set(delay=1).numbers[left], -5)
assert np.isnan(panel.numbers[period])
assert round(panel.set(delay=6).numbers[period]) == 14
assert panel.numbers[size] > 1
assert all(2 < panel.set(delay=d).numbers[period] / d < 4 for d in range(2, 9))

# %% [markdown]
r"""
<details><summary>Answer</summary>

1. **It shrinks**, from −12.5 mmHg with no reflex to −5 at a gain of 0.6. That is what gain buys. The price is
   more ringing.
2. **No: waves appear**, about 8 beats long. Every push sets the loop ringing at its own period. This is
   **resonance**. Nothing in the pushes has a rhythm, and nothing in the loop is a clock.
3. With a delay of 1 the error settles at the same −5 mmHg, with no ringing. With 6 the waves are about 14
   beats long, and they grow. **Gain decides where a loop settles. Gain and delay together decide whether it
   settles at all.**

</details>

A correction that is half a wave late pushes the wrong way, and feeds the wave. The delay supplies most of
that half, and the slowness of run-off the rest. So, as a rule of thumb, the period is two to four times the
delay.

## Mayer waves in the simulator

The course's simulator, `bl.Model`, is this toy with the rest of the diagram added. Its heart has an
**intrinsic rate**, which the steady activity of each nerve, its **tone**, lowers or raises. The reflex turns
those tones up and down, but never below zero. Its receptors have limits too. Draw their curve.
"""

# %%
model = bl.Model.typical(age=25, standing=True)
model.curve().plot()

# %% tags=["holds"]
curve = model.curve()
marks = curve.threshold_mmhg, curve.operating_mmhg, curve.saturation_mmhg
assert np.allclose(np.interp(marks, curve.sap_mmhg, curve.firing_pct), [5, 50, 95], atol=0.1)
assert curve.sap_mmhg[np.gradient(curve.firing_pct).argmax()] == model.sap_mmhg
assert (np.diff(curve.hp_ms) >= 0).all()
assert np.gradient(curve.hp_ms)[[0, -1]].max() < np.gradient(curve.hp_ms).max() / 10
assert model.set_point_drift_mmhg > 0

# %% [markdown]
r"""
This S shape is a **sigmoid**. Below the **threshold** the receptors are almost silent, and above
**saturation** they can fire little faster, so HP levels off at both ends. The person rests on the steep part,
at the **operating point**. The brain keeps shifting that point a little, which is called **resetting**.

The simulator's vessels wait about 3 s and then tighten gradually, so expect waves of 6 to 12 s. Below,
`opened` cuts an arm, and `seed` chooses one draw of the noise.

Any series can be written as a sum of smooth waves. A wave's
**frequency** $f$ is one over its period, in cycles per second or hertz (Hz), so a ten-second wave has
$f = 0.1$ Hz. A **spectrum** shows how much of the series' variation, its **power**, lies at each frequency.
A hump means a rhythm. [Lesson 04](04_coherence.ipynb) builds one by hand; today we borrow SciPy's.
"""


# %%
def spectrum(beats):
    beats_per_s = 1000 / beats.hp_ms.mean()
    return welch(beats.sap_mmhg, beats_per_s, nperseg=64, nfft=512, detrend="linear")


people = {"The whole loop": model, "The arm to the vessels cut": model.opened("vessels")}

# %%
fig, axes = bl.plots.figure(1, 2, title="The spectrum of SAP", source=model.label, sharey=True)
for ax, (name, person) in zip(axes, people.items(), strict=True):
    truth = person.truth()
    ax.plot(*spectrum(person.simulate(seed=0)), color=COLOURS["estimate"], label="estimate from 256 beats")
    ax.plot(truth.freq_hz, truth.power("sap_mmhg"), "--", color=COLOURS["truth"], label="truth")
    ax.set(title=name, xlabel="Frequency (Hz)", xlim=(0, 0.4))
    bl.plots.shade_lf(ax)
axes[0].set_ylabel("Power (mmHg²/Hz)")
axes[0].legend()
fig

# %% tags=["holds"]
from scipy.signal import find_peaks

whole, cut = (person.truth() for person in people.values())
f = whole.freq_hz
top = find_peaks(whole.power("sap_mmhg"))[0][0]
assert round(f[top], 2) == 0.09
assert whole.power("sap_mmhg")[0] > 2 * whole.power("sap_mmhg")[top]
assert (np.diff(cut.power("sap_mmhg")[f < 0.15]) < 0).all()
assert (cut.power("sap_mmhg") > 1.4 * whole.power("sap_mmhg"))[f < 0.03].all()
assert np.interp(0.1, f, whole.power("sap_mmhg") / cut.power("sap_mmhg")) > 3
assert round(model.vessel_delay_s) == 3
assert round(model.breathing_hz, 1) == 0.3
slowest = [spectrum(model.opened("vessels").simulate(seed=seed))[1][0] for seed in range(10)]
assert max(slowest) < cut.power("sap_mmhg")[0] / 2

# %% [markdown]
r"""
The dashed line is the **truth**, worked out from the simulator's equations. The solid one is a rough estimate
from three minutes of beats, which are too few to show the very slowest changes.

The tall slope at the far left is slow drift. With the whole loop there is also a hump near 0.1 Hz, inside the
shaded **low-frequency (LF)** band. (The faint bump near 0.3 Hz is breathing.) Cut the arm to the vessels and
the true hump goes, but the drift grows. The arm trades some slow wandering for quicker waves.

**Predict first.** The sliders change the arm to the vessels, and the dot on the *stability map* is your loop.

1. Raise the gain. Does the hump grow, move, or both? Where does the loop turn unstable?
2. Reset, and lengthen the delay. Which way does the hump move?
3. Does a slower loop tolerate more gain, or less?
"""

# %%
loop.gain_and_delay()


# %% tags=["holds"]
from scipy.signal import find_peaks


def hump(gain, delay_s):
    truth = loop.vessels(gain, delay_s).truth()
    top = find_peaks(truth.power("sap_mmhg"))[0][0]  # the first summit to the right of the drift
    return truth.freq_hz[top], truth.power("sap_mmhg")[top]


assert abs(hump(1.5, 3)[0] - hump(1, 3)[0]) < 0.015
assert hump(1.5, 3)[1] > 5 * hump(1, 3)[1]
assert round(hump(1, 6)[0], 2) == 0.06
assert hump(1, 6)[1] > 2 * hump(1, 3)[1]
assert loop.vessels(1.75, 3).stable
assert not loop.vessels(1.95, 3).stable
assert loop.vessels(1.2, 6).stable
assert not loop.vessels(1.25, 6).stable

# %% [markdown]
r"""
<details><summary>Answer</summary>

1. It **grows** many times over, and hardly moves. The largest pole reaches 1 at a little under twice the
   usual gain.
2. To the **left**, to about 0.06 Hz at a delay of 6 s, and it grows too. Gain or delay can make the waves
   larger, but it is mostly delay that sets their period.
3. **Less.** At 6 s, a quarter more than the usual gain is enough to tip it over.

</details>

### Over the edge

`simulate` refuses an unstable loop unless you insist. Let us insist, with the noise turned right down, so
that any large wave is the loop's own work.
"""

# %%
fig, axes = bl.plots.figure(2, title="Each side of the edge", source=model.label, sharex=True, sharey=True)
for ax, times in zip(axes, (1.5, 2.5), strict=True):
    person = loop.quiet(model).replace(resistance_gain=times * model.resistance_gain, nerve_noise=0.0001)
    beats = person.simulate(n_beats=256, allow_unstable=True)
    ax.plot(beats.time_s, beats.sap_mmhg, color=COLOURS["sap"])
    ax.set_title(f"{times} times the usual gain: largest pole {abs(person.poles[0]):.2f}")
    ax.set_ylabel("SAP (mmHg)")
axes[1].set_xlabel("Time (s)")
fig

# %% tags=["holds"]
for seed in range(5):
    sap = person.simulate(seed=seed, allow_unstable=True).sap_mmhg
    assert np.ptp(sap[:20]) < np.ptp(sap[-40:]) / 3
    assert np.ptp(sap[-40:]) > 40
    assert np.isclose(np.ptp(sap[-40:]), np.ptp(sap[-80:-40]), rtol=0.1)
    assert (
        np.ptp(person.replace(resistance_gain=1.5 * model.resistance_gain).simulate(seed=seed).sap_mmhg) < 0.1
    )

# %% [markdown]
r"""
A stable loop needs pushes to keep its waves going, and without them the line is flat. An unstable loop builds
waves out of almost nothing. They stop growing only because sensors, heart and vessels have limits. The poles
describe small swings, and know nothing of those limits.

Milan-Mattos et al. (2018) found that HP trails pressure for longer in older people, and argued from this that
age brings the loop nearer to the edge. That is an inference from theory: their volunteers were healthy.

### Break it: a peak is not always a wave

It is tempting to call the highest point in the LF band the Mayer wave. Try that on 100 recordings of each
simulated person.
"""


# %%
def lf_peak_hz(beats):
    freq_hz, power = spectrum(beats)
    band = (freq_hz >= 0.04) & (freq_hz <= 0.15)
    return freq_hz[band][power[band].argmax()]


peaks = {name: [lf_peak_hz(one.simulate(seed=seed)) for seed in range(100)] for name, one in people.items()}
pd.DataFrame(peaks).agg(["min", "median", "max"]).rename_axis(columns="Simulated LF peak (Hz)").round(3)

# %% tags=["holds"]
with_arm, without = (np.array(values) for values in peaks.values())
assert np.mean(abs(with_arm - 0.09) < 0.02) > 0.5
assert 0.2 < np.mean(with_arm < 0.045) < 0.3
assert np.mean(without < 0.045) > 0.8
assert without.max() > 0.06

# %% [markdown]
r"""
With the whole loop, most answers lie near the true hump, but one in four is the band's lower edge, where the
drift spills in. Without the arm there is no hump, yet the recipe still answers every time: usually with that
edge, and now and then with a believable frequency. Every band has a highest point, so look at the spectrum
before you name a wave.

## Opening the loop

To **open** a loop is to cut it, so that an effect no longer comes back to its cause. In people that takes
drugs or disease. Below, a table tilts our person head-up, and blood sinks into the legs.

**Predict first.** Which cut will let pressure fall further: the arms to the heart, or the arm to the vessels?
What will HP do in each case? Then cut both.
"""

# %%
loop.cut_the_arms()

# %% tags=["holds"]
panel = loop.cut_the_arms()
cuts = {"whole": (0, 0), "heart": (1, 0), "vessels": (0, 1), "both": (1, 1)}
sap, hp = {}, {}
for name, (heart, vessels) in cuts.items():
    panel.set(heart=bool(heart), vessels=bool(vessels))
    sap[name], hp[name] = panel.numbers.values()
assert 0 < sap["heart"] - sap["whole"] < 2
assert hp["heart"] == hp["both"] == 0
assert 3 < sap["vessels"] / sap["whole"] < 4
assert hp["vessels"] < hp["whole"] - 50
assert 5 < sap["both"] / sap["whole"] < 6
from barolab.model.protocols import tilt

for name in ("weak", "middle", "strong"):
    person = loop.quiet(bl.Model.typical(25, loop=name))
    intact, no_heart, no_vessels = (
        one.run(lie(10) + tilt(60, 72)).between(67, 92)
        for one in (person, person.opened("vagal", "sympathetic"), person.opened("vessels"))
    )
    assert no_vessels.sap_mmhg.mean() < min(intact.sap_mmhg.mean(), no_heart.sap_mmhg.mean()) - 15
    assert no_heart.pvr.mean() > intact.pvr.mean()
    assert (no_heart.sap_mmhg - no_heart.dap_mmhg).mean() > (intact.sap_mmhg - intact.dap_mmhg).mean()

# %% [markdown]
r"""
<details><summary>Answer</summary>

**The vessels matter more.** Without their arm, pressure falls more than three times as far, and the heart
quickens further to make up for it. Without the arms to the heart, HP cannot move. Yet SAP ends no lower,
because the vessels work harder and the slower heart makes larger pulses. With both cut, pressure falls more
than five times as far.

</details>

What, then, is the heart's part? Go back to standing still, with the noise on, and cut one path at a time. The
**standard deviation (SD)** is the typical size of a series' swings.
"""

# %%
rows = {}
for arm in ["nothing", "vagal", "sympathetic", "vessels", "feedforward"]:
    person = model if arm == "nothing" else model.opened(arm)
    sap_sd, hp_sd = (person.truth().variance(channel) ** 0.5 for channel in ("sap_mmhg", "hp_ms"))
    rows[arm] = {"SD of SAP (mmHg)": sap_sd, "SD of HP (ms)": hp_sd}
pd.DataFrame(rows).rename_axis(columns="Simulated cut").round(1)

# %% tags=["holds"]
sap, hp = (row / row["nothing"] for _, row in pd.DataFrame(rows).iterrows())
assert 1.35 < sap["vagal"] < 1.5
assert hp["vagal"] < 0.8
assert abs(model.opened("vagal").poles[0]) > abs(model.poles[0]) + 0.05
assert abs(sap["sympathetic"] - 1) < 0.1
assert 1 < sap["vessels"] < 1.2
assert hp["feedforward"] == hp.max() > 1.3
for name in ("weak", "middle", "strong"):
    person = bl.Model.typical(age=25, standing=True, loop=name)
    usual, *after = (
        np.sqrt([one.truth().variance(channel) for channel in ("sap_mmhg", "hp_ms")])
        for one in (person, *map(person.opened, ["vagal", "sympathetic", "vessels", "feedforward"]))
    )
    no_vagal, no_sympathetic, no_vessels, no_feedforward = after / usual
    assert no_vagal[0] > 1.3 and no_vagal[1] < 0.8
    assert abs(no_sympathetic[0] - 1) < 0.1 > abs(no_vessels[0] - 1)
    assert no_feedforward[1] > max(1.2, no_vessels[1])
assert model.opened("vagal").hp_ms == model.hp_ms
assert 60_000 / model.with_drug("atropine").hp_ms > 60_000 / model.hp_ms + 30

# %% [markdown]
r"""
Without the vagal arm, HP is calmer and pressure swings nearly half as far again: the quick arm had been
damping the slow one's ringing. Neither sympathetic arm changes the size of the pressure's swings much. With
the feedforward cut, HP answers more than ever, but its answer no longer reaches the pressure. A loop is open
wherever you cut it.

Opening an arm is not blocking its nerve: `opened("vagal")` stops the vagus answering pressure and leaves its
tone, while `model.with_drug("atropine")` takes the tone away too, and the heart races.

These are facts about a model, and a real body has other reflexes to fall back on. The data do not even settle
how strong the reflex is, so the simulator offers **three loops** that fit them about equally. We use the
middle one. Give `typical` the argument `loop="weak"` or `loop="strong"`, and the table's numbers change but
its pattern stays.

Opening the loop matters for measurement too. When it is closed, SAP moves HP and HP moves SAP, so seeing them
move together does not tell you which is the cause. That is one reason why the **apparent gain**, which an
endless recording would show, can differ from the reflex gain. Every method in this course has to live with it.

## A real person stands up

Now we set the recording beside a simulated person of the same age. `run` takes the model through a
**protocol**, here a minute of lying and then standing.
"""

# %%
stood_s = max(e.time_s for e in record.events if e.label == "stand up" and e.time_s < standing.time_s[0])
twin = bl.Model.typical(age=32)
stands = {
    "the recording": (record.between(stood_s - 60, stood_s + 120), stood_s),
    "simulated, whole loop": (twin.run(lie(60) + stand(120)), 60),
    "simulated, all arms cut": (twin.opened("vagal", "sympathetic", "vessels").run(lie(60) + stand(120)), 60),
}

# %%
source = f"{record.source}, beside two simulated people"
fig, axes = bl.plots.figure(2, 3, title="Standing up", source=source, sharex=True, sharey="row")
for (top, bottom), (name, (beats, start_s)) in zip(axes.T, stands.items(), strict=True):
    top.plot(beats.time_s - start_s, beats.sap_mmhg, color=COLOURS["sap"])
    bottom.plot(beats.time_s - start_s, beats.hp_ms, color=COLOURS["hp"])
    top.set_title(name)
    bottom.set_xlabel("Time from standing up (s)")
axes[0, 0].set_ylabel("SAP (mmHg)")
axes[1, 0].set_ylabel("HP (ms)")
fig


# %% tags=["holds"]
def changes(beats, start_s):
    before, dip, after = (beats.between(start_s + a, start_s + b) for a, b in ((-60, 0), (0, 15), (30, 120)))
    level = np.nanmean(before.sap_mmhg)
    return (
        np.nanmin(dip.sap_mmhg) - level,
        np.nanmean(after.sap_mmhg) - level,
        np.nanmean(after.hp_ms) / np.nanmean(before.hp_ms),
    )


protocol = lie(60) + stand(120)
for case in [stands["the recording"], *((twin.run(protocol, seed), 60) for seed in range(5))]:
    dip, settled, hp_ratio = changes(*case)
    assert dip < -10
    assert settled > -7
    assert hp_ratio < 0.9
assert abs(changes(*stands["the recording"])[1]) < 7
assert abs(changes(loop.quiet(twin).run(protocol), 60)[1]) < 3  # without the drift, the level comes back
for seed in range(5):
    _, settled, hp_ratio = changes(twin.opened("vagal", "sympathetic", "vessels").run(protocol, seed), 60)
    assert settled < -10
    assert hp_ratio > 0.96
assert bl.datasets.listing().loc["posture/12755", "age"] == 32

# %% [markdown]
r"""
The first two columns tell the same story. Pressure dips, because the effort of rising briefly opens the
vessels of the legs. HP shortens, and pressure recovers. On the right, with no reflex, HP takes no notice and
pressure stays low. People whose autonomic nerves have failed live with this, and may faint when they stand.

Finally, the recording's own spectra, and its numbers beside the medians that Milan-Mattos et al. found in 22
people aged 31 to 40. **Variance** is the square of the SD, and the area under the spectrum.
"""

# %%
fig, ax = bl.plots.figure(title="The spectrum of SAP", source=record)
ax.plot(*spectrum(lying), color=COLOURS["lying"], label="lying")
ax.plot(*spectrum(standing), color=COLOURS["upright"], label="standing")
ax.set(xlabel="Frequency (Hz)", ylabel="Power (mmHg²/Hz)", xlim=(0, 0.4))
bl.plots.shade_lf(ax)
ax.legend()
fig

# %%
names = {"hp_mean": "Mean HP (ms)", "sap_mean": "Mean SAP (mmHg)", "sap_var": "SAP variance (mmHg²)"}
table = {}
for posture, beats in [("lying", lying), ("standing", standing)]:
    table[posture, record.source] = bl.time_domain(beats).summary()
    table[posture, "paper"] = bl.studies.quartiles(32, posture=posture)["median"]
pd.DataFrame(table).loc[list(names)].rename(index=names).round(1)

# %% tags=["holds"]
assert 0.07 < lf_peak_hz(standing) < 0.12
assert record.simulated or round(1 / lf_peak_hz(standing)) == 12
assert np.interp(lf_peak_hz(standing), *spectrum(lying)) < spectrum(standing)[1].max() / 2
for who in (record.source, "paper"):
    down, up = table["lying", who], table["standing", who]
    assert up["hp_mean"] < down["hp_mean"]
    assert abs(up["sap_mean"] - down["sap_mean"]) < 4
    assert up["sap_var"] > down["sap_var"]

# %% [markdown]
r"""
Standing, a clear hump rises in the LF band; in the real recording its period is about 12 s. Both the person
and the paper show a shorter HP, nearly the same mean pressure, and more variance. The level is held, at the
price of larger swings.

Do not take the likeness of model and person as proof. The model was fitted to that paper's tables, and was
built to dip on standing and to ring near 0.1 Hz. It shows that a late reflex *can* make Mayer waves. Whether
that is their whole cause is still debated (Cohen and Taylor, 2002).

## Exercises

**Exercise 1.** A drug stops the small arteries from answering their sympathetic nerves, and leaves the heart
alone. Compared with before, what happens when the patient stands?

- (a) Pressure holds, and HP is as before.
- (b) Pressure falls further, and HP does not respond.
- (c) Pressure falls further, and HP shortens more.
- (d) Pressure falls further, and HP lengthens.
"""

# %%
### BEGIN SOLUTION
letter = "c"
### END SOLUTION
check("01.1", letter)

# %% [markdown]
r"""
<details><summary>Hint</summary>

Find the cut on the diagram. Which paths still work, and what error do they see? Answer with a letter in quotes.

</details>
<details><summary>Worked answer</summary>

**(c).** Resistance cannot rise, so pressure stays low. The baroreceptors go on reporting it, and the arms to
the heart shorten HP further. A racing heart here is the sign of a reflex that works.

</details>

**Exercise 2.** Under a held push $u$, a stable toy loop settles, so that $x_i$, $x_{i-1}$ and $x_{i-d}$ are
all the same number. Solve the equation for that number, and write it as a function.
"""


# %%
def settled_error(push, keep, gain):
    ### BEGIN SOLUTION
    return push / (1 - keep + gain)
    ### END SOLUTION


check("01.2", settled_error)

# %% [markdown]
r"""
<details><summary>Hint</summary>

Write $x = a x - g x + u$, and gather the terms in $x$ on the left.

</details>
<details><summary>Worked answer</summary>

{{solution}}

With $u = -5$, $a = 0.6$ and $g = 0.6$ this gives −5 mmHg, as in the explorer. No finite gain makes it zero:
the reflex needs some error to keep it working.

</details>

**Exercise 3.** A pole's angle is in radians per beat. Turn a pole and a mean heart period into a positive
frequency in Hz. Then try your function on `model.poles[0]` and `model.hp_ms`.
"""


# %%
def pole_hz(pole, hp_ms):
    ### BEGIN SOLUTION
    cycles_per_beat = abs(np.angle(pole)) / (2 * np.pi)
    return cycles_per_beat / (hp_ms / 1000)
    ### END SOLUTION


check("01.3", pole_hz)

# %% tags=["holds"]
assert round(abs(np.angle(model.poles[0])) / (2 * np.pi) / (model.hp_ms / 1000), 1) == 0.1

# %% [markdown]
r"""
<details><summary>Hint</summary>

`np.angle(pole)` may be negative. Divide by $2\pi$ for cycles per beat, and then by the seconds in a beat.

</details>
<details><summary>Worked answer</summary>

{{solution}}

For the standing model it gives about 0.1 Hz. The pole and the hump are two views of one resonance.

</details>

**Exercise 4.** The vagal arm damps the waves because it is quick. How late can it be? `model.with_delay(1.0)`
is our standing person with a vagal delay of 1 s, and its `.stable` is true or false. Going up from 0 in steps
of 0.1 s, find the first delay at which the loop is unstable.
"""

# %%
### BEGIN SOLUTION
unstable = [delay_s for delay_s in np.arange(0, 3, 0.1) if not model.with_delay(delay_s).stable]
first_delay_s = unstable[0]
### END SOLUTION
check("01.4", first_delay_s)

# %% tags=["holds"]
first = next(d for d in np.arange(0, 3, 0.1) if not model.with_delay(d).stable)
assert round(first, 1) == 2.3 and round(model.vagal_delay_s, 1) == 0.6

# %% [markdown]
r"""
<details><summary>Hint</summary>

Loop over `np.arange(0, 3, 0.1)`, and keep the delays for which `model.with_delay(delay_s).stable` is false.

</details>
<details><summary>Worked answer</summary>

{{solution}}

It is 2.3 s, where the person's own delay is about 0.6 s. No gain has changed: the same correction damps a
wave or feeds it, according to when it arrives.

</details>

## Summary

- The baroreflex is negative feedback with three arms: a quick vagal one, and slow sympathetic ones to the
  heart and the vessels. The feedforward carries HP back to pressure.
- Gain shrinks a lasting error. With a delay it also makes the loop ring, and noise keeps the ringing going.
- More gain or more delay makes the waves larger, and delay mostly sets their period. A pole larger than 1
  means instability.
- In the model, the vessels hold the level of pressure and the heart steadies it.
- In a closed loop each signal moves the other, which makes the reflex hard to measure.

## References

- Milan-Mattos JC et al. Influence of age and gender on the phase and strength of the relation between heart
  period and systolic blood pressure spontaneous fluctuations. *J Appl Physiol* 2018;124:791–804.
- Cohen MA, Taylor JA. Short-term cardiovascular oscillations in man: measuring and modelling the
  physiologies. *J Physiol* 2002;542:669–683.
- The recording: Heldt, Oefinger, Hoshiyama and Mark, *Comput Cardiol* 2003;30:263, from PhysioNet
  (doi:10.13026/C2PC7R, ODC-By 1.0).

**Next:** [02 · Beats](02_beats.ipynb)
"""
