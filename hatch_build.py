"""Parses the bundled queries when the package is built, so that no user's first run has to."""

import sys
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

        for path in MAPPINGS.rglob("*.rq"):
            name, query = read_file(path)
            entry = PARSED_QUERIES / entry_name(query)
            if entry.exists() or write_entry(entry, branches(name, query)):
                build_data["force_include"][str(entry)] = f"rdmgraph/data/{PARSED_QUERIES.name}/{entry.name}"
