"""Finds the crate in a zip, without unpacking it."""

import zipfile
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path, PurePosixPath
from typing import IO

from rdmgraph import limits
from rdmgraph.errors import InputError
from rdmgraph.io.crate_files import METADATA_FILES, Choice, choose
from rdmgraph.io.payloads import UNREADABLE
from rdmgraph.io.source import Item, Payload
from rdmgraph.io.workbooks import workbook_in

Read = Callable[[IO[bytes], str, str, Path | None, Payload | None], Iterator[Item]]


def zip_items(stream: IO[bytes], name: str, stem: str, path: Path | None, read: Read) -> Iterator[Item]:
    if path is None or not stream.seekable():
        raise InputError(name, "A zip cannot be read from a pipe. Name its file.")
    try:
        with zipfile.ZipFile(stream) as archive:
            _check_size(archive.infolist(), name)
            within, choice = _metadata_members(archive.namelist(), name)
            added = []
            if choice.added:
                with archive.open(within + choice.added) as member:
                    added.append(workbook_in(member, f"{name}/{within}{choice.added}"))
            with archive.open(within + choice.main) as member:
                for item in read(member, f"{name}/{within}{choice.main}", stem, None, Payload(path, within)):
                    yield replace(item, workbooks=(*item.workbooks, *added), rival=choice.rival)
    except (*UNREADABLE, ValueError) as error:
        raise InputError(name, f"This zip cannot be read: {error}.") from None


def _check_size(members: list[zipfile.ZipInfo], name: str) -> None:
    unpacked, packed = sum(each.file_size for each in members), sum(each.compress_size for each in members)
    if len(members) > limits.ZIP_MEMBERS:
        cause = f"A zip may hold at most {limits.ZIP_MEMBERS:,} files."
    elif unpacked > limits.ZIP_UNPACKED_BYTES:
        cause = f"A zip may unpack to at most {limits.ZIP_UNPACKED_BYTES >> 30} GiB."
    elif unpacked > max(limits.ZIP_RATIO_FROM_BYTES, packed * limits.ZIP_RATIO):
        cause = f"A large zip may unpack to at most {limits.ZIP_RATIO} times its size."
    else:
        return
    raise InputError(name, f"{cause} Unpack it yourself and name the folder.", rule="too-large")


def _metadata_members(members: list[str], name: str) -> tuple[str, Choice]:
    """The folder of the metadata files, and their names: at the top, in one wrapping folder, or in a bag's data/."""
    found = [
        (member.count("/"), member)
        for member in members
        if PurePosixPath(member).name in METADATA_FILES and not member.startswith("__MACOSX/")
    ]
    if not found:
        raise InputError(name, "This zip holds no ro-crate-metadata.json or .xlsx. Unpack it and name the files.")
    depth, member = min(found)
    if len({PurePosixPath(other).parent for each, other in found if each == depth}) > 1:
        raise InputError(name, "This zip holds several crates. Unpack it and name the folder.")
    within = member[: member.rfind("/") + 1]
    choice = choose([other.removeprefix(within) for each, other in found if each == depth])
    return within, choice or Choice(member.removeprefix(within))
