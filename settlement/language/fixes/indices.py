"""Fixes for indices that are left out, as a spreadsheet has none, and for a term that must be added up to fit."""

from collections.abc import Iterator

from settlement.language import syntax
from settlement.language.fixes.sites import Fix, Site
from settlement.language.indices import Index, Shape
from settlement.language.symbols import Key, key_of


def supplied(site: Site) -> Iterator[Fix]:
    """All of a formula's at once. A new left side gets the finest of those on its right."""
    formula = site.statement
    if not isinstance(formula, syntax.Formula):
        return
    is_new = not formula.target.indices and not site.symbols.named(formula.target.name)
    keys: dict[int, Key] = {}
    used: list[Index] = []
    for reference in formula.references:
        if len(namesakes := site.symbols.named(reference.name)) == 1:
            used += namesakes[0].shape.indices
            if not reference.indices and namesakes[0].key.indices:
                keys[site.offset_of(reference)] = namesakes[0].key
    has_range = ":" in site.algebra[site.offset_of(formula.target) :]
    if is_new and used and not has_range:
        finest = Shape.of(*sorted(used, key=lambda index: sum(map(index.within, used))))
        keys[site.offset_of(formula.target)] = Key(formula.target.name, tuple(map(str, finest.indices)))
    elif len(keys) < 2:
        return
    text = site.text
    for start, key in sorted(keys.items(), reverse=True):
        text = text[:start] + str(key) + text[start + len(key.name) :]
    fix = Fix("Give each name its indices", 0, len(site.text), text)
    if site.unreadable_from(fix) is None and not site.faults(fix)["index-mismatch"]:
        yield fix


def summed(site: Site) -> Iterator[Fix]:
    """A half-hourly term in a daily formula, or a unit's in a participant's."""
    formula = site.statement
    if not isinstance(formula, syntax.Formula) or not (target := site.symbols.variables.get(key_of(formula.target))):
        return
    terms = (each for each in formula.references if each is not formula.target and not each.previous)
    term = next((each for each in terms if 0 <= site.offset - site.offset_of(each) < _length(site, each)), None)
    for variable in site.symbols.named(term.name)[:1] if term else ():
        # A total of prices, or of flags, is seldom what is meant.
        if not term or not variable.type.unit or "/" in str(variable.type.unit):
            continue
        text, ranges = str(variable.key), []
        for index in variable.shape.indices:
            for container in target.shape.indices:
                if index.kind != "list" and index != container and index.within(container):
                    text = f"Sum({index} in {container}: {text})"
                    ranges.append(f"{index} in {container}")
        start = site.offset_of(term)
        fix = Fix(f"Add up {term.name} over {' and '.join(ranges)}", start, site.end_of_term(start), text)
        if ranges and not site.faults(fix)["index-mismatch"]:
            yield fix


def _length(site: Site, reference: syntax.Reference) -> int:
    start = site.offset_of(reference)
    return site.end_of_term(start) - start
