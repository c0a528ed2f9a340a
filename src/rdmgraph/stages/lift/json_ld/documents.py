"""Finds the JSON-LD of an input: the file itself, or the script elements of a saved web page."""

import re
from html.parser import HTMLParser

from rdmgraph.errors import InputError
from rdmgraph.io import json_text
from rdmgraph.io.source import Source
from rdmgraph.io.tree import Node, locate
from rdmgraph.provenance.places import Document, Place, Remark
from rdmgraph.rdf.ids import ABSOLUTE
from rdmgraph.stages.lift.json_ld.expansion import expand
from rdmgraph.stages.lift.json_ld.model import Expansion

_PAGE = re.compile(
    r"(?:\s+|<\?xml[^>]*>|<!--.*?-->)*+<(!doctype\s+html|html|head|body|meta|script|title|link|div)[\s>]", re.I | re.S
)
_KEYWORD = re.compile(r'"@(context|id|graph|type)"')
# Pages hide a script's text from XML parsers and old browsers.
_HIDING = re.compile(
    r"\A\s*(?://\s*|/\*\s*)?(?:<!\[CDATA\[|<!--)(?:\s*\*/)?|(?://\s*|/\*\s*)?(?:\]\]>|-->)(?:\s*\*/)?\s*\Z"
)


def is_page(source: Source) -> bool:
    return not source.is_json and bool(_PAGE.match(source.text))


def is_json_ld(source: Source) -> bool:
    return bool(_KEYWORD.search(source.text)) if source.is_json else is_page(source)


def expansion_of(source: Source) -> Expansion:
    if not is_page(source):
        return expand(source.tree.place, [source.tree])
    page = _Page()
    page.feed(source.text)
    page.close()
    document = Document(source.item.name, first_line=source.item.first_line)
    top = Place(document, "")
    lines: dict[str, int] = {}
    document.find_lines = lambda: lines
    trees: list[Node] = []
    errors = []
    for number, (line, script) in enumerate(page.scripts):
        pointer, text = f"/script/{number}", _HIDING.sub(lambda match: re.sub(r"[^\n]", " ", match[0]), script)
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
        document.remarks += [(trees[-1].place, Remark("repair", slip.rule, slip.message)) for slip in slips]
    if not trees:
        cause = "This web page has no script element of the type application/ld+json."
        hint = "If the site adds it with JavaScript, save the complete page from a browser."
        raise next(iter(errors), InputError(source.item.name, f"{cause} {hint}", rule="unknown-format"))
    expansion = expand(top, trees, page.base)
    expansion.unread = errors
    return expansion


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
