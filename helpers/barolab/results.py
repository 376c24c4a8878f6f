"""What every result has in common: a summary, a table for the notebook and a figure."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from html import escape
from importlib import import_module
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar, dataclass_transform

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Array = NDArray[np.float64]


def draw(name: str, *args: Any, **options: Any) -> Figure:
    """Call ``barolab.plots.<module>.<function>``, so that matplotlib loads only when a figure is wanted."""
    module, function = name.split(".")
    figure: Figure = getattr(import_module(f"barolab.plots.{module}"), function)(*args, **options)
    return figure


def html_table(caption: str, rows: list[tuple[str, ...]], notes: tuple[str, ...] = ()) -> str:
    """A table whose first row is its header, with notes beneath. All text is escaped."""
    body = ""
    for number, row in enumerate(rows):
        tag = "td" if number else "th"
        cells = "".join(f'<{tag} style="text-align:left">{escape(cell)}</{tag}>' for cell in row)
        body += f"<tr>{cells}</tr>"
    below = "".join(f"<div><small>{escape(note)}</small></div>" for note in notes)
    return f"<div><b>{escape(caption)}</b><table>{body}</table>{below}</div>"


def show_number(value: float) -> str:
    """Three significant digits, but never an exponent for a large value."""
    return f"{value:.0f}" if abs(value) >= 100 else f"{value:.3g}"


def with_unit(name: str, unit: str) -> str:
    """A name, with its unit in brackets if it has one."""
    return f"{name} ({unit})" if unit else name


def _frozen(value: Any) -> Any:
    """An array, or a named tuple of arrays, as a view that cannot be written to."""
    if isinstance(value, np.ndarray):
        value = value.view()
        value.flags.writeable = False
    return value._make(map(_frozen, value)) if hasattr(value, "_make") else value


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result:
    """A method's answer. Subclasses add their evidence and settings as fields.

    Attributes
    ----------
    source : str
        What was analysed. It says "simulated" whenever that is so.
    notes : tuple of str
        Cautions, and the reason for every NaN in the summary.
    """

    title: ClassVar[str]
    figure: ClassVar[str]  # "module.function" in barolab.plots
    indexes: ClassVar[dict[str, tuple[str, str]]]  # summary key: (meaning, unit)

    source: str = ""
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for one in fields(self):
            object.__setattr__(self, one.name, _frozen(getattr(self, one.name)))

    def summary(self) -> dict[str, float]:
        """The indexes as a flat dictionary."""
        return {key: float(getattr(self, key)) for key in self.indexes}

    def plot(self, **options: Any) -> Figure:
        """Draw the evidence behind the indexes."""
        return draw(self.figure, self, **options)

    def _rows(self) -> list[tuple[str, ...]]:
        return [
            (self.indexes[key][0], show_number(value), self.indexes[key][1], key)
            for key, value in self.summary().items()
        ]

    def _caption(self) -> str:
        return f"{self.title}: {self.source}" if self.source else self.title

    def _repr_html_(self) -> str:
        return html_table(self._caption(), [("Index", "Value", "Unit", "Key"), *self._rows()], self.notes)

    def __repr__(self) -> str:
        lines = [f"  {key:<22}{value:>8} {unit}".rstrip() for _, value, unit, key in self._rows()]
        return "\n".join([self._caption(), *lines, *(f"  Note: {note}" for note in self.notes)])


R = TypeVar("R", bound=Result)


def index(meaning: str, unit: str = "") -> Any:
    """A field of a `result_class` that is also a key of its summary and a row of its table."""
    return field(metadata={"index": (meaning, unit)})


@dataclass_transform(kw_only_default=True, frozen_default=True, field_specifiers=(index,))
def result_class(**worked_out: tuple[str, str]) -> Callable[[type[R]], type[R]]:
    """Make a frozen dataclass whose ``indexes`` are its `index` fields and any that `summary` works out."""

    def make(cls: type[R]) -> type[R]:
        dataclass(frozen=True, eq=False, repr=False, kw_only=True)(cls)
        cls.indexes = {one.name: one.metadata["index"] for one in fields(cls) if one.metadata} | worked_out
        return cls

    return make
