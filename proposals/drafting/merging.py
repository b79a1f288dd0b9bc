"""Saving a draft that someone else has saved meanwhile, so that neither's work is overwritten."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.db import transaction

from foundation.accounts.models import User
from foundation.events.history import text_hash
from proposals.register.drafts import own_draft, save_draft
from proposals.register.models import Draft


@dataclass(frozen=True)
class Merged:
    """`theirs` names the fields that only the other person changed, and `clashes` those that both did."""

    draft: Draft
    other: User
    theirs: list[str]
    clashes: list[str]


def digests(answers: Mapping[str, Any]) -> dict[str, str]:
    """Stands for what an editor has seen of each field. A form trims its text, and sorts its ticks its own way."""
    plain = {name: sorted(each) if isinstance(each, list) else each for name, each in answers.items()}
    return {name: text_hash(str(each).replace("\r\n", "\n").strip())[:16] for name, each in plain.items()}


@transaction.atomic
def merge_draft(*, by: User, draft: Draft, revision: int, seen: Mapping[str, str], **fields: Any) -> Merged:
    """Saves each field that only this editor has changed. `seen` has the digests of what they began from."""
    draft = own_draft(draft, by)
    other = draft.saved_by
    theirs: list[str] = []
    clashes: list[str] = []
    mine, saved = digests(fields), digests({name: getattr(draft, name) for name in fields})
    for name in fields if revision != draft.revision else ():
        if saved[name] not in (mine[name], seen.get(name)):
            (theirs if mine[name] == seen.get(name) else clashes).append(name)
    ours = {name: value for name, value in fields.items() if name not in theirs and name not in clashes}
    if revision == draft.revision or any(mine[name] != saved[name] for name in ours):
        draft = save_draft(by=by, draft=draft, revision=draft.revision, **ours)
    return Merged(draft, other, theirs, clashes)
