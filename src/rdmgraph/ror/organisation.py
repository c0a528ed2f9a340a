"""What we keep of one record of the registry."""

from dataclasses import dataclass

from rdmgraph.ror.sites import Site, site_of

ROR = "https://ror.org/"


@dataclass(frozen=True)
class Organisation:
    """`status` is active, inactive (it has ceased) or withdrawn (it should not have been registered).

    `name` is the one to show, `labels` are its other official ones, and `countries` are ISO codes.
    """

    id: str
    status: str
    name: str
    labels: list[str]
    aliases: list[str]
    acronyms: list[str]
    types: list[str]
    countries: list[str]
    cities: list[str]
    sites: list[str]
    parents: list[str]
    successors: list[str]

    @property
    def all_names(self) -> list[str]:
        return [self.name, *self.labels, *self.aliases, *self.acronyms]

    @property
    def own_sites(self) -> list[Site]:
        return list(filter(None, map(site_of, self.sites)))
