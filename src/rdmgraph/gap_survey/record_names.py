"""Gives each record of a run the name under which a supplement speaks of it alone."""

from collections import Counter
from collections.abc import Iterable
from pathlib import PurePath

from rdmgraph.gap_survey.questions import OpenRecord
from rdmgraph.io.crate_files import METADATA_FILES
from rdmgraph.supplement.table_names import plain_name


def name_records(records: list[OpenRecord], in_use: Iterable[str]) -> None:
    """A name that the user has already is kept, if it fits no other record. Otherwise the shortest that does not."""
    fitting = Counter(name for record in records for name in record.possible_names)
    written = {plain_name(name): name for name in in_use}
    for record in records:
        own = [name for name in record.possible_names if fitting[name] == 1] or record.possible_names[-1:]
        file_name = plain_name(PurePath(record.source).name)
        # A file goes by its name, not its stem, and a crate by its folder.
        usual = [name for name in own if (file_name in name) != (file_name in METADATA_FILES)]
        record.name = next((written[name] for name in reversed(own) if name in written), (usual or own)[0])
