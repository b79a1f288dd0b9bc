"""The array evaluator's program: a graph of nodes, each an array, and the terms that combine them cell by cell."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from settlement.engine.quantities import Quantity
from settlement.language.indices import Index, Shape
from settlement.language.syntax import Constant, Window


@dataclass(frozen=True)
class Domain:
    """A shape with the condition of its spans, if it has any, since each side and scenario has spans of its own."""

    shape: Shape
    spans: "Node | None" = None


@dataclass(eq=False, repr=False)
class Node:
    """`kind` is number, flag, time or text."""

    domain: Domain
    kind: str

    def terms(self) -> list["Term"]:
        return []

    def needs(self, *, in_step: bool = False) -> list["Node"]:
        """The nodes to work out first. With `in_step`, not those of which only a previous value is needed."""
        found = [*filter(None, [self.domain.spans]), *self._others()]
        for leaf in (leaf for term in self.terms() for leaf in leaves(term)):
            if isinstance(leaf, Previous):
                found += [leaf.start, *leaf.order]
            if not (in_step and isinstance(leaf, Previous)):
                found.append(leaf.node)
        return found

    def _others(self) -> list["Node"]:
        return []


@dataclass(eq=False, repr=False)
class Input(Node):
    quantity: Quantity


@dataclass(eq=False, repr=False)
class Formula(Node):
    term: "Term"

    def terms(self) -> list["Term"]:
        return [self.term]


@dataclass(eq=False, repr=False)
class Aggregate(Node):
    """A function of the `members` of each cell, over which `index` ranges. They may lie in a `window`."""

    function: str
    index: Index
    window: Window | None
    members: Domain
    condition: "Term"
    body: "Term"
    order: tuple[Node, ...]

    def terms(self) -> list["Term"]:
        return [self.condition, self.body]

    def _others(self) -> list[Node]:
        return [*filter(None, [self.members.spans]), *self.order]


@dataclass(eq=False, repr=False)
class Measure(Node):
    """`Position`, `Start`, `Key` or `first period` of each cell's last index. A position may be in a `container`."""

    function: str
    container: Index | None
    order: tuple[Node, ...]

    def _others(self) -> list[Node]:
        return list(self.order)


@dataclass(eq=False, repr=False)
class AtPosition(Node):
    """Whether each period has a certain position in its span. Comparing positions would take a number for each."""

    position: int
    spans: Domain

    def _others(self) -> list[Node]:
        return [*filter(None, [self.spans.spans])]


@dataclass(frozen=True)
class Literal:
    """None is a missing value."""

    value: Constant | None
    kind: str


@dataclass(frozen=True)
class Load:
    """A node's value for the cell, or for the cell that contains it."""

    node: Node

    @property
    def kind(self) -> str:
        return self.node.kind


@dataclass(frozen=True)
class Previous(Load):
    steps: int
    start: Node
    order: tuple[Node, ...]


@dataclass(frozen=True)
class Apply:
    """The operation `arithmetic` has `operators` between its operands."""

    operation: str
    operands: tuple["Term", ...]
    kind: str
    operators: tuple[str, ...] = ()


Term = Literal | Load | Apply


def leaves(term: Term) -> Iterator[Load]:
    if isinstance(term, Load):
        yield term
    elif isinstance(term, Apply):
        for operand in term.operands:
            yield from leaves(operand)


def operations_in(term: Term) -> int:
    if not isinstance(term, Apply):
        return 0
    return max(len(term.operands) - 1, 1) + sum(map(operations_in, term.operands))


def is_loop(group: Sequence[Node]) -> bool:
    """Whether some nodes that cannot be put in order need their own earlier values."""
    return len(group) > 1 or group[0] in group[0].needs()
