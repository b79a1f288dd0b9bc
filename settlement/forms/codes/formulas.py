"""Decides which equations become formulas, and what becomes of the statements that the Code holds already.

A rule book of the statements alone is checked. What the checker refuses is withdrawn, and the rest is checked again.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from settlement.forms.algebra import LONGEST_EQUATION, translated
from settlement.forms.codes.declarations import Declared
from settlement.forms.codes.equations import Equation
from settlement.forms.names import Names
from settlement.language import syntax
from settlement.language.findings import errors_among
from settlement.language.parser import parsed
from settlement.language.rulebook import RuleBook
from settlement.language.rules import load_rules
from settlement.language.units import declared_type

READ = 'caveat "Read from an equation in Word. Anything that the Code says only in words is not in the formula"'
KEPT = 'caveat "Kept from before the Code was imported from Word, and not checked against its words"'


@dataclass(eq=False)
class _Statement:
    paragraph: str
    text: str
    tree: syntax.Statement | None
    equation: Equation | None = None

    @property
    def sets(self) -> str:
        return str(self.tree.target) if isinstance(self.tree, syntax.Formula) else ""


class Formulas:
    """Gives each equation its formula or its obstacle.

    `numbers` are the document's paragraphs, and `gone` those of the Code held whose statements go with this load.
    """

    def __init__(
        self,
        equations: list[tuple[str, Equation]],
        declared: list[Declared],
        held: RuleBook,
        *,
        numbers: set[str],
        gone: set[str],
        keeps_formulas: bool,
    ) -> None:
        self.notes: list[str] = []
        self._numbers, self._keeps_formulas = numbers, keeps_formulas
        every = [
            _statement(paragraph.number, each.text.rstrip())
            for paragraph in held.paragraphs
            for each in paragraph._statements
        ]
        self._held = [each for each in every if each.paragraph not in gone and each.text not in (READ, KEPT)]
        self._disputed: dict[str, str] = {}
        self._added = self._declarations(declared, [each for each in every if each.paragraph in gone], equations)
        self._added = self._sound(self._added, self._held)
        names = Names(_book([*self._held, *self._added]))
        candidates = list(self._unrivalled(list(self._translated(equations, names))))
        self._running = candidates
        while len(sound := self._sound(self._running, [*self._unreplaced(), *self._added])) < len(self._running):
            self._running = sound

    def statements(self) -> tuple[dict[str, list[str]], list[str]]:
        """What each paragraph holds besides its equations, and the paragraphs whose old formulas stay."""
        read = {each.paragraph for each in self._running}
        others = [each for each in (*self._unreplaced(), *self._added) if each.paragraph in self._numbers]
        kept = dict.fromkeys(each.paragraph for each in others if each.sets)
        texts: dict[str, list[str]] = defaultdict(list)
        for caveat, numbers in ((READ, read), (KEPT, kept)):
            for number in numbers:
                texts[number].append(caveat)
        for each in others:
            texts[each.paragraph].append(each.text)
        return texts, list(kept)

    def _declarations(
        self, declared: list[Declared], going: list[_Statement], equations: list[tuple[str, Equation]]
    ) -> list[_Statement]:
        known = {str(each.tree.target): each for each in self._held if isinstance(each.tree, syntax.Declaration)}
        added = []
        for each in [*(_statement(one.paragraph, str(one)) for one in declared), *self._rescued(going, equations)]:
            if not isinstance(each.tree, syntax.Declaration):
                added += [each] if each.tree else []
                continue
            variable = str(each.tree.target)
            first = known.setdefault(variable, each)
            assert isinstance(first.tree, syntax.Declaration)
            one, other = (declared_type(tree.powers) for tree in (first.tree, each.tree))
            if first is each:
                added.append(each)
            elif one != other and variable not in self._disputed:
                said = (
                    f"{str(kind.unit or '') or kind} in {at.paragraph}" for kind, at in ((one, first), (other, each))
                )
                self._disputed[variable] = f"The unit of {variable} is {', but '.join(said)}. Make the two agree."
        self.notes += self._disputed.values()
        return [each for each in added if str(getattr(each.tree, "target", "")) not in self._disputed]

    def _rescued(self, going: list[_Statement], equations: list[tuple[str, Equation]]) -> Iterator[_Statement]:
        """A declaration whose paragraph goes is moved to the first paragraph that names its variable."""
        users = [(number, each.text) for number, each in equations]
        users += [(each.paragraph, each.text) for each in self._held if each.paragraph in self._numbers]
        indices = [each.text for each in going if isinstance(each.tree, syntax.IndexDeclaration)]
        users += [(number, text) for number, _ in users[:1] for text in indices]
        for each in going:
            if isinstance(each.tree, syntax.Declaration):
                name = each.tree.target.name
                if number := next((number for number, text in users if name in text), None):
                    yield _Statement(number, each.text, each.tree)
            elif isinstance(each.tree, syntax.IndexDeclaration) and users:
                yield _Statement(users[0][0], each.text, each.tree)

    def _translated(self, equations: list[tuple[str, Equation]], names: Names) -> Iterator[_Statement]:
        for number, equation in equations:
            if len(equation.text) > LONGEST_EQUATION:
                equation.obstacle = f"It has over {LONGEST_EQUATION:,} characters. Split it into several."
            elif equation.text:
                names.notes.clear()
                equation.formula = translated(equation.text, names)
                equation.notes = list(names.notes)
                statement = _statement(number, equation.formula, equation)
                if not number:
                    equation.obstacle = "It comes before the first numbered paragraph."
                elif not statement.sets and (statement.tree or "=" not in equation.formula):
                    equation.obstacle = "It does not give one variable its value."
                yield statement

    def _unrivalled(self, statements: list[_Statement]) -> Iterator[_Statement]:
        """Even an equation that cannot be read shows that another for the same variable is not the whole rule."""
        counts = Counter(target for each in statements for target in _targets(each))
        held = defaultdict(list)
        for each in self._held:
            held[each.sets].append(each)
        for each in statements:
            assert each.equation
            target = each.text.partition(" = ")[0]
            used = (
                str(node)
                for node in (syntax.walk(each.tree) if each.tree else ())
                if isinstance(node, syntax.Reference)
            )
            each.equation.obstacle = (
                each.equation.obstacle
                or (
                    f"{target} has more than one equation. Write each with its condition." if counts[target] > 1 else ""
                )
                or next((self._disputed[name] for name in used if name in self._disputed), "")
                or self._why_not_replace(held[each.sets] if each.sets else [], each)
            )
            if not each.equation.obstacle:
                yield each

    def _why_not_replace(self, old: list[_Statement], new: _Statement) -> str:
        if not old:
            return ""
        is_plain = len(old) == 1 and getattr(old[0].tree, "condition", None) is None
        if is_plain and old[0].paragraph in self._numbers and (old[0].tree == new.tree or not self._keeps_formulas):
            return ""
        return f"The formula that the Code already holds for {new.sets}, in {old[0].paragraph}, runs in its place."

    def _unreplaced(self) -> list[_Statement]:
        replaced = {each.sets for each in self._running if each.sets}
        return [each for each in self._held if each.sets not in replaced]

    def _sound(self, tried: list[_Statement], others: list[_Statement]) -> list[_Statement]:
        """Those that the checker finds no error in."""
        every = [*others, *tried]
        rules = load_rules(_book(every))
        errors = {each.paragraph: each.message for each in reversed(errors_among(rules.findings))}
        # A loop is reported once, and perhaps at a formula that was there before.
        for variable in rules._symbols.variables.values():
            for error in (each for each in variable.errors if each.code == "cycle"):
                errors |= {formula.at.paragraph: error.message for formula in variable.formulas}
        sound = []
        for place, each in enumerate(tried, start=len(others)):
            message = errors.get(str(place)) or errors.get(None) or ("" if each.tree else "It cannot be read.")
            if not message:
                sound.append(each)
            elif each.equation:
                cure = "The Code gives it no unit, with indices that are known here."
                each.equation.obstacle = message.replace("Add a declaration.", cure)
        return sound


def _targets(statement: _Statement) -> set[str]:
    """What it may set. In one that cannot be read, that is anything before an equals sign."""
    first = statement.text.partition(" = ")[0]
    return {first, *([] if statement.sets else re.findall(r"\b(\w+(?:\[[^\[\]]*\])?) = ", statement.text))}


def _statement(paragraph: str, text: str, equation: Equation | None = None) -> _Statement:
    return _Statement(paragraph, text, parsed(text), equation)


def _book(statements: list[_Statement]) -> RuleBook:
    """Each has a paragraph to itself, so that a finding names it and spoils no other."""
    return RuleBook.parse("".join(f"## {at}\n```formula\n{each.text}\n```\n" for at, each in enumerate(statements)))
