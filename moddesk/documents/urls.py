from django.urls import path

from moddesk.documents import views

urlpatterns = [
    path("proposals/<slug:key>/versions/<int:number>/form.docx", views.version, name="version-form"),
    path("proposals/<slug:key>/draft/form.docx", views.draft, name="draft-form"),
    path("submissions/<uuid:key>/form.docx", views.submission, name="submission-form"),
]
