"""An organisation's answers, kept for its next file of each shape."""

from dataclasses import replace

from django.db import transaction

from foundation.accounts.access import require_member
from foundation.accounts.models import User
from foundation.events.history import record
from settlement.data.mapping import Answers, DataMapping
from simulations.datasets.models import Remembered, Revision


def recall(revision: Revision) -> DataMapping:
    """The answers for shapes that are new to a dataset. The files that it holds are never read anew unasked."""
    known = [answers.shape for answers in revision.answers.shapes]
    remembered = Remembered.objects.filter(organisation=revision.dataset.organisation_id).exclude(shape__in=known)
    return DataMapping(tuple(Answers.from_json(each.answers) for each in remembered))


def remember(revision: Revision, *, since: Revision | None) -> None:
    """Keep the answers that a revision was the first to have, now that they have led to a table."""
    before = {answers.shape: _lasting(answers) for answers in since.answers.shapes} if since else {}
    for answers in revision.answers.shapes:
        lasting = _lasting(answers)
        is_new = lasting != before.get(answers.shape) and answers.shape not in revision.recalled
        if is_new and set(lasting) != {"headings"}:
            Remembered.objects.update_or_create(
                organisation=revision.dataset.organisation, shape=answers.shape, defaults={"answers": lasting}
            )


@transaction.atomic
def forget(*, by: User, remembered: Remembered) -> None:
    """No dataset changes: each keeps the answers that it was read with."""
    require_member(by, remembered.organisation)
    if Remembered.objects.filter(pk=remembered.pk).delete()[0]:
        record("mapping.forgotten", remembered, by=by)


def _lasting(answers: Answers) -> dict[str, object]:
    """Without those that are about one file, such as whom it covers, which must be asked again of the next."""
    return replace(answers.without_cover(), conflicts=None, settlement_run=None).as_json()
