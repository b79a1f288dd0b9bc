"""Making a rule book of a Code in Word."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.jobs.files import store
from foundation.jobs.models import Job
from moddesk.api.bodies import Body, Reply
from moddesk.api.fields import Address, Moment
from moddesk.api.register.codes.codes import OfCode
from proposals.codes.conversions import WordFile, convert, result_of
from proposals.codes.models import Conversion
from proposals.codes.uploads import is_word


class ConversionSerializer(Reply):
    url = Address("conversion-detail", "code.slug", "pk")
    name = serializers.CharField()
    state = serializers.ChoiceField(Job.State.choices, source="job.state")
    failure = serializers.CharField(source="job.failure", allow_blank=True)
    text = serializers.CharField(allow_null=True, help_text="The rule book, once it is done. Load it as a version.")
    notes = serializers.ListField(child=serializers.CharField(), allow_null=True)

    def to_representation(self, conversion: Conversion) -> dict[str, Any]:
        result = result_of(conversion) if conversion.job.is_done else None
        return super().to_representation(conversion) | ({"text": result.text, "notes": result.notes} if result else {})


class WordCodeSerializer(Body):
    file = serializers.FileField(help_text="A Word document (.docx).")
    effective_at = Moment(required=False, help_text="As it is to be loaded.")
    is_whole = serializers.BooleanField(default=False, help_text="As it is to be loaded.")
    keeps_formulas = serializers.BooleanField(default=False, help_text="No equation replaces a formula of the Code’s.")


class Conversions(mixins.RetrieveModelMixin, OfCode):
    """A Code in Word, as a worker makes a rule book of it. For the Secretariat."""

    queryset, serializer_class = Conversion.objects.none(), ConversionSerializer
    lookup_value_converter = "uuid"
    parser_classes = (MultiPartParser,)

    def get_queryset(self) -> QuerySet[Conversion]:
        return Conversion.objects.visible_to(self.reader).filter(code=self.code).select_related("code", "job")

    @extend_schema(request=WordCodeSerializer, responses={202: ConversionSerializer})
    def create(self, request: Request, code: str) -> Response:
        by, found, given = self.secretariat, self.code, self.given(WordCodeSerializer)
        file = given.pop("file")
        if not is_word(file, file.name):
            raise ValidationError({"file": "That is no Word document. Load a rule book as a version."})
        word = WordFile(name=file.name, hash=store(file), **given)
        return self.accepted(self.afresh(convert(by=by, code=found, file=word)))
