"""Searching all the public text of the register.

The words are matched here and not in SQL, since SQLite and PostgreSQL fold case, accents and JSON differently.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from typing import Any
from uuid import UUID

from django.contrib.auth.models import AnonymousUser
from django.db import models

from proposals.procedure.steps.corrections import RECORD_PAST
from proposals.register.history import events_visible_to
from proposals.register.models import Comment, Form, ProposalQuerySet, Version

_OF_A_FORM = [field.name for field in Form._meta.fields if isinstance(field, models.CharField | models.TextField)]
_ACCENTS = re.compile("[\u0300-\u036f]")


def search(proposals: ProposalQuerySet, query: str) -> ProposalQuerySet:
    """Those that have every word somewhere, in any case and with or without accents. "Quoted words" stay together."""
    if not (terms := _terms(query)):
        return proposals
    found: defaultdict[UUID, set[str]] = defaultdict(set)
    for key, *parts in _texts(proposals):
        text = folded(" ".join(filter(None, parts)))
        found[key].update(term for term in terms if term in text)
    return proposals.filter(pk__in=[key for key, matched in found.items() if matched == terms])


def has_every_word(text: str, query: str | None) -> bool:
    """As `search` would find, for one text."""
    plain = folded(text) if query else ""
    return all(term in plain for term in _terms(query or ""))


def _terms(query: str) -> set[str]:
    return {(phrase or word).strip() for phrase, word in re.findall(r'"([^"]+)"|([^\s"]+)', folded(query))}


def folded(text: str) -> str:
    plain = _ACCENTS.sub("", unicodedata.normalize("NFKD", text)).casefold()
    return " ".join(plain.replace("’", "'").replace("“", '"').replace("”", '"').split())


def _texts(proposals: ProposalQuerySet) -> Iterator[tuple[Any, ...]]:
    """A proposal's key, followed by some of its text. Drafts and submissions are private, so they are not read."""
    keys = proposals.values("pk")
    yield from proposals.values_list("pk", "reference", "title", "question", "proposer__name", "known_outcome")
    versions = Version.objects.filter(proposal__in=keys)
    for key, objectives, *fields in versions.values_list("proposal", "objectives", "cited_code_version", *_OF_A_FORM):
        yield key, *objectives, *fields
    yield from versions.values_list("proposal", "attachments__name")
    yield from Comment.objects.filter(proposal__in=keys, takedown=None).values_list("proposal", "text")
    events = events_visible_to(AnonymousUser()).filter(subject_id__in=keys)
    for key, kind, details in events.values_list("subject_id", "kind", "details"):
        # Other summaries are the site's own words, which nearly every proposal shares.
        yield key, details["note"], details["summary"] if kind == f"proposal.{RECORD_PAST}" else ""
