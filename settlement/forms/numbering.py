"""Word's automatic numbers, such as F.11.2 or (b), which are not in a paragraph's text."""

import re
from typing import Any

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"

_ROMAN = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")


class Numbering:
    """Give it each paragraph once, in order."""

    def __init__(self, document: Any) -> None:
        parts = [each.target_part for each in document.part.rels.values() if each.reltype.endswith("/numbering")]
        definitions = list(parts[0].element) if parts else []
        self._lists = {each.get(f"{W}numId"): each for each in definitions if each.tag == f"{W}num"}
        self._schemes = {each.get(f"{W}abstractNumId"): each for each in definitions if each.tag == f"{W}abstractNum"}
        self._styles = {each.get(f"{W}styleId"): each for each in document.styles.element}
        self._counts: dict[str, dict[int, int]] = {}
        self._begun: set[tuple[str, int]] = set()

    def label(self, paragraph: Any) -> str:
        style = self._styles.get(_value(paragraph, "pPr/pStyle") or "")
        key, depth = (
            _value(paragraph, f"pPr/numPr/{name}") or _value(style, f"pPr/numPr/{name}") or "0"
            for name in ("numId", "ilvl")
        )
        instance, level = self._lists.get(key), int(depth)
        scheme = _value(instance, "abstractNumId")
        if instance is None or scheme not in self._schemes:
            return ""
        levels = {int(each.get(f"{W}ilvl")): each for each in self._schemes[scheme].iter(f"{W}lvl")}
        levels |= {int(each.get(f"{W}ilvl")): each for each in instance.iter(f"{W}lvl")}
        if _value(levels.get(level), "numFmt") == "bullet":
            return "- "

        def start(at: int) -> int:
            return int(_value(instance.find(f"{W}lvlOverride[@{W}ilvl='{at}']"), "startOverride") or first(at))

        def first(at: int) -> str:
            return _value(levels.get(at), "start") or "1"

        counts = {at: count for at, count in self._counts.get(scheme, {}).items() if at <= level}
        restarts = (key, level) not in self._begun and instance.find(f"{W}lvlOverride/{W}startOverride") is not None
        counts[level] = start(level) if restarts or level not in counts else counts[level] + 1
        self._counts[scheme] = counts
        self._begun.add((key, level))

        def number(found: re.Match[str]) -> str:
            at = int(found[1]) - 1
            return _written(counts.setdefault(at, start(at)), _value(levels.get(at), "numFmt"))

        return re.sub(r"%(\d)", number, _value(levels.get(level), "lvlText")) + " "


def _value(node: Any, path: str) -> str:
    found = None if node is None else node.find("/".join(W + step for step in path.split("/")))
    return "" if found is None else str(found.get(f"{W}val", ""))


def _written(count: int, style: str) -> str:
    text = str(count)
    if style.endswith("Letter") and 0 < count < 100:
        text = chr(ord("a") + (count - 1) % 26) * ((count - 1) // 26 + 1)
    elif style.endswith("Roman") and 0 < count < 40:
        text = "x" * (count // 10) + _ROMAN[count % 10]
    return text.upper() if style.startswith("upper") else text
