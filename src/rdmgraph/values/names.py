"""The names of people and organisations."""

import re

from rdmgraph.values.text import fold

_BRACKET = re.compile(r"\s*[(\[<]\s*([^()\[\]<>]+?)\s*[)\]>]")


def name_key(name: str) -> str:
    """`Carberry, Josiah` and `Josiah Carberry` have the same key."""
    family, comma, given = name.partition(",")
    return fold(f"{given} {family}" if comma and "," not in given else name)


def may_be_one_name(first: str, second: str) -> bool:
    """Whether each word of the shorter name is in the longer, in full or as an initial: `J. Carberry`."""
    shorter, longer = sorted((name_key(first).split(), name_key(second).split()), key=len)

    def fits(word: str, other: str) -> bool:
        return word.startswith(other) or other.startswith(word)

    share_a_word = any(len(word) > 1 and word in longer for word in shorter)
    return shorter == longer or (share_a_word and all(any(fits(word, other) for other in longer) for word in shorter))


def brackets_in(name: str) -> list[tuple[str, str]]:
    """Each bracket as it is written, and its content."""
    return [(match[0], match[1]) for match in _BRACKET.finditer(name)]
