"""A proposal's pages: its overview, the form of each version, the changes between any two, and its history."""

from typing import Any
from uuid import UUID

from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from foundation.accounts.models import Reader, User
from foundation.prepared import prepared
from moddesk.site.findings import headline
from proposals.procedure import outlook
from proposals.procedure.actions import correctable
from proposals.procedure.case import Case, Party
from proposals.procedure.overlaps import overlaps_of
from proposals.procedure.views import record
from proposals.procedure.views.warnings import conflicts_to_warn_of, pending_faults
from proposals.register.differences import differences
from proposals.register.discussion import remarks_on
from proposals.register.drafting import Drafting, drafting_in, draftings_of
from proposals.register.finding import find_proposal
from proposals.register.links import may_link
from proposals.register.models import Submission, Version
from proposals.register.states import Stage
from proposals.register.wordings import Wording, find, usual_pair, wordings_of
from simulations.asking.actions import may_ask
from simulations.evidence.models import Evidence
from simulations.evidence.reading import showings_of
from simulations.runs.models import Run


@require_safe
def overview(request: HttpRequest, key: str) -> HttpResponse:
    case = _case(request, key)
    proposal, draftings = case.proposal, draftings_of(case.proposal)
    asked_for = [each for each in draftings if each.key == request.GET.get("drafting")]
    # Most readers have none, which is quicker to find than which of them they may see.
    has_runs = isinstance(request.user, User) and _any_run(request.user.organisation_id, proposal.pk)
    runs = (
        Run.objects.visible_to(request.user).filter(proposal=proposal).for_listing() if has_runs else Run.objects.none()
    )
    evidence = _evidence(request.user, proposal.pk)
    submission = None
    if proposal.pending_id or not case.version:
        submission = Submission.objects.visible_to(request.user).filter(proposal=proposal).last()
    pending = drafting_in(submission) if submission and submission.pk == proposal.pending_id else None
    context = {
        "version": case.version,
        "wording": case.version or case.draft or submission,
        "submission": submission,
        "pending_examples": pending.checks if pending else [],
        "expected": outlook.what_is_next(case),
        "deadlines": outlook.deadlines(case),
        "correctable": correctable(case),
        "is_secretariat": Party.SECRETARIAT in case.parties,
        "outcome": record.outcome(case),
        "returned": record.reason_for_return(case),
        "hearings": record.hearings(case),
        "links": record.links(case),
        "draftings": draftings,
        "is_runnable": any(each.can_run and each.has_outcome for each in draftings),
        "shown": next(iter(asked_for or draftings), None),
        "evidence": showings_of(sorted(evidence, key=lambda each: -each.version.number), request.user),
        "headline": headline(request.user, case.version.pk, evidence) if case.version else None,
        "runs": Paginator(runs, 20).get_page(request.GET.get("page")),
        "comments": remarks_on(proposal),
        "may_ask": may_ask(request.user, proposal),
        "may_link": may_link(request.user, proposal),
    }
    return _page(request, "site/proposal.html", case, context | _warnings(case))


@require_safe
def version(request: HttpRequest, key: str, number: int) -> HttpResponse:
    case = _case(request, key)
    found = next((each for each in _versions(case.proposal.pk) if each.number == number), None)
    if not found:
        raise Http404
    found.proposal = case.proposal
    context = {
        "version": found,
        "versions": record.versions(case),
        "drafting": Drafting(found.base, found) if found.base else None,
        "submission": next(iter(_submissions(request.user, found.pk)), None),
    }
    return _page(request, "procedure/version.html", case, context)


@require_safe
def changes(request: HttpRequest, key: str) -> HttpResponse:
    case = _case(request, key)
    wordings = wordings_of(case.proposal, request.user)
    asked_from, asked_to = (_named(wordings, request.GET.get(end, "")) for end in ("from", "to"))
    context: dict[str, Any] = {"wordings": wordings}
    if len(wordings) > 1:
        old, new = usual_pair(wordings, asked_to)
        old = asked_from or old
        ends = [("from", "From", old), ("to", "To", new)]
        context |= {"old": old, "new": new, "ends": ends, "differences": differences(old, new)}
    return _page(request, "site/changes.html", case, context)


@require_safe
def history(request: HttpRequest, key: str) -> HttpResponse:
    case = _case(request, key)
    return _page(request, "procedure/history.html", case, {"entries": record.history(case)})


def _case(request: HttpRequest, key: str) -> Case:
    return Case(find_proposal(request.user, key), request.user)


def _named(wordings: list[Wording], key: str) -> Wording | None:
    found = find(wordings, key)
    if key and not found:
        raise Http404
    return found


def _page(request: HttpRequest, template: str, case: Case, context: dict[str, Any]) -> HttpResponse:
    head = {"proposal": case.proposal, "case": case, "phases": outlook.phases(case)}
    return render(request, template, head | context)


def _warnings(case: Case) -> dict[str, Any]:
    if case.proposal.stage != Stage.ACTIVE:
        return {}
    return {
        "overlaps": overlaps_of(case.proposal, case.reader),
        "conflicts": conflicts_to_warn_of(case),
        "pending_faults": pending_faults(case),
    }


@prepared
def _any_run(organisation: UUID, proposal: UUID) -> QuerySet[Run, UUID]:
    return Run.objects.filter(organisation=organisation, proposal=proposal).values_list("pk", flat=True)[:1]


@prepared
def _evidence(reader: Reader, proposal: UUID) -> QuerySet[Evidence]:
    return Evidence.objects.visible_to(reader).filter(version__proposal=proposal).for_listing()


@prepared
def _versions(proposal: UUID) -> QuerySet[Version]:
    return Version.objects.filter(proposal=proposal).select_related("base__code", "base__annulment", "setting_aside")


@prepared
def _submissions(reader: Reader, version: UUID) -> QuerySet[Submission]:
    return Submission.objects.visible_to(reader).filter(version=version)
