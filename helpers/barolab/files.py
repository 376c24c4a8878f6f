"""Where the kit's own files live, and how it writes a file without ever leaving half of one."""

import os
import uuid
from collections.abc import MutableMapping
from pathlib import Path

from barolab.errors import InputError

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries data/, notebooks/ and docs/ inside the package; a checkout keeps them at its root.
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parents[1]
DATA = _ROOT / "data"
NOTEBOOKS = _ROOT / "notebooks"
DOCS = _ROOT / "docs"


def anchor_cache(variables: MutableMapping[str, str]) -> None:
    """Give ``BAROLAB_DATA`` its full path, so that a kernel that starts in another folder finds the cache."""
    if cache := variables.get("BAROLAB_DATA"):
        variables["BAROLAB_DATA"] = os.path.realpath(os.path.expanduser(cache))


def write_file(path: str | os.PathLike[str], content: str | bytes, *, overwrite: bool = False) -> Path:
    """Write ``content`` whole or not at all. An existing file is replaced only with ``overwrite``."""
    target = Path(path).expanduser()
    if target.is_dir():
        raise InputError(f"{target} is a folder. Give the name of a file.")
    if target.exists() and not overwrite:
        raise InputError(f"{target} already exists. Choose another name, or ask to overwrite it.")
    if not target.parent.is_dir():
        raise InputError(f"The folder {target.parent} does not exist. Create it, or choose another.")
    draft = target.with_name(f".{uuid.uuid4().hex}.part")
    try:
        draft.write_bytes(content.encode() if isinstance(content, str) else content)
        draft.replace(target)
    except OSError as error:
        raise InputError(f"{target} could not be written: {error.strerror}. Choose another place.") from error
    finally:
        draft.unlink(missing_ok=True)
    return target


def make_folder(path: str | os.PathLike[str]) -> Path:
    """Make a folder, unless it is there already."""
    folder = Path(path).expanduser()
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            f"The folder {folder} could not be made: {error.strerror}. Choose another."
        ) from error
    return folder
