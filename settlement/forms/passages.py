"""Finds the numbered paragraphs in legal drafting, and the formulas in each, with their conditions."""

import re
from dataclasses import dataclass, field

from settlement.forms.algebra import LONGEST_EQUATION, NAME, PROSE, SUBSCRIPT, has_open_bracket, standard, translated
from settlement.forms.header import PARAGRAPH
from settlement.forms.names import Names

_NUMBERED = re.compile(rf"({PARAGRAPH})[.:]?(?: +(?=[A-Z“\"\[])(.*))?")
_LEAD_IN = re.compile(
    rf"(?i:correct|amend|replace|change|insert|add|new|delete)[\w ]{{0,50}} ({PARAGRAPH})[\w ]{{0,30}}:"
)
_CITING = re.compile(r"\b(?:sections?|paragraphs?|in|with|and|under|of|to)$", re.IGNORECASE)
_FORMULA = re.compile(
    rf"(?P<lead>.*: +|(?:- )?\(\w{{1,4}}\) +)?(?P<formula>{NAME}(?:{SUBSCRIPT}|_\w+|\[[^\]]*\])?(?:\(\w ?= ?0\))? *=.*)"
)

_BRANCH = re.compile(
    r"(?:- )?(?:\(\w{1,4}\) )?(else,? if|otherwise,? if|if|else|otherwise)\b(.*?)(?:then)?[ ,:]*", re.I
)
_OPERATORS = tuple("+-×/=,([")


@dataclass(frozen=True)
class Formula:
    target: str
    value: str
    condition: str = ""

    def __str__(self) -> str:
        return f"{f'when {self.condition}: ' if self.condition else ''}{self.target} = {self.value}"


@dataclass
class Passage:
    """A paragraph of the drafting. What comes before the first number has none."""

    number: str = ""
    lines: list[str] = field(default_factory=list)
    prose: list[str] = field(default_factory=list)
    formulas: list[Formula] = field(default_factory=list)


@dataclass
class _Choice:
    """An "if" and its "else" branches so far. `condition` is None in the last."""

    condition: str | None
    refused: list[str] = field(default_factory=list)
    set_before: set[str] = field(default_factory=set)
    set_here: set[str] = field(default_factory=set)


def passages_of(text: str, names: Names) -> list[Passage]:
    passages, previous = [Passage()], ""
    for line in text.split("\n"):
        if (found := _NUMBERED.fullmatch(line)) and not _CITING.search(previous[-20:]):
            passages.append(Passage(found[1].replace(" ", ""), [found[2] or ""]))
        elif found := _LEAD_IN.fullmatch(line):
            passages[0].lines.append(line)
            passages.append(Passage(found[1].replace(" ", "")))
        else:
            passages[-1].lines.append(line)
        previous = line
    # A lead-in may be followed by the paragraph under its own number.
    kept = [
        passage
        for passage, after in zip(passages, [*passages[1:], Passage("none")], strict=True)
        if any(passage.lines) or passage.number != after.number
    ]
    for passage in kept:
        _read(passage, names)
    return kept


def is_numbered(line: str) -> bool:
    return bool(_NUMBERED.fullmatch(line))


def formula_in(line: str) -> re.Match[str] | None:
    found = _FORMULA.fullmatch(line) if "=" in line and len(line) < LONGEST_EQUATION else None
    return found if found and not PROSE.search(found["formula"]) else None


def _unwrapped(lines: list[str]) -> list[str]:
    """With each formula on one line."""
    joined: list[str] = []
    last = None
    for line in lines:
        if (
            last is not None
            and line
            and len(joined[last]) < LONGEST_EQUATION
            and not formula_in(line)
            and not PROSE.search(line)
        ):
            before = standard(joined[last])
            is_open = has_open_bracket(before) or before.endswith(_OPERATORS)
            goes_on = standard(line).startswith(tuple("+-×/=)]")) and not re.match(r"- \(\w{1,4}\) ", line)
            if goes_on or (is_open and not re.match("(?i)where|else|otherwise", line)):
                joined[last] += f" {line}"
                continue
        joined.append(line)
        if line:
            last = len(joined) - 1 if formula_in(line) else None
    return joined


def _read(passage: Passage, names: Names) -> None:
    choices: list[_Choice] = []
    for line in _unwrapped(passage.lines):
        if found := formula_in(line):
            target, _, value = translated(found["formula"], names).partition(" = ")
            if lead := (found["lead"] or "").strip():
                passage.prose.append(lead)
                if branch := _BRANCH.fullmatch(lead):
                    _branch(choices, branch[1].lower(), branch[2], names)
            passage.formulas.append(Formula(target, value, _condition(choices, target)))
            continue
        passage.prose.append(line)
        if len(line) < LONGEST_EQUATION and (branch := _BRANCH.fullmatch(line)):
            _branch(choices, branch[1].lower(), branch[2], names)
        elif line:
            choices.clear()
            if _FORMULA.match(line[:LONGEST_EQUATION]):
                names.note(f"“{line[:60]}” looks like an equation, but was left as text. Write it as a formula.")
    if any(formula.condition for formula in passage.formulas):
        names.note(
            f"{passage.number or 'The drafting'}: its “if” and “else” lines became “when” conditions. Check each."
        )


def _branch(choices: list[_Choice], word: str, rest: str, names: Names) -> None:
    # Words may lead up to a comparison, but any that are part of the test stay, for the checker to point at.
    lead, _, test = rest.rpartition(" is ")
    is_comparison = re.search("[<>=≤≥≠]", test) and not re.search(r"[<>=≤≥≠]|\b(?:and|or|not)\b", lead)
    condition = translated(test if is_comparison else rest, names) if word.endswith("if") else None
    while word != "if" and choices and choices[-1].condition is None:
        choices.pop()
    if word == "if" or not choices:
        choices.append(_Choice(condition))
    else:
        last = choices[-1]
        choices[-1] = _Choice(condition, [*last.refused, str(last.condition)], last.set_before | last.set_here)


def _condition(choices: list[_Choice], target: str) -> str:
    """Nothing marks the end of an "else", so it ends at the first variable that its other branches do not set."""
    while choices and choices[-1].condition is None and choices[-1].set_here and target not in choices[-1].set_before:
        choices.pop()
    if len(choices) > 1 and not choices[-1].refused and target in choices[-2].set_here:
        # A second "if" for the same variable stands beside the first, not inside it.
        del choices[-2]
    tests = []
    for choice in choices:
        choice.set_here.add(target)
        tests += [f"not ({each})" for each in choice.refused]
        if choice.condition:
            tests.append(f"({choice.condition})" if " or " in choice.condition else choice.condition)
    return " and ".join(tests)
