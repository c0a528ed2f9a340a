"""Little ROR dumps. Their organisations and identifiers are invented."""

import json
import zipfile

_CROCKFORD = "0123456789abcdefghjkmnpqrstvwxyz"


def ror_id(number):
    """An invented ROR with the right check digits."""
    number += 31 * 32**5
    letters = "".join(_CROCKFORD[number // 32**place % 32] for place in reversed(range(6)))
    return f"https://ror.org/0{letters}{98 - number * 100 % 97:02}"


def ror_record(number, name, *, country="CH", city="Musterstadt", status="active", website=None, **lists):
    """A record of schema 2, with the id `ror_id(number)`.

    Lists of texts: labels, aliases, acronyms, types, domains, fundref, isni, grid, wikidata.
    `preferred` is one of those identifiers.
    Lists of other records' numbers: parents, successors.
    """
    names = [{"value": name, "types": ["ror_display", "label"], "lang": None}]
    for key, kind in (("labels", "label"), ("aliases", "alias"), ("acronyms", "acronym")):
        names += [{"value": each, "types": [kind], "lang": None} for each in lists.pop(key, ())]
    preferred = lists.pop("preferred", None)
    kinds = [kind for kind in ("fundref", "isni", "grid", "wikidata") if kind in lists]
    record = {
        "id": ror_id(number),
        "status": status,
        "names": names,
        "types": lists.pop("types", ["education"]),
        "locations": [{"geonames_id": 1, "geonames_details": {"name": city, "country_code": country}}],
        "links": [{"type": "website", "value": website}] if website else [],
        "domains": lists.pop("domains", []),
        "external_ids": [
            {"type": kind, "preferred": preferred if preferred in lists[kind] else None, "all": lists.pop(kind)}
            for kind in kinds
        ],
        "relationships": [
            {"type": kind, "id": ror_id(other), "label": ""}
            for kind in ("parent", "successor")
            for other in lists.pop(f"{kind}s", ())
        ],
    }
    assert not lists, lists
    return record


def write_dump(path, records):
    """A zip as the registry lays it out, or the bare JSON if the path ends in .json."""
    text = json.dumps(list(records), indent=2)
    if path.suffix == ".json":
        path.write_text(text, "utf-8")
    else:
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("v2.0-2026-01-01-ror-data.json", text)
    return path
