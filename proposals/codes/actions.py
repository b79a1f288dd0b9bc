"""Each change that the Secretariat makes to the Codes."""

from itertools import pairwise
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.text import capfirst

from foundation.accounts.access import require_role
from foundation.accounts.models import Role, User
from foundation.events.history import record, take_turn
from proposals.codes.amending import amend, call_off
from proposals.codes.loading import Load, Preview
from proposals.codes.models import TIME_LIMITS, Code, CodeVersion

SETTINGS = ("name", "procedure", "prefix", "objectives", *TIME_LIMITS, "confirmed_limits")

_AT_LEAST_ONE = ("urgent_consultation_days", "report_months", "decision_weeks")
_SHORTEST_FIRST = (
    ("agenda_days", "cut_off_days"),
    ("urgent_consultation_days", "least_consultation_days", "consultation_days"),
)


@transaction.atomic
def add_code(*, by: User, slug: str, name: str, **settings: Any) -> Code:
    require_role(by, Role.SECRETARIAT)
    take_turn()
    if slug.lower() == "new" or Code.objects.filter(slug__iexact=slug).exists():
        raise ValidationError({"slug": f"“{slug}” is taken. Choose another short name."})
    code = Code(slug=slug, name=name, **settings)
    _check(code)
    code.save()
    record("code.added", code, by=by, **{each: getattr(code, each) for each in SETTINGS})
    return code


@transaction.atomic
def change_settings(*, by: User, code: Code, **settings: Any) -> Code:
    """Gives the Code as it now is. Its short name is in addresses that people cite, so that never changes."""
    require_role(by, Role.SECRETARIAT)
    take_turn()
    if fixed := settings.keys() - set(SETTINGS):
        raise ValidationError(f"{min(fixed)} is not a setting that can be changed.")
    code = Code.objects.get(pk=code.pk)
    old = {name: getattr(code, name) for name in SETTINGS}
    for name, value in settings.items():
        setattr(code, name, value)
    _check(code)
    changed = [name for name in SETTINGS if getattr(code, name) != old[name]]
    if "procedure" in changed and code.proposals.exists():
        raise ValidationError({"procedure": "It has proposals that follow its procedure, so that cannot change."})
    if changed:
        code.save()
        values = {f"old_{name}": old[name] for name in changed} | {
            f"new_{name}": getattr(code, name) for name in changed
        }
        record("code.settings_changed", code, by=by, changed=changed, **values)
    return code


def preview_code_version(*, by: User, code: Code, **load: Any) -> Preview:
    """What `add_code_version` would do with the same arguments, which are the fields of `Load`."""
    require_role(by, Role.SECRETARIAT)
    return Preview(Code.objects.get(pk=code.pk), Load(**load))


@transaction.atomic
def add_code_version(*, by: User, code: Code, seal: str | None = None, **load: Any) -> CodeVersion:
    """Set the paragraphs that a rule book has. Faults in its formulas are kept, as Codes in force have them.

    With the `seal` of a preview, it does exactly what that showed, or nothing.
    """
    take_turn()
    preview = preview_code_version(by=by, code=code, **load)
    if seal is not None and seal != preview.seal:
        raise ValidationError("The Code or the rule book has changed since your preview. Read the new one first.")
    if preview.obstacles:
        raise ValidationError(preview.obstacles)
    if preview.objectives:
        code = change_settings(by=by, code=code, objectives=preview.objectives)
    label, at = preview.load.label, preview.load.effective_at
    return amend(code, preview.texts, by=by, label=label, at=at, preamble=preview.preamble)


@transaction.atomic
def call_off_load(*, by: User, version: CodeVersion, reason: str) -> None:
    require_role(by, Role.SECRETARIAT)
    take_turn()
    if obstacle := why_not_call_off(version):
        raise ValidationError(obstacle)
    if not reason.strip():
        raise ValidationError({"reason": "Say why it was a mistake."})
    call_off(version, by=by, reason=reason.strip())


def why_not_call_off(version: CodeVersion) -> str:
    if not version.code.timeline().contains(version):
        return f"Version {version.number} has been annulled already."
    if hasattr(version.change, "incorporation"):
        return f"{version.label} made this version. To undo it, correct that step on the proposal’s page."
    return ""


def name_of(setting: str) -> str:
    """A setting's name, as a page shows it."""
    return capfirst(next(str(each.verbose_name) for each in Code._meta.fields if each.name == setting))


def _check(code: Code) -> None:
    code.full_clean()
    errors = {name: "It must be at least 1." for name in _AT_LEAST_ONE if getattr(code, name) < 1}
    for shorter, longer in (pair for names in _SHORTEST_FIRST for pair in pairwise(names)):
        if getattr(code, shorter) > (most := getattr(code, longer)):
            errors[shorter] = f"It cannot be more than the {most} {name_of(longer)}. Change one of the two."
    if not isinstance(code.confirmed_limits, list) or any(each not in TIME_LIMITS for each in code.confirmed_limits):
        errors["confirmed_limits"] = "Only time limits can be confirmed."
    if errors:
        raise ValidationError(errors)
