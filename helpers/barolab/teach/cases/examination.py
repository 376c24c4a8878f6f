"""The five tests and two drugs on offer, and the numbers that are read from each recording."""

import numpy as np

import barolab as bl
from barolab.model.conditions import DRUGS
from barolab.teach.cases.kinds import spelled
from barolab.teach.cases.signs import SIGNS, Order

TESTS = {
    "rest": bl.protocols.lie(300),
    "standing": bl.protocols.lie(60) + bl.protocols.stand(180),
    "Valsalva": bl.protocols.valsalva(before_s=40),
    "deep breathing": bl.protocols.deep_breathing(6, before_s=30, after_s=20),
    # Two thirds of the usual doses, since some of these patients have nothing with which to oppose them.
    "drug test": bl.protocols.oxford(65, 100),
}
ORDERS = [Order(test, drugs) for drugs in [(), *((drug,) for drug in DRUGS), tuple(DRUGS)] for test in TESTS]


def _summary(test: str, beats: bl.Beats) -> dict[str, float]:
    """All that can be read from a test's recording. `SIGNS` says which of these numbers the clinic shows."""
    match test:
        case "standing":
            return bl.orthostatic(beats).summary()
        case "Valsalva":
            return bl.valsalva(beats).summary()
        case "deep breathing":
            return bl.deep_breathing(beats).summary()
        case "drug test":
            return bl.oxford(beats).summary() | {"sap_swing_mmhg": float(np.ptp(beats.channel("sap_mmhg")))}
        case _:  # at rest
            return {
                "rate_bpm": float(60_000 / beats.hp_ms.mean()),
                "sap_mmhg": float(beats.channel("sap_mmhg").mean()),
                "hp_sd_ms": float(np.std(beats.hp_ms, ddof=1)),
                "dap_sd_mmhg": float(np.std(beats.channel("dap_mmhg"), ddof=1)),
            }


def _signs_of(ordered: Order) -> list[str]:
    return [key for key, sign in SIGNS.items() if sign.order == ordered]


def order(test: object, *drugs: object) -> Order:
    """An order from what the reader typed.

    >>> str(order("valsalva", "Propranolol", "atropine"))
    'Valsalva after atropine and propranolol'
    """
    given = {spelled("A drug", drug, DRUGS) for drug in drugs}
    name = spelled("The test", test, TESTS, {"oxford": "drug test", "stand": "standing"})
    return Order(name, tuple(drug for drug in DRUGS if drug in given))


class Subject:
    """A person in the clinic. Each test is recorded once, with only what a clinic's monitor would show."""

    def __init__(self, model: bl.Model, label: str, seed: int) -> None:
        self.model, self.label, self.seed = model, label, seed
        self._recorded: dict[Order, bl.Beats] = {}
        self._read: dict[Order, dict[str, float]] = {}

    def beats(self, ordered: Order) -> bl.Beats:
        """The recording, built afresh so that no label, note or channel of the model's comes with it."""
        if ordered not in self._recorded:
            model = self.model.with_drug(*ordered.drugs) if ordered.drugs else self.model
            run = model.run(TESTS[ordered.test], self.seed + ORDERS.index(ordered))
            self._recorded[ordered] = bl.Beats(
                run.hp_ms,
                run.sap_mmhg,
                run.time_s,
                dap_mmhg=run.dap_mmhg,
                map_mmhg=run.map_mmhg,
                resp=run.resp,
                events=run.events,
                phases=run.phases,
                label=f"{self.label}, {ordered}",
                simulated=True,
            )
        return self._recorded[ordered]

    def numbers(self, ordered: Order) -> dict[str, float]:
        """What the test shows. After a drug, also what the drug did to the resting rate."""
        if ordered not in self._read:
            summary = _summary(ordered.test, self.beats(ordered))
            found = {key: summary[key] for key in _signs_of(Order(ordered.test))}
            if ordered.drugs:
                drugged = Order("rest", ordered.drugs)
                before, after = (_summary("rest", self.beats(each)) for each in (Order("rest"), drugged))
                (key,) = _signs_of(drugged)
                found = {key: after["rate_bpm"] - before["rate_bpm"]} | found
            self._read[ordered] = found
        return dict(self._read[ordered])
