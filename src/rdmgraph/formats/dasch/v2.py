"""Rearranges a v2 project, with the files of its people and organisations, as a v1 tree with one dataset."""

import json
from functools import lru_cache
from pathlib import Path, PurePath

from rdmgraph.errors import InputError
from rdmgraph.io.source import Item, Source
from rdmgraph.io.text_files import read_file
from rdmgraph.io.tree import Array, Node, Object, Value, each, objects_in
from rdmgraph.provenance.places import Place

_PLACEHOLDERS = ("MISSING", "CALCULATED")
_REQUIRED = (
    "endDate",
    "legalInfo",
    "keywords",
    "disciplines",
    "temporalCoverage",
    "spatialCoverage",
    "attributions",
    "funding",
)
_PROJECT_KEYS = {"shortDescription": "teaserText", "secondaryUrl": "secondaryURL", "pid": "v2 pid"}
_PROJECT_KEYS |= {"officialName": "v2 officialName", "imageCredit": "v2 imageCredit"}
_DATASET_KEYS = {"typeOfData": "typeOfData", "dataLanguage": "v2 dataLanguage", "dataPublicationYear": "datePublished"}
_DATASET_KEYS |= {"provenance": "v2 provenance"}


def is_project(root: Object) -> bool:
    return "shortcode" in root and "project" not in root and "name" in root


def is_other_entry(root: Object) -> bool:
    return root.text("id").startswith(("person-", "organization-", "cluster-"))


class Rearranger:
    """`places` grows by the files of the agents that the project refers to."""

    def __init__(self, source: Source, project: Object) -> None:
        self.source, self.project = source, project
        path = source.item.path
        self.store = path.parent.parent if path else None
        self.places: list[Place] = [project.place]
        self.agents: dict[str, dict[str, Object]] = {"persons": {}, "organizations": {}}

    def document(self) -> Object:
        project, place = self.project, self.project.place
        project.marks += [("rg:missingKey", key, place) for key in _REQUIRED if key not in project]
        _drop_placeholders(project)
        dataset = Object(place, _take(project, _DATASET_KEYS))
        project.update(_take(project, _PROJECT_KEYS))
        if project.text("id") == project.text("shortcode"):
            project["shortcode"] = _both(project["shortcode"], project.pop("id", None))
        self._links(project)
        self._dataset(project, dataset)
        grants = self._grants(project)
        for contact in project.plain_values("contactPoint"):
            self._agent(contact)
        if len(contacts := project.plain_values("contactPoint")) == 1:
            project["contactPoint"] = contacts[0]
        self._clusters(project)
        dataset["__id"] = _made("dataset", place)
        project["datasets"] = Array(place, [_made("dataset", place)])
        entries = {
            "datasets": [dataset],
            "grants": grants,
            **{key: list(found.values()) for key, found in self.agents.items()},
        }
        return Object(
            place, [("project", project), *((key, Array(place, items)) for key, items in entries.items() if items)]
        )

    def _links(self, project: Object) -> None:
        links = [_link(item) for item in each(project.pop("url", None))]
        project.update(
            (key, link) for key, link in zip(("url", "secondaryURL"), links, strict=False) if key not in project
        )
        for publication in project.children("publications"):
            if pid := publication.pop("pid", None):
                publication["url"] = Array(pid.place, [_link(pid)])
        for plan in project.plain_values("dataManagementPlan"):
            del project["dataManagementPlan"]
            if "://" in str(plan.value):
                project["dataManagementPlan"] = Object(plan.place, [("url", _link(plan))])
            break

    def _dataset(self, project: Object, dataset: Object) -> None:
        place = project.place
        if "name" in project:
            dataset["title"] = project["name"]
        if abstract := project.pop("abstract", None):
            dataset["abstracts"] = Array(abstract.place, [abstract])
        material = [
            item for key in ("additionalMaterial", "documentationMaterial") for item in each(project.pop(key, None))
        ]
        if material:
            dataset["additional"] = Array(place, map(_link, material))
        for rights in project.children("accessRights"):
            dataset.update(_take(rights, {"accessRights": "accessConditions", "embargoDate": "v2 embargoDate"}))
        for legal in project.children("legalInfo"):
            for key in ("copyrightHolder", "authorship"):
                _extend(dataset, f"v2 {key}", legal.plain_values(key))
            for licence in legal.children("license"):
                link = Object(licence.place, _take(licence, {"licenseURI": "url", "licenseIdentifier": "text"}))
                if link:
                    _extend(
                        dataset,
                        "licenses",
                        [Object(licence.place, [("license", link), *_take(licence, {"licenseDate": "date"})])],
                    )
        for attribution in project.children("attributions"):
            attribution.update(_take(attribution, {"contributor": "agent", "contributorType": "roles"}))
            _extend(dataset, "attributions", [attribution])
            for agent in attribution.plain_values("agent"):
                self._agent(agent)
        for key in ("accessRights", "legalInfo", "attributions"):
            project.pop(key, None)

    def _grants(self, project: Object) -> list[Object]:
        grants = project.children("funding")
        project.pop("funding", None)
        for number, grant in enumerate(grants):
            grant["__id"] = _made(f"grant {number}", grant.place)
            _extend(project, "grants", [_made(f"grant {number}", grant.place)])
            if "url" in grant:
                grant["url"] = _link(grant["url"])
            for funder in grant.plain_values("funders"):
                self._agent(funder)
        return grants

    def _agent(self, reference: Value) -> None:
        name = str(reference.value).strip()
        for folder, found in self.agents.items():
            entry = None if name in found else self._entry(folder, name)
            if entry is not None:
                found[name] = entry
                self.places.append(entry.place)
                entry.update(_take(entry, {"id": "__id", "sameAs": "authorityRefs", "affiliations": "affiliation"}))
                if "url" in entry:
                    entry["url"] = _link(entry["url"])
                if "alternativeName" in entry:
                    _extend(entry, "alternativeNames", list(each(entry.pop("alternativeName"))))
                for organisation in entry.plain_values("affiliation"):
                    self._agent(organisation)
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

    def _clusters(self, project: Object) -> None:
        folder = self.store / "clusters" if self.store else None
        for path, data in _index(folder) if folder and folder.is_dir() else ():
            if isinstance(data.get("projects"), list) and project.text("shortcode") in data["projects"]:  # type: ignore[operator]
                entry = self._opened(path)
                cluster = Object(entry.place, _take(entry, {key: key for key in ("name", "description", "pid")}))
                self.places += [part.place for part in cluster.values()]
                _extend(project, "v2 clusters", [cluster])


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
        if isinstance(node, Value) and str(node.value).strip().upper() in _PLACEHOLDERS:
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


def _take(node: Object, keys: dict[str, str]) -> list[tuple[str, Node]]:
    return [(new, node.pop(old)) for old, new in keys.items() if old in node]


def _extend(node: Object, key: str, items: "list[Node] | list[Value] | list[Object]") -> None:
    if items:
        node[key] = Array(items[0].place, [*each(node.get(key)), *items])


def _link(node: Node) -> Node:
    return Object(node.place, [("url", node)]) if isinstance(node, Value) else node


def _made(identifier: str, place: Place) -> Value:
    return Value(identifier, (place,))


def _both(value: Node, other: Node | None) -> Node:
    if isinstance(value, Value) and isinstance(other, Value):
        return Value(value.value, (*value.places, *other.places))
    return value
