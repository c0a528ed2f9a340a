"""The modules that plug-ins imported from release 0.1. Each is made on demand from those that now have its names."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

_MOVED = {
    "rdmgraph.graph.context": ("rdf.frames",),
    "rdmgraph.inputs.source": ("io.source",),
    "rdmgraph.reading.kinds": ("values.kinds",),
    "rdmgraph.reading.lifting": ("stages.lift.tree",),
    "rdmgraph.reading.model": ("stages.lift.model",),
    "rdmgraph.reading.reader": ("stages.lift.lifted", "formats.reader"),
    "rdmgraph.writing.trees": ("stages.choose", "formats.tree_writer"),
    "rdmgraph.writing.writer": ("formats.writer",),
}
_PACKAGES = {name.rpartition(".")[0] for name in _MOVED}


class _Importer:
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name not in _MOVED and name not in _PACKAGES:
            return None
        return ModuleSpec(name, self, is_package=name in _PACKAGES)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        for home in _MOVED.get(module.__name__, ()):
            names = vars(import_module(f"rdmgraph.{home}"))
            vars(module).update({name: value for name, value in names.items() if not name.startswith("_")})


def keep_released_imports() -> None:
    sys.meta_path.append(_Importer())
