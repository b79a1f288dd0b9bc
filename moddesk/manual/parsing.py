"""Reading the manual's Markdown, so that a link which works in the repository works on the site too."""

import posixpath
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from urllib.parse import unquote, urlsplit

from markdown_it import MarkdownIt
from markdown_it.token import Token

MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")


def parse(text: str) -> list[Token]:
    """Each heading gets the `id` that GitHub gives it."""
    tokens, seen = MARKDOWN.parse(text), Counter[str]()
    for token, following in pairwise(tokens):
        if token.type == "heading_open":
            anchor = re.sub(r"[^\w\- ]", "", words_of(following).lower()).replace(" ", "-")
            token.attrSet("id", f"{anchor}-{seen[anchor]}" if seen[anchor] else anchor)
            seen[anchor] += 1
    return tokens


def words_of(token: Token) -> str:
    return "".join(" " if each.type == "softbreak" else each.content for each in token.children or [token])


def links_in(tokens: Sequence[Token], *, path: str) -> Iterator[tuple[Token, str]]:
    """Each link or picture that stays in the repository, with the place that it leads to from the page at `path`."""
    for token in tokens:
        for each in token.children or ():
            if each.type in ("link_open", "image"):
                target = urlsplit(str(each.attrGet("href") or each.attrGet("src")))
                if not target.scheme:
                    file = posixpath.join(posixpath.dirname(path), target.path) if target.path else path
                    yield each, unquote(posixpath.normpath(file) + (f"#{target.fragment}" if target.fragment else ""))
