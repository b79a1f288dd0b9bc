"""Formulas as the Codes print them, with subscripts and Σ.

It goes term by term and needs no syntax tree, so that drafting which cannot be parsed still shows as it was written.
"""

import re
from collections.abc import Callable, Iterable

from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString

from proposals.codes.algebra import Name
from settlement.language.functions import KEYWORDS

_INDEX = r"[^\W\d]\w*['′]*"
_TERM = re.compile(
    rf"""(?P<gloss>"[^"]*"|\#.*)
    | Sum\((?P<range>[^():"]{{1,80}}):\ ?
    | (?!(?i:max|min|abs|round|given|default|baseline|position|start|key)\[)
      (?P<name>[^\W\d]\w*)\[(?P<indices>(?:{_INDEX},\ ?)*(?:{_INDEX}(?:-[0-9]+)?|0))\]
    | [\w']+ | [<>!]= | \s+ | .""",
    re.VERBOSE,
)
_Link = Callable[[Name, SafeString], SafeString]
_SYMBOLS = {"-": "−", "*": "×", "<=": "≤", ">=": "≥", "!=": "≠"}


def terms(line: str) -> list[str]:
    """The pieces that a redline keeps whole. Joined, they are the line."""
    return [match[0] for match in _TERM.finditer(line)]


def typeset(line: str, link: _Link = lambda name, html: html) -> SafeString:
    """`link` may wrap the HTML of each word that could be a variable."""
    return SafeString("".join(_term(match, link) for match in _TERM.finditer(line)))


def _term(match: re.Match[str], link: _Link) -> SafeString:
    if match["gloss"]:
        return format_html('<span class="gloss">{}</span>', match[0])
    if match["range"]:
        return format_html('<span class="sum">Σ</span><sub>{}</sub>(', typeset(match["range"]))
    if match["name"]:
        html = format_html("{}<sub>{}</sub>", match["name"], match["indices"].replace("-", "−").replace("'", "′"))
        return link(Name(match["name"], tuple(re.findall(r"[^\W\d]\w*", match["indices"]))), html)
    if match[0] in KEYWORDS:
        return format_html("<i>{}</i>", match[0])
    html = escape(_SYMBOLS.get(match[0], match[0].replace("'", "′")))
    return link(Name(match[0]), html) if match[0].isidentifier() else html


def formula_block(lines: Iterable[SafeString]) -> SafeString:
    return format_html('<pre class="formula">{}</pre>\n', format_html_join("", "<code>{}\n</code>", zip(lines)))
