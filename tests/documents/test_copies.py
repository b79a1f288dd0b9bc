import io
from fractions import Fraction

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from moddesk.documents.copies import export_form
from moddesk.entries.importing import imports_visible_to, report_of, start_from_form
from proposals.codes.actions import add_code_version
from proposals.register.drafting import drafting_in
from proposals.register.examples import save_example
from proposals.register.models import Draft
from proposals.register.versions import fields_of
from settlement.forms.reading import read_form
from settlement.trying.cases import Case, Size
from settlement.trying.examples import Example, restored
from settlement.trying.questions import Question
from tests.documents.papers import meaning, parts
from tests.proposals.register import CAP, CODE
from tests.support.word import zipped

pytestmark = pytest.mark.once

CONTACTS = (b"originator@", b"555 0100", b"555-0100")


def holds_contacts(response):
    assert response.status_code == 200
    content = b"".join(parts(response.getvalue()).values())
    return any(each in content for each in CONTACTS)


@pytest.fixture
def received(lifecycle):
    leak = "Write to [me](mailto:originator@tests.example), or try (01) 555-0100."
    proposal = lifecycle.draft(title="Ask originator@tests.example", explanation=leak, originator="On 01 555 0100")
    lifecycle.do(proposal, "submit", by=lifecycle.proposer)
    lifecycle.do(proposal, "receive")
    proposal.refresh_from_db()
    return proposal


def test_anyone_has_the_public_copy_and_only_the_proposer_and_the_secretariat_the_full_one(client, lifecycle, received):
    page, public = (reverse(name, args=[received.key, 1]) for name in ("proposal-version", "version-form"))
    sent = reverse("submission-form", args=[received.version.submission_id])
    assert client.get(public)["Content-Disposition"] == f'attachment; filename="{received.reference}_v1.docx"'
    assert client.get(sent).status_code == 302
    for reader in (None, lifecycle.members[0], lifecycle.regulator):
        if reader:
            client.force_login(reader)
            assert client.get(sent).status_code == 404
        assert client.get(f"{public}?copy=full").status_code == 403
    assert not holds_contacts(client.get(public))
    assert [each in client.get(page).text for each in (public, "copy=full")] == [True, False]
    for reader in (lifecycle.proposer, lifecycle.secretariat):
        client.force_login(reader)
        assert [holds_contacts(client.get(each)) for each in (f"{public}?copy=full", f"{sent}?copy=full", sent)] == [
            True,
            True,
            False,
        ]
    assert f"{public}?copy=full" in client.get(page).text
    assert sent in client.get(reverse("submission", args=[received.version.submission_id])).text


def test_a_draft_is_its_organisations_alone_and_importing_its_file_gives_the_same_draft(client, lifecycle):
    draft = lifecycle.draft(question="Should it?", objectives_reason="It **helps**.", type="urgent").draft
    address = reverse("draft-form", args=[draft.proposal.key])
    client.force_login(lifecycle.secretariat)
    assert client.get(address).status_code == 404

    client.force_login(lifecycle.proposer)
    assert address in client.get(draft.get_absolute_url()).text
    file = SimpleUploadedFile("form.docx", client.get(address, {"copy": "full"}).getvalue())
    client.post(reverse("draft-from-form"), {"code": lifecycle.tsc.slug, "file": file})
    before, after = fields_of(draft), fields_of(Draft.objects.exclude(pk=draft.pk).get())
    assert meaning(after.pop("text")) == meaning(before.pop("text"))
    assert after == before | {"agrees_to_licence": False}


def test_a_worked_example_is_printed_with_its_verdict(lifecycle):
    draft = lifecycle.draft().draft
    case = Case(Question(*drafting_in(draft).sides, "PAY[u,γ]"), Size())
    values = dict.fromkeys(case.cells, Fraction(200))
    example = Example.of(case, values, name="A *dear* period", expected={"PAY[u,γ]": "40000"})
    draft = save_example(by=lifecycle.proposer, draft=draft, example=example)
    text = read_form(export_form(draft, reader=lifecycle.proposer, full=False)[1]).original
    assert "A *dear* period: fails" in text
    assert "PRICE[γ] | 200 €/MWh" in text
    assert "PAY[u,γ] | €40,000 | €20,000.00" in text


def imported(lifecycle, content):
    return start_from_form(by=lifecycle.proposer, code=lifecycle.tsc, content=io.BytesIO(content))


def test_worked_examples_come_back_from_word_with_every_digit(lifecycle):
    draft = lifecycle.draft(text=f'```formula\nclaim "Never *less*" for u,γ: PAY[u,γ] >= 0\n```\n{CAP}').draft
    for about, size, expected in [
        ("PAY[u,γ]", Size(2, 1, 2), {"PAY[u,γ]": "-1234.50", "PAY[u,γ].2.2.1": "0.125"}),
        (1, Size(), {"claim": "false"}),
    ]:
        case = Case(Question(*drafting_in(draft).sides, about), size)
        values = {cell: Fraction("-1234.123456789") + place for place, cell in enumerate(case.cells)}
        example = Example.of(case, values, name=f"Made up: {about}", expected=expected)
        draft = save_example(by=lifecycle.proposer, draft=draft, example=example)
    content = export_form(draft, reader=lifecycle.proposer, full=False)[1]
    assert imported(lifecycle, content).examples == draft.examples

    files = parts(content)
    files["word/document.xml"] = files["word/document.xml"].replace(b"789 MWh", b"789 MW", 1)
    assert [each.name for each in restored(imported(lifecycle, zipped(files)).examples)] == ["Made up: 1"]
    assert "789 MW " in str(report_of(imports_visible_to(lifecycle.proposer).last())["unplaced"])


def test_an_imported_draft_is_against_the_code_version_that_its_form_cites(lifecycle):
    draft = lifecycle.draft().draft
    content = export_form(draft, reader=lifecycle.proposer, full=False)[1]
    newer = add_code_version(
        by=lifecycle.secretariat,
        code=lifecycle.tsc,
        label="V29.0",
        text=f"{CODE}## A.3\nNew.",
        effective_at=timezone.now(),
    )
    assert lifecycle.tsc.in_force(timezone.now()) == newer
    assert imported(lifecycle, content).base == draft.base
    for cited in ("29", "Not held"):
        text = f"Version number of T&SC used in Drafting\nT&SC\tA.2\t{cited}\nExplanation\nWhy.\nJustification\nSo."
        assert imported(lifecycle, text.encode()).base == newer
