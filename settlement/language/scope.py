"""Which indices a term may use, and how a range changes that."""

from dataclasses import dataclass, replace

from settlement.language import syntax
from settlement.language.findings import fault
from settlement.language.indices import PERIOD, Index, Shape, container_of, stays
from settlement.language.symbols import Symbols
from settlement.wording import listed


@dataclass(frozen=True)
class Scope:
    """The indices in reach of a term.

    `spellings` holds the indices that a range has renamed with a prime. `step` is the statement's last index,
    until a range moves away from its member. `running` is the innermost window, such as `k' < k`.
    """

    symbols: Symbols
    shape: Shape
    spellings: tuple[tuple[Index, str], ...] = ()
    step: Index | None = None
    running: syntax.Range | None = None
    in_baseline: bool = False
    own_spans: frozenset[Index] = frozenset()
    outer_lists: frozenset[Index] = frozenset()

    def resolve(self, written: syntax.IndexName) -> Index:
        index = self.symbols.index(written)
        spelling = dict(self.spellings).get(index, index.name)
        if self.shape.has(index) and written.written == spelling:
            if index.kind == "span" and self.in_baseline and index not in self.own_spans:
                message = f"The spans {index} may differ between the two sides. Put the whole range inside Baseline."
                raise fault("unsupported", written.at, message)
            return index
        if self.running and self.running.other == written and self.shape.has(index):
            message = (
                f"This range runs over {spelling}, but uses {written.written}, which never moves. Write {spelling}."
            )
            raise fault("unused-index", written.at, message)
        if index in self.outer_lists and not self.shape.has(index):
            message = (
                f"A term can use one list at a time, and this range over {self.shape.row} hides {index}. "
                f"Move the term outside it, or work the range out in a variable of its own."
            )
            raise fault("unsupported", written.at, message)
        raise fault(
            "index-mismatch", written.at, f"{written.written} is not in scope here. {self._cure(index, spelling)}"
        )

    def entering(self, over: syntax.Range) -> "Scope":
        """The scope of a range's condition and body."""
        index = self.symbols.index(over.index)
        container = container_of(index, self._named_container(index, over))
        for parent in index.parents if index.kind == "list" else (index.owner.entity, container):
            if parent and index.kind in ("list", "span") and not self.shape.has(parent):
                message = (
                    f"{index} belongs to {parent}, which is not in scope. Put this range inside one over {parent}."
                )
                raise fault("index-mismatch", over.at, message)
        spellings = tuple(pair for pair in self.spellings if stays(pair[0], index, container))
        inner = self.shape.entering(index, container)[0]
        return replace(
            self,
            # A window of time runs along one entity's own values, and not along each row's.
            shape=replace(inner, row=None) if over.window and index.kind == "time" else inner,
            spellings=(*spellings, (index, over.index.written)),
            step=self.step if self.step and stays(self.step, index, container) else None,
            running=over
            if over.window
            else self.running
            if self.running and not self._renames_running(index)
            else None,
            own_spans=self.own_spans | self._spans_bound_by(index),
            outer_lists=self.outer_lists | {self.shape.row}
            if index.kind == "list" and self.shape.row
            else self.outer_lists,
        )

    def _renames_running(self, index: Index) -> bool:
        assert self.running
        return not stays(self.symbols.index(self.running.index), index, None)

    def _named_container(self, index: Index, over: syntax.Range) -> Index | None:
        if over.other is None:
            return None
        other = self.resolve(over.other)
        if over.window:
            name = over.other.written
            if index.kind not in ("list", "time"):
                raise fault(
                    "unsupported", over.at, f"A window runs over a list or a time index, and {index} is neither."
                )
            if index.kind == "time" and over.window.furthest is None:
                cure = f"Write {name}-7 < {name}' <= {name}, or keep a running total with {index}-1."
                raise fault("unsupported", over.at, f"A window of time must say how far back it goes. {cure}")
            if other != index or over.index == over.other:
                raise fault(
                    "index-mismatch", over.at, f"Write {name}' between steps of {name}, as in {name}' < {name}."
                )
            return None
        if index.kind == "list" or (index.kind == "span" and other.kind == "entity"):
            holds = other in index.parents
        else:
            holds = contains(other, index)
        if not holds:
            message = (
                f"{index} does not lie directly within {other}. Name an index that contains it, or nest two ranges."
            )
            raise fault("index-mismatch", over.at, message)
        return other

    def _spans_bound_by(self, index: Index) -> frozenset[Index]:
        """The spans that a range inside `Baseline` finds under the baseline's own rules."""
        if not self.in_baseline or not index.is_temporal:
            return frozenset()
        spans = (each for each in self.symbols.indices.values() if each.kind == "span")
        return frozenset(span for span in spans if index in (span, PERIOD))

    def _cure(self, index: Index, spelling: str) -> str:
        if self.shape.has(index):
            return f"Write {spelling}."
        if not self.shape.indices:
            return f"Put the term in a range over {index}, such as Sum({index}: …)."
        in_scope = listed(dict(self.spellings).get(each, each.name) for each in self.shape.indices)
        return f"The term can use {in_scope}, and the indices that contain them. Put it in a range over {index}."


def contains(container: Index, index: Index) -> bool:
    """Whether `index in container` makes sense."""
    return index != container and (index.within(container) or (index == PERIOD and container.kind == "span"))
