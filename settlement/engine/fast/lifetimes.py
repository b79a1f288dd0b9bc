"""When each array of a program has had its last use, so that a large run need not hold them all at once."""

from collections.abc import Container, Iterable, Sequence

from settlement.engine.fast.nodes import Node
from settlement.language.graphs import reachable

# Up to this, arrays are kept after their last use, since breakdowns and studies often come back to them.
KEPT_BYTES = 1_500_000_000
# Whoever asks for one value goes on to those behind it, so then more are kept.
KEPT_BYTES_FOR_VALUES = 5_000_000_000


def arrays_read(nodes: Iterable[Node], with_arrays: Container[Node]) -> list[Node]:
    """Those that some nodes read, themselves or through others that have none."""
    inside = reachable(list(nodes), lambda node: (each for each in node.needs() if each not in with_arrays))
    return [each for node in inside for each in node.needs() if each in with_arrays]


def last_uses(groups: Sequence[Sequence[Node]], done: Iterable[Node] = ()) -> list[list[Node]]:
    """For each step of a program, the arrays that it writes or reads and no later step does."""
    with_arrays = {*done, *(node for group in groups for node in group)}
    last = {node: step for step, group in enumerate(groups) for node in (*arrays_read(group, with_arrays), *group)}
    spent: list[list[Node]] = [[] for _ in groups]
    for node, step in last.items():
        spent[step].append(node)
    return spent
