"""Each proposal's public text, folded for searching.

A process keeps that of the published ones. Every change to it is in the history, so the events since the last search
say which to read again.
"""

import re
import threading
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any
from uuid import UUID

from django.contrib.auth.models import AnonymousUser
from django.db import models

from foundation.events.models import Event
from proposals.procedure.steps.corrections import RECORD_PAST
from proposals.register.history import events_visible_to
from proposals.register.models import Comment, Form, Proposal, ProposalQuerySet, Version

_OF_A_FORM = [field.name for field in Form._meta.fields if isinstance(field, models.CharField | models.TextField)]
_ACCENTS = re.compile("[\u0300-\u036f]")


def folded(text: str) -> str:
    plain = _ACCENTS.sub("", unicodedata.normalize("NFKD", text)).casefold()
    return " ".join(plain.replace("’", "'").replace("“", '"').replace("”", '"').split())


def texts_of(proposals: ProposalQuerySet) -> dict[str, str]:
    """By each one's key, in hex. Each record has a line, so that no phrase is found across two."""
    lines: defaultdict[UUID, list[str]] = defaultdict(list)
    for key, *parts in _records(proposals):
        lines[key].append(folded(" ".join(filter(None, parts))))
    return {key.hex: "\n".join(each) for key, each in lines.items()}


class _Published:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._texts: dict[str, str] = {}
        self._read_to: tuple[int, str] | None = None

    def texts(self) -> Mapping[str, str]:
        with self._lock:
            # This is read first, so that whatever happens meanwhile is read again next time.
            newest = Event.objects.values_list("position", "hash").last()
            if newest is None or newest != self._read_to:
                self._texts, self._read_to = self._caught_up(), newest
            return self._texts

    def _caught_up(self) -> dict[str, str]:
        published, (position, digest) = Proposal.objects.exclude(published_at=None), self._read_to or (0, "")
        # The history is another one if a backup has been restored.
        if not Event.objects.filter(position=position, hash=digest).exists():
            return texts_of(published)
        subjects = Event.objects.filter(position__gt=position).values("subject_id")
        is_changed = models.Q(pk__in=subjects) | models.Q(proposer__in=subjects)
        changed = {key.hex for key in Proposal.objects.filter(is_changed).values_list("pk", flat=True)}
        if not changed:
            return self._texts
        kept = {key: text for key, text in self._texts.items() if key not in changed}
        return kept | texts_of(published.filter(is_changed))


published_texts = _Published().texts


def _records(proposals: ProposalQuerySet) -> Iterator[tuple[Any, ...]]:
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
