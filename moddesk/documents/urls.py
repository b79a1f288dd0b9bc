from django.urls import path

from moddesk.documents import downloads, views

urlpatterns = [
    path("proposals/<slug:key>/versions/<int:number>/form.docx", views.version, name="version-form"),
    path("proposals/<slug:key>/draft/form.docx", views.draft, name="draft-form"),
    path("submissions/<uuid:key>/form.docx", views.submission, name="submission-form"),
    path("meetings/<uuid:key>/pack.docx", downloads.pack, name="meeting-pack"),
    path("reports/<uuid:key>/report.docx", downloads.report, name="report-copy"),
    path("documents/<uuid:key>/", downloads.waiting, name="document"),
    path("documents/<uuid:key>/file", downloads.collect, name="document-file"),
]
