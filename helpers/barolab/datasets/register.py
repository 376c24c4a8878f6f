"""The register of real recordings, and the cache that holds them."""

from __future__ import annotations

import csv
import functools
import hashlib
import os
from pathlib import Path
from typing import TYPE_CHECKING

from barolab.errors import InputError
from barolab.files import DATA

if TYPE_CHECKING:
    import pandas as pd

TIMEOUT_S = 5  # to reach a server; `download.py` then waits longer for its answer


class UnavailableError(InputError):
    """A recording that is neither in the cache nor reachable."""


@functools.cache
def _table(file: str) -> list[dict[str, str]]:
    return list(csv.DictReader((DATA / file).read_text(encoding="utf-8").splitlines()))


def names(group: str | None = None) -> list[str]:
    """The names of all recordings, or of one group such as ``"posture"``.

    >>> names("posture")[:2]
    ['posture/12726', 'posture/12734']
    """
    known = [row["name"] for row in _table("recordings.csv")]
    chosen = [name for name in known if group in (None, name, name.split("/")[0])]
    if not chosen:
        raise InputError(f"There is no recording called {group!r}. Choose from {', '.join(known)}.")
    return chosen


def entry(name: str) -> dict[str, str]:
    """One recording's row of the register."""
    if (chosen := names(str(name))) != [name]:
        raise InputError(f"{name!r} is a group of recordings. Choose one of {', '.join(chosen)}.")
    return next(row for row in _table("recordings.csv") if row["name"] == name)


def listing() -> pd.DataFrame:
    """Every recording's content, subject, credit, terms and size, and whether it is in the cache.

    >>> listing().loc["rest", "terms"]
    'MIT'
    """
    import pandas as pd

    table = pd.DataFrame(_table("recordings.csv")).set_index("name")
    table["age"] = pd.to_numeric(table["age"]).astype("Int64")
    table["size_kb"] = [round(sum(int(file["bytes"]) for file in _files(name)) / 1000) for name in names()]
    table["cached"] = [all(map(_is_cached, _files(name))) for name in names()]
    return table


def cache_folder() -> Path:
    """Where recordings are kept: ``BAROLAB_DATA`` if it is set, otherwise the user's cache folder."""
    if folder := os.environ.get("BAROLAB_DATA"):
        return Path(folder).expanduser().absolute()
    import pooch

    return Path(pooch.os_cache("barolab"))


def fetch(name: str) -> list[Path]:
    """All files of a recording, downloaded unless the cache already holds them unaltered.

    Raises
    ------
    UnavailableError
        If a file is missing or damaged and cannot be downloaded, or ``BAROLAB_OFFLINE=1`` forbids it.
    """
    files = _files(entry(name)["name"])
    for file in files:
        if not _is_cached(file):
            _download(file)
    return [cache_folder() / file["file"] for file in files]


def path(name: str) -> Path:
    """A recording's main file, as its owners published it. Any others lie beside it: see `fetch`."""
    return fetch(name)[0]


def _files(name: str) -> list[dict[str, str]]:
    return [row for row in _table("recordings_files.csv") if row["name"] == name]


def _is_cached(file: dict[str, str]) -> bool:
    try:
        with (cache_folder() / file["file"]).open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest() == file["sha256"]
    except OSError:
        return False


def _download(file: dict[str, str]) -> None:
    if os.environ.get("BAROLAB_OFFLINE", "").strip().lower() not in ("", "0", "false", "no"):
        raise _unavailable(file, "BAROLAB_OFFLINE forbids downloads")
    from barolab.datasets.download import DownloadError, download  # its libraries are slow to import

    try:
        download(file["url"], file["sha256"], int(file["bytes"]), cache_folder() / file["file"], TIMEOUT_S)
    except DownloadError as error:
        raise _unavailable(file, str(error)) from error


def _unavailable(file: dict[str, str], reason: str) -> UnavailableError:
    target = cache_folder() / file["file"]
    state = "damaged or unreadable in" if os.path.exists(target) else "not in"
    return UnavailableError(
        f"The recording {file['name']!r} is {state} the cache, and {reason}. "
        f"Run `barolab fetch {file['name']}` where downloads work, or save {file['url']} as {target}, "
        "or set BAROLAB_DATA to another cache folder. "
        "To carry on with simulated data, load it with stand_in=True."
    )
