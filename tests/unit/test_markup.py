"""HTML in texts. All records are invented."""

import json

import pytest
from support import DEFAULTS, STAND_IN, example, leaves, patched, rules

import rdmgraph
from rdmgraph.values.markup import plain_text

HTML = "<p>Counts of <strong>waders</strong> &amp; ducks.</p>\r\n<p>&nbsp;</p>"
PLAIN = "Counts of waders & ducks."
SETTINGS = {**STAND_IN, "shortcode": "0F0F", "discipline": "Testing"}
DESCRIPTIONS = {
    "dmp": ("plan.json", "/dmp/project/0/description"),
    "raid": ("raid.json", "/description/0/text"),
    "dasch": ("dasch-project.json", "/project/description/en"),
    "rocrate": ("collection/ro-crate-metadata.json", "/@graph/1/description"),
}


@pytest.mark.parametrize(
    ("written", "plain"),
    [
        (HTML, PLAIN),
        ("<p>Words for <b>tides</b>&nbsp;and currents.<br></p>", "Words for tides and currents."),
        ("Kept.&#160;<div><br></div><div>Shared.</div>", "Kept.\nShared."),
        ("As good as the model.<BR>", "As good as the model."),
        ("<p>One<p>Two", "One\nTwo"),
        ("Salt &amp; pepper,  &#34;ground&#34;", 'Salt & pepper,  "ground"'),
        ("&lt;p&gt;Twice &amp;amp; again&lt;/p&gt;", "Twice & again"),
        ("<ul><li><p>a</p></li><li>b</li></ul>", "- a\n- b"),
        ("<ol><li>c<ul><li>d</ul><li><a href='x:y'>e</a></ol>", "1. c\n- d\n2. e (x:y)"),
        ('<a href="https://example.org/?a=1&copy=2">Data</a>', "Data (https://example.org/?a=1&copy=2)"),
        ('<a href="mailto:a@example.org">a@example.org</a> <a href="#top">Top</a>', "a@example.org Top"),
        ("10<sup>-3</sup> g of H<sub>2</sub>O, 2<sup>n</sup>, the 19<sup>th</sup>", "10⁻³ g of H₂O, 2^(n), the 19th"),
        ("<p>It is <del>open</del> closed.</p>", "It is [struck out: open] closed."),
        ("<table><tr><th>Site<th>Count</tr><tr><td>A</td><td>3</td></tr></table>", "Site | Count\nA | 3"),
        ('<p><img alt="Map" src="https://example.org/m.png"/></p>', "Map (https://example.org/m.png)"),
        ("<style>p {color: red}</style><p>Text</p>", "Text"),
        ("<p>See <https://example.org/A> if n < 5, and <![x</p>", "See <https://example.org/A> if n < 5, and <![x"),
        ("<p>TEI has &lt;lb/&gt;</p>", "TEI has <lb/>"),
    ],
)
def test_html_becomes_what_a_reader_sees(written, plain):
    assert plain_text(written) == plain


@pytest.mark.parametrize(
    "written",
    [
        "One <p> for each verse,  and a <div> for each song.",
        "Names are tagged <persName>so</persName>.",
        "Headers have the form <r=[register]>.",
        "R&D; AT&T; https://example.org/?a=1&copy=2",
        "a < b and c > d",
        "Ana <ana@example.org>",
        "<script>alert(1)</script>",
    ],
)
def test_other_text_stays_as_it_is(written):
    assert plain_text(written) == written


def converted(source, target, text=HTML):
    name, pointer = DESCRIPTIONS[source]
    record = patched(example(name), {pointer: text})
    return rdmgraph.convert(record, target, supplement=DEFAULTS, settings=SETTINGS, draft=True)[0]


@pytest.mark.parametrize(
    ("source", "target"),
    [(source, target) for source in DESCRIPTIONS for target in (*DESCRIPTIONS, "swissubase") if source != target],
)
def test_another_format_gets_plain_text_and_a_finding(source, target):
    result = converted(source, target)
    written = json.dumps(result.document)
    assert PLAIN in written and "<p>" not in written
    assert [each.pointer for each in result.findings if each.rule == "shared/html"] == [DESCRIPTIONS[source][1]]
    assert DESCRIPTIONS[source][1] not in [each.pointer for each in result.findings if each.kind == "lost"]


@pytest.mark.parametrize("source", DESCRIPTIONS)
def test_its_own_format_keeps_it(source):
    result = converted(source, source, "<p>Waders</p>")
    assert "<p>Waders</p>" in dict(leaves(result.document)).values() and "shared/html" not in rules(result, "repair")


@pytest.mark.parametrize("target", ["dmp", "raid"])
def test_a_dump_gives_what_the_record_gives(target, tmp_path):
    (tmp_path / "dump.ttl").write_text(converted("dmp", "turtle").document, "utf-8")
    [result] = rdmgraph.convert(tmp_path / "dump.ttl", target, supplement=DEFAULTS, settings=SETTINGS)
    assert result.document == converted("dmp", target).document
    assert "shared/computed-statement" not in rules(result, "warning")


def test_an_empty_box_is_no_text():
    result = converted("rocrate", "raid", "<p><br></p>")
    assert [each["text"] for each in result.document["description"]] == ["A supplied description."]
    assert "read/empty-markup" in rules(result, "lost")


def test_an_address_is_no_html():
    address = "https://example.org/?a=1&amp;b=2"
    record = patched(example("raid.json"), {"/alternateUrl/0/url": address})
    assert address in dict(leaves(rdmgraph.convert(record, "rocrate", draft=True).document)).values()


def test_an_extension_keeps_its_html_through_a_crate():
    extensions = {"x_text": "<b>a</b>", "x_list": ["<b>a</b>", "c"], "x_object": {"key": "<i>z</i>"}}
    plan = example("plan.json")
    plan["dmp"] |= {"description": "<p>Marked up.</p>", **extensions}
    (crate,) = rdmgraph.convert(plan, "rocrate", supplement=DEFAULTS)
    (again,) = rdmgraph.convert(crate.document, "dmp", supplement=DEFAULTS)
    assert {"description": "Marked up.", **extensions}.items() <= again.document["dmp"].items()
