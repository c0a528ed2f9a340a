"""Keeps the structure of each query on disk, by its content: rdflib takes longer to parse one than we to convert."""

import contextlib
import hashlib
import json
import os
from dataclasses import asdict
from functools import cache
from pathlib import Path

from rdmgraph.rdf.sparql.structure import Branch
from rdmgraph.resources import PARSED_QUERIES


def branches_of(name: str, query: str, is_bundled: bool) -> list[Branch]:
    """Our own queries are kept beside the package if that can be written, and all others in the user's cache folder."""
    entry = entry_name(query)
    if known := (is_bundled and _read(PARSED_QUERIES / entry)) or _read(_user_folder() / entry):
        return known
    from rdmgraph.rdf.sparql.parser import branches

    found = branches(name, query)
    if not (is_bundled and write_entry(PARSED_QUERIES / entry, found)):
        write_entry(_user_folder() / entry, found)
    return found


def _user_folder() -> Path:
    from platformdirs import user_cache_path

    return user_cache_path("rdmgraph") / "queries"


def entry_name(query: str) -> str:
    return hashlib.sha256(_parser_checksum() + query.encode("utf-8", "replace")).hexdigest()[:40] + ".json"


@cache
def _parser_checksum() -> bytes:
    """An entry is good only for the code that made it."""
    files = (
        Path(__file__).with_name(f"{name}.py") for name in ("grammar", "parser", "refusals", "structure", "tokens")
    )
    return hashlib.sha256(b"".join(each.read_bytes() for each in files)).digest()


def _read(path: Path) -> list[Branch]:
    try:
        return [Branch.from_json(each) for each in json.loads(path.read_bytes())]
    except (OSError, ValueError, TypeError, KeyError):
        return []


def write_entry(path: Path, branches: list[Branch]) -> bool:
    partial = path.with_suffix(f".{os.getpid()}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        partial.write_text(json.dumps([asdict(each) for each in branches]), "ascii")
        partial.replace(path)
    except OSError:
        with contextlib.suppress(OSError):
            partial.unlink()
        return False
    return True
