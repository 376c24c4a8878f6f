"""Plain tables, from text or a worksheet: finds the row of titles under whatever stands above it."""

import re
from collections.abc import Iterable
from itertools import dropwhile, takewhile

import numpy as np

from barolab.errors import InputError
from barolab.readers import limits
from barolab.readers.cells import Body, Row, is_number, number, trimmed
from barolab.readers.guess import guess_roles
from barolab.readers.heading import is_comment, stated_columns, stated_rate
from barolab.readers.names import ROLES, is_plain, roles_of
from barolab.readers.table import Table, says_simulated
from barolab.readers.units import known_unit

Head = list[tuple[int, list[str]]]
_Layout = tuple[int, int, list[str], list[str]]  # the top row, the first row of numbers, titles and units

_PERSONAL = re.compile(r"\b(name|patient|subject|participant|born|birth|dob|id)\b.*\w|: \S", re.I)


def read(head: Head, rows: Iterable[Row], n_lines: int) -> Table:
    """A table from its first rows that are not empty, all its rows, and the number of lines."""
    cells = [trimmed(cells) for _, cells in head]
    top, first, titles, units = _find_titles(cells)
    heading = [" ".join(" ".join(row).split()) for row in cells[:top]]
    if not titles:
        titles, units = stated_columns(heading, max(len(row) for row in cells[first:]))
    roles = {role for title in titles for role in roles_of(title)} - {"time_s", "resp"}
    if roles and roles <= set(ROLES["beats"]):
        limits.check_size(n_lines - head[first][0] + 1, limits.MAX_BEATS, "rows of beats")
    limits.check_size(n_lines * len(titles), limits.MAX_SAMPLES, "values")
    body = Body(titles, units)
    for row in dropwhile(lambda row: row[0] < head[first][0], rows):
        body.add(*row)
    table = Table("table", body.columns(), marks=body.marks, blanks=body.blanks, fs_hz=stated_rate(heading))
    _drop_means(table)
    guess_roles(table.columns)
    table.simulated = any(says_simulated(cell) for row in cells[:first] for cell in row)
    if top:
        table.notes.append(f"The table starts at line {head[top][0]}, and what stands above it was skipped.")
    if body.skipped:
        table.notes.append(
            f"Skipped {len(body.skipped)} rows of text or totals, from line {body.skipped[0]}."
        )
    return table


def _drop_means(table: Table) -> None:
    """Drop a few last rows that stand apart, if one of them holds the means of the columns above."""
    count = len(table.columns[0].values)
    apart = [row for row, _ in table.blanks[-7:] if row >= count - 6]
    if not apart or apart[0] < 20 or len(table.blanks) > count / 4:
        return
    end, matches = apart[0], []
    for column in table.columns:
        above = column.values[:end]
        if roles_of(column.title) - {"time_s"} or len(table.columns) == 1:
            matches.append(np.isclose(column.values[end:], np.nanmean(above), rtol=1e-3))
    if matches and np.all(matches, axis=0).any():
        table.notes.append(f"Skipped the last {count - end} rows, which hold the means of those above.")
        for column in table.columns:
            column.values = column.values[:end]


def _are_units(row: list[str]) -> bool:
    if any(is_number(cell) or roles_of(cell) - {"time_s"} for cell in row):
        return False
    return any(map(known_unit, row)) or all(re.fullmatch(r"-?|[(\[].*[)\]]", cell) for cell in row)


def _is_data(row: list[str]) -> bool:
    return not is_comment(row[0]) and (any(map(is_number, row)) or None not in map(number, row))


def _find_titles(rows: list[list[str]]) -> _Layout:
    """The layout with the most known titles over the longest run of numbers. It may have no titles."""
    is_data = [_is_data(row) for row in rows]
    layouts: dict[tuple[int, bool, int], _Layout] = {}  # the first one with each score
    for top in range(len(rows)):
        if is_data[top] and top:
            continue
        titles, units, first = ([], [], 0) if is_data[top] else (rows[top], [], top + 1)
        if titles and first < len(rows) and _are_units(rows[first]):
            units, first = rows[first], first + 1
        start = first
        while start < len(rows) and is_comment(rows[start][0]):
            start += 1
        if titles and start > first and is_comment(titles[0]) and not any(map(is_plain, titles)):
            continue  # of several comments, only the last can hold unknown titles
        if not (run := len(list(takewhile(bool, is_data[start : start + 10])))):
            continue
        known = sum(bool(roles_of(title)) for title in titles[: limits.MAX_COLUMNS])
        if known > 1:  # such titles stand even if a line of text soon interrupts their table
            run = sum(is_data[start : start + 10])
        if titles and not _is_heading(titles, rows[start : start + 10]):
            score = (3 if known > 1 else min(run, 3), known > 0, run)
            layouts.setdefault(score, (top, first, titles, units))
        else:
            layouts.setdefault((min(run, 3), False, run), (start, start, [], []))
    if not layouts:
        raise InputError("It has no rows of numbers near its top. Export the data as text, CSV or xlsx.")
    top, first, titles, units = layouts[max(layouts)]
    # Without titles, lines such as "Age;30" can be told from data only by their words.
    while not titles and number(rows[first][0]) is None and is_number(rows[-1][0]):
        top = first = first + 1
    return top, first, [" ".join(title.lstrip("#%").split()) for title in titles], units


def _is_heading(row: list[str], below: list[list[str]]) -> bool:
    """Whether the words above some numbers are a remark about them, and not their titles."""
    width = max(i + 1 for cells in below for i, cell in enumerate(cells) if is_number(cell) or i == 0)
    if len(row) == 1 < width or (is_comment(row[0]) and width == 1):
        return not is_plain(row[0])
    if is_comment(row[0]) and not width <= len(row) <= max(map(len, below)):
        return not any(map(is_plain, row))
    return not any(map(roles_of, row)) and any(map(_PERSONAL.search, row))
