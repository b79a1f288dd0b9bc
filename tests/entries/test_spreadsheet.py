"""Every register here is made up."""

import io
from datetime import UTC, date, datetime

import pytest
import xlsxwriter
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.urls import reverse

from moddesk.entries.export import rows_of
from moddesk.entries.spreadsheet.cells import CellError, day_in, moment_in
from moddesk.entries.spreadsheet.files import sheets_in
from moddesk.entries.spreadsheet.statuses import state_in
from moddesk.entries.spreadsheet.table import lines_in
from proposals.procedure.outlook import waiting_for
from proposals.register.models import Proposal
from proposals.register.states import STATUSES, State
from settlement.errors import DataError

REGISTER = """\
Modification ID,Title,Proposer,Date received,Status,Stage,Effective date
Mod_01_22,"Caps, floors and €",Éire Power,02/06/2022,RA Decision: Approved,Closed,23/08/2022
CMC_02_22,Housekeeping,Test Generator,13/06/2022,Deferred,Active,
"""
EXPECTED = [
    ("CMC_02_22", "capacity", "Housekeeping", "Test Generator", date(2022, 6, 13), "deferred"),
    ("Mod_01_22", "trading", "Caps, floors and €", "Éire Power", date(2022, 6, 2), "effective"),
]


@pytest.fixture
def preview(client, lifecycle):
    client.force_login(lifecycle.secretariat)

    def preview(content, **data):
        file = SimpleUploadedFile("register", content.encode() if isinstance(content, str) else content)
        return client.post(reverse("enter-spreadsheet"), {"file": file, **data})

    return preview


def confirm(client, page):
    return client.post(reverse("enter-spreadsheet"), {"previewed": page.context["previewed"]}, follow=True)


def held():
    return sorted(
        (each.reference, each.code.slug, each.title, str(each.proposer), each.received_on, each.status)
        for each in Proposal.objects.all()
    )


def faults(page):
    return [(row.line.place, heading) for row in page.context["rows"] for heading, _ in row.faults]


def workbook(*, start=(0, 0), **sheets):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"default_date_format": "mm/dd/yy"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(start[0] + number, start[1], row)
    return content.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        REGISTER,
        REGISTER.encode("cp1252"),
        REGISTER.replace(",", "\t").replace("Caps\t", "Caps,").encode("utf-16"),
        REGISTER.replace(",", ";").replace("Caps;", "Caps,").replace("\n", "\r\n"),
        "Register of modifications\nAs at,1 July 2023\n\n"
        + REGISTER.replace("\nCMC", "\n,,,\nCapacity\nCMC")
        + "Total,2",
        REGISTER.replace("Modification ID,Title", "MOD REF.,modification_title").replace(
            "Date received", "Date of Receipt (dd/mm/yyyy)"
        ),
        REGISTER.replace("Mod_01_22", "MOD_01_22 v2").replace("02/06/2022", "44714"),
        REGISTER.replace("Test Generator", "Test\xa0Gener\u200bator"),
    ],
    ids=["plain", "windows", "tabs", "semicolons", "titles", "headings", "version and serial date", "pasted"],
)
def test_a_register_is_previewed_and_then_entered(client, lifecycle, preview, content):
    page = preview(content)
    assert "2 June 2022" in page.text
    assert page.text.count("New organisation") == 1
    assert held() == []
    assert "Entered 2 proposals." in confirm(client, page).text
    assert held() == EXPECTED
    assert lifecycle.tsc.versions.count() == 1


def test_each_sheet_of_a_workbook_is_read_with_its_own_dates_and_row_numbers(client, preview):
    headings = ["ID", "Title", "Proposer", "Received", "Status", "Effective"]
    first = ["Mod_01_22", "Caps, floors and €", "Éire Power", date(2022, 6, 2), "Implemented", 44796]
    second = ["CMC_02_22", "Housekeeping", "Test Generator", "13 June 2022", "deferred"]
    page = preview(workbook(start=(2, 1), Notes=[["Read me"]], Empty=[], T=[headings, first], C=[headings, [], second]))
    assert [row.line.place for row in page.context["rows"]] == ['Sheet "T", row 4', 'Sheet "C", row 5']
    confirm(client, page)
    assert held() == EXPECTED


def test_each_fault_is_given_by_row_and_column_and_nothing_is_entered(client, preview):
    page = preview(
        REGISTER + "Mod_03_22,,,06/13/2022,Mislaid,,\n"
        "Mod_01_22,Twice,,,,,\n"
        "XYZ_01_22,Of no Code,,,,,\n"
        "Mod_04_22,Early,,02/06/2022,Approved,,01/06/2022\n"
        "Mod_05_22,Split, by a comma,,,,,\n"
        "Mod_06_22,Cut sh"
    )
    assert faults(page) == [
        *[("Row 4", "Date received"), ("Row 4", "Status"), ("Row 4", "Title")],
        *[("Row 5", "Modification ID"), ("Row 6", "Modification ID"), ("Row 7", "Effective date")],
        *[("Row 8", ""), ("Row 9", "")],
    ]
    assert 'name="previewed"' not in page.text
    assert "Nothing can be entered" in confirm(client, page).text
    assert held() == []


def test_an_id_that_is_held_is_skipped_and_reported_even_if_it_came_after_the_preview(client, lifecycle, preview):
    page = preview(REGISTER)
    lifecycle.past(reference="mod_01_22")
    assert "Entered 1 proposal. Skipped Mod_01_22." in confirm(client, page).text
    assert Proposal.objects.get(code=lifecycle.tsc).title == "An old proposal"
    assert "nothing new to enter" in preview(REGISTER).text


def test_the_code_comes_from_its_column_then_the_id_then_the_choice(preview):
    page = preview("ID,Title,Code\nA_1,One,TCC\nCMC_01_20,Two,\nB_1,Three,\nMod_01_20,Four,capacity", code="trading")
    assert [row.past.code.slug for row in page.context["sound"]] == ["capacity", "capacity", "trading"]
    assert faults(page) == [("Row 5", "Code")]


def test_a_row_may_raise_a_later_row_again_but_not_itself_or_a_stranger(client, preview):
    headings = "ID,Title,Raises again\n"
    page = preview(f"{headings}Mod_01_20,One,Mod_01_20\nMod_02_20,Two,Mod_09_19")
    assert faults(page) == [("Row 2", "Raises again"), ("Row 3", "Raises again")]
    confirm(client, preview(f"{headings}Mod_09_22,Again,Mod_02_19\nMod_02_19,First,"))
    assert Proposal.objects.get(reference="Mod_09_22").raises.reference == "Mod_02_19"


def test_the_preview_says_where_the_register_will_differ_from_the_file(client, preview):
    page = preview(
        "ID,Title,Status,Stage,Owner\nMod_01_20,A,Approved,Active,\nMod_02_20,B,Deferred,Closed,\nCMC_01_20,C,Consultation,,"
    )
    for words in ("With no effective date", "The file has it as Closed", "in the history alone", "Left out the column"):
        assert words in page.text
    confirm(client, page)
    step = Proposal.objects.get(title="C").steps.get()
    assert (step.summary, step.target, step.happened_at) == ("Consultation", State.TIMETABLED, None)


@pytest.mark.parametrize("export", ["register-csv", "register-xlsx"])
def test_an_export_can_be_entered_on_another_site(client, lifecycle, preview, export):
    with transaction.atomic():
        confirm(client, preview(REGISTER))
        lifecycle.past(title="=1+1", known_outcome="- Two\n- lines", is_example=True, raises=Proposal.objects.first())
        lifecycle.proposal(State.WITHDRAWN)
        lifecycle.proposal(State.SUBMITTED)
        content = client.get(reverse(export)).getvalue()
        published = rows_of(Proposal.objects.exclude(published_at=None).order_by("reference"))
        assert len(preview(content).context["skipped"]) == 5
        transaction.set_rollback(True)
    assert "Entered 4 proposals." in confirm(client, preview(content)).text
    assert rows_of(Proposal.objects.order_by("reference")) == published


def test_every_heading_of_the_template_is_read(client, db):
    [sheet] = sheets_in("template", client.get(reverse("spreadsheet-template")).getvalue())
    [headings] = sheet.rows
    [line], notes = lines_in("template", sheets_in("filled", workbook(Register=[headings, ["Mod_01_20", "", "One"]])))
    assert (sorted(line.headings.values()), notes) == (sorted(headings), [])


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"\xd0\xcf\x11\xe0 an old workbook", "neither CSV nor"),
        (b"PK\x03\x04 cut short", "is damaged"),
        (b"unit,period\nGU_1,2024-01-01", "No proposal was found"),
        (b"\n", "No proposal was found"),
        (b'ID,Title\nMod_01_20,"Open', "quotation mark"),
        (b"ID,Title,Status,Status\nMod_01_20,A,New,Approved", "two columns headed"),
    ],
)
def test_a_file_that_cannot_be_read_says_why(preview, content, words):
    assert words in preview(content).context["form"].errors["file"][0]


def test_a_stray_cell_far_away_is_refused_before_the_sheet_is_read():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["ID", "Title"])
        sheet.write(9_999, 299, "stray")
    with pytest.raises(DataError, match="as far as row 10,000 and column 300"):
        sheets_in("register", content.getvalue())


def test_a_preview_that_cannot_be_read_enters_nothing(client, preview):
    assert "Choose the file again" in client.post(reverse("enter-spreadsheet"), {"previewed": "x"}, follow=True).text


@pytest.mark.parametrize(
    "text",
    [
        *("05/09/2024", "5/9/24", "5.9.2024", "05-Sep-24", "5th Sept 2024", "Thursday, 5 September 2024", "20240905"),
        *("September 5, 2024", "2024-09-05", "2024-09-05 00:00:00", "45540", "45540.0", "2024-09-04T23:00:00Z"),
    ],
)
def test_a_day_is_read_in_any_usual_form(text):
    assert day_in(text) == date(2024, 9, 5)


@pytest.mark.parametrize("text", ["09/13/2024", "31/02/2024", "September 2024", "2024", "5/9/1924", "5/9/24 25:00"])
def test_a_day_is_never_guessed(text):
    with pytest.raises(CellError, match="day before the month"):
        day_in(text)


@pytest.mark.parametrize("text", ["05/09/2024 23:00", "5 Sep 2024 at 11:00 pm", "45540.958333", "2024-09-05T22:00Z"])
def test_a_time_is_irish_unless_it_has_an_offset(text):
    assert moment_in(text) == datetime(2024, 9, 5, 22, tzinfo=UTC)


def test_every_status_of_the_register_is_read_back():
    assert [state_in(str(label).upper()) for label in STATUSES.values()] == [*State, State.APPROVED]


def test_an_approved_and_closed_row_with_no_date_is_effective_and_waits_for_nobody(client, preview, regulator):
    confirm(client, preview("ID,Title,Status,Stage\nMod_01_20,A,RA Decision: Approved,Closed"))

    proposal = Proposal.objects.with_status("effective").in_stage("closed").get()
    assert (proposal.status, proposal.effective_at, list(waiting_for(regulator))) == ("effective", None, [])
