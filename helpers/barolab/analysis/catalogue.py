"""The one table of methods, from which `analyze`, the report, the workbench and the command all read.

A row says what a method needs, which of its indexes to show, and how a paper would describe it.
"""

from collections.abc import Callable, Mapping
from inspect import signature
from types import MappingProxyType
from typing import Any, NamedTuple

from barolab.beats import CHANNELS, Beats
from barolab.errors import InputError
from barolab.methods.causal import causal_spectrum
from barolab.methods.complexity import complexity
from barolab.methods.cross_spectrum import cross_spectrum
from barolab.methods.deep_breathing import deep_breathing
from barolab.methods.granger import granger
from barolab.methods.hrv import hrv
from barolab.methods.orthostatic import orthostatic
from barolab.methods.oxford import oxford
from barolab.methods.prsa import prsa
from barolab.methods.sequences import sequences
from barolab.methods.sympathetic import sympathetic_sequences
from barolab.methods.time_domain import time_domain
from barolab.methods.transduction import transduction
from barolab.methods.trs import trs
from barolab.methods.valsalva import valsalva
from barolab.methods.wavelet import wavelet_gain
from barolab.methods.welch import alpha_index, welch_gain
from barolab.methods.xbrs import xbrs
from barolab.prepare.stationarity import stationarity
from barolab.results import Result

MADE_FROM = {"pvr": ("map_mmhg", "co_l_min"), "msna_hz": ("msna_burst",)}  # if the channel itself is absent
_SPELT_OUT = {"pvr": "PVR, or MAP and CO", "msna_burst": "marked bursts of MSNA"}
_NONE: Mapping[str, Any] = MappingProxyType({})


class Marking(NamedTuple):
    """How one kind of `barolab.methods.manoeuvres` is marked by hand.

    ``label`` names it in a menu. ``end`` is the event at its stop, or "" if it has just one time. One that is
    ``from_rest`` must begin after the first beat.
    """

    label: str
    end: str = ""
    from_rest: bool = True


class Method(NamedTuple):
    """One row of the table: a call with its defaults.

    Attributes
    ----------
    needs : tuple of str
        The channels that it needs besides HP.
    main : tuple of str
        The keys to show first.
    sentence : str
        For a methods paragraph, with the result as ``{0}`` and a work to cite as ``[Name year]``.
    on : str
        The second channel that the call is turned to, if any. Its keys then end in that channel's name.
    steps_over_gaps : bool
        If so it is given all the beats, and otherwise the best unbroken stretch.
    arguments : tuple of pairs
        Those that differ from the call's defaults.
    cites : mapping
        The full reference for each ``[Name year]``.
    gains : mapping
        Its keys that are gains from SAP to HP, each with its label in the figure that compares them.
    in_report : bool
        Whether the report shows its figure.
    also : mapping
        Further sentences for the paragraph, each said only if its key has a value.
    marks : mapping
        For a manoeuvre, the kinds of event that time it, in their order. Its call is given the whole
        recording, with those of ``start_s``, ``stop_s`` and ``age`` that it takes.
    """

    title: str
    call: Callable[..., Result]
    needs: tuple[str, ...]
    main: tuple[str, ...]
    sentence: str
    on: str = ""
    steps_over_gaps: bool = False
    arguments: tuple[tuple[str, Any], ...] = ()
    cites: Mapping[str, str] = _NONE
    gains: Mapping[str, str] = _NONE
    in_report: bool = False
    also: Mapping[str, str] = _NONE
    marks: Mapping[str, Marking] = _NONE

    def key(self, own: str) -> str:
        """The name that one of the result's own keys has in the whole summary."""
        return f"{own}_{self.on.split('_')[0]}" if self.on else own

    @property
    def options(self) -> dict[str, Any]:
        """The argument that turns the call to that second channel."""
        return {"target" if self.takes("target") else "channel": self.on} if self.on else {}

    def takes(self, argument: str) -> bool:
        """Whether the call has an argument of that name."""
        return argument in signature(self.call).parameters

    def run(self, beats: Beats, seed: int, **offered: Any) -> Result:
        """Make the call, with the seed and whichever of the ``offered`` arguments it takes."""
        taken = {name: value for name, value in (offered | {"seed": seed}).items() if self.takes(name)}
        return self.call(beats, **self.options, **dict(self.arguments), **taken)

    def reads(self, channels: tuple[str, ...]) -> tuple[str, ...]:
        """Which of ``channels`` it takes its ``needs`` from."""
        return tuple(
            source
            for name in self.needs
            for source in ((name,) if name in channels else MADE_FROM.get(name, (name,)))
        )

    def lacking(self, channels: tuple[str, ...]) -> list[str]:
        """The names of the signals that it needs and that are not among ``channels``."""
        have = {*channels, *(name for name, sources in MADE_FROM.items() if set(sources) <= set(channels))}
        names = {name: CHANNELS[name].name for name in self.needs} | _SPELT_OUT
        return [names[name] for name in self.needs if name not in have]

    def check_channels(self, channels: tuple[str, ...]) -> None:
        """Refuse ``channels`` if they lack a signal that it needs."""
        if lacking := self.lacking(channels):
            raise InputError(f"There is no channel for {', nor for '.join(lacking)}.")


SAP = ("sap_mmhg",)
_DE_MARIA = {"De Maria 2023": "De Maria B et al. Physiol Meas 2023;44:114002."}
_KROHOVA = {"Krohova 2020": "Krohova J et al. J Appl Physiol 2020."}

# The rows set the order of a saved table's columns, so a new one goes at the end.
METHODS = {
    "time_domain": Method(
        "Time domain",
        time_domain,
        (),
        ("hp_mean", "hp_var", "sap_mean", "sap_var"),
        "Means were taken, and variances after linear detrending.",
        steps_over_gaps=True,
    ),
    "stationarity": Method(
        "Calibrated stationarity",
        stationarity,
        (),
        ("stationary",),
        "The steadiness of mean and variance was judged by barolab's own calibrated test, which compares "
        "each series' clearest step with those of steady surrogates, and not by the test of "
        "[Magagnin 2011]; a segment was analysed whether or not it passed.",
        arguments=(("calibrated", True),),
        cites={"Magagnin 2011": "Magagnin V et al. Physiol Meas 2011;32:1775-1786."},
    ),
    "cross_spectrum": Method(
        "Cross-spectrum",
        cross_spectrum,
        SAP,
        ("brs_lf", "k2_lf", "phase_lf", "latency_lf", "brs_hf", "k2_hf"),
        "Gain, phase and squared coherence came from a bivariate autoregression of order {0.order} on the "
        "detrended series, read at the maximum of coherence in the low-frequency (LF, 0.04 to 0.15 Hz) and "
        "high-frequency (HF, above 0.15 Hz) bands whatever its height; a lag of 0.24 to 4 s was taken as a "
        "latency [Milan-Mattos 2018].",
        cites={"Milan-Mattos 2018": "Milan-Mattos JC et al. J Appl Physiol 2018;124:791-804."},
        gains={"brs_lf": "Cross-spectrum, LF", "brs_hf": "Cross-spectrum, HF"},
        in_report=True,
    ),
    "sequences": Method(
        "Sequences",
        sequences,
        SAP,
        ("cseq_up_pct", "cseq_down_pct", "brs_seq"),
        "Cardiac sequences were the overlapping runs of {0.length} beats in which HP and SAP both rose or "
        "both fell, at lag {0.lag} and with no threshold [De Maria 2023]; gain was their mean slope.",
        steps_over_gaps=True,
        cites=_DE_MARIA,
        gains={"brs_seq": "Sequences"},
        in_report=True,
    ),
    "trs": Method(
        "TRS",
        trs,
        SAP,
        ("brs_trs",),
        "Trigonometric regressive spectra were fitted in a moving window of {0.window_s:.0f} s, and gain was "
        "taken from pairs of oscillations that correlated above {0.min_r:g}, in barolab's own implementation "
        "of [Reimann 2010].",
        steps_over_gaps=True,
        cites={"Reimann 2010": "Reimann M et al. PLoS ONE 2010;5:e12187."},
        gains={"brs_trs": "TRS"},
    ),
    "complexity": Method(
        "Complexity of HP",
        complexity,
        (),
        ("nci",),
        "The complexity of HP was the minimum of its corrected conditional entropy over {0.levels} levels, "
        "also given as a share of its Shannon entropy [Catai 2014].",
        cites={"Catai 2014": "Catai AM et al. Entropy 2014;16:6686-6704."},
    ),
    "complexity_sap": Method(
        "Complexity of SAP",
        complexity,
        SAP,
        ("nci",),
        "The complexity of SAP was measured by corrected conditional entropy over {0.levels} levels.",
        on="sap_mmhg",
    ),
    "causal_spectrum": Method(
        "Causal, SAP to HP",
        causal_spectrum,
        SAP,
        ("coupling_lf", "gain_lf"),
        "Causal coupling and gain from SAP to HP came from the LF poles of a lagged bivariate autoregression "
        "of the high-passed series [Krohova 2020], with its order chosen from 4 to 16 by Akaike's criterion.",
        cites=_KROHOVA,
        gains={"gain_lf": "Causal, LF poles"},
    ),
    "causal_spectrum_pvr": Method(
        "Causal, SAP to PVR",
        causal_spectrum,
        (*SAP, "pvr"),
        ("coupling_lf", "gain_lf"),
        "Causal coupling and gain from SAP to peripheral vascular resistance (PVR) came from the LF poles "
        "of a lagged bivariate autoregression of those two series [Krohova 2020].",
        on="pvr",
        cites=_KROHOVA,
        in_report=True,
    ),
    "sympathetic_sequences": Method(
        "Sympathetic sequences",
        sympathetic_sequences,
        ("dap_mmhg", "msna_hz"),
        ("sseq_up_pct", "sseq_down_pct", "incidence_slope"),
        "Sympathetic sequences were the runs of {0.length} beats in which diastolic pressure and the rate of "
        "sympathetic bursts moved in opposite directions [De Maria 2023].",
        steps_over_gaps=True,
        cites=_DE_MARIA,
        in_report=True,
        also={
            "incidence_slope": "The incidence slope was the regression of bursts per 100 beats on the "
            "preceding diastolic pressure, in bins of 2 mmHg weighted by their beats."
        },
    ),
    "welch_gain": Method(
        "Welch gain",
        welch_gain,
        SAP,
        ("brs_welch_lf",),
        "Welch's transfer gain came from overlapping segments of {0.segment_beats} beats, averaged where "
        "squared coherence reached {0.min_k2:g}, after [Robbe 1987].",
        steps_over_gaps=True,
        cites={"Robbe 1987": "Robbe HW et al. Hypertension 1987;10:538-543."},
        gains={"brs_welch_lf": "Welch, LF"},
    ),
    "alpha_index": Method(
        "Alpha index",
        alpha_index,
        SAP,
        ("alpha_lf",),
        "The alpha index was the square root of HP power over SAP power, in LF and from 0.15 to 0.4 Hz.",
        steps_over_gaps=True,
        gains={"alpha_lf": "Alpha index, LF"},
    ),
    "xbrs": Method(
        "xBRS",
        xbrs,
        SAP,
        ("xbrs",),
        "Cross-correlation gain (xBRS) was the geometric mean over windows of 10 s, each at its best "
        "delay, whose correlation reached {0.min_r:g}, after [Westerhof 2004].",
        steps_over_gaps=True,
        cites={"Westerhof 2004": "Westerhof BE et al. J Hypertens 2004;22:1371-1380."},
        gains={"xbrs": "xBRS"},
    ),
    "prsa": Method(
        "Phase-rectified averaging",
        prsa,
        SAP,
        ("brs_prsa",),
        "Bivariate phase-rectified averaging was anchored on rises in SAP, after [Bauer 2010].",
        steps_over_gaps=True,
        cites={"Bauer 2010": "Bauer A et al. J Electrocardiol 2010;43:649-653."},
        gains={"brs_prsa": "Phase-rectified (own scale)"},
    ),
    "hrv": Method(
        "Heart rate variability",
        hrv,
        (),
        ("sdnn", "rmssd", "lf_power", "hf_power"),
        "Heart rate variability was measured by SDNN, RMSSD and pNN50, and by the power of Welch's spectrum "
        "of HP from 0.04 to 0.15 Hz and from 0.15 to 0.4 Hz.",
        steps_over_gaps=True,
    ),
    "granger": Method(
        "Granger causality",
        granger,
        SAP,
        ("sap_to_hp", "hp_to_sap"),
        "Granger's index in each direction was the logarithm of the residual variance without the other "
        "series' last {0.order} beats over that with them, after linear detrending, with an F test.",
        steps_over_gaps=True,
    ),
    "transduction": Method(
        "Sympathetic transduction",
        transduction,
        ("dap_mmhg", "msna_burst"),
        ("transduction_mmhg",),
        "Sympathetic transduction was the peak of the mean change in diastolic pressure over the "
        "12 beats after a burst, less that after beats with none.",
        steps_over_gaps=True,
        in_report=True,
    ),
    "wavelet_gain": Method(
        "Wavelet gain",
        wavelet_gain,
        SAP,
        ("brs_wavelet_lf",),
        "Wavelet gain came from smoothed Morlet spectra, weighted by the power of SAP and averaged over the "
        "time outside the cone of influence, whatever the coherence.",
        steps_over_gaps=True,
        gains={"brs_wavelet_lf": "Wavelet, LF"},
    ),
    "valsalva": Method(
        "Valsalva manoeuvre",
        valsalva,
        (),
        ("valsalva_ratio", "prt_s", "overshoot_mmhg"),
        "The Valsalva ratio was the longest HP in the 30 s after release over the shortest in the strain or "
        "the 5 s after it; where pressure was recorded, its recovery time ran from the trough of phase III "
        "until SAP was back at its baseline.",
        in_report=True,
        marks={"strain": Marking("Valsalva strain", end="release")},
    ),
    "deep_breathing": Method(
        "Deep breathing",
        deep_breathing,
        (),
        ("ei_ratio", "hr_range_bpm"),
        "The E:I ratio was each breath's longest HP over its shortest, and the range of heart rate its "
        "highest rate less its lowest, both averaged over {0.deep_breaths} breaths timed by {0.cycles_from}.",
        in_report=True,
        marks={"deep breathing": Marking("Deep breathing", end="free breathing", from_rest=False)},
    ),
    "orthostatic": Method(
        "Standing up",
        orthostatic,
        (),
        ("ratio_30_15", "hr_rise_bpm", "sap_fall_mmhg"),
        "The 30:15 ratio was the longest HP among beats 21 to 39 after rising over the shortest among beats "
        "6 to 24; the held changes compared the second and third minutes of standing, as far as they were "
        "recorded, with the minute before rising.",
        in_report=True,
        marks={"stand": Marking("Standing up", end="lie down")},
    ),
    "oxford": Method(
        "Oxford drug test",
        oxford,
        SAP,
        ("brs_oxford", "oxford_r", "max_gain"),
        "The drug test's gain was the slope of HP on SAP, at lag {0.lag}, from the nadir of pressure to its "
        "peak; a four-parameter sigmoid was reported only if those beats pinned it down.",
        in_report=True,
        marks={"nitroprusside": Marking("Nitroprusside"), "phenylephrine": Marking("Phenylephrine")},
    ),
}

REFERENCES = {name: work for method in METHODS.values() for name, work in method.cites.items()}


def markings() -> dict[str, Marking]:
    """Every kind of manoeuvre that can be marked."""
    return {kind: marking for method in METHODS.values() for kind, marking in method.marks.items()}


def gain_labels() -> dict[str, str]:
    """The key and label of every gain from SAP to HP."""
    return {method.key(key): label for method in METHODS.values() for key, label in method.gains.items()}
