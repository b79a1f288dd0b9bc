"""Superscripts and radicals, in algebra on a line, as the language's `Power` and `Sqrt`."""

import re
import unicodedata

_UP_TO = re.compile(r"Σ ?_\{(\w'*) ?= ?1\} ?\^[({]? ?([^\W\d]'*(?: ?- ?\d+)?) ?[)}]?")
_TERM = re.compile(r" ?-?[\w.]+'*(?<!_)(?: ?_\{[^{}]*\}|\[[^\[\]]*\])?")
_OPENING, _CLOSING = "([{", ")]}"
_MOST = 200


def with_powers(text: str) -> str:
    """One that has no clear base, such as the upper limit of a sum, stays for the checker to point at."""
    text = re.sub("⁻?[⁰¹²³⁴-⁹]+", lambda run: f"^({unicodedata.normalize('NFKC', run[0]).replace('−', '-')})", text)
    text = re.sub(r"(\^(?:\{[^{}]{0,50}\}|\([^()]{0,50}\)))(_\{[^{}]*\})", r"\2\1", text)
    text = _UP_TO.sub(r"Σ_{\1≤\2}", text)
    at = len(text)
    for _ in range(_MOST):
        if (at := max(text.rfind("^", 0, at), text.rfind("√", 0, at))) < 0:
            break
        end = _end_of_term(text, at + 1)
        after = _bare(text[at + 1 : end])
        if text[at] == "√" and after:
            text = f"{text[:at]}Sqrt({after}){text[end:]}"
        elif after and (base := text[(start := _start_of_term(text, at)) : at].strip()) and base[0] != "Σ":
            text = f"{text[:start]}Power({_bare(base)}, {after}){text[end:]}"
            at = start + len("Power(") + len(_bare(base))
    return text


def _partner(text: str, at: int) -> int | None:
    step, depth = 1 if text[at] in _OPENING else -1, 0
    for place in range(at, len(text) if step > 0 else -1, step):
        depth += (text[place] in _OPENING) - (text[place] in _CLOSING)
        if not depth:
            return place
    return None


def _end_of_term(text: str, start: int) -> int:
    term = _TERM.match(text, start)
    end = term.end() if term else start + text.startswith(" ", start)
    if text[end : end + 1] in ("(", "{") and (not term or term[0][-1].isalpha()):
        return (_partner(text, end) or start - 1) + 1
    return end


def _start_of_term(text: str, end: int) -> int:
    start = len(text[:end].rstrip())
    while start and text[start - 1] in _CLOSING:
        if (opening := _partner(text, start - 1)) is None:
            return end
        start = len(text[: opening - 1].rstrip()) if text.endswith("_{", 0, opening + 1) else opening
    while start and (text[start - 1].isalnum() or text[start - 1] in "._'%"):
        start -= 1
    return start


def _bare(text: str) -> str:
    text = text.strip()
    return text[1:-1].strip() if text.startswith(tuple(_OPENING)) and _partner(text, 0) == len(text) - 1 else text
