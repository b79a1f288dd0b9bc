"""The pages that the site serves: the manual's contents, and all that it lists for users."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise
from pathlib import Path

from django.utils.safestring import SafeString, mark_safe
from markdown_it.token import Token

from moddesk.manual.addresses import CONTENTS, url_of
from moddesk.manual.parsing import MARKDOWN, links_in, parse, words_of

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel holds the manual inside the package, and a checkout beside it.
_FOLDER = _PACKAGE / "docs" if (_PACKAGE / "docs").is_dir() else _PACKAGE.parent / "docs"
# What the contents list from here on is of use only with the source.
_FOR_DEVELOPERS = "\n## Changing Moddesk\n"


@dataclass(frozen=True)
class Section:
    """A heading, and the plain text of each paragraph, example and table's row before the next."""

    title: str
    level: int
    url: str
    passages: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Page:
    html: SafeString
    sections: Sequence[Section]

    @property
    def title(self) -> str:
        return self.sections[0].title


@cache
def served() -> tuple[str, ...]:
    """The pages' paths, in the order of the contents."""
    listed = (place.partition("#")[0] for _, place in links_in(_tokens_of(CONTENTS), path=CONTENTS))
    return tuple(dict.fromkeys([CONTENTS, *listed]))


@cache
def page_at(path: str) -> Page:
    """`path` must be one that is served."""
    tokens = _tokens_of(path)
    for link, place in links_in(tokens, path=path):
        # With no address, a link to what only the source has is shown as its words.
        link.attrs = {"href": url_of(place)} if place.partition("#")[0] in served() else {}
    html = MARKDOWN.renderer.render(tokens, MARKDOWN.options, {})
    # A table that is wider than a phone scrolls, and so must be in the keyboard's reach.
    html = html.replace("<table>", '<div class="sideways" tabindex="0"><table>').replace("</table>", "</table></div>")
    return Page(mark_safe(html), list(_sections(tokens, path=path)))


def _tokens_of(path: str) -> list[Token]:
    text = (_FOLDER / path).read_text(encoding="utf-8")
    return parse(text.partition(_FOR_DEVELOPERS)[0] if path == CONTENTS else text)


def _sections(tokens: Sequence[Token], *, path: str) -> Iterator[Section]:
    passages: list[str] = []
    for before, token in pairwise(tokens):
        if before.type == "heading_open":
            passages, level = [], int(before.tag[1])
            yield Section(words_of(token), level, url_of(f"{path}#{before.attrGet('id')}"), passages)
        elif token.type == "tr_open":
            passages.append("")
        elif before.type in ("th_open", "td_open"):
            passages[-1] = " · ".join(filter(None, [passages[-1], words_of(token)]))
        elif token.type in ("inline", "fence"):
            passages.append(words_of(token))
