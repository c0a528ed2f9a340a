"""Checks a user's folder of CONSTRUCT files before any record is read."""

import os
from collections.abc import Collection
from pathlib import Path

from rdmgraph.errors import InputError, unknown
from rdmgraph.io.text_files import read_file
from rdmgraph.rdf.sparql.mapping import mapping_of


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
        mapping_of(name, query)
