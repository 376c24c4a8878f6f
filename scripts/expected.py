"""Smooth stand-ins for the medians that estimators give, worked out from a loop's exact spectra.

They need only move as the estimates do: the calibration measures what is left over, and adds it.
"""

from types import SimpleNamespace

import numpy as np
from scipy.linalg import toeplitz
from scipy.special import expit, ndtri

from barolab.bands import LF_HZ
from barolab.model.linear import SOURCES, poles, solve
from barolab.model.parameters import Parameters
from barolab.studies.features import BEATS_AFTER_BURST, ORDER

CYCLES = np.linspace(0, 0.5, 129)  # per beat
AFTER_DETRENDING = 1 - np.exp(-((CYCLES / 0.004) ** 2))
LAGS = toeplitz(np.arange(ORDER + 1), -np.arange(ORDER + 1))


def expected(values: dict[str, float]) -> dict[str, float]:
    """Every index that the calibration looks at, for the loop with these parameters."""
    p = Parameters(**values)
    freq_hz = CYCLES * 1000 / p.hp_ms
    arms, responses = solve(p, freq_hz)
    hp, sap = responses["hp_ms"], responses["sap_mmhg"]
    hp_power, sap_power = (abs(hp) ** 2).sum(axis=0), (abs(sap) ** 2).sum(axis=0)
    cross = (hp * sap.conj()).sum(axis=0)
    slow, high = expit((LF_HZ[0] - freq_hz) / 0.002), expit((freq_hz - LF_HZ[1]) / 0.002)

    def share(power: np.ndarray, band: np.ndarray) -> float:
        return (power * AFTER_DETRENDING) @ band / (power @ AFTER_DETRENDING)

    found = {"hp_mean": p.hp_ms, "sap_mean": p.sap_mmhg, "freq_resp": p.breathing_hz}
    # Noise moves the coherence maximum about, so each band is averaged with most weight where it is highest.
    k2 = abs(cross) ** 2 / (hp_power * sap_power)
    for band, mask in {"lf": 1 - slow - high, "hf": high}.items():
        weight = mask * np.exp(np.arctanh(np.sqrt(k2)) / 0.12)
        weight /= weight.sum()
        found[f"k2_{band}"], found[f"freq_{band}"] = weight @ k2, weight @ freq_hz
        found[f"brs_{band}"] = weight @ (abs(cross) / sap_power)
        found[f"phase_{band}"] = np.angle(weight @ (cross / abs(cross)))
    found["hp_lf_share"], found["sap_slow_share"] = share(hp_power, 1 - slow - high), share(sap_power, slow)
    found["mayer_peak"] = np.divide(*np.interp([0.09, 0.045], freq_hz, sap_power))
    found["reflex_gain"] = np.interp(0.1, freq_hz, abs(arms["reflex"]))
    found["dap_sd"] = np.sqrt((abs(responses["dap_mmhg"]) ** 2).sum(axis=0) @ AFTER_DETRENDING * freq_hz[1])
    found["hp_slow_share"] = share(hp_power, slow)
    found["pole"] = abs(poles(p)[0])
    heart_cut = SimpleNamespace(**values | {"vagal_gain": 0, "sympathetic_gain": 0})
    found["pole_without_heart"] = abs(poles(heart_cut)[0])  # a transplanted heart must not set off a swing
    covariances = (np.fft.irfft(s * AFTER_DETRENDING) * 500 / p.hp_ms for s in (hp_power, sap_power, cross))
    return found | _from_covariances(*covariances) | _burst_effect(p, responses["dap_mmhg"])


def _from_covariances(hp: np.ndarray, sap: np.ndarray, cross: np.ndarray) -> dict[str, float]:
    """Variances, correlation, Granger indexes and NCI, from covariances at each lag."""
    joint = np.block([[hp[LAGS], cross[-LAGS]], [cross[LAGS], sap[LAGS]]])
    hp_now, sap_now = 0, ORDER + 1
    hp_past, sap_past = list(range(1, ORDER + 1)), list(range(ORDER + 2, 2 * ORDER + 2))

    def left(now: int, past: list[int]) -> float:
        """The share of a variance that these past values leave unexplained."""
        explained = joint[now, past] @ np.linalg.solve(joint[np.ix_(past, past)], joint[now, past])
        return 1 - explained / joint[now, now]

    def nci(now: int, past: list[int]) -> float:
        """A Gaussian's entropy given the last beat or two, blurred by bins about one SD wide."""
        return 1 + np.log((left(now, past[:1]) + left(now, past[:2])) / 2 + 0.12) / 3

    return {
        "hp_var": hp[0],
        "sap_var": sap[0],
        "correlation": cross[0] / np.sqrt(hp[0] * sap[0]),
        "sap_to_hp": np.log(left(hp_now, hp_past) / left(hp_now, hp_past + sap_past)),
        "hp_to_sap": np.log(left(sap_now, sap_past) / left(sap_now, hp_past + sap_past)),
        "nci_hp": nci(hp_now, hp_past),
        "nci_sap": nci(sap_now, sap_past),
    }


def _burst_effect(p: Parameters, dap: np.ndarray) -> dict[str, float]:
    """DAP's answer to one volley, times the difference between the mean volleys with and without a burst."""
    answer = np.fft.irfft(dap[SOURCES.index("nerve_noise")]) / np.sqrt(2 * p.hp_ms / 1000)
    density = np.exp(-(ndtri(p.burst_chance) ** 2) / 2) / np.sqrt(2 * np.pi)
    difference = density / (p.burst_chance * (1 - p.burst_chance))
    return {"dap_after_burst": difference * answer[np.add(BEATS_AFTER_BURST, 1)].mean()}
