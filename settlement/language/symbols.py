"""What a set of rules declares: its indices and variables, and the formulas that belong to each."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from settlement.language import syntax
from settlement.language.findings import Finding, Place, RulesError, fault
from settlement.language.functions import KEYWORDS
from settlement.language.indices import BUILT_IN, PERIOD, Index, Shape
from settlement.language.spelling import suggestion
from settlement.language.units import Type
from settlement.wording import listed

_WRITING_ORDER = {"entity": 0, "time": 1, "span": 1, "list": 2}
# Each suggestion reads every name, so a book with thousands of unknown names gets only so many.
_MOST_SUGGESTIONS = 100


@dataclass(frozen=True)
class Key:
    """A variable's identity: its name and indices.

    A variable's starting value and a span's condition are variables too, with the `role` start and span.
    """

    name: str
    indices: tuple[str, ...] = ()
    role: str = "value"

    def __str__(self) -> str:
        if self.role == "span":
            return f"the condition of span {self.name}"
        indices = (*self.indices[:-1], "0") if self.role == "start" else self.indices
        return f"{self.name}[{','.join(indices)}]" if indices else self.name

    @property
    def start(self) -> "Key":
        return Key(self.name, self.indices, "start")


def key_of(reference: syntax.Reference) -> Key:
    return Key(reference.name, tuple(index.name for index in reference.indices))


def condition_of(span: Index) -> Key:
    return Key(span.name, role="span")


@dataclass(frozen=True)
class Use:
    """One variable's need of another. `in_step` is whether both stay at one member of the user's last index."""

    key: Key
    previous: bool = False
    in_step: bool = False


@dataclass(eq=False)
class Variable:
    """A declaration with its checked formulas. `errors` stop the runs that need it."""

    key: Key
    shape: Shape
    type: Type
    description: str
    at: Place
    default: syntax.Constant | None = None
    formulas: list[syntax.Formula] = field(default_factory=list)
    uses: list[Use] = field(default_factory=list)
    errors: list[Finding] = field(default_factory=list)

    @property
    def is_input(self) -> bool:
        return self.key.role == "value" and not self.formulas

    @property
    def unit(self) -> str:
        return str(self.type.unit or "")


@dataclass
class Symbols:
    """The names that formulas may use.

    `orders` holds what each list is ordered by, and `stepped` the starting values that some `-1` can reach.
    `faulty` holds, by name, the errors of declarations that failed, so that their users are not blamed too.
    """

    indices: dict[str, Index] = field(default_factory=lambda: {index.name: index for index in BUILT_IN})
    variables: dict[Key, Variable] = field(default_factory=dict)
    orders: dict[str, tuple[Key, ...]] = field(default_factory=dict)
    faulty: dict[str, list[Finding]] = field(default_factory=dict)
    faulty_indices: dict[str, list[Finding]] = field(default_factory=dict)
    stepped: set[Key] = field(default_factory=set)
    _keys_by_name: dict[str, tuple[Key, ...]] = field(default_factory=dict)
    _suggestions: dict[str, str] = field(default_factory=dict)

    def add(self, variable: Variable) -> None:
        key = variable.key
        self.variables[key] = variable
        if key.role == "value":
            self._keys_by_name[key.name] = (*self._keys_by_name.get(key.name, ()), key)

    def borrowing(self, other: "Symbols") -> "Symbols":
        """These symbols, with those of the other side that they lack."""
        ours, theirs = self._keys_by_name, other._keys_by_name
        return Symbols(
            other.indices | self.indices,
            other.variables | self.variables,
            {name: order for name, order in other.orders.items() if name not in self.indices} | self.orders,
            other.faulty | self.faulty,
            self.faulty_indices,
            other.stepped | self.stepped,
            {name: tuple(dict.fromkeys(theirs.get(name, ()) + ours.get(name, ()))) for name in theirs | ours},
        )

    def named(self, name: str) -> list[Variable]:
        return [self.variables[key] for key in self._keys_by_name.get(name, ())]

    def index(self, written: syntax.IndexName) -> Index:
        if written.name in self.faulty_indices:
            raise RulesError(self.faulty_indices[written.name])
        if written.name not in self.indices:
            known = ", ".join(self.indices)
            message = f"There is no index called {written.name}. Use one of {known}, or declare it."
            raise fault("unknown-name", written.at, message)
        return self.indices[written.name]

    def variable(self, reference: syntax.Reference) -> Variable:
        if variable := self.variables.get(key_of(reference)):
            return variable
        if reference.name in self.faulty:
            raise RulesError(self.faulty[reference.name])
        if namesakes := self.named(reference.name):
            forms = listed([str(each.key) for each in namesakes], most=10, joiner="or")
            message = f"{reference} is not declared with those indices. Write {forms}."
            raise fault("index-mismatch", reference.at, message + self._contrast(reference, namesakes[0]))
        if reference.name.rstrip("'") in self.indices and not reference.indices:
            cure = (
                f" For the index, write Key({reference.name}), Start({reference.name}) or Position({reference.name})."
            )
        else:
            cure = self._suggestion(reference.name)
        raise fault("unknown-name", reference.at, f"{reference.name} is not declared.{cure or ' Add a declaration.'}")

    def _contrast(self, reference: syntax.Reference, variable: Variable) -> str:
        """What the first index that differs means, since y is easily typed for γ."""
        for written, name in zip(reference.indices, variable.key.indices, strict=False):
            one, other = self.indices.get(written.name), self.indices.get(name)
            if one and other and one != other and one.kind == other.kind and one.description and other.description:
                return f" It has a value for each {other.description} ({other}), not each {one.description} ({one})."
        return ""

    def target(self, reference: syntax.Reference) -> Variable:
        """The variable that a formula's left side sets, which may be a starting value."""
        self._refuse_primes(reference.indices)
        if not reference.start:
            if key_of(reference) not in self.variables and sum(map(self._is_entity, reference.indices)) > 1:
                self.shape(reference.indices)
            return self.variable(reference)
        given = key_of(reference).indices
        starts = [
            self.variables[each.key.start]
            for each in self.named(reference.name)
            if each.key.indices[:-1] == given and each.key.start in self.variables
        ]
        if len(starts) > 1:
            starts = self._likeliest(starts, reference.at)
        if len(starts) == 1:
            return starts[0]
        if starts:
            forms = listed([str(replace(each.key, role="value")) for each in starts], joiner="or")
            raise fault("index-mismatch", reference.at, f"{reference} could start {forms}. Rename one of them.")
        self.variable(reference)
        message = f"{reference} has nothing to start. The 0 takes the place of a time, span or list index."
        raise fault("index-mismatch", reference.at, message)

    def shape(self, written: Sequence[syntax.IndexName]) -> Shape:
        """The shape that indices give, if a variable can have them."""
        self._refuse_primes(written)
        indices = [self.index(each) for each in written]
        for (before, after), place in zip(pairwise(indices), written[1:], strict=True):
            if _WRITING_ORDER[before.kind] == _WRITING_ORDER[after.kind]:
                kind = "time or span" if after.is_temporal else after.kind
                message = f"{before} and {after} cannot stand together: a variable has at most one {kind} index."
                raise fault("unsupported", place.at, f"{message} Keep the finer one, or use a range.")
            if _WRITING_ORDER[before.kind] > _WRITING_ORDER[after.kind]:
                message = (
                    f"Write {after} before {before}: the entity comes first, then the time or span, then the list."
                )
                raise fault("index-mismatch", place.at, message)
        shape = Shape.of(*indices)
        for index, place in zip(indices, written, strict=True):
            if index.kind in ("list", "span") and not all(map(shape.has, index.parents)):
                needed = [parent.name for parent in index.parents if not shape.has(parent)]
                message = f"{index} belongs to {listed(needed)}. Add that to the indices."
                raise fault("index-mismatch", place.at, message)
        return shape

    def _suggestion(self, name: str) -> str:
        if name.lower() in KEYWORDS:
            return f' Write "{name.lower()}" in lower case.'
        if name not in self._suggestions and len(self._suggestions) < _MOST_SUGGESTIONS:
            self._suggestions[name] = suggestion(name, self._keys_by_name)
        return self._suggestions.get(name, "")

    def _is_entity(self, written: syntax.IndexName) -> bool:
        return written.name in self.indices and self.indices[written.name].kind == "entity"

    def _likeliest(self, starts: list[Variable], at: Place) -> list[Variable]:
        """`X[u,0]` could start `X[u,γ]` or `X[u,d]`: take the one that is stepped back, or else the nearest."""
        stepped = [each for each in starts if each.key in self.stepped] or starts
        return [each for each in stepped if each.at.paragraph == at.paragraph] or stepped

    @staticmethod
    def _refuse_primes(written: Sequence[syntax.IndexName]) -> None:
        for index in written:
            if index.written != index.name:
                message = f"A primed index belongs inside a range. Write {index.name} here."
                raise fault("index-mismatch", index.at, message)


def condition_shape(span: Index) -> Shape:
    """The shape on which a span's condition is worked out."""
    return Shape(span.owner.entity, PERIOD)
