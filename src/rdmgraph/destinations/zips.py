"""Packs what would be a folder into a zip. The same files give the same bytes."""

import shutil
import stat
import zipfile
from pathlib import Path

from rdmgraph.destinations.ledger import LEDGER
from rdmgraph.destinations.ownership import Standing, checksum
from rdmgraph.destinations.resemblance import resembles_output
from rdmgraph.io.atomic import atomic_file
from rdmgraph.io.text_files import display

_SEAL = b"rdmgraph "
_DOS_FOLDER = 0x10


def _seal(archive: zipfile.ZipFile) -> bytes:
    """The zip's comment. It no longer fits once a member is added, changed or removed."""
    members = [(each.filename, each.CRC, each.file_size) for each in archive.infolist()]
    return _SEAL + checksum(ascii(members).encode()).encode()


def pack(folder: Path, path: Path, folders: list[Path]) -> None:
    """`folders` become members too, since readers of crates look for each described one among them."""
    files = sorted(each for each in folder.rglob("*") if each.is_file() and each.name != LEDGER)
    with atomic_file(path) as stream, zipfile.ZipFile(stream, "w") as archive:
        for each in sorted(folders):
            member = zipfile.ZipInfo(display(each.relative_to(folder).as_posix()) + "/")
            member.external_attr = (stat.S_IFDIR | 0o755) << 16 | _DOS_FOLDER
            archive.writestr(member, b"")
        for file in files:
            member = zipfile.ZipInfo(display(file.relative_to(folder).as_posix()))
            member.compress_type, member.file_size = zipfile.ZIP_DEFLATED, file.stat().st_size
            member.external_attr = (stat.S_IFREG | 0o644) << 16
            with file.open("rb") as source, archive.open(member, "w") as target:
                shutil.copyfileobj(source, target)
        archive.comment = _seal(archive)


def standing_of_zip(path: Path) -> Standing:
    try:
        with zipfile.ZipFile(path) as archive:
            if archive.comment == _seal(archive):
                return Standing.OURS
            return Standing.CHANGED if archive.comment.startswith(_SEAL) else Standing.FOREIGN
    except (OSError, zipfile.BadZipFile, NotImplementedError, ValueError):
        # Release 0.1 wrote a plain document under such a name.
        return Standing.PRESUMED if resembles_output(path) else Standing.FOREIGN
