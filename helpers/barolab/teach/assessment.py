"""Assessed work: a mystery subject for each student, and the instructor's key."""

import csv
import hashlib
import io
import math
import os
import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path

import barolab as bl
from barolab.errors import InputError
from barolab.files import make_folder, write_file

Place = str | os.PathLike[str]
_N_BEATS = 600


def one_spelling(identifier: object) -> str:
    """One spelling for the ways in which an identifier gets typed."""
    text = " ".join(unicodedata.normalize("NFKC", str(identifier)).casefold().split())
    if not text or isinstance(identifier, bool) or not isinstance(identifier, str | int):
        raise InputError(
            f'Give your student identifier in quotes, as in mystery("s1234567"), not {identifier!r}.'
        )
    return text


def _subject(identifier: str | int, course: str) -> tuple[bl.Model, bl.Beats]:
    student = one_spelling(identifier)
    digest = hashlib.sha256(f"{course}\n{student}".encode()).digest()
    gain, delay, period, seed = (int.from_bytes(digest[i : i + 4]) for i in range(0, 16, 4))
    gain_ms_mmhg = round(4 * 4 ** (gain / 2**32), 1)  # 4 to 16
    model = bl.Model.pure_delay(gain_ms_mmhg, round(0.5 + 2 * delay / 2**32, 2), noise_ms=gain_ms_mmhg)
    model = model.replace(hp_ms=700 + period % 300)
    beats = model.simulate(_N_BEATS, seed)
    return model, bl.Beats(beats.hp_ms, beats.sap_mmhg, label=f"mystery subject {student}", simulated=True)


def mystery(identifier: str | int, course: str = "") -> bl.Beats:
    """A student's own simulated subject: 600 beats of an open loop whose gain and delay are to be found.

    The same identifier and ``course`` give the same subject, whatever the letter case.

    >>> mystery("S1234567").source
    'simulated, mystery subject s1234567'
    """
    return _subject(identifier, course)[1]


def read_class_list(path: Place) -> list[str]:
    """The identifiers in a text file that has one on each line."""
    try:
        raw = Path(path).read_bytes()
        text = raw.decode("utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except OSError as error:
        raise InputError(f"{path} could not be read: {error.strerror}.") from error
    except UnicodeError as error:
        raise InputError(f'{path} is not Unicode text. Save it as "CSV UTF-8" or as UTF-8 text.') from error
    lines = [line.strip(" \t,;").strip('"').strip() for line in text.splitlines()]
    for number, line in enumerate(lines, start=1):
        if re.search(r"[,;\t\x00]", line):
            raise InputError(
                f"Line {number} of {path} is not one plain identifier: {line[:40]!r}. Keep one column."
            )
    return [line for line in lines if line]


def places_for(
    students: Sequence[str], key: Place, folder: Place | None, ending: str = ""
) -> dict[str, Path]:
    """A safe name in ``folder``, if there is one, for each student. Stop if any, or the key, is taken."""
    if not students:
        raise InputError("The class list is empty. Put one identifier on each line.")
    stems = {student: re.sub(r"[^\w.@-]", "_", one_spelling(student)).lstrip(".-@") for student in students}
    counts = Counter(stems[student] for student in students)
    if twice := [student for student in students if counts[stems[student]] > 1]:
        raise InputError(
            f"These identifiers repeat, or differ only in case or punctuation: {', '.join(twice)}."
        )
    places = {}
    if folder is not None:
        folder = make_folder(folder)
        places = {student: folder / f"{stem}{ending}" for student, stem in stems.items()}
    for target in (Path(key), *places.values()):
        if target.exists():
            raise InputError(f"{target} already exists. Choose another name or folder.")
    return places


def write_table(path: Place, headings: Sequence[str], rows: Mapping[str, Sequence[object]]) -> Path:
    """Write a row for each student, as CSV. No spreadsheet will run an identifier as a formula."""
    table = io.StringIO()
    writer = csv.writer(table, lineterminator="\n")
    writer.writerow(["student", *headings])
    for student, row in rows.items():
        writer.writerow([f"'{student}" if student[0] in "=+-@" else student, *row])
    return write_file(path, "\N{BYTE ORDER MARK}" + table.getvalue())


def write_key(
    students: Sequence[str], path: Place, *, course: str = "", recordings: Place | None = None
) -> Path:
    """Write each student's truth and what the kit estimates, and on request each student's beats."""
    files, rows = places_for(students, path, recordings, ".csv"), {}
    for student in students:
        model, beats = _subject(student, course)
        peak = bl.cross_spectrum(beats).lf
        found = ["" if math.isnan(x) else round(x, 3) for x in (peak.brs, peak.latency, peak.k2, peak.freq)]
        rows[student] = [model.vagal_gain, model.vagal_delay_s, *found]
        if files:
            beats.save(files[student])
    headings = ["true_gain_ms_mmhg", "true_delay_s", "brs_lf", "latency_lf", "k2_lf", "freq_lf"]
    return write_table(path, headings, rows)
