"""Legal drafting as an amendment: its paragraphs and formulas, with the declarations that a printed form lacks."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

from settlement.forms.algebra import NAME, SUBSCRIPT
from settlement.forms.names import Names
from settlement.forms.passages import Passage, passages_of
from settlement.language import syntax
from settlement.language.graphs import reachable
from settlement.language.new_numbers import GLOSSARY, number_for_term
from settlement.language.parser import parsed
from settlement.language.rulebook import Paragraph, RuleBook, says_blank

# The Codes' convention for a name's first letter.
_UNITS = {"C": "€", "P": "€/MWh", "Q": "MWh", "q": "MW", "D": "h"}
_TERM = r"((?:[A-Z][\w-]{0,30} (?:or |of )?){0,9}[A-Z][\w-]{0,30})"
_SYMBOL = rf"({NAME})(?: ?_\{{([^{{}}]*)\}})?"
_NAMED = re.compile(rf"\b{_TERM} \( ?{_SYMBOL} ?\)")
_EXPLAINED = re.compile(rf"(?<!\w){_SYMBOL} +(?:is|means) (?:the |an? )?(.{{1,100}}?)(?: for | in |[,;.]|$)")
# One that goes on into a list has no full stop before its colon, and is left where it is.
_DEFINED = re.compile(rf"(?m)^[“\"]?(?P<term>{_TERM})[”\"]?:? means (?:(?!\n\n|:\n)[\s\S]){{1,1500}}?\.$")
_REFERENCE = re.compile(r"(?<![\w.])([^\W\d]\w*)(\[[^\[\]]*\])?")
_WORDS_ONLY = 'caveat "The form gives this paragraph in words, and this algebra is still the Code\'s"'


@dataclass(frozen=True)
class Amendment:
    """`calculating` holds those of its `numbers` whose paragraphs have formulas."""

    text: str
    formulas: list[str]
    numbers: list[str]
    calculating: list[str]
    notes: list[str]


def amendment_of(drafting: str, code: RuleBook, *, affected: list[str]) -> Amendment:
    names = Names(code)
    passages = passages_of(drafting, names)
    terms = [] if passages[0].number else list(_defined_terms(passages[0], code, names))
    if len(passages) == 1 and passages[0].formulas and len(affected) == 1:
        passages[0].number = affected[0]
        names.note(f"The drafting numbers no paragraph, so it was put under {affected[0]}, the section affected.")
    elif any(passages[0].prose) and not passages[0].number:
        names.note(
            "Words before the first numbered paragraph are kept as notes, which are no part of the Code. "
            "Move any that should be into a paragraph, or define them in the Glossary."
        )
    existing = {paragraph.number: paragraph for paragraph in code.paragraphs}
    declarer = _Declarer(names, " ".join(drafting.split()))
    texts = []
    for passage in passages:
        old = existing.get(passage.number)
        kept = _merge(passage, old, names) if old else []
        added = [*declarer.spans(passage), *declarer.variables(passage)]
        texts.append(_markdown(passage, old, [*kept, *added, *map(str, passage.formulas)]))
    numbered = [passage for passage in passages if passage.number]
    if outcomes := _outcomes({passage.number for passage in numbered}, names):
        names.note(
            f"A run would compare {', '.join(outcomes)}, where the change ends up. Name another outcome if need be."
        )
        texts.insert(0, _block([f"outcome {each}" for each in outcomes]))
    return Amendment(
        "\n\n".join(filter(None, [*texts, *terms])),
        [str(formula) for passage in passages for formula in passage.formulas],
        [passage.number for passage in numbered],
        [passage.number for passage in numbered if passage.formulas],
        list(names.notes),
    )


def plain(text: str) -> str:
    """Prose, with its subscripts run on."""
    return re.sub(r"\n\s*\n", "\n\n", run_on(text)).strip()


def run_on(text: str) -> str:
    return re.sub(r"\^\{(\w+)\}", r"^\1", re.sub(SUBSCRIPT, lambda found: found[0].strip()[2:-1], text))


def _defined_terms(preamble: Passage, code: RuleBook, names: Names) -> Iterator[str]:
    """Takes out each sentence such as "Price Cap means …", and gives it as a paragraph of the Glossary."""
    taken = {each.number for each in code.paragraphs}
    known = {each.title.casefold(): each for each in code.paragraphs if each.number.startswith(GLOSSARY)}
    text = "\n".join(preamble.prose)
    for found in _DEFINED.finditer(text):
        term, old = found["term"], known.pop(found["term"].casefold(), None)
        taken.add(number := old.number if old else number_for_term(term, taken))
        names.note(f"The definition of {term} became the paragraph {number}.")
        statements = [each.text.rstrip() for each in old._statements] if old else []
        yield "\n\n".join(filter(None, [f"## {number} {term}", plain(" ".join(found[0].split())), _block(statements)]))
    preamble.prose = _DEFINED.sub("", text).split("\n") if text else preamble.prose


def _outcomes(numbers: set[str], names: Names) -> list[str]:
    """The Code's variables that follow from these paragraphs, and that nothing follows from."""
    users = defaultdict(list)
    for variable in names.variables.values():
        for use in variable.uses:
            users[use.key].append(variable.key)
    changed = [key for key, each in names.variables.items() if any(f.at.paragraph in numbers for f in each.formulas)]
    ends = (key for key in reachable(changed, users.__getitem__) if key.role == "value" and set(users[key]) <= {key})
    return [str(key) for key in ends if names.variables[key].type.kind in ("number", "flag")]


def _block(statements: list[str]) -> str:
    return "\n".join(["```formula", *statements, "```"]) if statements else ""


def _merge(passage: Passage, old: Paragraph, names: Names) -> list[str]:
    """The Code's statements that the form does not restate. A paragraph is replaced whole, so they would be lost."""
    if says_blank(" ".join(passage.prose)):
        return []
    kept, has_algebra = [], False
    for text in (each.text.rstrip() for each in old._statements):
        head = re.match(r"(?:when (.*?):\s*)?(\w+(?:\[[^\]]*\])?)\s*=(.*)", text, re.DOTALL)
        is_formula = head and isinstance(parsed(text), syntax.Formula | None)
        restated = [each for each in passage.formulas if head and each.target == _squeezed(head[2])]
        if not (head and is_formula and restated):
            kept.append(text)
            has_algebra |= bool(is_formula)
            continue
        unchanged = [each for each in restated if not each.condition and _squeezed(each.value) == _squeezed(head[3])]
        if unchanged and len(restated) > 1:
            passage.formulas.remove(unchanged[0])
            names.note(f"{old.number}: one formula for {head[2]} is the Code's own, so it was taken as the old text.")
        if head[1]:
            case = " ".join(head[1].split())
            passage.formulas = [
                replace(each, condition=case) if each in restated and not each.condition else each
                for each in passage.formulas
            ]
            names.note(f"{old.number}: the Code's condition “{case}” was kept.")
    if has_algebra:
        names.note(f"{old.number}: formulas of the Code that the form does not restate were kept. Change them to suit.")
    return [_WORDS_ONLY, *kept] if has_algebra and not passage.formulas else kept


def _squeezed(text: str) -> str:
    return "".join(text.split())


class _Declarer:
    """Declares what the form introduces. A name that it only uses is left unknown, as it may be misspelt."""

    def __init__(self, names: Names, drafting: str) -> None:
        self._names, self._drafting = names, drafting
        self._declared = {(name, shape) for name, shapes in names.shapes.items() for shape in shapes}
        self._spans: dict[str, str] = {}
        self._meanings = {name: meaning for name, _, meaning in _EXPLAINED.findall(drafting)}
        self._meanings |= {name: term for term, name, _ in reversed(_NAMED.findall(drafting))}
        self._meanings |= {names.split(name)[0]: each for name, each in self._meanings.items()}

    def spans(self, passage: Passage) -> Iterator[str]:
        """A stretch of time that the form defines in words, and sums over."""
        for position, formula in enumerate(passage.formulas):
            for letter in dict.fromkeys(re.findall(r"\(γ in (\w):", formula.value)):
                term = re.search(rf"\b{_TERM} ?, {letter}\b", self._drafting)
                free = [
                    each for each in letter + "acefhjnwxz" if each not in {*self._names.indices, *self._spans.values()}
                ]
                if self._names.kind(letter) in ("time", "span") or not term or not free:
                    continue
                if letter not in self._spans:
                    self._spans[letter] = index = free[0]
                    flag = "IN" + "".join(re.findall(r"\b[A-Z]", term[1]))
                    renamed = f", as the Code already uses {letter}" if index != letter else ""
                    self._names.note(
                        f"The {term[1]} is defined only in words. It became the span {index}{renamed}. "
                        f"Give {flag}[γ] a formula, or supply it as data."
                    )
                    yield f'{flag}[γ]: flag "In a {term[1]}"'
                    yield f'span {index} "{term[1]}" where {flag}[γ]'
                value = passage.formulas[position].value.replace(f"(γ in {letter}:", f"(γ in {self._spans[letter]}:")
                passage.formulas[position] = replace(formula, value=value)

    def variables(self, passage: Passage) -> Iterator[str]:
        targets = [found for formula in passage.formulas for found in _REFERENCE.findall(formula.target)[:1]]
        used = [found for formula in passage.formulas for found in _REFERENCE.findall(str(formula))]
        explained = [each for each in used if each[0] in self._meanings and each[0] not in self._names.shapes]
        for name, subscript in targets + [each for each in explained if len(each[0]) > 1]:
            indices = tuple(re.sub(r"[\[\]' ]|-\d+", "", subscript).split(",")) if subscript else ()
            is_new = name not in self._names.shapes or (indices and (name, subscript) in targets)
            if is_new and "0" not in indices and (name, indices) not in self._declared:
                self._declared.add((name, indices))
                variable, unit = f"{name}[{','.join(indices)}]" if indices else name, _UNITS.get(name[0], "number")
                self._names.note(
                    f"{variable} is new. It was declared as {unit}, going by its first letter. Check that."
                )
                meaning = re.sub('["“”]', "", plain(self._meanings.get(name, name))).removeprefix("The ")
                yield f'{variable}: {unit} "{meaning}"'


def _markdown(passage: Passage, old: Paragraph | None, statements: list[str]) -> str:
    lines, title = passage.prose, old.title if old else ""
    if passage.number and lines and not any(lines[1:]) and re.fullmatch(r"[^.:;]{1,120}", lines[0]) and not statements:
        title, lines = plain(lines[0]), []
    # The author's text must not open a paragraph or a block of the rule book.
    prose = re.sub(r"(?m)^(?=#|```|~~~|-+$|=+$)", r"\\", plain("\n".join(lines)))
    heading = f"## {passage.number} {title}".strip() if passage.number else ""
    return "\n\n".join(filter(None, (heading, prose, _block(statements))))
