"""The register as a spreadsheet, under headings that the importer reads."""

import io
from collections.abc import Iterable, Sequence
from datetime import date

import polars as pl
import xlsxwriter
from django.db.models import F

from proposals.procedure.models import Step
from proposals.register.models import ProposalQuerySet
from settlement.calendar import day_of, format_iso
from settlement.export import cell_text, to_csv

Cell = str | date | None

# Each heading, with the width of its column in characters.
HEADINGS = {
    "Modification ID": 16,
    "Code": 30,
    "Title": 60,
    "Type": 12,
    "Proposer": 28,
    "Date received": 14,
    "Status": 28,
    "Status date": 14,
    "Stage": 11,
    "Effective from": 24,
    "Raises again": 14,
    "Known outcome": 40,
    "Example": 10,
    "Published": 11,
}


def rows_of(proposals: ProposalQuerySet) -> list[list[Cell]]:
    arrivals = Step.objects.live().filter(proposal__in=proposals.values("pk")).exclude(source=F("target"))
    # Steps come in order, so each proposal is left with its last.
    status_days = {key: at and day_of(at) for key, at in arrivals.values_list("proposal", "happened_at")}
    return [
        [
            each.reference,
            each.code.name,
            each.title,
            each.get_type_display(),
            each.proposer.name if each.proposer else None,
            each.received_on,
            each.status_label,
            status_days.get(each.pk),
            str(each.stage.label),
            format_iso(each.effective_at) if each.effective_at else None,
            each.raises.reference if each.raises else None,
            each.known_outcome,
            "Yes" if each.is_example else "No",
            "Yes" if each.published_at else "No",
        ]
        for each in proposals.select_related("code", "proposer", "raises")
    ]


def csv_of(rows: Iterable[Sequence[Cell]]) -> bytes:
    texts = [[str(cell) if cell else None for cell in row] for row in rows]
    # Without the byte-order mark, Excel reads UTF-8 as Windows-1252.
    return to_csv(pl.DataFrame(texts, schema=dict.fromkeys(HEADINGS, pl.String), orient="row")).encode("utf-8-sig")


def xlsx_of(rows: Sequence[Sequence[Cell]], headings: Sequence[str] = tuple(HEADINGS)) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet("Register")
        as_day = book.add_format({"num_format": "dd/mm/yyyy", "align": "left"})
        sheet.write_row(0, 0, headings, book.add_format({"bold": True}))
        for column, heading in enumerate(headings):
            sheet.set_column(column, column, HEADINGS[heading])
        for number, row in enumerate(rows, start=1):
            for column, cell in enumerate(row):
                if isinstance(cell, date):
                    sheet.write_datetime(number, column, cell, as_day)
                elif cell:
                    # `write` would make a formula or a link of text that looks like one.
                    sheet.write_string(number, column, cell_text(cell))
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(rows), len(headings) - 1)
    return content.getvalue()
