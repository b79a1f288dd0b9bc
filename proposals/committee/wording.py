"""The record as Markdown, for the first drafts of minutes and reports."""

import re
from collections.abc import Iterable

from proposals.committee.models import Ballot

# An underscore inside a word, as in Mod_07_24, means nothing to Markdown.
_MARKUP = re.compile(r"[\\`*\[\]<]|(?<![^\W_])_|_(?![^\W_])")


def plain(text: str) -> str:
    """On one line, with nothing that Markdown would take for emphasis or a link."""
    return _MARKUP.sub(r"\\\g<0>", " ".join(text.split()))


def bullets(lines: Iterable[str]) -> str:
    return "\n".join(f"- {plain(line)}" for line in lines)


def as_cast(ballot: Ballot) -> str:
    return f"{ballot.presence.seat or 'Casting vote'}, {ballot.presence.organisation}: {ballot.choice}"
