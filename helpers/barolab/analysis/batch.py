"""Many files, one job each, on this computer's cores or on a Dask cluster."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from joblib import Parallel, delayed, effective_n_jobs, parallel_config
from tqdm import tqdm

from barolab.analysis import report, table
from barolab.analysis.advice import for_command_line
from barolab.analysis.one_file import FileAnalysis, Part, analyze_prepared, load, prepare
from barolab.analysis.settings import Settings
from barolab.errors import InputError, check_choice
from barolab.read import SUFFIXES

BACKENDS = ("local", "dask")


class Outcome(NamedTuple):
    """One file's rows of the table, its section of the report, and what the terminal says of it.

    ``skipped`` holds a method's name and why it was not run. ``problems`` may quote the file's header.
    ``manoeuvres`` has a line for each, and ``manoeuvre_rows`` a row. Advice is worded for the command line.
    """

    rows: list[table.Row]
    section: str
    skipped: list[tuple[str, str]]
    problems: list[str]
    cautions: tuple[str, ...] = ()
    manoeuvres: tuple[str, ...] = ()
    manoeuvre_rows: tuple[table.Row, ...] = ()

    @property
    def status(self) -> str:
        """What the report's list of files adds to the name."""
        if all(row["error"] for row in self.rows):
            return " (not analysed)"
        return " (caution)" if self.cautions else ""


def job(name: str, path: Path, settings: Settings, with_report: bool) -> Outcome:
    """Analyse one file. Whatever goes wrong becomes its row, so that the others go on."""
    try:
        if path.is_dir():
            raise InputError(f"This folder holds no file that ends in {', '.join(SUFFIXES)}.")
        beats = prepare(load(path, settings), settings)
        found = _with_flags(analyze_prepared(beats, path, name, settings))
        skipped = dict.fromkeys(pair for one in found.analyses.values() for pair in one.skipped.items())
        problems = [f"{name}, {segment}: {why}" for segment, why in found.errors.items()]
        section = report.section(found) if with_report else ""
        lines = []
        for trial in found.trials:
            if trial.error and trial.by_hand:  # a mark was asked for, where an event was only come upon
                problems.append(f"{name}: {trial.in_words}")
            else:
                lines.append(trial.in_words)
        lines += found.unsteady()
        own_rows = tuple(table.manoeuvre_rows(found))
        return Outcome(found.rows(), section, list(skipped), problems, found.cautions, tuple(lines), own_rows)
    except InputError as error:
        reason = for_command_line(str(error))
    except Exception as error:  # its message might quote the file's header
        reason = f"barolab failed on this file ({type(error).__name__}). analyze_file shows where."
    reason = reason.replace(str(path), path.name)  # a folder's name may be a person's
    kept = _unquoted(reason, path.name)
    row = {"file": name, "error": kept} | table.provenance(settings)
    return Outcome([row], report.failure(kept), [], [f"{name}: {reason}"])


def _with_flags(found: FileAnalysis) -> FileAnalysis:
    """The same analysis, with every note, caution and reason worded for the command line."""
    parts, trials = [], []
    for name, analysis, selection, error in found.parts:
        if analysis:
            skipped = {method: for_command_line(why) for method, why in analysis.skipped.items()}
            analysis = replace(_notes_with_flags(analysis), skipped=skipped)
        parts.append(Part(name, analysis, selection, for_command_line(error)))
    for trial in found.trials:
        result = _notes_with_flags(trial.result) if trial.result else None
        trials.append(trial._replace(result=result, error=for_command_line(trial.error)))
    return replace(found, beats=_notes_with_flags(found.beats), parts=tuple(parts), trials=tuple(trials))


def _notes_with_flags(noted: Any) -> Any:
    return replace(noted, notes=tuple(map(for_command_line, noted.notes)))


def _unquoted(reason: str, file_name: str) -> str:
    """A message up to its first quotation. What a failed reading took for titles may be a person's name."""
    quote = re.search(r"""(?<!\w)['"]""", reason.replace(file_name, "x" * len(file_name)))
    return (
        f"{reason[: quote.start()]}... (The rest may quote the file: see the terminal.)" if quote else reason
    )


def run_batch(
    files: Mapping[str, Path],
    settings: Settings,
    *,
    with_report: bool = False,
    jobs: int = -1,
    backend: str = "local",
    scheduler: str | None = None,
) -> dict[str, Outcome]:
    """Each file's outcome, in the order given. ``jobs=-1`` uses every core."""
    check_choice("The back end", backend, *BACKENDS)
    jobs = min(effective_n_jobs(jobs), len(files))
    with _dask(scheduler, jobs) if backend == "dask" else parallel_config("loky", n_jobs=jobs):
        # Another machine has another working directory.
        calls = (delayed(job)(name, path.absolute(), settings, with_report) for name, path in files.items())
        done = Parallel(return_as="generator", batch_size=1)(calls)
        progress = tqdm(done, total=len(files), unit="file", disable=None, leave=False)
        return dict(zip(files, progress, strict=True))


@contextmanager
def _dask(scheduler: str | None, jobs: int) -> Iterator[None]:
    """Send joblib's work to a running scheduler, or to a cluster that only this computer can reach."""
    try:
        from distributed import Client, LocalCluster
    except ImportError:
        raise InputError('The Dask back end needs Dask: pip install "dask[distributed]"') from None
    with ExitStack() as stack:
        cluster = scheduler or stack.enter_context(
            LocalCluster(
                n_workers=jobs,
                threads_per_worker=1,  # matplotlib and the warning filters are not thread-safe
                host="127.0.0.1",
                dashboard_address="127.0.0.1:0",
                scheduler_kwargs={"dashboard": False},
            )
        )
        try:
            stack.enter_context(Client(cluster, timeout=10))
        except (OSError, ValueError) as error:
            raise InputError(f"No Dask scheduler answers at {scheduler}. Check the address.") from error
        with parallel_config("dask", n_jobs=-1):
            yield
