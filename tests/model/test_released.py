"""Marks may rest on these beats, so they never change. Release 8b2ed78 wrote the expected values."""

import json
from pathlib import Path

import numpy as np
import pytest

import barolab as bl

RELEASED = json.loads(Path(__file__).with_name("released_beats.json").read_text(encoding="utf-8"))
CASES = {
    "default": lambda: bl.Model.pure_delay().simulate(),
    "strong and late": lambda: bl.Model.pure_delay(40, 2.3, noise_ms=100).simulate(2000, 7),
    "breathing": lambda: bl.Model.pure_delay(5, 0).replace(breathing_hp_ms=20).simulate(1024, 3),
    "s1234567": lambda: bl.teach.mystery("s1234567"),
    "Zoë": lambda: bl.teach.mystery("Zoë", "PHYS201"),
    "42": lambda: bl.teach.mystery(42),
}


@pytest.mark.parametrize("case", RELEASED)
def test_open_loops_and_mystery_subjects_keep_their_beats(case):
    beats = CASES[case]()
    assert beats.channels == tuple(RELEASED[case])
    for channel, expected in RELEASED[case].items():
        values = beats.channel(channel)
        every_beat = values @ np.cos(np.arange(len(values)))
        assert [*values[[0, 100, -1]], values.std(), every_beat] == pytest.approx(expected, abs=1e-6), channel
