"""Lesson 15's cases: a history, an unknown simulated patient, tests to choose, and feedback on the reasoning.

The patients are caricatures of one mechanism. Nothing here takes a real recording or gives a diagnosis.
"""

from barolab.teach.cases.case import Case, assessed, practice
from barolab.teach.cases.clinic import Clinic
from barolab.teach.cases.key import write_key
from barolab.teach.cases.kinds import mechanisms
from barolab.teach.cases.signs import findings

__all__ = ["Case", "Clinic", "assessed", "findings", "mechanisms", "practice", "write_key"]
