"""Each change that a person makes to their organisation's scenarios."""

from itertools import count
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction

from foundation.accounts.access import require_member
from foundation.accounts.models import User
from foundation.events.history import record, take_turn, text_hash
from proposals.codes.models import Code
from settlement.scenarios.words import in_words
from simulations.scenarios.models import LONGEST_NAME, LONGEST_TEXT, Scenario, tidied


@transaction.atomic
def add_scenario(*, by: User, code: Code, name: str, text: str) -> Scenario:
    take_turn()
    return _save(by, Scenario(organisation=by.organisation, code=code), name, text)


@transaction.atomic
def edit_scenario(*, by: User, scenario: Scenario, name: str, text: str, revision: int) -> Scenario:
    """`revision` is the one that the editor last saw. Runs keep the lines that they ran."""
    require_member(by, scenario.organisation)
    take_turn()
    if not (latest := Scenario.objects.filter(pk=scenario.pk).first()):
        raise ValidationError("This scenario has been deleted. Copy your lines into a new one.")
    if latest.revision != revision:
        raise ValidationError(
            f"{latest.saved_by} saved this scenario while you were editing it. "
            "Copy your lines, open it again, and add them to theirs."
        )
    latest.revision += 1
    return _save(by, latest, name, text)


@transaction.atomic
def copy_scenario(*, by: User, scenario: Scenario) -> Scenario:
    require_member(by, scenario.organisation)
    take_turn()
    taken = set(Scenario.objects.visible_to(by).values_list("name", flat=True))
    endings = (" (copy)" if number == 1 else f" (copy {number})" for number in count(1))
    names = (scenario.name[: LONGEST_NAME - len(ending)].rstrip() + ending for ending in endings)
    name = next(each for each in names if each not in taken)
    return add_scenario(by=by, code=scenario.code, name=name, text=scenario.text)


@transaction.atomic
def delete_scenario(*, by: User, scenario: Scenario) -> None:
    require_member(by, scenario.organisation)
    record("scenario.deleted", scenario, by=by)
    scenario.delete()


def _save(by: User, scenario: Scenario, name: str, text: str) -> Scenario:
    scenario.name, scenario.text, scenario.saved_by = " ".join(name.split()), tidied(text), by
    faults = {"name": _name_faults(by, scenario), "text": _text_faults(scenario.text)}
    if any(faults.values()):
        raise ValidationError({field: messages for field, messages in faults.items() if messages})
    scenario.save()
    record("scenario.saved", scenario, by=by, text_hash=text_hash(scenario.text))
    return scenario


def _name_faults(by: User, scenario: Scenario) -> list[str]:
    if not 0 < len(scenario.name) <= LONGEST_NAME or not scenario.name.isprintable():
        return [f"Give it a name, of at most {LONGEST_NAME} characters."]
    if Scenario.objects.visible_to(by).filter(name=scenario.name).exclude(pk=scenario.pk).exists():
        return [f"{by.organisation} already has a scenario with this name. Choose another."]
    return []


def _text_faults(text: str) -> list[Any]:
    """Its names are checked by each run, since one proposal has variables that another lacks."""
    if len(text) > LONGEST_TEXT or "\0" in text:
        return [f"A scenario is plain text, of at most {LONGEST_TEXT:,} characters."]
    if not (lines := in_words(text)):
        return ["Add at least one change."]
    unreadable = ({"line": line.number, "words": line.words} for line in lines if not line.is_readable)
    return [ValidationError("Line %(line)s: %(words)s", params=each) for each in unreadable]
