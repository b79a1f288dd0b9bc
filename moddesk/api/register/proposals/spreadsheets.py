"""Entering past proposals from a spreadsheet of the register."""

from collections.abc import Callable
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from moddesk.api.bodies import Body, Reply
from moddesk.api.fields import texts
from moddesk.api.problems import Fault, FaultSerializer, ProblemError, fault
from moddesk.api.register.references import named_code
from moddesk.api.resources import Resource
from moddesk.entries.spreadsheet.files import sheets_in
from moddesk.entries.spreadsheet.rows import Row, RowsError, enter_rows, read_rows
from moddesk.entries.spreadsheet.table import lines_in
from settlement import limits


class SpreadsheetBody(Body):
    file = serializers.FileField(help_text="CSV or Excel, with headings such as Modification ID, Title and Status.")
    code = named_code(required=False)


class SpreadsheetRowSerializer(Reply):
    place = serializers.CharField(source="line.place")
    id = serializers.CharField(source="past.reference", allow_null=True, allow_blank=True)
    title = serializers.CharField(source="past.title", allow_null=True)
    code = serializers.CharField(source="past.code.slug", allow_null=True)
    state = serializers.CharField(source="past.state", allow_null=True, allow_blank=True)
    received_on = serializers.DateField(source="past.received_on", allow_null=True)
    skipped = serializers.CharField(allow_blank=True, help_text="Why it is not entered.")
    is_new_proposer = serializers.BooleanField()
    notes = texts()


class SpreadsheetSerializer(Reply):
    notes = texts("What was left out.")
    rows = SpreadsheetRowSerializer(many=True, help_text="How each was read.")
    faults = FaultSerializer(many=True, help_text="While there is any, no row can be entered.")


class Spreadsheets(Resource):
    serializer_class, parser_classes = SpreadsheetSerializer, (MultiPartParser,)

    @extend_schema(request=SpreadsheetBody)
    def preview(self, request: Request) -> Response:
        """How a spreadsheet of past proposals would be read. Nothing is kept."""
        return self._through(read_rows)

    @extend_schema(request=SpreadsheetBody)
    def enter(self, request: Request) -> Response:
        """The Secretariat enters every row of a spreadsheet as a past proposal or, if any has a fault, none."""
        try:
            return self._through(enter_rows)
        except RowsError as error:
            detail = f"Nothing was entered. {' '.join(error.messages[:5])}"
            raise ProblemError(400, "data", detail, _faults(error.rows)) from None

    def _through(self, action: Callable[..., list[Row]]) -> Response:
        by, given = self.secretariat, self.given(SpreadsheetBody)
        file = given["file"]
        lines, notes = lines_in(file.name, sheets_in(file.name, file.read(limits.REGISTER_BYTES + 1)))
        rows = action(lines, by=by, code=given.get("code"))
        reply: dict[str, Any] = {"notes": notes, "rows": rows, "faults": _faults(rows)}
        return Response(self.get_serializer(reply).data)


def _faults(rows: list[Row]) -> list[Fault]:
    return [
        fault(code="data", message=f"{row.line.place}: {cure}", row=int(row.line.place.split()[-1]), column=heading)
        for row in rows
        for heading, cure in row.faults
    ]
