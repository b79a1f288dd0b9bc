"""Word's automatic numbers, such as F.11.2 or (b), which are not in a paragraph's text."""

import re
from dataclasses import dataclass
from typing import Any

from settlement.forms.package import Package, W, value_of

_LEVELS = range(9)
_ROMAN = (
    ("", "m", "mm", "mmm"),
    ("", "c", "cc", "ccc", "cd", "d", "dc", "dcc", "dccc", "cm"),
    ("", "x", "xx", "xxx", "xl", "l", "lx", "lxx", "lxxx", "xc"),
    ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"),
)
_WORDS = ("Zero", "One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine", "Ten", "Eleven", "Twelve")
# Word's letters go a to z, aa to zz, and so on to thirty of each.
_MOST_LETTERED = 780


@dataclass(frozen=True)
class Label:
    """`series` is the same for all of one level of one list. `is_stem` if deeper numbers begin with this one."""

    text: str
    series: tuple[str, int] = ("", 0)
    is_stem: bool = False


@dataclass(frozen=True)
class Style:
    """A paragraph style, with what it inherits. `lineage` is its own ID and then those that it is based on."""

    name: str = ""
    lineage: tuple[str, ...] = ()
    list_key: str = ""
    level: str = ""
    outline: str = ""


@dataclass(frozen=True)
class _Level:
    pattern: str
    format: str
    start: int
    is_overridden: bool
    is_legal: bool
    # It starts again after a paragraph at any level less than this.
    restarts_under: int
    style: str


class Numbering:
    """Give it each paragraph once, in order. `unread` gathers the formats that had to be written as plain numbers."""

    def __init__(self, package: Package) -> None:
        definitions, styles = package.part("numbering"), package.part("styles").findall(f"{W}style")
        self._instances = {each.get(f"{W}numId"): each for each in definitions.findall(f"{W}num")}
        self._schemes = {each.get(f"{W}abstractNumId"): each for each in definitions.findall(f"{W}abstractNum")}
        self._definitions = {each.get(f"{W}styleId"): each for each in styles}
        defaults = (each for each in styles if each.get(f"{W}default") in ("1", "true", "on"))
        self._default = next((each.get(f"{W}styleId") for each in defaults if each.get(f"{W}type") == "paragraph"), "")
        self._styles: dict[str, Style] = {}
        self._lists: dict[str, tuple[str, list[_Level]]] = {}
        # Lists that share a scheme share its count, too.
        self._counts: dict[str, dict[int, int]] = {}
        self._begun: set[tuple[str, int]] = set()
        self.unread: set[str] = set()

    def style(self, paragraph: Any) -> Style:
        key = value_of(paragraph, "pPr", "pStyle") or self._default
        if key not in self._styles:
            lineage: dict[str, Any] = {}
            each = key
            while each in self._definitions and each not in lineage:
                lineage[each] = self._definitions[each]
                each = value_of(lineage[each], "basedOn")
            inherited = (
                next(filter(None, (value_of(style, "pPr", *path) for style in lineage.values())), "")
                for path in (("numPr", "numId"), ("numPr", "ilvl"), ("outlineLvl",))
            )
            self._styles[key] = Style(
                value_of(lineage.get(key), "name").lower() or key.lower(), (*lineage,), *inherited
            )
        return self._styles[key]

    def label(self, paragraph: Any) -> Label | None:
        style = self.style(paragraph)
        key = value_of(paragraph, "pPr", "numPr", "numId") or style.list_key
        if key == "0" or key not in self._instances:
            return None
        if key not in self._lists:
            self._lists[key] = self._list(self._instances[key])
        scheme, levels = self._lists[key]
        linked = (at for each in style.lineage for at in _LEVELS if levels[at].style == each)
        depth = int(value_of(paragraph, "pPr", "numPr", "ilvl") or style.level or next(linked, 0))
        if depth not in _LEVELS:
            return None
        level, counts = levels[depth], self._count(key, depth)
        if level.format == "bullet":
            return Label("-")

        def number(found: re.Match[str]) -> str:
            at = int(found[1]) - 1
            is_plain = level.is_legal and levels[at].format != "decimalZero"
            return self._written(counts[at], "decimal" if is_plain else levels[at].format) if at <= depth else ""

        text = re.sub("%([1-9])", number, level.pattern).strip()
        is_stem = any(f"%{depth + 1}" in deeper.pattern for deeper in levels[depth + 1 :])
        return Label(text, (scheme, depth), is_stem) if text else None

    def _count(self, key: str, depth: int) -> dict[int, int]:
        scheme, levels = self._lists[key]
        before = self._counts.get(scheme, {})
        counts = {at: count for at, count in before.items() if at <= depth or depth >= levels[at].restarts_under}
        starts_again = levels[depth].is_overridden and (key, depth) not in self._begun
        counts[depth] = levels[depth].start if starts_again or depth not in counts else counts[depth] + 1
        # A level that was skipped counts as if it had been used.
        self._counts[scheme] = {at: levels[at].start for at in range(depth)} | counts
        self._begun.add((key, depth))
        return self._counts[scheme]

    def _list(self, instance: Any) -> tuple[str, list[_Level]]:
        scheme = value_of(instance, "abstractNumId")
        if link := value_of(self._schemes.get(scheme), "numStyleLink"):
            named = self._instances.get(value_of(self._definitions.get(link), "pPr", "numPr", "numId"))
            owners = (key for key, each in self._schemes.items() if value_of(each, "styleLink") == link)
            scheme = next(owners, value_of(named, "abstractNumId"))
        levels = []
        for at in _LEVELS:
            override = instance.find(f"{W}lvlOverride[@{W}ilvl='{at}']")
            sources = (
                each.find(f"{W}lvl[@{W}ilvl='{at}']")
                for each in (override, self._schemes.get(scheme))
                if each is not None
            )
            level = next((each for each in sources if each is not None), None)
            legal = None if level is None else level.find(f"{W}isLgl")
            # A format that old versions of Word lack is wrapped, with the nearest that they have after it.
            formats = [] if level is None else [each.get(f"{W}val") for each in level.iter(f"{W}numFmt")]
            levels.append(
                _Level(
                    pattern=value_of(level, "lvlText")[:200],
                    format=formats[0] if formats else "decimal",
                    start=int(value_of(override, "startOverride") or value_of(level, "start") or 0),
                    is_overridden=bool(value_of(override, "startOverride")),
                    is_legal=legal is not None and legal.get(f"{W}val") not in ("0", "false", "off"),
                    restarts_under=min(int(value_of(level, "lvlRestart") or at), at),
                    style=value_of(level, "pStyle"),
                )
            )
        return scheme, levels

    def _written(self, count: int, form: str) -> str:
        match form:
            case "none" | "bullet":
                return ""
            case "decimal":
                return str(count)
            case "decimalZero":
                return f"{count:02}"
            case "ordinal":
                return f"{count}{'th' if count // 10 % 10 == 1 else {1: 'st', 2: 'nd', 3: 'rd'}.get(count % 10, 'th')}"
            case "cardinalText" if 0 <= count < len(_WORDS):
                return _WORDS[count]
            case "lowerLetter" | "upperLetter" if 0 < count <= _MOST_LETTERED:
                text = chr(ord("a") + (count - 1) % 26) * ((count - 1) // 26 + 1)
            case "lowerRoman" | "upperRoman" if 0 < count < 1000 * len(_ROMAN[0]):
                text = "".join(place[int(digit)] for place, digit in zip(_ROMAN, f"{count:04}", strict=True))
            case _:
                self.unread.add(form)
                return str(count)
        return text.upper() if form.startswith("upper") else text
