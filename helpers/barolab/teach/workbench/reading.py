"""Steps 1 and 2: which file, and which of its columns is what."""

import shutil
import tempfile
import weakref
from collections import Counter
from collections.abc import Callable
from html import escape
from pathlib import Path, PureWindowsPath
from typing import Any

import ipywidgets as widgets

from barolab.analysis.inputs import find_files, recordings
from barolab.beats import CHANNELS
from barolab.errors import InputError
from barolab.files import DATA
from barolab.prepare.faults import ON_THE_PULSE
from barolab.prepare.pairing import MOST_ROWS
from barolab.read import ROLES, SUFFIXES, UNITS, FileInfo, describe_file
from barolab.teach.uploads import limit_mb, take_files
from barolab.teach.workbench.messages import MOVABLE
from barolab.teach.workbench.parts import Bench, Menu, Step, entry, labelled, row, short, show, text
from barolab.waveforms import SIGNALS

EXAMPLES = DATA / "examples"
NAMES = {role: about[0] for role, about in (CHANNELS | SIGNALS).items()} | {"time_s": "Time"}
_AS_FILED = "as the file says, or guess"
_CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp1257": "Baltic",
    "cp1258": "Vietnamese",
    "cp874": "Thai",
    "cp932": "Japanese, Shift JIS",
    "gbk": "Simplified Chinese",
    "big5": "Traditional Chinese",
    "cp949": "Korean",
    "mac_roman": "Old Macintosh",
    "cp850": "DOS",
    "utf-8": "Unicode",
}


class FileStep(Step):
    """An upload, a path or an example. ``path`` is the file, and ``code`` is how a script would name it."""

    def __init__(self, bench: Bench, opened: Callable[[], None]) -> None:
        self.opened, self.path, self.code = opened, Path(), ""
        self._folder = Path(tempfile.mkdtemp(prefix="barolab-"))
        weakref.finalize(self, shutil.rmtree, self._folder, ignore_errors=True)
        self._bench, self._holder = bench, widgets.Box()
        self.choice = labelled(Menu, "or pick one")
        self.typed = entry("or type its path", "then Enter")
        self.refresh = widgets.Button(description="Refresh the list")
        advice = text(
            f'<p style="line-height:1.5;margin:4px 0">An upload can hold <b>{limit_mb()} MB at most</b>, and '
            "shows nothing until it has all arrived. A larger one never does: type that file's path, or drag "
            "it into JupyterLab's list of files on the left, press <i>Refresh the list</i> and pick it. For "
            "WFDB or the Finapres NOVA, upload the recording's files together.</p>"
        )
        super().__init__(
            "1. Choose a file", row(self._holder, self.choice, self.refresh, self.typed), advice, ...
        )
        bench.on(lambda: self.open(self.choice.chosen) if self.choice.chosen else None, self.choice)
        bench.on(self._path_typed, self.typed)
        bench.on(self.list_files, self.refresh)

    def list_files(self) -> None:
        """Offer the examples, and the recordings beside the notebook."""
        beside = [p for p in sorted(Path().glob("[!.]*")) if p.suffix.lower() in SUFFIXES and p.is_file()]
        options = [(f"example: {path.name}", path) for path in find_files([EXAMPLES])]
        self.choice.offer(
            [("an example, or a file beside this notebook", None), *options, *recordings(beside).items()]
        )
        self.choice.choose(self.path)
        # A button whose upload was too large waits for an answer for ever, so it is always made anew.
        self.upload = widgets.FileUpload(
            description="Upload a file", multiple=True, layout={"width": "170px"}
        )
        self._holder.children = [self.upload]
        self._bench.on(self._uploaded, self.upload)

    def open(self, path: Path) -> None:
        """Make this the workbench's file."""
        self.path = path
        if path.parent == EXAMPLES:
            self.code = f'DATA / "examples" / {path.name!r}'.replace("'", '"')
        else:
            self.code = repr(path.name if self._folder in path.parents else str(path))
        self.list_files()
        self.opened()

    def _path_typed(self) -> None:
        if typed := self.typed.value.strip().strip("\"'"):  # Windows puts quotes round a copied path
            self.typed.value = ""
            self.open(Path(typed))

    def _uploaded(self) -> None:
        files = take_files(self.upload)
        if not files:
            return
        with self.trying():
            folder = Path(tempfile.mkdtemp(dir=self._folder))  # so that no earlier upload is joined to it
            paths = [folder / PureWindowsPath(name).name for name, _ in files]
            for path, (_, content) in zip(paths, files, strict=True):
                path.write_bytes(content)
            known = [path for path in paths if path.suffix.lower() in SUFFIXES]  # not WFDB's annotations
            first, *others = recordings(known or paths).values()
            if others:
                raise InputError(
                    "Those are several recordings. Upload one, or use barolab analyze for a batch."
                )
        if not self.error:
            for earlier in set(self._folder.iterdir()) - {folder}:
                shutil.rmtree(earlier, ignore_errors=True)
            self.open(first)


class ChannelStep(Step):
    """A column and a unit for each role. ``options`` is empty where the guesses stand."""

    def __init__(self, bench: Bench, changed: Callable[[], None], reopened: Callable[[], None]) -> None:
        self.info, self._workbook = FileInfo("", None, (), None, ()), False
        self.found, self.notes = text(), text()
        self.kind = labelled(Menu, "Each row is", choices={"a beat": "beats", "a sample": "waveforms"})
        self.rate = entry("Sampling rate (Hz)")
        sides = {"as usual for this file": None, "before its pulse": "before", "after its pulse": "after"}
        self.diastolic = labelled(Menu, "A row's DAP lies", choices=sides)
        self.sheet = entry("Worksheet", "name or number")
        roles = dict.fromkeys((*ROLES["waveforms"][:3], *ROLES["beats"], *ROLES["waveforms"]))
        self.columns = {role: labelled(Menu, f"{NAMES[role]} column") for role in roles}
        self.units = {
            role: labelled(widgets.Dropdown, f"{NAMES[role]} unit", options=[_AS_FILED, *UNITS[role]])
            for role in roles
            if role in UNITS
        }
        self.factor = entry("mmHg per volt", "if in volts")
        pages = {f"{name} ({code})": code for code, name in _CODE_PAGES.items()}
        self.encoding = labelled(
            Menu, "Text encoding", choices={"guess (change if text is garbled)": None} | pages
        )
        self.delay = entry("Pressure delay (s)", "if the device adds one")
        self.shifts = {
            role: short(widgets.BoundedIntText, name, 140, 85, min=-MOST_ROWS, max=MOST_ROWS)
            for role, name in MOVABLE.items()
        }
        self._shift_row = row(
            text("If a column is a row out, move it by rows. +1 is one row down."), *self.shifts.values()
        )
        self.everything = labelled(widgets.Checkbox, "Show the unused roles")
        self._rows = {role: row(column) for role, column in self.columns.items()}
        for role, unit in self.units.items():
            self._rows[role].children += (unit,)
        more = row(self.kind, self.everything, self.rate, self.factor, self.diastolic, self.sheet)
        more.children += (self.delay, self.encoding)
        super().__init__(
            "2. Confirm the channels and units",
            self.found,
            *self._rows.values(),
            more,
            self._shift_row,
            ...,
            self.notes,
        )
        bench.on(changed, *self.columns.values(), *self.units.values(), self.kind)
        bench.on(changed, self.rate, self.diastolic, self.factor, self.delay, *self.shifts.values())
        bench.on(self.arrange, self.everything)
        bench.on(reopened, self.sheet, self.encoding)

    def describe(self, path: Path) -> None:
        """Fill the controls with what the reader would guess."""
        self.info, self.notes.value, self.found.value = FileInfo("", None, (), None, ()), "", ""
        self._workbook = path.suffix.lower() in (".xlsx", ".xlsm")
        self.info = info = describe_file(path, sheet=self._sheet(), encoding=self.encoding.chosen)
        self.kind.value, self.diastolic.index = info.kind or "beats", 0
        self.rate.value = self.factor.value = self.delay.value = ""
        for control in self.shifts.values():
            control.value = 0
        self.rate.placeholder = f"{info.fs_hz:g}, from the file" if info.fs_hz else "if the file has no times"
        self.everything.value = bool(info.problems)
        titles = [(c.title if c.unit in c.title else f"{c.title} ({c.unit})", c.title) for c in info.columns]
        for role, control in self.columns.items():
            control.offer([("MAP over CO, if both are read" if role == "pvr" else "not used", None), *titles])
            control.choose(self._guess(role))
        for control in self.units.values():
            control.value = _AS_FILED
        self.found.value = f"<b>{escape(path.name)}</b> (format: {escape(info.format)})"

    def arrange(self) -> None:
        """Show the controls that apply to this kind of file."""
        opened, beats = bool(self.info.columns), self.kind.value == "beats"
        for role, line in self._rows.items():
            wanted = self.columns[role].chosen or self.everything.value or self._guess(role)
            show(line, opened and role in ROLES[self.kind.value] and wanted)
        for control in (self.kind, self.everything):
            show(control, opened)
        for control in (self.rate, self.factor):
            show(control, opened and not beats)
        show(self.diastolic, opened and beats and self.columns["dap_mmhg"].chosen)
        show(self.delay, opened and not beats and self.columns["pressure_mmhg"].chosen)
        movable = self._movable() if opened else []
        for role, control in self.shifts.items():
            show(control, role in movable)
        show(self._shift_row, movable)
        show(self.sheet, self._workbook)
        show(self.widget, opened or self._workbook or self.encoding.chosen)

    def _movable(self) -> list[str]:
        """The keys of ``shifts`` that apply. Heart period alone has nothing to be out of line with."""
        used = [role for role in CHANNELS if role in self.columns and self.columns[role].chosen]
        if self.kind.value != "beats" or not set(used) - {"hp_ms"}:
            return []
        return ["pressure", *used] if set(used) & set(ON_THE_PULSE) else used

    def _guess(self, role: str) -> str | None:
        guesses = {column.role: column.title for column in self.info.columns}
        computed = role == "pvr" and {"map_mmhg", "co_l_min"} <= guesses.keys() and guesses.get(role) != role
        return None if computed else guesses.get(role)

    def _sheet(self) -> str | None:
        return self.sheet.value.strip() or None

    @property
    def options(self) -> dict[str, Any]:
        """The arguments for `barolab.read_beats`."""
        beats = self.kind.value == "beats"
        chosen = {role: self.columns[role].chosen for role in ROLES[self.kind.value]}
        for title, count in Counter(filter(None, chosen.values())).items():
            if count > 1:
                roles = " and ".join(NAMES[role] for role in chosen if chosen[role] == title)
                raise InputError(f"{title!r} is chosen for {roles}. Give each column one role.")
        # Once one guess is overruled every role is spelt out, or a freed column could be guessed anew.
        overruled = any(title != self._guess(role) for role, title in chosen.items())
        channels = dict(chosen) if overruled and any(chosen.values()) else {}
        if overruled and not channels:
            raise InputError("Choose the columns that hold the heart period or the ECG, and the pressure.")
        if channels.get("map_mmhg") and channels.get("co_l_min") and not channels["pvr"]:
            del channels["pvr"]
        units = {r: unit.value for r, unit in self.units.items() if chosen.get(r) and unit.value != _AS_FILED}
        delay_s = None
        if not beats and chosen["pressure_mmhg"]:
            if (factor := _number(self.factor)) is not None:
                units["pressure_mmhg"] = factor
            delay_s = _number(self.delay)
        return {
            "channels": channels,
            "units": units,
            "fs_hz": None if beats else _number(self.rate),
            "diastolic": self.diastolic.chosen if beats else None,
            "sheet": self._sheet(),
            "encoding": self.encoding.chosen,
            "pressure_delay_s": delay_s or 0.0,
            "shift": {role: self.shifts[role].value for role in self._movable() if self.shifts[role].value},
        }


def _number(control: Any) -> float | None:
    try:
        return float(control.value) if control.value.strip() else None
    except ValueError:
        raise InputError(f"{control.description} must be a number, but it is {control.value!r}.") from None
