"""What a dataset's revision holds, and what was understood of its files."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.reverse import reverse

from moddesk.api.bodies import Reply
from moddesk.api.fields import Moment, text_or_null, texts
from moddesk.api.simulations.fields import Page
from simulations.datasets.coverage import stretches_of
from simulations.datasets.models import Revision, StoredSeries, Upload


class DataProblemSerializer(Reply):
    """A fault in a file, with as much of its place as is known."""

    detail = serializers.CharField(source="message")
    file, sheet = text_or_null(), text_or_null()
    row = serializers.IntegerField(allow_null=True, help_text="As a spreadsheet numbers it.")
    column, value = text_or_null(), text_or_null()


class DataChoiceSerializer(Reply):
    value = serializers.CharField()
    description = serializers.CharField(source="label")


class DataQuestionSerializer(Reply):
    """What a file cannot tell. Post the `answer` for a shape with these `headings` to the dataset's `answers`."""

    text = serializers.CharField()
    cure = serializers.CharField(allow_blank=True, help_text="How to change the file instead.")
    file, sheet = text_or_null(), text_or_null()
    headings = serializers.ListField(child=serializers.CharField(allow_blank=True))
    answer = serializers.CharField(help_text="Its name in a mapping, such as date_order.")
    column = text_or_null("The heading, where the answer is given for each column.")
    choices = DataChoiceSerializer(many=True, help_text="With none, the value is typed, as a variable's name is.")


class ColumnSerializer(Reply):
    heading, name = text_or_null("As the file has it."), text_or_null()
    use = serializers.CharField(help_text="key, variable, descriptive, ignored or unknown.")
    variable, unit = text_or_null(), text_or_null()
    near = texts("What an unknown column might be.", default=list)


class ConventionSerializer(Reply):
    answer = serializers.CharField(help_text="The answer in a mapping that would correct it.")
    value = serializers.CharField()
    basis = serializers.CharField(help_text="answered, shown or assumed.")
    column = text_or_null()


class ShapeSerializer(Reply):
    """What was understood of the tables that have one set of headings."""

    headings = serializers.ListField(child=serializers.CharField(allow_blank=True))
    sources = texts("The first few of its files and sheets.")
    rows = serializers.IntegerField()
    columns = ColumnSerializer(many=True)
    conventions = ConventionSerializer(many=True)
    notes = texts()


class DoubtSerializer(Reply):
    check = serializers.CharField()
    text = serializers.CharField()
    examples = DataProblemSerializer(many=True)


class StretchSerializer(Reply):
    first_day = serializers.DateField(source="first")
    last_day = serializers.DateField(source="last")
    is_complete = serializers.BooleanField(source="is_full")


class CoverageSerializer(Reply):
    variable = serializers.CharField()
    unit = serializers.CharField(allow_blank=True)
    count = serializers.IntegerField(help_text="Of its values.")
    stretches = serializers.SerializerMethodField(help_text="The days on which it has values.")

    @extend_schema_field(StretchSerializer(many=True))
    def get_stretches(self, series: StoredSeries) -> Any:
        return StretchSerializer(stretches_of(series), many=True).data


class OriginalSerializer(Reply):
    """A file exactly as it was given."""

    url = serializers.SerializerMethodField()
    name = serializers.CharField()
    size = serializers.IntegerField(help_text="In bytes.")
    sha256 = serializers.CharField(source="hash")

    def get_url(self, upload: Upload) -> str:
        return reverse("api:dataset-file", [upload.revision.dataset_id, upload.pk], request=self.context["request"])


class DatasetRevisionSummarySerializer(Reply):
    url = serializers.SerializerMethodField()
    page = Page()
    number = serializers.IntegerField()
    created_at = Moment()
    is_made_up = serializers.BooleanField()
    contents = serializers.CharField()
    files = OriginalSerializer(source="uploads", many=True)

    def get_url(self, revision: Revision) -> str:
        return reverse("api:dataset-revision", [revision.dataset_id, revision.number], request=self.context["request"])


class DatasetRevisionSerializer(DatasetRevisionSummarySerializer):
    mapping = serializers.DictField(help_text="The answers that it was read with, as an upload takes them.")
    understood = ShapeSerializer(source="groups", many=True)
    coverage = CoverageSerializer(source="series", many=True)
    quality = DoubtSerializer(source="doubts", many=True, help_text="What looks wrong, though it could be read.")
    notes = texts("On files that held no table.")
