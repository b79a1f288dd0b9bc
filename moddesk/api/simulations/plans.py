"""A run as a request gives it, and the plan that it names."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import fields, replace
from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError
from rest_framework import serializers

from foundation.accounts.models import User
from moddesk.api.bodies import Body
from moddesk.api.fields import Day
from moddesk.api.simulations.fields import Time, names
from proposals.register.drafting import Drafting, draftings_of
from proposals.register.models import Proposal
from settlement import SettlementError
from settlement.data.mapping import CHOICES
from settlement.wording import listed
from simulations.datasets.models import Dataset
from simulations.runs.covers import CoverForm
from simulations.runs.draftings import own_draft
from simulations.runs.forms import ALONGSIDE, likeliest
from simulations.runs.models import Run
from simulations.runs.plan import Plan
from simulations.runs.terms import Terms
from simulations.scenarios.models import LONGEST_TEXT, Scenario, tidied

_MOST_DATASETS = 100


class TextChoice(Body):
    """Which of a proposal's texts. By default, the newest version's first reading that runs, or else its own text."""

    version = serializers.IntegerField(required=False, min_value=1, help_text="By default, the newest that can run.")
    reading = serializers.CharField(
        required=False,
        allow_null=True,
        help_text="A reading's name or id, or null for the version's own text. By default, its first that can run.",
    )


class RulesBody(TextChoice):
    proposal = serializers.CharField(help_text="Its ID, such as Mod_07_24, or a draft's key.")


class CoverBody(Body):
    """For whom and when a table of trades, or any other list, holds every row."""

    table = serializers.CharField(required=False, help_text="As the proposal's needs give it. By default, every one.")
    covers = serializers.ChoiceField(list(CHOICES["covers"]), help_text="Some units' rows, or the whole market's.")
    covers_only = names("Those units or participants. By default, those that its rows name.")
    covers_from, covers_to = Day(required=False), Day(required=False)


def scenario_lines(help_text: str, **options: Any) -> serializers.CharField:
    """Blank lines at the top count in a message's line number."""
    return serializers.CharField(
        max_length=LONGEST_TEXT, allow_blank=True, trim_whitespace=False, help_text=help_text, **options
    )


def dataset_ids(**options: Any) -> serializers.ListField:
    return serializers.ListField(
        child=serializers.UUIDField(), max_length=_MOST_DATASETS, help_text="Their ids.", **options
    )


class RunBody(RulesBody):
    draft = serializers.BooleanField(required=False, help_text="Run the caller's own unsubmitted draft.")
    datasets = dataset_ids(min_length=1)
    against = RulesBody(required=False, allow_null=True, help_text="What to compare with, if not the Code.")
    alongside = serializers.ListField(
        child=RulesBody(), max_length=len(ALONGSIDE), required=False, help_text="Other proposals to apply after it."
    )
    code_version = serializers.IntegerField(
        required=False, help_text="The number of the Code version under both sides. By default, the one drafted on."
    )
    scenario = scenario_lines("Lines that change the data on both sides.", required=False)
    saved_scenario = serializers.UUIDField(required=False, write_only=True, help_text="In place of `scenario`.")
    constants = serializers.DictField(
        child=serializers.CharField(max_length=200), required=False, help_text="Values for inputs that the data lacks."
    )
    participants, units = names("Report only these."), names("Report only these.")
    covers = serializers.ListField(child=CoverBody(), max_length=100, required=False)
    from_day = Day(required=False, help_text="The first day to report.")
    to_day = Day(required=False, help_text="The last day to report.")
    cut_start = Time(required=False, help_text="Drop the data before this.")
    cut_end = Time(required=False, help_text="Drop the data from this.")
    allow_gaps = serializers.BooleanField(required=False, help_text="Leave out values that the data cannot give.")


def plan_of(given: Mapping[str, Any], user: User) -> Plan:
    drafting = drafting_named(given, user)
    if (number := given.get("code_version")) is not None:
        held = {each.number: each for each in drafting.base.code.timeline()}
        if number not in held:
            raise _fault("code_version", f"Choose from {listed(map(str, held), most=20)}.")
        drafting = replace(drafting, base=held[number])
    plan = Plan(
        drafting=drafting,
        datasets=datasets_named(given.get("datasets", ()), user),
        against=drafting_named(given["against"], user, "against.") if given.get("against") else None,
        alongside=[drafting_named(each, user, f"alongside.{n}.") for n, each in enumerate(given.get("alongside", ()))],
        terms=_terms(given, user),
    )
    with naming_the_fields():
        plan.check()
    _check_constants(plan)
    return _covered(plan, given["covers"]) if given.get("covers") else plan


def body_of(run: Run) -> dict[str, Any]:
    """What would start it again."""
    terms = {each.name: value for each in fields(Terms) if (value := getattr(run.terms, each.name))}
    if "covers" in terms:
        terms["covers"] = [_cover_body(key, answers) for key, answers in run.terms.covers.items()]
    company = {"against": run.against and rules_of(run.against), "alongside": list(map(rules_of, run.alongside))}
    return (
        rules_of(run.drafting)
        | {"datasets": [each.pk for each in run.datasets], "code_version": run.base.number}
        | {name: each for name, each in company.items() if each}
        | terms
    )


def rules_of(drafting: Drafting) -> dict[str, Any]:
    key = drafting.version.proposal.key
    if drafting.is_draft:
        return {"proposal": key, "draft": True}
    return {"proposal": key, "version": drafting.version.number, "reading": drafting.reading and drafting.reading.name}


def drafting_named(given: Mapping[str, Any], user: User, within: str = "") -> Drafting:
    proposal = Proposal.objects.visible_to(user).addressed_as(given["proposal"]).first()
    if proposal is None:
        raise _fault(f"{within}proposal", "There is no such proposal, or none that you may see.")
    offered, draft = draftings_of(proposal), own_draft(proposal, user)
    if given.get("draft"):
        if draft is None or "version" in given or given.get("reading"):
            raise _fault("draft", "You must have a draft with legal drafting, and name no version or reading.")
        return draft
    if "version" in given and not (offered := [each for each in offered if each.version.number == given["version"]]):
        raise _fault(f"{within}version", f"{proposal} has no such version that can be run.")
    if name := given.get("reading"):
        offered = [each for each in offered if each.reading and name in (each.reading.name, each.key)]
        if not offered:
            raise _fault(f"{within}reading", f"{proposal} has no such reading.")
    elif "reading" in given:
        offered = [each for each in offered if not each.reading]
    if not (offered := offered or [*filter(None, [draft])]):
        raise _fault(f"{within}proposal", f"{proposal} has no legal drafting that can be run.")
    key = likeliest([each for each in offered if each.can_run])
    # If none can run, the plan says what is wrong with the newest.
    return next((each for each in offered if each.key == key), offered[0])


def datasets_named(ids: Sequence[UUID], user: User) -> list[Dataset]:
    """Oldest first, as the pages give them, so that the same run is known for the same."""
    found = {each.pk: each for each in Dataset.objects.visible_to(user).filter(pk__in=ids).order_by("created_at")}
    for place, key in enumerate(ids):
        if key not in found:
            raise _fault(f"datasets.{place}", "There is no such dataset, or none that you may see.")
        if not found[key].current_id:
            raise _fault(f"datasets.{place}", "It has not been read. Poll it until its state is done.", "not-ready")
    return list(found.values())


@contextmanager
def naming_the_fields() -> Iterator[None]:
    """A plan's faults, under the names that a request gives its parts."""
    try:
        yield
    except ValidationError as error:
        faults = error.update_error_dict({})
        if "drafting" in faults:
            faults["proposal"] = faults.pop("drafting")
        if any(each.code == "cover-unknown" for each in faults.get("datasets", ())):
            faults["covers"] = faults.pop("datasets")
        raise ValidationError(faults) from None


def _terms(given: Mapping[str, Any], user: User) -> Terms:
    same = ("constants", "from_day", "to_day", "cut_start", "cut_end", "allow_gaps")
    lines = given.get("scenario", "")
    if key := given.get("saved_scenario"):
        saved = Scenario.objects.visible_to(user).filter(pk=key).first()
        if lines or not saved:
            raise _fault("saved_scenario", "Give the id of one of your organisation's scenarios, and no other lines.")
        lines = saved.text
    chosen: dict[str, Any] = {name: tuple(dict.fromkeys(given.get(name, ()))) for name in ("participants", "units")}
    return Terms(scenario=tidied(lines), **chosen, **{name: given[name] for name in same if name in given})


def _check_constants(plan: Plan) -> None:
    """A survey's error is theirs if there is none without them."""
    if not plan.terms.constants:
        return
    try:
        _ = plan.survey
    except SettlementError as error:
        with suppress(SettlementError):
            _ = replace(plan, terms=replace(plan.terms, constants={})).survey
            raise _fault("constants", str(error)) from None


def _covered(plan: Plan, given: Sequence[Mapping[str, Any]]) -> Plan:
    asked, covers = [question.key for question in plan.questions], dict[str, dict[str, str]]()
    for place, each in sorted(enumerate(given), key=lambda pair: "table" in pair[1]):
        if "table" in each and each["table"] not in asked:
            raise _fault(f"covers.{place}.table", f"The tables in question are {listed(asked) or 'none'}.")
        form = CoverForm({**each, "covers_only": "\n".join(each.get("covers_only", ()))})
        if not form.is_valid():
            raise serializers.ValidationError({"covers": {str(place): dict(form.errors)}})
        covers |= dict.fromkeys([each["table"]] if "table" in each else asked, form.answers)
    return replace(plan, terms=replace(plan.terms, covers=covers))


def _cover_body(key: str, answers: Mapping[str, str]) -> dict[str, Any]:
    only = {"covers_only": answers["covers_only"].split("; ")} if "covers_only" in answers else {}
    return {"table": key, **answers, **only}


def _fault(field: str, message: str, code: str = "invalid") -> serializers.ValidationError:
    return serializers.ValidationError({field: [message]}, code=code)
