"""Fixes for statements that cannot be read: their brackets, and habits brought from spreadsheets and from print."""

import re
from collections.abc import Iterable, Iterator

from settlement.language.fixes.sites import WORD, Fix, Site
from settlement.language.functions import KEYWORDS

_CLOSER_OF = {"(": ")", "[": "]"}
_SPELLINGS = {"==": "=", "<>": "≠", "=<": "≤", "=>": "≥", "—": "-", ";": ",", "∈": " in ", "&&": " and ", "&": " and "}
_SPELLINGS |= {"||": " or ", "x ": "× ", "€": ""}
_LOWER_CASE = KEYWORDS | {"outcome", "claim", "caveat", "default", "for"}
_POWER = re.compile(r"\s*(?:(?:\^|[*×]{2})\s*(?P<sign>[-−]?)|(?P<raised>[²³]))")
_SIZE = re.compile(r"\|([^|]+)\|")
_THOUSANDS = re.compile(r"[0-9]{1,3}(?:,[0-9]{3})+(?![0-9])")
_INDICES = re.compile(r"\[[\w'′]+(?:, ?[\w'′]+(?![\w\[(]))*(?:-[0-9]+)?")


def brackets(site: Site) -> Iterator[Fix]:
    at, bracket = site.offset, site.text[site.offset]
    candidates = []
    if bracket in _CLOSER_OF:
        end, needed = len(site.algebra.rstrip()), _closers(site.algebra)
        if indices := _INDICES.match(site.algebra, at):
            candidates.append(Fix("Close it after the indices", indices.end(), indices.end(), "]"))
        # A closing quote is blanked out of the algebra, and would be left outside the bracket.
        if not site.text[end:].strip().startswith(('"', "“")):
            candidates.append(Fix("Close it at the end", end, end, needed))
    elif (needed := _closers(site.algebra[:at])[:1]) and needed != bracket:
        candidates.append(Fix(f"Change it to {needed}", at, at + 1, needed))
    return _readable(site, [*candidates, Fix("Remove this bracket", at, at + 1, "")])


def square_brackets(site: Site) -> Iterator[Fix]:
    """`X(u,γ)`, which reads as a call."""
    start, end = site.offset + len(site.word), site.end_of_term(site.offset)
    if site.statement is None and site.symbols.named(site.word):
        inside = site.text[start:end].strip()[1:-1]
        yield from _readable(site, [Fix("Use square brackets", start, end, f"[{inside}]")])


def habits(site: Site) -> Iterator[Fix]:
    candidates = []
    for habit, meant in _SPELLINGS.items():
        start = site.algebra.find(habit, max(site.offset - len(habit.strip()) + 1, 0), site.offset + len(habit))
        if start >= 0:
            end = start + len(habit)
            label = f"Write {meant.strip()}" if meant else f"Remove the {habit}"
            candidates.append(Fix(label, start, end, meant.strip() if site.text[end : end + 1] == " " else meant))
            break
    if size := _SIZE.match(site.algebra, site.offset):
        candidates.append(Fix("Write it with Abs", *size.span(), f"Abs({site.text[slice(*size.span(1))]})"))
    if thousands := _THOUSANDS.match(site.algebra, site.offset):
        number = thousands[0].replace(",", "")
        candidates.append(Fix(f"Write {number}", *thousands.span(), number))
    if site.text[site.offset] == "{":
        rounded = re.sub(r"[{}]", lambda brace: "()"[brace[0] == "}"], site.text)
        text = "".join(
            old if seen == " " else new for old, new, seen in zip(site.text, rounded, site.algebra, strict=True)
        )
        candidates.append(Fix("Use round brackets", 0, len(text), text))
    if shouted := [word for word in WORD.finditer(site.algebra) if word[0].lower() in _LOWER_CASE - {word[0]}]:
        text = site.text
        for word in shouted:
            if word[0].lower() in KEYWORDS or not site.algebra.startswith(("(", "["), word.end()):
                text = text[: word.start()] + word[0].lower() + text[word.end() :]
        candidates.append(Fix(f"Write {shouted[0][0].lower()} in lower case", 0, len(text), text))
    return _readable(site, candidates)


def powers(site: Site) -> Iterator[Fix]:
    sign = next((each for each in _POWER.finditer(site.algebra) if each.start() <= site.offset < each.end()), None)
    if sign is None:
        return
    starts = (each.start() for each in re.finditer(r"[\w.]+|[(\[]", site.algebra[: sign.start()]))
    start = next((each for each in starts if site.end_of_term(each) == sign.start()), None)
    end = sign.end() if sign["raised"] else site.end_of_term(sign.end())
    exponent = str("²³".index(sign["raised"]) + 2) if sign["raised"] else site.text[sign.start("sign") : end]
    if start is not None:
        text = f"Power({_bare(site.text[start : sign.start()])}, {_bare(exponent)})"
        yield from _readable(site, [Fix("Write it with Power", start, end, text)])


def _readable(site: Site, candidates: Iterable[Fix]) -> Iterator[Fix]:
    """Those that let the statement be read or, failing that, the first that lets it be read past the change."""
    stops = {fix: site.unreadable_from(fix) for fix in candidates}
    further = [fix for fix, stop in stops.items() if stop is not None and stop >= fix.start + len(fix.text)]
    return iter([fix for fix, stop in stops.items() if stop is None] or further[:1])


def _closers(algebra: str) -> str:
    """What would close the brackets that are still open, innermost first."""
    needed = ""
    for character in algebra:
        needed = _CLOSER_OF[character] + needed if character in _CLOSER_OF else needed.removeprefix(character)
    return needed


def _bare(term: str) -> str:
    return term[1:-1] if term.startswith("(") else term
