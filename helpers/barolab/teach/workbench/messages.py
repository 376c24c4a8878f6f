"""What the workbench tells its reader: the kit's advice in terms of controls, and the boxes that hold it."""

import re
from collections.abc import Iterable
from html import escape

from barolab.analysis.advice import SHIFT_ROWS, Wording, reword
from barolab.analysis.report import bullets
from barolab.beats import CHANNELS
from barolab.errors import InputError
from barolab.recording import CAUTION

MOVABLE = {"pressure": "All pressures"} | {role: channel.name for role, channel in CHANNELS.items()}


def _shifts_in_words(advice: re.Match[str]) -> str:
    moves = [f"{int(by):+d} for {MOVABLE.get(name, name)}" for name, by in re.findall(SHIFT_ROWS, advice[0])]
    return f"a move by rows, in step 2, of {' and '.join(moves)}"


# The readers advise in Python's words. Here the same advice points to a control.
_ADVICE: Wording = {
    r"\bshift=\{.*?\}": _shifts_in_words,
    r"or channels=\{'time_s': None\}": "or set the time column to 'not used'",
    r"(?<!as in )units=\{'time_s': '(\w+)'\}": r"the time unit '\1'",
    r"(,? as in| with)? (channels|units)=\{.*?\}| with channels|, as in fs_hz=\d+": " in step 2",
    r"\bfs_hz\b": "the sampling rate",
    r", as in sheet=.*": " under Worksheet in step 2.",
    r"name it in step 2": "name it above; if not, choose another file in step 1",
    r" Compare zero_lag=True.| zero_lag=True credits that to SAP.|: see bl.clean(?=\.)": "",
    r"give diastolic='after'": "say so above",
    r"\bpressure_delay_s=(-?[\d.]*\d)": r"a pressure delay of \1 s in step 2",
    r"waveforms\.plot\(beats=beats\)": "the marks in step 3",
    r", or use bl\.shift_channels\(.*?\)": "",
    r"\bpressure_delay_s\b": "the pressure delay",
    r", as in encoding='[\w-]+'": " under Text encoding in step 2",
    r"[Mm]ark its start and stop": r"\g<0> in step 3",
}


def reworded(message: str) -> str:
    """A message of the kit's, for someone who has controls in place of arguments."""
    return reword(message, _ADVICE)


def failure(error: Exception) -> str:
    """The words for an error, which say so if it is not the reader's."""
    if isinstance(error, InputError | OSError):
        return str(error)
    return f"barolab itself failed here ({type(error).__name__}: {error}). Please report it."


def status(message: str) -> str:
    """A message that something has been done, as HTML."""
    return f'<div role="status">{escape(message)}</div>'


def alert(message: str) -> str:
    """A message that something is wrong, as HTML."""
    style = "border-left:4px solid #D55E00;padding:6px 10px;margin:6px 0;line-height:1.5"
    return f'<div role="alert" style="{style}">{escape(message)}</div>'


def banner(cautions: Iterable[str]) -> str:
    """Each caution once, in a box, as HTML. No cautions give no box."""
    lines = dict.fromkeys(reworded(caution.removeprefix(CAUTION)) for caution in cautions)
    if not lines:
        return ""
    items = bullets(line[:1].upper() + line[1:] for line in lines)
    heading = "<b>⚠ Caution: read this before you trust any number</b>"
    return f'<div role="alert" class="barolab-caution">{heading}{items}</div>'
