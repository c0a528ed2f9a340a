"""Checks a user's folder of CONSTRUCT files before any record is read."""

import os
import re
from collections.abc import Collection
from pathlib import Path

import pyoxigraph

from rdmgraph.errors import InputError, unknown
from rdmgraph.io.text_files import read_file
from rdmgraph.rdf.sparql.mapping import Mapping
from rdmgraph.rdf.sparql.tokens import tokenize


def check_mappings(folder: Path, stages: Collection[str]) -> None:
    """`stages` are the subfolders that a run may read."""
    files = sorted(folder.rglob("*.rq")) if folder.is_dir() else []
    if not files:
        raise InputError(os.fspath(folder), "This is not a folder with .rq files.")
    for path in files:
        name, query = read_file(path)
        stage = path.parent.relative_to(folder).as_posix()
        if stage != "." and stage not in stages:
            raise InputError(name, unknown(stage, stages, "a folder that mappings are read from"))
        _check_query(name, query)


def _check_query(name: str, query: str) -> None:
    # Engines read `SERVICEsilent` and `SERVICEex:a` as that keyword too, and rdflib reads \u escapes anywhere.
    for token in tokenize(query):
        word = re.match("SERVICE|FROM", token.text.upper()) if token.kind in ("word", "name") else None
        if word or token.text == "\\":
            what = word[0] if word else "an escape outside a text"
            cause = f"A mapping may not use {what}: it reads only the record, and opens no network connection."
            raise InputError(name, cause, query.count("\n", 0, token.start) + 1)
    try:
        pyoxigraph.Store().query(query)
    except SyntaxError as error:
        place = re.search(r"at (\d+):(\d+)", str(error))
        line, column = map(int, place.groups()) if place else (None, None)
        raise InputError(
            name, "This is not valid SPARQL 1.1: look at or just before this place.", line, column
        ) from None
    except RuntimeError as error:
        raise InputError(name, f"This mapping cannot be run: {str(error).removesuffix('.')}.") from None
    Mapping(name, query)
