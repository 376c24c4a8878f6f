"""Print every benchmark ratio: ``python benchmarks/run.py [NAME ...]``. Exits with 1 on a miss."""

import importlib
import math
import os
import sys
from pathlib import Path


def main(names: list[str]) -> int:
    for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ[variable] = "1"
    os.environ["MPLBACKEND"] = "Agg"
    known = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py"))
    if unknown := set(names) - set(known):
        sys.exit(f"No benchmark is called {', '.join(sorted(unknown))}. Choose from: {', '.join(known)}.")
    missed = 0
    for name in names or known:
        print(name)
        for ratio in importlib.import_module(f"bench_{name}").run():
            limits = {">=": ratio.at_least, "<=": ratio.at_most}
            bounds = [f"{sign} {limit:g}" for sign, limit in limits.items() if math.isfinite(limit)]
            verdict = "" if ratio.met else "MISSED"
            print(f"  {ratio.what:<72}{ratio.value:8.2f}  {', '.join(bounds):<8}{verdict}", flush=True)
            missed += not ratio.met
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
