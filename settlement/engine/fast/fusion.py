"""Choosing the formulas that need no array, because they can be worked out inside the terms that use them.

That saves memory and a pass over it. In a branch that is seldom taken, it saves nearly all of the work.
"""

from collections import Counter
from collections.abc import Sequence

from settlement.engine.fast.nodes import Aggregate, Apply, Formula, Load, Node, Previous, Term, is_loop, leaves

# In operations. The first keeps within Python's stack, and the second bounds the work that is done twice.
_LARGEST, _MOST_REPEATED = 60, 12


def fused(groups: Sequence[Sequence[Node]], wanted: Sequence[Node]) -> set[Node]:
    """The groups are nodes and loops of nodes, each after all that it needs."""
    uses, kept = Counter[Node](), set(wanted)
    for group in groups:
        for node in group:
            domain = node.members if isinstance(node, Aggregate) else node.domain
            loads = (leaf for term in node.terms() for leaf in leaves(term))
            plain = Counter(
                each.node for each in loads if not isinstance(each, Previous) and each.node.domain == domain
            )
            uses += plain
            kept |= {*group, *node.needs()} if is_loop(group) else set(Counter(node.needs()) - plain)

    sizes: dict[Node, int] = {}

    def size_of(term: Term) -> int:
        if isinstance(term, Apply):
            return max(len(term.operands) - 1, 1) + sum(map(size_of, term.operands))
        return sizes.get(term.node, 0) if isinstance(term, Load) else 0

    for node in (node for group in groups for node in group if node not in kept):
        if isinstance(node, Formula):
            size = size_of(node.term) + 1
            if size <= _LARGEST and (uses[node] - 1) * size <= _MOST_REPEATED:
                sizes[node] = size
    return set(sizes)
