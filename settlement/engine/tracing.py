"""Working out one value of a solved run again, to say why it is missing or how a claim fails."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any
from weakref import WeakKeyDictionary

from settlement.engine.exact import Derivation
from settlement.engine.fast.lowering import Lowering
from settlement.engine.geography import Geography, Value
from settlement.engine.places import Place
from settlement.engine.quantities import Quantity, Stage
from settlement.language import syntax
from settlement.language.indices import Shape
from settlement.language.units import NUMBER, Type

_MOST_MEMBERS = 2_000
# Each takes an array, so one run's traces share them.
_PARTS: WeakKeyDictionary[Geography, dict[object, Quantity]] = WeakKeyDictionary()


@dataclass
class _Effort:
    members: int = 0
    depth: int = 0


@dataclass(frozen=True)
class Trace(Derivation):
    """Ranges inside ranges multiply, so once it has met many members it reads the inner ones from the arrays.

    One that is missing there is a quantity of its own, and is traced in its turn.
    """

    _effort: _Effort = field(default_factory=_Effort, compare=False)

    def _aggregate(self, node: syntax.Aggregate, at: Place, stage: Stage) -> Any:
        # A span may be another side's, and so have no place in this side's arrays.
        if self._effort.depth and self._effort.members > _MOST_MEMBERS and not at.shape.span:
            return self.geography.value(self._part(node, at.shape, stage), at)
        self._effort.depth += 1
        found = super()._aggregate(node, at, stage)
        self._effort.depth -= 1
        return found

    def _bodies(self, node: syntax.Aggregate, members: Sequence[Place], stage: Stage) -> Iterator[Value]:
        self._effort.members += len(members)
        return super()._bodies(node, members, stage)

    def _part(self, node: syntax.Aggregate, shape: Shape, stage: Stage) -> Quantity:
        parts, key = _PARTS.setdefault(self.geography, {}), (self.quantity.variable.key, node.at, node, shape, stage)
        if key not in parts:
            part = replace(self.quantity.part(node, NUMBER), stage=stage)
            part.variable = replace(part.variable, shape=shape)
            [term] = Lowering().lower(part).terms()
            part.variable = replace(part.variable, type=Type(term.kind))
            parts[key] = part
        return parts[key]
