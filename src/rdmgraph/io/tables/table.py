"""One sheet, or one CSV file, as text."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from rdmgraph.provenance.cells import cell_name


@dataclass(frozen=True)
class Table:
    """`name` is the sheet's, and empty for CSV. `rows` are those with any text: their number, and cells from column A.

    A sheet's row ends with its last filled cell, and one of CSV where its line does. `broken` and `links` are by row
    and column, which count from 1. A broken cell shows an error such as #REF!, or holds a formula without a saved
    result; `broken` says which, as a message.
    """

    name: str
    rows: list[tuple[int, list[str]]]
    is_hidden: bool = False
    broken: Mapping[tuple[int, int], str] = field(default_factory=dict)
    links: Mapping[tuple[int, int], str] = field(default_factory=dict)

    def pointer(self, row: int, column: int) -> str:
        """People!C4, or C4 in CSV."""
        return f"{self.name}!{cell_name(row, column)}" if self.name else cell_name(row, column)
