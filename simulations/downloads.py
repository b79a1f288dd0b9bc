"""A table as a file for a spreadsheet."""

import polars as pl
from django.http import HttpResponse
from django.utils.http import content_disposition_header

from settlement.export import to_csv


def as_csv(frame: pl.DataFrame, name: str) -> HttpResponse:
    return HttpResponse(
        # Excel reads a file with no byte-order mark as cp1252, which garbles a name such as Bord na Móna.
        to_csv(frame).encode("utf-8-sig"),
        content_type="text/csv; charset=utf-8",
        headers={"Content-Disposition": content_disposition_header(True, f"{name}.csv")},
    )
