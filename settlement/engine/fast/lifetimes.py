"""When each array of a program has had its last use, so that a large run need not hold them all at once."""

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence

from settlement.engine.fast.nodes import Input, Node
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


def in_sparing_order(groups: Sequence[Sequence[Node]], done: Iterable[Node] = ()) -> list[Sequence[Node]]:
    """A program in which the last step to read an array is brought forward, if its own result has fewer indices.

    Otherwise the rows of a list that both sides add up would be held through all the rest of the first side.
    """
    step_of = {node: step for step, group in enumerate(groups) for node in group}
    with_arrays = {*done, *step_of}
    reads = [
        {step_of[node] for node in arrays_read(group, with_arrays) if node in step_of} - {step}
        for step, group in enumerate(groups)
    ]
    readers = defaultdict[int, set[int]](set)
    for step, read in enumerate(reads):
        for each in read:
            readers[each].add(step)
    widths = [len(group[0].domain.shape.indices) for group in groups]
    # Such as a price, which is too small to be worth waiting for.
    slight = {
        step for node, step in step_of.items() if isinstance(node, Input) and widths[step] < 2 and not reads[step]
    }

    order, waiting = dict[int, None](), list(reversed(range(len(groups))))
    while waiting:
        if (step := waiting.pop()) in order:
            continue
        order[step] = None
        for each in reads[step]:
            readers[each].remove(step)
            if len(readers[each]) == 1:
                [last] = readers[each]
                unwritten = {other for other in reads[last] if other not in order}
                if widths[last] < widths[each] and unwritten <= slight:
                    waiting += [last, *unwritten]
    return [groups[step] for step in order]
