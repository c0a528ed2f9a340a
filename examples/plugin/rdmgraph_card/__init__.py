"""A project card: an invented format with a title, a summary and a start."""

from collections.abc import Iterator
from pathlib import Path

from rdmgraph.plugin import Lifted, Model, Reader, Source, TreeWriter, conform, context_of, kinds, lifted_tree

HERE = Path(__file__).parent
FRAME, SHAPES = HERE / "frame.jsonld", (HERE / "shapes.ttl",)


class CardReader(Reader):
    name = "card"
    description = "A project card"

    def recognises(self, source: Source) -> bool:
        return source.root is not None and "cardTitle" in source.root

    def read(self, source: Source, prefix: str) -> Iterator[Lifted]:
        model = Model(context_of(FRAME), kinds={"Card": {"began": kinds.date}})
        root = conform(source.object_root("A card"), "Card", model)
        yield lifted_tree(root, model.context, "card", None, source, prefix, (HERE / "in",), SHAPES)


FORMATS = [CardReader(), TreeWriter("card", "A project card", FRAME, (HERE / "out",), SHAPES)]
