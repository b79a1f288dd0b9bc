"""Searching all the public text of the register.

The words are matched here and not in SQL, since SQLite and PostgreSQL fold case, accents and JSON differently.
"""

import json
import re

from django.db import connection
from django.db.models.expressions import RawSQL

from moddesk.entries.search_texts import folded, published_texts, texts_of
from proposals.register.models import ProposalQuerySet

# Thousands of keys go as one parameter, since Django takes longer over each than the database does over them all.
_KEYS_IN = {
    "postgresql": "SELECT json_array_elements_text(%s::json)::uuid",
    "sqlite": "SELECT value FROM json_each(%s)",
}


def search(proposals: ProposalQuerySet, query: str) -> ProposalQuerySet:
    """Those that have every word somewhere, in any case and with or without accents. "Quoted words" stay together."""
    if not (terms := _terms(query)):
        return proposals
    # A draft's title changes with no event, so those that are not published are read afresh.
    private = proposals.filter(published_at=None).order_by()
    texts = {**published_texts(), **(texts_of(private) if private.exists() else {})}
    found = [key for key, text in texts.items() if all(term in text for term in terms)]
    return proposals.filter(pk__in=RawSQL(_KEYS_IN[connection.vendor], [json.dumps(found)]))


def has_every_word(text: str, query: str | None) -> bool:
    """As `search` would find, for one text."""
    plain = folded(text) if query else ""
    return all(term in plain for term in _terms(query or ""))


def _terms(query: str) -> set[str]:
    return {(phrase or word).strip() for phrase, word in re.findall(r'"([^"]+)"|([^\s"]+)', folded(query))}
