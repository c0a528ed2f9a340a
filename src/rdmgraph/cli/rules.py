"""rdmgraph rules"""

import json
from typing import Any

import click

from rdmgraph.report.wrapping import text_width, wrap


@click.command("rules", short_help="List the rules behind the findings, with their sources.")
@click.argument("format_name", metavar="[FORMAT]", required=False)
@click.option("--json", "as_json", is_flag=True, help="Print a JSON list, for programs.")
def command(format_name: str | None, as_json: bool) -> None:
    """List the rules that findings name: id, kind, name, source and message.

    With FORMAT, only those that apply when that format is read or written.

    \b
    Examples:
      rdmgraph rules raid
      rdmgraph rules dmp@1.1 --json
    """
    from rdmgraph.catalogue.listing import catalogue

    rules = [entry.as_json() for entry in catalogue(format_name)]
    if as_json:
        click.echo(json.dumps(rules, ensure_ascii=False, indent=2))
    else:
        click.echo("\n\n".join(map(_paragraph, rules)))


def _paragraph(rule: dict[str, Any]) -> str:
    remedy = {"value": "the value", "node": "the whole entry"}.get(rule["leaves_out"])
    explained = " or ".join(rule["explains"])
    fields = {
        "": rule["name"],
        "Source:  ": rule["source"],
        "Message: ": rule["message"],
        "Remedy:  ": remedy and f"convert leaves out {remedy}, and reports it as lost.",
        "Note:    ": explained and f"Its findings have the id {explained}.",
    }
    width = text_width()
    lines = wrap(f"{rule['id']}  {rule['kind']}", width, rest="  ")
    lines[0] = lines[0].replace(rule["id"], click.style(rule["id"], bold=True), 1)
    for label, words in fields.items():
        if words:
            lines += wrap(" ".join(words.split()), width, f"  {label}", " " * (len(label) + 2))
    return "\n".join(lines)
