"""Comments and links. Each has a page of its own, on which a refused form comes back as it was typed."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.contrib.auth.models import AnonymousUser
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from foundation.accounts.access import require_role, signed_in
from foundation.accounts.models import Role
from foundation.pages import posted, refusals_in, takes_a_form
from proposals.codes.fields import Prose
from proposals.register import discussion, links
from proposals.register.finding import find_proposal, proposal_with
from proposals.register.models import Comment, Proposal


class CommentForm(forms.Form):
    text = Prose(
        "Your comment",
        max_length=discussion.MOST_COMMENT,
        help_text="It is public, with your name and organisation, and cannot be edited.",
        error_messages={"required": "Write a comment."},
    )


class TakedownForm(forms.Form):
    reason = Prose("Reason", rows=3, max_length=1_000, help_text="This is published in the comment’s place.")


class LinkForm(forms.Form):
    other = forms.CharField(
        label="ID of the related proposal", max_length=100, widget=forms.TextInput({"list": "published"})
    )

    def clean_other(self) -> Proposal:
        key = self.cleaned_data["other"]
        other = proposal_with(key)
        if other is None:
            raise ValidationError(f"No published proposal has the ID {key}. Look it up in the register.")
        return other


@takes_a_form
def comment(request: HttpRequest, key: str) -> HttpResponse:
    proposal, form = find_proposal(request.user, key), CommentForm(posted(request))
    if not request.user.is_authenticated:
        if not form.is_bound:
            return redirect_to_login(request.get_full_path())
        context = {"proposal": proposal, "typed": [("Your comment", request.POST.get("text", ""))]}
        return render(request, "entries/unsaved.html", context, status=403)
    if form.is_valid():
        with refusals_in(form):
            added = discussion.add_comment(by=signed_in(request), proposal=proposal, text=form.cleaned_data["text"])
            return redirect(f"{proposal.get_absolute_url()}#comment-{added.pk}")
    return render(request, "entries/comment.html", {"proposal": proposal, "form": form})


@login_required
@takes_a_form
def take_down(request: HttpRequest, key: UUID) -> HttpResponse:
    user, form = signed_in(request), TakedownForm(posted(request))
    require_role(user, Role.SECRETARIAT)
    comment = get_object_or_404(Comment, pk=key)
    if form.is_valid():
        with refusals_in(form):
            discussion.take_down(by=user, comment=comment, reason=form.cleaned_data["reason"])
            return redirect(f"{comment.proposal.get_absolute_url()}#comment-{comment.pk}")
    return render(request, "entries/take_down.html", {"comment": comment, "proposal": comment.proposal, "form": form})


@login_required
@takes_a_form
def link(request: HttpRequest, key: str) -> HttpResponse:
    """Links the proposal to `other` or, with `unlink`, removes that link."""
    user, proposal, form = signed_in(request), find_proposal(request.user, key), LinkForm(posted(request))
    links.require_linker(user, proposal)
    if form.is_valid():
        other, is_removal = form.cleaned_data["other"], "unlink" in request.POST
        try:
            (links.unlink if is_removal else links.link)(by=user, proposal=proposal, other=other)
        except ValidationError as error:
            form.add_error("other", error)
        else:
            messages.success(request, f"It is {'no longer' if is_removal else 'now'} linked to {other}.")
            return redirect(proposal)
    others = Proposal.objects.visible_to(AnonymousUser()).exclude(pk=proposal.pk).order_by("reference")
    return render(request, "entries/link.html", {"proposal": proposal, "form": form, "others": others})
