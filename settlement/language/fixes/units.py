"""The fix for MW against MWh."""

from collections.abc import Iterator
from itertools import pairwise

from settlement.language.fixes.sites import Fix, Site
from settlement.language.symbols import Key, key_of
from settlement.language.units import HOURS

_DURATION = " × DISP"
_MOST_TRIED = 8


def durations(site: Site) -> Iterator[Fix]:
    """One term is tried first, and the longest first: in Min(q, 100), the 100 is in MW as well."""
    duration = site.symbols.variables.get(Key("DISP"))
    if "DISP" not in site.finding.message or not duration or duration.type.unit != HOURS:
        return
    rates = [(start, site.end_of_term(start)) for start in _rates(site) if _lacks_duration(site, start)]
    terms = [(start, site.end_of_term(start)) for start in _brackets(site) if _lacks_duration(site, start)]
    around = [(start, end) for start, end in terms if any(start < rate < end for rate, _ in rates)]
    for start, end in [*sorted(around, key=lambda term: term[0] - term[1])[:_MOST_TRIED], *rates[:_MOST_TRIED]]:
        term = site.text[start:end]
        fix = Fix(f"Multiply {term if len(term) < 40 else f'{term[:30]}…'} by DISP", end, end, _DURATION)
        if site.is_cured_by(fix):
            yield fix
            return
    if len(rates) > 1:
        cuts = [rates[0][0], *(end for _, end in rates)]
        text = "".join(site.text[start:end] + _DURATION for start, end in pairwise(cuts))
        yield from filter(site.is_cured_by, [Fix("Multiply each rate by DISP", cuts[0], cuts[-1], text)])


def _rates(site: Site) -> list[int]:
    """Where each variable stands that is so much an hour, such as MW or €/h."""
    starts = []
    for reference in site.statement.references if site.statement else ():
        variable = site.symbols.variables.get(key_of(reference))
        powers = dict(variable.type.unit.powers) if variable and variable.type.unit else {}
        if powers.get("h", 0) < powers.get("MW", 0) and reference is not getattr(site.statement, "target", None):
            starts.append(site.offset_of(reference))
    return sorted(starts)


def _brackets(site: Site) -> Iterator[int]:
    """Where each call or bracketed term starts."""
    for position, character in enumerate(site.algebra):
        if character in "([":
            while position and site.algebra[position - 1].isalnum():
                position -= 1
            yield position


def _lacks_duration(site: Site, start: int) -> bool:
    """A divisor cannot simply be followed by × DISP, and a term that has it needs no more."""
    after = site.algebra[site.end_of_term(start) :].lstrip(" ×*")
    return not site.algebra[:start].rstrip().endswith(("/", "÷")) and not after.startswith("DISP")
