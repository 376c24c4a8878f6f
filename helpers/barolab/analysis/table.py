"""The tidy table as CSV or JSON: one row per file and segment, one column per index."""

import csv
import io
import json
import math
import re
from collections import Counter
from itertools import takewhile
from pathlib import Path
from typing import Any

from barolab import __version__
from barolab.analysis.catalogue import METHODS
from barolab.analysis.file_findings import FileFindings
from barolab.analysis.segment_findings import plain_notes, repaired_pct
from barolab.analysis.settings import Settings
from barolab.analysis.trials import Trial
from barolab.beats import Beats
from barolab.episodes import seconds_by_kind

SUFFIXES = (".csv", ".json")
ABOUT_THE_BEATS = ("file", "segment", "simulated", "start_s", "last_s", "n_beats", "repaired_pct")
CAUTIONS = ("rhythm", "caution")  # before the indexes, so that they are seen
MANOEUVRES = "manoeuvres"  # their times and notes; only a table that holds one has this column
RECORD = (
    "cleaning",
    "selection",
    "stretch",
    "stationarity_test",
    "skipped",
    "notes",
    "error",
    "settings",
    "barolab",
)
FIRST, LAST = ABOUT_THE_BEATS, RECORD  # the released names

_NOT_TEXT = re.compile(
    r"""[^\w{]              # the start of a formula, or a space that could hide one
    | [\d\W_]+(e[+-]?\d+|[ap]m)?$   # a number, a date or a time
    | (true|false)$
    | [\d\W]*(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[\d\W]+$
    | \d+[ /-]?[a-z]{3}$""",
    re.IGNORECASE | re.VERBOSE,
)

Row = dict[str, Any]


def segment_rows(found: FileFindings) -> list[Row]:
    """A row for each segment, also for one that could not be analysed."""
    rows, of_manoeuvres = [], _manoeuvres_by_segment(found)
    for name, analysis, selection, error in found.parts:
        row = _opening(found, name, selection, error)
        notes = plain_notes(found.beats.notes)
        if analysis is None:
            # With no segment analysed, the file's own rhythm is the likely reason.
            kinds = [] if found.analyses else list(seconds_by_kind(found.beats.episodes))
            row |= {"rhythm": kinds[0] if kinds else "", "caution": " ".join(found.cautions)}
        else:
            notes = plain_notes(analysis.notes) + notes
            row |= {"rhythm": analysis.rhythm_word, "caution": " ".join(analysis.cautions)}
            row["stretch"] = " ".join(analysis.stretch_notes())
            row["stationarity_test"] = "calibrated" if "stationarity" in analysis.results else ""
            row |= _about(analysis.beats)
            for key, value in analysis.summary().items():
                row[key] = value
                if key in analysis.intervals:
                    row[f"{key}_low"], row[f"{key}_high"] = analysis.intervals[key]
            row |= of_manoeuvres.get(name, {})
            row["skipped"] = " ".join(f"{method}: {why}" for method, why in analysis.skipped.items())
        rows.append(row | {"notes": " ".join(notes)} | provenance(found.settings))
    return rows


def manoeuvre_rows(found: FileFindings) -> list[Row]:
    """A row for each manoeuvre, with its name under "segment"."""
    rows = []
    for trial in found.trials:
        selection = f"{trial.caption}, by {'a mark' if trial.by_hand else 'the events'}"
        row = _opening(found, trial.name, selection, trial.error) | {"start_s": trial.start_s}
        if trial.beats is not None:
            row |= _about(trial.beats)
            row["rhythm"] = trial.beats.episodes[0].kind if trial.beats.episodes else "sinus"
        row |= {"caution": " ".join(trial.cautions), "notes": " ".join(plain_notes(trial.notes))}
        rows.append(row | _indexes(trial) | provenance(found.settings))
    return rows


def _opening(found: FileFindings, name: str, selection: str, error: str) -> Row:
    cleaning = f"up to {found.settings.max_run} in a row" if found.settings.clean else "none"
    row: Row = {"file": found.name, "segment": name, "simulated": found.beats.simulated}
    return row | {"cleaning": cleaning, "selection": selection, "error": error}


def _about(beats: Beats) -> Row:
    start_s, last_s = beats.time_s[[0, -1]].tolist()
    return {"start_s": start_s, "last_s": last_s, "n_beats": len(beats), "repaired_pct": repaired_pct(beats)}


def _indexes(trial: Trial) -> Row:
    return {f"{trial.method}_start_s": trial.start_s} | (trial.result.summary() if trial.result else {})


def _manoeuvres_by_segment(found: FileFindings) -> dict[str, Row]:
    """What the manoeuvres add to the segments' rows. Each joins the first that ends after it began.

    If a row gets the same test twice, the keys of the second end in ``_2``.
    """
    if not found.analyses:
        return {}
    ends_s = {name: analysis.beats.time_s[-1] for name, analysis in found.analyses.items()}
    in_order = sorted(ends_s, key=lambda name: ends_s[name])
    added: dict[str, Row] = {}
    seen: Counter[tuple[str, str]] = Counter()
    for trial in found.trials:
        segment = next((name for name in in_order if ends_s[name] > trial.start_s), in_order[-1])
        row = added.setdefault(segment, {})
        seen[segment, trial.method] += 1
        count = seen[segment, trial.method]
        row |= {key if count == 1 else f"{key}_{count}": value for key, value in _indexes(trial).items()}
        words = [trial.in_words] if trial.error else [f"{trial.caption}.", *trial.notes]
        row[MANOEUVRES] = " ".join([row.get(MANOEUVRES, ""), *words]).strip()
    return added


def provenance(settings: Settings) -> Row:
    """What it takes to repeat a row: the settings that are not the default, and the kit's version."""
    changed = json.dumps(settings.changed(), ensure_ascii=False, default=lambda value: value.tolist())
    return {"settings": changed, "barolab": __version__}


def columns(rows: list[Row]) -> list[str]:
    """What was analysed and its cautions, then every index that any row has, then the record of how."""
    fullest_first = sorted(map(_steady_keys, rows), key=len, reverse=True)
    indexes = dict.fromkeys(key for keys in (*fullest_first, *rows) for key in keys)
    words = [MANOEUVRES] if MANOEUVRES in indexes else []
    fixed = {*ABOUT_THE_BEATS, *CAUTIONS, *words, *RECORD}
    return [*ABOUT_THE_BEATS, *CAUTIONS, *(key for key in indexes if key not in fixed), *words, *RECORD]


def _steady_keys(row: Row) -> list[str]:
    """A row's keys up to its first manoeuvre's, which must not disturb the order of the others."""
    starts = {f"{name}_start_s" for name, method in METHODS.items() if method.marks}
    return list(takewhile(lambda key: key not in starts, (key for key in row if key not in RECORD)))


def encode(rows: list[Row], suffix: str) -> bytes:
    """The content of a file with one of `SUFFIXES`. A missing value is an empty cell, or null."""
    names = columns(rows)
    filled = [{name: _known(row.get(name)) for name in names} for row in rows]
    if suffix.lower() == ".json":
        return json.dumps(filled, indent=1, allow_nan=False).encode() + b"\n"
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(names)
    writer.writerows([_cell(name, value) for name, value in row.items()] for row in filled)
    return text.getvalue().encode("utf-8-sig", "replace")  # Excel needs the mark for accented letters


def _known(value: Any) -> Any:
    return None if value == "" or (isinstance(value, float) and not math.isfinite(value)) else value


def _cell(name: str, value: Any) -> Any:
    """Keep text from being taken for a formula, a number or a date."""
    if not isinstance(value, str) or name == "barolab" or (name, value) == ("settings", "{}"):
        return value
    # Where the list separator is a semicolon, a spreadsheet starts a new cell there even inside quotes.
    semicolon = "%3B" if name in ABOUT_THE_BEATS else r"\u003b" if name == "settings" else ","
    text = "".join(letter if letter.isprintable() else " " for letter in value).replace(";", semicolon)
    return f"'{text}" if _NOT_TEXT.match(text) else text


def is_table(path: Path) -> bool:
    """Whether a file is one of these tables in CSV, and so no recording."""
    try:
        with path.open("rb") as file:
            start = file.read(100).decode("utf-8-sig", "replace")
    except OSError:
        return False
    return re.sub("[;\t]", ",", start).startswith(",".join(ABOUT_THE_BEATS))
