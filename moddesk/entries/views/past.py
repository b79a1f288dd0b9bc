import io
from dataclasses import astuple
from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core import signing
from django.db.models.functions import Lower
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from foundation.accounts.access import signed_in_secretariat
from foundation.accounts.models import Organisation, User
from foundation.pages import posted, refusals_in, takes_a_form
from moddesk.entries.export import HEADINGS, xlsx_of
from moddesk.entries.past_forms import PastForm, SpreadsheetForm, VersionForm
from moddesk.entries.spreadsheet.files import sheets_in
from moddesk.entries.spreadsheet.rows import Row, RowsError, enter_rows, read_rows
from moddesk.entries.spreadsheet.table import Line, lines_in
from proposals.codes.models import Code
from proposals.procedure.case import Case
from proposals.procedure.past import Past, enter_past, enter_past_version, why_no_past_version
from proposals.register.finding import find_proposal
from settlement import limits
from settlement.errors import DataError
from settlement.wording import counted, listed

_SALT = "register spreadsheet"


@login_required
@takes_a_form
def enter(request: HttpRequest) -> HttpResponse:
    user, form = signed_in_secretariat(request), PastForm(posted(request))
    if form.is_valid():
        with refusals_in(form):
            proposal = enter_past(by=user, past=Past(**form.cleaned_data))
            messages.success(request, f"{proposal} is on the register. The Code has not been changed.")
            return redirect("enter-past" if "another" in request.POST else proposal)
    context = {"form": form, "organisations": Organisation.objects.order_by(Lower("name"))}
    return render(request, "entries/past.html", context)


@login_required
@takes_a_form
def version(request: HttpRequest, key: str) -> HttpResponse:
    user = signed_in_secretariat(request)
    proposal = find_proposal(user, key)
    form = VersionForm(proposal, posted(request))
    if form.is_valid():
        with refusals_in(form):
            entered = enter_past_version(by=user, proposal=proposal, **form.cleaned_data)
            messages.success(request, f"{entered} has been entered.")
            return redirect(proposal)
    context = {
        "proposal": proposal,
        "form": form,
        "number": proposal.versions.count() + 1,
        "obstacle": why_no_past_version(Case(proposal, user)),
    }
    return render(request, "entries/past_version.html", context)


@login_required
@takes_a_form
def from_spreadsheet(request: HttpRequest) -> HttpResponse:
    """The preview carries the cells that were read, so nothing is stored until they are entered."""
    user = signed_in_secretariat(request)
    if "previewed" in request.POST:
        return _enter_previewed(request, user)
    form = SpreadsheetForm(request.POST, request.FILES) if request.method == "POST" else SpreadsheetForm()
    if form.is_valid():
        file, code = form.cleaned_data["file"], form.cleaned_data["code"]
        try:
            lines, notes = lines_in(file.name, sheets_in(file.name, file.read(limits.REGISTER_BYTES + 1)))
        except DataError as error:
            form.add_error("file", str(error))
        else:
            previewed = signing.dumps([code and code.slug, list(map(astuple, lines))], salt=_SALT, compress=True)
            rows = read_rows(lines, by=user, code=code)
            return _preview(request, form, rows, name=file.name, notes=notes, previewed=previewed)
    return render(request, "entries/spreadsheet.html", {"form": form})


@require_safe
def template(request: HttpRequest) -> FileResponse:
    headings = [heading for heading in HEADINGS if heading not in ("Stage", "Example", "Published")]
    return FileResponse(io.BytesIO(xlsx_of([], headings)), as_attachment=True, filename="register-template.xlsx")


def _enter_previewed(request: HttpRequest, user: User) -> HttpResponse:
    try:
        slug, lines = signing.loads(request.POST["previewed"], salt=_SALT)
    except signing.BadSignature:
        messages.error(request, "That preview can no longer be read, so nothing was entered. Choose the file again.")
        return redirect("enter-spreadsheet")
    try:
        rows = enter_rows([Line(*line) for line in lines], by=user, code=Code.objects.filter(slug=slug).first())
    except RowsError as error:
        return _preview(request, SpreadsheetForm(initial={"code": slug}), error.rows, name="the file")
    skipped = [row.line.cells.get("reference") or row.line.cells["title"] for row in rows if row.skipped]
    report = f"Entered {counted(len(rows) - len(skipped), 'proposal')}."
    messages.success(request, f"{report} Skipped {listed(skipped, most=10)}." if skipped else report)
    return redirect("register")


def _preview(request: HttpRequest, form: SpreadsheetForm, rows: list[Row], **context: Any) -> HttpResponse:
    context |= {
        "form": form,
        "rows": rows,
        "faulty": [row for row in rows if row.faults],
        "skipped": [row for row in rows if row.skipped],
        "sound": [row for row in rows if row.past and not row.faults],
    }
    return render(request, "entries/spreadsheet.html", context)
