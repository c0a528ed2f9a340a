"""No document or finding depends on the order of a UNION's branches, or of a query's solutions."""

from support import EXAMPLES, corpus_sample, sample
from support.reversal import assert_order_is_no_matter, reversed_unions

SOURCES = ["dasch-project.json", "plan.json", "raid.json", "opencdmp-plan.json", "collection"]
TARGETS = ["raid", "raid@1.6", "raid@opencdmp", "opencdmp", "dmp", "dmp@2019", "ldac", "dasch", "swissubase"]


def test_every_union_is_reversed():
    query = 'WHERE { {a} UNION {b {c} UNION {d} "} UNION {"} UNION {e} OPTIONAL { {f} UNION {g} } }'
    assert (
        reversed_unions(query)
        == 'WHERE { {e} UNION {b {d} UNION {c} "} UNION {"} UNION {a} OPTIONAL { {g} UNION {f} } }'
    )


# One test for all targets, so that one process parses the reversed queries.
def test_the_examples_give_the_same_documents(subtests):
    for number, source in enumerate(sample(SOURCES, every=2)):
        for target in sample(corpus_sample(TARGETS, 2, number), every=9):
            with subtests.test(source=source, target=target):
                assert_order_is_no_matter(EXAMPLES / source, target)
