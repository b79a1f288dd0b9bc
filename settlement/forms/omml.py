"""A Word equation as algebra on a line, with subscripts as `_{…}` and superscripts as `^(…)`."""

import re
from collections.abc import Callable, Iterator
from typing import Any

from settlement.forms.latex import cases
from settlement.forms.package import W

M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"

_STACKS = (f"{M}eqArr", f"{M}m")
_EQUATION_NUMBER = re.compile(r"# ?\(? ?[\w.]* ?\)?\s*$")


def setting(node: Any, path: str, default: str = "") -> str:
    """The value of a property. One that is present with no value is on."""
    found = node.find(path)
    return default if found is None else str(found.get(f"{W}val", found.get(f"{M}val", "true")))


def is_on(node: Any, path: str) -> bool:
    return setting(node, path) in ("true", "1", "on")


def on_a_line(node: Any, inside: Callable[[Any], str]) -> str:
    """One part of an equation. `inside` gives the text that an element holds."""
    name = str(node.tag).removeprefix(M)
    own = f"{M}{name}Pr/{M}"

    def part(tag: str) -> str:
        return inside(node.find(M + tag))

    match name:
        case "sSub" | "sSup" | "sSubSup":
            return f"{part('e').rstrip()}{_scripts(part('sub'), part('sup'))} "
        case "limLow":
            return part("e") + _scripts(part("lim"), "")
        case "limUpp":
            return part("e") + _scripts("", part("lim"))
        case "sPre":
            return f" {_scripts(part('sub'), part('sup'))}{part('e')}"
        case "acc" | "bar":
            # A mark over a name makes it another name, so it must not vanish.
            return f"{'Bar' if name == 'bar' else 'Accent'}({part('e')})"
        case "nary":
            return f" {setting(node, own + 'chr', '∫')}{_scripts(part('sub'), part('sup'))} {_term(part('e'))}"
        case "func":
            function, argument = part("fName").strip(), part("e").strip()
            return f" {function}{argument if argument[:1] in '([{' else f'({argument})'}"
        case "f":
            above, below = part("num"), part("den")
            if setting(node, own + "type") == "noBar":
                return f"{above}\n{below}"
            return f"(({above}) / ({below}))" if above or below else ""
        case "rad":
            degree = "" if is_on(node, own + "degHide") else part("deg").strip()
            return f"({part('e')})^(1/({degree}))" if degree not in ("", "2") else f" Sqrt({part('e')})"
        case "d":
            return _delimited(node, inside)
        case "eqArr" | "m":
            # Within a term, rows only wrap it. Otherwise each may be a formula of its own.
            return ("\n" if node.getparent().tag != f"{M}e" else " ").join(_rows(node, inside)).replace("&", " ")
        case "oMathPara":
            return "".join(f"\n{line}" for each in node if (line := inside([each]))) + "\n"
    return inside(node)


def _scripts(below: str, above: str) -> str:
    raised = above.strip() if re.fullmatch("['′ ]*", above) else f"^({above})"
    return (f"_{{{below}}}" if below.strip() else "") + raised


def _term(body: str) -> str:
    """A sum's body, in brackets if Word's layout alone showed how far it reaches."""
    return f"({body})" if re.search(r"[-+−]|^\s*\(.*\)\s*[×*·/]", body) else body


def _delimited(node: Any, inside: Callable[[Any], str]) -> str:
    opening, between, closing = (
        setting(node, f"{M}dPr/{M}{name}Chr", usual) for name, usual in (("beg", "("), ("sep", ","), ("end", ")"))
    )
    parts = node.findall(f"{M}e")
    stacks = [each for part in parts for each in part if each.tag in _STACKS]
    if (opening, closing) == ("{", ""):
        is_only_a_stack = len(stacks) == 1 and not inside([each for each in parts[0] if each is not stacks[0]]).strip()
        return cases(list(_rows(stacks[0], inside)) if is_only_a_stack else inside(node).split("\n"))
    text = (", " if between in ",;|" else f" {between} ").join(map(inside, parts))
    return f" Abs({text})" if opening == closing == "|" else f"{opening}{text}{closing}"


def _rows(stack: Any, inside: Callable[[Any], str]) -> Iterator[str]:
    for row in stack:
        text = " & ".join(map(inside, row.findall(f"{M}e"))) if row.tag == f"{M}mr" else inside([row])
        if text.strip(" &"):
            yield _EQUATION_NUMBER.sub("", text)
