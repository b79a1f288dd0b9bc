from django.urls import path

from simulations.datasets.views import access, answers, contents, files

_DATASET = "datasets/<uuid:key>"
_REVISION = f"{_DATASET}/revisions/<int:number>"

urlpatterns = [
    path("datasets/", contents.datasets, name="datasets"),
    path("datasets/new/", files.upload, name="dataset-new"),
    path("datasets/answers/", answers.remembered, name="remembered"),
    path("datasets/answers/<slug:shape>/forget/", answers.forget, name="remembered-forget"),
    path(f"{_DATASET}/", contents.dataset, name="dataset"),
    path(f"{_DATASET}/review/", answers.review, name="dataset-review"),
    path(f"{_DATASET}/files/", files.files, name="dataset-files"),
    path(f"{_DATASET}/files/<uuid:upload_key>/", files.download, name="upload-download"),
    path(f"{_DATASET}/cancel/", files.cancel, name="dataset-cancel"),
    path(f"{_DATASET}/discard/", files.discard, name="dataset-discard"),
    path(f"{_DATASET}/rename/", files.rename, name="dataset-rename"),
    path(f"{_DATASET}/sharing/", access.access, name="dataset-sharing"),
    path(f"{_DATASET}/sharing/<uuid:organisation_key>/end/", access.end_share, name="share-end"),
    path(f"{_DATASET}/publish/", access.publish, name="dataset-publish"),
    path(f"{_DATASET}/withdraw/", access.withdraw, name="dataset-withdraw"),
    path(f"{_REVISION}/", contents.dataset, name="revision"),
    path(f"{_REVISION}/review/", answers.review, name="revision-review"),
    path(f"{_REVISION}/files/", files.files, name="revision-files"),
    path(f"{_REVISION}/mapping.json", answers.mapping, name="revision-mapping"),
    path(f"{_REVISION}/coverage.csv", contents.coverage, name="revision-coverage"),
    path(f"{_REVISION}/series/<int:position>/", contents.series, name="series"),
]
