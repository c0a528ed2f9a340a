"""Looks the values that a report calls lost up in the output. It reads only input, document and findings."""

import re
from pathlib import Path

from support import leaves
from support.syntaxes import syntax_of

# Such a message says itself that the output has the text, and what is lost instead.
_ADMITS = re.compile(r"output has (“|what|the same)")
# Terms of a vocabulary and the options of a form recur in any document, and so do the ids of a file.
_NO_OWN_VALUE = re.compile(r"https://(vocabulary[.]raid[.]org|credit[.]niso[.]org)/|https://(orcid|ror|doi)[.]org/$")
_NOT_JUDGED = ("bookkeeping", "opencdmp/form")
# A dump has these too, but they are computed anew and are none of its values.
_COMPUTED = re.compile(r"rdmgraph/terms#(main\w+|pid|caption|licenseUrl)>$")


def _is_distinctive(value):
    """Dates, codes and single words meet by chance."""
    return isinstance(value, str) and bool(re.search(r"\w \w|://|@", value)) and not _NO_OWN_VALUE.match(value)


def _texts(document):
    if isinstance(document, str):
        return {each.replace('\\"', '"') for each in re.findall(r'(?<=["<])(?:[^"<>\\]|\\.)+(?=[">])', document)}
    return {value.strip() for _, value in leaves(document) if isinstance(value, str)}


def _values(source):
    found = syntax_of(source).values(Path(source).read_text("utf-8-sig")) if Path(source).is_file() else []
    return [each for each in found if each.value not in (None, "") and not _COMPUTED.search(each.pointer)]


def falsely_lost(result):
    """The rule, pointer and a value of each loss that the document belies, without its message saying so.

    That is one whose values are all written, or one with a written value that can have come from nowhere else.
    """
    lost = {(each.source, each.pointer): each for each in result.findings if each.kind == "lost"}
    covered, carried = {}, set()
    for source in {result.source, *(source for source, _ in lost)}:
        for leaf in _values(source):
            above = (leaf.pointer[: match.start()] for match in re.finditer("[/ ]|$", leaf.pointer))
            finding = next((lost[source, each] for each in above if (source, each) in lost), None)
            # Several statements in RDF share a pointer, and a finding is about only one.
            if finding and (leaf.is_alone or finding.pointer != leaf.pointer):
                covered.setdefault(finding, []).append(leaf.value)
            else:
                carried.add(leaf.value)
    written, found = _texts(result.document), []
    for finding, values in covered.items():
        there = [each for each in values if _is_distinctive(each) and each.strip() in written]
        belied = there if len(there) == len(values) else [each for each in there if each not in carried]
        if belied and finding.rule not in _NOT_JUDGED and not _ADMITS.search(finding.message):
            found.append((finding.rule, finding.pointer, belied[0]))
    return found
