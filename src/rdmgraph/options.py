"""What a run was asked to do. Workers get a copy."""

from dataclasses import dataclass, field, replace
from pathlib import Path

from rdmgraph.rdf.internal import RECORDS
from rdmgraph.supplement.model import Supplement


@dataclass(frozen=True)
class Options:
    """Without `targets`, records are validated. `keep` adds to each result: graph, shared, outline or values.

    `single` says that the run has one record, so that what --set gives is the user's word on it. With `at`,
    each result has the trails of the values under that pointer.
    """

    now: str
    targets: tuple[str, ...] = ()
    from_format: str | None = None
    supplement: Supplement = field(default_factory=Supplement)
    merge: bool = False
    draft: bool = False
    syntax: str | None = None
    base: str = RECORDS
    engine: str = "fast"
    language: str = ""
    layout: str = "bundled"
    template: Path | None = None
    shapes: tuple[Path, ...] = ()
    skip_rules: frozenset[str] = frozenset()
    mappings: tuple[Path, ...] = ()
    ror: Path | None = None
    to_folder: bool = False
    own_paths: frozenset[Path] = frozenset()
    single: bool = False
    at: str | None = None
    keep: frozenset[str] = frozenset()

    @property
    def to(self) -> str | None:
        """The target, if there is just one. The stages of writing get the options of one target at a time."""
        return self.targets[0] if len(self.targets) == 1 else None

    def for_target(self, name: str) -> "Options":
        """The options of a run with this target alone."""
        return replace(self, targets=(name,), layout=self.layout if name == "ldac" else "bundled")

    def local_mappings(self, *parts: str) -> tuple[Path, ...]:
        return tuple(path for folder in self.mappings if (path := folder.joinpath(*parts)).is_dir())
