"""The kit advises in the words of a script. Whoever gives marks or flags needs the same advice in those.

Most advice is not an error but a note: plain text, which is saved with the beats and read back. So it
cannot carry its option as an object, and is reworded by a table of patterns.
"""

import re
from collections.abc import Callable, Mapping

Wording = Mapping[str, str | Callable[[re.Match[str]], str]]
SHIFT_ROWS = r"""['"](\w+)['"]: *([+-]?\d+)"""  # one channel of a shift, and its rows


def _shift_flags(advice: re.Match[str]) -> str:
    flags = [f"--shift {name}={rows}" for name, rows in re.findall(SHIFT_ROWS, advice[0])]
    return " ".join(flags) or advice[0]


_MARKS = {
    r"Give (the test's )?(start_s and )?stop_s": "Mark its start and stop",
    r"give (start_s and )?stop_s": "mark its start and stop",
    r"start_s and stop_s": "the marks",
    r"\.plot\(\)": "the figure",
    r"bl\.clean\(beats\) (fills|repairs)": r"cleaning \1",
    r"bl\.clean\(beats, repair=": r"In Python, \g<0>",
    r"(?<=\. )cleaning": "Cleaning",
}
_FLAGS: Wording = {
    r", or use bl\.shift_channels\(.*?\)": "",  # the flag is named just before
    r"\bshift=\{.*?\}|(?:bl\.)?shift_channels\(\w+, *\{.*?\}\)": _shift_flags,
    r"channels=\{'(\w+)': None\}": r"--channel \1=",
    r"channels=\{'(\w+)': ['\"]?(.*?)['\"]?\}": r'--channel "\1=\2"',
    r"units=\{'(\w+)': '?(.*?)'?\}": r"--unit \1=\2",
    r"""\bencoding=['"]([\w-]+)['"]""": r"--encoding \1",
    r"\bpressure_delay_s=": "--pressure-delay ",
    r"\bpressure_delay_s\b": "--pressure-delay",
    r"\bfs_hz=": "--fs ",
    r"\bfs_hz\b": "--fs",
    r"\bsheet=": "--sheet ",
    r"""\bdiastolic=['"](\w+)['"]""": r"--diastolic \1",
    r"bl\.clean\(beats, max_run=(\d+)\)|\bmax_run=(\d+)": r"--max-run \1\2",
    r"(?:beats)?\.between\(\)": "--segment",
    r"with channels\b": "with --channel",
    r"\bin units\b": "with --unit",
    r"\bgive units\b": "give --unit",
    r"\b(?:zero_lag|min_k2)=\w+": r"\g<0> (in Python)",
    r"[Mm]ark its start and stop": r"\g<0> with --mark",
    r"ask to overwrite it": "add --overwrite",
    r"let longer gaps be filled": "fill longer gaps with --max-run",
}


def reword(message: str, wording: Wording) -> str:
    """A message with each of a table's patterns replaced, in their order."""
    for pattern, words in wording.items():
        message = re.sub(pattern, words, message)
    return message


def for_marks(message: str) -> str:
    """A manoeuvre's message, for someone who gives its times as marks and not as arguments."""
    return reword(message, _MARKS)


def for_command_line(message: str) -> str:
    """A message with each option that it names written as a flag of ``barolab analyze``.

    >>> for_command_line("Try shift={'sap_mmhg': 1, 'dap_mmhg': -1} or encoding='cp1250'.")
    'Try --shift sap_mmhg=1 --shift dap_mmhg=-1 or --encoding cp1250.'
    """
    return reword(message, _FLAGS)
