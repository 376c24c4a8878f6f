import numpy as np
import pytest

import barolab as bl

OTHER_MOVES = ("standing 2", "slow tilt", "slow tilt 2", "rapid tilt", "rapid tilt 2")


def indexes(hp_ms, sap_mmhg):
    beats = bl.Beats(hp_ms=hp_ms, sap_mmhg=sap_mmhg)
    middle_s = beats.time_s[200]
    record = beats.replace(phases={"lying": (0, middle_s), "standing": (middle_s, np.inf)})
    return bl.studies.record_indexes(record, skip=OTHER_MOVES)


def test_a_records_repairs_are_a_column_but_a_wrong_rhythm_is_a_warning():
    beats = bl.Model.typical(60).simulate(400)
    spiked = beats.sap_mmhg.copy()
    spiked[5::10] = 400
    assert indexes(beats.hp_ms, spiked)["repaired_pct"].tolist() == pytest.approx([10, 10], abs=1)
    with pytest.warns(bl.DataQualityWarning, match="fibrillation"):
        indexes(np.random.default_rng(0).uniform(450, 1100, 400), beats.sap_mmhg)
