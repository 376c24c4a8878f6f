"""Each pattern of signs among the LF powers, worked by hand."""

import numpy as np
import pytest

from barolab.methods.pole_indexes import pole_indexes

NAN = np.nan


@pytest.mark.parametrize(
    ("pressure", "caused", "own", "causal_k2", "coupling", "gain", "words"),
    [
        (4, 36, 12, 0.1, 0.75, 3, []),
        (4, 0, 12, 0.1, 0, 0, []),
        (4, 36, 0, 0.9, 1, 3, ["bounded at 1"]),
        (4, 36, -1, 0.9, 1, 3, ["bounded at 1"]),
        (4, 36, -1, 0.4, NAN, 3, ["No coupling"]),
        (4, -1, 12, 0.1, 0, 0, ["Coupling is bounded at 0", "gain is bounded at 0"]),
        (4, -1, 12, 0.6, NAN, NAN, ["No coupling", "No pole gain"]),
        (4, 36, -40, 0.9, NAN, 3, ["whole target"]),
        (4, -13, 12, 0.1, NAN, NAN, ["whole target", "No pole gain"]),
        (4, -1, -3, 0.9, NAN, NAN, ["whole target", "No pole gain"]),
        (4, 0, 0, 0.9, NAN, 0, ["whole target"]),
        (-4, 36, 12, 0.9, 0.75, NAN, ["No pole gain"]),
        (-4, -1, 12, 0.1, 0, NAN, ["Coupling is bounded at 0", "No pole gain"]),
    ],
)
def test_by_hand(pressure, caused, own, causal_k2, coupling, gain, words):
    *found, notes = pole_indexes(np.array([[pressure - 1, 1], [caused, own]]), causal_k2)
    assert found == pytest.approx([coupling, gain], nan_ok=True)
    assert all(word in note for word, note in zip(words, notes, strict=True))
