"""Causal coupling and gain from pressure to the heart and to the vessels (Krohova et al., 2020)."""

import numpy as np

from barolab.bands import band_masks, frequency_grid
from barolab.beats import Beats
from barolab.errors import InputError, check_choice, check_count
from barolab.methods.autoregression import Autoregression, fit_autoregression
from barolab.methods.causal_series import causal_series
from barolab.methods.fit_checks import ResidualChecks, akaike, check_residuals
from barolab.methods.pole_indexes import pole_indexes
from barolab.methods.poles import Components, split_by_pole
from barolab.results import Array, Result, index, result_class

MIN_BEATS = 100
ORDERS = range(4, 17)
GAIN_UNITS = {"hp": "ms/mmHg", "pvr": "min/l"}
_EITHER_UNIT = "ms/mmHg; to PVR, min/l"


@result_class()
class CausalSpectrum(Result):
    """How much of a target's fluctuation comes from pressure. Index 0 is SAP, and index 1 the target.

    Attributes
    ----------
    coupling_lf, gain_lf : float
        The paper's indexes, from the components in LF. Gain is in ms/mmHg to HP, and in min/l to PVR.
    causal_k2_lf, closed_loop_gain_lf : float
        The means of ``causal_k2`` and ``closed_loop_gain`` over the LF band. They do not use the poles.
    partial : array, shape (2, 2, frequencies)
        ``partial[i, j]`` is the part of series i's one-sided spectrum that began as series j's own noise.
    causal_k2, closed_loop_gain, closed_loop_phase : array
        On ``freq_hz``: the share of the target's spectrum that began in pressure, and the gain and phase
        (rad) of the fitted path from SAP to the target, with the path back left out.
    components : Components
        The poles, with ``.freq_hz``, and ``.power[i, j]``, which splits the area of ``partial[i, j]``.
    in_lf : array of bool
        Which components lie in LF.
    time_s, series : array
        The two series after the high-pass filter.
    fit : Autoregression
        The lagged model. ``same_beat_gain`` is the zero-lag term added to it, or 0.
    aic : dict
        Akaike's criterion for each order tried. Empty if the order was given.
    checks : ResidualChecks
    """

    title = "Causal spectrum"
    figure = "causal.plot_causal"

    coupling_lf: float = index("LF causal coupling")
    gain_lf: float = index("LF pole gain", _EITHER_UNIT)
    causal_k2_lf: float = index("LF causal coherence")
    closed_loop_gain_lf: float = index("LF closed-loop gain", _EITHER_UNIT)

    freq_hz: Array
    partial: Array
    causal_k2: Array
    closed_loop_gain: Array
    closed_loop_phase: Array
    components: Components
    in_lf: np.ndarray
    time_s: Array
    series: Array
    fit: Autoregression
    same_beat_gain: float
    aic: dict[int, float]
    checks: ResidualChecks
    target: str
    order: int
    zero_lag: bool

    @property
    def setting(self) -> str:
        """The arm and the model, in a few words."""
        setting = f"SAP to {self.target.upper()}, order {self.order}"
        return f"{setting} with zero lag" if self.zero_lag else setting

    def _rows(self) -> list[tuple[str, ...]]:
        unit = GAIN_UNITS[self.target]
        return [tuple(cell.replace(_EITHER_UNIT, unit) for cell in row) for row in super()._rows()]

    def _caption(self) -> str:
        what = f"{self.title}, {self.setting}"
        return f"{what}: {self.source}" if self.source else what


def causal_spectrum(
    beats: Beats, target: str = "hp", order: int | None = None, *, zero_lag: bool = False
) -> CausalSpectrum:
    """Split the target's LF oscillation into the part that pressure causes and the part that is its own.

    SAP (1) and the target (2) are high-passed, and each is predicted from the past of both. With P(i|j)
    the power of series i's LF components that began as series j's prediction error,
    coupling = P(2|1) / (P(2|1) + P(2|2)) and gain = sqrt(P(2|1) / (P(1|1) + P(1|2))).

    Parameters
    ----------
    beats : Beats
        A steady stretch with no missing value: 300 beats in the paper, and at least 100 and six per order.
    target : "hp" or "pvr"
        The cardiac or the vascular arm. Without a ``pvr`` channel, PVR is MAP over CO.
    order : int, optional
        How many past beats the model uses. By default the best stable fit of 4 to 16, by Akaike's
        criterion (AIC).
    zero_lag : bool
        Let SAP(i) act on HP(i), as the vagus can. The paper does not. Refused for PVR, which is computed
        from the same beat's pressure.

    Warns
    -----
    DataQualityWarning
        If `barolab.clean` filled more than 15 in 300 values of a series, or more than 4 in a row. The
        paper would exclude the segment.

    Notes
    -----
    Ours, where the paper is silent: the order, the filter's form, and adding the powers of several LF poles.
    A negative own power bounds the coupling at 1, and a negative caused power bounds both indexes at 0, if
    causal coherence agrees that this part is the smaller. If it does not, or there is no LF pole or no LF
    power, the index is NaN. A note says which happened.
    Causal coherence, the closed-loop gain |A21 / (1 - A22)| and the residual checks are additions.

    Examples
    --------
    >>> from barolab import Model
    >>> beats = Model.pure_delay(gain=10, delay_s=2).simulate(n_beats=5000)
    >>> round(causal_spectrum(beats).closed_loop_gain_lf)
    10
    """
    check_choice("target", target, *GAIN_UNITS)
    check_choice("zero_lag", zero_lag, False, True)
    if zero_lag and target == "pvr":
        raise InputError(
            "zero_lag=True is for target='hp' only. PVR is computed from the same beat's pressure, so a "
            "zero-lag term would report that arithmetic as a reflex. Leave zero_lag out."
        )
    least = MIN_BEATS if order is None else max(MIN_BEATS, 6 * check_count("order", order, 1, 40))
    series, notes = causal_series(beats, target, least)
    beat_s = float(beats.hp_ms.mean()) / 1000
    freq_hz = frequency_grid(beat_s)

    aic = akaike(series, ORDERS) if order is None else {}
    if order is None:
        fit, order_notes = _best_fit(series, aic)
        notes += order_notes
    else:
        fit = fit_autoregression(series, int(order))

    # A zero-lag term takes from the target's equation whatever the same beat's pressure can explain.
    same_beat_gain = float(fit.covariance[1, 0] / fit.covariance[0, 0]) if zero_lag else 0.0
    unmix = np.array([[1, 0], [-same_beat_gain, 1]])
    noise_sd = np.sqrt(np.diag(unmix @ fit.covariance @ unmix.T))
    checks = check_residuals(fit, unmix @ fit.residuals)

    # H, the inverse of I - A(f), leads from the noises to the series. The first axis is frequency.
    loop = unmix @ (np.eye(2) - fit.polynomial(freq_hz * beat_s))
    h = np.linalg.inv(loop)
    partial = np.moveaxis(2 * beat_s * abs(h * noise_sd) ** 2, 0, -1)
    causal_k2 = partial[1, 0] / partial[1].sum(axis=0)
    arm = -loop[:, 1, 0] / loop[:, 1, 1]

    components = _components(unmix @ np.concatenate([[np.eye(2)], -fit.coefficients]), noise_sd, beat_s)
    in_lf, band = band_masks(components.freq_hz)["lf"], band_masks(freq_hz)["lf"]
    stable = abs(components.poles).max() < 1
    causal_k2_lf = float(causal_k2[band].mean()) if stable else np.nan
    if stable and in_lf.any():
        coupling, gain, reasons = pole_indexes(components.power[:, :, in_lf].sum(axis=-1), causal_k2_lf)
    else:
        coupling, gain, reasons = np.nan, np.nan, (_NO_POLE if stable else _UNSTABLE,)

    return CausalSpectrum(
        coupling_lf=coupling,
        gain_lf=gain,
        causal_k2_lf=causal_k2_lf,
        closed_loop_gain_lf=float(abs(arm[band]).mean()) if stable else np.nan,
        freq_hz=freq_hz,
        partial=partial,
        causal_k2=causal_k2,
        closed_loop_gain=np.abs(arm),
        closed_loop_phase=np.angle(arm),
        components=components,
        in_lf=in_lf,
        time_s=beats.time_s,
        series=series,
        fit=fit,
        same_beat_gain=same_beat_gain,
        aic=aic,
        checks=checks,
        target=target,
        order=len(fit.coefficients),
        zero_lag=bool(zero_lag),
        source=beats.source,
        notes=notes + reasons + _fit_notes(checks, target),
    )


_NO_POLE = "No coupling or pole gain: the model has no pole in LF. Try a higher order."
_UNSTABLE = (
    "No indexes: the fitted model is unstable, so it has no spectrum. "
    "Look for a step or a growing swing in the series, and take a steadier stretch."
)


def _best_fit(series: Array, aic: dict[int, float]) -> tuple[Autoregression, tuple[str, ...]]:
    """The stable fit with the lowest AIC, and a note if that passes over another. With none, the lowest."""
    best, *others = sorted(aic, key=lambda order: aic[order])
    fit = fit_autoregression(series, best)
    if fit.radius >= 1:
        for order in others:
            if (other := fit_autoregression(series, order)).radius < 1:
                return other, (
                    f"AIC prefers order {best}, whose fit is unstable. Order {order} is the best stable one. "
                    "Look for a step or a growing swing in the series.",
                )
    return fit, ()


def _components(loop: Array, noise_sd: Array, beat_s: float) -> Components:
    """Split the partial spectra by pole. ``loop`` holds the coefficients of I - A, from lag 0 up."""
    # The poles need H as a ratio of polynomials in the delay of one beat. np.convolve multiplies two.
    (sap_to_sap, target_to_sap), (sap_to_target, target_to_target) = np.moveaxis(loop, 0, -1)
    adjugate = np.array([[target_to_target, -target_to_sap], [-sap_to_target, sap_to_sap]])
    determinant = np.convolve(sap_to_sap, target_to_target) - np.convolve(target_to_sap, sap_to_target)
    return split_by_pole(adjugate * noise_sd[:, None], determinant, beat_s)


def _fit_notes(checks: ResidualChecks, target: str) -> tuple[str, ...]:
    notes = []
    if checks.white_p < 0.05:
        notes.append(
            f"The residuals are not white (p = {checks.white_p:.1g}): "
            "the order may be too low, or the stretch unsteady."
        )
    if abs(checks.same_beat) > checks.limit:
        advice = " Compare zero_lag=True." if target == "hp" else ""
        notes.append(
            f"The residuals correlate within the beat (r = {checks.same_beat:.2f}), "
            f"which the lagged model leaves out.{advice}"
        )
    if target == "pvr":
        notes.append("MAP over CO can follow past pressure even where there is no reflex to the vessels.")
    return tuple(notes)
