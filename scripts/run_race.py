"""Write lesson 12's race to data/race.csv: ``python scripts/run_race.py``, about 4 min on one core.

``python scripts/run_race.py --check`` runs it on other seeds instead, and lists the advice that differs.
"""

import argparse

import pandas as pd

from barolab.teach import race


def save(runs: pd.DataFrame) -> None:
    runs.to_csv(race.SAVED, float_format="%.3g", encoding="utf-8", lineterminator="\n")


def differences(runs: pd.DataFrame) -> pd.DataFrame:
    """The cells of the advice in which these runs and the saved ones disagree."""
    marks = pd.DataFrame({"saved": race.advice(race.saved()).stack(), "other": race.advice(runs).stack()})
    return marks[marks["saved"] != marks["other"]]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="compare with other seeds, and write nothing")
    if parser.parse_args().check:
        print(differences(race.run(range(race.RUNS, 2 * race.RUNS))).to_string())
    else:
        save(race.run())
