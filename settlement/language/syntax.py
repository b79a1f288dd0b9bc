"""The syntax tree. Nodes that mean the same are equal, however they were spelt and wherever they stand."""

from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from datetime import datetime
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from settlement.language.findings import Place

Constant = Fraction | bool | str | datetime


@dataclass(frozen=True)
class Node:
    at: Place = field(compare=False, repr=False, kw_only=True)

    @cached_property
    def references(self) -> tuple["Reference", ...]:
        """Each variable that is named in it. A Code's statements are asked at every check of a draft."""
        return tuple(node for node in walk(self) if isinstance(node, Reference))


@dataclass(frozen=True)
class IndexName(Node):
    """An index as it is written, with any primes."""

    written: str

    @property
    def name(self) -> str:
        return self.written.rstrip("'")


@dataclass(frozen=True)
class Literal(Node):
    value: Constant


@dataclass(frozen=True)
class Reference(Node):
    """`X[u,γ]`. With a number of steps as `previous` it is `X[u,γ-1]`, and with `start` it is `X[u,0]`."""

    name: str
    indices: tuple[IndexName, ...] = ()
    previous: int = 0
    start: bool = False

    def __str__(self) -> str:
        written = [index.written for index in self.indices] + ["0"] * self.start
        back = f"-{self.previous}" if self.previous else ""
        return f"{self.name}[{','.join(written)}{back}]" if written else self.name


@dataclass(frozen=True)
class Unary(Node):
    operator: str
    operand: "Expression"


@dataclass(frozen=True)
class Chain(Node):
    """Operands joined by operators of one precedence, taken from the left: `a - b + c`.

    The checker marks arithmetic on times, with the operators `since`, `+h` and `-h`.
    """

    operands: tuple["Expression", ...]
    operators: tuple[str, ...]


@dataclass(frozen=True)
class Comparison(Node):
    """`a <= x < b`: true if each operator holds between its neighbours."""

    operands: tuple["Expression", ...]
    operators: tuple[str, ...]


@dataclass(frozen=True)
class Conditional(Node):
    condition: "Expression"
    then: "Expression"
    otherwise: "Expression"


@dataclass(frozen=True)
class Call(Node):
    function: str
    arguments: tuple["Expression", ...]


@dataclass(frozen=True)
class IndexCall(Node):
    """`Position`, `Start` or `Key`, which take an index and not a value."""

    function: str
    index: IndexName
    container: IndexName | None = None


class Window(NamedTuple):
    """The members from `nearest` to `furthest` steps back, both included. With no furthest, back to the first."""

    nearest: int
    furthest: int | None = None


@dataclass(frozen=True)
class Range(Node):
    """`u`, `u in Ω`, or a `window` on the `other` index: `k' < k` or `d-7 < d' <= d`."""

    index: IndexName
    other: IndexName | None = None
    window: Window | None = None


@dataclass(frozen=True)
class Aggregate(Node):
    function: str
    range: Range
    condition: "Expression | None"
    body: "Expression"


Expression = Literal | Reference | Unary | Chain | Comparison | Conditional | Call | IndexCall | Aggregate


@dataclass(frozen=True)
class Declaration(Node):
    """`powers` are the words of the type, each with the power to which it is raised."""

    target: Reference
    powers: tuple[tuple[str, int], ...]
    description: str
    default: Literal | None


@dataclass(frozen=True)
class Formula(Node):
    target: Reference
    condition: Expression | None
    value: Expression


@dataclass(frozen=True)
class IndexDeclaration(Node):
    """An `index`, `list` or `span` statement. `kind` is entity, list or span. A grouping has `members`."""

    kind: str
    index: IndexName
    description: str
    parents: tuple[IndexName, ...]
    key: str = "start"
    order: tuple[Reference, ...] = ()
    condition: Expression | None = None
    members: tuple[IndexName, ...] = ()


@dataclass(frozen=True)
class Outcome(Node):
    target: Reference


@dataclass(frozen=True)
class Caveat(Node):
    text: str


@dataclass(frozen=True)
class Claim(Node):
    text: str
    indices: tuple[IndexName, ...]
    condition: Expression | None
    body: Expression


Statement = Declaration | Formula | IndexDeclaration | Outcome | Caveat | Claim


def children(node: Node) -> Iterator[Node]:
    for each in fields(node):
        value = getattr(node, each.name)
        yield from (child for child in (value if isinstance(value, tuple) else (value,)) if isinstance(child, Node))


def walk(node: Node) -> Iterator[Node]:
    """A node and all that lie under it."""
    yield node
    for child in children(node):
        yield from walk(child)
