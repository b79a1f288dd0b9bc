"""Putting an approved version into its Code, so that it overwrites nothing and adds no error."""

from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache

from django.core.exceptions import ValidationError

from foundation.accounts.models import User
from proposals.codes.amending import amend, around, call_off, errors_added, overwriting, texts_in
from proposals.codes.models import CodeVersion, texts_of
from proposals.procedure.case import Case
from proposals.procedure.models import Incorporation
from proposals.register.models import Proposal, Version
from settlement.wording import listed


@dataclass(frozen=True)
class Conflict:
    """A paragraph that has changed since a version was drafted. A text is empty where there was no such paragraph."""

    number: str
    drafted_against: str
    in_code: str
    proposed: str


def conflicts(version: Version, code_version: CodeVersion) -> list[Conflict]:
    """Where the version's own base is not held, every paragraph that the Code has may have changed."""
    base = texts_of(version.base_id) if version.base_id else {}
    found = (
        Conflict(each.number, base.get(each.number, ""), code_version.texts.get(each.number, ""), each.text.strip())
        for each in version.book.paragraphs
    )
    return [each for each in found if each.in_code not in (each.drafted_against, each.proposed)]


def obstacles(version: Version, at: datetime) -> list[str]:
    """Why a version cannot take effect at a time."""
    try:
        texts = texts_in(version.book)
    except ValidationError as error:
        return error.messages
    if not texts:
        return [f'{version} has no numbered paragraph, such as "## F.18.7.2", so nothing would go into the Code.']
    earlier, later = around(version.proposal.code, at)
    if earlier is None:
        return [f"No version of the {version.proposal.code} is in force at that time. The Secretariat can load one."]
    if changed := [each.number for each in conflicts(version, earlier)]:
        return [
            f"The Code’s text of {listed(changed, most=10)} at that time is not the one that {version} was drafted "
            "against. It must be reconciled first, or take effect at another time."
        ]
    return list(_harm(tuple(texts.items()), earlier, tuple(later)))


@lru_cache(maxsize=256)
def _harm(
    paragraphs: tuple[tuple[str, str], ...], earlier: CodeVersion, later: tuple[CodeVersion, ...]
) -> tuple[str, ...]:
    """It checks the whole Code, and a Code version never changes."""
    texts = dict(paragraphs)
    return tuple(overwriting(texts, later)) or tuple(errors_added(texts, earlier, later))


def incorporate(version: Version, at: datetime, *, by: User) -> CodeVersion:
    """The caller checks permission, and holds the turn to write."""
    if found := obstacles(version, at):
        raise ValidationError(found)
    code_version = amend(version.proposal.code, texts_in(version.book), by=by, label=str(version)[:100], at=at)
    Incorporation.objects.create(version=version, change=code_version.change)
    return code_version


def take_out(proposal: Proposal, *, by: User, reason: str) -> None:
    if code_version := Case(proposal, by).code_version:
        call_off(code_version, by=by, reason=reason)
