"""What one check of a Code leaves behind, so that each check of an amendment need not repeat it."""

from collections.abc import Collection
from dataclasses import dataclass

from settlement.language import syntax
from settlement.language.checker import CheckedFormula, check_formula
from settlement.language.passages import Passage
from settlement.language.reading import read_block
from settlement.language.rulebook import Paragraph
from settlement.language.symbols import Key, Symbols, key_of
from settlement.language.unreadable import Unreadable

_Read = list[tuple[Passage, syntax.Statement] | Unreadable]


@dataclass(frozen=True)
class _Sound:
    """A formula with no finding, and the variables and indices on whose declarations that rests."""

    checked: CheckedFormula
    rests_on: frozenset[Key | str]


class Memory:
    """Paragraphs and formulas are known by identity: two may read alike, and yet stand in different places.

    The rules that own a memory keep those objects alive. An `earlier` memory is only read, so threads may share it.
    """

    def __init__(self, earlier: "Memory | None") -> None:
        self._earlier = earlier
        self._symbols = Symbols()
        self._changed: set[Key | str] = set()
        self._read: dict[int, _Read] = {}
        self._sound: dict[int, _Sound] = {}
        self._sound_prose: set[int] = set()

    def read(self, paragraph: Paragraph, *, amending: bool) -> _Read:
        if self._earlier and not amending and id(paragraph) in self._earlier._read:
            return self._earlier._read[id(paragraph)]
        read = [each for block in paragraph._blocks for each in read_block(block, in_amendment=amending)]
        if not amending:
            self._read[id(paragraph)] = read
        return read

    def note_declarations(self, symbols: Symbols) -> None:
        self._symbols = symbols
        if self._earlier is None:
            return
        before = self._earlier._symbols
        self._changed.update(symbols.faulty_indices)
        for name, index in before.indices.items():
            if (index, before.orders.get(name)) != (symbols.indices.get(name), symbols.orders.get(name)):
                self._changed.add(name)
        for key, variable in before.variables.items():
            now = symbols.variables.get(key)
            if now is None or (now.type is not variable.type and now.type != variable.type):
                self._changed.add(key)

    def check(self, formula: syntax.Formula, symbols: Symbols) -> CheckedFormula:
        sound = self._earlier._sound.get(id(formula)) if self._earlier else None
        if sound and sound.rests_on.isdisjoint(self._changed):
            before = sound.checked
            return CheckedFormula(symbols.variables[before.variable.key], before.formula, before.uses, [])
        checked = check_formula(formula, symbols)
        # Which variable a starting value belongs to depends on other formulas too.
        if self._earlier is None and not checked.findings and not formula.target.start:
            indices = (node.name for node in syntax.walk(formula) if isinstance(node, syntax.IndexName))
            self._sound[id(formula)] = _Sound(checked, frozenset((*map(key_of, formula.references), *indices)))
        return checked

    def note_sound_prose(self, paragraph: Paragraph) -> None:
        self._sound_prose.add(id(paragraph))

    def has_sound_prose(self, paragraph: Paragraph, deleted: Collection[str]) -> bool:
        """Whether it had no finding, and cannot cite a paragraph that has since been deleted."""
        was_sound = self._earlier is not None and id(paragraph) in self._earlier._sound_prose
        return was_sound and not any(map(paragraph.text.__contains__, deleted))
