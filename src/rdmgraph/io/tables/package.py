"""The XML parts of an .xlsx or .ods file, streamed within the limits."""

import io
import posixpath
import zipfile
from collections.abc import Iterator
from xml.parsers import expat

from rdmgraph import limits
from rdmgraph.errors import InputError
from rdmgraph.io.source import Workbook

_CHUNK = 1 << 16
Attributes = dict[str, str]
# An element's name without its namespace, its attributes (None where it ends), and the text since the last event.
Event = tuple[str, Attributes | None, str]


def local_names(attributes: Attributes) -> Attributes:
    return {key.rpartition(":")[2]: value for key, value in attributes.items()}


def _references_of(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


class Package:
    """Namespaces are ignored, so that the strict form of the standard reads like the usual one."""

    def __init__(self, workbook: Workbook) -> None:
        self.name = workbook.name
        self._archive = zipfile.ZipFile(io.BytesIO(workbook.data))
        self._members = {each.filename.replace("\\", "/").lower(): each for each in self._archive.infolist()}
        self._room = limits.WORKBOOK_UNPACKED_BYTES

    def too_large(self, cause: str) -> InputError:
        return InputError(self.name, cause, rule="too-large")

    def related(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the name of each part that this one refers to, by the reference's id."""
        folder = posixpath.dirname(part)
        return {
            each["Id"]: (
                each["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, each["Target"]))[1:],
            )
            for tag, each, _ in self.events(_references_of(part))
            if tag == "Relationship" and each
        }

    def addresses(self, part: str) -> dict[str, str]:
        """What the part links to outside the workbook, by the reference's id."""
        events = self.events(_references_of(part)) if _references_of(part).lower() in self._members else ()
        return {each["Id"]: each["Target"] for _, each, _ in events if each and each.get("TargetMode") == "External"}

    def events(self, part: str) -> Iterator[Event]:
        """Raises KeyError if there is no such part."""
        member = self._members[part.lower()]
        # zipfile gives no more than the size that a member declares.
        self._room -= member.file_size
        if self._room < 0:
            raise self.too_large(f"A workbook may unpack to at most {limits.WORKBOOK_UNPACKED_BYTES >> 20} MiB.")
        if member.file_size > max(limits.WORKBOOK_RATIO_FROM_BYTES, member.compress_size * limits.ZIP_RATIO):
            raise self.too_large(f"A large sheet may unpack to at most {limits.ZIP_RATIO} times its size.")
        found: list[Event] = []
        texts: list[str] = []

        def start(tag: str, attributes: Attributes) -> None:
            found.append((tag.rpartition(":")[2], attributes, "".join(texts)))
            texts.clear()

        def end(tag: str) -> None:
            found.append((tag.rpartition(":")[2], None, "".join(texts)))
            texts.clear()

        def refuse(*_: object) -> None:
            cause = (
                "This workbook has XML with a DOCTYPE, which could declare entities. No spreadsheet program writes one."
            )
            raise InputError(self.name, cause, rule="xml-entities")

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = texts.append, refuse
        depth = 0
        with self._archive.open(member) as stream:
            while True:
                chunk = stream.read(_CHUNK)
                parser.Parse(chunk, not chunk)
                depth += sum(-1 if attributes is None else 1 for _, attributes, _ in found)
                if depth > limits.NESTING_DEPTH:
                    raise self.too_large(f"A workbook's XML may be nested at most {limits.NESTING_DEPTH} deep.")
                yield from found
                found.clear()
                if not chunk:
                    return
