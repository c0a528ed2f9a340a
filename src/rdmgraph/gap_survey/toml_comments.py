"""The user's own comments in a supplement, each with the table and key that it stands at."""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, field

import tomlkit
from tomlkit.container import Container
from tomlkit.items import AoT, Array, Comment, Item, Table, Whitespace

from rdmgraph.gap_survey.toml_text import MARK, OPTIONAL_KEY
from rdmgraph.values.names import name_key
from rdmgraph.values.text import tidy

# The keys that lead to a table or value. An agent goes by its name, and () is the top of the file.
Anchor = tuple[str, ...]

_STRING_OR_COMMENT = re.compile(
    r""""{3}.*?"{3,5}|\'{3}.*?\'{3,5}|"(?:\\.|[^"\\])*"|\'[^\']*\'|(#[^\r\n]*)""", re.DOTALL
)
# Release 0.1 did not mark its comments. These would be untrue in a later form.
_OUTDATED = re.compile(r"# (?:A supplement for \S+ Conforming so far|Fill in what you know, and pass|==== .* =+$)")


@dataclass
class Comments:
    """Those on lines of their own `above` an anchor or `below` all of a table, and those at the end of its line."""

    above: dict[Anchor, list[str]] = field(default_factory=dict)
    beside: dict[Anchor, list[str]] = field(default_factory=dict)
    below: dict[Anchor, list[str]] = field(default_factory=dict)

    def all(self) -> list[tuple[Anchor, str]]:
        kinds = (self.above, self.beside, self.below)
        return [(anchor, line) for kind in kinds for anchor, lines in kind.items() for line in lines]

    def read(self, text: str) -> None:
        """The text must be valid TOML."""
        known = set(self.all())
        table: Anchor = ()
        waiting: list[str] = []

        def keep(kind: dict[Anchor, list[str]], anchor: Anchor, lines: list[str]) -> None:
            own = [each for each in lines if each and not each.startswith(MARK) and not _OUTDATED.match(each)]
            if new := [each for each in own if (anchor, each) not in known]:
                kind.setdefault(anchor, []).extend(new)

        for part in _parts(text):
            for anchor, item in _items(tomlkit.parse(part), ()):
                if isinstance(item, Comment | Whitespace):
                    waiting.append(item.as_string().strip())
                    continue
                if isinstance(item, Table):
                    # What a blank line sets apart from a header belongs to the table before.
                    gap = max((index for index, each in enumerate(waiting) if not each), default=0)
                    keep(self.below, table, waiting[:gap])
                    table, waiting = anchor, waiting[gap:]
                inner = _STRING_OR_COMMENT.findall(item.as_string()) if isinstance(item, Array) else []
                keep(self.above, anchor, waiting + inner)
                beside = item.trivia.comment.removeprefix(OPTIONAL_KEY).strip()
                keep(self.beside, anchor, [beside if beside[:1] in "#" else f"# {beside}"])
                waiting = []
        keep(self.below, table, waiting)


def agent_anchor(name_or_id: str) -> Anchor:
    return "agent", name_key(name_or_id)


def _parts(text: str) -> Iterator[str]:
    """One table at a time, since tomlkit would gather the [[agent]] entries and leave their comments behind."""
    part = ""
    for piece in re.split(r"(?m)^(?=[ \t]*\[)", text):
        part += piece
        try:
            tomllib.loads(part)
        except tomllib.TOMLDecodeError:
            continue  # The bracket was inside a value.
        yield part
        part = ""


def _items(container: Container, path: Anchor) -> Iterator[tuple[Anchor, Item]]:
    for key, item in container.body:
        name = tidy(key.key) if key else ""
        has_free_keys = path in (("records",), ("roles",), ("subjects",))
        anchor = (*path, name if has_free_keys else name.lower())
        for each in item.body if isinstance(item, AoT) else [item]:
            if isinstance(each, Table) and anchor == ("agent",):
                names = [value for key in ("name", "id", "email") if (value := each.get(key))] or [""]
                anchor = agent_anchor(str(names[0][0] if isinstance(names[0], list) else names[0]))
            if not (isinstance(each, Table) and each.is_super_table()):
                yield anchor, each
            if isinstance(each, Table):
                yield from _items(each.value, anchor)
