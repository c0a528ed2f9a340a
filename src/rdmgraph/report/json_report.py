"""The whole report as JSON, written record by record."""

import json
from typing import IO

from rdmgraph.provenance.findings import Finding
from rdmgraph.result import Result

VERSION = 1


class JsonReport:
    def __init__(self, stream: IO[bytes]) -> None:
        self._stream, self._separator = stream, "\n"
        stream.write(f'{{"version": {VERSION}, "records": ['.encode())

    def add(self, result: Result) -> None:
        head = {
            "source": result.source,
            "from": result.from_format,
            "to": result.to_format,
            "status": result.status,
            "output": result.output,
            "values": {"read": result.values_read, "carried": result.values_carried},
        }
        record = f'{json.dumps(head, ensure_ascii=False)[:-1]}, "findings": {_listed(result.findings)}}}'
        self._stream.write((self._separator + record).encode("utf-8", "replace"))
        self._separator = ",\n"

    def close(self, findings: list[Finding]) -> None:
        rest = f', "findings": {_listed(findings)}' if findings else ""
        self._stream.write(f"\n]{rest}}}\n".encode("utf-8", "replace"))


def _listed(findings: list[Finding]) -> str:
    return "[" + ",".join("\n  " + json.dumps(each.as_json(), ensure_ascii=False) for each in findings) + "]"
