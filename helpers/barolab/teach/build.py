"""Run a lesson, and keep what a reader without a running Python needs: plain pictures and tables."""

import os
import tempfile
import warnings
from collections.abc import Mapping
from pathlib import Path

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbformat import NotebookNode

from barolab.errors import InputError
from barolab.files import NOTEBOOKS, anchor_cache, write_file
from barolab.teach.masters import notebook
from barolab.teach.saving import WIDGET


def execute(lesson: NotebookNode, environment: Mapping[str, str] | None = None) -> NotebookNode:
    """Run every cell with this Python in an empty folder, and tidy the outputs so that reruns are equal."""
    variables = {name: value for name, value in os.environ.items() if name != "MPLBACKEND"}
    variables |= {"TQDM_DISABLE": "1", **(environment or {})}
    anchor_cache(variables)
    manager = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    client = NotebookClient(
        lesson, manager, timeout=900, record_timing=False, store_widget_state=False, coalesce_streams=True
    )
    metadata = nbformat.from_dict(dict(lesson.metadata))
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder, warnings.catch_warnings():
        # On Windows zmq says that it needs a helper thread, and starts one. Raised as an error, that notice
        # also stops zmq from closing its sockets, and Python then waits for them for ever.
        warnings.filterwarnings("ignore", "Proactor event loop does not implement", RuntimeWarning)
        if os.name == "posix":  # a private socket file, so that no port is opened
            manager.transport, manager.ip = "ipc", os.path.join(folder, ".kernel")
        client.execute(env=variables, cwd=folder, cleanup_kc=True)

    lesson.metadata = metadata
    lesson.cells = [cell for cell in lesson.cells if "holds" not in cell.metadata.get("tags", ())]
    for count, cell in enumerate((cell for cell in lesson.cells if cell.cell_type == "code"), start=1):
        cell.execution_count = count
        # A saved widget has no model to show. An explorer leaves its picture; a progress bar leaves nothing.
        cell.outputs = [o for o in cell.outputs if WIDGET not in o.get("data", {}) or "image/png" in o.data]
        for output in cell.outputs:
            output.get("data", {}).pop(WIDGET, None)
            if "execution_count" in output:
                output.execution_count = count
    return lesson


def built_path(master: Path) -> Path:
    """Where a master's executed notebook is kept."""
    return NOTEBOOKS / f"{master.stem}.ipynb"


def is_current(master: Path) -> bool:
    """Whether the executed notebook has the same cells as its master."""
    if not built_path(master).exists():
        return False
    both = nbformat.read(built_path(master), as_version=4), notebook(master)
    built, fresh = ([(cell.id, cell.source) for cell in lesson.cells] for lesson in both)
    return built == fresh


def printed(lesson: NotebookNode, stream: str = "stdout") -> str:
    """All that a lesson that has run wrote to "stdout" or "stderr"."""
    outputs = [output for cell in lesson.cells for output in cell.get("outputs", ())]
    return "".join(output.text for output in outputs if output.get("name") == stream)


def build(master: Path) -> Path:
    """Run the student's notebook on the real recordings and save it."""
    lesson = execute(notebook(master, holds=True))
    if "stand-in" in printed(lesson):
        raise InputError(
            f"{master.stem} fell back on a stand-in and was not saved. Run `barolab fetch` first."
        )
    return write_file(built_path(master), nbformat.writes(lesson) + "\n", overwrite=True)
