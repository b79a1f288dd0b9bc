"""Fixes for what is written as a spreadsheet would have it: IF(…), AND(…), OR(…), and SUM with no range."""

import re
from collections.abc import Iterator
from itertools import pairwise

from settlement import limits
from settlement.language.fixes.sites import Fix, Site
from settlement.language.functions import FUNCTIONS, RANGE_FUNCTIONS

_CALL = re.compile(r"(?i)\b(if|and|or) ?\(")
_LEFT_SIDE = re.compile(r"\w+(?:\[[^][]*\])?\s*=")
_SUBSCRIPTS = re.compile(r"\[([^][]*)\]")
_INDEX_FAULTS = ("syntax", "index-mismatch", "unused-index", "shadowed-index", "unsupported")


def calls(site: Site) -> Iterator[Fix]:
    """All of a statement's at once, since it cannot be read until the last is gone."""
    if "#" not in site.text and len(_CALL.findall(site.algebra)) <= limits.NESTING:
        value = left.end() if (left := _LEFT_SIDE.match(site.algebra)) else 0
        text = site.text[:value] + _rewritten(site, value, len(site.text), bare=("if", "and", "or"))
        fix = Fix("Write it without the spreadsheet’s functions", 0, len(site.text), text)
        if text != site.text and site.unreadable_from(fix) is None:
            yield fix


def ranges(site: Site) -> Iterator[Fix]:
    """`Sum(X[u,γ])` is over the index that the left side lacks, within one that it has."""
    function, start = FUNCTIONS.get(site.word.lower()), site.offset + len(site.word) + 1
    if function not in RANGE_FUNCTIONS or site.text[start - 1 : start] != "(":
        return
    own = _indices(site.algebra.partition("=")[0])
    free = [each for each in _indices(site.algebra[start : site.end_of_term(site.offset)]) if each not in own]
    for over in (f"{index} in {container}" for index in free[:3] for container in own[:3]):
        fix = Fix(f"{function} over {over}", start, start, f"{over}: ")
        if not site.faults(fix).keys() & _INDEX_FAULTS:
            yield fix


def _indices(algebra: str) -> list[str]:
    return list(dict.fromkeys(re.findall(r"[^\W\d]\w*", " ".join(_SUBSCRIPTS.findall(algebra)))))


def _rewritten(site: Site, start: int, end: int, *, bare: tuple[str, ...] = ()) -> str:
    """A call that is the whole of this stretch needs no brackets, if it is one of the `bare` ones."""
    for call in _CALL.finditer(site.algebra, start, end):
        word, cuts = call[1].lower(), _cuts(site.algebra, call.end() - 1)
        arguments = [(left + 1, right) for left, right in pairwise(cuts)]
        if word == "if" and len(arguments) == 3:
            bares = (("and", "or"), (), ("if",))
            parts = (_rewritten(site, *each, bare=b).strip() for each, b in zip(arguments, bares, strict=True))
            text = "if {} then {} else {}".format(*parts)
        elif word != "if" and len(arguments) > 1:
            terms = (_rewritten(site, *each).strip() for each in arguments)
            text = f" {word} ".join(f"({each})" if _is_loose(each) else each for each in terms)
        else:
            continue
        before, after = site.text[start : call.start()], _rewritten(site, cuts[-1] + 1, end)
        return before + (text if word in bare and not (before + after).strip() else f"({text})") + after
    return site.text[start:end]


def _is_loose(term: str) -> bool:
    """Whether it has an "or" or an "if" outside all brackets."""
    depth = 0
    for mark in re.findall(r"[][()]|\b(?:or|if)\b", term):
        depth += (mark in ("(", "[")) - (mark in (")", "]"))
        if mark.isalpha() and not depth:
            return True
    return False


def _cuts(algebra: str, opening: int) -> list[int]:
    """Where a bracket opens, its own commas stand and it closes. Nothing, if it never does."""
    cuts, depth = [opening], 0
    for position, character in enumerate(algebra[opening:], opening):
        depth += (character in "([") - (character in ")]")
        if not depth:
            return [*cuts, position]
        if depth == 1 and character in ",;":
            cuts.append(position)
    return []
