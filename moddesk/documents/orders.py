"""Asking for a document, and the job that makes it."""

from typing import IO

from django.core.exceptions import PermissionDenied
from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.http import Http404
from django.utils import timezone

from foundation.accounts.models import Reader, User
from foundation.events.history import text_hash
from foundation.events.models import Event
from foundation.jobs import lanes
from foundation.jobs.child import RefusalError
from foundation.jobs.kinds import Kind, Publish
from foundation.jobs.models import Job
from foundation.jobs.queue import enqueue
from foundation.jobs.workspace import Workspace
from moddesk.documents.catalogue import DOCUMENTS, Document
from moddesk.documents.models import Edition, Order
from moddesk.documents.readership import Readership
from settlement.calendar import day_of
from simulations.evidence.models import Withdrawal
from simulations.runs.showing import own_ids


@transaction.atomic
def order_document(*, by: Reader, document: Document, address: str, edition: Edition = Edition.OWN) -> Order:
    """Have a worker make a document of the page at an address, unless it has been made and nothing has changed."""
    readership = Readership.of(by, edition)
    document.find(address, readership)
    for expired in Order.objects.expired().select_related("job"):
        _discard(expired)
    user = readership.user
    terms = {"document": document.key, "address": address, "edition": readership.edition, "standing": _standing(user)}
    made = Order.objects.filter(user=user, **terms).exclude(job__state=Job.State.FAILED).first()
    return made or Order.objects.create(user=user, job=enqueue(MAKE, user.organisation if user else None), **terms)


def name_of_file(order: Order, reader: Reader) -> str:
    """Checks permission afresh, since evidence may have been sealed, or a role ended."""
    document, readership = DOCUMENTS[order.document], Readership.of(reader, Edition(order.edition))
    return document.file_name(document.find(order.address, readership), readership)


def collected(order: Order) -> IO[bytes] | None:
    """A finished document, unless it is lost or old, or may hold what its reader may no longer see.

    Then the order is discarded, so that asking again makes another.
    """
    is_withdrawn = Withdrawal.objects.filter(at__gt=order.job.created_at).exists()
    is_stale = not order.standing.endswith(_access(order.user)) or Order.objects.expired().contains(order)
    if default_storage.exists(order.file) and not is_withdrawn and not is_stale:
        return default_storage.open(order.file)
    _discard(order)
    return None


def _standing(user: User | None) -> str:
    """Each change of state adds an event. Roles and deadlines also change as time passes."""
    latest = Event.objects.values_list("position", flat=True).last()
    return f"{day_of(timezone.now())} {latest} {_access(user)}"


def _access(user: User | None) -> str:
    """A hash of all that decides what somebody is shown."""
    return text_hash(repr([user.organisation_id, user.roles(), sorted(own_ids(user))]) if user else "")


def _discard(order: Order) -> None:
    default_storage.delete(order.file)
    order.job.delete()


def _make(job: Job, workspace: Workspace) -> Publish:
    order = Order.objects.get(job=job)
    document = DOCUMENTS[order.document]
    try:
        readership = Readership.of(order.asker, Edition(order.edition))
        subject = document.find(order.address, readership)
    except (Http404, PermissionDenied):
        raise RefusalError("This was withdrawn, or closed to you, while the document was waiting.") from None
    with (workspace.folder / document.key).open("w+b") as file:
        document.write(subject, readership, file, workspace.pulse())
        workspace.heartbeat(None)
        file.seek(0)
        default_storage.save(order.file, File(file))
    return lambda: None


MAKE = Kind("documents.make", work=_make, failed=lambda job: None, label="Making a document", lane=lanes.DOCUMENTS)
