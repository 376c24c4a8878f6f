"""The cautions that must be read before any number is."""

from collections.abc import Iterable

from barolab.analysis.report import bullets
from barolab.recording import CAUTION
from barolab.teach.workbench.parts import reworded


def banner(cautions: Iterable[str]) -> str:
    """Each caution once, in a box, as HTML. No cautions give no box."""
    lines = dict.fromkeys(reworded(caution.removeprefix(CAUTION)) for caution in cautions)
    if not lines:
        return ""
    items = bullets(line[:1].upper() + line[1:] for line in lines)
    heading = "<b>⚠ Caution: read this before you trust any number</b>"
    return f'<div role="alert" class="barolab-caution">{heading}{items}</div>'
