"""Parses the bundled queries when the package is built, so that no user's first run has to."""

import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class ParsedQueries(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        sys.path.insert(0, str(Path(self.root, "src")))
        from rdmgraph.io.text_files import read_file
        from rdmgraph.rdf.sparql.cache import entry_name, write_entry
        from rdmgraph.rdf.sparql.parser import branches
        from rdmgraph.resources import MAPPINGS, PARSED_QUERIES

        files = {PARSED_QUERIES / entry_name(file[1]): file for file in map(read_file, MAPPINGS.rglob("*.rq"))}
        with ProcessPoolExecutor() as pool:
            parsed = {entry: pool.submit(branches, *file) for entry, file in files.items() if not entry.exists()}
        for entry in files:
            if entry not in parsed or write_entry(entry, parsed[entry].result()):
                build_data["force_include"][str(entry)] = f"rdmgraph/data/{PARSED_QUERIES.name}/{entry.name}"
