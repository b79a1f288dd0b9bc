"""The syntax tree. Nodes that mean the same are equal, however they were spelt and wherever they stand."""

from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from datetime import datetime
from fractions import Fraction

from settlement.language.findings import Place

Constant = Fraction | bool | str | datetime


@dataclass(frozen=True)
class Node:
    at: Place = field(compare=False, repr=False, kw_only=True)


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
    """`X[u,γ]`. With `previous` it is `X[u,γ-1]`, and with `start` it is `X[u,0]`."""

    name: str
    indices: tuple[IndexName, ...] = ()
    previous: bool = False
    start: bool = False

    def __str__(self) -> str:
        written = [index.written for index in self.indices] + ["0"] * self.start
        return f"{self.name}[{','.join(written)}{'-1' * self.previous}]" if written else self.name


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


@dataclass(frozen=True)
class Range(Node):
    """`u`, `u in Ω`, `k' < k` or `k' <= k`."""

    index: IndexName
    relation: str | None = None
    other: IndexName | None = None

    @property
    def is_running(self) -> bool:
        return self.relation in ("<", "≤")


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
    """An `index`, `list` or `span` statement. `kind` is entity, list or span."""

    kind: str
    index: IndexName
    description: str
    parents: tuple[IndexName, ...]
    key: str = "start"
    order: tuple[Reference, ...] = ()
    condition: Expression | None = None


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
