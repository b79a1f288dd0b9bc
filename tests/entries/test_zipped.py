import io
from datetime import date
from pathlib import Path

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command

from foundation.events.models import Event
from moddesk.entries.models import Original
from moddesk.entries.zipped.actions import import_forms, preview_forms, upload_forms
from moddesk.entries.zipped.plan import seal_of
from proposals.procedure.past import Past, enter_past
from proposals.register.models import Attachment, Version
from tests.browsing.pages import confirmation, words
from tests.support.word import docx, p, table, zipped

TWIN = (Path(__file__).parents[1] / "settlement" / "forms" / "twins" / "tabs_and_latex.txt").read_text()


def form(reference, received="3 March 2021"):
    return TWIN.replace("Mod_41_31 v2", reference).replace("3 rd March 2031", received)


def in_word(reference):
    rows = [
        line.rstrip("\t").split("\t") for line in form(reference).replace("<i>", "").replace("</i>", "").split("\n")
    ]
    return docx(table(*rows[:11]), p("Idle units would be paid, says Word."), p("Legal Drafting Change"))


@pytest.fixture
def enter(lifecycle):
    def enter(reference, **facts):
        past = Past(code=lifecycle.tsc, title="Made up", reference=reference, **facts)
        return enter_past(by=lifecycle.secretariat, past=past)

    return enter


@pytest.fixture
def read(lifecycle, finish_jobs):
    def read(files):
        content = files if isinstance(files, bytes) else zipped(files)
        batch = upload_forms(by=lifecycle.secretariat, name="forms.zip", content=io.BytesIO(content))
        finish_jobs()
        return type(batch).objects.get(pk=batch.pk)

    return read


def test_a_zip_is_previewed_and_imported_once_and_its_contact_details_stay_private(
    client, lifecycle, enter, finish_jobs
):
    proposal = enter("Mod_01_21")
    enter("Mod_02_21", explanation="Held already.")
    files = {
        "2021/b/second.txt": form("Mod_01_21 v2", "9 April 2021"),
        "2021/first.txt": form("Mod_01_21"),
        "2021/first.docx": in_word("Mod_01_21"),
        "2021/the same.txt": form("Mod_01_21"),
        "Mod_02_21/form.txt": form(""),
        "Mod_03_21.txt": form("Mod_01_21 v3"),
        "stranger.txt": form("Mod_09_21"),
        "nameless.txt": form("", "1 May 2021"),
        "scan.pdf": b"\x89PNG",
        "more.zip": zipped({"a.txt": "a"}),
        **dict.fromkeys(["__MACOSX/._first.docx", "2021/~$first.docx", "Thumbs.db"], b"\0"),
    }
    client.force_login(lifecycle.secretariat)
    address = client.post("/register/past/forms/", {"file": SimpleUploadedFile("forms.zip", zipped(files))}).url
    assert "Waiting for a worker" in words(client.get(address))
    finish_jobs()
    page = client.get(address)
    for said in (
        "enter 2 versions, and keep 2 files only as originals. It would skip 6 files",
        "It becomes version 2, received on 9 April 2021",
        "It is a copy of 2021/first.txt",
        "The form says Mod_01_21, but its name says Mod_03_21",
        "Mod_09_21 is not on the register",
        "Neither the form nor its name has an ID",
        "It is a scan",
        "It is an archive inside the zip",
    ):
        assert said in words(page)
    assert not proposal.versions.exists()

    assert "Entered 2 versions, and kept 4 originals" in client.post(address, confirmation(page), follow=True).text
    first, second = proposal.versions.all()
    assert (first.explanation, first.received_on) == ("Idle units would be paid, says Word.", date(2021, 3, 3))
    assert (second.title, second.cited_code_version) == ("A made-up standby payment", "V31.0")
    assert "CSTBY[u,d] = Sum(γ in d: CSTBY[u,γ])" in second.text
    public = str([*Version.objects.values(), *Event.objects.values_list("details")])
    assert "analyst@" not in public
    assert "555 0199" not in public
    assert "555-0199" not in public
    assert not Attachment.objects.exists()

    assert "has changed since your preview" in words(client.post(address, confirmation(page)))
    assert "nothing more to import" in words(client.get(address))
    assert (Version.objects.count(), Original.objects.count()) == (3, 4)

    original, version = Original.objects.get(version=second).get_absolute_url(), "/proposals/Mod_01_21/versions/2/"
    assert original in client.get(version).text
    assert client.get(original).getvalue() == files["2021/b/second.txt"].encode()
    client.force_login(lifecycle.proposer)
    assert original not in client.get(version).text
    assert [client.get(each).status_code for each in (original, address)] == [404, 403]
    with pytest.raises(PermissionDenied):
        upload_forms(by=lifecycle.proposer, name="forms.zip", content=io.BytesIO())


def test_each_form_gets_its_own_number_or_the_preview_says_why_not(lifecycle, enter, read):
    by = lifecycle.secretariat
    for number in (1, 2, 3):
        enter(f"Mod_0{number}_21")
    enter("Mod_04_21", cited_code_version="V31.0", received_on=date(2021, 6, 1))
    files = {
        "MOD 1-21 V3.txt": form(""),
        "dated a.txt": form("Mod_02_21", "1 May 2021"),
        "dated b.txt": form("Mod_02_21", "1 April 2021"),
        "rival a.txt": form("Mod_03_21"),
        "rival b.txt": form("Mod_03_21") + "More.",
        "rival c.txt": form("Mod_03_21 v2"),
        "under a bare version.txt": form("Mod_04_21"),
    }
    batch = read(files)
    steps = preview_forms(by=by, batch=batch)
    places = [step.held_as if step.fate == "enter" else None for step in steps]
    assert places == [3, 2, 1, None, None, None, 2]
    assert "no form for version 1 and 2" in steps[0].notes[0]
    assert "all seem to be version 1" in steps[5].reason
    assert "is before 1 June 2021" in steps[6].notes[1]
    import_forms(by=by, batch=batch, seal=seal_of(steps))
    held = Version.objects.filter(proposal__reference="Mod_01_21")
    assert [(each.is_reconstructed, bool(each.text)) for each in held] == [(True, False), (True, False), (False, True)]

    saved_again = read({"a.txt": form("Mod_04_21") + " ", "b.txt": form("Mod_04_21 v2"), "c.txt": form("Mod_01_21 v3")})
    later = [(step.fate, step.held_as) for step in preview_forms(by=by, batch=saved_again)]
    assert later == [("attach", 2), ("enter", 3), ("attach", 3)]


def test_tidying_spares_the_forms_of_a_zip_whose_list_of_them_is_lost(lifecycle, enter, read):
    enter("Mod_01_21")
    batch = read({"Mod_01_21.txt": form("Mod_01_21")})
    default_storage.delete(f"{batch.result[:2]}/{batch.result}")
    with pytest.raises(CommandError, match="so none was removed"):
        call_command("tidy")


def test_what_is_no_zip_of_forms_is_refused_with_the_cure(lifecycle, read):
    many = {f"{each}.txt": "" for each in range(2001)}
    for content, said in ((b"words", "not a zip"), (docx(p("A")), "one Office document"), (many, "2,001 files")):
        with pytest.raises(ValidationError, match=said):
            preview_forms(by=lifecycle.secretariat, batch=read(content))
