"""Lesson 13 in JupyterLab: from an upload to a downloaded report, as a new user would go."""

import pandas as pd
import pytest

from barolab.analysis import analyze_file
from barolab.files import DATA

expect = pytest.importorskip("playwright.sync_api").expect
pytestmark = pytest.mark.xdist_group("browser")
PATIENCE = 120_000


class Bench:
    """The workbench on the page, reached through its labels."""

    def __init__(self, page):
        self.page, self.box = page, page.locator(".barolab-bench")
        self.alert = self.box.get_by_role("alert")
        self.button = self.box.get_by_role("button", name="Run the methods")

    def control(self, label):
        return self.box.get_by_label(label, exact=True)

    def upload(self, *paths):
        with self.page.expect_file_chooser() as chooser:
            self.box.get_by_role("button", name="Upload a file").click()
        chooser.value.set_files(paths)

    def says(self, text):
        expect(self.box).to_contain_text(text, timeout=PATIENCE, use_inner_text=True)

    def run(self):
        self.button.click()
        expect(self.box.get_by_role("link", name="Download the report")).to_be_visible(timeout=PATIENCE)

    def download(self, what, folder):
        with self.page.expect_download() as download:
            self.box.get_by_role("link", name=f"Download the {what}").click()
        download.value.save_as(path := folder / download.value.suggested_filename)
        return path

    def read_report(self, path):
        """The text of a report whose pictures all show and which asks for nothing else."""
        page, asked = self.page.context.new_page(), []
        page.on("request", lambda request: asked.append(request.url))
        page.goto(path.as_uri())
        widths = page.locator("img").evaluate_all("images => images.map(image => image.naturalWidth)")
        text = page.inner_text("body")
        page.close()
        assert len(widths) >= 4
        assert set(widths) == {900}
        assert [url for url in asked if not url.startswith("data:")] == [path.as_uri()]
        return text


@pytest.fixture(scope="module")
def bench(open_lesson):
    notebook = open_lesson("13_your_recording")
    notebook.run_all()
    yield Bench(notebook.page)
    notebook.page.context.close()


def test_it_starts_with_the_examples_results_and_every_control_is_labelled(bench, tmp_path):
    table = pd.read_csv(bench.download("table", tmp_path))
    assert table["segment"].tolist() == ["lying", "standing"]
    unlabelled = "all => all.filter(one => one.offsetParent && !one.labels[0]?.innerText.trim()).length"
    assert bench.box.locator("select, input").count() > 20
    expect(bench.control("Sex")).to_have_value("not given")
    assert bench.box.locator("select, input").evaluate_all(unlabelled) == 0


def test_a_beatscope_file_goes_from_upload_to_report(bench, exports, tmp_path):
    bench.upload(exports / "beatscope-beats.txt")
    bench.says("Marker key pressed: the steadiest 256")
    expect(bench.box.get_by_role("link")).to_have_count(0)  # the example's results are gone
    bench.control("Posture in A").select_option("lying")
    bench.control("Age (years)").select_option("34")
    bench.run()
    text = bench.read_report(bench.download("report", tmp_path))
    assert "beatscope-beats.txt" in text
    assert "Beside the published quartiles" in text
    assert "Sympathetic sequences: There is no channel for MSNA" in text
    shown = pd.read_csv(bench.download("table", tmp_path)).set_index("segment")["brs_lf"]
    expected = analyze_file(exports / "beatscope-beats.txt")["Marker key pressed"].summary()["brs_lf"]
    assert shown["Marker key pressed"] == pytest.approx(expected)


def test_a_wrong_file_gets_a_message_and_no_results(bench, tmp_path):
    (wrong := tmp_path / "shopping.csv").write_text("Apples,Pears\n1,2\n3,4\n")
    bench.upload(wrong)
    expect(bench.alert).to_contain_text("No cardiovascular channel", timeout=PATIENCE)
    expect(bench.alert).to_contain_text("'Apples', 'Pears'")
    expect(bench.button).to_be_hidden()
    (wrong := tmp_path / "session.adicht").write_bytes(b"\0\1\2")
    bench.upload(wrong)
    expect(bench.alert).to_contain_text("In LabChart, export it as text or MATLAB")


def test_a_labchart_file_goes_from_upload_to_report(bench, exports, tmp_path):
    bench.upload(exports / "labchart-six-channels.mat")
    bench.says("Valsalva1: all of the")
    bench.run()
    assert "Read 'Blodtryk' as pressure_mmhg" in bench.read_report(bench.download("report", tmp_path))


def test_an_upload_over_jupyters_usual_limit_arrives(bench, tmp_path):
    bench.says("200 MB at most")
    rows = (DATA / "examples" / "lying_standing.csv").read_text().splitlines()
    (padded := tmp_path / "padded.csv").write_text("".join(f"{row}{' ' * 20_000}\n" for row in rows))
    assert padded.stat().st_size > 10 * 2**20
    bench.upload(padded)
    bench.says("padded.csv (format: table)")
    bench.says("Read 739 beats")


def test_a_file_beside_the_notebook_can_be_picked_and_its_results_saved(bench, lab):
    (lab[2] / "large.txt").write_bytes((DATA / "examples" / "tilt_labchart.txt").read_bytes())
    bench.box.get_by_role("button", name="Refresh the list").click()
    bench.control("or pick one").select_option("large.txt")
    bench.says("whole file: all of the 77 beats")
    bench.box.locator(".widget-slider", has_text="A from, to").get_by_role("slider").first.press("PageUp")
    bench.says("A: all of the")
    bench.run()
    bench.box.get_by_role("button", name="Save both beside this notebook").click()
    bench.says("Saved large_results.csv and large_report.html")
    assert 10 < pd.read_csv(lab[2] / "large_results.csv")["n_beats"].item() < 77
    bench.upload(DATA / "examples" / "paced_breathing.xlsx")
    bench.says("breathe at 0.1 Hz: all of the")
