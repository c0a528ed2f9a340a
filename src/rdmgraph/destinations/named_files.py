"""A file that the user named with -o or --report. It is replaced, unless it holds work of a kind that we can tell."""

import os
from contextlib import suppress
from pathlib import Path

from rdmgraph.destinations.ledger import listed_marks
from rdmgraph.destinations.marks import Mark, mark_of, set_mark
from rdmgraph.destinations.ownership import Standing, checksum, is_plain_file
from rdmgraph.destinations.protected_paths import real
from rdmgraph.destinations.resemblance import is_record, resembles_output
from rdmgraph.errors import InputError, RdmgraphError
from rdmgraph.io.crate_files import CRATE_FILES
from rdmgraph.io.own_reports import is_report
from rdmgraph.io.tables import is_workbook
from rdmgraph.io.text_files import decoded, display, read_bytes
from rdmgraph.supplement.answers import is_filled


def mark(path: Path) -> None:
    if is_plain_file(path):
        set_mark(path, Mark(path.name, checksum(path)))


def standing_of(path: Path) -> Standing:
    marks = [*filter(None, [mark_of(path)]), *listed_marks(path.parent).get(path.name, ())]
    if marks:
        return Standing.OURS if checksum(path) in {each.checksum for each in marks} else Standing.CHANGED
    return Standing.PRESUMED if resembles_output(path) else Standing.FOREIGN


def refusal(path: Path, cause: str, can_force: bool = True) -> RdmgraphError:
    advice = "Choose another name" + (", or use --force to replace it." if can_force else ".")
    return RdmgraphError(f"{display(path)}: {cause} {advice}")


def has_content(path: Path) -> bool:
    return os.path.isfile(path) and path.stat().st_size > 0  # noqa: PTH113 (never raises)


def check_output(path: Path, can_force: bool = True) -> None:
    if not has_content(path) or (standing := standing_of(path)) is Standing.OURS:
        return
    with suppress(InputError):
        name, data = read_bytes(path)
        if is_workbook(data):
            raise refusal(path, "This is a workbook or a zip, which rdmgraph did not write as it is.", can_force)
        if is_filled(decoded(data, name)[0]):
            raise refusal(path, "This is a supplement that has values.", can_force)
    is_in_crate = any(os.path.lexists(folder / name) for folder in real(path).parents for name in CRATE_FILES)
    if is_in_crate and not standing.may_be_replaced:
        raise refusal(path, "This file is in a crate's folder, and rdmgraph did not write it as it is.", can_force)


def check_report(path: Path) -> None:
    if has_content(path) and not is_report(path):
        if standing_of(path) is not Standing.FOREIGN or is_record(path):
            raise refusal(path, "This is a record or an output, which a report never replaces.", can_force=False)
        check_output(path, can_force=False)
