"""Builds the symbols from a set of statements: first the indices, then the variables."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from settlement import limits
from settlement.language import syntax
from settlement.language.expressions import ExpressionChecker
from settlement.language.findings import Finding, Place, RulesError, fault, finding
from settlement.language.graphs import components, reachable
from settlement.language.indices import BUILT_IN, Index, Shape
from settlement.language.symbols import Key, Symbols, Variable, condition_of, condition_shape, key_of
from settlement.language.units import FLAG, declared_type

_RESERVED_KEYS = ("baseline", "proposal", "difference")


def declare(statements: Sequence[syntax.Statement], symbols: Symbols) -> list[Finding]:
    """Adds what the statements declare to the symbols, and returns what was wrong."""
    findings: list[Finding] = []
    indices = [each for each in statements if isinstance(each, syntax.IndexDeclaration)]
    first_places = {each.index.name: each.at for each in reversed(indices)}
    for index in _parents_first(indices):
        try:
            _declare_index(index, first_places, symbols)
        except RulesError as error:
            symbols.faulty_indices.setdefault(index.index.name, list(error.findings))
            findings += error.findings
    shapes: dict[tuple[syntax.IndexName, ...], Shape] = {}
    for declaration in (each for each in statements if isinstance(each, syntax.Declaration)):
        try:
            findings += _declare_variable(declaration, symbols, shapes)
        except RulesError as error:
            symbols.faulty.setdefault(declaration.target.name, list(error.findings))
            findings += error.findings
    for index in indices:
        if index.order and index.index.name not in symbols.faulty_indices:
            findings += _declare_order(index, symbols)
    references = (reference for each in statements for reference in each.references)
    symbols.stepped |= {key_of(reference).start for reference in references if reference.previous}
    return findings


def duplicate(what: str, at: Place, first: Place) -> Finding:
    return finding("duplicate-definition", at, f"{what} already, in {first}. Keep only one.")


def _parents_first(statements: list[syntax.IndexDeclaration]) -> Iterable[syntax.IndexDeclaration]:
    parents: dict[str, list[str]] = {}
    for each in statements:
        parents.setdefault(each.index.name, []).extend(parent.name for parent in (*each.parents, *each.members))
    groups = components(parents, lambda name: parents.get(name, ()))
    rank = {name: position for position, group in enumerate(groups) for name in group}
    return sorted(statements, key=lambda each: rank[each.index.name])


def _declare_index(statement: syntax.IndexDeclaration, declared: Mapping[str, Place], symbols: Symbols) -> None:
    name, at = statement.index.written, statement.index.at
    if name != statement.index.name:
        raise fault("syntax", at, "A prime marks a second use of an index. Declare it without one.")
    if name in symbols.indices:
        if declared[name] != statement.at:
            raise RulesError([duplicate(f"The index {name} is declared", at, declared[name])])
        message = f"{name} is the built-in index of the {symbols.indices[name].description}. Choose another letter."
        raise fault("duplicate-definition", at, message)
    for parent in (*statement.parents, *statement.members):
        if parent.name in declared and parent.name not in symbols.indices and parent.name not in symbols.faulty_indices:
            raise fault("cycle", parent.at, f"{name} and {parent.name} lie within each other. Remove one of the links.")
    parents = _parents(statement, symbols)
    members = _parents(replace(statement, parents=statement.members), symbols) if statement.members else ()
    _check_size(statement, parents + members, symbols)
    _check_key(statement, symbols)
    index = Index(name, statement.kind, statement.key, statement.description or name, parents, members)
    symbols.indices[name] = index
    if index.kind == "span":
        key = condition_of(index)
        symbols.add(Variable(key, condition_shape(index), FLAG, index.description, statement.at))


def _parents(statement: syntax.IndexDeclaration, symbols: Symbols) -> tuple[Index, ...]:
    parents = tuple(symbols.index(each) for each in statement.parents)
    allowed = ("entity",) if statement.kind == "entity" else ("entity", "time")
    for parent, written in zip(parents, statement.parents, strict=True):
        if parent.kind not in allowed:
            relation = "group" if statement.members else "belong to"
            message = f"{statement.index.name} cannot {relation} {parent}. Name an {' or '.join(allowed)} index."
            raise fault("unsupported", written.at, message)
    return tuple(dict.fromkeys(parents)) if statement.kind == "entity" else symbols.shape(statement.parents).indices


def _check_size(statement: syntax.IndexDeclaration, parents: tuple[Index, ...], symbols: Symbols) -> None:
    if len(symbols.indices) - len(BUILT_IN) >= limits.INDICES:
        message = f"At most {limits.INDICES} indices may be declared. Remove those that nothing uses."
        raise fault("too-large", statement.at, message)
    if (
        statement.kind == "entity"
        and len(reachable(parents, lambda each: each.parents + each.groups)) > limits.CONTAINERS
    ):
        message = f"An index may lie within at most {limits.CONTAINERS} others, directly or not. Remove a level."
        raise fault("too-large", statement.at, message)


def _check_key(statement: syntax.IndexDeclaration, symbols: Symbols) -> None:
    if statement.kind == "span":
        return
    if statement.key in _RESERVED_KEYS:
        raise fault("unsupported", statement.at, f"Results have a column called {statement.key}. Choose another key.")
    for other in symbols.indices.values():
        if other.key == statement.key and other.kind != "span" and (other.kind, statement.kind) != ("list", "list"):
            message = f"{statement.key} is already the key of {other}. Choose another key column."
            raise fault("duplicate-definition", statement.at, message)


def _declare_variable(
    statement: syntax.Declaration, symbols: Symbols, shapes: dict[tuple[syntax.IndexName, ...], Shape]
) -> list[Finding]:
    """`shapes` remembers those that have been worked out, since thousands of variables share a few."""
    key = key_of(statement.target)
    if first := symbols.variables.get(key):
        first.errors.append(duplicate(f"{key} is declared", statement.at, first.at))
        return first.errors[-1:]
    written = statement.target.indices
    shape = shapes.get(written) or shapes.setdefault(written, symbols.shape(written))
    variable = Variable(key, shape, declared_type(statement.powers), statement.description or key.name, statement.at)
    symbols.add(variable)
    if shape.last and shape.last.kind != "entity":
        symbols.add(Variable(key.start, shape.parents, variable.type, variable.description, statement.at))
    if statement.default:
        checker = ExpressionChecker(symbols, Shape())
        default = checker.check(statement.default, variable.type)
        assert isinstance(default, syntax.Literal)
        variable.default = default.value
        variable.errors += checker.findings
    return list(variable.errors)


def _declare_order(statement: syntax.IndexDeclaration, symbols: Symbols) -> list[Finding]:
    index = symbols.indices[statement.index.name]
    indices = tuple(syntax.IndexName(each.name, at=statement.at) for each in (*index.parents, index))
    keys: list[Key] = []
    try:
        for written in statement.order:
            variable = symbols.variable(replace(written, indices=written.indices or indices))
            if variable.shape != Shape.of(*index.parents, index) or written.previous or written.start:
                message = f"Order {index} by a variable with its own indices, {replace(written, indices=indices)}."
                raise fault("index-mismatch", written.at, message)
            keys.append(variable.key)
    except RulesError as error:
        symbols.faulty_indices[index.name] = list(error.findings)
        return list(error.findings)
    symbols.orders[index.name] = tuple(keys)
    return []
