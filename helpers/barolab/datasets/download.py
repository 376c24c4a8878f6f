"""Download one file: patiently from a slow or busy server, but giving up at once if there is no network."""

import logging
import math
from collections.abc import Callable
from functools import partial
from pathlib import Path
from time import monotonic, sleep
from urllib.parse import urlsplit

import pooch
import requests
from tqdm import tqdm
from urllib3.exceptions import MaxRetryError

SILENCE_S = 30  # for the server's answer to begin, and again for each piece of the file
RETRY_AFTER_S = (1, 4)  # the pauses before the second and the third try
BUSY_STATUSES = (408, 429, 500, 502, 503, 504)
LEAVE_ALONE_S = 60  # after a server has timed out, so that ten recordings do not mean ten waits

_timed_out_at: dict[str, float] = {}  # by server


class DownloadError(Exception):
    """Why a file could not be had, worded to end a sentence."""


def download(url: str, sha256: str, n_bytes: int, target: Path, connect_s: float) -> None:
    """Save ``url`` as ``target`` if its checksum agrees, or raise `DownloadError` and leave nothing."""
    server = urlsplit(url).netloc
    if monotonic() < _timed_out_at.get(server, -math.inf) + LEAVE_ALONE_S:
        raise DownloadError(f"{server} timed out just now, so it is left alone for {LEAVE_ALONE_S} s")
    try:
        _keep_trying(partial(_try_once, url, sha256, n_bytes, target, connect_s))
    except requests.HTTPError as error:
        raise DownloadError(f"the server refused it ({error})") from error
    except requests.RequestException as error:
        if isinstance(error, requests.Timeout):
            _timed_out_at[server] = monotonic()
        raise DownloadError(f"the connection failed ({type(error).__name__})") from error
    except ValueError as error:
        raise DownloadError("the download had the wrong checksum and was discarded") from error
    except OSError as error:
        raise DownloadError(f"the cache cannot be written ({error.strerror or error})") from error


def _keep_trying(attempt: Callable[[], None]) -> None:
    """Pooch can retry too, but it would also retry a missing file and a missing network."""
    for pause_s in RETRY_AFTER_S:
        try:
            return attempt()
        except requests.RequestException as error:
            if not _is_transient(error):
                raise
        sleep(pause_s)
    return attempt()


def _is_transient(error: requests.RequestException) -> bool:
    """Whether the server was reached, and was then busy, fell silent or broke off."""
    if error.response is not None:
        return error.response.status_code in BUSY_STATUSES
    if isinstance(error, requests.ConnectionError):
        never_connected = isinstance(error.args[0], MaxRetryError)  # so named even after a single try
        return not never_connected
    return isinstance(error, (requests.ReadTimeout, requests.exceptions.ChunkedEncodingError))


def _try_once(url: str, sha256: str, n_bytes: int, target: Path, connect_s: float) -> None:
    """Pooch writes to a temporary file, and gives it its name only once the checksum agrees."""
    logger = pooch.get_logger()
    level = logger.level
    logger.setLevel(logging.WARNING)  # the progress bar says the same
    title = f"{target.parent.name}/{target.name}"
    try:
        with tqdm(desc=title, total=n_bytes, unit="B", unit_scale=True, leave=False) as bar:
            downloader = pooch.HTTPDownloader(progressbar=bar, timeout=(connect_s, SILENCE_S))
            pooch.retrieve(url, sha256, target.name, target.parent, downloader=downloader)
    finally:
        logger.setLevel(level)
    # A temporary file is private, but a classroom's cache is read by everyone who may enter its folder.
    target.chmod(target.parent.stat().st_mode & 0o644)
