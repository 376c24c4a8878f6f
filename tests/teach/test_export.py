"""The web edition's pages, and the plans for its frames. A browser tries the live ones in test_site.py."""

import re
from pathlib import PurePosixPath

import pytest

from barolab.cli import main
from barolab.teach.course import with_outputs
from barolab.teach.explorer import Choice, Slider, Toggle
from barolab.teach.explorers import catalogue
from barolab.teach.masters import masters
from barolab.teach.site import grids
from barolab.teach.site.pages import explorers_in
from barolab.teach.site.routes import ROUTES

NAMES = [master.stem for master in masters(extras=True)]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    assert main(["export", str(folder), "--stills"]) == 0
    return folder


def test_every_page_stands_alone_with_its_mathematics_and_its_links(site):
    pages = {path.resolve(): path.read_text("utf-8") for path in site.rglob("*.html")}
    assert {*NAMES, "index", "about", "model", "trs"} <= {path.stem for path in pages}
    for path, page in pages.items():
        assert "<script" not in page
        assert not re.findall('src="https?:', page)
        for link, anchor in re.findall(r'(?:href|src)="(?!https?:|data:)([^"#]*)#?([^"]*)"', page):
            target = (path.parent / link).resolve() if link else path
            assert target.is_file(), f"{path.name} links to {link}"
            assert not anchor or f'id="{anchor}"' in pages[target], f"{path.name} links to {link}#{anchor}"
        prose = re.sub("<code.*?</code>|<pre.*?</pre>", "", page, flags=re.DOTALL)
        assert not re.findall(r".{20}(?:\$|\\[a-zA-Z]+).{20}", prose), f"LaTeX was left in {path.name}"
    assert "<mfrac>" in pages[(site / "05_phase_and_latency.html").resolve()]


def test_next_leads_through_the_whole_course_and_previous_leads_back(site):
    for relation, order in (("next", NAMES), ("prev", NAMES[::-1])):
        visited = order[:1]
        while step := re.search(
            f'rel="{relation}" href="(\\w+)', (site / f"{visited[-1]}.html").read_text("utf-8")
        ):
            visited.append(step[1])
        assert visited == order


def test_the_site_holds_pages_and_pictures_alone(site):
    assert {PurePosixPath(path).suffix for path in site.rglob("*.*")} <= {".html", ".png", ".gif"}


def test_an_export_replaces_an_earlier_one_only_when_asked(site, capsys):
    assert main(["export", str(site), "--no-answers"]) == 1
    assert "--overwrite" in capsys.readouterr().err
    assert "Worked answer" in (site / "00_tour.html").read_text("utf-8")
    assert not (site / "frames").exists()


@pytest.mark.parametrize(
    ("options", "words"), [("--live 99", "No lesson"), ("--stills --live 00", "one of the two")]
)
def test_a_wrong_choice_of_lessons_writes_nothing(tmp_path, capsys, options, words):
    assert main(["export", str(tmp_path / "site"), *options.split()]) == 1
    assert words in capsys.readouterr().err
    assert not (tmp_path / "site").exists()


def test_every_explorer_is_found_in_its_lesson():
    found = set()
    for lesson in map(with_outputs, masters()):
        shown = sum("Run this cell to move" in str(cell.get("outputs")) for cell in lesson.cells)
        assert len(explorers_in(lesson)) >= shown
        found |= set(explorers_in(lesson))
    assert found == set(catalogue())


def test_a_slider_is_thinned_to_round_numbers_and_keeps_its_start_and_its_ends():
    assert grids.positions(Slider("age", "Age", 21, 70, 1, 23), 9) == [21, 23, 30, 40, 50, 60, 70]
    assert grids.positions(Slider("x", "X", 0.0, 0.3, 0.1, 0.1), 9) == [0, 0.1, 0.2, 0.3]


def test_a_small_explorer_gets_every_combination_and_a_large_one_says_that_it_does_not():
    small = [Slider("a", "A", 0, 9, 1, 0), Toggle("b", "B"), Choice("c", "C", ("x", "y", "z"))]
    plan = grids.grid("small", small, {"a": 0, "b": False, "c": "x"})
    assert (len(plan.settings), plan.note) == (10 * 2 * 3, "")
    large = [Slider(name, name, 0, 9, 1, 0) for name in "abcd"]
    plan = grids.grid("large", large, dict.fromkeys("abcd", 0))
    assert len(plan.settings) == 1 + 4 * 9
    assert "one at a time" in plan.note


@pytest.mark.parametrize("name", catalogue())
def test_each_value_of_each_control_can_be_reached_from_the_start(name):
    controls = catalogue()[name].controls
    start = {c.name: c.options[0] if isinstance(c, Choice) else c.value for c in controls} | {"seed": 0}
    plan = grids.grid(name, controls, start)
    for control, values in plan.values.items():
        assert all(start | {control: value} in plan.settings for value in values)
    assert name == grids.TOUR or len(plan.settings) <= grids.MOST_FRAMES + grids.NOISE_DRAWS


@pytest.mark.parametrize("name", ROUTES)
def test_a_lessons_steps_can_be_dragged_through_one_after_another(name):
    explorer = catalogue()[name]()
    here = dict(explorer.values)
    plan = grids.grid(name, list(explorer.controls.values()), here)
    for control, value in ROUTES[name].items():
        assert value in plan.values[control]
        assert all(here | {control: passed} in plan.settings for passed in plan.values[control])
        here |= {control: value}
    assert explorer.set(**here).numbers
