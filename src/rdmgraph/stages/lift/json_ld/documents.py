"""Finds the JSON-LD of an input: the file itself, or the script elements of a saved web page."""

import re
from html import unescape
from html.parser import HTMLParser

from rdmgraph.errors import InputError
from rdmgraph.io import json_text
from rdmgraph.io.landing_pages import is_page
from rdmgraph.io.source import Source
from rdmgraph.io.tree import Node, Value, each, locate, objects_in
from rdmgraph.provenance.places import Document, Place, Remark
from rdmgraph.rdf.ids import ABSOLUTE
from rdmgraph.rdf.syntaxes import syntax_of
from rdmgraph.stages.lift.json_ld.expansion import expand
from rdmgraph.stages.lift.json_ld.model import Expansion

# Pages hide a script's text from XML parsers and old browsers.
_HIDING = re.compile(
    r"\A\s*(?://\s*|/\*\s*)?(?:<!\[CDATA\[|<!--)(?:\s*\*/)?|(?://\s*|/\*\s*)?(?:\]\]>|-->)(?:\s*\*/)?\s*\Z"
)
_ESCAPED = re.compile(r"[\s\[{]*&(quot|#0*34|#x0*22);")
_ESCAPED_IN_ADDRESS = re.compile(r"&(amp|#[0-9]{1,7}|#x[0-9a-fA-F]{1,6});")


def is_json_ld(source: Source) -> bool:
    return syntax_of(source.text) == "jsonld" or is_page(source.text)


def expansion_of(source: Source, assumed: str = "") -> Expansion:
    """`assumed` is the address of the context of a document that has none."""
    if not is_page(source.text):
        return expand(source.tree.place, [source.tree], assumed=assumed)
    page = _Page()
    page.feed(source.text)
    page.close()
    document = Document(source.item.name, first_line=source.item.first_line)
    top = Place(document, "")
    source.report_encoding(top)
    lines: dict[str, int] = {}
    document.find_lines = lambda: lines
    trees: list[Node] = []
    errors = []
    for number, (line, script) in enumerate(page.scripts):
        pointer, (text, mended) = f"/script/{number}", _json_in(script)
        if not text.strip():
            continue
        line += source.item.first_line - 1
        try:
            data, slips = json_text.parse(text, source.item.name, line)
        except InputError as error:
            errors.append(error)
            lines[pointer] = error.line or line
            Place(document, pointer, top).remark("warning", "json-ld/broken-script", f"{error.cause} It is not read.")
            continue
        lines |= json_text.lines(text, pointer, line)
        trees.append(locate(data, document, pointer, top))
        document.remarks += [(trees[-1].place, Remark("repair", slip.rule, slip.message)) for slip in mended + slips]
        _unescape_addresses(trees[-1])
    if not trees:
        cause = "This web page has no script element of the type application/ld+json."
        hint = "If the site adds it with JavaScript, save the complete page from a browser."
        raise next(iter(errors), InputError(source.item.name, f"{cause} {hint}", rule="unknown-format"))
    expansion = expand(top, trees, page.base, assumed)
    expansion.unread = errors
    return expansion


def _json_in(script: str) -> tuple[str, list[json_text.Slip]]:
    """Without what a page's template has done to it."""
    text, slips = _HIDING.sub(lambda match: re.sub(r"[^\n]", " ", match[0]), script), []
    if _ESCAPED.match(text):
        text = unescape(text)
        slips.append(json_text.Slip("json/script", "The whole script is escaped as HTML.", 0))
    if text.rstrip().endswith(";"):
        text = text.rstrip().removesuffix(";")
        slips.append(json_text.Slip("json/script", "A semicolon stands after the script's JSON.", len(text)))
    return text, slips


def _unescape_addresses(tree: Node) -> None:
    """Texts lose their HTML later, where a target takes none. An address with `&amp;` would lead elsewhere."""
    for value in (item for node in objects_in(tree) for child in node.values() for item in each(child)):
        if isinstance(value, Value) and isinstance(value.value, str) and _ESCAPED_IN_ADDRESS.search(value.value):
            address = _ESCAPED_IN_ADDRESS.sub(lambda match: unescape(match[0]), value.value)
            if re.fullmatch(r"https?://\S+", address):
                value.value = address
                value.place.repair("json-ld/escaped-address", "This address was read without its HTML escapes.")


class _Page(HTMLParser):
    """`scripts` has the first line and the text of each JSON-LD script element."""

    def __init__(self) -> None:
        super().__init__()
        self.scripts: list[tuple[int, str]] = []
        self.base = ""
        self._is_inside = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: (value or "").strip() for name, value in attrs}
        if tag == "base" and not self.base and ABSOLUTE.match(given.get("href", "")):
            self.base = given["href"]
        elif tag == "script" and given.get("type", "").partition(";")[0].strip().lower() == "application/ld+json":
            self._is_inside = True
            self.scripts.append((self.getpos()[0] + (self.get_starttag_text() or "").count("\n"), ""))

    def handle_data(self, data: str) -> None:
        if self._is_inside:
            self.scripts[-1] = self.scripts[-1][0], self.scripts[-1][1] + data

    def handle_endtag(self, tag: str) -> None:
        self._is_inside = False

    def parse_marked_section(self, i: int, report: bool = True) -> int:
        """Browsers read `<![` as a comment, where Python's parser may raise."""
        return self.parse_bogus_comment(i, report)
