"""Declares a variable only where the Code itself gives its unit: in its list of variables, or in a "where" list."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from settlement.forms.algebra import NAME
from settlement.forms.codes.blocks import lines_in
from settlement.forms.codes.glossary import Listed
from settlement.forms.codes.numbers import Passage
from settlement.forms.codes.prose import words

# A percentage is not here, as 5% may be held as 5 or as 0.05.
_UNIT_WORDS = {
    **{each: each for each in ("€", "£", "MW", "MWh", "kW", "kWh", "GW", "GWh", "MVA", "MVAr", "Hz", "GJ", "h", "t")},
    **dict.fromkeys(("eur", "euro", "euros"), "€"),
    **dict.fromkeys(("hour", "hours", "hr", "hrs"), "h"),
    **{each + ending: each for each in ("minute", "day", "week", "month", "year", "tonne") for ending in ("", "s")},
    **{"min": "minute", "yr": "year"},
}
_KINDS = {
    **dict.fromkeys(("number", "factor", "ratio", "integer", "decimal", "dimensionless", "unitless"), "number"),
    **dict.fromkeys(("flag", "boolean", "true/false", "yes/no"), "flag"),
    "text": "text",
}
_EXPLAINED = re.compile(
    rf"(?:\(\w{{1,4}}\) |(?i:where):? )?({NAME}) ?(?:_\{{([^{{}}]*)\}})? (?:is|means) (?:the |an? )?(.+)"
)
# "In" alone is not enough: "the energy in day d" is in no such unit.
_UNIT_SAID = re.compile(
    r"(?:, |\b(?:expressed|measured|stated) )in ([^,;.()]{1,30}?)(?=[,;.]| for | in |$)"
    r"|\((?:in )?([^()]{2,30}|[€£])\)"
    r"| in ((?:[€£]|[kMG]Wh?)(?:/\w+)*)(?=[,;.]| for |$)"
)
_MOST_MEANING = 120


@dataclass(frozen=True)
class Declared:
    paragraph: str
    variable: str
    unit: str
    meaning: str

    def __str__(self) -> str:
        meaning = re.sub(r'["“”`]|_\{|\}', "", self.meaning)[:_MOST_MEANING].strip(" .;,")
        return f'{self.variable}: {self.unit} "{meaning}"' if meaning else f"{self.variable}: {self.unit}"


def declared_in(variables: list[Listed], passages: list[Passage]) -> Iterator[Declared]:
    for each in variables:
        if unit := _unit(each.unit):
            for variable in _variables(each.name, each.subscripts):
                yield Declared(each.paragraph, variable, unit, each.meaning)
    for passage in passages:
        for line in lines_in(passage.blocks if passage.number else []):
            found = _EXPLAINED.match(words(line.text[:1000]))
            if not found or (found[2] is None and not re.fullmatch(r"[a-z]?[A-Z][A-Z0-9]+", found[1])):
                continue
            # Only the first clause is surely about this variable, and a unit that goes on in words is not known.
            clause = re.split(
                r"[;.](?: |$)|\b(?:which|that|where|if|when|by|than|times|per)\b", found[3].replace(" per ", "/")
            )[0]
            units = {_unit("".join(said)) for said in _UNIT_SAID.findall(clause.strip())} - {None}
            if len(units) == 1 and not re.search(r"\)/|, in [^,]+, ?/", clause):
                meaning = re.split(r" for | in |[,(]", clause)[0]
                for variable in _variables(found[1], found[2] or ""):
                    yield Declared(passage.number, variable, str(*units), meaning)


def _unit(text: str) -> str | None:
    text = re.sub(r" ?/ ?| per ", "/", text.strip(" ."))
    parts = [
        _UNIT_WORDS.get(each) or _UNIT_WORDS.get(each.lower() if len(each) > 1 else "") for each in text.split("/")
    ]
    return "/".join(map(str, parts)) if all(parts) else _KINDS.get(text.lower())


def _variables(name: str, subscripts: str) -> Iterator[str]:
    """ "u, γ" is one variable's indices, and "uγ, ud" those of two."""
    if re.fullmatch(r"(?i)\W*(none|n/a)?\W*", subscripts):
        yield name
        return
    for choice in re.split(r";| or ", subscripts):
        parts = ["".join(each.split()) for each in choice.split(",") if each.strip()]
        for shape in ["".join(parts)] if all(len(each) == 1 for each in parts) else parts:
            if shape.isalpha():
                yield f"{name}[{','.join(shape)}]"
