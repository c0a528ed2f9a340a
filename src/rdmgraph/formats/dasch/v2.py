"""Gathers a v2 project and the files of its people, organisations and clusters in one tree. The keys stay v2's."""

import json
from functools import lru_cache
from pathlib import Path, PurePath

from rdmgraph.errors import InputError
from rdmgraph.formats.dasch.model import ENTRIES
from rdmgraph.formats.dasch.v2_model import v2_model
from rdmgraph.io.source import Item, Source
from rdmgraph.io.text_files import read_file
from rdmgraph.io.tree import Array, Link, Node, Object, Value, each, objects_in
from rdmgraph.provenance.places import Place
from rdmgraph.rdf.ontology import codes


def is_project(root: Object) -> bool:
    return "shortcode" in root and "project" not in root and "name" in root


def is_other_entry(root: Object) -> bool:
    return root.text("id").startswith(("person-", "organization-", "cluster-"))


class Gatherer:
    """`places` grows by the files that the project refers to."""

    def __init__(self, source: Source, project: Object) -> None:
        self.source, self.project = source, project
        path = source.item.path
        self.store = path.parent.parent if path else None
        self.places: list[Place] = [project.place]
        self.agents: dict[str, dict[str, Object]] = {"persons": {}, "organizations": {}}

    def document(self) -> Object:
        project, place = self.project, self.project.place
        written = set(project)
        _drop_placeholders(project)
        _join_id(project)
        _split_urls(project)
        _tell_plan_from_words(project)
        dataset, grants = _dataset(project), _grants(project)
        for node, class_name in ((project, "Project"), (dataset, "Dataset")):
            node.marks += [("rg:missingKey", key, place) for key in _keys(class_name) if key not in written]
        for nodes, class_name in (
            (dataset.children("attributions"), "Attribution"),
            (grants, "Grant"),
            ([project], "Project"),
        ):
            for node in nodes:
                self._gather_agents(node, class_name)
        if clusters := self._clusters():
            project["v2 clusters"] = Array(clusters[0].place, clusters)
        entries = {"datasets": [dataset], "grants": grants}
        entries |= {folder: list(found.values()) for folder, found in self.agents.items()}
        lists = ((key, Array(place, items)) for key, items in entries.items() if items)
        return Object(place, [("project", project), *lists])

    def _gather_agents(self, node: Object, class_name: str) -> None:
        model = v2_model()
        for key in node:
            if model.key_meant(class_name, key) in model.references.get(class_name, {}):
                for reference in node.plain_values(key):
                    self._gather_agent(str(reference.value).strip())

    def _gather_agent(self, name: str) -> None:
        for folder, found in self.agents.items():
            entry = None if name in found else self._entry(folder, name)
            if entry is not None:
                found[name] = entry
                self.places.append(entry.place)
                self._gather_agents(entry, ENTRIES[folder])
                return

    def _entry(self, folder: str, name: str) -> Object | None:
        if self.store is None or not (self.store / folder).is_dir():
            return None
        path = self.store / folder / f"{name}.json"
        if not (name.replace("-", "").isalnum() and len(name) < 100 and path.is_file()):
            path = next((each for each, data in _index(self.store / folder) if data.get("id") == name), path.parent)
        return self._opened(path) if path.is_file() and not path.is_symlink() else None

    def _opened(self, path: Path) -> Object:
        named = PurePath(self.source.item.name)
        name, text = read_file(path)
        if named.parent.name not in ("", ".."):
            name = str(named.parent.parent / path.parent.name / path.name)
        entry = Source(Item(name, path.stem, text)).object_root("An entry of DaSCH")
        _drop_placeholders(entry)
        return entry

    def _clusters(self) -> list[Object]:
        """The clusters that list the project. Their other keys are not this record's to account for."""
        folder = self.store / "clusters" if self.store else None
        clusters = []
        for path, data in _index(folder) if folder and folder.is_dir() else ():
            if isinstance(members := data.get("projects"), list) and self.project.text("shortcode") in members:
                entry = self._opened(path)
                clusters.append(Object(entry.place, ((key, entry[key]) for key in _keys("Cluster") if key in entry)))
                entry.place.children = [part.place for part in clusters[-1].values()]
                self.places.append(entry.place)
        return clusters


@lru_cache(maxsize=8)
def read_folder(folder: Path, changed: int) -> list[tuple[Path, dict[str, object]]]:
    found = []
    for path in sorted(folder.glob("*.json")):
        try:
            data = None if path.is_symlink() else json.loads(read_file(path)[1])
        except (InputError, ValueError, RecursionError):
            continue
        if isinstance(data, dict):
            found.append((path, {key: data.get(key) for key in ("id", "projects")}))
    return found


def _index(folder: Path) -> list[tuple[Path, dict[str, object]]]:
    return read_folder(folder, folder.stat().st_mtime_ns)


def _drop_placeholders(root: Object) -> None:
    def is_placeholder(node: Node) -> bool:
        if isinstance(node, Value) and str(node.value).strip().upper() in codes("code:placeholder"):
            node.place.repair("dasch/placeholder", f"The placeholder “{node.value}” was read as absent.")
            node.place.value = None
            return True
        return False

    for node in objects_in(root):
        for key, child in list(node.items()):
            if isinstance(child, Array):
                child[:] = [item for item in child if not is_placeholder(item)]
            if is_placeholder(child) or (isinstance(child, Array) and not child):
                del node[key]
    for key in ("disciplines", "temporalCoverage"):
        for reference in root.children(key):
            if "type" in reference and "url" not in reference:
                reference.class_name = "URL"


def _keys(class_name: str) -> list[str]:
    return list(v2_model().context.classes[class_name])


def _join_id(project: Object) -> None:
    """An id that repeats the shortcode is carried with it."""
    code, repeated = project.get("shortcode"), project.get("id")
    if isinstance(code, Value) and isinstance(repeated, Value) and project.text("id") == project.text("shortcode"):
        project["shortcode"] = Value(code.value, (*code.places, *repeated.places))
        del project["id"]


def _split_urls(project: Object) -> None:
    """The second item of `url` is another way to write `secondaryUrl`."""
    for key, item in zip(("url", "secondaryUrl"), each(project.pop("url", None)), strict=False):
        project.setdefault(key, Object(item.place, [("url", item)]) if isinstance(item, Value) else item)


def _tell_plan_from_words(project: Object) -> None:
    """The key holds a bare address, or words such as "not accessible"."""
    for plan in project.plain_values("dataManagementPlan")[:1]:
        del project["dataManagementPlan"]
        if "://" in str(plan.value):
            project["dataManagementPlan"] = Object(plan.place, [("url", plan)])
        else:
            project["dataManagementPlan in words"] = plan


def _dataset(project: Object) -> Object:
    """One object describes the project and its data. The context says which keys are about which."""
    dataset = Object(project.place, ((key, project[key]) for key in _keys("Dataset") if key in project))
    for key in dataset.keys() - _keys("Project"):
        del project[key]
    return dataset


def _grants(project: Object) -> list[Object]:
    """Grants are entries of the document. Words in their place, such as "No funding", are reported as lost."""
    grants = project.children("funding")
    project.pop("funding", None)
    if grants:
        project["funding"] = Array(grants[0].place, [Link(grant, (grant.place,)) for grant in grants])
    return grants
