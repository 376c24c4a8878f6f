"""What the workbench's steps share: labelled controls, and one way to answer a change."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from html import escape
from typing import Any

import ipywidgets as widgets

from barolab.plots.analysis import finish
from barolab.teach.workbench.messages import alert, failure, reworded

WIDTH = {"width": "900px", "max_width": "100%"}


def labelled(kind: Any, label: str, *, wide: bool = False, **options: Any) -> Any:
    """A control with its label, half the workbench wide or all of it."""
    layout = {"width": "890px" if wide else "440px", "max_width": "98%"}
    return kind(description=label, style={"description_width": "150px"}, layout=layout, **options)


def short(kind: Any, label: str, width_px: int, label_px: int, **options: Any) -> Any:
    """A control with its label, for a row that holds many."""
    style, layout = {"description_width": f"{label_px}px"}, {"width": f"{width_px}px"}
    return kind(description=label, style=style, layout=layout, **options)


def entry(label: str, placeholder: str = "") -> Any:
    """A box to type in. It answers on Enter, or when the reader leaves it."""
    return labelled(widgets.Text, label, continuous_update=False, placeholder=placeholder)


def button(label: str, width_px: int, style: str = "") -> Any:
    """A button of a given width."""
    return widgets.Button(description=label, button_style=style, layout={"width": f"{width_px}px"})


class Menu(widgets.Dropdown):
    """A dropdown in which None is a choice like any other. A plain one shows a blank for it."""

    _NONE = object()

    def __init__(self, choices: Mapping[str, Any] | None = None, **options: Any) -> None:
        super().__init__(**options)
        self.offer((choices or {}).items())

    def offer(self, choices: Iterable[tuple[str, Any]]) -> None:
        """Replace the labels and their values, and choose the first."""
        self.options = [(label, self._NONE if value is None else value) for label, value in choices]
        self.index = 0 if self.options else None

    @property
    def chosen(self) -> Any:
        """The value that is selected."""
        return None if self.value is self._NONE else self.value

    def choose(self, value: Any) -> None:
        """Select a value, or the first if it is not on offer."""
        values = [None if offered is self._NONE else offered for _, offered in self.options]
        self.index = values.index(value) if value in values else 0


def span_slider(label: str) -> Any:
    """A slider with two handles. It answers when it is let go."""
    return labelled(widgets.IntRangeSlider, label, wide=True, continuous_update=False)


def set_limits(slider: Any, span: tuple[float, float]) -> None:
    """Give a slider a new range, which need not overlap the old one."""
    slider.max = max(slider.max, span[1])
    slider.min = span[0]
    slider.max = span[1]
    slider.value = span


def row(*children: Any) -> Any:
    """Controls side by side, on as many lines as they need."""
    return widgets.Box(children, layout=WIDTH | {"flex_flow": "row wrap", "flex": "none"})


def show(widget: Any, visible: object) -> None:
    """Show or hide a widget."""
    widget.layout.display = None if visible else "none"


def text(html: str = "") -> Any:
    """A block of HTML. Whatever comes from a file must be escaped before it goes in."""
    block = widgets.HTML(html, layout=WIDTH | {"flex": "none"})
    # MathJax would otherwise typeset a channel or an event that has dollar signs in its name.
    return block.add_class("tex2jax_ignore").add_class("mathjax_ignore")


def image() -> Any:
    """A place for a figure."""
    return widgets.Image(format="png", layout=WIDTH | {"flex": "none", "display": "none"})


def draw(picture: Any, figure: Any) -> Any:
    """Show a figure in a place that `image` made."""
    picture.value = finish(figure)
    show(picture, True)
    return picture


def numbered(stem: str) -> Iterator[str]:
    """Names to try for a new file: ``stem``, ``stem_2``, ``stem_3`` and so on."""
    yield stem
    for copy in itertools.count(2):
        yield f"{stem}_{copy}"


class Bench:
    """What a step may ask of the workbench: to call it back, and to stay still while it sets controls."""

    _busy = False

    @contextmanager
    def still(self) -> Iterator[None]:
        """Let code move controls without being answered as the reader is."""
        before, self._busy = self._busy, True
        try:
            yield
        finally:
            self._busy = before

    def on(self, action: Callable[[], None], *controls: Any, refusals: Any = None) -> None:
        """Call ``action`` when the reader changes one of the controls, or presses it.

        ``refusals`` is a `text` in which to say why the action failed, if it does.
        """

        def answer(_: Any) -> None:
            if self._busy:
                return
            try:
                with self.still():
                    action()
            except Exception as error:
                if refusals is None:
                    raise
                refusals.value = alert(failure(error))

        for control in controls:
            if isinstance(control, widgets.Button):
                control.on_click(answer)
            else:
                control.observe(answer, "value")


class Step:
    """A numbered heading, controls, and a line for what is under way or has gone wrong.

    That line goes where ``...`` stands among the children.

    Attributes
    ----------
    error : str
        The message on show, or "".
    """

    def __init__(self, title: str, *children: Any) -> None:
        self.title, self.error, self.message = title, "", text()
        heading = text(f'<h4 style="margin:14px 0 4px;border-bottom:1px solid #999">{title}</h4>')
        content = [self.message if child is ... else child for child in children]
        self.widget = widgets.VBox([heading, *content], layout={"flex": "none"})

    def fail(self, message: str) -> None:
        """Show why this step cannot go on."""
        self.error = reworded(message)
        self.message.value = alert(self.error)

    @contextmanager
    def trying(self, doing: str = "") -> Iterator[None]:
        """Show any error here. From a control's callback it would go to a log that nobody opens."""
        self.error = ""
        self.message.value = f'<i role="status">{escape(doing)}</i>' if doing else ""
        try:
            yield
        except Exception as error:
            self.fail(failure(error))
        else:
            self.message.value = ""
