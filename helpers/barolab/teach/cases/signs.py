"""How a number becomes a finding, and which findings each kind of case can show.

The limits are drawn to separate these caricatures. They are not for use on people, although those for
standing and for the Valsalva ratio are the usual ones. A kind that is listed under two findings of one
sign can show either, so that sign says nothing about it.
"""

from bisect import bisect_right
from typing import NamedTuple

import pandas as pd

from barolab.teach.cases.kinds import KINDS


class Order(NamedTuple):
    """One test, and the drugs under which it is done."""

    test: str
    drugs: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{self.test} after {' and '.join(self.drugs)}" if self.drugs else self.test


class Finding(NamedTuple):
    """A range of one sign: its name, what it means, and the kinds that can show it."""

    name: str
    meaning: str
    kinds: set[str]


class Sign(NamedTuple):
    """One number from one test. ``limits`` divide it into ``findings``, from low to high."""

    label: str
    unit: str
    order: Order
    limits: tuple[float, ...]
    findings: tuple[Finding, ...]
    of_vessels: bool = False  # and so still worth reading when a drug has blocked the heart
    decimals: int = 0

    def finding(self, value: float) -> Finding:
        """The finding that a value amounts to, as it is shown."""
        return self.findings[bisect_right(self.limits, round(value, self.decimals))]

    def shown(self, value: float) -> str:
        """The value with its unit."""
        number = f"{round(value, self.decimals) + 0.0:.{self.decimals}f}"  # adding zero turns -0 into 0
        return f"{number} {self.unit}".replace("-", "\N{MINUS SIGN}").strip()

    def span(self, finding: Finding) -> str:
        """A finding's range in words."""
        place = self.findings.index(finding)
        if place == 0:
            return f"under {self.shown(self.limits[0])}"
        if place == len(self.limits):
            return f"{self.shown(self.limits[-1])} or more"
        return f"from {self.shown(self.limits[place - 1])} to under {self.shown(self.limits[place])}"


_ALL = set(KINDS)
_NERVELESS_HEART = {"transplant", "autonomic_failure"}
_UNDEFENDED_PRESSURE = {"autonomic_failure", "baroreflex_failure"}
_NO_CARDIAC_REFLEX = {"transplant", "autonomic_failure", "baroreflex_failure"}

# fmt: off
SIGNS = {
    "rate_bpm": Sign("Heart rate", "a minute", Order("rest"), (80,), (
        Finding("usual rate", "A resting heart is normally held back by the vagus.",
                _ALL - {"transplant", "heart_failure"}),
        Finding("fast rate", "Either the vagal brake is off, or sympathetic drive is high.",
                {"transplant", "heart_failure", "autonomic_failure", "pots"}),
    )),
    "sap_mmhg": Sign("Mean SAP", "mmHg", Order("rest"), (145,), (
        Finding("usual pressure", "The pressure is not set high.", _ALL - {"hypertension"}),
        Finding("high pressure", "Minutes of rest do not bring it down.", {"hypertension"}),
    )),
    "hp_sd_ms": Sign("SD of heart period", "ms", Order("rest"), (10,), (
        Finding("fixed rate", "Almost nothing reaches the sinus node through its nerves.", _NERVELESS_HEART),
        Finding("varying rate", "Nerves reach the sinus node, though they need not be carrying a reflex.",
                _ALL - _NERVELESS_HEART),
    )),
    "dap_sd_mmhg": Sign("SD of DAP", "mmHg", Order("rest"), (5.5,), (
        Finding("steady pressure", "Either the reflex steadies the vessels, or little disturbs them.",
                _ALL - {"baroreflex_failure"}),
        Finding("labile pressure", "The brain drives the vessels, and nothing corrects it.",
                {"baroreflex_failure"}),
    ), decimals=1),
    "sap_fall_mmhg": Sign("Held fall in SAP", "mmHg", Order("standing"), (20,), (
        Finding("pressure holds on standing", "Pooling is small, or something makes up for it.",
                _ALL - {"autonomic_failure"}),
        Finding("pressure falls on standing", "The vessels do not narrow to make up for the pooled blood.",
                _UNDEFENDED_PRESSURE),
    ), of_vessels=True),
    "hr_rise_bpm": Sign("Held rise in rate", "a minute", Order("standing"), (30,), (
        Finding("no racing on standing", "The heart need not race, or cannot.", _ALL - {"pots"}),
        Finding("heart races on standing", "A working reflex is making up for a small stroke volume.",
                {"pots"}),
    )),
    "valsalva_ratio": Sign("Valsalva ratio", "", Order("Valsalva"), (1.2,), (
        Finding("low Valsalva ratio", "The path from the receptors to the heart is broken somewhere.",
                _NO_CARDIAC_REFLEX),
        Finding("usual Valsalva ratio", "The heart answers the strain and its release.",
                _ALL - _NO_CARDIAC_REFLEX),
    ), decimals=2),
    "phase2_recovery_mmhg": Sign("Recovery late in the strain", "mmHg", Order("Valsalva"), (5,), (
        Finding("no recovery in the strain", "The path from the receptors to the vessels is broken.",
                _UNDEFENDED_PRESSURE),
        Finding("recovery in the strain", "The receptors and the nerves to the vessels both work.",
                _ALL - _UNDEFENDED_PRESSURE),
    ), of_vessels=True),
    "hr_range_bpm": Sign("Range of rate in a breath", "a minute", Order("deep breathing"), (5,), (
        Finding("heart ignores breathing", "The vagus has little or no hold on the heart.",
                _NERVELESS_HEART | {"heart_failure"}),
        Finding("heart follows breathing", "The vagus reaches the heart. This needs no receptors.",
                _ALL - _NERVELESS_HEART),
    ), decimals=1),
    "brs_oxford": Sign("Gain", "ms/mmHg", Order("drug test"), (1.5,), (
        Finding("no gain", "Pressure rises, and the heart does not slow.", _NO_CARDIAC_REFLEX),
        Finding("gain present", "The whole path from the receptors to the heart works.",
                _ALL - _NO_CARDIAC_REFLEX),
    ), decimals=1),
    "sap_swing_mmhg": Sign("Swing in SAP", "mmHg", Order("drug test"), (75,), (
        Finding("drugs are buffered", "The reflex opposes what the drugs do to the vessels.",
                _ALL - _UNDEFENDED_PRESSURE),
        Finding("drugs are not buffered", "Too little opposes what the drugs do to the vessels.",
                _NO_CARDIAC_REFLEX),
    )),
    "atropine_bpm": Sign("Rate change with atropine", "a minute", Order("rest", ("atropine",)), (7, 18), (
        Finding("no vagal tone", "There was next to no brake to take off.", _NERVELESS_HEART),
        Finding("low vagal tone", "There was only a light brake to take off.", {"heart_failure"}),
        Finding("usual vagal tone", "The vagus was holding the heart back.", _ALL - _NERVELESS_HEART),
    )),
    "propranolol_bpm": Sign(
        "Rate change with propranolol", "a minute", Order("rest", ("propranolol",)), (-14, -2), (
        Finding("high sympathetic tone", "The sympathetic nerves were driving the heart hard.",
                {"heart_failure"}),
        Finding("usual sympathetic tone", "The sympathetic nerves were driving the heart gently.",
                _ALL - _NERVELESS_HEART - {"heart_failure"}),
        Finding("no sympathetic tone", "There was next to no drive to take away.", _NERVELESS_HEART),
    )),
    "both_bpm": Sign(
        "Rate change with both drugs", "a minute", Order("rest", ("atropine", "propranolol")), (5,), (
        Finding("not below the intrinsic rate", "On balance, the nerves were not slowing the heart.",
                _NERVELESS_HEART | {"heart_failure"}),
        Finding("below the intrinsic rate", "On balance, the nerves were slowing the heart.",
                _ALL - _NERVELESS_HEART),
    )),
}
# fmt: on
SIGN_OF = {finding.name: key for key, sign in SIGNS.items() for finding in sign.findings}
SIGN_ORDERS = list(dict.fromkeys(sign.order for sign in SIGNS.values()))  # together they show every sign


def findings() -> pd.DataFrame:
    """The findings that an answer may cite, with their limits. These are for the simulated cases only."""
    rows = {
        finding.name: (str(sign.order), sign.label, sign.span(finding))
        for sign in SIGNS.values()
        for finding in sign.findings
    }
    return pd.DataFrame(rows, index=["Test", "Number", "Range"]).T


def telling_apart(first: str, second: str) -> list[str]:
    """The signs in which two kinds never share a finding.

    >>> telling_apart("healthy", "pots")
    ['hr_rise_bpm']
    """
    return [key for key, sign in SIGNS.items() if not any({first, second} <= f.kinds for f in sign.findings)]
