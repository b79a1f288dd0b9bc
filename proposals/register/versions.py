"""Copying a form from draft to submission to version."""

import json
from typing import Any

from django.core.exceptions import ValidationError

from foundation.events.history import text_hash
from proposals.register.models import Form, PrivateForm, Proposal, Version


def fields_of(form: Form) -> dict[str, Any]:
    """What a form says, with its originator's telephone and email if it has those."""
    fields = (PrivateForm if isinstance(form, PrivateForm) else Form)._meta.fields
    return {field.name: getattr(form, field.name) for field in fields}


def public_fields_of(form: Form) -> dict[str, Any]:
    return {field.name: getattr(form, field.name) for field in Form._meta.fields}


def fingerprint(form: Form) -> str:
    """Stands for a form and its attachments in an event, so that the history vouches for them."""
    fields = fields_of(form) | {"base": form.base_id}
    files = sorted(form.attachments.values_list("name", "hash"))
    return text_hash(json.dumps([fields, files], sort_keys=True, default=str))


def add_version(proposal: Proposal, origin: Version.Origin, *, like: Form | None = None, **fields: Any) -> Version:
    """The next version, which says what another form does except in the fields given. The caller records the event."""
    version = Version(
        proposal=proposal,
        number=proposal.versions.count() + 1,
        origin=origin,
        **(public_fields_of(like) if like else {"title": proposal.title, "type": proposal.type}) | fields,
    )
    if version.base and version.base.code_id != proposal.code_id:
        raise ValidationError(
            f"{proposal} changes the {proposal.code}, so it cannot be drafted against {version.base}."
        )
    version.full_clean()
    version.save()
    version.attachments.set(like.attachments.all() if like else ())
    return version
