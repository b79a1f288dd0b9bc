"""Working a node out for longer times than its own, where all that it reads stays the same through them."""

from dataclasses import replace

from settlement.engine.fast.nodes import Aggregate, Domain, Formula, Load, Node, Previous, leaves
from settlement.engine.fast.store import Store
from settlement.language.graphs import reachable


def coarsened(node: Node, store: Store) -> Node | None:
    """The same node for each month, say, or for all time. It must be a formula, or a range over entities."""
    shape = node.domain.shape
    if not shape.time or shape.span or shape.row:
        return None
    if not (isinstance(node, Formula) or (isinstance(node, Aggregate) and node.index.kind == "entity")):
        return None
    loads = _loads(node, store)
    read = [store.values[load.node].compact.space.shape for load in loads]
    if any(isinstance(load, Previous) for load in loads) or any(each.span or each.row for each in read):
        return None
    times = {each.time for each in read if each.time}
    finest = next((time for time in times if all(map(time.within, times))), None)
    if finest == shape.time or (times and not finest):
        return None
    domain = Domain(replace(shape, time=finest))
    if isinstance(node, Aggregate):
        return replace(node, domain=domain, members=Domain(replace(node.members.shape, time=finest)))
    return replace(node, domain=domain)


def _loads(node: Node, store: Store) -> list[Load]:
    """Those of arrays, including the ones in formulas that are worked out inside it."""
    inside = reachable([node], lambda each: (needed for needed in each.needs() if needed not in store.values))
    return [leaf for each in inside for term in each.terms() for leaf in leaves(term) if leaf.node in store.values]
