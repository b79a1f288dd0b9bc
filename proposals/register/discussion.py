"""A proposal's public discussion."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import Any
from uuid import UUID

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import Case, QuerySet, TextField, Value, When

from foundation.accounts.access import require_role
from foundation.accounts.models import Role, User
from foundation.events.history import take_turn, text_hash
from foundation.prepared import prepared
from proposals.register.history import tell
from proposals.register.models import Comment, Proposal, Takedown
from settlement import limits

MOST_COMMENT = limits.COMMENT_CHARACTERS


@dataclass(frozen=True)
class Remark:
    """A comment as anyone may read it. One that was taken down has no text."""

    pk: UUID
    author: str
    organisation: str
    created_at: datetime
    text: str
    takedown: Takedown | None


def comments_on(proposal: Proposal) -> QuerySet[Comment]:
    """Each has the text that may be `shown`, which is empty if it was taken down."""
    return _as_shown(proposal.comments.all())


def _as_shown(comments: QuerySet[Comment]) -> QuerySet[Comment]:
    shown = Case(When(takedown=None, then="text"), default=Value(""), output_field=TextField())
    return comments.select_related("author", "organisation", "takedown").annotate(shown=shown)


@prepared
def _discussion(proposal: UUID) -> QuerySet[Comment]:
    return _as_shown(Comment.objects.filter(proposal=proposal))


def remarks_on(proposal: Proposal) -> list[Remark]:
    comments: Iterable[Any] = _discussion(proposal.pk)
    return [
        Remark(
            each.pk,
            each.author.name,
            each.organisation.name,
            each.created_at,
            each.shown,
            getattr(each, "takedown", None),
        )
        for each in comments
    ]


@transaction.atomic
def add_comment(*, by: User, proposal: Proposal, text: str) -> Comment:
    if not Proposal.objects.visible_to(by).contains(proposal):
        raise PermissionDenied
    if not proposal.published_at:
        raise ValidationError("Discussion is public, so it opens once the Secretariat has received the proposal.")
    if not 0 < len(text.strip()) <= MOST_COMMENT:
        raise ValidationError({"text": f"Write a comment, of up to {MOST_COMMENT:,} characters."})
    comment = proposal.comments.create(author=by, organisation=by.organisation, text=text)
    # The history cannot be changed, so it must not hold words that may have to be taken down.
    tell("comment.added", proposal, "Commented", by=by, comment=str(comment.pk), text_hash=text_hash(text))
    return comment


@transaction.atomic
def take_down(*, by: User, comment: Comment, reason: str) -> None:
    require_role(by, Role.SECRETARIAT)
    take_turn()
    if Takedown.objects.filter(comment=comment).exists():
        raise ValidationError("This comment has been taken down already.")
    if not reason.strip():
        raise ValidationError({"reason": "Say why it is taken down."})
    Takedown.objects.create(comment=comment, reason=reason)
    summary = f"Took down a comment from {comment.organisation}"
    tell("comment.taken_down", comment.proposal, summary, by=by, note=reason, comment=str(comment.pk))
