"""The HTML report: its marks, its links, and what a browser makes of it."""

import io
import json
import shutil
import subprocess
from html.parser import HTMLParser

import pytest
from support import EXAMPLES, example, invoke, patched

from rdmgraph.provenance.findings import Finding
from rdmgraph.report import html, shown_output
from rdmgraph.result import Origin, Result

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
        if tag not in ("meta", "input"):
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
    assert "\n".join(written) in "\n".join(shown)


def test_a_batch_has_its_tables_and_every_link_leads_within_the_page(batch):
    page = Page((batch / "report.html").read_text("utf-8"))
    assert [each.split(" ")[:3] for each in page.texts("h2")[1:]] == [
        ["Records", "with", "errors"],
        ["Records", "without", "errors"],
    ]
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
    assert page.texts("b").count("Input") == 3 and not page.texts("table")
    # The legend has one mark of each kind too.
    assert len(page.marked("lost")[1:] + page.marked("bookkeeping")[1:]) == values["read"] - values["carried"]


def page_of(results, notices=()):
    report = html.HtmlReport(stream := io.BytesIO())
    for result in results:
        report.add(result)
    report.close(list(notices))
    return Page(stream.getvalue().decode())


def test_a_record_has_one_entry_with_its_input_once_and_each_targets_output(tmp_path):
    source = EXAMPLES / "dasch-project.json"
    invoke("convert", source, "--to", "raid,dmp,ldac", "-o", f"{tmp_path}/out/", "--report", tmp_path / "r.html")
    page = Page((tmp_path / "r.html").read_text("utf-8"))
    assert len(page.texts("details", **{"class": "record"})) == len(page.texts("div", **{"data-line": "1"})) == 1
    assert page.texts("label") == ["raid", "dmp", "ldac"]
    written = [example(tmp_path / "out" / target / source.name) for target in ("raid", "dmp")]
    assert list(map(json.loads, page.texts("pre"))) == written
    assert "not written" in page.texts("div", **{"class": "pane output for-2"})[0]
    assert '"Ferry song recordings"' in page.marked("lost-0 carried-1 carried-2")
    tiers = [(has["class"].split()[1], "open" in has) for _, has, _ in page.elements if "tier" in has.get("class", "")]
    assert tiers[:4] == [("blocks", True), ("warning", True), ("mendable", True), ("lost", True)]


def test_rdf_is_shown_in_its_syntax(tmp_path):
    done = invoke("convert", EXAMPLES / "raid.json", "--to", "turtle", "--report", tmp_path / "r.html")
    assert Page((tmp_path / "r.html").read_text("utf-8")).texts("pre") == [done.stdout] != [""]


def test_bookkeeping_is_folded_away_and_a_supplements_finding_is_a_warning():
    origin = Origin("a.json", '{"$schema": "s", "note": "n"}', fates={"/$schema": "lost", "/note": "lost"})
    lost = [
        Finding("lost", rule, "a.json", at, 1, "Gone.") for rule, at in [("bookkeeping", "/$schema"), ("x", "/note")]
    ]
    unused = Finding("warning", "supplement/unused", "staff.csv", "", 3, MARKUP)
    page = page_of([Result("a.json", "dasch", "raid", "written", lost, {}, origins=[origin])], [unused])
    tiers = [(has["class"], "open" in has) for _, has, _ in page.elements if "tier" in has.get("class", "")]
    assert tiers == [("tier warning", True), ("tier lost", True), ("tier bookkeeping", False)]
    assert (page.marked("bookkeeping")[1:], page.marked("lost")[1:]) == (['"s"'], ['"n"'])
    assert page.texts("li")[0].startswith(MARKUP) and "staff.csv:3" in page.texts("li")[0]


@pytest.mark.parametrize("document", ["x" * 500_000, {"texts": ["x" * 50] * 10_000}], ids=["text", "json"])
def test_a_huge_output_is_cut_and_says_so(document):
    page = page_of([Result("a.json", "dasch", "raid", "written", [], document, origins=[Origin("a.json", "{}")])])
    assert list(map(len, page.texts("pre"))) == [shown_output.SHOWN_CHARACTERS]
    assert "The rest of this output is too long to show." in page.texts("p")


def test_a_full_page_shortens_and_then_counts_records_but_keeps_room_for_those_with_errors(monkeypatch):
    monkeypatch.setattr(html, "FULL_UNTIL", 20_000)
    monkeypatch.setattr(html, "BRIEF_UNTIL", 40_000)
    origins, error = [Origin("a.json", "{}")], Finding("violation", "x", "last.json", "", 1, "Wrong.")
    results = [Result(f"{n}.json", "dasch", "raid", "written", [], "x" * 10_000, origins=origins) for n in range(300)]
    page = page_of([*results, Result("last.json", "dasch", "raid", "invalid", [error], origins=origins)])
    listed = [name for name in page.texts("b") if name.endswith(".json")]
    assert len(page.texts("pre")) == 2 and listed[0] == "last.json" and 10 < len(listed) < 100
    assert f"This page is full. The JSON report has {301 - len(listed)} further records." in page.texts("p")
    assert "300 written" in page.texts("span")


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
