"""The ``barolab`` command."""

import argparse
import os
import sys
from collections.abc import Sequence

from barolab import __version__
from barolab.commands import analyze, course, fetch, scoreboard
from barolab.errors import InputError
from barolab.files import anchor_cache


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command line. The status is 0 for success, 1 for unusable input and 2 for wrong usage."""
    parser = argparse.ArgumentParser(prog="barolab", description="Teach and explore the baroreflex.")
    parser.add_argument("--version", action="version", version=f"barolab {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in (course, analyze, fetch, scoreboard):
        module.declare(commands)
    try:
        options, others = parser.parse_known_args(argv)
        if "jupyter" in options:
            options.jupyter = others
        elif others:
            parser.error(f"unrecognized arguments: {' '.join(others)}")
    except SystemExit as stop:  # argparse has printed the help, the version or its complaint
        return int(stop.code or 0)
    anchor_cache(os.environ)
    try:
        return int(options.run(options))
    except InputError as error:
        print(f"barolab: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
