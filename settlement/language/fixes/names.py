"""Fixes for names and their indices."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, permutations

from settlement.language import syntax
from settlement.language.findings import RulesError
from settlement.language.fixes.sites import Fix, Site
from settlement.language.functions import FUNCTIONS, KEYWORDS
from settlement.language.spelling import nearest
from settlement.language.steps import NOTHING
from settlement.language.symbols import Key, Symbols, Variable, key_of
from settlement.language.units import FLAG, NUMBER, TEXT, TIME, UNKNOWN, Type

_MOST_UNITS = 40


def respelt(site: Site) -> Iterator[Fix]:
    word, end = site.word, site.offset + len(site.word)
    if word.lower() in KEYWORDS:
        fix = Fix(f"Write {word.lower()}", site.offset, end, word.lower())
        if not site.text.startswith("(", end) or site.unreadable_from(fix) is None:
            yield fix
    elif site.statement is None:
        if not site.symbols.named(word) and (function := nearest(word, FUNCTIONS.values())):
            yield from filter(site.is_cured_by, [Fix(f"Change to {function}", site.offset, end, function)])
    elif site.reference and (name := nearest(word, site.symbols._keys_by_name)):
        if replace(key_of(site.reference), name=name) in site.symbols.variables or site.reference.start:
            yield Fix(f"Change to {name}", site.offset, end, name)
        else:
            yield from _as_declared(site, site.reference, name)


def reindexed(site: Site) -> Iterator[Fix]:
    if site.reference:
        yield from _as_declared(site, site.reference, site.reference.name)


def primed(site: Site) -> Iterator[Fix]:
    """k for k′, or k′ for k."""
    name = site.word.rstrip("'′’‘″")
    if name in site.symbols.indices:
        written = f"{name}'" if name == site.word else name
        fix = Fix(f"Change to {written}".replace("'", "′"), site.offset, site.offset + len(site.word), written)
        yield from filter(site.is_cured_by, [fix])


def declared(site: Site) -> Iterator[Fix]:
    """A declaration above the statement, with the first unit that fits."""
    reference = site.reference
    is_in_the_code = site.finding.paragraph and isinstance(site.statement, syntax.Formula)
    if not is_in_the_code or site.margin or reference is None or reference.start:
        return
    if site.word.lower() in KEYWORDS or reference.name in site.symbols.indices:
        return
    key = key_of(reference)
    try:
        shape = site.symbols.shape([replace(each, written=each.name) for each in reference.indices])
    except RulesError:
        return
    added = Symbols(site.symbols.indices)
    added.add(variable := Variable(key, shape, UNKNOWN, "", reference.at))
    symbols = site.symbols.borrowing(added)
    unavoidable = site.faults(symbols=symbols)
    for variable.type in islice(_likely_types(site), _MOST_UNITS):
        if site.faults(symbols=symbols) <= unavoidable:
            unit = variable.unit or variable.type.kind
            label = f"Declare {key} as new, in {unit}" if variable.unit else f"Declare {key} as a new {unit}"
            yield Fix(label, 0, 0, f'{key}: {unit} ""\n')
            return


def started(site: Site) -> Iterator[Fix]:
    """A starting value above the statement."""
    if site.reference and not site.margin and (nothing := NOTHING.get(site.symbols.variable(site.reference).type.kind)):
        start = key_of(site.reference).start
        yield Fix(f"Start {site.reference.name} at {nothing}", 0, 0, f"{start} = {nothing}\n")


def _likely_types(site: Site) -> Iterator[Type]:
    assert site.statement
    known = (site.symbols.variables.get(key_of(each)) for each in site.statement.references)
    units = list(dict.fromkeys(each.type.unit for each in known if each and each.type.unit))
    yield from (NUMBER, FLAG, *(Type("number", unit) for unit in units), TIME, TEXT)
    for one, other in permutations(units, 2):
        yield from (Type("number", one * other), Type("number", one / other))


def _as_declared(site: Site, reference: syntax.Reference, name: str) -> Iterator[Fix]:
    for variable in site.symbols.named(name)[:3]:
        written = str(_with_indices(reference, variable.key))
        fix = Fix(f"Change to {written}", site.offset, site.end_of_term(site.offset), written)
        if not reference.start and site.is_cured_by(fix):
            yield fix


def _with_indices(reference: syntax.Reference, key: Key) -> syntax.Reference:
    """An index keeps its prime, and the reference its step back."""
    kept = {index.name: index for index in reference.indices}
    indices = tuple(kept.get(name) or syntax.IndexName(name, at=reference.at) for name in key.indices)
    return replace(reference, name=key.name, indices=indices)
