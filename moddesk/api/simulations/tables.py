"""A table as JSON, CSV or Parquet, sent a part at a time, and other files."""

import json
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import polars as pl
from django.http import FileResponse, StreamingHttpResponse
from django.http.response import HttpResponseBase
from django.utils.http import content_disposition_header
from drf_spectacular.types import OpenApiTypes
from rest_framework import negotiation, renderers
from rest_framework.request import Request
from rest_framework.utils.encoders import JSONEncoder

from moddesk.api.schema import DAMAGED, refusal
from settlement.calendar import IRISH_ZONE
from settlement.engine.results import SIDES
from settlement.export import to_csv
from settlement.wording import is_money

_ROWS_AT_A_TIME = 50_000


class Csv(renderers.BaseRenderer):
    """It and `Parquet` are only chosen. `send_table` writes them."""

    media_type, format = "text/csv", "csv"


class Parquet(renderers.BaseRenderer):
    media_type, format = "application/vnd.apache.parquet", "parquet"


class WhateverIsAccepted(negotiation.DefaultContentNegotiation):
    """For a file, which has one form."""

    def select_renderer(self, request: Request, renderers: Iterable[Any], format_suffix: str | None = None) -> Any:
        renderer = next(iter(renderers))
        return renderer, renderer.media_type


FORMATS = (renderers.JSONRenderer, Csv, Parquet)


def table_replies(as_json: type) -> dict[Any, Any]:
    """For the schema."""
    return {
        (200, "application/json"): as_json,
        (200, Csv.media_type): OpenApiTypes.STR,
        (200, Parquet.media_type): OpenApiTypes.BINARY,
        **refusal(409, "There is no result yet, or there will be none."),
        **DAMAGED,
    }


def send_table(
    request: Request, frame: pl.DataFrame, *, head: Mapping[str, Any], unit: str, name: str
) -> HttpResponseBase:
    """In JSON, the table is the `rows` that follow the `head`. `unit` is that of the sides."""
    chosen = request.accepted_renderer
    if isinstance(chosen, Parquet):
        # Its index comes last, and is known only once all is written. The response closes the file.
        file = tempfile.TemporaryFile()  # noqa: SIM115
        frame.write_parquet(file)
        file.seek(0)
        return FileResponse(file, as_attachment=True, filename=f"{name}.parquet", content_type=chosen.media_type)
    if isinstance(chosen, Csv):
        disposition = {"Content-Disposition": content_disposition_header(True, f"{name}.csv")}
        return StreamingHttpResponse(_as_csv(frame), content_type="text/csv; charset=utf-8", headers=disposition)
    return StreamingHttpResponse(_as_json(head, frame, unit), content_type=chosen.media_type)


def _as_csv(frame: pl.DataFrame) -> Iterator[str]:
    yield to_csv(frame.clear())
    for rows in frame.iter_slices(_ROWS_AT_A_TIME):
        yield to_csv(rows, header=False)


def _as_json(head: Mapping[str, Any], frame: pl.DataFrame, unit: str) -> Iterator[str]:
    yield json.dumps({**head, "rows": []}, cls=JSONEncoder, ensure_ascii=False).removesuffix("]}")
    for number, rows in enumerate(frame.iter_slices(_ROWS_AT_A_TIME)):
        written = rows.with_columns(_written(column, unit) for column in rows)
        yield ("," if number else "") + written.write_json()[1:-1]
    yield "]}"


def _written(column: pl.Series, unit: str) -> pl.Series:
    if column.dtype == pl.Datetime:
        return column.dt.convert_time_zone(IRISH_ZONE).dt.to_string("%Y-%m-%dT%H:%M:%S%:z")
    if not column.dtype.is_float():
        return column
    # Only the writer of CSV gives a float's shortest digits with no exponent.
    lines = column.to_frame().write_csv(include_header=False, float_scientific=False, null_value="?").splitlines()
    text = pl.Series(column.name, lines).replace({"?": None, "-0": "0"})
    if column.name in SIDES and is_money(unit):
        return text.str.replace(r"^-?\d+$", "${0}.00").str.replace(r"\.\d$", "${0}0")
    return text
