"""Install the committed project in a new environment outside the checkout, and try it there.

    python scripts/try_install.py wheel     a wheel built here, with the newest libraries
    python scripts/try_install.py git       this repository's git URL, with the newest libraries
    python scripts/try_install.py lowest    the wheel, with the lowest versions that pyproject.toml declares

``barolab lab`` must copy the lessons and serve the tour, and every solved lesson must run, with none of the
test tools installed. ``--lessons 00_tour`` runs only the tour. With ``--tests``, the test suite then runs
against those libraries too. The environment uses the Python that runs this script.
"""

import argparse
import json
import os
import secrets
import socket
import subprocess
import sys
import tempfile
import time
import tomllib
import urllib.request
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
RUN_LESSONS = """
import pathlib, sys, nbformat, barolab
from barolab.teach.build import execute, printed
assert pathlib.Path(barolab.__file__).resolve().is_relative_to(pathlib.Path(sys.prefix).resolve())
paths = sorted(pathlib.Path("solved").glob(sys.argv[1] + "*.ipynb"))
assert paths, "no lesson's name begins like that"
for path in paths:
    lesson = execute(nbformat.read(path, 4))
    checks = [cell for cell in lesson.cells if "exercise" in cell.metadata.get("tags", ())]
    assert all(cell.outputs[-1].data["text/plain"].startswith("Correct") for cell in checks), path
    print("ran", path.name, printed(lesson, "stderr")[:300], flush=True)
"""


def try_lab(command: Path, folder: Path) -> None:
    """Start ``barolab lab`` on a loopback port, and ask it for the tour."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    token = secrets.token_hex(16)
    options = ["--no-browser", f"--port={port}", "--port-retries=0", "--log-level=ERROR"]
    server = subprocess.Popen(
        [command, "lab", *options], cwd=folder, env=os.environ | {"JUPYTER_TOKEN": token}
    )
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    deadline, last_error = time.monotonic() + 600, None  # a first start on a busy computer takes minutes
    try:
        while server.poll() is None and time.monotonic() < deadline:
            try:
                with direct.open(
                    f"http://127.0.0.1:{port}/api/contents/00_tour.ipynb?token={token}"
                ) as reply:
                    assert json.load(reply)["content"]["cells"]
                print("barolab lab serves the tour")
                direct.open(f"http://127.0.0.1:{port}/api/shutdown?token={token}", data=b"").close()
                return
            except OSError as error:
                last_error = error
                time.sleep(0.5)
        sys.exit(f"barolab lab did not serve the tour: {last_error}")
    finally:
        server.terminate()
        server.wait(60)


def run(*command: object, cwd: Path) -> None:
    subprocess.run([str(word) for word in command], cwd=cwd, check=True)


def install(kind: str, python: Path, folder: Path) -> None:
    """Install the course alone, as a student would, and list the versions that pip chose."""
    pip = (python, "-m", "pip")
    if kind == "git":
        wanted = [f"git+{ROOT.as_uri()}"]
    else:
        run(*pip, "wheel", "--quiet", "--no-deps", "./clone", cwd=folder)
        wanted = [next(folder.glob("barolab-*.whl")).name]
    if kind == "lowest":
        wanted += floors(folder)
    run(*pip, "install", "--quiet", "--prefer-binary", *wanted, cwd=folder)
    run(*pip, "list", "--format=freeze", cwd=folder)


def floors(folder: Path) -> list[str]:
    """Each requirement, held at the lowest version that it allows."""
    project = tomllib.loads((folder / "clone" / "pyproject.toml").read_text("utf-8"))["project"]
    return [line.replace(">=", "==") for line in project["dependencies"]]


def run_tests(kind: str, python: Path, folder: Path) -> None:
    """Add the test tools, and test the clone against the libraries that are installed."""
    held, options = [], ["-q", "-n=auto", "--dist=loadgroup"]
    if kind == "lowest":
        # The suite drives the upload button of ipywidgets 8. It tries version 7 in a test of its own.
        held = [line for line in floors(folder) if "ipywidgets" not in line] + ["ipywidgets==8.1.2"]
        options += ["-W", "ignore::DeprecationWarning"]  # old libraries warn about one another
    clone = folder / "clone"
    run(python, "-m", "pip", "install", "-q", "--prefer-binary", "--editable", ".[test]", *held, cwd=clone)
    run(python, "-m", "pytest", *options, cwd=clone)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("kind", choices=["wheel", "git", "lowest"])
    parser.add_argument("--lessons", default="", help="how the names of the lessons to run begin")
    parser.add_argument("--tests", action="store_true")
    options = parser.parse_args()
    if cache := os.environ.get("BAROLAB_DATA"):  # in full, since the trial runs in another folder
        os.environ["BAROLAB_DATA"] = os.path.realpath(os.path.expanduser(cache))
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder = Path(name)
        tools = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
        run("git", "clone", "--quiet", ROOT, "clone", cwd=folder)
        run(sys.executable, "-m", "venv", "env", cwd=folder)
        install(options.kind, tools / "python", folder)
        try_lab(tools / "barolab", folder)
        run(tools / "barolab", "lessons", "solved", "--solutions", cwd=folder)
        run(tools / "python", "-c", RUN_LESSONS, options.lessons, cwd=folder)
        if options.tests:
            run_tests(options.kind, tools / "python", folder)


if __name__ == "__main__":
    main()
