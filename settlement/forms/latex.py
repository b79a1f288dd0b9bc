"""LaTeX into algebra on a line, with subscripts as `_{…}`. A command that is not known stays, for the checker."""

import re

_SYMBOLS = {
    **{"gamma": "γ", "Omega": "Ω", "omega": "ω", "phi": "φ", "varphi": "φ", "Delta": "Δ", "alpha": "α", "beta": "β"},
    **{"sum": "Σ", "Sigma": "Σ", "times": " × ", "cdot": " × ", "ast": " × ", "div": " / ", "in": " ∈ ", "prime": "'"},
    **{"le": " ≤ ", "leq": " ≤ ", "ge": " ≥ ", "geq": " ≥ ", "ne": " ≠ ", "neq": " ≠ ", "lt": " < ", "gt": " > "},
    **{"max": " Max", "min": " Min", "land": " and ", "lor": " or ", "forall": "∀", "%": "%"},
    **{"{": "(", "}": ")", "lbrack": "[", "rbrack": "]", "lvert": "|", "rvert": "|", "\\": "\n", "_": "_"},
    **dict.fromkeys(("quad", "qquad", ",", ";", ":", " "), " "),
    **dict.fromkeys(("!", "left", "right", "big", "Big", "bigg", "Bigg", "limits", "nolimits", "displaystyle"), ""),
}
_FONT = r"\\(?:text(?:rm|it|bf)?|math(?:rm|sf|it|bf)|operatorname|boldsymbol|mbox)"
_GROUP = re.compile(rf"((?:{_FONT}|\\over|\\sqrt|[_^])\s*)?(?<!frac)\{{([^{{}}]*)\}}")
_CASES = re.compile(r"\\begin\{cases\}(.*?)\\end\{cases\}", re.DOTALL)
_IN_A_FONT = rf"{_FONT}\{{([^{{}}]*)\}}"
_PARTING = re.compile(
    r"“[^”]*”|(?P<opening>[(\[{])|(?P<closing>[)\]}])|(?P<column>&)|(?P<comma>,)"
    r"|(?P<word>(?<![^\W\d])(?i:else if|if|when|where|for|otherwise|else)\b)"
)
_MOST_NESTING = 50


def linear(latex: str) -> str:
    text = _CASES.sub(lambda found: cases(found[1].split("\\\\")), latex.replace("\n", " "))
    text = re.sub(r"\\begin\{array\}\{[^{}]*\}|\\(?:begin|end)\{[a-z*]+\}|\\(?:left|right)\s*\.|&", " ", text)
    text = re.sub(r"\\([A-Za-z]+|.)", lambda found: _SYMBOLS.get(found[1], found[0]), text)
    text = re.sub(r"_([^\s{\\]'*)", r"_{\1}", text)
    # Groups are opened from the innermost out. A finished subscript waits in ⟨ ⟩, so that it is not opened again.
    for _ in range(_MOST_NESTING):
        text = re.sub(r"\\[dt]?frac\s*\{([^{}]*)\}", r"((\1) / \\over", text)
        text, count = _GROUP.subn(_group, text)
        if not count:
            break
    text = re.sub(r" +", " ", text.replace("⟨", "{").replace("⟩", "}"))
    return "\n".join(line.strip() for line in text.strip().split("\n"))


def cases(rows: list[str]) -> str:
    """Rows such as `a & if x > 0` and `b & otherwise`, as one `if`."""
    branches = []
    for row in filter(str.strip, rows):
        value, test = (part.replace("&", " ").strip(" ,") for part in _case(re.sub(_IN_A_FONT, r"\1", row)))
        test = test.rstrip(". ")
        branches.append(f"if {test} then {value}" if test else value)
    return f"({' else '.join(branches)})"


def _case(row: str) -> tuple[str, str]:
    """A row's value and its condition. A word parts them, or else a column or a comma, outside any brackets."""
    row, depth = row.strip(" &,;"), 0
    partings: dict[str, re.Match[str]] = {}
    for found in _PARTING.finditer(row):
        depth += (found.lastgroup == "opening") - (found.lastgroup == "closing")
        if not depth:
            partings.setdefault(str(found.lastgroup), found)
    parting = partings.get("word") or partings.get("column") or partings.get("comma")
    return (row[: parting.start()], row[parting.end() :]) if parting else (row, "")


def _group(found: re.Match[str]) -> str:
    command, inside = (found[1] or "").strip(), found[2]
    if command == "^":
        return inside if inside.strip() in ("'", "st", "nd", "rd", "th") else f"^({inside})"
    return {"_": f"_⟨{inside}⟩", "\\over": f"({inside}))", "\\sqrt": f"Sqrt({inside})"}.get(command, inside)
