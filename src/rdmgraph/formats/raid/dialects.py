"""Legacy records gave leader and contact as positions. They are flags now."""

from rdmgraph.io.tree import Array, Object, Value

_FLAGS = {"leader.json": "leader", "contact-person.json": "contact", "contact.json": "contact"}
_OTHER_PARTICIPANT = "https://vocabulary.raid.org/contributor.position.schema/311"


def upgrade_positions(root: Object) -> None:
    for contributor in root.children("contributor"):
        positions = contributor.children("position")
        flagged = [each for each in positions if _flag(each)]
        if not flagged:
            continue
        kept = [each for each in positions if not _flag(each)]
        for position in flagged:
            flag, identifier = _flag(position), position.plain_values("id")[0]
            scheme = [each.place for each in position.plain_values("schemaUri")]
            contributor[flag] = Value(True, (identifier.place, *scheme))
            identifier.place.repair("raid/legacy-position", f"This former position was read as “{flag}: true”.")
        if not kept:
            kept = flagged[:1]
            kept[0]["id"] = kept[0].plain_values("id")[0].becomes(_OTHER_PARTICIPANT)
        contributor["position"] = Array(contributor["position"].place, kept)


def _flag(position: Object) -> str:
    return _FLAGS.get(position.text("id").rpartition("/contributor/position/v1/")[2].lower(), "")
