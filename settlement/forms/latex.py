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
        words = re.sub(rf"{_FONT}\{{([^{{}}]*)\}}", r"\1", row).replace("&", " ")
        value, *condition = re.split(r"\b(?:if|when|where|for|otherwise|else)\b", words, maxsplit=1)
        if not condition:
            value, *condition = row.split("&", 1)
        test, value = "".join(condition).strip(" ,."), value.strip(" ,")
        branches.append(f"if {test} then {value}" if test else value)
    return f"({' else '.join(branches)})"


def _group(found: re.Match[str]) -> str:
    command, inside = (found[1] or "").strip(), found[2]
    if command == "^":
        return inside if inside.strip() in ("'", "st", "nd", "rd", "th") else f"^({inside})"
    return {"_": f"_⟨{inside}⟩", "\\over": f"({inside}))", "\\sqrt": f"Sqrt({inside})"}.get(command, inside)
