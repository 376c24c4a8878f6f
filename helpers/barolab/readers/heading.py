"""What the lines above a table state about it: the sampling rate, and the columns' titles and units."""

import re

from barolab.readers.names import is_plain
from barolab.readers.units import known_unit

_NUMBER = r"(\d[ ,.]\d{3}(?![\d.,]| ?k)|\d+(?:[.,]\d+)?(?:e[-+]?\d+)?)"
_UNIT = r"(k?hz|[mµu]?s(?:ec)?)\b"
_RATE_NAMES = (
    r"sampl[a-z]*[ _]?(?:rate|freq[a-z]*|interval|period)|sampling"
    r"|(?:sampled|recorded) at(?=.*hz)|samples (?:per|/) ?sec[a-z]*"
    r"|abtast(?:rate|frequenz)|fs|sfreq|srate|^\W*(?:rate|frequency)(?=.*hz)"
)
_ANOTHER = r"( [\d.]+(?: ?k?hz| \d|$))"  # a rate for the next channel
_RATE = re.compile(
    rf"(?<![a-z])({_RATE_NAMES})[\W_]*(?:(?:in )?{_UNIT}\W*)?{_NUMBER}(?: *{_UNIT})?{_ANOTHER}?"
)
_FACTORS = {"hz": 1, "khz": 1000, "s": 1, "ms": 1e-3, "us": 1e-6, "µs": 1e-6}


def is_comment(line: str) -> bool:
    """Whether a line or its first cell starts as programs start a comment. "#N/A" does not."""
    return bool(re.match(r"\s*(#(?![A-Z/0]+[!?]?([,;|\t]|$))|%|//|; [^\W\d])", line))


def stated_rate(lines: list[str]) -> float | None:
    """The sampling rate in Hz, if the lines state just one.

    >>> stated_rate(["Heart rate: 70", "Sample rate: 1 kHz"]), stated_rate(["Sampling interval (ms) 4"])
    (1000.0, 250.0)
    """
    rates = set()
    for line in lines:
        line = re.sub(r"([\d.,]+) samples ?(/|per) ?s(ec\w*)?\b", r"fs \1 hz", line.lower())
        line = re.sub(rf"([\d.,]+) ?{_UNIT} ?(/|per) ?sample\b", r"sample period \1 \2", line)
        for name, before, digits, after, another in _RATE.findall(line):
            unit = (before or after).removesuffix("ec")
            interval = unit not in ("", "hz", "khz")
            if re.fullmatch(r"\d[ ,.]\d{3}", digits) and (" " in digits or not (interval or unit == "khz")):
                digits = digits[0] + digits[2:]  # 1,000 Hz
            value = float(digits.replace(",", ".")) * _FACTORS.get(unit, 1)
            if another or not value or (name.endswith(("interval", "period")) and not unit):
                return None
            rates.add(round(1 / value, 9) if interval else value)
    return rates.pop() if len(rates) == 1 and 1 <= min(rates) <= 1e6 else None


def stated_columns(lines: list[str], width: int) -> tuple[list[str], list[str]]:
    """Titles and units from lines such as "# Labels: RRI" and "# Units: ms". Unknown words are left alone."""
    titles, units = [""] * width, []
    for line in lines:
        if stated := re.fullmatch(r"\W*(label|name|channel|signal|column|unit)s?\W*[:=]\s*(.+)", line, re.I):
            values = [stated[2]] if width == 1 else re.split(r"[\s,;]+", stated[2])
            if len(values) == width and stated[1].lower() == "unit":
                units = [known_unit(value) for value in values]
            elif len(values) == width and any(map(is_plain, values)):
                titles = values
    return titles, units
