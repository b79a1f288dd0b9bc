"""Following a proposal or a paragraph. The events are about the follower, so no proposal's history shows them."""

from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Q, QuerySet

from foundation.accounts.models import User
from foundation.events.history import record, take_turn
from foundation.prepared import prepared
from moddesk.notifications.models import Follow
from proposals.codes.models import Paragraph
from proposals.register.models import Proposal

Followable = Proposal | Paragraph


def kind_of(thing: Followable) -> str:
    return "proposal" if isinstance(thing, Proposal) else "paragraph"


def is_following(user: User, thing: Followable) -> bool:
    return bool(_follows(user.pk, thing.pk))


@prepared
def _follows(user: UUID, thing: UUID) -> QuerySet[Follow, UUID]:
    return Follow.objects.filter(Q(proposal=thing) | Q(paragraph=thing), user=user).values_list("pk", flat=True)


@transaction.atomic
def follow(*, by: User, thing: Followable) -> None:
    take_turn()
    if isinstance(thing, Proposal) and not Proposal.objects.visible_to(by).contains(thing):
        raise PermissionDenied
    if not is_following(by, thing):
        Follow.objects.create(user=by, **{kind_of(thing): thing})
        record("user.followed", by, by=by, what=kind_of(thing), key=str(thing.pk))


@transaction.atomic
def unfollow(*, by: User, thing: Followable) -> None:
    take_turn()
    removed, _ = Follow.objects.filter(user=by, **{kind_of(thing): thing}).delete()
    if removed:
        record("user.unfollowed", by, by=by, what=kind_of(thing), key=str(thing.pk))
