"""What the checker knows of a document: units of data and their terms. It shares no code with rdmgraph."""

import re
from dataclasses import dataclass, field
from urllib.parse import unquote

TODAY = "2026-05-28"  # the day of SOURCE_DATE_EPOCH in conftest.py
OPEN, LIMITED, SHUT = 0, 1, 2
_LEVELS = {
    **dict.fromkeys(("open", "open access", "full open access", "public"), OPEN),
    **dict.fromkeys(("shared", "restricted", "restricted access", "open access with restrictions"), LIMITED),
    **dict.fromkeys(("embargoed", "embargoed access", "closed", "closed access", "metadata only access"), SHUT),
}
_SPELLINGS = [
    (r"creativecommons\.org/licenses/([a-z-]+)/([\d.]+)(?:/(?!deed|legalcode)([a-z]+))?(?:/.*)?", "cc"),
    (r"creativecommons\.org/(?:publicdomain/zero/1\.0|share-your-work/public-domain/cc0)(?:/.*)?", "cc0-1.0"),
    (r"(?:spdx\.org|opensource\.org|choosealicense\.com)/licenses?/(.+?)(?:-license)?(?:\.html|\.json|\.php)?", ""),
    (r"apache\.org/licenses/license-([\d.]+)", "apache"),
    (r"opendatacommons\.org/licenses/(odbl)/([\d.]+)", ""),
]


def listed(value):
    return [each for each in (value if isinstance(value, list) else [value]) if each not in (None, "")]


def tidy(text):
    return " ".join(str(text).split())


def is_address(text):
    return bool(re.fullmatch(r"https?://\S+", str(text).strip()))


def future(*dates):
    """The latest of these days, if it is still to come."""
    days = [str(each)[:10] for each in dates if re.fullmatch(r"\d{4}(-\d\d){0,2}", str(each)[:10])]
    return max((day for day in days if day > TODAY), default=None)


def strictest(*levels):
    return max((each for each in levels if each is not None), default=None)


def licence_key(text):
    """One key for the spellings of one licence. `CC-BY-NC` has no version, so it is none of the addresses."""
    text = tidy(text).lower()
    if not is_address(text):
        return text.removesuffix(" license").replace(" ", "-")
    bare = re.sub(r"^https?://(www\.)?", "", text).rstrip("/")
    for pattern, family in _SPELLINGS:
        if found := re.fullmatch(pattern, bare):
            return "-".join(filter(None, (family, *found.groups())))
    return bare


@dataclass(frozen=True)
class Licence:
    address: str | None = None
    words: tuple[str, ...] = ()
    scope: str | None = None
    level: int | None = None  # LDaC states access on the licence

    @classmethod
    def of(cls, text, scope=None):
        scope = tidy(scope or "") or None
        return cls(tidy(text), scope=scope) if is_address(text) else cls(words=(str(text),), scope=scope)

    @property
    def key(self):
        return licence_key(self.address or self.words[0])

    def __str__(self):
        return (self.address or repr(self.words[0])) + (f" for “{self.scope}”" if self.scope else "")


@dataclass(eq=False)
class Unit:
    """`licences`, `access` and `until` are in force: they include what the format lets a unit inherit."""

    titles: list[str]
    licences: list[Licence] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # words on rights or access, outside any licence
    access: int | None = None
    said: str | None = None  # its own word for its access
    until: str | None = None
    date: str | None = None
    sensitive: bool = False
    reused: bool = False
    parts: list["Unit"] = field(default_factory=list)
    id: str | None = None
    is_distribution: bool = False
    is_barred: bool = False  # not open by what it or its container says, apart from any licence
    is_object: bool = False
    has_licence_key: bool = False

    def __post_init__(self):
        self.titles = [tidy(each) for each in self.titles if tidy(each or "")]

    @property
    def names(self):
        return [*self.titles, *([tidy(self.id), tidy(unquote(self.id))] if self.id else [])]

    @property
    def title(self):
        return next(iter(self.names), "")

    @property
    def in_words(self):
        return self.said is not None and self.said not in _LEVELS

    def say(self, *texts):
        """Takes the strictest statement of access. Free words are not open."""
        texts = [tidy(each) for each in texts if tidy(each or "")]
        self.notes += [each for each in texts if each.lower() not in _LEVELS]
        if texts:
            self.said = max(texts, key=lambda each: (_LEVELS.get(each.lower(), LIMITED), each.lower() in _LEVELS))
            self.said = self.said.lower()
            self.access = _LEVELS.get(self.said, LIMITED)
        return self

    def hold(self, *dates):
        if day := future(self.until, *dates):
            self.access, self.until = SHUT, day
        return self

    def tree(self, without=()):
        """This unit and all below it, but for the branches named."""
        found, waiting = {self: None}, [self]
        while waiting:
            fresh = [each for each in waiting.pop().parts if each not in found and each not in without]
            found |= dict.fromkeys(fresh)
            waiting += fresh
        return list(found)


@dataclass
class Record:
    """`whole` stands for all the record's own data. Only a crate has it as an entity, with terms of its own."""

    format: str
    whole: Unit
    reused: list[Unit] = field(default_factory=list)
    withheld: bool = False
    withheld_until: str | None = None
    roots: list[Unit] = field(default_factory=list)

    def units(self):
        return list(dict.fromkeys(unit for top in (self.whole, *self.reused) for unit in top.tree()))
