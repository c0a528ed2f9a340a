"""The HTML report: its marks, its links, and what a browser makes of it."""

import json
import shutil
import subprocess
from html.parser import HTMLParser

import pytest
from support import EXAMPLES, example, invoke, patched

MARKUP = '</div><script>document.title="run"</script><img src="x"> & {{ 1 + 1 }}'
BROWSER = shutil.which("chromium") or shutil.which("chromium-browser")


class Page(HTMLParser):
    """Each element as its tag, its attributes and its text."""

    def __init__(self, text):
        super().__init__()
        self.elements, self._open = [], []
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        self.elements.append((tag, dict(attrs), []))
        if tag != "meta":
            self._open.append(self.elements[-1])

    def handle_endtag(self, tag):
        assert self._open.pop()[0] == tag

    def handle_data(self, data):
        for element in self._open[-2:]:
            element[2].append(data)

    def texts(self, tag, **attributes):
        return ["".join(text) for each, has, text in self.elements if each == tag and attributes.items() <= has.items()]

    def marked(self, fate):
        return self.texts("mark", **{"class": fate})


@pytest.fixture(scope="module")
def batch(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    patch = {"/project/name": MARKUP, "/project/status": MARKUP + "!", "/project/endDate": "29.02.2024"}
    (folder / "<b>.json").write_text(json.dumps(patched(example("dasch-project.json"), patch), indent=1))
    (folder / "broken.json").write_text("{")
    invoke("convert", folder, EXAMPLES / "merge", "--to", "raid", "--report", folder / "report.html")
    return folder


def test_values_are_marked_by_their_fate(batch):
    page = Page((batch / "report.html").read_text("utf-8"))
    assert json.dumps(MARKUP) in page.marked("carried")
    assert json.dumps(MARKUP + "!") in page.marked("lost")
    assert '"29.02.2024"' in page.marked("repaired")
    shown = ["".join(text) for _, has, text in page.elements if "data-line" in has]
    written = (batch / "<b>.json").read_text().split("\n")
    assert shown[: len(written)] == written


def test_a_batch_has_its_tables_and_every_link_leads_within_the_page(batch):
    page = Page((batch / "report.html").read_text("utf-8"))
    assert page.texts("h2")[:2] == ["Most common gaps", "Records"]
    assert len(page.texts("details", **{"class": "record"})) == 5
    assert any("needs a contact" in cell for cell in page.texts("td"))
    ids = {f"#{has['id']}" for _, has, _ in page.elements if "id" in has}
    links = {has[key] for _, has, _ in page.elements for key in ("href", "src") if key in has}
    assert len(links) >= 5 and links <= ids


def test_a_merged_record_shows_each_input_and_the_shares_of_the_json_report(tmp_path):
    for name in ("report.html", "report.json"):
        invoke("convert", EXAMPLES / "merge", "--merge", "--to", "dmp", "--report", tmp_path / name)
    page = Page((tmp_path / "report.html").read_text("utf-8"))
    values = example(tmp_path / "report.json")["records"][0]["values"]
    assert len(page.texts("h3")) == 3 and not page.texts("table")
    # The legend has one mark of each kind too.
    assert len(page.marked("lost")) - 1 == values["read"] - values["carried"]


@pytest.mark.skipif(BROWSER is None, reason="Chromium is not installed")
def test_markup_stays_text_in_a_browser(batch, tmp_path):
    flags = [
        "--headless",
        "--no-sandbox",
        "--disable-background-networking",
        f"--user-data-dir={tmp_path}",
        "--dump-dom",
    ]
    run = subprocess.run(
        [BROWSER, *flags, (batch / "report.html").as_uri()], capture_output=True, timeout=60, check=True
    )
    page = Page(run.stdout.decode())
    assert page.texts("title") == ["rdmgraph report"]
    assert not page.texts("script") and not page.texts("img")
    assert json.dumps(MARKUP) in page.marked("carried")
