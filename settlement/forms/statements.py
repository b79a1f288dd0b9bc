"""A statement that Moddesk typeset, back into the formula language.

Unlike `algebra`, which must guess at an author's notation, this changes only what typesetting changed.
"""

import re

from settlement import limits
from settlement.forms.markup import rejoined, tidied
from settlement.forms.names import Names
from settlement.forms.powers import with_powers
from settlement.language import syntax
from settlement.language.functions import FUNCTIONS, RANGE_FUNCTIONS
from settlement.language.parser import parsed
from settlement.language.passages import QUOTED
from settlement.language.printing import printed

_SIGNS = str.maketrans({"−": "-", "′": "'", "∑": "Σ", "∈": " in "})
_SUBSCRIPTED = re.compile(r"(Σ|(?<!\w)[^\W\d]\w*?'*) ?_\{([^{}]*)\}(?: (?=[ ),:\]\n]|$))?")
_END_OF_PRODUCT = re.compile(r"[(\[)\]]|[-+,:=<>≤≥≠]|\b(?:and|or|then|else|where)\b|$")
# Word's text never holds these, so they can keep the place of quoted text, and mark where a range's body starts.
_HELD, _BODY = "\0", "\1"
_MOST_SUBSCRIPTS = 5000


def statement_of(shown: str, names: Names) -> str:
    if len(shown) > limits.STATEMENT_CHARACTERS or shown.count("_{") > _MOST_SUBSCRIPTS:
        return shown  # For the checker to refuse.
    quoted = iter(re.findall(QUOTED, shown))
    text = rejoined(tidied(re.sub(QUOTED, '"', shown))).replace('"', _HELD)
    text = with_powers(text.translate(_SIGNS))
    for _ in range(limits.NESTING):
        text, count = _SUBSCRIPTED.subn(lambda found: _subscripted(found[1], found[2], names), text)
        if not count:
            break
    while (at := text.rfind(_BODY)) >= 0:
        text = text[:at] + _closed(text[at + 1 :].lstrip(" "))
    text = re.sub(r"(?<=\S) {2,}", " ", text)
    text = re.sub(_HELD, lambda _: next(quoted), text)
    text = "\n    ".join(line.rstrip() for line in text.strip().split("\n") if line.strip())
    formula = parsed(text)
    return printed(formula, text) if isinstance(formula, syntax.Formula) and "#" not in text else text


def is_run_together(subscript: str) -> bool:
    """Whether it is read as several indices, as someone may type them in Word. So one long index is no subscript."""
    return "," not in subscript and len(re.findall(r"[^\W\d]", subscript)) > 1


def _subscripted(name: str, subscript: str, names: Names) -> str:
    function = "Sum" if name == "Σ" else FUNCTIONS.get(name.lower())
    if function in RANGE_FUNCTIONS:
        return f"{function}({subscript.strip().replace('≤', '<=')}: {_BODY}"
    if is_run_together(subscript):
        return names.reference(name, subscript)
    return f"{name}[{subscript.strip()}]"


def _closed(body: str) -> str:
    """A range reaches to the end of the bracket after it, or else to the end of the product."""
    if body.startswith("("):
        return body[1:]
    depth = 0
    for found in _END_OF_PRODUCT.finditer(body):
        if found[0] in ("(", "["):
            depth += 1
        elif depth and found[0]:
            depth -= found[0] in (")", "]")
        elif found.start() or found[0] != "-":
            break
    return f"{body[: found.start()].rstrip()}) {body[found.start() :]}"
