"""Choosing the formulas that need no array, because they can be worked out inside the terms that use them.

That saves memory and a pass over it. In a branch that is seldom taken, it saves nearly all of the work.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from settlement.engine.fast.nodes import (
    Aggregate,
    Apply,
    Formula,
    Load,
    Node,
    Previous,
    Term,
    is_loop,
    leaves,
    operations_in,
)

# In operations. The first keeps within Python's stack, and the second bounds the work that is done twice.
_LARGEST, _MOST_REPEATED = 60, 12
# The share of cells at which a branch is taken to be needed.
_IN_A_BRANCH = 0.5


def fused(groups: Sequence[Sequence[Node]], wanted: Sequence[Node]) -> set[Node]:
    """The groups are nodes and loops of nodes, each after all that it needs."""
    uses, kept = defaultdict[Node, float](float), set(wanted)
    for group in groups:
        for node in group:
            domain = node.members if isinstance(node, Aggregate) else node.domain
            loads = (leaf for term in node.terms() for leaf in leaves(term))
            plain = Counter(
                each.node for each in loads if not isinstance(each, Previous) and each.node.domain == domain
            )
            certain = {used for term in node.terms() for used in _certainly_used(term)}
            for used in plain:
                uses[used] += 1 if used in certain else _IN_A_BRANCH
            kept |= {*group, *node.needs()} if is_loop(group) else set(Counter(node.needs()) - plain)

    sizes: dict[Node, int] = {}
    for node in (node for group in groups for node in group if node not in kept):
        if isinstance(node, Formula):
            size = 1 + operations_in(node.term) + sum(sizes.get(used, 0) for used in set(node.needs()))
            if size <= _LARGEST and (uses[node] - 1) * size <= _MOST_REPEATED:
                sizes[node] = size
    return set(sizes)


def _certainly_used(term: Term) -> Iterator[Node]:
    if isinstance(term, Apply):
        for operand in term.operands[:1] if term.operation in ("if", "and", "or") else term.operands:
            yield from _certainly_used(operand)
    elif isinstance(term, Load):
        yield term.node
