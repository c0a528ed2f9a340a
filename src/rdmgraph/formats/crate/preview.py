"""The two pages of a crate's folder that a person can read without any tool."""

import json
from html import escape
from typing import Any

PREVIEW, README = "ro-crate-preview.html", "README.html"
_STYLE = (
    "body{font:16px/1.5 system-ui,sans-serif;max-width:60rem;margin:2rem auto;padding:0 1rem;color:#1c2330}"
    "section{border-top:1px solid #ccd}h2{font-size:1.15rem}dl{display:grid;grid-template-columns:13rem 1fr;"
    "gap:.2rem 1rem}"
    "dt{color:#556;grid-column:1}dd{margin:0;grid-column:2;white-space:pre-line;overflow-wrap:anywhere}small{color:#556}"
)
_SUMMARY = ("description", "author", "accountablePerson", "publisher", "datePublished", "license", "conditionsOfAccess")


def pages(crate: dict[str, Any]) -> dict[str, str]:
    entities = crate["@graph"][1:]
    anchors = {entity["@id"]: (f"e{number}", _name(entity)) for number, entity in enumerate(entities)}
    root, title = entities[0], _name(entities[0])
    sections = [
        f'<section id="e{number}"><h2>{escape(_name(entity))}</h2>{_table(entity, anchors, "")}</section>'
        for number, entity in enumerate(entities)
    ]
    # No "<" may stand in a script element; in JSON it can be written as an escape.
    embedded = json.dumps(crate, ensure_ascii=False).replace("<", "\\u003c")
    summary = _table({key: root[key] for key in _SUMMARY if key in root}, anchors, PREVIEW)
    more = f'<p>This folder is an RO-Crate. <a href="{PREVIEW}">All that it says about its data</a>.</p>'
    return {
        PREVIEW: _page(title, f'<script type="application/ld+json">{embedded}</script>', "\n".join(sections)),
        README: _page(title, "", summary + more),
    }


def _page(title: str, head: str, body: str) -> str:
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title>\n<style>{_STYLE}</style>\n{head}\n</head>\n"
        f"<body>\n<h1>{escape(title)}</h1>\n{body}\n</body>\n</html>\n"
    )


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _name(entity: dict[str, Any]) -> str:
    name = _listed(
        next((entity[key] for key in ("name", "value", "roleName", "text") if key in entity), entity["@id"])
    )[0]
    return str(name.get("@value", entity["@id"]) if isinstance(name, dict) else name)


def _table(entity: dict[str, Any], anchors: dict[str, tuple[str, str]], page: str) -> str:
    rows = (
        f"<dt>{escape(key)}</dt>" + "".join(f"<dd>{_value(each, anchors, page)}</dd>" for each in _listed(value))
        for key, value in entity.items()
    )
    return f"<dl>{''.join(rows)}</dl>"


def _value(value: Any, anchors: dict[str, tuple[str, str]], page: str) -> str:
    if isinstance(value, dict) and "@value" in value:
        return f"{escape(str(value['@value']))} <small>{escape(value.get('@language', ''))}</small>"
    if isinstance(value, dict) and value["@id"] in anchors:
        anchor, name = anchors[value["@id"]]
        return f'<a href="{page}#{anchor}">{escape(name)}</a>'
    shown = value["@id"] if isinstance(value, dict) else value if isinstance(value, str) else json.dumps(value)
    if shown.startswith(("https://", "http://")) and " " not in shown:
        return f'<a href="{escape(shown)}">{escape(shown)}</a>'
    return escape(shown)
