"""Steps back that have nothing to read before the first member."""

from collections.abc import Iterator, Sequence

from settlement.language import syntax
from settlement.language.findings import Finding, finding
from settlement.language.graphs import reachable
from settlement.language.symbols import Key, Symbols, key_of

# What a recurrence of each kind usually starts at.
NOTHING = {"number": "0", "flag": "false"}


def bare_steps(formulas: Sequence[syntax.Formula]) -> list[syntax.Reference]:
    """Those outside any `Default`. Formulas that ask where they are may treat the first member apart, so have none."""
    if not any(each.previous for formula in formulas for each in formula.references):
        return []
    nodes: list[syntax.Node] = list(formulas)
    for node in nodes:
        nodes += relied_on(node)
    if any(isinstance(node, syntax.IndexCall) and node.function != "Key" for node in nodes):
        return []
    return [node for node in nodes if isinstance(node, syntax.Reference) and node.previous]


def relied_on(node: syntax.Node) -> Sequence[syntax.Node]:
    """The parts of a node whose being missing can make it missing."""
    if isinstance(node, syntax.Call) and node.function == "Default":
        return node.arguments[1:]
    if isinstance(node, syntax.Formula):
        return [each for each in (node.condition, node.value) if each]
    return list(syntax.children(node))


def unstarted_recurrences(symbols: Symbols) -> Iterator[Finding]:
    """Any other step back loses only its first value, but a recurrence passes that gap on."""
    variables = symbols.variables
    unstarted = {key for key in symbols.stepped if key in variables and not variables[key].formulas}

    def needs(key: Key) -> list[Key]:
        return [use.key for use in variables[key].uses]

    for variable in variables.values() if unstarted else ():
        if variable.errors or not any(use.key in unstarted for use in variable.uses):
            continue
        for step in bare_steps(variable.formulas):
            key = key_of(step)
            if key.start in unstarted and variable.key in reachable([key], needs):
                unstarted.remove(key.start)
                message = (
                    f"{key} builds on its previous value, and has none to start from. "
                    f'Write a line that begins "{key.start} =", or put {step} inside Default.'
                )
                yield finding("no-starting-value", step.at, message)
