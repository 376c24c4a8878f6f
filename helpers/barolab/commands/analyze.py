"""``barolab analyze``: files or folders in, one tidy table and, on request, a report out."""

import argparse
import os
import re
import sys
from collections import Counter
from functools import partial
from pathlib import Path
from typing import Any

from barolab.errors import InputError

MOST_LINES = 20  # segments that are listed one by one
EXAMPLES = """\
examples:
  barolab analyze recording.txt --report report.html
  barolab analyze study/ --out study.csv --segment lying 0 300 --segment standing "stand up+30" end
  barolab analyze export.csv --channel "hp_ms=Interval 2" --unit hp_ms=s
  barolab analyze clinic.txt --mark strain 60 75 --mark stand 300 --age 42 --report report.html

The exit status is 1 if any file, segment or --mark could not be analysed. The rest are still written."""


def _say(*messages: str, problem: bool = False) -> None:
    """Print each line. A file's text may hold characters that would drive the terminal or not fit it."""
    stream = sys.stderr if problem else sys.stdout
    encoding = stream.encoding or "utf-8"
    for message in messages:
        line = "".join(letter if letter.isprintable() else " " for letter in message)
        if problem:
            line = f"barolab: {line}"
        print(line.encode(encoding, "replace").decode(encoding), file=stream)


def _pair(text: str) -> tuple[str, str]:
    role, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"give a role, '=' and a value, as in hp_ms=..., not {text!r}")
    return role.strip(), value


def _shift(text: str) -> tuple[str, int]:
    if not (given := re.fullmatch(r" *(\w+) *= *([+-]?\d+) *", text)):
        raise argparse.ArgumentTypeError(
            f"give a channel, '=' and whole rows, as in sap_mmhg=1, not {text!r}"
        )
    return given[1], int(given[2])


def _count_or_all(text: str) -> int | None:
    if text != "all" and not text.isdecimal():
        raise argparse.ArgumentTypeError(f"give a number of beats or 'all', not {text!r}")
    return None if text == "all" else int(text)


def _number_or_text(text: str) -> float | str:
    return float(text) if re.fullmatch(r"-?(\d+\.?\d*|\.\d+)(e-?\d+)?", text) else text


def _mark_from(words: list[str]) -> tuple[Any, ...]:
    kind, *times = words
    if len(times) not in (1, 2) or any(isinstance(_number_or_text(time), str) for time in times):
        raise InputError(
            f"--mark takes a kind, a start and perhaps a stop in s, as in --mark strain 60 75, "
            f"not {' '.join(words)!r}. Name the files first, and quote a kind of two words."
        )
    return kind, *map(float, times)


def _settings(options: argparse.Namespace) -> Any:
    from barolab.analysis import Settings
    from barolab.read import ROLES

    roles = dict.fromkeys(role for kind in ROLES.values() for role in kind)
    for flag in ("channel", "unit", "shift", "segment"):
        names = Counter(entry[0] for entry in getattr(options, flag))
        for name, count in names.items():
            if count > 1:
                raise InputError(f"--{flag} names {name!r} {count} times. Give each name once.")
            if flag in ("channel", "unit") and name not in roles:
                raise InputError(f"--{flag} takes one of the roles {', '.join(roles)}, not {name!r}.")
    if options.jobs is not None and options.jobs < 1:
        raise InputError(f"--jobs must be at least 1, but it is {options.jobs}.")
    return Settings(
        channels={role: title or None for role, title in options.channel},
        units={role: _number_or_text(unit) for role, unit in options.unit},
        fs_hz=options.fs,
        diastolic=options.diastolic,
        sheet=options.sheet,
        encoding=options.encoding,
        pressure_delay_s=options.pressure_delay,
        shift=dict(options.shift),
        clean=not options.no_clean,
        max_run=options.max_run,
        segments={name: (_number_or_text(a), _number_or_text(b)) for name, a, b in options.segment},
        n_beats=options.beats,
        windows=options.windows,
        intervals=options.intervals,
        seed=options.seed,
        marks=[_mark_from(words) for words in options.mark],
        age=options.age,
    )


def run(options: argparse.Namespace) -> int:
    """Check the outputs first, so that no long batch ends in a refusal."""
    from barolab.analysis import batch, inputs, report, table
    from barolab.analysis.advice import for_command_line
    from barolab.files import write_file

    settings, files = _settings(options), inputs.find_files(options.files)
    checked = partial(inputs.check_output, inputs=files, overwrite=options.overwrite)
    try:
        out = checked(options.out, table.SUFFIXES)
        page = options.report and checked(options.report, report.SUFFIXES)
        second = options.manoeuvres_out and checked(options.manoeuvres_out, table.SUFFIXES)
    except InputError as error:
        raise InputError(for_command_line(str(error))) from None
    if second and second.resolve() == out.resolve():
        raise InputError(f"--out and --manoeuvres-out both name {out}. Give two names.")
    os.environ["MPLBACKEND"] = "Agg"  # figures go into the report, never into a window
    outcomes = batch.run_batch(
        inputs.recordings(files),
        settings,
        with_report=bool(page),
        jobs=options.jobs or -1,
        backend="dask" if options.scheduler else options.backend,
        scheduler=options.scheduler,
    )
    rows = [row for outcome in outcomes.values() for row in outcome.rows]
    problems = [problem for outcome in outcomes.values() for problem in outcome.problems]
    cautions = [f"{name}: {caution}" for name, outcome in outcomes.items() for caution in outcome.cautions]
    _say(*problems, problem=True)
    failed = sum(1 for row in rows if row["error"])
    if failed == len(rows):
        _say(*cautions)
        raise InputError("Nothing could be analysed, so nothing was written.")

    write_file(out, table.encode(rows, out.suffix), overwrite=options.overwrite)
    if second:
        own_rows = [row for outcome in outcomes.values() for row in outcome.manoeuvre_rows]
        write_file(second, table.encode(own_rows, second.suffix), overwrite=options.overwrite)
    if page:
        sections = [(name + outcome.status, outcome.section) for name, outcome in outcomes.items()]
        write_file(page, report.page(sections, settings), overwrite=options.overwrite)
    if len(rows) <= MOST_LINES:
        _say_segments(rows)
    manoeuvres = [f"{name}: {line}" for name, outcome in outcomes.items() for line in outcome.manoeuvres]
    _say(*manoeuvres[:MOST_LINES])
    if len(manoeuvres) > MOST_LINES:
        _say("The table's column 'manoeuvres' has the other manoeuvres.")
    if not (settings.segments or settings.windows or settings.n_beats is None):
        _say("These segments are the default. Choose with --segment, or take --beats all or --windows.")
    _say_skipped([outcome.skipped for outcome in outcomes.values()])
    _say(*cautions)  # last, where they do not scroll away
    wrote = " and ".join(str(path) for path in (out, second, page) if path)
    _say(f"Wrote {wrote}. Rows with results: {len(rows) - failed}. Rows with an error: {failed}.")
    return 1 if problems else 0


def _say_segments(rows: list[dict[str, Any]]) -> None:
    for row in rows:
        if not row["error"]:
            simulated = " (simulated)" if row["simulated"] else ""
            _say(
                f"{row['file']}{simulated}, {row['segment']}: {row['start_s']:.0f} to {row['last_s']:.0f} s, "
                f"{row['repaired_pct']:.1f} % repaired, rhythm: {row['rhythm']}; "
                f"{row['selection']}. {row.get('stretch', '')}".rstrip()
            )


def _say_skipped(per_file: list[list[tuple[str, str]]], most: int = 12) -> None:
    """Name the methods that were not run, on one line if they share a reason."""
    methods: dict[tuple[int, str], list[str]] = {}
    for (method, why), count in Counter(pair for pairs in per_file for pair in pairs).most_common():
        methods.setdefault((count, why), []).append(method)
    for (count, why), names in list(methods.items())[:most]:
        where = f" in {count} of {len(per_file)} files" if len(per_file) > 1 else ""
        _say(f"Not run{where}: {', '.join(names)}. {why}")
    if len(methods) > most:
        _say("The table's column 'skipped' has the other methods that were not run.")


def declare(commands: Any) -> None:
    parser = commands.add_parser(
        "analyze",
        help="analyse recordings, and write a table and a report",
        description="Read and clean each recording, take the steadiest 256 beats of each segment, and run\n"
        "every method that the channels allow. The table has one row per file and segment. Manoeuvres\n"
        "are found by their events or by --mark, and are analysed on the whole recording.",
        epilog=EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.set_defaults(run=run)
    parser.add_argument(
        "files", nargs="+", type=Path, metavar="FILE", help="a recording, or a folder of them"
    )
    several: dict[str, Any] = {"action": "append", "default": []}

    add = parser.add_argument_group("results").add_argument
    add("-o", "--out", type=Path, default=Path("results.csv"), help="a .csv or .json (default: %(default)s)")
    add("--report", type=Path, metavar="PAGE.html", help="also write a report with figures")
    add("--overwrite", action="store_true", help="replace earlier results; never an input")
    add("--intervals", action="store_true", help="add 95 %% intervals to the main indexes (slower)")
    add("--seed", type=int, default=0, metavar="N", help="for the intervals and the stationarity test")

    add = parser.add_argument_group("reading, where the file does not say or says wrongly").add_argument
    add(
        "--channel",
        type=_pair,
        metavar="ROLE=TITLE",
        help="a role's column; no title leaves it out",
        **several,
    )
    add(
        "--unit", type=_pair, metavar="ROLE=UNIT", help="a role's unit, or a factor to multiply by", **several
    )
    add("--fs", type=float, metavar="HZ", help="the sampling rate")
    add("--diastolic", choices=("before", "after"), help="where a row's diastolic value lies from its pulse")
    add("--sheet", help="a workbook's sheet, by name, or else counted from 1")
    add("--encoding", metavar="NAME", help="the code page of titles and comments, such as cp1250")
    add(
        "--pressure-delay",
        type=float,
        default=0.0,
        metavar="S",
        help="for waveforms: how long the device delays the pressure",
    )
    add(
        "--shift",
        type=_shift,
        metavar="CHANNEL=ROWS",
        help="move a channel to later rows, or earlier if negative; 'pressure' is all pulse values",
        **several,
    )

    add = parser.add_argument_group("cleaning and segments").add_argument
    add("--no-clean", action="store_true", help="repair nothing")
    add("--max-run", type=int, default=4, metavar="N", help="the most values in a row to fill (default: 4)")
    add(
        "--segment",
        nargs=3,
        metavar=("NAME", "START", "STOP"),
        help="limits are seconds, start, end, or an event's text with an optional shift, as in 'tilt+30'; "
        "STOP may be next (event) or a length, as in +300 (default: each stretch between the file's events)",
        **several,
    )
    add(
        "--beats",
        type=_count_or_all,
        default=256,
        metavar="N",
        help="beats per segment, or all, stepping over gaps (default: 256)",
    )
    add("--windows", action="store_true", help="every successive window, not just the steadiest")

    add = parser.add_argument_group("manoeuvres").add_argument
    add(
        "--mark",
        nargs="+",
        metavar=("KIND START", "STOP"),
        help="a manoeuvre that the file's events lack or misplace, with times in s: strain 60 75, stand 300, "
        "deep-breathing 100 160, nitroprusside 60, phenylephrine 120",
        **several,
    )
    add("--age", type=float, metavar="YEARS", help="selects the normal ranges")
    add("--manoeuvres-out", type=Path, metavar="FILE", help="also write a table with a row per manoeuvre")

    add = parser.add_argument_group("batches").add_argument
    add("-j", "--jobs", type=int, metavar="N", help="files at a time on this computer (default: every core)")
    add("--backend", choices=("local", "dask"), default="local", help="default: %(default)s")
    add("--scheduler", metavar="ADDRESS", help="a running Dask scheduler, whose workers can read the files")
