"""The arrays that a run has so far, and the spaces, spans and orderings that they share."""

from dataclasses import replace

from settlement.data.inputs.market import Market
from settlement.engine.fast.cells import Cells
from settlement.engine.fast.nodes import Domain, Node
from settlement.engine.fast.ordering import Ordering, order_rows, order_spans
from settlement.engine.fast.ranges import Range
from settlement.engine.fast.spaces import Grid, Nested, Space
from settlement.engine.fast.spans import Spans, find_spans
from settlement.engine.fast.values import TRUE, UNDECIDED, Values
from settlement.language.indices import Index, Shape


class Store:
    def __init__(self, market: Market) -> None:
        self.market = market
        self.values: dict[Node, Values] = {}
        self._spaces: dict[Domain, Space] = {}
        self._spans: dict[Node, Spans] = {}
        self._orderings: dict[tuple[Domain, tuple[Node, ...]], Ordering] = {}
        self._ranges: dict[tuple[Index, Space, Space, Ordering | None], Range] = {}

    @property
    def bytes_held(self) -> int:
        return sum(each.flat.nbytes for each in {values.compact for values in self.values.values()})

    def free(self, node: Node) -> None:
        """Its array, and the orderings by it. Spans stay, since they tell which cells other arrays have."""
        del self.values[node]
        self._orderings = {key: each for key, each in self._orderings.items() if node not in key[1]}
        self._forget_ranges()

    def keep_only(self, nodes: set[Node]) -> None:
        live = {None, *nodes}
        self.values = {node: values for node, values in self.values.items() if node in live}
        self._spans = {node: spans for node, spans in self._spans.items() if node in live}
        self._spaces = {domain: space for domain, space in self._spaces.items() if domain.spans in live}
        self._orderings = {key: each for key, each in self._orderings.items() if {key[0].spans, *key[1]} <= live}
        self._forget_ranges()

    def _forget_ranges(self) -> None:
        parts = {None, *self._spaces.values(), *self._orderings.values()}
        self._ranges = {key: each for key, each in self._ranges.items() if parts.issuperset(key[1:])}

    def space(self, domain: Domain) -> Space:
        if domain not in self._spaces:
            shape = domain.shape
            spans = self.spans(shape.span, domain.spans) if shape.span and domain.spans else None
            if shape.row or spans:
                outer = replace(domain, shape=shape.parents) if shape.row else Domain(Shape(shape.entity))
                self._spaces[domain] = Nested(shape, self.space(outer), spans)
            else:
                self._spaces[domain] = Grid(shape, self.market)
        return self._spaces[domain]

    def spans(self, index: Index, condition: Node) -> Spans:
        if condition not in self._spans:
            flags = self.values[condition].grid
            self._spans[condition] = find_spans(index, flags == TRUE, flags == UNDECIDED, self.market.timeline)
        return self._spans[condition]

    def range(self, index: Index, members: Space, results: Space, ordering: Ordering | None) -> Range:
        if (key := (index, members, results, ordering)) not in self._ranges:
            self._ranges[key] = Range(*key)
        return self._ranges[key]

    def ordering(self, domain: Domain, order: tuple[Node, ...]) -> Ordering:
        if (domain, order) not in self._orderings:
            space = self.space(domain)
            assert isinstance(space, Nested)
            keys = []
            for values in (self.values[node] for node in order):
                values.settle()
                key = Cells(space, slice(None)).read(values)
                keys.append(self.market.texts.ranks(key) if values.kind == "text" else key)
            self._orderings[domain, order] = order_rows(space, keys) if domain.shape.row else order_spans(space)
        return self._orderings[domain, order]
