"""From the cells of a text file or worksheet to columns of numbers."""

import re
import unicodedata
from array import array
from collections import Counter, defaultdict, deque
from math import isfinite, isinf, nan

import numpy as np

from barolab.errors import InputError
from barolab.readers import limits
from barolab.readers.names import is_marker, split_title
from barolab.readers.table import Column
from barolab.readers.units import known_unit, words
from barolab.results import Array

# A line number with that line's cells, or with the numbers of many lines that hold nothing else.
Row = tuple[int, list[str] | Array]

_MISSING = re.compile(r"|[-–—.?*]+|nan|n/?a|n\.a\.|null|none|missing|out of range|#[a-z/0]+[!?]?", re.I)
_GROUPED = re.compile(r"[-+]?\d{1,3}([ ,.'’])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_CLOCK = re.compile(
    r"(?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4}[ T]+|\d+ days? )?"
    r"(?:(\d{1,3}):)?(\d{1,4}):(\d\d(?:[.,]\d+|:\d{1,3})?)"
    r"\s*(?:([ap])\.?m\.?|Z|[-+]\d\d:?\d\d)?",
    re.I,
)
_WITH_UNIT = re.compile(r"([-+]?\d[\d.,' ]*?) ?([^\W\d_][\w/·.* ]{0,15})")
_SUMMARY = re.compile(r"(grand )?(totals?|sum|mean|average|median|sd|std|stdev|min|max|count):?|\w+=", re.I)
_PERSON = re.compile(r"(subject|participant|patient|person|student|volunteer)( ?(id|no|number|name))?")


def number(cell: str) -> float | None:
    """A cell's value: NaN if it is missing, seconds for a clock time, and None for text.

    >>> number("0,812"), number("1.012,5"), number("00:01:30.5"), number("812 ms"), number("-"), number("a")
    (0.812, 1012.5, 90.5, 812.0, nan, None)
    """
    try:
        return None if "_" in cell else float(cell.replace(",", "."))
    except ValueError:
        plain = _plain(cell)
    if plain != cell:
        return number(plain) if len(plain) < 50 else None
    if _MISSING.fullmatch(cell):
        return nan
    if clock := _CLOCK.fullmatch(cell):
        hours, half = int(clock[1] or 0), (clock[4] or "").lower()
        if half:
            hours = hours % 12 + 12 if half == "p" else hours % 12
        return hours * 3600 + int(clock[2]) * 60 + float(re.sub("[,:]", ".", clock[3]))
    if grouped := _GROUPED.fullmatch(cell):
        return number(cell.replace(grouped[1], ""))  # never "1,012", which was taken for a decimal above
    if (quantity := _WITH_UNIT.fullmatch(cell)) and known_unit(quantity[2]):
        return number(quantity[1])
    return None


def _plain(cell: str) -> str:
    return unicodedata.normalize("NFKC", cell).strip().strip("'").replace("−", "-")


def _unit_in(cell: str) -> str:
    """The unit that is written beside a cell's number, "clock" for a clock time, or else ""."""
    if ":" in cell:
        return "clock"
    quantity = not cell[-1:].isdigit() and _WITH_UNIT.fullmatch(_plain(cell))
    return known_unit(quantity[2]) if quantity else ""


def is_number(cell: str) -> bool:
    """Whether a cell holds a number or a clock time."""
    value = number(cell)
    return value is not None and isfinite(value)


def trimmed(cells: list[str]) -> list[str]:
    """Cells without surrounding spaces, and without the empty cells that end a row."""
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


class Body:
    """Collects the rows under a header, at eight bytes a cell."""

    def __init__(self, titles: list[str], units: list[str]) -> None:
        limits.check_size(len(titles), limits.MAX_COLUMNS, "columns")
        self.titles = [title or f"column {i + 1}" for i, title in enumerate(titles)]
        self.units = units + [""] * (len(titles) - len(units))
        self.marks: list[tuple[int, str]] = []
        self.skipped: list[int] = []
        self._empty = Counter[int]()  # for each row, the empty rows just above it
        self._person = next((i for i, t in enumerate(titles) if _PERSON.fullmatch(words(t))), None)
        self._names: set[str] = set()
        self._markers = {i for i, title in enumerate(titles) if is_marker(title)}
        self._values = array("d")
        self._problems: dict[int, str] = {}
        self._written: dict[int, set[str]] = defaultdict(set)  # the units in each column's cells
        self._last_fields: dict[int, array[int]] = defaultdict(lambda: array("B"))  # of times such as 1:02:03
        self._words: list[int] = []  # lines without a number: a footer, unless more data follow
        self._last = deque[tuple[int, int, int]](maxlen=3)  # line, cells, and cells up to the last number
        self._short: list[int] = []  # lines with too few separators for the numbers on either side

    def __len__(self) -> int:
        return len(self._values) // len(self.titles)

    @property
    def blanks(self) -> list[tuple[int, int]]:
        """Each row that empty rows part from the one before, and their number."""
        return [(row, count) for row, count in self._empty.items() if 0 < row < len(self)]

    def add(self, line: int, cells: list[str] | Array) -> None:
        """Take one `Row`."""
        self._watch_width(line, cells)
        if isinstance(cells, list):
            self._add_cells(line, trimmed(cells))
        elif cells.shape[1] == len(self.titles) and not self._words:
            self._values.frombytes(cells.tobytes())
        else:
            for offset, values in enumerate(cells.tolist()):
                self._add_cells(line + offset, [repr(value) for value in values])
        limits.check_size(len(self._values), limits.MAX_SAMPLES, "values or more")

    def _watch_width(self, line: int, cells: list[str] | Array) -> None:
        if isinstance(cells, list):
            width = len(cells)
            filled = next((i for i in range(width, 0, -1) if is_number(cells[i - 1])), 0)
        else:
            width = filled = cells.shape[1]
        if filled:
            self._last.append((line, width, filled))
        if filled and len(self._last) == 3:
            (_, _, above), (middle_line, middle_width, _), (_, _, below) = self._last
            if middle_width < min(above, below, len(self.titles)):
                self._short.append(middle_line)

    def _add_cells(self, line: int, cells: list[str]) -> None:
        width = len(self.titles)
        if cells[width : width + 1] == [""] and any(map(is_number, cells[width:])):
            cells = trimmed(cells[:width])  # somebody's sums, beside the table
        if not cells:
            self._empty[len(self)] += 1
        elif cells[-1].startswith("#") and number(cells[-1]) is None:
            self.marks.append((len(self), re.sub(r"^#(\*|\d+\s)?\s*", "", cells.pop())))
        if not cells:
            return
        values = [number(cell) for cell in cells]
        for i in (*self._markers, *range(width, len(cells))):
            if i < len(cells) and _unit_in(cells[i]) not in ("", "clock"):
                values[i] = None  # "5 min" is a label here
        texts = [i for i, value in enumerate(values) if value is None and i not in self._markers]
        if texts and (_SUMMARY.fullmatch(cells[texts[0]]) or not any(map(is_number, cells))):
            (self.skipped if cells == self.titles[: len(cells)] else self._words).append(line)
            return
        if self._words:
            raise InputError(
                f"Line {self._words[0]} holds text in the middle of the table. "
                "Correct or delete it, or start it with # to make it an event."
            )
        if any(value is not None and isfinite(value) for value in values[width:]):
            raise InputError(
                f"Line {line} has {len(cells)} cells, but the table has {width} columns. Give every column "
                "a title, and do not use commas both between cells and inside numbers."
            )
        for i, value in enumerate(values):
            self._watch_cell(line, i, cells[i], value)
        if any(value is not None and cell for value, cell in zip(values, cells, strict=True)):
            self._values.extend([nan if value is None else value for value in values[:width]])
            self._values.extend([nan] * (width - len(values)))

    def _watch_cell(self, line: int, i: int, cell: str, value: float | None) -> None:
        """Keep whatever a cell says besides its number: an event, a name, a fault or a unit."""
        if value is None and (i in self._markers or i >= len(self.titles)):
            self.marks.append((len(self), cell))
        elif value is None and i == self._person:
            self._names.add(cell.casefold())
            self._problems.setdefault(i, f"Line {line} has text")
        elif value is None or isinf(value):
            # Words are not quoted, since they could be somebody's name.
            shown = "text" if value is None and re.search(r"[^\W\d]{3}", cell) else repr(cell[:30])
            self._problems.setdefault(i, f"Line {line} has {shown}")
        elif unit := _unit_in(cell):
            self._written[i].add(unit)
            if fields := re.fullmatch(r"\d+:\d\d:(\d\d)", cell):
                self._last_fields[i].append(int(fields[1]))

    def columns(self) -> list[Column]:
        """The columns, each with a title of its own."""
        if not len(self):
            raise InputError("It has titles but no rows of numbers.")
        if 0 < len(self._short) <= 1 + len(self) / 10:  # many are a habit of leaving out empty last cells
            raise InputError(
                f"Line {self._short[0]} has fewer cells than the lines around it, so its values may be in "
                "the wrong columns. Add the missing separator, even for an empty last cell."
            )
        self.skipped += self._words
        grid = np.frombuffer(self._values).reshape(len(self), -1)
        if self._person is not None:
            codes = grid[:, self._person]
            if (count := len(self._names) + len(np.unique(codes[np.isfinite(codes)]))) > 1:
                raise InputError(
                    f"{self.titles[self._person]!r} names {count} people, whose beats are not one series. "
                    "Give each person a file or a sheet."
                )
        return [self._column(i, values) for i, values in enumerate(grid.T)]

    def _column(self, i: int, values: Array) -> Column:
        title, written = self.titles[i], self._written[i]
        column = Column(title, self.units[i].strip("()[]- ") or split_title(title)[1], values)
        if "clock" in written:
            known = ~np.isnan(values)
            values[known], column.unit = _elapsed(values[known], np.array(self._last_fields[i])), "clock"
        elif written:
            if len(units := sorted({*written, known_unit(column.unit)} - {""})) > 1:
                column.problem = f"{title!r} mixes {' and '.join(units)}. Write it in one unit."
            column.unit = units[0]
        if i in self._problems:
            column.problem = f"{self._problems[i]} under {title!r}. Put a number there, or nothing."
        return column


def _elapsed(seconds: Array, last_fields: Array) -> Array:
    """Clock times as seconds from the first."""
    if len(last_fields) == len(seconds) and np.mean(last_fields >= 60) > 0.1:
        seconds = (seconds - last_fields) / 60 + last_fields / 100  # a stopwatch's minutes:seconds:hundredths
    seconds = np.unwrap(seconds, period=86400)  # past midnight
    for turn in (3600, 43200):  # clocks that show no hours, or only twelve
        seconds[1:] += turn * np.cumsum(np.abs(np.diff(seconds) + turn) < 60)
    return np.round(seconds - seconds[0], 6)


def number_repeats(columns: list[Column]) -> None:
    """Number the titles that occur more than once, so that ``channels`` can tell them apart."""
    counts, seen = Counter(column.title for column in columns), Counter[str]()
    for column in columns:
        if counts[title := column.title] > 1:
            seen[title] += 1
            column.title = f"{title} #{seen[title]}"
