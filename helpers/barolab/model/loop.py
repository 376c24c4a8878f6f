"""The simulated person: make one, change it, run it, and ask for its exact answers."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from typing import Any

import numpy as np

from barolab.beats import Beats
from barolab.errors import InputError, check_choice, check_count
from barolab.model import engine
from barolab.model.coherence import noise_for_coherence
from barolab.model.conditions import DRUGS, PATIENTS
from barolab.model.curve import ReflexCurve, reflex_curve
from barolab.model.inputs import resting_inputs
from barolab.model.open_loop import OPEN_LOOP
from barolab.model.parameters import NOISES, PARAMETERS, within_range
from barolab.model.person import Person
from barolab.model.population import FITTED_AGES, TRAITS, Setting, calibration, typical_values, with_traits
from barolab.model.protocols import Protocol
from barolab.model.schedule import schedule
from barolab.model.truth import Truth, exact_answers, silences
from barolab.results import html_table, show_number

_ARMS = {
    "vagal": ("vagal_gain",),
    "sympathetic": ("sympathetic_gain",),
    "vessels": ("burst_gain",),
    "feedforward": ("feedforward",),
    "breathing": ("breathing_hp_ms", "breathing_stroke"),
}
_GAIN_DRIFT = 0.45  # of an individual; chosen so that LF gain repeats about as well as in the posture records


@dataclass(frozen=True, kw_only=True, repr=False)
class Model(Person):
    """A closed baroreflex loop whose gains, delay and coherence are known exactly.

    Start from `typical`, `person`, `patient` or `pure_delay`. A model never changes: each method returns a
    new one. In a notebook it displays its parameters, and `replace` sets any of them.

    Examples
    --------
    >>> model = Model.typical(age=25).with_delay(1.0).with_coherence(0.6)
    >>> round(model.truth().lf.k2, 3), len(model.simulate(n_beats=256, seed=0))
    (0.6, 256)
    """

    @classmethod
    def typical(
        cls,
        age: float = 25,
        sex: str | None = None,
        tilt_deg: float = 0,
        standing: bool = False,
        *,
        loop: str = "middle",
    ) -> Model:
        """A typical healthy person, fitted to the medians of Milan-Mattos et al. (2018) and to recordings.

        Parameters
        ----------
        age : float
            18 to 80 years. Outside 21 to 70 the model is extrapolated, and its label says so.
        sex : "female", "male" or None
            None lies midway.
        tilt_deg : float
            Head-up tilt on a table, from 0 (lying) to 90 degrees.
        standing : bool
            Standing on one's own feet.
        loop : "weak", "middle" or "strong"
            The data do not say how much of the heart period's variation is reflex. These three loops fit
            them about equally, so try all three before you believe that a result holds in people.
        """
        setting = Setting(age, sex, tilt_deg, standing, loop=loop)
        return cls(**within_range(typical_values(setting)), setting=setting)

    @classmethod
    def person(
        cls,
        age: float = 25,
        sex: str | None = None,
        *,
        seed: int = 0,
        spread: dict[str, float] | None = None,
        loop: str = "middle",
    ) -> Model:
        """One individual, lying, who differs from the typical person as much as real people do.

        The same seed gives the same person, who keeps their traits under `at` and in protocols. Traits are
        log-normal, cut at 2.5 SD, and drawn again if the loop would be close to instability in any posture.
        ``spread`` replaces the fitted SD of the traits that it names. In a protocol an individual's
        cardiac gains wander from minute to minute (``gain_drift``), as a typical person's do not.
        """
        typical = Setting(age, sex, loop=loop)
        spread = calibration(loop)["spread"] | (spread or {})
        for trait in spread:
            check_choice("A trait", trait, *TRAITS, "response")
        generator = np.random.default_rng([check_count("seed", seed), 2])
        for _ in range(200):
            setting = with_traits(typical, spread, generator)
            values = within_range(typical_values(setting))
            person = cls(**values, gain_drift=_GAIN_DRIFT, setting=setting, name=f"person {seed}")
            upright = [person.at(tilt_deg=45), person.at(tilt_deg=90), person.at(standing=True)]
            if all(abs(each.poles[0]) < 0.97 for each in [person, *upright, person.at(arithmetic=True)]):
                return person
        raise InputError("No stable person could be drawn. Make the spread smaller.")

    @classmethod
    def patient(
        cls, kind: str, age: float | None = None, sex: str | None = None, *, loop: str = "middle"
    ) -> Model:
        """A typical person with one mechanism changed, lying: a teaching caricature, and no real patient.

        ``kind`` is "transplant", "autonomic_failure", "baroreflex_failure", "pots", "hypertension" or
        "heart_failure". Each has an age that suits it, unless ``age`` is given.

        >>> Model.patient("transplant").label
        'simulated, caricature of transplant, age 45, lying'
        """
        check_choice("The kind of patient", kind, *PATIENTS)
        return cls.typical(PATIENTS[kind].age if age is None else age, sex, loop=loop)._with(kind)

    @classmethod
    def pure_delay(cls, gain: float = 10.0, delay_s: float = 1.0, *, noise_ms: float = 5.0) -> Model:
        """The simplest case: an open loop in which HP is SAP times ``gain``, ``delay_s`` later, plus noise.

        Here, and only here, the latency that phase gives is the delay. The mean heart period is 1 s. A delay
        between two beats is shared between them, which lowers the gain at high frequencies.
        """
        chosen: dict[str, Any] = {"vagal_gain": gain, "vagal_delay_s": delay_s, "heart_noise_ms": noise_ms}
        return cls(**OPEN_LOOP, **chosen, name="open loop with a pure delay")

    def replace(self, **changes: Any) -> Model:
        """A copy with some parameters changed.

        A new ``hp_ms`` alone is a change in vagal tone, as long as that leaves the reflex room to work.
        """
        for name in changes:
            check_choice("The parameter", name, *PARAMETERS, "setting", "name")
        changed = dataclasses.replace(self, **changes)
        if "hp_ms" in changes and "vagal_tone_ms" not in changes and self.vagal_tone_ms:
            needed_ms = changed.hp_ms - self.intrinsic_hp_ms + changed.sympathetic_tone_ms
            least_ms = min(self.vagal_tone_ms, changed.hp_ms / 4)
            most_ms = PARAMETERS["vagal_tone_ms"]["range"][1]
            return dataclasses.replace(changed, vagal_tone_ms=min(max(needed_ms, least_ms), most_ms))
        return changed

    def with_drug(self, *drugs: str) -> Model:
        """The same person under "atropine", "propranolol" or both, once the loop has settled again.

        Atropine blocks the vagus at the sinus node, and propranolol the sympathetic nerves there.

        >>> round(60_000 / Model.typical(age=30).with_drug("atropine", "propranolol").hp_ms)
        101
        """
        for drug in drugs or [None]:  # naming none is a mistake too
            check_choice("A drug", drug, *DRUGS)
        if self.bare:
            raise InputError(
                "A bare loop, such as pure_delay, has no tone to block. Start from Model.typical()."
            )
        return self._with(*drugs)

    def opened(self, *arms: str) -> Model:
        """Cut any of "vagal", "sympathetic" (to the heart), "vessels", "feedforward" and "breathing".

        This opens the loop and leaves the nerves: their tones, the means and the noise stay as they were.
        To silence the nerves to the heart, see `with_drug` and `patient`.
        """
        for arm in arms or [None]:  # naming none is a mistake too
            check_choice("An arm", arm, *_ARMS)
        return self.replace(**{name: 0.0 for arm in arms for name in _ARMS[arm]})

    def quiet(self) -> Model:
        """The same person without noise, drift or breathing, so that only the answer to a protocol is left.

        >>> round(float(Model.typical().quiet().simulate().hp_ms.std()), 6)
        0.0
        """
        return self.opened("breathing").replace(**dict.fromkeys(NOISES, 0.0))

    def with_delay(self, delay_s: float) -> Model:
        """Set the vagal delay, in s, counted from SAP(i) to HP(i): at 0 a pulse acts on its own beat."""
        return self.replace(vagal_delay_s=delay_s)

    def with_coherence(self, k2: float) -> Model:
        """Scale what is not baroreflex until the true LF peak of squared coherence is ``k2``.

        The variance of the heart's own noise is multiplied by one factor, and that of the pressure which no
        baroreceptor sees by its square. The heart's noise alone would not do: it travels on to the
        pressure, and makes a coherence of its own. The drifts of the set point and the pulse shrink with
        them, but never grow. Call this last: every other change moves the coherence.
        """
        self._require_stable()
        return self.replace(**noise_for_coherence(self, k2))

    def curve(self) -> ReflexCurve:
        """The receptors' sigmoid and the heart period that it leads to, with a ``.plot()``."""
        return reflex_curve(self, self.label)

    @property
    def label(self) -> str:
        """A few words for a figure's title."""
        words = ["simulated", self.name]
        if self.setting.loop != "middle":
            words.append(f"{self.setting.loop} loop")
        for name in self.conditions:
            words.append(name if name in DRUGS else f"caricature of {name.replace('_', ' ')}")
        if not self.name.startswith("open loop"):
            words.append(str(self.setting))
        return ", ".join(word for word in words if word)

    def truth(self) -> Truth:
        """The exact spectra, gain, phase and coherence for small fluctuations, and each arm's response."""
        self._require_stable()
        truth = exact_answers(self, self.label, self._notes())
        return dataclasses.replace(truth, notes=truth.notes + silences(self, truth))

    def simulate(self, n_beats: int = 256, seed: int = 0, *, allow_unstable: bool = False) -> Beats:
        """Run the loop in its steady state, and record every channel.

        An unstable loop raises `UnstableLoopError`. With ``allow_unstable`` it runs, and its swings grow
        until the receptors, the heart and the vessels saturate.
        """
        check_count("n_beats", n_beats, 1, 2_000_000)
        if not allow_unstable:
            self._require_stable()
        state = (self, resting_inputs(self))
        return self._record(engine.run(lambda _: state, check_count("seed", seed), n_beats=n_beats))

    def run(self, protocol: Protocol, seed: int = 0) -> Beats:
        """Take this person through one of `barolab.protocols`. The beats carry its events and phases."""
        state_at = schedule(self, protocol, check_count("seed", seed))
        beats = self._record(engine.run(state_at, seed, duration_s=protocol.duration_s))
        label = self.label.removesuffix(f", {self.setting.posture}")
        return beats.replace(events=protocol.events, phases=protocol.phases, label=label)

    def _record(self, channels: dict[str, Any]) -> Beats:
        return Beats(**channels, label=self._caption(), simulated=True, notes=self._notes())

    def _caption(self) -> str:
        return self.label if self.stable else f"{self.label}, unstable"

    def _notes(self) -> tuple[str, ...]:
        if not self.setting.extrapolated:
            return ()
        youngest, oldest = FITTED_AGES
        return (f"The model was fitted to ages {youngest} to {oldest}; this age is extrapolated.",)

    def __repr__(self) -> str:
        return f"<Model: {self._caption()}>"

    def _repr_html_(self) -> str:
        rows: list[tuple[str, ...]] = [("Parameter", "Value", "Unit", "Meaning")]
        for name, about in PARAMETERS.items():
            rows.append((name, show_number(getattr(self, name)), about["unit"], about["meaning"]))
        return html_table(f"Model: {self._caption()}", rows, self._notes())
