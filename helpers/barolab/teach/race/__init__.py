"""Lesson 12's race between the estimators of gain: all that the lesson calls, gathered under one name."""

from barolab.teach.race.estimators import ESTIMATORS, YARDSTICK_HZ, gains, reflex_gain, table
from barolab.teach.race.sample_size import people_needed, power
from barolab.teach.race.scores import advice, bias, biases, scatter, scatters, shifts, span
from barolab.teach.race.trials import DISTURBANCES, RUNS, SAVED, recordings, run, saved, with_ectopics
from barolab.teach.simulated import with_reflex

__all__ = ["ESTIMATORS", "YARDSTICK_HZ", "gains", "reflex_gain", "table", "true_gain"]
__all__ += ["people_needed", "power"]
__all__ += ["advice", "bias", "biases", "scatter", "scatters", "shifts", "span"]
__all__ += ["DISTURBANCES", "RUNS", "SAVED", "recordings", "run", "saved", "with_ectopics", "with_reflex"]

true_gain = reflex_gain  # the released name, in notebooks that students have copied
