"""Reads the registry's zip, or the JSON in it, record by record. Both schemas give the same."""

import codecs
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from typing import IO, Any

from rdmgraph.errors import RdmgraphError, os_cause
from rdmgraph.io.text_files import display
from rdmgraph.ror.organisation import Organisation
from rdmgraph.values.identifiers import recognise

# An organisation, and each of its other identifiers: type, value, and whether it is the main one of that type.
Entry = tuple[Organisation, list[tuple[str, str, bool]]]

_ADVICE = "Give the registry's zip from https://doi.org/10.5281/zenodo.6347574, or the JSON file in it."
_ARRAY = re.compile(rb"\s*\[")


def stamp(dump: Path) -> str:
    """A text that changes when the dump does, found without reading it all. Copies of a zip have the same."""
    with _explained(dump):
        if not _is_zip(dump):
            found = dump.stat()
            return f"{dump.resolve()!r} {found.st_size} {found.st_mtime_ns} {found.st_ctime_ns}"
        with zipfile.ZipFile(dump) as archive:
            return str([(each.CRC, each.file_size) for each in _json_members(dump, archive)])


def entries(dump: Path) -> Iterator[Entry]:
    import ijson

    count = 0
    with _explained(dump), _opened(dump) as stream:
        if not _starts_a_list(stream):
            raise _refusal(dump, "This is neither a zip nor a JSON list of ROR records.")
        try:
            for count, record in enumerate(ijson.items(stream, "item", use_float=True), 1):
                try:
                    yield _entry(record)
                except (KeyError, TypeError, AttributeError, ValueError) as error:
                    lack = f": it has no “{error.args[0]}”" if isinstance(error, KeyError) else ""
                    raise _refusal(dump, f"Entry {count} is not a ROR record of schema 1 or 2{lack}.") from None
        except (ijson.JSONError, UnicodeDecodeError):
            raise _refusal(dump, f"The JSON is broken or cut short in entry {count + 1}.") from None
    if not count:
        raise _refusal(dump, "This holds no ROR records.")


def _refusal(dump: Path, cause: str) -> RdmgraphError:
    return RdmgraphError(f"{display(dump)}: {cause} {_ADVICE}")


@contextmanager
def _explained(dump: Path) -> Iterator[None]:
    try:
        yield
    except (zipfile.BadZipFile, zlib.error, EOFError):
        raise _refusal(dump, "This zip is damaged, or was not downloaded in full.") from None
    except RuntimeError:
        raise _refusal(dump, "This zip is encrypted, or packed in a way that cannot be read.") from None
    except OSError as error:
        raise RdmgraphError(f"{display(dump)}: This ROR dump cannot be read: {os_cause(error)}.") from None


def _is_zip(dump: Path) -> bool:
    if dump.exists() and not dump.is_file():
        raise _refusal(dump, "This is not a file.")
    with dump.open("rb") as stream:
        return stream.read(2) == b"PK"


def _json_members(dump: Path, archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    # macOS adds a hidden twin of each file.
    files = {each: PurePosixPath(each.filename.lower()).name for each in archive.infolist()}
    found = [each for each, name in files.items() if name.endswith(".json") and not name.startswith(".")]
    if not found:
        has_csv = any(name.endswith(".csv") for name in files.values())
        only_csv = ", only the CSV, whose lists of names cannot be split safely" if has_csv else ""
        raise _refusal(dump, f"This zip holds no JSON file{only_csv}.")
    return found


@contextmanager
def _opened(dump: Path) -> Iterator[IO[bytes]]:
    if not _is_zip(dump):
        with dump.open("rb") as stream:
            yield stream
        return
    with zipfile.ZipFile(dump) as archive:
        schemas = {each: _schema(archive, each) for each in _json_members(dump, archive)}
        with archive.open(max(schemas, key=lambda each: (schemas[each], each.file_size))) as member:
            if not _starts_a_list(member):
                raise _refusal(dump, "This zip holds no JSON list of ROR records.")
            member.seek(0)
            yield member


def _schema(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> int:
    """That of its first record, or 0."""
    import ijson

    with archive.open(member) as stream:
        try:
            first = next(ijson.items(stream, "item"), None) if _starts_a_list(stream) else None
        except (ijson.JSONError, UnicodeDecodeError):
            return 0
    return 0 if not isinstance(first, dict) else 2 if "names" in first else int("name" in first)


def _starts_a_list(stream: IO[bytes]) -> bool:
    """Leaves the stream after any byte order mark."""
    head = stream.read(4096)
    start = len(codecs.BOM_UTF8) if head.startswith(codecs.BOM_UTF8) else 0
    stream.seek(start)
    return bool(_ARRAY.match(head, start))


def _entry(record: Any) -> Entry:
    found = recognise(record["id"])
    if not found or found.scheme != "ror":
        raise ValueError
    record = record if "names" in record or "name" not in record else _as_schema_2(record)
    places = [each.get("geonames_details") or {} for each in record.get("locations") or ()]
    sites = [each["value"] for each in record.get("links") or () if each["type"] == "website"]

    def named(*types: str) -> list[str]:
        return _texts([each["value"] for kind in types for each in record["names"] if kind in each["types"]])

    def related(kind: str) -> list[str]:
        return _texts([each["id"] for each in record.get("relationships") or () if each["type"].lower() == kind])

    name, *labels = named("ror_display", "label") or named("alias", "acronym")
    organisation = Organisation(
        id=found.iri,
        status=(record.get("status") or "active").lower(),
        name=name,
        labels=labels,
        aliases=named("alias"),
        acronyms=named("acronym"),
        types=[each.lower() for each in _texts(record.get("types"))],
        countries=_texts([each.get("country_code") for each in places]),
        cities=_texts([each.get("name") for each in places]),
        sites=_texts([*sites, *_texts(record.get("domains"))]),
        parents=related("parent"),
        successors=related("successor"),
    )
    return organisation, [each for listed in record.get("external_ids") or () for each in _identifiers(listed)]


def _identifiers(listed: Any) -> list[tuple[str, str, bool]]:
    preferred = _texts(listed.get("preferred"))
    values = _texts(preferred + _texts(listed.get("all")))
    return [(listed["type"].lower(), value, value in preferred or len(values) == 1) for value in values]


def _as_schema_2(record: Any) -> Any:
    names = {
        "ror_display": [record["name"]],
        "label": [each["label"] for each in record.get("labels") or ()],
        "alias": record.get("aliases") or (),
        "acronym": record.get("acronyms") or (),
    }
    country = (record.get("country") or {}).get("country_code")
    cities = [each.get("city") for each in record.get("addresses") or [{}]]
    return record | {
        "names": [{"value": value, "types": [kind]} for kind, values in names.items() for value in values],
        "locations": [{"geonames_details": {"name": city, "country_code": country}} for city in cities],
        "links": [{"type": "website", "value": each} for each in record.get("links") or ()],
        "external_ids": [{"type": kind, **each} for kind, each in (record.get("external_ids") or {}).items()],
    }


def _texts(values: Any) -> list[str]:
    """Each once, and none that is empty. Schema 1 gives a GRID as a text, where other types have a list."""
    listed = [values] if isinstance(values, str) else values or ()
    return list(dict.fromkeys(each.strip() for each in listed if each and each.strip()))
