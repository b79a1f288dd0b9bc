"""One page for every transition, and one for undoing the last."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied, ValidationError
from django.forms.utils import pretty_name
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render

from foundation.accounts.access import signed_in
from foundation.pages import is_local, posted, takes_a_form
from proposals.codes.fields import Prose
from proposals.drafting.alterations import Alterations
from proposals.drafting.editor import Editor
from proposals.procedure import actions
from proposals.procedure.case import Case
from proposals.procedure.models import Report, Step
from proposals.procedure.steps import decisions, intake, reports
from proposals.procedure.tables import table_of
from proposals.procedure.transition import StepForm, Transition
from proposals.procedure.views.cures import hindrances
from proposals.procedure.views.warnings import conflicts_of, pending_faults, pending_submission
from proposals.register.drafting import drafting_in
from proposals.register.finding import find_proposal
from proposals.register.models import Proposal


@takes_a_form
def step(request: HttpRequest, key: str, name: str) -> HttpResponse:
    is_post = request.method == "POST"
    # A post from someone whose sign-in has lapsed is refused below, where what they typed is given back.
    if not is_post and not request.user.is_authenticated:
        return redirect_to_login(request.get_full_path())
    proposal = find_proposal(request.user, key)
    transition, case = table_of(proposal.code).get(name), Case(proposal, request.user)
    if transition is None:
        raise Http404
    seen = actions.standing(case)
    try:
        if is_post and "do" not in request.POST:
            return _perform(request, transition, proposal)
        form = actions.offered(case, name).form(case)
        if is_post:
            # One of the editor's buttons, with no script. It answers nothing, so a stale page must stay stale.
            form.initial |= {each.name: each.data for each in transition.form(case, _answers(request, transition))}
        return _form_page(request, transition, form, case, request.POST.get("seen", seen))
    except actions.FormError as error:
        return _form_page(request, transition, error.form, case, seen)
    except actions.NotOfferedError as error:
        return _refusal(request, transition, proposal, error.messages, status=409 if is_post else 200)
    except PermissionDenied as error:
        return _refusal(request, transition, proposal, [str(error)], status=403)


def _answers(request: HttpRequest, transition: Transition) -> QueryDict:
    """What was posted, with the editor's boxes joined into the one text that the step takes."""
    if not Editor.is_in(request.POST):
        return request.POST
    answers = QueryDict(mutable=True)
    answers.update(
        {name: request.POST[name] for name in ("seen", *transition.form.base_fields) if name in request.POST}
    )
    answers["text"] = Editor.posted(None, request.POST).text
    return answers


def _perform(request: HttpRequest, transition: Transition, proposal: Proposal) -> HttpResponse:
    name, given = transition.name, _answers(request, transition)
    done = actions.perform(
        name, by=signed_in(request), proposal=proposal, data=given, files=request.FILES, seen=given.get("seen")
    )
    messages.success(request, f"{proposal}: {done.summary}.")
    return redirect(done.onward.get_absolute_url() if done.onward else _way_back(request, proposal))


def _form_page(request: HttpRequest, transition: Transition, form: StepForm, case: Case, seen: str) -> HttpResponse:
    context = {
        "proposal": case.proposal,
        "transition": transition,
        "form": form,
        "seen": seen,
        "since": case.last_step if request.POST.get("seen", seen) != seen else None,
        "way_back": _way_back(request, case.proposal),
    }
    if isinstance(form, decisions.Redrafting):
        context |= _editor_for(request, form)
    return render(request, "procedure/step.html", context | _papers_for(form, case))


def _editor_for(request: HttpRequest, form: decisions.Redrafting) -> dict[str, Any]:
    assert form.case.version
    base, text, is_editing = form.checked_against, form["text"].value(), "do" in request.POST
    editor = Editor.posted(base, request.POST).pressed(request.POST) if is_editing else None
    editor = editor or Editor.of(base, form.case.version.text if text is None else text)
    return {
        "editor": editor,
        "alterations": Alterations(form.case.version, editor.text, base),
        "is_editing": is_editing,
    }


def _papers_for(form: StepForm, case: Case) -> dict[str, Any]:
    """What its user should read before making a step."""
    papers: dict[str, Any] = {}
    if isinstance(form, intake.Submit | intake.ReceiveEmailed):
        papers["draft"] = case.draft
        papers["faults"] = drafting.faults if case.draft and (drafting := drafting_in(case.draft)) else []
    if isinstance(form, intake.Receive | intake.Return):
        papers["submission"] = pending_submission(case)
        papers["faults"] = pending_faults(case)
    if isinstance(form, decisions.Redrafting):
        papers["conflicts"] = conflicts_of(case)
        papers["obstacles"] = decisions.obstacles_at_last(case.version, case) if case.version else []
    if case.report and not isinstance(form, reports.ExtendReportDeadline):
        papers["report"] = Report.objects.visible_to(case.reader).filter(pk=case.report.pk).first()
    return papers | {"consultation": case.consultation}


def _refusal(
    request: HttpRequest, transition: Transition, proposal: Proposal, reasons: list[str], *, status: int
) -> HttpResponse:
    proposal.refresh_from_db()
    case = Case(proposal, request.user)
    context = {
        "proposal": proposal,
        "transition": transition,
        "reasons": reasons,
        "hindrances": hindrances(transition, case) if transition.is_offered(case) else [],
        "typed": _typed(_answers(request, transition), transition.form.base_fields),
        "way_back": _way_back(request, proposal),
    }
    return render(request, "procedure/refusal.html", context, status=status)


def _typed(given: QueryDict, fields: dict[str, forms.Field]) -> list[tuple[str, str]]:
    """Each answer in a post, with its label. A step that is no longer open has no form that could show them."""
    unseen = {"csrfmiddlewaretoken", "seen", *(name for name, field in fields.items() if field.widget.is_hidden)}
    labels = {name: str(field.label) for name, field in fields.items() if field.label}
    answers = given.dict().items()
    return [(labels.get(name, pretty_name(name)), str(text)) for name, text in answers if text and name not in unseen]


def _way_back(request: HttpRequest, proposal: Proposal) -> str:
    asked_for = request.GET.get("next", "")
    return asked_for if is_local(asked_for) else proposal.get_absolute_url()


class _CorrectionForm(forms.Form):
    reason = Prose("Why the entry was mistaken", rows=3, help_text="It is published in the history.")
    changes_the_past = forms.BooleanField(label="The Code is to show this change as never having been in force")


@login_required
@takes_a_form
def correct(request: HttpRequest, key: str) -> HttpResponse:
    user = signed_in(request)
    mistaken = get_object_or_404(Step, pk=key, proposal__in=Proposal.objects.visible_to(user))
    proposal, form = mistaken.proposal, _CorrectionForm(posted(request))
    case = Case(proposal, user)
    if not (in_force := actions.in_force_by_last_step(case)):
        del form.fields["changes_the_past"]
    if form.is_valid():
        try:
            actions.correct(by=user, step=mistaken, **form.cleaned_data)
        except ValidationError as error:
            form.add_error(None, error.messages)
        except PermissionDenied as error:
            form.add_error(None, str(error))
        else:
            messages.success(request, f"Undid “{mistaken}”. It stays in the history, beside your correction.")
            return redirect(proposal)
    context = {
        "proposal": proposal,
        "step": mistaken,
        "in_force": in_force,
        "form": form,
        "is_last": mistaken == case.last_step,
        "may_correct": mistaken == actions.correctable(case),
    }
    return render(request, "procedure/correct.html", context)
