from datetime import UTC, datetime, timedelta

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from foundation.events.models import Event
from proposals.codes.actions import add_code, call_off_load, preview_code_version
from proposals.codes.bundled import OBJECTIVES
from proposals.register.states import State
from settlement import limits
from tests.browsing.pages import confirmation, words
from tests.proposals.register import CODE

LOAD = "/codes/trading/load/"
LATER = datetime(2052, 1, 1, tzinfo=UTC)
REWORDED = CODE.replace("Each unit", "Every unit")
EXTRA = "## B.1 Notices\n\nA notice costs €5.\n"


@pytest.fixture
def preview(client, lifecycle):
    """A function that sends the form as the Secretariat. Bytes are uploaded, and text is pasted."""

    def preview(book, address=LOAD, **fields):
        client.force_login(lifecycle.secretariat)
        if isinstance(book, bytes):
            source = {"source": "file", "file": SimpleUploadedFile("book.md", book)}
        else:
            source = {"source": "pasted", "pasted": book}
        return client.post(address, {"label": "V2", "effective_at": "01/01/2052"} | source | fields)

    return preview


@pytest.mark.parametrize("book", [REWORDED + EXTRA, (REWORDED + EXTRA).encode()])
def test_a_preview_writes_nothing_and_confirming_it_loads_what_it_showed(client, lifecycle, preview, book):
    events = Event.objects.count()
    page = preview(book)
    assert "add 1 paragraph, change 1 and make 0 blank, from 00:00 on 1 January 2052" in words(page)
    assert "Unchanged paragraphs (1)" in words(page)
    assert "<del>Each</del><ins>Every</ins> unit" in page.text
    assert "changes the past" not in words(page)
    assert (Event.objects.count(), lifecycle.tsc.paragraphs.count()) == (events, 2)

    assert client.post(LOAD, confirmation(page)).url == "/codes/trading/versions/2/"
    version = lifecycle.tsc.in_force(LATER)
    assert (version.label, version.effective_at, version.book.text) == ("V2", LATER, f"{REWORDED}\n{EXTRA}")
    assert set(version.change.texts) == {"A.2", "B.1"}
    assert "Nothing was loaded" in words(client.post(LOAD, confirmation(page)))
    assert lifecycle.tsc.versions.count() == 2


@pytest.mark.parametrize(
    "edit", [{"pasted": REWORDED}, {"label": "V3"}, {"effective_at": "02/01/2052"}, {"is_whole": "on"}, {"seal": ""}]
)
def test_only_what_was_previewed_can_be_confirmed(client, lifecycle, preview, edit):
    assert "changed since your preview" in words(client.post(LOAD, confirmation(preview(EXTRA)) | edit))
    assert lifecycle.tsc.versions.count() == 1


@pytest.mark.parametrize("days", [-1, 1])
def test_a_preview_is_shown_again_if_the_code_has_changed(client, lifecycle, preview, load, days):
    page = preview(EXTRA.encode())
    load(REWORDED, LATER + timedelta(days=days))
    page = client.post(LOAD, confirmation(page))
    assert "changed since your preview" in words(page)
    assert lifecycle.tsc.versions.count() == 2
    assert client.post(LOAD, confirmation(page)).status_code == 302


def test_the_whole_code_makes_blank_what_it_lacks_once(client, lifecycle, preview):
    book = CODE.partition("## A.2")[0]
    assert "This changes nothing" in words(preview(book))
    client.post(LOAD, confirmation(preview(book, is_whole="on")))
    assert lifecycle.tsc.in_force(LATER).texts["A.2"] == "## A.2\n\nIntentionally blank."
    assert "This changes nothing" in words(preview(book, is_whole="on"))


def test_a_load_that_changes_nothing_is_refused(preview, load):
    assert confirmation(preview(CODE)) is None
    with pytest.raises(ValidationError, match="changes nothing"):
        load(CODE, LATER)


@pytest.mark.parametrize("history", ["a dated version", "a proposal"])
def test_a_load_needs_a_time_once_the_code_has_a_history(lifecycle, preview, load, history):
    assert "as if this had been in force all along" in words(preview(REWORDED, effective_at=""))
    load(EXTRA, LATER) if history == "a dated version" else lifecycle.proposal(State.RECEIVED)
    assert confirmation(preview(REWORDED, effective_at="")) is None
    with pytest.raises(ValidationError, match="Give the time"):
        load(REWORDED)


def test_a_backdated_load_says_that_it_changes_the_past(preview):
    assert "It changes the past." in words(preview(REWORDED, effective_at="01/01/2050"))


def test_a_preview_names_the_open_proposals_that_it_affects(lifecycle, preview):
    proposal = lifecycle.proposal(State.RECEIVED)
    assert f"also sets A.2, and may have to be reconciled: {proposal} v1" in words(preview(REWORDED))
    assert "No open proposal touches" in words(preview(EXTRA))


def test_a_load_may_not_go_under_a_modification_and_warns_if_it_goes_over_one(preview, load, approved):
    before = preview(REWORDED, effective_at=timezone.now().isoformat())
    assert "also sets A.2, and would overwrite this" in words(before)
    assert confirmation(before) is None
    with pytest.raises(ValidationError, match="would overwrite"):
        load(REWORDED, timezone.now())
    assert f"It replaces a modification’s text of A.2: {approved} v1" in words(preview(REWORDED))


def test_a_preview_has_only_the_faults_that_it_adds_now_or_later(lifecycle, load):
    load("## Z.1\n```formula\nZ = (\n```")
    later = load('## C.1\n```formula\nFEE[u,γ]: € "Fee"\nFEE[u,γ] = PAY[u,γ]\n```', LATER)
    text = "## A.2\n\nSee Error! Reference source not found."
    preview = preview_code_version(
        by=lifecycle.secretariat, code=lifecycle.tsc, label="V2", text=text, effective_at=timezone.now()
    )
    assert [(version, fault.finding.code, fault.finding.paragraph) for version, fault in preview.faults] == [
        (None, "broken-reference", "A.2"),
        (later, "unknown-name", "C.1"),
    ]


@pytest.mark.parametrize("extract", ["tsc", "cmc"])
def test_a_bundled_extract_brings_its_objectives_to_a_code_that_has_none(client, lifecycle, preview, extract):
    for code, objectives in [
        (add_code(by=lifecycle.secretariat, slug="bare", name="Bare Code"), OBJECTIVES[extract]),
        (lifecycle.tsc, lifecycle.tsc.objectives),
    ]:
        address = f"/codes/{code.slug}/load/"
        client.post(address, confirmation(preview("", address, source=extract, effective_at="")))
        code.refresh_from_db()
        assert code.objectives == objectives
        assert "Glossary.1" in code.in_force(timezone.now()).texts


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_is_read_however_windows_saved_it(client, lifecycle, preview, encoding):
    client.post(LOAD, confirmation(preview(EXTRA.replace("\n", "\r\n").encode(encoding))))
    assert lifecycle.tsc.in_force(LATER).texts["B.1"] == EXTRA.strip()


def test_a_preview_points_at_a_character_that_was_lost(preview):
    assert "could not be read, first at line 4" in words(preview(EXTRA.encode() + b"\x93"))


BAD_FILES = {
    "binary": (b"\x89PNG\0\0", "book.md is not a text file. Save it as plain text"),
    "pdf": (b"%PDF-1.7", "is not a text file"),
    "old word": (b"\xd0\xcf\x11\xe0", "is in an old Office format"),
    "empty": (b"", "It has no numbered paragraph"),
    "no headings": (b"# A.1\nWords", "with two #"),
    "no number": (b"Words\n\n##\n", "at line 3 needs a short number"),
    "repeated": (b"## A.1\n## A.1\n", "More than one paragraph is numbered A.1"),
    "many lines": (b"## A.1" + b"\n" * (limits.BOOK_LINES + 1), "at most 200,000 lines"),
    "too long with the rest": (b"## B.1" + b"\n" * (limits.BOOK_LINES - 5) + b"End", "The Code would be too large"),
    "many bytes": (b"a" * (limits.BOOK_BYTES + 1), "larger than 20 MB"),
}


@pytest.mark.parametrize("kind", BAD_FILES)
def test_a_bad_file_gets_its_cure_and_nothing_typed_is_lost(preview, kind):
    content, message = BAD_FILES[kind]
    page = preview(content)
    assert message in words(page)
    assert 'value="V2"' in page.text
    assert confirmation(page) is None


def test_a_file_is_kept_while_another_field_is_corrected(client, preview):
    page = preview(EXTRA.encode(), effective_at="soon")
    assert "book.md is kept" in words(page)
    again = {"source": "file", "label": "V2", "kept": page.context["form"]["kept"].value()}
    assert "A notice costs €5." in words(client.post(LOAD, again))
    assert "Choose a file" in words(client.post(LOAD, again | {"kept": again["kept"][1:]}))


def test_a_mistaken_load_is_called_off_and_later_versions_are_made_again(client, lifecycle, load):
    mistake = load(REWORDED, timezone.now())
    load(EXTRA, LATER)
    client.force_login(lifecycle.secretariat)
    address = f"{mistake.get_absolute_url()}call-off/"
    assert address in client.get(mistake.get_absolute_url()).text
    assert "Nothing was called off" in words(client.post(address, {"reason": " "}))
    client.post(address, {"reason": "The wrong file."})
    assert lifecycle.tsc.in_force(LATER).book.text == f"{CODE}\n{EXTRA}"
    assert "annulled already" in words(client.post(address, {"reason": "Again."}))


def test_neither_a_proposals_change_nor_what_it_builds_on_is_called_off_as_a_load(lifecycle, approved):
    first, second = lifecycle.tsc.timeline()
    with pytest.raises(ValidationError, match="correct that step"):
        call_off_load(by=lifecycle.secretariat, version=second, reason="No.")
    with pytest.raises(ValidationError, match="builds on its text"):
        call_off_load(by=lifecycle.secretariat, version=first, reason="No.")


def test_only_the_secretariat_changes_a_code(client, lifecycle):
    pages = ["/codes/new/", LOAD, "/codes/trading/settings/edit/", "/codes/trading/versions/1/call-off/"]
    assert all("/sign-in/" in client.post(page).url for page in pages)
    client.force_login(lifecycle.regulator)
    assert {send(page).status_code for page in pages for send in (client.get, client.post)} == {403}
    for reading in ("/codes/", "/codes/trading/versions/1/", "/codes/trading/settings/"):
        assert not any(page in client.get(reading).text for page in pages)
    with pytest.raises(PermissionDenied):
        call_off_load(by=lifecycle.regulator, version=lifecycle.tsc.versions.get(), reason="No.")
