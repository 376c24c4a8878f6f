"""Marking a manoeuvre in the workbench."""

from pathlib import Path

import pytest

import barolab as bl
from barolab.files import DATA
from barolab.plots.style import HouseFigure
from barolab.teach.workbench import Workbench

# A strain from 30 to 45 s, whose ratio is 1200 / 750 = 1.6.
STRAIN = bl.Beats(hp_ms=[1000] * 30 + [750] * 20 + [1200] * 10 + [1000] * 40)


@pytest.fixture
def bench(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(HouseFigure, "png", lambda _: b"")
    bench = Workbench(STRAIN.save("strain.csv"))
    bench.review.clean.value = False
    return bench


def add(bench, start, stop=""):
    marker = bench.review.marker
    marker.start.value, marker.stop.value = start, stop
    marker.add.click()
    return marker


def test_a_strain_is_marked_at_the_cursor_repeated_in_python_and_removed(bench):
    marker = bench.review.marker
    for time_s, button in ((30, marker.start_here), (45, marker.stop_here)):
        bench.review.close_up.time.value = time_s
        button.click()
    marker.add.click()
    assert "Valsalva manoeuvre from 30 to 45 s, added by you" in marker.listing.value
    bench.results.age.choose(78)
    bench.results.button.click()
    assert bench.found.manoeuvres["valsalva"].valsalva_ratio == 1.6
    assert b"Normal valsalva_ratio" in bench.downloads.files["report"]
    exec(bench.downloads.code, {})
    assert Path("strain_results.csv").read_bytes() == bench.downloads.files["table"]
    assert Path("strain_report.html").read_bytes() == bench.downloads.files["report"]

    marker.remove.click()
    marker.remove.click()
    assert (bench.found, bench.results.manoeuvres.children) == (None, ())
    bench.results.button.click()
    assert (bench.found.trials, bench.found.settings.age) == ((), None)


@pytest.mark.parametrize(
    ("times", "message"), [(("", ""), "Give the start"), (("45", "30"), "later stop"), (("500",), "within")]
)
def test_a_bad_time_gets_a_message_and_adds_nothing(bench, times, message):
    marker = add(bench, *times)
    assert message in marker.status.value
    assert marker.marks == []


def test_marks_outlive_a_new_reading_but_not_a_new_file(bench):
    marker = add(bench, "30,5", "45")
    bench.channels.encoding.index = 1
    assert marker.marks == [("strain", 30.5, 45)]
    bench.file.open(DATA / "examples" / "lying_standing.csv")
    assert marker.marks == []
    assert "Standing up at 300.7 s, from the file" in marker.listing.value


def test_a_late_click_does_not_bring_back_the_last_recording(bench):
    bench.file.typed.value = "absent.csv"
    add(bench, "30", "45")
    bench.review.clean.value = True
    assert [step.widget.layout.display for step in bench.steps[2:]] == ["none"] * 4
