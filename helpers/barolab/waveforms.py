"""Sampled signals, before they are reduced to one value per beat."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from barolab.errors import InputError, check_number
from barolab.recording import Recording, as_series
from barolab.results import Array, draw

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SIGNALS = {
    "ecg_mv": ("ECG", "mV"),
    "pressure_mmhg": ("Pressure", "mmHg"),
    "resp": ("Respiration", "a.u."),
    "msna": ("Neurogram", "a.u."),
}


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Waveforms(Recording):
    """Signals sampled together at one rate. NaN marks a missing sample.

    Parameters
    ----------
    fs_hz : float
        The sampling rate. There is no default.
    ecg_mv, pressure_mmhg, resp, msna : array, optional
        ECG, arterial pressure, respiration and the integrated neurogram. They are not copied.
    other : mapping of str to array
        Further signals to plot beside them, such as thoracic pressure.
    start_s : float
        The time of the first sample.
    events, phases, label, simulated, notes
        See `barolab.recording.Recording`.

    Examples
    --------
    >>> Waveforms(fs_hz=250, ecg_mv=np.zeros(1000)).between(1, 3).duration_s
    2.0
    """

    fs_hz: float
    ecg_mv: Array | None = None
    pressure_mmhg: Array | None = None
    resp: Array | None = None
    msna: Array | None = None
    other: Mapping[str, Array] = field(default_factory=dict)
    start_s: float = 0.0

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "fs_hz", check_number("fs_hz (samples per second)", self.fs_hz, 1, 1e6))
        object.__setattr__(self, "start_s", check_number("start_s", self.start_s))
        if not self.channels:
            raise InputError(f"Waveforms need at least one of {', '.join(SIGNALS)}.")
        for name in self.channels:
            object.__setattr__(self, name, as_series(name, getattr(self, name), copy=False))
        other = {name: as_series(name, values, copy=False) for name, values in self.other.items()}
        object.__setattr__(self, "other", other)
        lengths = {name: len(self.channel(name)) for name in (*self.channels, *other)}
        if len(set(lengths.values())) > 1:
            raise InputError(f"The signals differ in length: {lengths}. Resample them to one rate.")

    @property
    def channels(self) -> tuple[str, ...]:
        """The names of the standard signals that are present."""
        return tuple(name for name in SIGNALS if getattr(self, name) is not None)

    def channel(self, name: str) -> Array:
        """A signal by name, or an error that lists those present."""
        if name not in (present := (*self.channels, *self.other)):
            raise InputError(f"This needs {name}, but these waveforms have only {', '.join(present)}.")
        series: Array = getattr(self, name) if name in self.channels else self.other[name]
        return series

    def __len__(self) -> int:
        return len(self.channel(self.channels[0]))

    @property
    def duration_s(self) -> float:
        """The length of the recording."""
        return len(self) / self.fs_hz

    @property
    def time_s(self) -> Array:
        """The time of every sample."""
        return self.start_s + np.arange(len(self), dtype=float) / self.fs_hz

    def between(self, start_s: float, stop_s: float) -> Self:
        """The samples from ``start_s`` up to ``stop_s``."""
        samples = (np.array([start_s, stop_s], dtype=float) - self.start_s) * self.fs_hz
        if np.isnan(samples).any():
            raise InputError(f"A time must be a number, but these are {start_s!r} and {stop_s!r}.")
        first, last = np.clip(np.ceil(samples - 1e-6), 0, len(self)).astype(int)
        if first >= last:
            raise InputError(
                f"There is no sample between {start_s:g} and {stop_s:g} s. "
                f"These waveforms run from {self.start_s:.1f} to {self.start_s + self.duration_s:.1f} s."
            )
        return self.replace(
            **{name: self.channel(name)[first:last] for name in self.channels},
            **self._marks_between(start_s, stop_s),
            other={name: values[first:last] for name, values in self.other.items()},
            start_s=self.start_s + first / self.fs_hz,
        )

    def plot(self, *channels: str, **options: Any) -> Figure:
        """Draw the named signals (all by default). ``beats=`` marks what was detected in them."""
        return draw("waveforms.plot_waveforms", self, *channels, **options)

    def __repr__(self) -> str:
        text = f"{self.duration_s:.0f} s of {', '.join((*self.channels, *self.other))} at {self.fs_hz:g} Hz"
        return f"<{text}: {self.source}>" if self.source else f"<{text}>"
