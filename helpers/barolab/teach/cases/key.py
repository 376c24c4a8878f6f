"""The teacher's key to a class's assessed cases."""

from collections.abc import Sequence
from pathlib import Path

from barolab.files import make_folder, write_file
from barolab.teach.assessment import Place, places_for, write_table
from barolab.teach.cases.case import assessed_patient
from barolab.teach.cases.kinds import KINDS
from barolab.teach.cases.reasoning import gather
from barolab.teach.cases.signs import SIGN_ORDERS, SIGNS


def write_key(
    students: Sequence[str], path: Place, *, course: str = "", recordings: Place | None = None
) -> Path:
    """Write each student's mechanism, the findings that a healthy person would not show, and every number.

    ``recordings`` names a folder that gets one folder for each student, with the history and eight tests.
    """
    folders, rows = places_for(students, path, recordings), {}
    patients = {student: assessed_patient(student, course) for student in students}
    for student, patient in patients.items():
        evidence = gather(patient.subject, SIGN_ORDERS)
        abnormal = [each.finding.name for each in evidence.values() if "healthy" not in each.finding.kinds]
        answer = [patient.kind, KINDS[patient.kind].mechanism, "; ".join(abnormal) or "none"]
        numbers = [round(evidence[key].value, sign.decimals) for key, sign in SIGNS.items()]
        rows[student] = [*answer, patient.history, *numbers]
    key = write_table(path, ["kind", "mechanism", "abnormal_findings", "history", *SIGNS], rows)

    for student, folder in folders.items():
        patient = patients[student]
        write_file(make_folder(folder) / "history.txt", f"A simulated patient. {patient.history}\n")
        for ordered in SIGN_ORDERS:
            patient.subject.beats(ordered).save(folder / f"{str(ordered).lower().replace(' ', '_')}.csv")
    return key
