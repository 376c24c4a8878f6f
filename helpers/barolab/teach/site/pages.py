"""Notebooks and the manual's Markdown as web pages. Mathematics becomes MathML."""

import json
import posixpath
import re
from collections.abc import Mapping
from html import escape
from pathlib import Path
from typing import Any, NamedTuple

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.anchors import anchors_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from nbformat import NotebookNode
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from barolab.teach.explorers import catalogue

HERE = Path(__file__).parent
_IMPORT = re.compile(r"^from barolab\.teach\.explorers import (\w+)(?: as (\w+))?$", re.MULTILINE)
_FENCE = re.compile(r"^```python\n(.*?)^```$", re.MULTILINE | re.DOTALL)

Explorers = Mapping[str, dict[str, Any]]  # those that are live, as `write_frames` describes them


class Page(NamedTuple):
    """One page: where its text lies in the project, its address in the site, its title and its HTML."""

    source: str
    address: str
    title: str
    body: str


def _python(code: str, language: str = "python", _: str = "") -> str:
    return str(highlight(code, PythonLexer(), HtmlFormatter(nowrap=True))) if language == "python" else ""


def _mathml(latex: str, options: dict[str, Any]) -> str:
    return str(convert(latex, display="block" if options["display_mode"] else "inline"))


MARKDOWN = (
    MarkdownIt("commonmark", {"highlight": _python})
    .enable("table")
    .use(anchors_plugin, max_level=4)
    .use(dollarmath_plugin, renderer=_mathml, double_inline=True)
)


def _called(code: str, lesson: NotebookNode) -> list[str]:
    """The explorers that some code of a lesson shows, by their names in the catalogue."""
    imports = _IMPORT.findall("\n".join(cell.source for cell in lesson.cells))
    modules = {alias or module: module for module, alias in imports}
    calls = re.findall(r"^(\w+)\.(\w+)\(", code, re.MULTILINE)
    names = [f"{modules[owner]}.{function}" for owner, function in calls if owner in modules]
    return [name for name in names if name in catalogue()]


def explorers_in(lesson: NotebookNode) -> list[str]:
    """Every explorer of a lesson, with those that a fold offers for pasting."""
    return [name for cell in lesson.cells for name in _called(cell.source, lesson)]


def _live(name: str, explorers: Explorers, still: str = "") -> str:
    return f'<figure data-explorer="{escape(json.dumps(explorers[name]))}">{still}</figure>'


def _output(output: NotebookNode) -> str:
    data = output.get("data", {})
    text = output.get("text") or data.get("text/plain", "")
    if "image/png" in data:
        return f'<img alt="{escape(text)}" src="data:image/png;base64,{data["image/png"].strip()}">'
    return f'<div class="output">{data.get("text/html") or f"<pre>{escape(text)}</pre>"}</div>'


def lesson_body(lesson: NotebookNode, explorers: Explorers) -> str:
    """A lesson's cells as HTML."""

    def live_in(code: str) -> list[str]:
        return [name for name in _called(code, lesson) if name in explorers]

    def with_explorers(fence: re.Match[str]) -> str:
        return "\n\n".join([fence[0], *(_live(name, explorers) for name in live_in(fence[1]))]) + "\n"

    parts = []
    for cell in lesson.cells:
        if cell.cell_type == "markdown":
            parts.append(MARKDOWN.render(_FENCE.sub(with_explorers, cell.source)))
            continue
        tags = cell.metadata.get("tags", ())
        code = f"<pre><code>{_python(cell.source)}</code></pre>"
        if "hide" in tags:
            code = f'<details class="code"><summary>The code for this</summary>{code}</details>'
        # An exercise's "not attempted" says nothing on a page where no code runs.
        outputs = [] if "exercise" in tags else list(map(_output, cell.outputs))
        for name in live_in(cell.source):
            outputs[-1] = _live(name, explorers, outputs[-1])
        parts += [code, *outputs]
    return "\n".join(parts)


def whole(page: Page, addresses: Mapping[str, str], before: Page | None, after: Page | None) -> str:
    """A page's file. ``addresses`` says where each of the project's files lies in the site."""

    def way_to(address: str) -> str:
        return posixpath.relpath(f"/{address}", posixpath.dirname(f"/{page.address}"))

    def in_site(path: str) -> str | None:
        address = addresses.get(posixpath.normpath(posixpath.join(posixpath.dirname(page.source), path)))
        return address and way_to(address)

    def link(found: re.Match[str]) -> str:
        path, anchor, words = found.groups()
        target = in_site(path)
        return f'<a href="{target}{anchor}">{words}</a>' if target else words  # a file that the site lacks

    def neighbour(other: Page | None, relation: str, form: str) -> str:
        if other is None:
            return "<span></span>"
        return f'<a rel="{relation}" href="{way_to(other.address)}">{form.format(escape(other.title))}</a>'

    body = re.sub(r'<a href="(?!https?:|#)([^"#]+)([^"]*)">(.*?)</a>', link, page.body, flags=re.DOTALL)
    body = re.sub(r'(?<=<img src=")(?!data:|https?:)[^"]+', lambda found: in_site(found[0]) or "", body)
    contents = f'<a href="{way_to("index.html")}">Contents</a>'
    nav = f"<nav>{neighbour(before, 'prev', '← {}')}{contents}{neighbour(after, 'next', '{} →')}</nav>"
    if page.address == "index.html":
        nav = ""
    style = (HERE / "style.css").read_text("utf-8") + HtmlFormatter().get_style_defs("code")
    head = '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
    head += f"<title>{escape(page.title)}</title><style>{style}</style>"
    if "data-explorer" in body:
        head += '<script defer src="explorers.js"></script>'
    return f'<!doctype html>\n<html lang="en">{head}\n{nav}<main>{body}</main>{nav}</html>\n'
