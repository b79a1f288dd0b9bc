"""Matches a name as an author wrote it, such as QCOBΩγ, to the Code's. A misspelt name stays misspelt."""

import re
from collections import defaultdict

from settlement.language.rulebook import RuleBook
from settlement.language.rules import load_rules

# What fonts and text recognition make of the Greek letters.
_LOOKALIKES = {"Q": "Ω", "W": "Ω", "y": "γ", "Y": "γ", "g": "γ"}
_INDEX = re.compile(r"\(?([^\W\d_]'*)(?:(-\d+)|=(0))?\)?|(\d+)")
_RUN_TOGETHER = re.compile(r"([a-z]?[A-Z][A-Z0-9]+)([a-zΩα-ω][a-zΩα-ω0-9']{0,3})")


class Names:
    """The Code's names, and `notes` on each liberty that was taken in matching a form to them."""

    def __init__(self, code: RuleBook) -> None:
        symbols = load_rules(code)._symbols
        self.indices, self.variables = symbols.indices, symbols.variables
        self.shapes: dict[str, list[tuple[str, ...]]] = defaultdict(list)
        for key in symbols.variables:
            if key.role == "value":
                self.shapes[key.name].append(key.indices)
        self.shapes = dict(self.shapes)
        self.notes: dict[str, None] = {}
        self._misread_endings: dict[str, list[str]] = {}

    def note(self, text: str) -> None:
        self.notes[text] = None

    def kind(self, index: str) -> str | None:
        return self.indices[index].kind if index in self.indices else None

    def reference(self, word: str, subscript: str | None = None) -> str:
        name, subscript = (word, subscript) if subscript is not None else self.split(word)
        indices, digits = [], ""
        for index, step, start, number in _INDEX.findall(subscript.replace(" ", "")):
            digits += number
            indices += [start or index + step] if index else []
        if digits and name + digits in self.shapes:
            name += digits
        elif digits or _INDEX.sub("", subscript).strip(" ,"):
            return f"{name}[{subscript}]"
        indices = self._as_the_code_holds(name, self._in_greek(name, indices))
        return f"{name}[{','.join(indices)}]" if indices else name

    def split(self, word: str) -> tuple[str, str]:
        if word in self.shapes:
            return word, ""
        for cut in range(len(word) - 1, max(len(word) - 6, 0), -1):
            name, ending = word[:cut], word[cut:]
            letters = re.findall(r"[^\d']", ending)
            if name not in self.shapes:
                continue
            if all(each in self.indices for each in letters) and not ending[0].isdigit():
                return name, ending
            is_misread = all(each in self.indices or each in _LOOKALIKES for each in letters)
            if is_misread and len(letters) > 1 and len(letters) in map(len, self.shapes[name]):
                self._misread_endings[ending] = self._in_greek(name, letters)
                return name, ending
        for ending, indices in self._misread_endings.items():
            if word.endswith(ending) and word != ending:
                return word.removesuffix(ending), "".join(indices)
        found = _RUN_TOGETHER.fullmatch(word)
        return (found[1], found[2]) if found else (word, "")

    def _in_greek(self, name: str, indices: list[str]) -> list[str]:
        declared = {index for shape in self.shapes.get(name, ()) for index in shape}
        read = []
        for index in indices:
            greek = _LOOKALIKES.get(index, index)
            # A y may well be the Capacity Year, unless the Code has this variable by period.
            if greek != index and (index not in self.indices or (greek in declared and index not in declared)):
                self.note(f"The index {index} was read as {greek}, which it resembles.")
                index = greek
            read.append(index)
        return read

    def _as_the_code_holds(self, name: str, indices: list[str]) -> list[str]:
        """A printed Code leaves out a unit that is understood, and names a list's rows by the unit that each is of."""
        written = tuple(re.sub(r"'|-\d+", "", index) for index in indices)
        shapes = self.shapes.get(name, [])
        for shape in [] if written in shapes else shapes:
            kinds = [self.kind(index) for index in shape]
            if kinds[:1] != ["entity"]:
                continue
            if shape[1:] == written and kinds[1:] in ([], ["list"]):
                self.note(f"The index {shape[0]} was added where the form leaves it to be understood.")
                return [shape[0], *indices]
            if kinds[-1] == "list" and shape[1:] == written[1:] and self.kind(written[0]) == "entity":
                self.note(f"{name} was given the index {shape[0]} for {written[0]}, as the Code holds its list so.")
                return [shape[0], *indices[1:]]
        return indices
