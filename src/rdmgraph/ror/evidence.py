"""What speaks for or against an organisation, apart from its name."""

from collections.abc import Sequence
from dataclasses import dataclass

from rdmgraph.ror.affiliation import Affiliation
from rdmgraph.ror.countries import country_code, country_of_site
from rdmgraph.ror.organisation import Organisation
from rdmgraph.ror.sites import Site, site_of
from rdmgraph.ror.words import phrase_of


@dataclass(frozen=True)
class Evidence:
    """`site`, `city` and `country` say what agrees. `elsewhere`: the text names cities, and none is its own."""

    site: bool
    city: bool
    country: bool
    elsewhere: bool
    abroad: bool


class Whereabouts:
    """All that the record says about where an organisation is."""

    def __init__(self, text: Affiliation, countries: Sequence[str], addresses: Sequence[str]) -> None:
        self.text = text
        self.countries = set(filter(None, map(country_code, countries)))
        self.sites: list[Site] = list(filter(None, map(site_of, addresses)))

    def evidence(self, organisation: Organisation, name: set[int], all_names: set[int]) -> Evidence:
        """`name` and `all_names` are positions of words. A place within a name is not where the writer is."""
        own = set(organisation.countries)
        places = [each for each in self.text.places if each.start not in all_names]
        stated = self.countries | {code for each in places if each.kind == "country" for code in each.countries}
        hinted = {code for site in self.sites if not site.is_mailbox and (code := country_of_site(site))}
        apart = [each for each in places if self.text.is_edge(each.start)]
        nearby = {code for each in apart for code in each.countries}
        rest = " ".join("|" if index in name else word.text for index, word in enumerate(self.text.words))
        city = any(f" {phrase_of(each)} " in f" {rest} " for each in organisation.cities)
        site = any(ours.lies_in(theirs) for ours in self.sites for theirs in organisation.own_sites)
        expected = stated or hinted or (set() if city else nearby)
        return Evidence(
            site=site,
            city=city,
            country=bool(own & expected),
            elsewhere=not city and any(each.kind == "city" for each in apart),
            abroad=bool(own and expected) and not own & expected and not (site and not stated and not hinted),
        )
