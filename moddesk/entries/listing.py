"""The register's rows. Each is drawn once, from a value that holds all that it shows, so none can be out of date."""

from datetime import date
from functools import lru_cache
from typing import NamedTuple

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from proposals.register.models import Proposal, Type


class _Row(NamedTuple):
    key: str
    reference: str
    title: str
    code: str
    type: str
    proposer: str
    received_on: date | None
    status: str
    status_label: str
    stage: str
    is_example: bool
    is_public: bool


def row_of(proposal: Proposal) -> SafeString:
    return _drawn(
        _Row(
            key=proposal.key,
            reference=proposal.reference,
            title=proposal.title,
            code=str(proposal.code),
            type=Type(proposal.type).label if proposal.type else "",
            proposer=str(proposal.proposer or ""),
            received_on=proposal.received_on,
            status=proposal.status,
            status_label=proposal.status_label,
            stage=proposal.stage.label,
            is_example=proposal.is_example,
            is_public=proposal.published_at is not None,
        )
    )


@lru_cache(maxsize=4096)
def _drawn(row: _Row) -> SafeString:
    return render_to_string("entries/register_row.html", {"row": row})
