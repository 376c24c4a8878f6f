"""The web edition, opened from a folder: its sliders show the numbers and the pictures that Python gives."""

import io

import numpy as np
import pytest
from PIL import Image

from barolab.cli import main
from barolab.results import show_number
from barolab.teach.explorers import catalogue
from barolab.teach.site import grids

expect = pytest.importorskip("playwright.sync_api").expect
pytestmark = pytest.mark.xdist_group("browser")
COARSE = {"age": (25, 65), "delay_s": (None, 1.0, 2.5), "tilt_deg": (0, 60), "coherence": (None, 0.4, 0.8)}


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("site") / "a course"
    with pytest.MonkeyPatch.context() as patch:  # the same export, with fewer frames
        patch.setattr(grids, "TOUR_GRID", COARSE)
        patch.setattr(grids, "MOST_FRAMES", 30)
        assert main(["export", str(folder), "--live", "00", "00a"]) == 0
    return folder


@pytest.fixture
def visit(browser, site):
    contexts, faults = [], []

    def open_(name, width=1366, **options):
        contexts.append(
            browser.new_context(viewport={"width": width, "height": 768}, offline=True, **options)
        )
        page = contexts[-1].new_page()
        page.on("pageerror", faults.append)
        page.on("requestfailed", faults.append)
        page.goto((site / f"{name}.html").as_uri())
        return page

    yield open_
    assert faults == []
    for context in contexts:
        context.close()


def shown(page, number=0):
    figure = page.locator("figure").nth(number)
    figure.scroll_into_view_if_needed()
    expect(figure.get_by_role("status")).not_to_be_empty()
    return figure


def drag(figure, label, share):
    box, mouse = figure.get_by_role("slider", name=label).bounding_box(), figure.page.mouse
    y = box["y"] + box["height"] / 2
    mouse.move(box["x"] + (1 - share) * (box["width"] - 8) + 4, y)
    mouse.down()
    mouse.move(box["x"] + share * (box["width"] - 8) + 4, y, steps=6)
    mouse.up()


def agrees(figure, name, **values):
    python = catalogue()[name](**values)
    captions = [item if isinstance(item, str) else item[0] for item in python.shown or python.numbers]
    expect(figure.locator(".numbers b")).to_have_text([show_number(python.numbers[key]) for key in captions])
    return python


def test_the_four_sliders_move_together_and_show_pythons_numbers_and_picture(visit):
    figure = shown(visit("00_tour"))
    agrees(figure, grids.TOUR)
    height = figure.bounding_box()["height"]
    for label, share in [("Age", 1), ("Tilt angle", 1), ("Vagal delay", 0), ("True LF coherence", 1)]:
        drag(figure, label, share)
    python = agrees(figure, grids.TOUR, age=65, tilt_deg=60, delay_s=1.0, coherence=0.8, sweep="coherence")
    expect(figure.get_by_role("combobox")).to_have_value("coherence")
    assert figure.bounding_box()["height"] == height <= 600

    wanted = np.asarray(Image.open(io.BytesIO(python.image.value)), dtype=int)
    figure.locator(".picture").evaluate(
        "box => Object.assign(box.style, {position: 'fixed', top: 0, left: 0, width: '900px', zIndex: 1})"
    )
    seen = np.asarray(Image.open(io.BytesIO(figure.locator(".picture").screenshot())).convert("RGB"))
    assert abs(seen[: len(wanted)] - wanted).max() <= 9  # a frame keeps every 17th level of each colour


def test_an_unstable_loop_new_noise_and_reset(visit):
    figure = shown(visit("00_tour"))
    drag(figure, "Vagal delay", 1)
    expect(figure.get_by_role("status")).to_contain_text("unstable")
    figure.get_by_role("button", name="New noise").click()
    agrees(figure, grids.TOUR, seed=1)
    figure.get_by_role("button", name="Reset").click()
    agrees(figure, grids.TOUR)


def test_from_the_keyboard_sliders_that_move_one_at_a_time_say_so_and_put_each_other_back(visit):
    page, name = visit("00a_physiology"), "physiology.pump_and_pipes"
    figure = shown(page)
    first, second, *_ = catalogue()[name].controls
    expect(figure).to_contain_text("one at a time")
    figure.get_by_role("slider").first.focus()
    page.keyboard.press("End")
    agrees(figure, name, **{first.name: first.high})
    page.keyboard.press("Tab")
    page.keyboard.press("Home")
    agrees(figure, name, **{second.name: second.low})
    expect(figure.get_by_role("slider").first).to_have_attribute("aria-valuetext", str(first.value))


def test_the_sliders_that_a_lesson_moves_together_stay_where_they_were_put(visit):
    page, name = visit("00a_physiology"), "physiology.sigmoid"
    figure = shown(page, 2)
    expect(figure).to_contain_text("The lesson's own steps")
    asked = {"sap_mmhg": 150, "reset_mmhg": 38, "stiffness": 2}
    for slider, value in zip(figure.get_by_role("slider").all(), asked.values(), strict=True):
        slider.focus()
        while (reached := slider.get_attribute("aria-valuetext")) != str(value):
            assert float(reached) < value
            page.keyboard.press("ArrowRight")
            expect(slider).not_to_have_attribute("aria-valuetext", reached)
    agrees(figure, name, **asked)


def test_frames_are_loaded_only_when_they_are_needed(visit):
    page = visit("00a_physiology")
    shown(page)
    assert page.locator("script[src*=frames]").count() == 1 < page.locator("figure").count()
    assert page.locator(".picture img").count() == 2


def test_with_scripts_off_the_stills_show_and_questions_and_hints_open(visit):
    page = visit("00_tour", java_script_enabled=False)
    expect(page.locator("figure > img")).to_be_visible()
    for title, hidden in [
        ("Move towards zero", "A later answer puts them"),
        ("Hint", "Which changes would push"),
    ]:
        expect(page.get_by_text(hidden)).to_be_hidden()
        page.locator("summary", has_text=title).first.click()
        expect(page.get_by_text(hidden)).to_be_visible()


def test_no_page_is_wider_than_a_phone(visit, site):
    page = visit("index", width=360)
    for path in sorted(site.rglob("*.html")):
        page.goto(path.as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, path.name
