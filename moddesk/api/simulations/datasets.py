"""Uploading data, answering its questions and sharing it."""

import json
from typing import IO, Any
from uuid import UUID

import django_filters
from django.core.files.uploadedfile import UploadedFile
from django.db.models import QuerySet
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiExample, extend_schema, extend_schema_field
from rest_framework import mixins, parsers, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.accounts.access import acts_for
from foundation.accounts.models import Organisation
from foundation.jobs.files import open_stored
from foundation.pages import as_download
from moddesk.api.bodies import Body, JsonParser, Reply, check_storable
from moddesk.api.fields import Moment, texts
from moddesk.api.lists import YesOrNo
from moddesk.api.resources import Resource
from moddesk.api.schema import A_FILE
from moddesk.api.simulations.fields import Page, link, organisation_named, state
from moddesk.api.simulations.revisions import (
    DataProblemSerializer,
    DataQuestionSerializer,
    DatasetRevisionSerializer,
    DatasetRevisionSummarySerializer,
    OriginalSerializer,
)
from moddesk.api.simulations.tables import WhateverIsAccepted
from settlement import DataError
from settlement.data.mapping import DataMapping
from simulations.datasets import actions, sharing
from simulations.datasets.models import Dataset, Revision, Upload

_LONGEST_MAPPING = 1_000_000


@extend_schema_field(OpenApiTypes.STR)
class _Mapping(serializers.Field[Any, Any, Any, Any]):
    """JSON, as a field or as a file."""

    def to_internal_value(self, data: Any) -> DataMapping:
        try:
            content = json.loads(data.read(_LONGEST_MAPPING) if isinstance(data, UploadedFile) else data)
        except (ValueError, RecursionError):
            raise serializers.ValidationError('Give JSON of up to 1 MB, like {"shapes": [...]}.') from None
        check_storable(content)
        return _mapping_in(content)


def _mapping_in(content: object) -> DataMapping:
    try:
        return DataMapping.from_json(content)
    except DataError as error:
        raise serializers.ValidationError(str(error)) from None


def _files(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.FileField(max_length=255, allow_empty_file=True), **options)


class UploadBody(Body):
    files = _files(min_length=1, help_text="CSV, Excel, Parquet, the operators' reports, or zips. Repeat the field.")
    name = serializers.CharField(max_length=200, required=False)
    mapping = _Mapping(required=False, help_text="Answers to what the files cannot tell, as JSON text or a file.")
    is_made_up = serializers.BooleanField(default=False, help_text="Every result from them will say so.")


class FilesBody(Body):
    files = _files(required=False, help_text="Each takes the place of any that has its name.")
    remove = texts("The names of files to take out.", required=False)
    is_made_up = serializers.BooleanField(default=False)


class AnswersBody(Body):
    shapes = serializers.ListField(child=serializers.DictField(), min_length=1, help_text="As in a mapping.")
    replace = serializers.BooleanField(default=False, help_text="Drop the earlier answers for these shapes.")

    def validate_shapes(self, shapes: list[Any]) -> DataMapping:
        return _mapping_in({"shapes": shapes})


class DatasetNameBody(Body):
    name = serializers.CharField(max_length=200)


class OpeningBody(Body):
    with_earlier = serializers.BooleanField(default=False, help_text="Open its earlier revisions too.")


class UnshareBody(Body):
    organisation = serializers.CharField(help_text="Its name or its id.")


class ShareBody(UnshareBody, OpeningBody):
    pass


class DatasetSerializer(Reply):
    """From `state` to `files`, its owner is told of the latest change, and others of the current revision."""

    id = serializers.UUIDField()
    url, page = link("dataset-detail"), Page()
    name = serializers.CharField()
    organisation = serializers.CharField()
    created_at = Moment()
    is_public, is_made_up = serializers.BooleanField(), serializers.BooleanField()
    shared_with = serializers.SerializerMethodField(help_text="Only its owner is told.")
    revision = serializers.IntegerField(source="current.number", allow_null=True, help_text="What a new run uses.")
    revisions = link("dataset-revisions")
    contents = serializers.CharField(allow_blank=True)
    state = state(source="shown.job.state")
    progress = serializers.FloatField(source="shown.job.progress", help_text="From 0 to 1.")
    failure = serializers.CharField(source="shown.job.failure", allow_blank=True)
    problems = DataProblemSerializer(source="shown.job.cures.problems", many=True, default=list)
    more_problems = serializers.IntegerField(source="shown.job.cures.more", default=0, help_text="Too many to list.")
    questions = DataQuestionSerializer(source="shown.job.cures.questions", many=True, default=list)
    files = OriginalSerializer(source="shown.uploads", many=True)

    def to_representation(self, dataset: Any) -> Any:
        dataset.shown = dataset.latest if self._is_own(dataset) else dataset.current
        return super().to_representation(dataset)

    def get_shared_with(self, dataset: Dataset) -> list[str]:
        return [str(each) for each in dataset.shares.all()] if self._is_own(dataset) else []

    def _is_own(self, dataset: Dataset) -> bool:
        return acts_for(self.context["request"].user, dataset.organisation)


class DatasetFilter(django_filters.FilterSet):  # type: ignore[misc]
    organisation = django_filters.CharFilter("organisation__name", help_text="Its owner's name.")
    is_public = YesOrNo(field_name="published_at", lookup_expr="isnull", exclude=True)


class Datasets(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """Market data: the caller's organisation's, what is shared with it, and what is public."""

    queryset, serializer_class, lookup_value_converter = Dataset.objects.none(), DatasetSerializer, "uuid"
    filterset_class, search_fields, ordering_fields = DatasetFilter, ("name",), ("created_at", "name")

    def get_queryset(self) -> QuerySet[Dataset]:
        visible = Dataset.objects.visible_to(self.reader).for_listing().select_related("current__job")
        return visible.prefetch_related("shares__organisation", "current__uploads", "attempt__uploads")

    def get_parsers(self) -> list[parsers.BaseParser]:
        takes_files = getattr(self, "action_map", {}).get("post") in ("create", "revise")
        return [parsers.MultiPartParser() if takes_files else JsonParser()]

    @extend_schema(request=UploadBody, responses={202: DatasetSerializer})
    def create(self, request: Request) -> Response:
        """Upload files as a dataset, private to the caller's organisation. Poll its `url` until it has been read."""
        given = self.given(UploadBody)
        files = _named(given.pop("files"))
        return self.accepted(self.afresh(actions.upload_dataset(by=self.by, files=files, **given)))

    @extend_schema(request=DatasetNameBody)
    def partial_update(self, request: Request, pk: UUID) -> Response:
        """Rename it."""
        with self.editing() as dataset:
            actions.rename_dataset(by=self.by, dataset=dataset, **self.given(DatasetNameBody))
        return Response(self.afresh(dataset))

    @extend_schema(operation_id="datasets_revisions_list", responses=DatasetRevisionSummarySerializer(many=True))
    @action(detail=True, filter_backends=())
    def revisions(self, request: Request, pk: UUID) -> Response:
        """Those that have been read, newest first."""
        numbered = self._revisions().exclude(number=None).defer("groups", "doubts")
        page = self.paginate_queryset(numbered.prefetch_related("uploads", "tables"))
        context = self.get_serializer_context()
        return self.get_paginated_response(DatasetRevisionSummarySerializer(page, many=True, context=context).data)

    @extend_schema(request=FilesBody, responses={202: DatasetSerializer})
    @revisions.mapping.post
    def revise(self, request: Request, pk: UUID) -> Response:
        """Add files, such as another week's, or remove some. Runs keep the revision that they used."""
        dataset, given = self.get_object(), self.given(FilesBody)
        actions.change_files(by=self.by, dataset=dataset, add=_named(given.pop("files", [])), **given)
        return self.accepted(self.afresh(dataset))

    @extend_schema(responses=DatasetRevisionSerializer)
    @action(detail=True, url_path="revisions/<int:number>")
    def revision(self, request: Request, pk: UUID, number: int) -> Response:
        """What was understood of its files, what they cover, and their quality."""
        revision = get_object_or_404(self._revisions(), number=number)
        return Response(DatasetRevisionSerializer(revision, context=self.get_serializer_context()).data)

    @extend_schema(responses=A_FILE)
    @action(detail=True, url_path="files/<uuid:file>", content_negotiation_class=WhateverIsAccepted)
    def file(self, request: Request, pk: UUID, file: UUID) -> HttpResponseBase:
        """A file exactly as it was given."""
        upload = get_object_or_404(Upload, revision__in=self._revisions(), pk=file)
        return as_download(open_stored(upload.hash), upload.name)

    @extend_schema(
        request=AnswersBody,
        responses={202: DatasetSerializer},
        examples=[
            OpenApiExample(
                "Say what the columns hold",
                {"shapes": [{"headings": ["When", "Price"], "columns": {"When": "period", "Price": "PIMB"}}]},
                request_only=True,
            )
        ],
    )
    @action(detail=True, methods=["post"])
    def answers(self, request: Request, pk: UUID) -> Response:
        """Answer its questions, or correct what was understood. The files are read again."""
        dataset, given = self.get_object(), self.given(AnswersBody)
        entries, latest = given["shapes"].shapes, dataset.latest
        joined = (DataMapping() if given["replace"] else latest.answers).with_answers(*entries)
        answers = [each for each in joined.shapes if each.shape in {entry.shape for entry in entries}]
        actions.change_answers(by=self.by, revision=latest, answers=answers)
        return self.accepted(self.afresh(dataset))

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: UUID) -> Response:
        """Stop reading its latest change."""
        return self._after(actions.cancel_reading)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def discard(self, request: Request, pk: UUID) -> Response:
        """Give up a change that was refused, so that the next starts from the current revision."""
        return self._after(actions.discard_attempt)

    @extend_schema(request=ShareBody)
    @action(detail=True, methods=["post"])
    def share(self, request: Request, pk: UUID) -> Response:
        """Let another organisation read it, download it and run on it."""
        return self._after(sharing.share_dataset, ShareBody)

    @extend_schema(request=UnshareBody)
    @action(detail=True, methods=["post"])
    def unshare(self, request: Request, pk: UUID) -> Response:
        """Hide it from an organisation again, and with it that organisation's runs on it."""
        return self._after(sharing.end_share, UnshareBody)

    @extend_schema(request=OpeningBody)
    @action(detail=True, methods=["post"])
    def publish(self, request: Request, pk: UUID) -> Response:
        """Let anyone read it, download it and run on it."""
        return self._after(sharing.publish_dataset, OpeningBody)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, pk: UUID) -> Response:
        """Hide it from the public again."""
        return self._after(sharing.withdraw_dataset)

    def _after(self, change: Any, body: type[Body] = Body) -> Response:
        dataset, given = self.get_object(), self.given(body)
        if name := given.get("organisation"):
            given["organisation"] = organisation_named(name, Organisation.objects.all(), field="organisation")
        change(by=self.by, dataset=dataset, **given)
        return Response(self.afresh(dataset))

    def _revisions(self) -> QuerySet[Revision]:
        return Revision.objects.visible_to(self.reader).filter(dataset=self.get_object())


def _named(files: list[Any]) -> list[tuple[str, IO[bytes]]]:
    return [(file.name, file.file) for file in files]
