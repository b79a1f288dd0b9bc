"""Removing what failed uploads and abandoned attempts have left in storage."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta

from django.apps import apps
from django.db import models

from foundation.events.models import Event
from foundation.jobs.files import all_stored, remove_if_stored_between, remove_old_drafts
from moddesk.operating.references import named_files

# A file is stored before any row names it, and no job or preview lasts nearly this long.
KEPT_FOR = timedelta(days=7)


def tidy(*, now: datetime) -> int:
    """Remove each old file that nothing in the database mentions, and say how many there were.

    Raises `DamagedFileError`, having removed nothing, if a list of files that are needed cannot be read.
    """
    unnamed = set(all_stored()) - set(named_files(or_raise=True))
    # A file that is wrongly removed is lost, so this does not rest on `references` being complete.
    if unnamed:
        unnamed.difference_update(_hashes_mentioned())
    before, removed = now - KEPT_FOR, 0
    # DATABASE_URL may name an old copy, or another site. Neither knows of files from outside its own history.
    if (first := Event.objects.first()) and (last := Event.objects.last()):
        since, until = first.recorded_at, min(before, last.recorded_at - KEPT_FOR)
        removed = sum(remove_if_stored_between(digest, since=since, until=until) for digest in unnamed)
    return removed + remove_old_drafts(than=before)


def _hashes_mentioned() -> Iterator[str]:
    for model in apps.get_models():
        kinds = models.CharField | models.TextField | models.JSONField
        if columns := [field.attname for field in model._meta.concrete_fields if isinstance(field, kinds)]:
            for row in model._base_manager.order_by().values_list(*columns).iterator(20):
                yield from re.findall(r"(?<![0-9a-f])[0-9a-f]{64}(?![0-9a-f])", repr(row))
